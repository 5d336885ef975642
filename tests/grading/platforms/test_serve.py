"""Hand-ins from phones: a number is a device, a name was typed, and a file may replace another."""

import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.grading.classroom import (
    MASTER,
    edited,
    enter,
    grade,
    refusal,
    rows,
    save,
    solved,
    stamped,
    succeed,
    text_of,
)
from windlab import _course

ROSTER = """name,id
Kofi Mensah,1008
José García,1002
فاطمة أحمد علي,1005
Mohamed Ali,1003
Mohamed Ali,S1004
Amina Diallo,1010
Li Wei,1009
"""
# What each may type, and still be nobody else.
TYPED = {
    "Kofi Mensah": ["Kofi Mensah", "mensah kofi", "1008", "Kofi Mensah 1008"],
    "José García": ["José García", "Jose Garcia", "Garcia, Jose"],
    "فاطمة أحمد علي": ["فاطمه احمد على", "فَاطِمَة أحمد علی", "فاطمة أحمد علي"],
    "Mohamed Ali (1003)": ["Mohamed Ali 1003", "Mohamed Ali (1003)", "Mohamed Ali ١٠٠٣"],
    "Mohamed Ali (s1004)": ["Mohamed Ali S1004", "s1004"],
}
WRONG = {"area": "area = 1"}


@pytest.fixture
def listed(tmp_path):
    return ["--roster", save(ROSTER.encode(), tmp_path / "class.csv")]


@pytest.fixture
def second(tmp_path):
    master = MASTER.read_bytes().replace(b'(\\"pump-test', b'(\\"pump-two')
    return ["--master", save(master, tmp_path / "m.ipynb")]


def as_second(work):
    return edited(work, {r'\("pump-test",': '("pump-two",'})


def hand_in(tmp_path, folder, *versions, file="pump-test"):
    """Save the last version as the hand-in, and the others as those that it replaced."""
    folder = tmp_path / "in" / f"{folder}_handin"
    for time, work in enumerate(versions[:-1]):
        save(work, folder / ".earlier" / f"{file} {1797759779806326049 + time}.ipynb")
    return save(versions[-1], folder / f"{file}.ipynb")


def graded(tmp_path, *options, path="in", out="out"):
    grade(tmp_path / path, tmp_path / out, *options)
    return rows(tmp_path / out / "grades.csv")


def with_id(number, work=None):
    work = stamped(work or solved(), "Mohamed Ali")
    work["metadata"]["windlab"]["id"] = number
    return work


def test_namesakes_with_several_workbooks(unrun, tmp_path, second):
    hand_in(tmp_path, "Ana_1_2_3", solved())
    hand_in(tmp_path, "Wei Li_17", solved(**WRONG), solved())
    for folder in ("Wei Li_17", "Wei Li_18"):
        hand_in(tmp_path, folder, as_second(solved()), file="pump-two")
    assert [(x["student"], x["assignment"]) for x in graded(tmp_path, *second)] == [
        ("Ana_1_2", "pump-test"),
        ("Wei Li (17)", "pump-test"),
        ("Wei Li (17)", "pump-two"),
        ("Wei Li (18)", "pump-two"),
    ]


@pytest.mark.parametrize("seed", range(3))
def test_a_listed_learner_gets_their_best_mark_from_any_devices(
    unrun, tmp_path, listed, second, seed
):
    rng, sent, files = random.Random(seed), {}, []
    for device in range(11):
        learner, name = rng.choice(list(TYPED)), rng.choice(["pump-test", "pump-two"])
        sent.setdefault((learner, name), []).append(point := rng.randrange(2))
        work = solved(**({} if point else WRONG))
        work = as_second(work) if name == "pump-two" else work
        files.append(hand_in(tmp_path, f"{rng.choice(TYPED[learner])}_{device}", work, file=name))
    table = graded(tmp_path, *listed, *second)
    assert len(table) == len(files)
    succeed("totals", tmp_path / "out", "--out", tmp_path / "term.csv")
    term = {row["student"]: row for row in rows(tmp_path / "term.csv")}
    assert len(term) == 7
    for (learner, name), points in sent.items():
        own = [x["status"] for x in table if (x["student"], x["assignment"]) == (learner, name)]
        assert [x.startswith("ok") for x in own] == [len(points) == 1] * len(points)
        assert sum("which counts" in x for x in own) == (len(points) > 1)
        assert term[learner][name] == str(max(points))
    if not seed:
        for file in rng.sample(files, len(files)):
            singly = graded(tmp_path, *listed, *second, path=file, out="singly")
        assert singly == table


def test_devices_that_may_be_two_people_stay_apart(unrun, tmp_path, listed):
    for folder in ("Mohamed Ali_1", "Mohamed Ali_2"):
        hand_in(tmp_path, folder, stamped(solved(), "Mohamed Ali"))
    for folder in ("Kofi Mensah_3", "Kofi_4"):
        hand_in(tmp_path, folder, solved())
    status = {row["student"]: row["status"] for row in graded(tmp_path, *listed)}
    assert list(status) == ["Kofi", "Kofi Mensah", "Mohamed Ali (1)", "Mohamed Ali (2)"]
    assert "may be from Kofi Mensah" in status["Kofi"]
    assert "Mohamed Ali (1003) or Mohamed Ali (s1004)" in status["Mohamed Ali (1)"]
    assert "issued to" not in status["Mohamed Ali (1)"]


def test_format_2_keeps_both_marks_when_two_rows_become_one_learners(unrun, tmp_path):
    out = shutil.copytree(Path(__file__).parents[1] / "format-2", tmp_path / "out")
    sheet = b"Student,ID,Section,Week (7)\nPoints Possible,,,8\nKofi Mensah,1,A,\n"
    succeed("export", out, save(sheet, tmp_path / "canvas.csv"))
    assert [row["score"] for row in rows(out / "grades.csv")] == ["8", "6.5"]
    hand_in(tmp_path, "Kofi Mensah_17", solved())
    hand_in(
        tmp_path, "Kofi Mensah_18", solved(explanation="explanation = 'The pump is too small.'")
    )
    table = graded(tmp_path)
    assert [(x["student"], x["explanation"]) for x in table] == [
        ("Kofi Mensah", "2"),
        ("Kofi Mensah", "0.5"),
    ]
    assert "Kofi Mensah_17_handin/pump-test.ipynb (scores 3, and counts)" in text_of(
        out / "class.html"
    )


@pytest.mark.parametrize(
    ("sent", "students", "words"),
    [
        ({"Mohamed Ali_1": "1003", "Mohamed Ali_2": "S1004"}, ["1003", "s1004"], "ok"),
        ({"Mohamed Ali 1003_1": "S1004"}, ["1003"], "issued to Mohamed Ali (s1004), who has"),
        ({"Mohamed Ali_1": "1003", "Mohamed Ali_2": "1003"}, ["1003) (1", "1003) (2"], "another"),
        (
            {"Mohamed Ali 1003_1": "1003", "Mohamed Ali 1003_2": "1003"},
            ["1003", "1003"],
            "may be from Mohamed Ali (s1004), who has no row",
        ),
    ],
)
def test_a_stamps_id_tells_namesakes_apart(unrun, tmp_path, listed, sent, students, words):
    for folder, number in sent.items():
        hand_in(tmp_path, folder, with_id(number))
    table = graded(tmp_path, *listed)
    assert [row["student"] for row in table] == [f"Mohamed Ali ({x})" for x in students]
    assert all(x["status"].startswith(words) and "by Mohamed Ali]" in x["status"] for x in table)


def test_a_doubtful_row_never_takes_the_place_of_a_sure_one(unrun, tmp_path, listed):
    hand_in(tmp_path, "Mohamed Ali 1003_1", with_id("1003"))
    hand_in(tmp_path, "Mohamed Ali_2", with_id("1003", solved(**WRONG)))
    graded(tmp_path, *listed)
    succeed("totals", tmp_path / "out", "--out", tmp_path / "term.csv")
    term = {row["student"]: row["pump-test"] for row in rows(tmp_path / "term.csv")}
    assert [term[f"Mohamed Ali{x}"] for x in (" (1003)", " (s1004)", "")] == ["1", "", "0"]


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere, file names are always Unicode")
def test_export_under_an_ascii_locale(unrun, tmp_path, listed):
    hand_in(tmp_path, "José García_1", solved())
    graded(tmp_path, *listed)
    enter(out := tmp_path / "out", {"José García": {"mark": "2"}})
    sheet = "Student,ID,Section,W (7)\nPoints Possible,,,3\nJosé García,1,A,\n".encode()
    # Without jsonschema's optional checker of addresses, which is slow to import.
    start = "import sys; sys.modules['rfc3987_syntax'] = None; "
    start += "from windlab.cli import main; sys.exit(main())"
    command = [sys.executable, "-c", start, "export", out, save(sheet, tmp_path / "w.csv")]
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.run(command, env=os.environ | locale, check=True, capture_output=True)
    assert rows(out / "canvas-grades.csv")[1]["W (7)"] == "3.00"
    assert "3 of 3 points" in text_of(out / "feedback" / "José García.html")


@pytest.mark.parametrize("has_roster", [True, False])
def test_loose_copies_of_namesakes_are_two_students(unrun, tmp_path, listed, has_roster):
    for number in ("1003", "S1004"):
        table = graded(
            tmp_path, *listed * has_roster, path=save(with_id(number), tmp_path / "work.ipynb")
        )
    assert [x["student"].lower() for x in table] == ["mohamed ali (1003)", "mohamed ali (s1004)"]


@pytest.mark.parametrize(
    ("old", "new", "is_changed", "mark"),
    [
        ("Mohamed Ali_1_handin", "Mohamed Ali 1003_1_handin", False, "2"),
        ("Mohamed Ali_1_handin", "Mohamed Ali 1003_1_handin", True, "2"),
        ("Pepe_1_handin", "José García_1_handin", False, "2"),
        ("Mohamed Ali", "Mohamed Ali 1003", False, "2"),
        ("Li Wei_1_handin", "Amina Diallo_1_handin", True, "not yet marked"),
        ("Li Wei_1_handin", "Amina Diallo_2_handin", False, "not yet marked"),
    ],
)
def test_a_mark_follows_a_renamed_folder_only(unrun, tmp_path, listed, old, new, is_changed, mark):
    hand_in(tmp_path, "Kofi Mensah_9", solved())
    save(solved(), tmp_path / "in" / old / "pump-test.ipynb")
    (name,) = {row["student"] for row in graded(tmp_path, *listed)} - {"Kofi Mensah"}
    enter(tmp_path / "out", {name: {"mark": "2"}})
    folder = (tmp_path / "in" / old).rename(tmp_path / "in" / new)
    if is_changed:
        save(solved(explanation="explanation = 'New.'"), folder / "pump-test.ipynb")
    (row,) = (x for x in graded(tmp_path, *listed) if x["student"] != "Kofi Mensah")
    assert row["explanation"] == mark
    assert ("has changed since" in row["status"]) == (is_changed and mark == "2")


@pytest.mark.parametrize("seed", range(2))
def test_replaced_work_is_flagged_just_when_it_was_worth_more(unrun, tmp_path, seed):
    rng, expected = random.Random(seed), {}
    for number in range(10):
        name = f"Learner {100 + number}"
        history = [[rng.random() < 0.6 for _ in "aws"] for _ in range(rng.randint(1, 3))]
        versions = []
        for is_right, is_written, is_stamped in history:
            work = solved(
                **({} if is_right else WRONG), **({} if is_written else {"explanation": ""})
            )
            versions.append(stamped(work, name) if is_stamped else work)
        hand_in(tmp_path, f"{name}_{number}", *versions)
        expected[name] = any(max(part) > part[-1] for part in zip(*history, strict=True))
    table = graded(tmp_path)
    assert {x["student"]: "_handin/.earlier/pump-test" in x["status"] for x in table} == expected
    shutil.make_archive(str(tmp_path / "all"), "zip", tmp_path / "in")
    assert graded(tmp_path, path="all.zip", out="zipped") == table


def test_a_namesakes_replaced_copy_is_flagged_until_it_has_a_row(unrun, tmp_path, listed):
    file = hand_in(tmp_path, "Mohamed Ali_1", with_id("1003"), with_id("S1004"))
    (row,) = graded(tmp_path, *listed, path=file)
    assert "replaced the personal copy of Mohamed Ali (1003)" in row["status"]
    page = text_of(tmp_path / "out" / "class.html")
    kept = page.partition("It is kept as ")[2].partition(". These")[0]
    shutil.copy(tmp_path / "in" / kept, tmp_path / "in" / "Mohamed Ali.ipynb")
    assert {x["student"]: x["status"][:2] for x in graded(tmp_path, *listed)} == {
        "Mohamed Ali (1003)": "ok",
        "Mohamed Ali (s1004)": "ok",
    }


def test_data_files_reach_a_notebook_and_the_version_that_it_replaced(tmp_path, monkeypatch):
    """No line of the code holds the file's name."""
    monkeypatch.setattr(_course, "masters", dict)
    reads = "import os\narea = float(open(max(os.listdir(), key=lambda x: 'ñ' in x)).read())"
    file = hand_in(
        tmp_path, "Ana_1", solved(area=reads), solved(area=reads, water_power="return 0")
    )
    save(b"7.0686", file.with_name("año 1.csv"))
    save(b"1", file.parent / ".earlier" / "año 1 1797759779806326049.csv")
    for _ in range(2):  # the second time, nothing is run
        (row,) = graded(tmp_path)
        assert (row["area"], row["score"]) == ("1", "4")
        assert "replaced a version (automatic marks 6, now 4)" in row["status"]
    assert graded(tmp_path, "--questions", "1")[0]["status"] == "ok"


@pytest.mark.parametrize("typed", ["Amina Diallo and Li Wei", "amina & li", "Li Wei Amina Diallo"])
def test_a_pair_is_named_and_then_credited_as_a_group(unrun, tmp_path, listed, typed):
    hand_in(tmp_path, f"{typed}_1", solved())
    (row,) = graded(tmp_path, *listed)
    assert "may be from Amina Diallo and Li Wei together" in row["status"]
    assert "--groups" in row["status"]
    enter(tmp_path / "out", {typed: {"mark": "2"}})
    groups = save(b"name,group\nAmina Diallo,A\nLi Wei,B", tmp_path / "groups.csv")
    assert len(graded(tmp_path, "--groups", groups)) == 1
    save(b"name,group\nAmina Diallo,A\nLi Wei,A", groups)
    assert {x["student"]: x["score"] for x in graded(tmp_path, "--groups", groups)} == {
        "A": "3",
        "Amina Diallo": "3",
        "Li Wei": "3",
    }


def test_a_copy_keeps_its_values_under_another_spelling_of_the_name(unrun, tmp_path, listed):
    hand_in(tmp_path, "فاطمه احمد على_1", stamped(solved(), "فاطمه احمد على"))
    (row,) = graded(tmp_path, *listed)
    assert (row["student"], row["status"][-18:]) == ("فاطمة أحمد علي", "by فاطمه احمد على]")


def test_questions_for_two_assignments_in_one_folder(unrun, tmp_path, second):
    hand_in(tmp_path, "Ana_1", solved())
    hand_in(tmp_path, "Ana_1", as_second(solved()), file="pump-two")
    command = ["grade", tmp_path / "in", "--out", tmp_path / "out", "--master", MASTER, *second]
    printed = succeed(*command, "--questions", "1")
    assert "applies to each assignment here: pump-test, pump-two" in printed
    printed = succeed(*command, "--questions", "pump-two:all")
    assert [x["max_score"] for x in rows(tmp_path / "out" / "grades.csv")] == ["1", "3"]
    assert "pump-test: Only the questions set with --questions count: 1 of 3" in printed
    assert text_of(tmp_path / "out" / "class.html").count("count: 1 of 3 points") == 1
    assert "assignments here are: pump-test, pump-two" in refusal(*command, "--questions", "2:1")
