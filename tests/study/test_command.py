"""``windlab study``: its file, its mistakes, its JSON and its report."""

import json
import re
import subprocess
import sys

import pytest
from bs4 import BeautifulSoup

from windlab import study
from windlab._course import ROOT
from windlab._reports._study import page
from windlab.cli import main
from windlab.study import _weather
from windlab.study._keys import KEYS, TABLES
from windlab.study._project import load

EXAMPLE = study.example()


def test_a_new_study_runs_as_it_is(tmp_path, capsys, example_study):
    file, report = tmp_path / "mi estudio.toml", tmp_path / "out" / "report.html"
    assert main(["study", "--new", str(file)]) == 0
    capsys.readouterr()
    assert main(["study", str(file), "--json", "--report", str(report)]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result == example_study.to_dict() and result["format"] == 1
    assert list(result["jobs"]) == ["water", "electricity"]
    for job in result["jobs"].values():
        assert list(job["options"]) == ["wind", "solar", "diesel", "hybrid"]
        assert job["cheapest"] == "solar" == job["options"]["hybrid"]["same_as"]
        for option in job["options"].values():
            promised = {
                "feasible",
                "first_cost",
                "yearly_cost",
                "unmet_fraction",
                "chance_cheapest",
            }
            assert promised <= option.keys()
    assert "synthetic" in report.read_text(encoding="utf-8")


def test_nothing_is_written_over(tmp_path, capsys):
    file = tmp_path / "mine.html"
    file.write_text("my work", encoding="utf-8")
    assert (
        main(["study", "--new", str(file)])
        == main(["study", str(file), "--report", str(file)])
        == 1
    )
    assert file.read_text(encoding="utf-8") == "my work"


def test_every_commented_key_of_the_example_is_real():
    text = re.sub(r"^# (?=\w+ = )", "", EXAMPLE, flags=re.M)
    assert len(load(text, None).given) > len(load(EXAMPLE, None).given) + 15


def test_the_manual_lists_every_key():
    manual = (ROOT / "docs" / "study.md").read_text(encoding="utf-8")
    assert [key for keys in TABLES.values() for key in keys if f"`{key}`" not in manual] == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_saved_by_notepad_opens(tmp_path, encoding):
    text = EXAMPLE.replace("A village on a warm coast", "Peña del Águila")
    (tmp_path / "a.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert load(tmp_path / "a.toml", None).given == load(text, None).given


def test_a_unit_that_the_means_do_not_take_gets_a_warning():
    project = load(EXAMPLE.replace("[site]\n", '[site]\nwind_unit = "km/h"\n'), None)
    _weather.weather_for(project, None)
    assert "taken as m/s" in project.warnings[0]


@pytest.mark.parametrize(("name", "encoding"), [("Колодец", "cp1251"), ("表", "cp932")])
def test_a_code_page_that_is_guessed_is_named(tmp_path, name, encoding):
    text = EXAMPLE.replace("A village on a warm coast", name)
    (tmp_path / "a.toml").write_bytes(text.encode(encoding))
    try:
        said = " ".join(load(tmp_path / "a.toml", None).warnings)
    except ValueError as error:  # the second byte of this letter is a backslash
        said = str(error)
    assert "not in UTF-8" in said


def test_an_example_copied_with_its_fence():
    assert load(f"```toml\n{EXAMPLE}```\n", None).given == load(EXAMPLE, None).given


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("daily_m3 = 20", "dayly_m3 = 20", "water.dayly_m3 .* did you mean daily_m3"),
        ("daily_m3 = 20", "", "water.daily_m3 is missing"),
        ("daily_m3 = 20", "daily_m3 = 20000", "water.daily_m3 .* litres"),
        ("daily_m3 = 20", "daily_m3 = 0", "water.daily_m3 is zero"),
        ("daily_m3 = 20", "daily_m3 = -2", "water.daily_m3"),
        ("daily_m3 = 20", "daily_m3 = nan", "water.daily_m3"),
        ("daily_m3 = 20", "daily_m3 = true", "water.daily_m3 must be a number"),
        ("daily_m3 = 20", 'daily_m3 = "20"', "water.daily_m3 .* no quotation marks"),
        ("daily_m3 = 20", "daily_m3 = 20 m3", r"Line \d+ \(daily_m3 .* no unit"),
        ("daily_m3 = 20", "daily_m3 = 20\ndaily_m3 = 5", r"\(daily_m3 = 5.* repeats"),
        ("daily_m3 = 20", "daily_m3 = 20\ndaily_kwh = 5", r"daily_kwh goes under \[electricity\]"),
        ("daily_m3 = 20", "daily_m3 = 20\npipe_bore_mm = 0.05", "pipe_bore_mm .* millimetres"),
        ("daily_m3 = 20", "daily_m3 = 900\npipe_bore_mm = 12", "pipe_bore_mm .* narrow"),
        ("daily_m3 = 20", "daily_m3 = 20\npipe_length_m = 5", "water.pipe_length_m"),
        ("daily_m3 = 20", "daily_m3 = 20\nunmet_fraction = 1", "water.unmet_fraction .* fraction"),
        ("daily_kwh = 4", "daily_kwh = 400\npeak_kw = 1", "electricity.peak_kw"),
        ("\n[water]", "\n[Watre]", r"did you mean \[water\]"),
        ("rate = 0.06", "rate = 6", "money.interest_rate .* 0.06 for 6 %"),
        ("rate = 0.06", "rate = 6%", "interest_rate .* 0.06 for 6 %"),
        ("rate = 0.06", "rate = 0,06", "interest_rate .* 0.5"),
        ("litre = 1.5", "litre = 1500", "money.fuel_per_litre .* money.per_dollar"),
        ("litre = 1.5", 'litre = 95\ncurrency = "rupees"', "money.per_dollar is missing"),
        ("[4.3, 4.8, ", "[4.8, ", "site.wind_means_m_s must have twelve values.* 11"),
        ("4.8, 4.4]", "4.8, 4.4", r"\(wind_means_m_s .* close the list"),
        ("wind_means_m_s =", "# ", "site.wind_file or site.wind_means_m_s"),
        ("wind_means_m_s =", 'wind_file = "no.csv"\n# ', "site.wind_file .* no such file"),
        ("wind_means_m_s =", 'wind_file = "C:\\Users\\a.csv"\n# ', "wind_file .* backslash"),
        ("wind_means_m_s =", 'wind_file = "data\\new.csv"\n# ', "wind_file .* backslash"),
        ("wind_means_m_s =", "wind_file = “a.csv”\n# ", "wind_file .* straight"),
        ('# wind_file = "station', 'wind_file = "station', "not both"),
        ("wind_height_m = 10", "", "site.wind_height_m is missing"),
        ("elevation_m = 2", "", "site.elevation_m is missing"),
        ("latitude_deg = 25.8", "", "site.latitude_deg is missing"),
        ("latitude_deg = 25.8", "latitude_deg = -45", "sunshine_kwh_m2_day .*latitude_deg"),
        ("sunshine_kwh_m2_day =", "# ", "site.sunshine_kwh_m2_day is missing"),
        ("[3.5, 4.4", "[12.6, 4.4", "site.sunshine_kwh_m2_day .* not MJ"),
        ("[sizes]", "[sizes]\npump_tower_m = 4", "sizes.pump_tower_m is too low"),
        ("[sizes]", '[turbine]\nmodel = "other"', "turbine.model must be one of"),
        ('"A village on a warm coast"', '""', "name is empty"),
        ("format = 1", "format = 2\nnovelty = 1", "format is 2.* upgrade"),
    ],
)
def test_a_mistake_gets_one_line_with_the_keys_name(tmp_path, capsys, old, new, words):
    assert old in EXAMPLE
    (tmp_path / "a.toml").write_text(EXAMPLE.replace(old, new, 1), encoding="utf-8")
    assert main(["study", str(tmp_path / "a.toml")]) == 1
    out, error = capsys.readouterr()
    assert not out and error.count("\n") == 1 and re.search(words, error)


@pytest.mark.parametrize("name", KEYS)
def test_every_key_refuses_a_value_of_the_wrong_kind(project, name):
    table, _, key = name.rpartition(".")
    for value in ({"a": 1}, [], float("inf")):
        with pytest.raises(ValueError, match=name):
            load(project(**{table: {key: value}}) if table else project() | {key: value}, None)


def test_the_readers_advice_names_the_studys_key(tmp_path, project):
    rows = (f"0{day}/0{month}/2020 12:00,{day}.5" for month in (1, 2) for day in (1, 2))
    (tmp_path / "w.csv").write_text("\n".join(["time,speed (m/s)", *rows]), encoding="utf-8")
    tables = project(site={"wind_means_m_s": None, "wind_file": "w.csv"})
    with pytest.raises(ValueError, match="site.wind_file: .*site.day_first = true") as caught:
        study.run(tables, folder=tmp_path)
    assert "--" not in str(caught.value)


def test_a_power_curve_of_your_own_is_used_at_its_own_size(tmp_path, project):
    curve = "speed (m/s),power (W)\n2,0\n5,200\n10,1500\n20,1500\n"
    (tmp_path / "curve.csv").write_text(curve, encoding="utf-8")
    turbine = {"curve_file": "curve.csv", "diameter_m": 3.2, "cut_out_m_s": 20}
    tables = project(water=None, turbine=turbine, sizes={"turbine_rotor_m": None})
    sizes = study.run(tables, folder=tmp_path).jobs["electricity"].options["wind"].sizes
    assert (sizes["rotor_m"], sizes["turbine_kw"]) == (3.2, 1.5)


def test_progress_rises_to_one(project):
    shares = []
    study.run(project(water=None), progress=lambda share, words: shares.append(share))
    assert shares == sorted(set(shares)) and (shares[0], shares[-1]) == (0, 1)


def test_the_report_is_whole_and_users_text_stays_text(project):
    name, currency = '<script>alert("x")</script> $\\frac{$ {0}', "</td><b>₹ $_$"
    money = {"currency": currency, "per_dollar": 1, "budget": 9000}
    found = study.run(project(name=name, money=money, electricity=None))
    soup = BeautifulSoup(page(found), "html.parser")
    assert soup.h1.text == soup.title.text == name and not soup.select("script, b, link, img")
    first = soup.select_one(".committee").text.replace("\xa0", " ")
    best = found.jobs["water"].options["solar"]
    for words in (best.summary, currency, "How sure", best.conditions[0], "budget", "of 2026"):
        assert words in first
    assert len(soup.select("svg")) == 2 + 3  # costs, tornado, and each option's months
    origins = {
        row.th.text: row.select("td")[-1].text
        for row in soup.select(".inputs tbody > tr:first-child")
    }
    assert (origins["static_head_m"], origins["pipe_length_m"]) == ("given", "assumed")
    assert "battery_per_kwh" not in origins


def test_a_study_and_its_report_need_only_numpy_and_matplotlib():
    code = (
        "import sys, windlab as wl; from windlab._reports._study import page;"
        "page(wl.study.run(wl.study.example()));"
        "print(*{'scipy', 'pandas', 'tqdm', 'IPython'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b""
