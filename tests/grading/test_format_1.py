"""Files that windlab 0.1 wrote must keep working. Never regenerate those in format-1."""

import json
import shutil
from pathlib import Path

import pytest

from tests.grading.classroom import FROZEN, load, refusal, rows, save, solved, succeed
from windlab._grading import assignment, roster
from windlab.workbook import _key
from windlab.workbook._judge import judge

MASTER = FROZEN / "master.ipynb"


def test_copies_are_still_marked(tmp_path):
    kinds = {"Kofi Mensah": "exercise", "María García": "personal", "Ana Souza": "exam"}
    for student, kind in kinds.items():
        work = save(solved(load(FROZEN / f"{kind}.ipynb")), tmp_path / f"{student}.ipynb")
        succeed(
            "grade",
            work,
            "--master",
            MASTER,
            "--roster",
            FROZEN / "roster.csv",
            "--out",
            tmp_path / "o",
        )
    table = rows(tmp_path / "o" / "grades.csv")
    assert [row["score"] for row in table] == ["6"] * 3
    unstamped = "not stamped as a personal copy, marked with the usual values"
    assert [row["status"] for row in table] == ["ok", unstamped, "ok"]


def test_students_still_get_the_values_that_they_were_issued():
    students = roster.read(FROZEN / "roster.csv").students
    assert [student.name for student in students] == ["María García", "Ana Souza", "Kofi Mensah"]
    for student, kind in zip(students, ("personal", "exam"), strict=False):
        code = "\n".join(cell["source"] for cell in load(FROZEN / f"{kind}.ipynb")["cells"])
        givens = assignment.load(MASTER).variant(student.name).givens
        assert len(givens) == 2
        assert set(givens) < set(code.splitlines())


def test_practice_key_still_judges():
    cell = load(FROZEN / "exercise.ipynb")["cells"][2]["source"]
    assert judge(_key.unpack(cell.split('"')[1])[0], 7.07).status == "right"  # π × 1.5²


def test_gradebook_and_marks_are_still_read(tmp_path):
    for name in ("gradebook.jsonl", "marks.csv"):
        shutil.copy(FROZEN / name, tmp_path)
    late = save(solved(), tmp_path / "late" / "Kofi Mensah.ipynb")
    succeed("grade", late, "--master", MASTER, "--out", tmp_path)
    columns = ("student", "area", "explanation", "score")
    assert [[row[name] for name in columns] for row in rows(tmp_path / "grades.csv")] == [
        ["Kofi Mensah", "1", "not yet marked", "6"],
        ["María García", "0.5", "1.5", "7"],
    ]


@pytest.fixture
def released(tmp_path):
    """A class as release 0.1.0 left it, with hand marks and overrides, and the files it marked."""
    shutil.copytree(Path(__file__).with_name("release-0.1.0") / "class", tmp_path / "out")
    book, week = tmp_path / "out" / "gradebook.jsonl", tmp_path / "week"
    book.write_bytes(book.read_bytes().replace(b'"/course/week"', json.dumps(str(week)).encode()))
    sent = {
        "María García_501_assignsubmission_file/work.ipynb": solved(
            load(FROZEN / "personal.ipynb")
        ),
        "souzaana_LATE_12_900_exam.ipynb": solved(load(FROZEN / "exam.ipynb"), area="area = 1"),
        "Kofi Mensah.ipynb": solved(explanation="explanation = 'Piston pumps are slow.'"),
        "HW_7_1004_attempt_2026-03-01-10-11-12_w.ipynb": solved(
            explanation="explanation = 'The cube.'"
        ),
        "Li Ming.pdf": b"%PDF-1.7",
    }
    for name, content in sent.items():
        save(content, week / name)
    return week, tmp_path / "out", rows(tmp_path / "out" / "grades.csv")


def test_released_class_opens_whole_without_its_files(released, tmp_path):
    week, out, before = released
    shutil.rmtree(week)
    succeed("totals", out, "--out", tmp_path / "term.csv")
    assert [row["score"] for row in rows(tmp_path / "term.csv")] == [x["score"] for x in before]
    succeed("grade", save(solved(), tmp_path / "Zoe.ipynb"), "--master", MASTER, "--out", out)
    assert rows(out / "grades.csv")[:-1] == before


@pytest.mark.parametrize("moved", [False, True])
def test_released_class_keeps_its_hand_marks_when_marked_again(released, moved):
    week, out, before = released
    week = week.rename(week.with_name("elsewhere")) if moved else week
    for _ in range(2):
        assert "not used" not in succeed("grade", week, "--master", MASTER, "--out", out)
    table = rows(out / "grades.csv")
    assert not any("changed since" in row["status"] for row in table)
    # The release took the Blackboard file for someone called HW, and marked it by HW's values.
    assert [(row["student"], row["score"]) for row in table] == [
        ("1004", "7"),
        *((row["student"], row["score"]) for row in before[1:]),
    ]
    save(solved(load(FROZEN / "exam.ipynb")), week / "souzaana_LATE_12_900_exam.ipynb")
    succeed("grade", week, "--master", MASTER, "--out", out)
    assert "area has changed since it was marked" in rows(out / "grades.csv")[-1]["status"]


@pytest.mark.parametrize(("head", "words"), [('{"format": 4}', "newer windlab"), ("{", "damaged")])
def test_gradebook_that_cannot_be_read_is_left_alone(tmp_path, head, words):
    book = save(head.encode(), tmp_path / "gradebook.jsonl")
    assert words in refusal("grade", FROZEN / "exercise.ipynb", "--out", tmp_path)
    assert book.read_bytes() == head.encode()


def test_copy_from_a_newer_windlab_gets_a_row_that_says_so(tmp_path):
    work = load(FROZEN / "personal.ipynb")
    work["metadata"]["windlab"]["format"] = 2
    succeed("grade", save(work, tmp_path / "a.ipynb"), "--master", MASTER, "--out", tmp_path / "o")
    assert "Install a newer windlab" in rows(tmp_path / "o" / "grades.csv")[0]["status"]
