"""Personal copies, exams and other notebooks that a learner opens in the page."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser import learner
from tests.browser.learner import PHONE, answer, box_for, choose, download, score
from tests.grading import classroom
from tests.grading.classroom import FROZEN, MASTER, WORK, succeed


@pytest.fixture
def page(new_page, live_site):
    page = new_page(**PHONE)
    page.goto((live_site / "workbook" / "copy.html").as_uri())
    return page


@pytest.mark.parametrize("exam", [False, True])
def test_personal_copy_keeps_its_values_and_its_stamp(page, tmp_path, exam):
    roster = tmp_path / "class.csv"
    roster.write_text("name\nZoë <b>O'Neil\n", encoding="utf-8")
    succeed("assign", MASTER, "--roster", roster, "--out", tmp_path / "out", *["--exam"] * exam)
    (issued,) = (tmp_path / "out").glob("*.ipynb")
    choose(page, "Choose a notebook", issued)
    expect(page.locator("article")).to_contain_text("This copy is for Zoë <b>O'Neil.")

    for area in page.locator(".wl-code textarea").all():
        area.fill(re.sub(r"\w+( =)? \.\.\.", lambda blank: WORK[blank[0]], area.input_value()))
    page.reload()  # the copy and the work come back from the browser's storage
    box = box_for(page, "efficiencies")
    assert "FileNotFoundError" in learner.press(box)
    choose(box.locator(".wl-error").last, "Add a data file", tmp_path / "out" / "pump-test.csv")
    expect(box).to_contain_text("efficiencies: noted." if exam else ": right.")
    assert score(page).startswith("4 of 5 answers given." if exam else "6 of 6 points.")
    learner.assert_usable(page)

    path = download(page, tmp_path)
    assert classroom.load(path)["metadata"] == classroom.load(issued)["metadata"]
    (row,) = classroom.grade(path, tmp_path / "marks", "--roster", roster).values()
    assert (classroom.lost(row), row["status"]) == (set(), "ok")


def test_notebook_of_the_first_release_with_a_learners_own_cells(page, tmp_path):
    notebook = classroom.solved(area="area = np.pi * radius**2")
    notebook = classroom.edited(
        notebook, {"import numpy as np": "import seaborn\nimport numpy as np"}
    )
    own = "%matplotlib inline\nradius = diameter / 2"
    notebook = classroom.with_cell(notebook, own, after="diameter = ")
    notebook["cells"][0]["source"] += (
        '\n\n<img src="x" onerror="document.title = 1"> ![far](https://example.invalid/a.png) $x^2$'
    )
    path = tmp_path / "mine.ipynb.txt"
    path.write_bytes(json.dumps(notebook, indent=1).replace("\n", "\r\n").encode("utf-16"))
    choose(page, "Choose a notebook", path)
    expect(page.locator("article")).to_contain_text('<img src="x"')
    expect(page.locator("article mjx-container").first).to_be_visible()
    assert page.locator("article img").count() == 0
    assert learner.press(box_for(page, "area")).endswith(": right.")
    assert answer(page, "area", "area = 1").count("not right yet") == 1

    page.get_by_role("link", name="Open another notebook").click()
    choose(page, "Choose a notebook", path)  # the same file again finds the work done on it
    expect(box_for(page, "area").locator("textarea")).to_have_value("area = 1")
    assert download(page, tmp_path).name == "mine.ipynb"
    assert page.problems == []


def test_files_that_are_not_workbooks_are_refused_in_words(page, tmp_path):
    whole = (FROZEN / "exercise.ipynb").read_bytes()
    for content, words in [
        (whole[:900], "not a notebook, or it is damaged"),
        (MASTER.read_bytes(), "This is a master"),
        (b"%PDF-1.7\x00\xff", "not a notebook, or it is damaged"),
        (b'{"cells": []}', "not a windlab workbook"),
        (b"", "not a notebook, or it is damaged"),
    ]:
        (tmp_path / "a.ipynb").write_bytes(content)
        choose(page, "Choose a notebook", tmp_path / "a.ipynb")
        expect(page.locator(".wl-error")).to_contain_text(words)


def test_a_copy_saved_by_the_first_release_is_listed_with_its_work(page):
    notebook = classroom.load(FROZEN / "personal.ipynb")
    copy = {"name": "pump-test", "fileName": "Ana.ipynb", "holder": "Ana", "notebook": notebook}
    for key, value in {"copy:copy-1": copy, "work:copy-1:area": {"source": "7"}}.items():
        page.evaluate("x => localStorage.setItem(...x)", [f"windlab:1:{key}", json.dumps(value)])
    page.reload()
    expect(page.locator("#wl-copy li a")).to_have_text(
        "pump-test, the copy for Ana (work in 1 box)"
    )
