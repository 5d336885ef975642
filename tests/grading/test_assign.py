"""`windlab assign`, and what it says to a master with mistakes in it."""

import contextlib
import io
import shutil

import nbformat
import pytest

from tests.grading.classroom import (
    FROZEN,
    MASTER,
    edited,
    load,
    refusal,
    rows,
    save,
    solved,
    succeed,
    with_cell,
)
from windlab._grading import assignment
from windlab.workbook import _master

DATA = MASTER.with_suffix(".csv")


def master_with(folder, changes):
    shutil.copy(DATA, folder)
    return save(edited(load(MASTER), changes), folder / "master.ipynb")


def printed_by(notebook):
    variables, printed = {}, io.StringIO()
    with contextlib.chdir(MASTER.parent), contextlib.redirect_stdout(printed):
        for cell in notebook["cells"]:
            if cell["cell_type"] == "code":
                exec(cell["source"], variables)
    return printed.getvalue()


def test_exercise_comes_with_its_data_and_runs_untouched(tmp_path):
    assert "pump-test.csv" in succeed("assign", MASTER, "--out", tmp_path)
    assert (tmp_path / "pump-test.csv").read_bytes() == DATA.read_bytes()
    exercise = load(tmp_path / "pump-test.ipynb")
    assert printed_by(exercise).count("not answered yet") == 5
    assert "6 of 6 points." in printed_by(solved(exercise))


def test_exam_copy_holds_no_solution_and_no_expected_value(tmp_path):
    succeed("assign", MASTER, "--exam", "--out", tmp_path)
    text = (tmp_path / "pump-test.ipynb").read_text(encoding="utf-8")
    for secret in ("use_key", "SOLUTION", "Solution", "np.pi", "7.06", "sweeps a circle", "piston"):
        assert secret not in text
    exam = load(tmp_path / "pump-test.ipynb")
    assert printed_by(exam).count("not answered yet") == 5
    assert printed_by(solved(exam)) == printed_by(solved(exam, area="area = 1"))
    assert "water_power: noted.\n" in printed_by(solved(exam))
    assert "5 of 5 answers given." in printed_by(solved(exam))


def test_copies_are_valid_safely_named_and_the_same_every_time(tmp_path):
    people = ["Ana Souza,1", "Ana Souza,2", "../up,3", "CON,4", "a:b,5", "A/B,6", '"<b>""x""",7']
    made = []
    for run, order in (("one", people), ("two", people[1::-1] + people[2:] + ["Kofi Mensah,8"])):
        (tmp_path / "class.csv").write_text("\n".join(["name,id", *order]), encoding="utf-8")
        succeed("assign", MASTER, "--roster", tmp_path / "class.csv", "--out", tmp_path / run)
        made.append({file.stem: file.read_bytes() for file in (tmp_path / run).glob("*.ipynb")})
    stems = {"Ana Souza (1)", "Ana Souza (2)", "_up", "_CON", "a_b", "A_B [2]", "_b__x_"}
    assert set(made[0]) == stems
    assert made[0].items() < made[1].items()
    marked_up = nbformat.reads(made[0]["_b__x_"].decode(), 4)
    nbformat.validate(marked_up)
    assert "**&#60;b&#62;&#34;x&#34;**" in marked_up.cells[1].source


def test_values_are_spread_over_the_options_and_ignore_spelling():
    master = assignment.load(MASTER)
    drawn = [tuple(master.variant(f"Student {n}").givens) for n in range(200)]
    assert len(set(drawn)) >= 34  # of 6 × 6; a fair draw leaves out 0.13 of them on average
    assert master.variant("GARCIA, Maria").givens == master.variant("María García").givens


def test_every_option_of_the_example_can_be_solved():
    master = assignment.load(MASTER).master
    for place in range(6):
        with contextlib.chdir(MASTER.parent):
            key = _master.run_for_key(_master.with_givens(master, lambda o, i=place: o[i]))
        assert 0 < max(key[2].value) < 16 / 27
        assert key[3].value is False


def test_work_already_in_the_folder_is_not_overwritten(tmp_path):
    file = save(solved(), tmp_path / "pump-test.ipynb")
    before = file.read_bytes()
    assert "is already there" in refusal("assign", MASTER, "--out", tmp_path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


def test_master_with_magics_a_module_a_picture_and_a_private_file(tmp_path):
    changes = {
        "# m(?=$|\n)": "# m\n%precision 3",
        "area = np.pi": "!ls\n%time area = shapes.PI",
        "import numpy as np": "import numpy as np\nimport shapes",
        "cross_check=.*": "cross_check=np.loadtxt('secret.txt') * diameter**2,",
    }
    notebook = load(master_with(tmp_path, changes))
    picture = {"rig.png": {"image/png": "iVBORw0KGgo="}}
    notebook["cells"][0]["attachments"] = picture
    master = save(notebook, tmp_path / "master.ipynb")
    (tmp_path / "shapes.py").write_text("PI = 3.14159", encoding="utf-8")
    (tmp_path / "secret.txt").write_text("0.7854", encoding="utf-8")
    succeed("assign", master, "--out", tmp_path / "in")
    given = {path.name for path in (tmp_path / "in").iterdir()}
    assert given == {"pump-test.ipynb", "pump-test.csv", "shapes.py"}
    exercise = load(tmp_path / "in" / "pump-test.ipynb")
    assert exercise["cells"][0]["attachments"] == picture
    file = save(with_cell(solved(exercise), "open('secret.txt')"), tmp_path / "ana.ipynb")
    succeed("grade", file, "--master", master, "--out", tmp_path / "out")
    (row,) = rows(tmp_path / "out" / "grades.csv")
    assert row["score"] == "6"
    assert row["status"] == "missing file secret.txt in cell 7; skipped %precision"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"area = np.pi": "area = pie"},
            "Cell 5 of the master master.ipynb stopped at `area = pie",
        ),
        ({'"pump-test.csv"': '"gone.csv"'}, "Keep it beside the master"),
        ({r"vary\(3.0,": "vary(3.0,,"}, "syntax error at `diameter = vary(3.0,,"),
        ({r"vary\(3.0,": "vary(np.pi,"}, "must list plain numbers"),
        ({r"diameter\*\*2 / 4": "diameter**2"}, "The two methods for area disagree"),
        ({"### END KEY": ""}, "no '### END KEY'"),
        ({"### (BEGIN|END) KEY": ""}, "would be left in the exercise"),
        ({r"\*\*Solution.\*\*": "### BEGIN SOLUTION\n"}, "would be left in the exercise"),
        ({"### (BEGIN|END) SOLUTION": ""}, "would give area away"),
        ({"head = vary.*": "head = np.random.uniform(5, 9)"}, "other answers each time"),
        ({"workbook = Workbook.*": ""}, "has no line such as workbook = Workbook"),
        ({"format=1": "format=99"}, "Install a newer windlab"),
    ],
)
def test_mistake_in_a_master_gets_one_plain_message(tmp_path, changes, words):
    assert words in refusal("assign", master_with(tmp_path, changes), "--out", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_master_that_fails_for_one_student_only(tmp_path):
    master = master_with(tmp_path, {"area = np.pi": "assert diameter == 3\narea = np.pi"})
    (tmp_path / "class.csv").write_text("name\nKofi Mensah", encoding="utf-8")
    message = refusal("assign", master, "--roster", tmp_path / "class.csv", "--out", tmp_path / "x")
    assert "The values were those for Kofi Mensah: diameter = " in message
    file = save(solved(), tmp_path / "Kofi Mensah.ipynb")
    succeed("grade", file, "--personal", "--master", master, "--out", tmp_path / "out")
    (row,) = rows(tmp_path / "out" / "grades.csv")
    assert "the master fails with this student's values" in row["status"]
    assert row["area"] == "not yet marked"


def test_what_is_not_a_master(tmp_path):
    assert "07-energy-conversion" in refusal("assign", "energy", "--out", tmp_path)
    assert "Is it an exercise?" in refusal("assign", FROZEN / "exercise.ipynb", "--out", tmp_path)
    assert "not a notebook" in refusal("assign", DATA, "--out", tmp_path)


def test_only_namesakes_get_an_id_and_their_older_copies_stay(tmp_path):
    """Release 0.2.0 gave a namesake the very copy that the only student of a name gets."""
    command = ["assign", MASTER, "--out", tmp_path, "--roster", tmp_path / "class.csv"]
    save(b"name,id\nWei Li,04", command[-1])
    succeed(*command)
    old = (tmp_path / "Wei Li.ipynb").replace(tmp_path / "Wei Li (04).ipynb")
    save(b"name,id\nWei Li,04\nWei Li,S03", command[-1])
    assert "Wei Li (04).ipynb has no ID in its stamp, and is kept" in succeed(*command)
    before, new = load(old)["metadata"]["windlab"], load(tmp_path / "Wei Li (s03).ipynb")
    assert "id" not in before
    assert new["metadata"]["windlab"] == before | {"id": "S03"}
    assert any('"id": "S03"}' in cell["source"] for cell in new["cells"])
