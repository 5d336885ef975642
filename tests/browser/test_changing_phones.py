"""A downloaded workbook becomes the chapter's own work on another device."""

import json

from playwright.sync_api import expect

from tests.browser import learner
from tests.browser.learner import PHONE, box_for, choose
from tests.grading import classroom
from windlab._course import ROOT, masters
from windlab.publish._browser._inside._layout import lay_out

NAME = "07-energy-conversion"
# Moves each opened notebook to an empty workbook, and gives what that then holds.
MOVE = """async (cases) => {
    const { store, keeping, Answers } = windlabWeb;
    await windlabWeb.include("bring-in.js");
    return cases.map(([stock, opened]) => {
        localStorage.clear();
        store.set("copy:c", opened);
        history.replaceState(null, "", "?copy=c");
        const [answers, place] = [new Answers(stock, stock.name), document.createElement("p")];
        const before = keeping.count(answers).given;
        windlabWeb.bringIn(place, { answers, refresh() {}, checkAll() {} });
        const sources = answers.notebook().cells.map((cell) => cell.source);
        return { before, ...keeping.count(answers), sources, isKept: !!store.get("copy:c") };
    });
}"""


def exercise(name):
    return classroom.load(ROOT / "exercises" / f"{name}.ipynb")


def test_answers_move_without_replacing_any_unasked(new_page, live_site, tmp_path):
    page = new_page(**PHONE)
    page.goto((live_site / "workbook" / f"{NAME}.html").as_uri())
    own = box_for(page, "capacity_factor").locator("textarea")
    own.fill("0.5")
    right = "capacity_factor = 610_000 / (90 * 24) / 1500"
    notebook = classroom.edited(exercise(NAME), {r"capacity_factor = \.\.\..*": right})
    page.get_by_role("link", name="Open a notebook").last.click()
    choose(page, "Choose a notebook", classroom.save(notebook, tmp_path / "mine.ipynb"))
    with page.expect_request(lambda request: "?copy=" in request.url) as move:
        page.get_by_role("button", name="Move my answers to the chapter").click()
    said = page.locator("[data-wl-page=workbook]")
    expect(said).to_contain_text("different work for: capacity_factor.")
    page.get_by_role("button", name="Keep these, and move the rest").click()
    expect(said).to_contain_text("The rest stays in")
    expect(own).to_have_value("0.5")
    page.goto(move.value.url)
    page.get_by_role("button", name="Replace them").click()
    expect(own).to_have_value(right)
    expect(page.locator(".bd-sidebar-primary a.current .wl-progress")).to_contain_text("1/")
    assert learner.serious_findings(page) == {}


def test_every_workbook_moves_whole_or_not_at_all(new_page, live_site):
    page = new_page()
    page.goto((live_site / "workbook" / f"{NAME}.html").as_uri())
    box_for(page, "capacity_factor").wait_for()

    def move(*pairs):
        cases = json.dumps([[lay_out(exercise(name)), lay_out(x)] for name, x in pairs])
        return page.evaluate(f"(text) => ({MOVE})(JSON.parse(text))", cases)

    worked = {name: exercise(name) for name in masters()}
    for name, notebook in worked.items():
        for number, source in learner.solutions(name).items():
            notebook["cells"][number]["source"] = source
    for (name, notebook), moved in zip(worked.items(), move(*worked.items()), strict=True):
        assert (moved["before"], moved["given"], moved["isKept"]) == (0, moved["total"], False), (
            name
        )
        assert moved["sources"] == [cell["source"] for cell in notebook["cells"]]

    other_values = classroom.edited(worked[NAME], {"metered_kwh = 610": "metered_kwh = 611"})
    own_cell = classroom.with_cell(worked[NAME], "hours = 2160", after="metered_kwh = 610")
    # An earlier edition had these two answers in one box.
    upkeep, note = "18-installing-and-upkeep", 'note = """\nGrease it.\n"""'
    joined = classroom.without(exercise(upkeep), "note = ...")
    joined = classroom.edited(joined, {r"repair_month = \.\.\..*": f"repair_month = 3\n{note}"})
    refused, carried, split = move((NAME, other_values), (NAME, own_cell), (upkeep, joined))
    assert (refused["given"], refused["isKept"]) == (0, True)
    assert any(
        x.startswith("hours = 2160\n") and "capacity_factor" in x for x in carried["sources"]
    )
    assert {"repair_month = 3", note} <= set(split["sources"])
