"""The workbook's pages, opened from a file."""

import contextlib
import io
import json
import re

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser import learner
from tests.browser.learner import PHONE, answer, box_for, download, press, score
from tests.grading.classroom import rows, succeed
from windlab import _notebooks
from windlab._course import ROOT, masters
from windlab.publish import _pages

NAME = "07-energy-conversion"
CAPACITY_FACTOR = 610_000 / (90 * 24) / 1500  # the first question, by hand


@pytest.fixture
def open_workbook(new_page, live_site):
    def go(name=NAME, page=None, **options):
        page = page or new_page(**options)
        page.goto((live_site / "workbook" / f"{name}.html").as_uri())
        page.get_by_role("button", name="Check everything").wait_for()
        learner.settle(page)
        return page

    return go


def native_summary(path):
    """What the notebook's own summary prints when this Python runs it."""
    variables = {"__name__": "__main__"}
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type == "code":
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(cell.source, variables)
            if cell.source == "workbook.summary()":
                return printed.getvalue().strip()


@pytest.mark.parametrize("name", masters())
def test_blank_earns_nothing_and_the_solutions_earn_what_they_do_natively(
    open_workbook, name, tmp_path
):
    page = open_workbook(name)
    total = re.fullmatch(r"0 of ([\d.]+) points\.\n.*", score(page), re.S)[1]
    assert page.locator(".wl-right, .wl-error").count() == 0
    for number, source in learner.solutions(name).items():
        area = page.locator(f'[data-wl-cell="{number}"] textarea')
        in_words = area.evaluate("area => !!area.closest('.wl-prose')")
        area.fill(source.split('"""')[1] if in_words else source)
    said = score(page).strip()
    assert said.startswith(f"{total} of {total} points.")
    assert said == native_summary(download(page, tmp_path))
    expect(page.locator(".bd-sidebar-primary a.current .wl-progress")).to_have_text("✓")
    assert page.problems == []


def test_download_earns_the_same_marks_from_windlab_grade(open_workbook, tmp_path):
    page = open_workbook()
    exercise = nbformat.read(ROOT / "exercises" / f"{NAME}.ipynb", as_version=4)
    assert nbformat.read(download(page, tmp_path), as_version=4) == exercise

    words = 'A "calm" July \\ <b>größer</b> """ 风 "'
    arabic = f"{CAPACITY_FACTOR:.4f}".translate(str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫"))
    box_for(page, "capacity_factor").locator("textarea").fill(f"\u200f{arabic}")
    assert "not right yet" in answer(page, "month_kwh", "month_kwh = capacity_factor = 1")
    assert "hub_mean = 6.195 m/s: right" in answer(
        page, "hub_mean", " highland_kwh = 1 / 0\nhub_mean =\u00a05.2 × 2.4**0.2"
    )
    assert "A person marks" in answer(page, "explanation", words)
    assert score(page).startswith("2 of ")

    path = download(page, tmp_path)
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    variables = {}
    exec(next(c.source for c in notebook.cells if c.source.startswith("explanation")), variables)
    assert variables["explanation"].strip() == words
    succeed("grade", path, "--out", tmp_path / "marks")
    (row,) = rows(tmp_path / "marks" / "grades.csv")
    marks = [float(row[n]) for n in ("capacity_factor", "month_kwh", "hub_mean", "highland_kwh")]
    assert marks == [1, 0, 1, 0]
    page.reload()
    expect(box_for(page, "explanation").locator("textarea")).to_have_value(words)


def test_a_phones_signs_become_python_and_python_stays_as_it_is(open_workbook):
    cases = {
        "x = 2 × 3² ÷ 4 − 10⁻³": "x = 2 * 3**2 / 4 - 10**-3",
        "x = “Zoë’s × 2” + ‘a’  # it’s × 2": 'x = "Zoë’s × 2" + "a"  # it’s × 2',
        "x = “““one\n“two” ٣”””": 'x = """one\n“two” ٣"""',
        "  if v ≥ 3:\n      x = （1，2）": "if v >= 3:\n    x = (1,2)",
        " def f():\n    return 2·5 · ρ\nf()": "def f():\n    return 2·5 * ρ\nf()",
    }
    digits = [chr(n) for n in range(0x20000) if chr(n).isdecimal()]
    cases["".join(digits)] = "".join(str(int(digit)) for digit in digits)
    pages = [_pages.source(page) for page in _pages.pages() if _pages.has_code(page)]
    for path in [*masters().values(), *pages]:
        cases |= {c.source: c.source for c in _notebooks.read(path).cells if c.cell_type == "code"}
    made = open_workbook().evaluate("all => all.map(windlabWeb.plainPython)", list(cases))
    assert made == list(cases.values())


def test_on_a_phone_with_taps_alone(open_workbook):
    page = open_workbook(**PHONE, has_touch=True)
    box = box_for(page, "capacity_factor")
    area = box.locator("textarea")
    area.tap()  # selects the three dots
    for key in ["metered_kwh", "/", "(", "rated_power", "*"]:
        box.get_by_role("button", name=key, exact=True).tap()
    page.keyboard.insert_text("2.16")
    box.get_by_role("button", name="Check").tap()
    expect(box).to_contain_text("SyntaxError: '(' was never closed")
    box.get_by_role("button", name="Line 1").tap()
    assert area.evaluate("a => a.value.slice(a.selectionStart, a.selectionEnd)").endswith("answer")
    area.fill(area.input_value().replace("2.16", "2.16)"))
    assert press(box).endswith(": right.")

    box = box_for(page, "closed_form")
    area = box.locator("textarea")
    area.fill("")
    page.keyboard.type("def closed_form(a, b, c, d):\nif a:\nb = 1\n")
    box.get_by_role("button", name="Unindent").tap()
    page.keyboard.type("return b")
    assert area.input_value().splitlines()[1:] == ["    if a:", "        b = 1", "    return b"]
    assert "Line 2: month_kwh = n ^ 2.0" in answer(page, "month_kwh", "n = 2\nmonth_kwh = n ^ 2.0")
    learner.assert_usable(page)


def test_a_questions_skeleton_goes_into_its_box_ready_to_fill_in(open_workbook):
    page = open_workbook("13-water-pumping")
    buttons = page.get_by_role("button", name="Copy the code above").all()
    assert len(buttons) == page.locator("article .highlight-python").count() > 1
    for button in buttons:
        box = button.locator("xpath=../..")
        blank = box.locator("textarea").input_value()
        button.click()
        filled = box.locator("textarea").input_value()
        assert len(filled.splitlines()) > len(blank.splitlines()) + 2
        compile(filled, "", "exec")  # so it is indented as its place needs
        for name in re.findall(r"^(?:def )?(\w+)", blank, re.M):
            assert filled.count(f"{name} = ...") <= 1 and name in filled
        box.get_by_role("button", name="Undo").click()
        expect(box.locator("textarea")).to_have_value(blank)


def test_tab_indents_while_typing_and_escape_gives_it_back(open_workbook):
    page = open_workbook()
    box = box_for(page, "capacity_factor")
    area = box.locator("textarea")
    area.focus()
    page.keyboard.type(f"{CAPACITY_FACTOR:.4f}")
    page.keyboard.press("Tab")
    assert area.input_value().startswith("    capacity_factor = 0.188")
    for key in ("Shift+Tab", "Shift+Enter", "Escape", "Tab"):
        page.keyboard.press(key)
    expect(box.get_by_role("button", name="Check")).to_be_focused()
    expect(box).to_contain_text(": right.")


def test_stop_ends_an_endless_loop_which_then_blocks_no_other_answer(open_workbook):
    page = open_workbook()
    assert answer(page, "capacity_factor", "0.1883").endswith(": right.")
    endless = "while True:\n    try:\n        print('again')\n    except:\n        pass"
    box = box_for(page, "month_kwh")
    box.locator("textarea").fill(endless)
    box.get_by_role("button", name="Check").click()
    box.get_by_role("button", name="Stop").click()
    expect(box).to_contain_text("Stopped.")
    said = answer(page, "hub_mean", "hub_mean = 6.195")
    assert "Left out, because it was stopped: the box for month_kwh" in said
    assert "hub_mean = 6.195 m/s: right" in said
    expect(box.locator("textarea")).to_have_value(endless)


def test_python_starts_with_no_slow_import_and_can_still_make_them(open_workbook):
    """Each of these would add to every learner's wait for the first answer."""
    code = """import sys
slow = {"asyncio", "importlib.metadata", "logging", "pandas", "scipy", "tempfile", "zipfile"}
zipped = [name for name, module in sys.modules.items() if ".zip" in repr(module)]
print("Loaded:", sorted(slow & set(sys.modules)), zipped)
import asyncio
print(asyncio.Queue(maxsize=3).maxsize, "places")"""
    said = answer(open_workbook(), "capacity_factor", code)
    assert "Loaded: [] []\n3 places" in said


def test_whole_numbers_do_not_overflow_at_32_bits(open_workbook):
    """Here the default integer has 32 bits. The expected values are Python's own big integers."""
    cases = {
        "(np.array([50000]) * 8760 * 10)[0]": 50000 * 8760 * 10,
        "np.sum(np.arange(2000) ** 3)": sum(n**3 for n in range(2000)),
        "np.full(3, 10**9).sum()": 3 * 10**9,
        "sum(np.full(3, 10**9))": 3 * 10**9,
        "np.cumsum([2 * 10**9, 2 * 10**9])[1]": 4 * 10**9,
        "np.prod([50000, 87600])": 50000 * 87600,
        "np.power(3000, 3)": 3000**3,
        "np.dot([50000], [87600])": 50000 * 87600,
        "np.array([50000]) @ np.array([87600])": 50000 * 87600,
        "(np.array([2]) * 3_000_000_000)[0]": 6 * 10**9,
        "len(np.repeat([1.5, 2.5], np.array([1, 2]) * 2))": 6,
        "np.array([4e9]).astype(int)[0]": 4 * 10**9,
        "np.array([4e9], dtype=int)[0]": 4 * 10**9,
        "np.bincount(np.array([1.5, 1.2]).astype(int))[1]": 2,
        "grown[0]": 50000 * 87600,
        "same[0]": 6,
    }
    code = "grown = np.array([50000]); grown *= 87600\nsmall = same = np.array([2]); small *= 3\n"
    page = open_workbook()
    said = answer(page, "month_kwh", code + "\n".join(f"print({case})" for case in cases))
    assert dict(zip(cases, map(int, said.split()[: len(cases)]), strict=True)) == cases
    for line in ("part[:1] *= 87600", "part[:] = part * 87600"):
        said = answer(page, "month_kwh", f"part = np.array([50000, 1])\n{line}")
        assert "OverflowError" in said and "decimal point" in said and "Line 2" in said


def test_work_outlives_a_closed_tab_and_two_tabs_and_can_be_reset_or_erased(open_workbook):
    first = open_workbook()
    second = open_workbook(page=first.context.new_page())
    assert answer(first, "capacity_factor", "0.1883").endswith(": right.")
    box_for(second, "month_kwh").locator("textarea").fill("month_kwh = 'never checked'")
    expect(box_for(first, "month_kwh").locator("textarea")).to_have_value(re.compile("never"))
    page = first.context.new_page()
    first.close(), second.close()

    open_workbook(page=page)
    box = box_for(page, "capacity_factor")
    expect(box).to_contain_text(": right.")
    expect(box_for(page, "month_kwh").locator("textarea")).to_have_value(re.compile("never"))
    count = page.locator(".bd-sidebar-primary .wl-progress")
    expect(count).to_have_text(re.compile(r"^1/"))
    box.get_by_role("button", name="Start again").click()
    expect(box.locator("textarea")).to_have_value(re.compile(r"= \.\.\."))
    expect(count).to_have_count(0)
    box.get_by_role("button", name="Undo").click()
    expect(box.locator("textarea")).to_have_value("capacity_factor = 0.1883")

    page.once("dialog", lambda dialog: dialog.accept())
    with page.expect_navigation():
        page.get_by_role("button", name="Erase all my work").click()
    expect(box.locator("textarea")).to_have_value(re.compile(r"= \.\.\."))
    expect(count).to_have_count(0)


def test_work_in_format_1_opens_whatever_has_become_of_its_boxes(open_workbook, tmp_path):
    """Never change these keys: they are what browsers hold."""
    stored = {
        "capacity_factor": "capacity_factor = 0.1883",
        "hub_mean": "hub_mean = 6.195",  # in an edition that gave each answer its own box
        "highland_kwh": "highland_kwh = 1",
        "~0badf00d": "my_notes = '<i>kept</i>'",  # a practice cell that has gone
    }
    page = open_workbook()
    for key, source in stored.items():
        entry = [f"windlab:1:work:{NAME}:{key}", json.dumps({"source": source})]
        page.evaluate("([key, value]) => localStorage.setItem(key, value)", entry)
    page.evaluate(f"localStorage.setItem('windlab:1:work:{NAME}:month_kwh', '{{damaged')")
    page.reload()
    expect(box_for(page, "hub_mean").locator("textarea")).to_have_value(
        "highland_kwh = 1\nhub_mean = 6.195"
    )
    expect(page.locator("#wl-tools")).to_contain_text(stored["~0badf00d"])
    text = download(page, tmp_path).read_text(encoding="utf-8")
    assert all(source in text for source in stored.values())
    nbformat.validate(json.loads(text))
    assert page.problems == []


@pytest.mark.parametrize(
    "fault",
    [
        "Storage.prototype.setItem = (key) => { if (key.includes('windlab')) throw Error('full') }",
        "Object.defineProperty(window, 'localStorage', { get() { throw Error('refused') } })",
    ],
)
def test_browser_that_cannot_save_says_so_and_offers_the_work(
    new_page, open_workbook, tmp_path, fault
):
    page = new_page()
    page.add_init_script(fault)
    open_workbook(page=page)
    expect(page.get_by_role("alert")).to_contain_text("cannot save your work")
    box_for(page, "month_kwh").locator("textarea").fill("month_kwh = 4242")
    assert "month_kwh = 4242" in download(page, tmp_path, "Download").read_text(encoding="utf-8")


def test_contents_show_questions_and_answers_that_are_done(new_page, live_site):
    page = new_page()
    page.goto((live_site / "book" / f"{NAME}.html").as_uri())
    questions = page.locator(".wl-question")
    question = questions.filter(has=page.get_by_label("Your answer")).first
    count = questions.count()
    for typed in ("-1", json.loads(question.get_attribute("data-key"))["answer"], "-1"):
        question.get_by_label("Your answer").fill(str(typed))
        question.get_by_role("button", name="Check").click()
    page.goto((live_site / "workbook" / "index.html").as_uri())
    expect(page.locator("article .wl-progress")).to_have_text([f"1/{count}"])
    expect(page.locator(".bd-sidebar-primary .wl-progress")).to_have_text([f"1/{count}"])
