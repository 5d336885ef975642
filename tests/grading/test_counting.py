"""The questions that were set, late work, groups, and a term's totals."""

import pytest

from tests.grading.classroom import (
    MASTER,
    enter,
    grade,
    refusal,
    rows,
    save,
    solved,
    stamped,
    succeed,
    text_of,
    zipped,
)
from windlab._grading import assignment, rules

GROUPS = b"name,group\nAna Souza,Team 12\nKofi Mensah,Team 12\nOlga Berg,Team 21\nWei Li,Team 21\n"


def scores(table):
    return {name: row["score"] for name, row in table.items()}


@pytest.mark.parametrize(
    ("wanted", "picked"),
    [
        ("1,4", "area explanation"),
        ("2 - 3", "water_power efficiencies best_when_strongest"),
        ("efficiencies; 1", "efficiencies area"),
        ("all", ""),
    ],
)
def test_lists_of_questions(wanted, picked):
    assert rules.questions(wanted, [assignment.load(MASTER)]) == {"pump-test": picked.split()}


def test_only_the_questions_set_count_until_others_are_named(unrun, tmp_path):
    out, file = tmp_path / "out", save(solved(), tmp_path / "Ana.ipynb")
    options = ["--out", out, "--master", MASTER]
    assert "has no question '9'" in refusal("grade", file, *options, "--questions", "1,9")
    grade(file, out, "--questions", "1")
    row = grade(save(solved(), tmp_path / "Ben.ipynb"), out)["Ben"]
    assert (row["score"], row["max_score"], "explanation" in row) == ("1", "1", False)
    assert rows(out / "marks.csv") == []
    assert grade(file, out, "--questions", "all")["Ben"]["max_score"] == "3"


def test_late_penalty_for_the_platforms_late_for_new_files_and_for_one_student(unrun, tmp_path):
    out, folder = tmp_path / "out", tmp_path / "in"
    for name in ("ana_1_8_a", "ben_LATE_2_9_a", "eva_LATE_3_7_a"):
        save(solved(), folder / f"{name}.ipynb")
    table = grade(folder, out, "--late-penalty", "25%")
    assert scores(table) == {"ana": "1", "ben": "0.75", "eva": "0.75"}
    assert table["ben"]["status"].endswith("late: 25% off")
    enter(out, {"ben": {"mark": "2"}}, [{"student": "eva", "question": "late", "mark": "0"}])
    save(solved(), folder / "Kofi.ipynb")
    for options in (["--late"], []):
        table = grade(folder, out, *options)
        assert scores(table) == {"ana": "1", "ben": "2.25", "eva": "1", "Kofi": "0.75"}
    assert "25% has been taken off" in text_of(out / "feedback" / "ben.html")


def test_penalty_as_a_fraction_is_refused(tmp_path):
    with pytest.raises(SystemExit):
        grade(tmp_path, tmp_path / "out", "--late-penalty", "0.1")


def test_a_groups_mark_goes_to_its_members(unrun, tmp_path):
    out, groups = tmp_path / "out", save(GROUPS, tmp_path / "groups.csv")
    files = {
        "Team 12_7_assignsubmission_file/a.ipynb": stamped(solved(), "Kofi Mensah"),
        "Olga Berg.ipynb": solved(area="area = 1"),
    }
    archive = zipped(tmp_path / "all.zip", files)
    grade(archive, out, "--groups", groups)
    enter(out, {"Team 12": {"mark": "1.5"}, "Olga Berg": {"mark": "2"}})
    table = grade(archive, out)
    assert scores(table) == {
        **dict.fromkeys(["Team 12", "Ana Souza", "Kofi Mensah"], "2.5"),
        **dict.fromkeys(["Olga Berg", "Wei Li"], "2"),
    }
    assert table["Ana Souza"]["status"].endswith("by Kofi Mensah]; the group's mark, from Team 12")
    assert "handed in as Olga Berg" in text_of(out / "feedback" / "Wei Li.html")
    succeed("totals", out, "--out", tmp_path / "term.csv")
    assert [row["score"] for row in rows(tmp_path / "term.csv")] == ["2.5", "2.5", "2", "2"]


def test_one_member_of_a_group_can_have_a_separate_mark(unrun, tmp_path):
    out, groups = tmp_path / "out", save(GROUPS, tmp_path / "groups.csv")
    file = save(solved(), tmp_path / "Team 12_7_assignsubmission_file" / "a.ipynb")
    grade(file, out, "--groups", groups)
    copied = rows(out / "marks.csv")[0] | {"student": "Ana Souza", "mark": "0.5"}
    comment = {"student": "Kofi Mensah", "question": "explanation", "comment": "Well put."}
    enter(out, {"Team 12": {"mark": "2"}}, [copied, comment])
    assert scores(grade(file, out)) == {"Team 12": "3", "Ana Souza": "1.5", "Kofi Mensah": "3"}
    assert ["Well put." in text_of(x) for x in sorted(out.glob("feedback/*"))] == [0, 1, 0]
    sheet = b"Student,ID,Section,W (7)\nPoints Possible,,,3\nAna Souza,1,A,\nKofi Mensah,2,A,\n"
    succeed("export", out, save(sheet, tmp_path / "canvas.csv"))
    assert [row["W (7)"] for row in rows(out / "canvas-grades.csv")[1:]] == ["1.50", "3.00"]
    table = grade(save(solved(explanation="explanation = 'New.'"), file), out)
    assert "has changed since it was marked" in table["Ana Souza"]["status"]
    blank = [row["student"] for row in rows(out / "marks.csv") if not row["mark"] + row["comment"]]
    assert {"Team 12", "Ana Souza"} <= set(blank)


def test_a_rosters_tutorial_groups_share_no_marks(unrun, tmp_path):
    roster = save(GROUPS, tmp_path / "class.csv")
    file = save(solved(), tmp_path / "Olga Berg.ipynb")
    assert list(grade(file, tmp_path / "out", "--roster", roster)) == ["Olga Berg"]


@pytest.mark.parametrize("has_roster", [True, False])
def test_term_totals_follow_students_across_spellings(unrun, tmp_path, has_roster):
    weeks = {
        "five": {
            "Ana Souza_1_assignsubmission_file/a": "2",
            "Wei Li_2_assignsubmission_file/a": "1",
        },
        "seven": {"souzaana_5_6_a": "0.5", "=Zoe": ""},
    }
    for week, files in weeks.items():
        archive = zipped(tmp_path / f"{week}.zip", {f"{name}.ipynb": solved() for name in files})
        found = sorted(grade(archive, tmp_path / week), key=str.casefold)
        marks = dict(zip(sorted(files, key=str.casefold), found, strict=True))
        enter(tmp_path / week, {marks[name]: {"mark": mark} for name, mark in files.items()})
    options = ["--roster", save(GROUPS, tmp_path / "class.csv")] * has_roster
    term = save(b"mine", tmp_path / "term.csv")
    succeed("totals", tmp_path / "five", tmp_path / "seven", "--out", term, *options)
    table = {row["student"]: row for row in rows(term)}
    assert list(table["Ana Souza"].values())[1:] == ["4.5", "6", "75", "ok", "3", "1.5"]
    assert (table["Wei Li"]["score"], table["Wei Li"]["status"][-7:]) == ("2", "missing")
    assert "not fully marked" in table["'=Zoe"]["status"]
    assert ("not matched" in table["'=Zoe"]["status"], len(table)) == (
        has_roster,
        3 + 2 * has_roster,
    )
    assert (tmp_path / "term (earlier 1).csv").read_bytes() == b"mine"
