import numpy as np
import pandas as pd
import pytest
from scipy import stats

from windlab import air, long_term, units

DAYS = np.arange("2001-01-01", "2004-01-01", dtype="datetime64[D]")
WIND = 6 * np.random.default_rng(6).weibull(3, DAYS.size)


def hours(first, count):
    return np.datetime64(first, "h") + np.arange(count)


def test_ratio_matches_the_printed_survey():
    # Park and Schwind (1978), chapter 3: in 720 h the site runs 5,760 miles and the station's
    # readings add up to 6,261 knots. The station's 200 W/m² becomes 102 W/m² at the site.
    reference = WIND.copy()
    reference[:30] *= 6261 / 720 * units.KNOT / reference[:30].mean()
    site = reference[:30] * (5760 / 720 * units.MPH) / reference[:30].mean()
    found = long_term.compare(site, DAYS[:30], reference, DAYS)
    share = air.power_density(found.by_ratio) / air.power_density(reference.mean())
    assert 200 * share == pytest.approx(102, abs=1)


def test_rows_with_a_date_and_no_hour_all_count():
    time = hours("2003-01-01", 24 * 60)
    speeds = np.repeat(WIND[730:790], 24) * np.tile(np.linspace(1.5, 0.5, 24), 60)
    found = long_term.compare(speeds, time.astype("datetime64[D]"), WIND, DAYS)
    assert found.by_ratio == pytest.approx(WIND.mean())  # each day's mean is the reference's


@pytest.mark.parametrize("seed", range(4))
def test_comparison_agrees_with_pandas_and_scipy(seed):
    rng = np.random.default_rng(seed)
    time = hours("2003-12-01", 24 * 60)  # runs past the end of the reference
    level = np.resize(np.repeat(WIND[-31:], 24), time.size)
    speeds = 0.8 * level + 1 + rng.uniform(0, 6, time.size)
    table = pd.DataFrame(
        {
            "site": pd.Series(speeds, pd.DatetimeIndex(time)).resample("D").mean(),
            "reference": pd.Series(WIND, pd.DatetimeIndex(DAYS)),
        }
    ).dropna()
    line = stats.linregress(table.reference, table.site)
    found = long_term.compare(speeds, time, WIND, DAYS)
    assert found.days.tolist() == DAYS[-31:].tolist()
    assert found.correlation == pytest.approx(line.rvalue)
    assert found.by_regression == pytest.approx(line.intercept + line.slope * WIND.mean())
    assert found.by_ratio == pytest.approx(table.site.sum() / table.reference.sum() * WIND.mean())
    assert repr(found).startswith("<Comparison: 31 days, correlation 0.9")


def test_regression_recovers_a_site_with_an_offset_from_its_calmest_days():
    site = 0.7 * WIND + 2
    calm = np.sort(np.argsort(WIND)[:600])
    found = long_term.compare(site[calm], DAYS[calm], WIND, DAYS)
    assert found.by_regression == pytest.approx(site.mean())
    assert found.by_ratio > 1.05 * site.mean()


def test_a_part_year_does_not_move_the_long_term_mean():
    reference = np.append(WIND[:730], 3 * WIND[730:800])
    found = long_term.compare(reference[750:], DAYS[750:800], reference, DAYS[:800])
    assert found.reference_mean == pytest.approx(WIND[:730].mean())


def test_a_day_with_too_few_hours_is_left_out():
    time = hours("2020-03-01", 72)
    kept = np.r_[0:20, 24:43, 48:72]  # 20, 19 and 24 hours
    days, means = long_term.daily_means(np.repeat([3.0, 4.0, 5.0], 24)[kept], time[kept])
    assert days.astype(str).tolist() == ["2020-03-01", "2020-03-03"]
    assert means == pytest.approx([3, 5])


def test_extra_readings_in_a_storm_count_only_for_their_time():
    extra = np.datetime64("2020-03-01T05:10") + 10 * np.arange(5)
    time = np.sort(np.r_[hours("2020-03-01", 48), extra])
    speeds = np.where(time.astype("datetime64[h]") == np.datetime64("2020-03-01T05"), 26.0, 2.0)
    assert long_term.daily_means(speeds, time)[1] == pytest.approx([(26 + 23 * 2) / 24, 2])


def test_yearly_means_agree_with_pandas_and_skip_a_year_that_lacks_a_month():
    series = pd.Series(WIND, pd.date_range("1968-01-01", periods=WIND.size))
    series = series.drop(series["1969-07"].index)
    years, means = long_term.yearly_means(series, series.index)
    assert years.tolist() == [1968, 1970]
    assert means == pytest.approx([series["1968"].mean(), series["1970"].mean()])


def test_a_line_that_gives_no_wind_is_refused():
    reference = np.append(12 + WIND[:10] / 6, WIND[10:])
    found = long_term.compare(WIND[:10], DAYS[:10], reference, DAYS)
    with pytest.raises(ValueError, match="Measure for longer"):
        _ = found.by_regression


DAYTIME = hours("2001-01-01", 240).reshape(10, 24)[:, 8:17].ravel()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((WIND[:6], DAYS[:6], WIND, DAYS), "share 6 whole days"),
        ((WIND[:30], DAYS[:30] + 9000, WIND, DAYS), "share 0 whole days.*typical year"),
        ((WIND[:30], DAYS[:30], WIND[:300], DAYS[:300]), "reference_time .* no whole calendar"),
        ((WIND[:30], None, WIND, DAYS), "^time must hold a date"),
        ((WIND[:30], DAYS[:30], WIND, DAYS[1:]), "^reference_time must hold a date"),
        ((WIND[:30], DAYS[:30][::-1], WIND, DAYS), "Sort the record"),
        ((WIND[:30], DAYS[:30], WIND[::30], DAYS[::30]), "steps of 30 days"),
        ((WIND[:90], DAYTIME, WIND, DAYS), "covers no whole day"),
        ((np.full(30, 0.3), DAYS[:30], WIND, DAYS), "^speeds has the same mean"),
        ((WIND[:30], DAYS[:30], 0 * WIND, DAYS), "^reference_speeds has the same mean"),
        ((WIND[100:200], DAYS[:100], WIND, DAYS), "correlation of only"),
        ((np.full(30, -999), DAYS[:30], WIND, DAYS), "missing-value mark"),
    ],
)
def test_a_comparison_that_would_mislead_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        long_term.compare(*arguments)
