"""`--hand-out` offers what `assign` wrote for the learners, and nothing else in that folder."""

import contextlib
import json
import shutil

import nbformat

from tests.grading import classroom
from tests.grading.classroom import FROZEN, MASTER, succeed
from tests.publish.server.test_serve import ask, book, serving  # noqa: F401
from windlab import _notebooks
from windlab.publish._server._hand_outs import HandOuts
from windlab.workbook import _master


def test_only_what_assign_wrote_can_be_fetched(book, tmp_path):  # noqa: F811
    roster, out = tmp_path / "class.csv", tmp_path / "exam"
    roster.write_text("name\nZoë <b>O'Neil\nclass.csv\n", encoding="utf-8")
    succeed("assign", MASTER, "--roster", roster, "--exam", "--out", out)
    meant = {path.name: path.read_bytes() for path in out.iterdir()}
    assert len(meant) == 3

    exam = next(out.glob("Zo*"))
    master = _master.with_givens(_notebooks.read(MASTER))
    _notebooks.write(master, out / "master.ipynb")
    _notebooks.write(_master.learner_copy(master, [], worked=True, exam=True), out / "done.ipynb")
    _notebooks.write(_notebooks.read(FROZEN / "exercise.ipynb"), out / "with its key.ipynb")
    begun = classroom.edited(classroom.load(exam), {r"area = \.\.\.": "area = 7"})
    classroom.save(begun, out / "from a page.ipynb")
    begun["metadata"]["language_info"]["version"] = "3.13"
    _notebooks.write(nbformat.from_dict(begun), out / "from Jupyter.ipynb")
    for name in ["class.csv", "solutions.py", "moodle-copies.zip", "broken.ipynb", "a/b.csv"]:
        classroom.save(b"private", out / name)
    for name in [".hidden.ipynb", "a/inside.ipynb", "../outside.ipynb"]:
        shutil.copy(exam, out / name)
    with contextlib.suppress(OSError):  # Windows lets few users make links
        (out / "link.ipynb").symlink_to(tmp_path / "outside.ipynb")

    with serving(book, "--hand-out", out) as server:
        copies = json.loads(ask(server, "/hand-out")[1])["copies"]
        assert [copy["holder"] for copy in copies] == ["Zoë <b>O'Neil", "class.csv"]
        tags = [x for copy in copies for x in [(copy["name"], copy["tag"]), *copy["files"].items()]]
        assert {name: ask(server, f"/hand-out/{tag}")[1] for name, tag in tags} == meant
        for path in ["class.csv", "master.ipynb", "../class.csv", "%2e%2e/class.csv", "a/", ""]:
            assert ask(server, f"/hand-out/{path}")[0] == 404
        assert "master.ipynb" in server.said and "pump-test.csv" in server.said
        assert f'href="http://127.0.0.1:{server.port}/copy"' in ask(server, "/join")[1].decode()
        assert ask(server, "/copy")[2]["Location"] == "/workbook/copy.html"

    with contextlib.suppress(OSError):
        (out / "pump-test.csv").unlink()
        (out / "pump-test.csv").symlink_to(roster)
    assert [copy["files"] for copy in HandOuts(out).copies] == [{}, {}]


def test_copies_from_the_first_release_are_offered(tmp_path):
    for name in ["exercise.ipynb", "personal.ipynb", "master.ipynb", "pump-test.csv", "roster.csv"]:
        shutil.copy(FROZEN / name, tmp_path)
    offered = {copy["name"]: list(copy["files"]) for copy in HandOuts(tmp_path).copies}
    assert offered == {"exercise.ipynb": ["pump-test.csv"], "personal.ipynb": ["pump-test.csv"]}
