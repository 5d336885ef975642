import numpy as np
import pandas as pd
import pytest

import windlab as wl

TIME = np.array(["2023-01-01", "2023-01-02", "2023-07-01", "2023-07-02"], dtype="datetime64[s]")


def test_a_gap_in_the_temperature_takes_its_own_months_mean():
    record = wl.WindRecord(
        [1, 2, 3, 4], time=TIME, temperature_c=[0, np.nan, 30, np.nan], pressure=[1e5] * 4
    )
    assert record.air_density == pytest.approx([1.2754, 1.2754, 1.1492, 1.1492], abs=1e-4)


def test_the_elevation_stands_in_for_the_pressure():
    record = wl.WindRecord([5], temperature_c=[2.0], elevation=2000)
    assert record.air_density == pytest.approx([1.0065], abs=1e-4)  # the standard atmosphere
    with pytest.raises(ValueError, match="no temperature or no pressure"):
        wl.WindRecord([5], temperature_c=[2.0]).air_density  # noqa: B018


def test_select_keeps_the_columns_together():
    record = wl.WindRecord([1, 2, 3, 4], time=TIME, speeds_by_height={40: [5, 6, 7, 8]})
    july = record.select(record.month == 7)
    assert (july.speed.tolist(), july.speeds_by_height[40].tolist()) == ([3, 4], [7, 8])
    with pytest.raises(ValueError, match="each of the 4 rows"):
        record.select([True, False])


def test_rows_lost_at_random_are_gaps_and_not_a_longer_step():
    year = wl.data.wind_record("miami")
    kept = np.random.default_rng(3).random(len(year)) < 0.6
    record = year.select(kept)
    assert record.coverage == pytest.approx(kept.mean(), abs=0.001)
    assert np.array_equal(record.evenly_spaced().speed, record.speed)


@pytest.mark.parametrize(
    "form", [lambda t: t, pd.Series, list, lambda t: [moment.isoformat() for moment in t]]
)
def test_times_with_a_zone_keep_their_local_hours(form):
    lima = pd.date_range("2024-01-01", periods=3, freq="h", tz="America/Lima")
    record = wl.WindRecord([1, 2, 3], time=form(lima))
    assert (record.hour.tolist(), record.utc_offset_hours) == ([0, 1, 2], -5)


def test_summer_time_is_put_on_standard_time_so_that_no_hour_comes_twice():
    autumn = pd.date_range("2024-10-27 00:00", periods=5, freq="h", tz="Europe/Berlin")
    record = wl.WindRecord([1, 2, 3, 4, 5], time=autumn)
    assert (record.hour.tolist(), record.utc_offset_hours) == ([23, 0, 1, 2, 3], 1)
    assert wl.WindRecord([1] * 5, time=autumn, utc_offset_hours=0).hour[0] == 22


@pytest.mark.parametrize("gap", [np.datetime64("NaT"), pd.NaT, None])
def test_a_missing_time_is_refused(gap):
    with pytest.raises(ValueError, match="time has no value .* position 1"):
        wl.WindRecord([1, 2], time=[TIME[0], gap])


def test_rows_out_of_order_are_sorted_together():
    with pytest.warns(UserWarning, match="rows were sorted"):
        record = wl.WindRecord([1, 2, 3, 4], time=TIME[::-1], gust=[5, 6, 7, 8])
    assert np.array_equal(record.time, TIME)
    assert (record.speed.tolist(), record.gust.tolist()) == ([4, 3, 2, 1], [8, 7, 6, 5])
    assert record.select([3, 0]).speed.tolist() == [4, 1]


def test_a_mask_of_ones_and_zeros_is_not_taken_for_row_numbers():
    record = wl.WindRecord([1, 2, 3, 4], time=TIME)
    with pytest.raises(ValueError, match=r"astype\(bool\)"):
        record.select((record.month == 7).astype(int))


def test_another_height_keeps_the_sunshine_but_not_the_gusts():
    record = wl.WindRecord([4], height=10, irradiance=[800], gust=[7], speed_std=[1])
    moved = record.at_height(20)
    assert (moved.irradiance.tolist(), moved.gust, moved.speed_std) == ([800], None, None)


@pytest.mark.parametrize("rows_a_day", [1, 2, 24])
def test_coverage_does_not_depend_on_how_many_rows_share_a_date(rows_a_day):
    days = np.delete(np.arange("2021-01-01", "2021-01-21", dtype="datetime64[D]"), [8, 9])
    time = np.repeat(days, rows_a_day)
    assert wl.WindRecord(np.full(time.size, 5.0), time=time).coverage == pytest.approx(18 / 20)
