"""The forms of "Your own site", with a stand-in for Python that shows what it was asked."""

import sys
import unicodedata

import pytest
from playwright.sync_api import expect

from tests.browser import learner
from windlab.records._account import ask, option

STAND_IN = """() => {
    Object.assign(window, { asked: [], gate: null });
    windlabWeb.python.addFile = async () => {};
    windlabWeb.python.ask = async (action, details) => {
        asked.push(details);
        if (action === window.slow) await new Promise((resolve) => (gate = resolve));
        if (window.refusal) throw new Error(refusal);
        if (action === "study") return "<h1>Study</h1>";
        if (action === "site_report") return window.question ?? { html: "<h1>Report</h1>" };
        const { text, form } = details;
        return { text, form, to_show: [], only_in_file: [], notes: [] };
    };
}"""
# Changes each control in turn, after a run and during one. Gives those that left "ready" showing.
CHANGE_EACH = """async ([form, controls, slow]) => {
    const pause = () => new Promise((resolve) => setTimeout(resolve));
    const isReady = () => form.innerText.includes("is ready");
    const put = (control, value) => {
        control.value = value;
        control.dispatchEvent(new Event("input", { bubbles: true }));
    };
    const missed = [];
    window.slow = slow;
    for (const control of document.querySelectorAll(controls)) {
        const old = control.value;
        const other = [...control.options ?? []].find((each) => each.value !== old)?.value ?? "7";
        gate = null;
        form.requestSubmit();
        while (!gate && form.ariaBusy) await pause();
        if (!gate) throw Error(`The run ended before it reached Python: ${form.innerText}`);
        put(control, other);
        gate();
        while (form.ariaBusy) await pause();
        const seen = [isReady()];
        put(control, old);
        seen.push(isReady());
        put(control, other);
        seen.push(isReady());
        put(control, old);
        if (String(seen) !== "false,true,false") missed.push(control.parentElement.textContent);
    }
    return [document.querySelectorAll(controls).length, missed];
}"""
CONTROLS = ":is(input[type=text], select, textarea)"


@pytest.fixture
def page(new_page, site):
    page = new_page(**learner.PHONE)
    page.goto((site / "book" / "your-site.html").as_uri())
    learner.settle(page)
    page.get_by_label("Water each day").fill("12")
    page.evaluate(STAND_IN)
    choose(page, "Choose a file", "a.csv")
    yield page
    assert page.problems == []


def choose(page, label, name):
    picker = page.locator(f'span:has(> button:text-is("{label}")) > input')
    picker.set_input_files({"name": name, "mimeType": "text/plain", "buffer": b"seed = 2"})


def press(page, label):
    page.get_by_role("button", name=label, exact=True).dispatch_event("click")
    expect(page.locator("form[aria-busy]")).to_have_count(0)


def test_no_result_stands_beside_inputs_that_did_not_make_it(page):
    report, study = page.locator(".wl-form").all()
    for form, controls, slow, least in [
        (report, f"[data-wl-page] {CONTROLS}", "site_report", 24),
        (study, f".wl-form {CONTROLS}:not([data-wl-page] form > details *)", "study", 45),
    ]:
        count, missed = page.evaluate(CHANGE_EACH, [form.element_handle(), controls, slow])
        assert count >= least and missed == []

    page.evaluate("slow = null")
    page.on("dialog", lambda dialog: dialog.accept())
    ready = study.get_by_text("The study is ready.")
    for label in "Choose a file", "Add a data file", "Open a study's file":
        press(page, "Make the study")
        expect(ready).to_be_visible()
        choose(page, label, "a.csv" if label == "Choose a file" else "other")
        expect(ready).to_be_hidden()

    page.evaluate("question = { question: 'Which?', option: 'unit', choices: ['mph', 'knots'] }")
    press(page, "Make the study")
    press(page, "Make the site report")
    press(page, "mph")  # a reply in one form changes the other's inputs
    expect(study.get_by_role("button", name="Save the study", exact=True)).to_be_disabled()
    choose(page, "Choose a file", "b.csv")  # and a question goes with the file that raised it
    expect(report.get_by_text("Which?")).to_be_hidden()


def test_a_doubtful_number_is_asked_about_once_and_one_tap_says_either(page):
    for label, typed, key, meanings in [
        ("Elevation", "3.800", "site.elevation_m", {"3.8": 3.8, "3800": 3800}),
        ("Price of a litre", "1.459", "money.fuel_per_litre", {"1.459": 1.459, "1459": 1459}),
        ("Your money for", "٤,١٠٠", "money.per_dollar", {"4100": 4100}),
        ("Your money for", "0,008", "money.per_dollar", {"0.008 dollars for one of mine": 125}),
        ("Rate of interest", "0,08", "money.interest_rate", {"8 %": 0.08, "0.08 %": 0.0008}),
        ("Water each day", "800", "water.daily_m3", {"800 litres": 0.8, "800 m³": 800}),
        ("The most that", "50", "water.well_yield_m3_per_hour", {"50 litres a minute": 3}),
        ("Electricity each", "365", "electricity.daily_kwh", {"365 kWh a month": 12}),
        ("All that may run", "1125", "electricity.peak_kw", {"1125 W": 1.125}),
        ("Latitude", "-17.512", "site.latitude_deg", {"": -17.512}),  # the range settles it
    ]:
        for reply, meant in meanings.items():
            page.get_by_label(label).fill(typed)
            page.evaluate("asked = []")
            press(page, "Make the study")
            if reply:
                assert page.evaluate("asked") == []
                press(page, reply)
            assert page.evaluate("asked[0].form")[key] == meant


def test_every_script_has_its_digits_and_no_habit_of_writing_is_misread(page):
    digits = [chr(n) for n in range(sys.maxunicode) if chr(n).isdecimal()]
    cases = {digit: [unicodedata.decimal(digit)] for digit in digits}
    cases |= {"\u200f١٢٫٥": [12.5], "۳٬۸۰۰": [3800], "٣٫٨٠٠": [3.8], "१,००,०००": [100_000]}
    cases |= {"12 5": [], "12'5": [], "10²": [], "1.2.3": [], "0.125": [0.125], " - 3 ": [-3]}
    for value in 1234.5, 12345678.25, -1000.125:
        for group, point in ",.", ".,", " ,", "\u202f,", "'.", "٬٫":
            cases[f"{value:,}".translate({ord(","): group, ord("."): point})] = [value]
    for value in 1000, 3800, 999_999:
        cases |= {f"{value:,}".replace(",", mark): [value / 1000, value] for mark in ",."}
    found = page.evaluate("texts => texts.map(text => windlab.readings(text))", list(cases))
    assert dict(zip(cases, found, strict=True)) == cases


def test_another_file_keeps_the_place_and_advice_names_the_forms_fields(page):
    page.get_by_label("Elevation").fill("3800")
    page.get_by_text("How to read the file").click()
    page.get_by_label("Unit of the speeds").fill("mph")
    choose(page, "Choose a file", "b.csv")
    form = page.locator(".wl-form").first
    expect(form).to_contain_text("suits this file. Elevation (m): 3800.")
    expect(form).to_contain_text("last file. Unit of the speeds: mph.")
    press(page, "Make the site report")
    assert page.evaluate("asked[0].options") == {"elevation": 3800}

    for advice, shown in {
        option("unit", "km/h"): "“km/h” in “Unit of the speeds”",
        option("column", "Vel (m/s) $1"): "“Vel (m/s) $1” in “Column of the speeds”",
        option("utc_offset_hours", -5): "-5 in “Local time less UTC (hours)”",
        option("day_first", False): "“Month first: 03/04 is 4 March” in “Order of the dates”",
        str(ask("sheet", "Which?", "abc")): "Give “Sheet of a spreadsheet”, one of 'a', 'b', 'c'.",
        "Give it with --hub-height.": "Give it in “Height of the hub (m)”.",
        "a.csv: height must be above 0.": "a.csv: “Height of that wind (m)” must be above 0.",
    }.items():
        page.evaluate("text => { refusal = text }", advice)
        press(page, "Make the site report")
        assert form.locator(".wl-error").inner_text().endswith(shown)
