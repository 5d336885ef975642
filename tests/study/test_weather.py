"""From records and monthly means to whole years of hours."""

from dataclasses import replace

import numpy as np
import pytest

import windlab as wl
from benchmarks import synthetic_year
from windlab import study
from windlab.study import _synthetic
from windlab.study._project import load
from windlab.study._weather import weather_for

MIAMI = wl.data.wind_record("miami")
PLACE = {
    "latitude_deg": 25.8,
    "elevation_m": 2,
    "sunshine_kwh_m2_day": [3.5, 4.4, 5.2, 6.2, 6, 5.8, 6, 5.7, 4.9, 4.4, 3.6, 3.4],
}


def weather(record=None, folder=None, **site):
    project = load({"site": site, "electricity": {"daily_kwh": 4}}, folder)
    return weather_for(project, record), project


def hours_from(start, speeds):
    return wl.WindRecord(speeds, time=np.datetime64(start, "h") + np.arange(len(speeds)), height=10)


def write(path, record):
    rows = (f"{time},{speed:.3f}" for time, speed in zip(record.time, record.speed, strict=True))
    path.write_text("\n".join(["time,wind speed (m/s)", *rows]), encoding="utf-8")


def test_rows_that_share_a_date_all_count():
    dated = replace(MIAMI, time=MIAMI.time.astype("datetime64[D]"))
    found, _ = weather(dated)
    for month in range(12):
        expected = MIAMI.speed[MIAMI.month == month + 1].mean()
        assert found.speed[found.month == month].mean() == pytest.approx(expected)


@pytest.mark.parametrize("name", wl.data.WIND_RECORDS)
def test_a_bundled_year_is_used_as_it_is_with_its_own_sunshine(name):
    record = wl.data.wind_record(name)
    found, _ = weather(record)
    assert not found.synthetic_wind and not found.synthetic_sun
    assert np.array_equal(found.speed, record.speed)
    assert np.array_equal(found.irradiance, record.irradiance)
    assert found.air_density == pytest.approx(record.air_density)
    place = record.latitude_deg, record.longitude_deg, record.utc_offset_hours
    true = wl.solar.position(_synthetic.MIDDLES, *place)
    assert np.abs(found.sun.zenith_deg - true.zenith_deg).max() < 3


def test_synthetic_year_keeps_each_mean_and_is_seeded_and_labelled():
    means = [3, 4, 5, 9, 7, 6, 2, 1, 4, 5, 6, 8]
    site = {"wind_means_m_s": means, "wind_height_m": 10, **PLACE}
    (first, project), (second, _) = weather(**site), weather(**site)
    assert first.by_month(first.speed) / 24 == pytest.approx(means)
    assert first.by_month(first.irradiance) / 1000 == pytest.approx(PLACE["sunshine_kwh_m2_day"])
    assert np.array_equal(first.speed, second.speed)
    assert first.synthetic_wind and "synthetic" in first.notes[0]
    assert project["spreads.synthetic_calms"] == _synthetic.CALMS_ERROR
    assert first.irradiance.reshape(-1, 24)[:, [0, 3, 21]].max() == 0


def test_synthetic_spells_and_days_are_like_real_ones():
    def memory(speeds, lag):
        return np.corrcoef(speeds[lag:], speeds[:-lag])[0, 1]

    made, _ = weather(wind_means_m_s=MIAMI.monthly_mean(), wind_height_m=10, **PLACE)
    for lag in (1, 6, 24):
        assert memory(made.speed, lag) == pytest.approx(memory(MIAMI.speed, lag), abs=0.15)
    day, real_day = MIAMI.hourly_mean(made.speed), MIAMI.hourly_mean()
    assert np.corrcoef(day, real_day)[0, 1] > 0.85
    assert np.ptp(day) == pytest.approx(np.ptp(real_day), rel=0.2)


def test_the_spreads_of_a_synthetic_year_are_its_measured_errors():
    stated = _synthetic.YIELD_ERROR, _synthetic.CALMS_ERROR, _synthetic.CLOUDS_ERROR
    assert synthetic_year.errors(synthetic_year.ratios()) == pytest.approx(stated, rel=0.1)


def test_polar_months_may_be_dark_or_have_a_little_twilight():
    sunshine = [0, 0.03, 0.6, 2.5, 5, 5.5, 4.5, 2.5, 1, 0.15, 0.01, 0]
    site = {"latitude_deg": 78, "sunshine_kwh_m2_day": sunshine, "elevation_m": 0}
    found, _ = weather(wind_means_m_s=[6] * 12, wind_height_m=10, **site)
    assert found.by_month(found.irradiance) / 1000 == pytest.approx(sunshine)


def test_years_begin_with_the_record_and_a_leap_day_shifts_no_month():
    time = np.arange("2019-07-01", "2021-09-10", dtype="datetime64[h]")
    record = hours_from("2019-07-01", 1.0 + time.astype("datetime64[M]").astype(int) % 12)
    found, _ = weather(record, **PLACE)
    assert found.years == ("2019/20", "2020/21") and np.array_equal(found.speed, found.month + 1)
    assert found.by_month(found.irradiance) / 1000 == pytest.approx(PLACE["sunshine_kwh_m2_day"])
    assert any("71 days" in note for note in found.notes)


def test_several_years_are_used_whole_and_the_worst_is_shown(project):
    record = hours_from("2001", np.r_[MIAMI.speed, 0.75 * MIAMI.speed, MIAMI.speed])
    tables = project(water=None, site={"wind_means_m_s": None}, prices={"panels_per_kw": 1e6})
    tables["money"]["fuel_per_litre"] = 90
    tables["prices"]["generator_per_kw"] = 1e6
    found = study.run(tables, wind=record)
    years = found.jobs["electricity"].options["wind"].years
    assert list(years) == ["2001", "2002", "2003"] and "worst year, 2002" in " ".join(
        str(found).split()
    )
    assert years["2002"]["yield"] < 0.6 * years["2001"]["yield"]
    unmet = np.mean([year["unmet_fraction"] for year in years.values()])
    assert found.jobs["electricity"].options["wind"].unmet_fraction == pytest.approx(unmet)


@pytest.mark.parametrize("rows", [slice(0, 400), slice(0, 6000), MIAMI.month != 9])
def test_a_part_year_is_refused(rows):
    with pytest.raises(ValueError, match="site.wind_file is only part of a year.*Sep"):
        weather(MIAMI.select(rows))


def test_gaps_are_filled_from_the_same_hours_and_reported():
    kept = np.ones(8760, dtype=bool)
    kept[[*range(1000, 1240), *range(3000, 3300), *range(8700, 8760)]] = False
    found, project = weather(MIAMI.select(kept))
    assert np.array_equal(found.speed[kept], MIAMI.speed[kept])
    assert found.irradiance.reshape(-1, 24)[:, 1].max() == 0
    assert found.speed[~kept].std() > 1.5 and "6.8 %" in project.warnings[0]


def test_ten_minute_and_three_hour_steps_give_hours():
    time = np.datetime64("2001-01-01T00:00") + 10 * np.arange(6 * 8760)
    fine = wl.WindRecord(np.repeat(MIAMI.speed, 6), time=time, height=10)
    assert weather(fine, **PLACE)[0].speed == pytest.approx(MIAMI.speed)
    coarse, _ = weather(MIAMI.select(slice(None, None, 3)))
    assert np.array_equal(coarse.speed, np.repeat(MIAMI.speed[::3], 3)) and coarse.synthetic_sun


def test_daily_means_make_a_synthetic_year():
    days = np.arange("2001", "2002", dtype="datetime64[D]")
    record = wl.WindRecord(MIAMI.speed.reshape(-1, 24).mean(axis=1), time=days, height=10)
    found, _ = weather(record, **PLACE)
    assert found.synthetic_wind and found.speed.std() == pytest.approx(MIAMI.speed.std(), rel=0.15)
    assert found.by_month(found.speed) / 24 == pytest.approx(MIAMI.monthly_mean())


def test_a_short_survey_is_corrected_by_its_reference(tmp_path):
    write(tmp_path / "airport.csv", MIAMI)
    spring = MIAMI.select(np.isin(MIAMI.month, [3, 4]))
    write(tmp_path / "survey.csv", replace(spring, speed=1.2 * spring.speed))
    files = {"wind_file": "survey.csv", "reference_file": "airport.csv", "wind_height_m": 12}
    found, _ = weather(folder=tmp_path, **files, **PLACE)
    assert found.synthetic_wind and found.height == 12
    assert found.by_month(found.speed) / 24 == pytest.approx(1.2 * MIAMI.monthly_mean(), rel=1e-3)


def test_a_table_of_monthly_means_is_a_wind_too():
    climate = wl.records.read_site(list(MIAMI.monthly_mean()), height=10, quiet=True)
    found, _ = weather(climate, **PLACE)
    assert found.by_month(found.speed) / 24 == pytest.approx(MIAMI.monthly_mean())


def test_a_clock_that_is_not_local_is_noticed():
    with pytest.raises(ValueError, match="site.utc_offset_hours"):
        weather(replace(MIAMI, irradiance=np.roll(MIAMI.irradiance, 5)))


def test_a_mast_gives_its_own_shear():
    record = replace(MIAMI, speeds_by_height={10: MIAMI.speed, 40: MIAMI.speed * 4**0.25})
    assert weather(record)[0].exponent == 0.25
