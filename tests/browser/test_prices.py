"""Typing into a price sheet, in a real browser with no Python behind it."""

import nbformat
import pytest
from playwright.sync_api import expect

import windlab as wl
from tools import live_lab
from windlab import visual as vis
from windlab.publish._learner._plain import lab_notebook
from windlab.visual import _page
from windlab.visual._prices import sheet_html


def model(machine, fuel, rate, years):
    capital = wl.economics.annual_cost(machine, rate / 100, years)
    costs = {
        "A year": {"Wind": {"Capital": capital}, "Diesel": {"Capital": capital / 4, "Fuel": fuel}},
        "To buy": {"Wind": {"Capital": machine}},
    }
    return costs, {"Term": f"{years} years </script>"}


@pytest.fixture
def page(new_page, tmp_path):
    sheet = sheet_html(
        model,
        {"machine": ("Machine", 100_000), "fuel": ("Fuel", 0.05)},
        {
            "rate": vis.Slider("Interest", [0, 10, 12], 12, "%"),
            "years": vis.Slider("Life", [5, 10], 10, "years"),
        },
        currency="dollars",
        title="Test",
        caption="Two sheets on one page must not disturb each other.",
    )
    path = tmp_path / "sheet.html"
    path.write_text(
        f'<!doctype html><meta charset="utf-8">{sheet}<div id="other">{sheet}</div>'
        f"<script>{_page.asset('windlab.js')}</script>",
        encoding="utf-8",
    )
    page = new_page(viewport={"width": 390, "height": 800})
    page.goto(path.as_uri())
    yield page
    assert page.problems == []


def texts(page, selector):
    return page.locator(".wl-prices").first.locator(selector).all_inner_texts()


def type_in(page, label, text):
    page.get_by_label(label).first.fill(text)


def test_first_results_are_the_manuals_and_the_script_agrees_with_them(page):
    before = texts(page, ".wl-total, .wl-part, .wl-note")
    assert before[0] == "17,698"  # Bush (1984), Altamont: 100,000 × 0.177
    type_in(page, "Machine", "100000")
    assert texts(page, ".wl-total, .wl-part, .wl-note") == before


def test_results_and_bars_follow_prices_and_choices(page):
    type_in(page, "Machine", "2200")
    type_in(page, "Fuel", "1015,5")
    page.get_by_label("Interest").first.select_option("10 %")
    page.get_by_label("Life").first.select_option("5 years")
    # Bush (1984), the Dempster: 2,200 × 0.2638 = 580.4. The diesel comes to twice that.
    assert texts(page, ".wl-total") == ["580", "1,161", "2,200"]
    assert texts(page, ".wl-note") == ["5 years </script>"]
    widths = [piece.bounding_box()["width"] for piece in page.locator(".wl-bar i").all()[:4]]
    assert [w / widths[3] for w in widths[:3]] == pytest.approx([0.5, 0.125, 0.875], abs=0.005)
    assert page.locator("#other .wl-total").first.inner_text() == "17,698"


@pytest.mark.parametrize(
    ("typed", "shown", "message"),
    [
        ("1,5", "1.50", ""),
        ("12 500", "12,500", ""),
        ("1.250.000,00", "1,250,000", ""),
        ("0", "0", ""),
        ("1,250", "1,250", "Read as 1250. If you mean 1.25, add a 0 at the end."),
        ("1,2500", "1.25", ""),
        ("10.000", "10.00", "Read as 10. If you mean 10000, leave out the point."),
        ("١٠.٠٠٠", "10.00", "Read as 10. If you mean 10000, leave out the point."),
        ("١٠٬٠٠٠", "10,000", ""),
        ("12 5", "–", "Type only a number, such as 1500 or 1.5 or 1,5."),
        ("", "–", "Type only a number, such as 1500 or 1.5 or 1,5."),
        ("900 pesos", "–", "Type only a number, such as 1500 or 1.5 or 1,5."),
        ("5%", "–", "Type only a number, such as 1500 or 1.5 or 1,5."),
        ("1e999", "–", "Type only a number, such as 1500 or 1.5 or 1,5."),
        ("-3", "–", "A price cannot be below zero."),
    ],
)
def test_prices_as_people_type_them(page, typed, shown, message):
    type_in(page, "Machine", typed)
    assert texts(page, ".wl-total")[2] == shown
    assert texts(page, ".wl-reading")[0] == message


def test_a_bad_price_blanks_only_what_depends_on_it(page):
    type_in(page, "Fuel", "?")
    assert texts(page, ".wl-total") == ["17,698", "–", "100,000"]


def test_the_currency_stays_text_and_fits_a_phone(page):
    name = "<img src=x>₹" + "rupees" * 20
    type_in(page, "Currency", name)
    assert texts(page, ".wl-money") == [name, name]
    assert page.locator("img").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_chapters_sheet_works_in_jupyterlab(new_page, tmp_path):
    with live_lab.serve(tmp_path) as address:
        nbformat.write(lab_notebook("book/15-economics", []), tmp_path / "course" / "sheet.ipynb")
        page = new_page(viewport={"width": 1400, "height": 1000})
        page.goto(address)
        live_lab.run_notebook(page, "sheet.ipynb")
        page.locator(".jp-Notebook .jp-Cell").last.scroll_into_view_if_needed()
        sheet = page.locator(".wl-prices")
        sheet.get_by_label("Real interest").select_option("0 %")
        upkeep = sheet.get_by_label("Wind upkeep")
        upkeep.clear()
        upkeep.press_sequentially("775,0")
        # 24,500 dollars over 20 years with no interest, and the upkeep
        expect(sheet.locator(".wl-total").nth(2)).to_have_text("2,000")
