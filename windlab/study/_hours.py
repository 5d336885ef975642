"""From a record with any steps and gaps to whole years of hours."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windlab import _timing
from windlab._checks import Array
from windlab.records import WindRecord
from windlab.study._synthetic import HOURS, MONTH
from windlab.units import DAY, HOUR

LONGEST_STEP = 3 * HOUR  # a longer one hides the calms and the strong winds
_LEAST_OF_A_YEAR, _LEAST_OF_A_MONTH = 0.8, 0.5
_LEAST_DAYS_FOR_A_MEAN = 10


@dataclass(frozen=True, eq=False)
class Years:
    """The whole years of a record, each of 8,760 hours from the record's first midnight.

    Attributes
    ----------
    step : float
        The record's usual step [s].
    first_day : int
        Day of the year on which each begins, from 0.
    names : tuple of str
        Such as "2019", or "2019/20" if they do not begin in January.
    hours : array
        The hours that are kept, counted from the record's first midnight.
    left_out : int
        Days of data that belong to no whole year.
    """

    record: WindRecord
    step: float
    first_day: int
    names: tuple[str, ...]
    hours: np.ndarray
    left_out: int

    def column(self, values: Array) -> tuple[Array, float] | None:
        """One of the record's columns with its gaps filled, and the share that was filled.

        None if it has too many gaps.
        """
        hourly = _hourly(self.record, values)[self.hours]
        if not _complete(hourly, self.first_day).all():
            return None
        return _filled(hourly), float(np.isnan(hourly).mean())


def one_row_for_each_time(record: WindRecord) -> WindRecord:
    """Rows that share a time, as their mean."""
    if record.time is None or _timing.steps(record.time).all():
        return record
    starts, _ = _timing.runs(record.time)

    def mean(values: Array | None) -> Any:
        if values is None:
            return None
        counts = np.add.reduceat(~np.isnan(values), starts, dtype=float)
        return np.add.reduceat(np.nan_to_num(values), starts) / np.where(counts, counts, np.nan)

    used = ("speed", "temperature_c", "pressure", "irradiance")
    return replace(record.select(starts), **{name: mean(getattr(record, name)) for name in used})


def whole_years(record: WindRecord) -> Years | None:
    """The years with 80 % of their hours, and half of those of each month. None if it has none."""
    if (step := _timing.usual_step(_times(record))) > LONGEST_STEP:
        return None
    start = _times(record)[0].astype("datetime64[D]").item()
    first_day = start.timetuple().tm_yday - 1
    first_day -= start.month > 2 and start.year % 4 == 0
    speeds = _hourly(record, record.speed)
    kept = np.flatnonzero(_complete(speeds, first_day))
    if not kept.size:
        return None
    hours = (HOURS * kept[:, None] + np.arange(HOURS)).ravel()
    years = start.year + kept
    names = (f"{year}" if first_day < 15 else f"{year}/{(year + 1) % 100:02}" for year in years)
    left_out = np.count_nonzero(~np.isnan(np.delete(speeds, hours))) // 24
    return Years(record, step, first_day, tuple(names), hours, int(left_out))


def monthly_means(record: WindRecord, values: Array) -> Array:
    """The mean of each calendar month, by time and not by rows. NaN with under ten days of data."""
    valid = ~np.isnan(values)
    seconds, month = (
        _timing.durations(_times(record))[valid],
        record.month[valid].astype(np.intp) - 1,
    )
    covered = np.bincount(month, seconds, 12)
    enough = covered >= _LEAST_DAYS_FOR_A_MEAN * DAY
    return np.bincount(month, seconds * values[valid], 12) / np.where(enough, covered, np.nan)


def _times(record: WindRecord) -> _timing.Times:
    assert record.time is not None
    return record.time


def _hourly(record: WindRecord, values: Array) -> Array:
    """Means of each hour, NaN in the gaps, without 29 February, padded to a number of years."""
    times = _times(record)
    midnight = times[0].astype("datetime64[D]")
    hour = ((times - midnight) // np.timedelta64(1, "h")).astype(np.intp)
    count = (hour[-1] // HOURS + 2) * HOURS
    valid = ~np.isnan(values)
    rows = np.bincount(hour[valid], minlength=count)
    means = np.bincount(hour[valid], values[valid], count) / np.where(rows > 0, rows, np.nan)
    for _ in range(round(_timing.usual_step(times) / HOUR) - 1):  # a row lasts until the next
        means[1:] = np.where(np.isnan(means[1:]), means[:-1], means[1:])
    days = midnight + np.arange(count // 24)
    leap = np.char.endswith(days.astype(str), "-02-29")
    means = means.reshape(-1, 24)[~leap].ravel()
    return np.pad(means, (0, count - means.size), constant_values=np.nan)


def _complete(hourly: Array, first_day: int) -> np.ndarray:
    """Whether each year has enough of its hours."""
    valid = ~np.isnan(hourly.reshape(-1, HOURS))
    month = np.roll(MONTH, -24 * first_day)
    poorest = np.min([valid[:, month == m].mean(axis=1) for m in range(12)], axis=0)
    return (valid.mean(axis=1) >= _LEAST_OF_A_YEAR) & (poorest >= _LEAST_OF_A_MONTH)


def _filled(hourly: Array) -> Array:
    """Gaps filled from the same hours of nearby days, which keeps both spells and daily pattern."""
    filled = hourly.copy()
    for days in [*range(7, 43, 7), *range(1, 184)]:
        for shift in (24 * days, -24 * days):
            gaps = np.flatnonzero(np.isnan(filled))
            if not gaps.size:
                return filled
            filled[gaps] = hourly[(gaps + shift) % hourly.size]
    known = np.flatnonzero(~np.isnan(filled))  # an hour of the day that was never read
    return np.interp(np.arange(filled.size), known, filled[known])
