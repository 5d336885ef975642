"""Warnings about a record that was read correctly, but may still mislead."""

import calendar
from collections.abc import Iterator

import numpy as np

from windlab import _timing
from windlab._checks import Array
from windlab.records._account import option
from windlab.records._record import WindRecord
from windlab.units import DAY, HOUR

LONG_GAP = 3 * DAY
RARE_MEAN = 13.0  # m/s


def warnings_for(record: WindRecord) -> list[str]:
    """Everything that a user should know before trusting the record."""
    found = list(_about_speeds(record))
    if record.time is None:
        step = HOUR
        found.append(
            "No dates were found, so the rows are taken as evenly spaced, and seasons and gaps "
            "cannot be checked."
        )
    else:
        step = _timing.usual_step(record.time)
        found += _about_times(record, record.time, step)
        found += _about_the_sun(record, step)
    return found + list(_about_sensors(record, step))


def span(seconds: float) -> str:
    """A length of time in words."""
    units = [("day", DAY, 2), ("hour", HOUR, 1), ("minute", 60, 1), ("second", 1, 0)]
    name, size = next((name, size) for name, size, least in units if seconds >= least * size)
    count = (
        f"{seconds / size:,.1f}".removesuffix(".0")
        if seconds < 10 * size
        else f"{seconds / size:,.0f}"
    )
    return f"{count} {name}{'' if count == '1' else 's'}"


def moment(time: np.datetime64) -> str:
    return str(time.astype("datetime64[m]")).replace("T", " ")


def about_the_mean(mean: float) -> Iterator[str]:
    if mean > RARE_MEAN:
        yield f"A mean of {mean:.1f} m/s is very rare. Check the unit and the column."


def shares_times(time: _timing.Times) -> bool:
    """Whether so many rows have the same time that their spacing is not known."""
    return int(np.count_nonzero(_timing.steps(time) == 0)) > 0.2 * time.size


def _about_speeds(record: WindRecord) -> Iterator[str]:
    yield from about_the_mean(mean := record.mean_speed)
    if mean <= RARE_MEAN and (top := record.speed.max()) > max(35, 7 * mean):
        yield (
            f"The highest speed, {top:.1f} m/s, is far above the rest. Unless a cyclone passed it "
            "is a fault, and it raises the power density."
        )
    if record.calm_fraction > 0.4:
        yield f"{record.calm_fraction:.0%} of the rows are zero. Does the file use 0 for missing?"


def uneven_bias(record: WindRecord) -> WindRecord | None:
    """The evenly spaced record, if uneven steps move the mean by 2 % or its cube by 5 %."""
    if record.time is None or len(record) < 3 or record.mean_speed == 0:
        return None
    seconds = _timing.durations(record.time)
    if seconds.min() == seconds.max() or np.mean(_timing.steps(record.time) == 0) > 0.2:
        return None
    for power, limit in ((1, 0.02), (3, 0.05)):
        values = record.speed**power
        if abs(np.average(values, weights=seconds) / values.mean() - 1) > limit:
            return record.evenly_spaced()
    return None


def _about_times(record: WindRecord, time: _timing.Times, step: float) -> Iterator[str]:
    between = _timing.steps(time)
    irregular = np.flatnonzero(between != int(step))
    lost = np.maximum(between[irregular] - step, 0)  # seconds, in the gap after each of those rows
    if shares_times(time):
        each = time.size / (1 + np.count_nonzero(between))
        yield (
            f"There are about {round(each, 1):g} rows for each time, so a part of the time is "
            "missing. Coverage, calm spells and the daily pattern cannot be trusted."
        )
    elif step >= 0.9 * DAY:
        kind = "daily" if step < 2 * DAY else "monthly" if step > 27 * DAY else "long-period"
        yield (
            f"These are {kind} means or single readings. Means hide the strong hours, so power "
            "density and energy come out wrong, usually too low, and k too high. Use hourly data."
        )
    elif np.count_nonzero(between[irregular] < 0.9 * step) > 0.02 * between.size:
        even = uneven_bias(record)
        yield "The time steps are uneven, so periods with more rows count for more. " + (
            "Here that moves the mean by less than 2 %."
            if even is None
            else f"The mean is {record.mean_speed:.2f} m/s by rows, but {even.mean_speed:.2f} m/s "
            "over time: use record.evenly_spaced()."
        )
    period = float(between.sum() + step)
    coverage = 1 - lost.sum() / period
    if (gaps := irregular[lost >= max(LONG_GAP, step)]).size:
        longest = gaps[between[gaps].argmax()]
        yield (
            f"The record has {gaps.size} long gap{'s' * (gaps.size > 1)}. The longest is "
            f"{span(between[longest] - step)}, after {moment(time[longest])}. "
            f"Coverage is {coverage:.0%}."
        )
    elif coverage < 0.9:
        yield f"Gaps leave only {coverage:.0%} of the period covered."
    yield from _about_seasons(time, step, irregular, lost)
    if step < 0.9 * DAY and period > 3 * DAY and coverage < 0.7:
        hours = np.flatnonzero(np.bincount(record.hour))
        if (unseen := np.diff(hours, append=hours[0] + 24).max()) > 8:
            yield (
                f"There are no readings for {unseen} hours of each day. Day and night winds "
                "differ, so the mean is biased."
            )


def _about_the_sun(record: WindRecord, step: float) -> Iterator[str]:
    """The sun is a clock that cannot be set wrong."""
    if record.irradiance is None or step > 3 * HOUR:
        return
    lit, hour = ~np.isnan(record.irradiance), record.hour
    rows = np.bincount(hour[lit], minlength=24)
    if np.count_nonzero(rows >= 3) < 24 * min(HOUR / step, 1):
        return
    means = np.bincount(hour[lit], record.irradiance[lit], 24) / np.maximum(rows, 1)
    middles = np.arange(24) + max(step / HOUR, 1) / 2
    pull = np.sum(means * np.exp(2j * np.pi * middles / 24))
    noon = np.angle(pull) * 12 / np.pi % 24
    if abs(pull) > 0.3 * means.sum() and abs(noon - 12.25) > 2.75:
        yield (
            f"The sunshine is strongest at about {round(noon) % 24:02}:00, so the times are not "
            f"local. If they are UTC, give the site's offset, such as "
            f"{option('utc_offset_hours', round(12.25 - noon))}."
        )


def _about_seasons(
    time: _timing.Times, step: float, gaps: np.ndarray, lost: Array
) -> Iterator[str]:
    months = np.arange(time[0].astype("datetime64[M]"), time[-1].astype("datetime64[M]") + 2)
    rows = np.searchsorted(time, months.astype(time.dtype))  # the first of each month
    clock = time.view(np.int64)[np.minimum(rows, time.size - 1)] + step * (rows == time.size)
    seconds = np.diff(clock - np.append(0, np.cumsum(lost))[np.searchsorted(gaps, rows)])
    covered = float(seconds.sum())
    years = np.bincount(months[:-1].astype(np.int64) % 12, seconds, 12) / (30.44 * DAY)
    thin = [calendar.month_abbr[int(month) + 1] for month in np.flatnonzero(years < 0.5)]
    if thin or covered < 300 * DAY:
        lacking = f", with little or nothing for {', '.join(thin)}" if 0 < len(thin) < 7 else ""
        yield (
            f"The record covers only part of a year ({span(covered)} of readings{lacking}). Wind "
            "changes with the seasons, so yearly figures from it may be far out."
        )
    elif years.max() > 1.7 * years.min():
        yield "The record is not a whole number of years, so some seasons count for too much."


def _frozen(values: Array, counts: np.ndarray, fewest: float, step: float) -> tuple[int, int, int]:
    """How many runs of one value are too long for chance, and the start and length of the longest.

    Only rows where `counts` is true are looked at, and a run must last `fewest` hours.
    """
    same = np.flatnonzero((values[1:] == values[:-1]) & counts[1:])
    if same.size == 0:
        return 0, 0, 0
    first, extra = _timing.runs(same - np.arange(same.size))
    starts, lengths = same[first], extra + 1
    changes = int(np.count_nonzero(counts)) - same.size
    repeat_chance = max(float(first.size / changes), 0.01) if changes > 20 else 0.2
    by_chance = np.log(1e-6 / max(changes, 1)) / np.log(min(1.5 * repeat_chance, 0.6))
    long = lengths >= max(6, min(by_chance, max(24, DAY / step)), fewest * HOUR / step)
    return int(long.sum()), int(starts[lengths.argmax()]), int(lengths.max())


def _about_sensors(record: WindRecord, step: float) -> Iterator[str]:
    def describe(count: int, start: int, rows: int) -> str:
        more = f" (the longest of {count} such spells)" if count > 1 else ""
        if record.time is None:
            return f"for {rows:,} rows{more}"
        return f"for {span(rows * step)} from {moment(record.time[start])}{more}"

    speed = record.speed
    if speed.size >= 12 and speed.min() == speed.max():
        yield f"The speed is {speed[0]:.3g} m/s in every row. The anemometer was stuck."
        return
    for counts, hours, cause in [
        (speed >= 0.5, 2, "The anemometer was probably stuck."),
        (speed < 0.5, 24, "Either it was calm, or the anemometer was stuck or iced."),
    ]:
        if (run := _frozen(speed, counts, hours, step))[0]:
            value = f"{speed[run[1]]:.3g} m/s"
            yield f"The speed stays at {value} {describe(*run)}. {cause} The rows were kept."
    if (vane := record.direction_deg) is not None and (run := _frozen(vane, speed > 0, 24, step))[
        0
    ]:
        yield f"The direction stays at {vane[run[1]]:.0f}° {describe(*run)}. The vane may be stuck."
