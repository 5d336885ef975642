"""The page "Your own site" gives what the commands give."""

import re
import tomllib

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tests.browser import learner
from tests.browser.learner import choose, download
from tests.grading.classroom import succeed

KMH = ["22,3", "21", "19,8", "18", "16,5", "15", "15,4", "16", "17,2", "19", "20,5", "22"]


@pytest.fixture
def page(new_page, live_site):
    page = new_page(**learner.PHONE)
    page.goto((live_site / "book" / "your-site.html").as_uri())
    learner.settle(page)
    return page


def words(path):
    soup = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    return soup.main.get_text(" ").split()


def report_parts(path):
    """A report's figures, and apart from them the lines of its lists."""
    main = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser").main
    lines = [item.extract().get_text() for item in main.select("li")]
    return main.get_text(" ").split(), lines


def make(page, label):
    form = page.locator("form", has=page.get_by_role("button", name=label, exact=True))
    form.get_by_role("button", name=label, exact=True).click()
    expect(form).not_to_have_attribute("aria-busy", "true", timeout=300_000)
    return form


def test_spreadsheet_that_raises_questions_gives_the_commands_report(page, tmp_path):
    times = pd.date_range("2023-04-03", periods=144, freq="10min")
    speeds = (14 * np.random.default_rng(3).weibull(2, times.size)).round(1)
    path = tmp_path / "Zoë's mast & co.xlsx"
    table = {"Time": times.strftime("%d/%m/%Y %H:%M"), "A7": speeds, "B2": 2 * speeds}
    pd.DataFrame(table).to_excel(path, index=False)

    expect(make(page, "Make the site report")).to_contain_text("Choose a wind file first")
    choose(page, "Choose a file", path)
    page.get_by_label("Height of that wind").fill("6,5")
    page.get_by_text("How to read the file").click()
    page.get_by_label("Unit of the speeds").fill("furlongs")
    expect(make(page, "Make the site report").locator(".wl-error")).to_contain_text("furlongs")
    page.get_by_label("Unit of the speeds").fill("km/h")
    form = make(page, "Make the site report")
    for _ in range(2):  # it asks for the column and for the order of the dates
        form.get_by_role("button", name=re.compile("^(A7|Day first)")).click()
        expect(form).not_to_have_attribute("aria-busy", "true")
    expect(form).to_contain_text("The report is ready.")
    expect(page.frame_locator("iframe").locator("h1")).to_contain_text("Zoë's mast & co")
    learner.assert_usable(page)

    options = "--column", "A7", "--unit", "km/h", "--height", "6.5", "--day-first"
    succeed("site", path, *options, "--report", tmp_path / "native.html")
    saved = download(page, tmp_path, "Save the site report")
    (figures, lines), (native_figures, native_lines) = map(
        report_parts, (saved, tmp_path / "native.html")
    )
    assert figures == native_figures
    advice = "elevation=1500 (--elevation 1500)"
    assert lines == [line.replace(advice, "1500 in “Elevation (m)”") for line in native_lines]
    expect(page.frame_locator("iframe").locator(".warnings")).to_contain_text(
        re.compile("sea level.*1500 in “Elevation")
    )


def test_twelve_means_give_a_study_whose_file_the_command_runs(page, tmp_path):
    page.get_by_label("What you have").select_option("means")
    page.get_by_label("Jan").first.evaluate(
        """(input, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", text);
            input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        "\t".join(KMH),
    )
    page.get_by_label("Unit of these speeds").select_option("km/h")
    name = 'Kibo "north" \\ <i>well</i>'
    for label, text in {
        "Height of that wind": "10",
        "Elevation": "1,250",
        "Name of the project": name,
        "Water each day": "12",
        "Lift": "30",
        "Rate of interest": "7",
    }.items():
        page.get_by_label(label).fill(text)
    for box in page.locator("#wl-study .wl-months input").all():
        box.fill("5.5")
    page.reload()  # the form is remembered
    form = make(page, "Make the study")
    form.get_by_role("button", name="1250", exact=True).click()
    expect(form).to_contain_text("“Latitude (degrees)” is missing")
    form.get_by_role("button", name="Go to it").click()
    page.keyboard.type("-3.4")
    expect(make(page, "Make the study")).to_contain_text("The study is ready.")
    expect(page.frame_locator("iframe").locator("h1")).to_contain_text(name)

    path = download(page, tmp_path, "Save the study's file")
    tables = tomllib.loads(path.read_text(encoding="utf-8"))
    means = [float(text.replace(",", ".")) / 3.6 for text in KMH]
    assert tables["site"]["wind_means_m_s"] == pytest.approx(means, abs=1e-3)
    assert (tables["name"], tables["money"]) == (name, {"interest_rate": 0.07})
    succeed("study", path, "--report", tmp_path / "native.html")
    assert words(download(page, tmp_path, "Save the study")) == words(tmp_path / "native.html")

    page.get_by_label("Lift").fill("31")
    expect(form).to_contain_text("You have changed something")
    page.get_by_text("Prices, sizes and all else").click()
    area = page.get_by_label("The study's file")
    area.fill(area.input_value() + "[prices]\npanel_per_kw = 800\n")
    expect(make(page, "Run this file").locator(".wl-error")).to_contain_text(
        re.compile("panel_per_kw")
    )
    learner.assert_usable(page)

    # The form's new lift and the file's new price are used together.
    area.fill(area.input_value().replace("panel_per_kw = 800", "panels_per_kw = 800  # Moshi"))
    expect(make(page, "Make the study")).to_contain_text("The study is ready.")
    both = download(page, tmp_path, "Save the study's file").read_text(encoding="utf-8")
    assert "static_head_m = 31\n" in both and "panels_per_kw = 800  # Moshi\n" in both

    # An opened file fills the form, so the form never shows another project.
    path.write_text(both.replace("m3 = 12", "m3 = 1.125").replace("0.07", "0.005"), "utf-16")
    page.once("dialog", lambda dialog: dialog.accept())
    choose(page, "Open a study's file", path)
    expect(form).to_contain_text("my-study.toml is open")
    expect(page.get_by_label("Water each day")).to_have_value("1.1250")
    expect(page.get_by_label("Rate of interest")).to_have_value("0.5 %")
    expect(page.get_by_label("Unit of these speeds")).to_have_value("m/s")
    expect(page.get_by_label("Jan").first).to_have_value("6.1940")  # 22.3 km/h
