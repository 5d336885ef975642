"""A hand-in replaces only what its learner was told about, and its data files stay its own."""

import base64
import json
import random
import re

import pytest

from tests.grading import classroom
from tests.publish.server.test_serve import work
from windlab import _notebooks
from windlab._course import ROOT, masters
from windlab.publish._browser._inside import _copies
from windlab.publish._server import _hand_ins
from windlab.publish._server._hand_ins import Folder, Limits, RefusedError, UnconfirmedError
from windlab.workbook import _key, _master

BLANK = classroom.load(classroom.FROZEN / "exercise.ipynb")


def keep(folder, files=(), **sent):
    files = {name: base64.b64encode(content).decode() for name, content in dict(files).items()}
    return folder.keep(_hand_ins.parse(work(files=files, **sent)), "here")


def everything(path):
    return {file: file.read_bytes() for file in path.rglob("*") if file.is_file()}


def test_nothing_is_replaced_until_the_learner_has_been_told_what_it_is(tmp_path):
    chance, limits = random.Random(1), Limits(each_minute=1000)
    kinds = [  # each notebook, with its holder and the number of its five answers that are given
        (BLANK, "", 0),
        (classroom.solved(area="area = ..."), "", 4),
        (classroom.stamped(classroom.solved(), "Li Wei"), "Li Wei", 5),
        (BLANK | {"metadata": {"windlab": {"issued_to": "Li Wei", "id": "07"}}}, "Li Wei 07", 0),
    ]
    held, old_tags = {}, [""]
    for turn in range(40):
        folder = Folder(tmp_path, limits)  # as after a restart
        name, device = chance.choice(["Li Wei", "li wei", "Ana"]), chance.randrange(2)
        notebook, *facts = chance.choice(kinds)
        sent = {"name": name, "device": device, "notebook": notebook | {"turn": turn}}
        tag, before = chance.choice(old_tags), everything(tmp_path)
        if (name.lower(), device) in held:
            with pytest.raises(UnconfirmedError) as question:
                keep(folder, {"a.csv": b"%d" % turn}, replaces=tag, **sent)
            earlier = question.value.earlier
            assert [earlier["holder"], earlier["given"]] == held[name.lower(), device]
            assert everything(tmp_path) == before
            old_tags.append(tag := earlier["tag"])
        assert keep(folder, replaces=tag, **sent) == ((name.lower(), device) in held)
        held[name.lower(), device] = facts
    turns = [json.loads(content)["turn"] for content in everything(tmp_path).values()]
    assert sorted(turns) == list(range(40))


@pytest.mark.parametrize("name", masters())
def test_a_blank_workbook_has_no_answers_and_a_worked_one_has_all(name):
    master = _master.with_givens(_notebooks.read(masters()[name]))
    exercise = (ROOT / "exercises" / f"{name}.ipynb").read_bytes()
    total = len(_key.unpack(re.search(r'use_key\(\\"(.+?)\\"', exercise.decode())[1]))
    blank = _copies.summary(exercise)
    worked = _copies.summary(json.dumps(master).encode())
    assert (blank["given"], blank["total"], worked["given"]) == (0, total, total)


def test_a_data_file_keeps_its_name_or_is_refused(tmp_path):
    folder = Folder(tmp_path / "in", Limits())
    unsafe = ["../up.csv", "/up", "a/b.csv", "a\\b.csv", "C:up", "NUL.csv", ".earlier", "..", ""]
    for name in [*unsafe, f"{'x' * 300}.csv", "07-energy-conversion.IPYNB", "a.csv."]:
        with pytest.raises(RefusedError, match="plain name"):
            keep(folder, {name: b"1"})
    with pytest.raises(RefusedError, match="more than 20"):
        keep(folder, {f"{number}.csv": b"1" for number in range(21)})
    with pytest.raises(RefusedError, match="limit of data"):
        keep(Folder(tmp_path / "in", Limits(total_bytes=2000)), {"a.csv": bytes(2000)})
    assert everything(tmp_path) == {}
    files = {"vent d'été (1).csv": b"\xff\x00\r\n", "风.txt": b""}
    keep(folder, files)
    assert {path.name: x for path, x in everything(tmp_path).items()}.items() > files.items()


def test_data_of_one_workbook_is_not_replaced_by_anothers(tmp_path):
    folder, reads = Folder(tmp_path, Limits()), {"text": "open('wind.csv')"}
    keep(folder, {"wind.csv": b"first"}, workbook="one", **reads)
    keep(folder, {"wind.csv": b"second"}, workbook="one", **reads)
    with pytest.raises(RefusedError, match="one with a different"):
        keep(folder, {"WIND.csv": b"third"}, workbook="two", **reads)
    keep(folder, {"wind.csv": b"second"}, workbook="two", **reads)
    assert [path.read_bytes() for path in sorted(tmp_path.rglob("*.csv"))] == [b"first", b"second"]
