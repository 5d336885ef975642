"""The built book, opened from a file with no server and no network."""

import json
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import windlab as wl
from tests.browser.learner import PHONE, SIDEWAYS, serious_findings, settle, unreached_by_tab
from windlab._course import ROOT
from windlab.publish import _pages
from windlab.publish._browser import _workbooks

PAGES = _pages.pages(_workbooks.with_workbooks(_pages.contents()))
CHAPTERS = [page for page in PAGES if re.match(r"book/\d\d-", page)]
VISIBLE_PROSE = """() => {
    const article = document.querySelector("article.bd-article").cloneNode(true);
    article.querySelectorAll("pre, code, script, style, mjx-container").forEach(e => e.remove());
    return article.textContent;
}"""
SHAPES = "e => [...e.querySelectorAll('[data-shape]')].map(p => p.getAttribute('d'))"


@pytest.fixture
def visit(new_page, site):
    def go(name, **options):
        page = new_page(**options)
        page.goto((site / f"{name}.html").as_uri())
        settle(page)
        expect(page.locator(".wl-explorer:not([data-ready])")).to_have_count(0)
        if name.startswith("workbook/") or name == "book/your-site":
            page.locator("article .wl-button:visible").first.wait_for()
        return page

    return go


@pytest.mark.parametrize("name", PAGES)
def test_page_is_clean_and_accessible(visit, name):
    page = visit(name, **PHONE)
    page.evaluate("document.querySelectorAll('article details').forEach(d => d.open = true)")
    assert not re.findall(r"\\[a-zA-Z(\[]+|\$|[_^]\{|\{[\w:]+\}`", page.evaluate(VISIBLE_PROSE))
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert page.evaluate(SIDEWAYS) <= 1
    assert serious_findings(page) == {}

    page.set_viewport_size({"width": 1366, "height": 768})
    page.emulate_media(color_scheme="light")
    expect(page.locator("html")).to_have_attribute("data-theme", "light")
    assert page.evaluate(SIDEWAYS) <= 1
    assert serious_findings(page) == {}
    count, unreached = unreached_by_tab(page)
    assert unreached == []
    assert count > 0 or name not in CHAPTERS
    assert page.problems == []


@pytest.mark.parametrize("name", CHAPTERS)
def test_every_slider_moves_and_every_question_can_be_answered(visit, name):
    page = visit(name)
    explorers = page.locator(".wl-explorer").all()
    assert len(explorers) >= 2
    for explorer in explorers:
        for slider in explorer.locator("input[type=range]").all():
            start, before = slider.input_value(), explorer.evaluate(SHAPES)
            seen = []
            for key in ("Home", "End"):
                slider.press(key)
                seen.append(explorer.evaluate(SHAPES))
            assert seen != [before, before], slider.get_attribute("id")
            slider.fill(start)
            assert explorer.evaluate(SHAPES) == before

    questions = page.locator(".wl-question").all()
    assert len(questions) >= 3
    for question in questions:
        key = json.loads(question.get_attribute("data-key"))
        if "replies" in key:
            question.locator("input").nth(key["right"]).press("Space")
        else:
            question.locator("input").fill(f"{key['answer']:.5g}")
        question.locator("button").press("Enter")
        assert question.get_attribute("data-verdict") == "right"
    assert page.problems == []


def test_read_out_equals_the_library(visit):
    explorer = visit("book/07-energy-conversion").locator("#explorer-the-machine-times-the-site")
    for label, key, text in [
        ("Mean wind speed", "ArrowRight", "5.5 m/s"),
        ("Cut-in speed", "Home", "2 m/s"),
        ("Rated speed", "ArrowLeft", "10 m/s"),
        ("Cut-out speed", "Home", "13 m/s"),
    ]:
        explorer.get_by_label(label, exact=True).press(key)
        expect(explorer.get_by_label(label, exact=True)).to_have_attribute("aria-valuetext", text)
    energy = wl.annual_energy_kwh(wl.Turbine.from_ratings(1000, 2, 10, 13), wl.Rayleigh(mean=5.5))
    assert explorer.locator("[data-readout='Yearly energy']").inner_text() == f"{energy:,.0f} kWh"


def test_question_tells_right_from_a_slip_from_wrong(visit):
    question = visit("book/07-energy-conversion").locator(".wl-question").first
    for typed, reply in [
        ("", "Type a number"),
        ("<b>12</b>", "Type a number"),
        ("99", "Not yet. Find the power in each half"),
        ("5,7", "Not yet. That is the power at the mean speed"),  # 238 W for 24 h
        ("12 000", "Not yet. That is in watt-hours"),
        ("12,0", "Right"),  # 1 kW for 12 h
    ]:
        assert not question.locator("details p").is_visible()
        question.get_by_label("Your answer").fill(typed)
        question.get_by_role("button", name="Check").click()
        assert question.get_by_role("status").inner_text().startswith(reply)
    assert question.locator("details p").is_visible()


def test_typed_numbers_are_read_as_people_write_them(visit):
    page = visit("book/index")
    for typed, values in {
        "0,593": [0.593],
        "1,250": [1.25, 1250],
        "1,250.5": [1250.5],
        "1.250,5": [1250.5],
        "1 250": [1250],
        "−3.5": [-3.5],
        "2e3": [2000],
        "12 kWh": [],
        "1,2,3": [],
    }.items():
        assert page.evaluate("text => windlab.readings(text)", typed) == values


def test_explorer_fills_the_screen(visit):
    page = visit("book/07-energy-conversion", viewport={"width": 1280, "height": 720})
    explorer = page.locator(".wl-explorer").last
    before = explorer.locator("svg").bounding_box()["width"]
    explorer.get_by_role("button", name="Full screen").click()
    page.wait_for_function("document.fullscreenElement !== null")
    assert explorer.locator("svg").bounding_box()["width"] > 1.4 * before


def test_phone_menu_opens_and_search_works(visit, site):
    page = visit("book/index", **PHONE)
    page.locator("button.primary-toggle:visible").first.click()
    page.locator("dialog[open]").get_by_role("link", name="7. Energy").first.click()
    expect(page).to_have_url(re.compile("07-energy-conversion"))
    page.goto((site / "search.html").as_uri() + "?q=capacity+factor")
    expect(page.locator("#search-results a[href*='book/07-energy']").first).to_be_visible()
    assert [problem for problem in page.problems if not problem.startswith("failed")] == []


@pytest.mark.parametrize("name", PAGES)
def test_page_is_light_and_its_links_lead_somewhere(site, name):
    path = site / f"{name}.html"
    assert path.stat().st_size < 1.5e6
    soup = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    links = [urlsplit(link["href"]) for link in soup.select("article a[href]")]
    targets = {(path.parent / unquote(link.path)).resolve() for link in links if not link.scheme}
    assert [target for target in targets if not target.exists()] == []
    ids = [element["id"] for element in soup.select("article [id]")]
    assert len(ids) == len(set(ids))
    if name in CHAPTERS:
        stem = Path(name).name
        (download,) = (target for target in targets if target.name == f"{stem}.ipynb")
        assert download.read_bytes() == (ROOT / "exercises" / f"{stem}.ipynb").read_bytes()
        assert {site / folder / f"{stem}.html" for folder in ("solutions", "workbook")} <= targets
