"""Reading the date and time of every row, from one column or several."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from windlab._checks import Array
from windlab.records._account import Log
from windlab.records._reading import _cells, _names, _stamps
from windlab.records._reading._date_order import WrittenDates
from windlab.records._reading._table import Column, Table

DAY = 86_400
_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T])\d\d:\d\d(:\d\d)?")
_EXCEL_DAY_OF_1970 = 25_569
_ENOUGH_PARTS = ({"month", "day"}, {"year", "month"}, {"year", "day of year"})


@dataclass
class TimeColumns:
    """Where the times are: a `date` or its `parts`, perhaps a time of day, and its am or pm."""

    date: Column | None = None
    clock: Column | None = None
    parts: dict[str, Column] = field(default_factory=dict)
    half_day: Column | None = None

    @property
    def as_text(self) -> list[Column]:
        return [column for column in (self.date, self.clock, self.half_day) if column]

    @property
    def all(self) -> list[Column]:
        return sorted([*self.parts.values(), *self.as_text], key=lambda column: column.index)


@dataclass
class Stamps:
    """Times as written: days since 1970, seconds into the day, and hours ahead of UTC if given."""

    day: Array
    seconds: Array
    offset: Array | None = None

    @property
    def unreadable(self) -> np.ndarray:
        return np.isnan(self.day) | np.isnan(self.seconds)


def find_columns(table: Table) -> TimeColumns | None:
    """Choose the columns by what they hold as well as by their names."""

    def holding(test: Callable[[str], bool], columns: list[Column]) -> list[Column]:
        samples = ((column, table.first_cells(column)[:20]) for column in columns)
        return [c for c, cells in samples if cells and sum(map(test, cells)) >= len(cells) / 2]

    named = table.with_role("time", "day", "hour", "month")
    unnamed = [c for c in table.with_role("")[:6] if not _names.NOT_MEAN.search(_words(c))]
    dates = holding(lambda cell: _stamps.looks_like_date(cell) or _is_serial(cell), named)
    dates = dates or holding(_is_written_date, unnamed)
    half_day = next(iter(holding(_is_half_day, table.columns[:8])), None)
    if full := holding(_has_time_of_day, dates):
        _check_lines_up(table, full[0])
        return TimeColumns(full[0], half_day=half_day)
    clocks = holding(_stamps.looks_like_clock, [*named, *unnamed])
    clocks += holding(_is_hour, [*table.with_role("hour"), *table.with_role("time")])
    clock = next((column for column in clocks if column not in dates), None)
    parts = _parts(table)
    minute = {"minute": parts.pop("minute")} if "minute" in parts else {}
    if dates:
        return TimeColumns(dates[0], clock, minute if clock else {}, half_day)
    monthly_means = "month" in parts and len(table.sample) <= 13
    if monthly_means or any(pair <= set(parts) for pair in _ENOUGH_PARTS):
        return TimeColumns(None, clock, parts | (minute if clock else {}), half_day)
    months = (c for c in [*named, *unnamed] if _lists_the_months(table.first_cells(c)))
    return next((TimeColumns(parts={"month": column}) for column in months), None)


def _lists_the_months(cells: list[str]) -> bool:
    """Whether a column names each month once. Rows of totals or of remarks may follow."""
    numbers = [_stamps.month_number(cell) or 0 for cell in cells]
    return sorted(numbers[:12]) == list(range(1, 13)) and not any(numbers[12:])


def _check_lines_up(table: Table, stamp: Column) -> None:
    """The names "Date" and "Time" over one cell put every later name over the wrong column."""
    names, cells = sum(map(bool, table.header.labels)), max(map(len, table.sample))
    after = table.columns[stamp.index + 1 : stamp.index + 2]
    if names > cells and after and after[0].meaning.role in ("time", "hour"):
        raise ValueError(
            f"The header has {names} names but the rows have {cells} cells: {stamp.label!r} and "
            f"{after[0].label!r} stand over one. Give each column one name."
        )


def unread(table: Table, columns: TimeColumns) -> list[Column]:
    """Other columns that seem to hold a part of the time, and that change from row to row."""
    used = {column.index for column in columns.all}
    return [
        column
        for column in table.with_role("time", "hour", "minute", "")
        if column.index not in used
        and len(set(cells := table.first_cells(column))) > 1
        and (column.meaning.role or re.match(r"\d\d?[:h]\d\d", cells[0]))
        and not _stamps.looks_like_date(cells[0])
    ]


def _is_half_day(cell: str) -> bool:
    return bool(re.fullmatch(r"[ap]\.? ?m\.?", cell.lower()))


def _parts(table: Table) -> dict[str, Column]:
    roles = ("year", "month", "day", "day of year", "minute")
    parts = {role: found[0] for role in roles if (found := table.with_role(role))}
    after_hour = [column.index + 1 for column in table.with_role("hour")]
    for column in table.columns:
        label = column.label.lower()
        if label.endswith(" yyyy"):
            parts.setdefault("year", column)
        elif re.match(r"(?:mm|min?)\b", label) and column.index in after_hour:
            parts.setdefault("minute", column)
        elif label in ("mm", "dd") and "year" in parts:
            parts.setdefault("month" if label == "mm" else "day", column)
    return parts


def _has_time_of_day(cell: str) -> bool:
    if _is_serial(cell):
        return _serial_seconds(cell) % DAY > 0
    return _stamps.clock_of(_stamps.split_stamp(cell)[1])[0] > 0


def _words(column: Column) -> str:
    return _names.words_of(column.description)


def _is_written_date(cell: str) -> bool:
    return _stamps.looks_like_date(cell) and not cell.isdigit()


def _is_hour(cell: str) -> bool:
    return bool(re.fullmatch(r"(?:\d\d?(?:[.,]\d+)?|\d{3,4})(?: ?utc)?", cell.lower()))


def _is_serial(cell: str) -> bool:
    return not np.isnan(_serial_seconds(cell))


def _serial_seconds(cell: str) -> float:
    """A spreadsheet's day number from 1954 to 2064, or Unix time, as seconds since 1970."""
    if re.fullmatch(r"[2-5]\d{4}(?:[.,]\d+)?", cell):
        return round((float(cell.replace(",", ".")) - _EXCEL_DAY_OF_1970) * DAY / 10) * 10
    if re.fullmatch(r"(?:\d{9}|1\d{9})(?:000|\.0+)?", cell) and not _stamps.looks_like_date(cell):
        return float(cell) / (1000 if cell.isdigit() and len(cell) > 10 else 1)
    return np.nan


def iso_column(table: Table, columns: TimeColumns | None) -> Column | None:
    """The column of dates, if it is of the plain kind that pandas reads fastest."""
    if columns is None or columns.date is None or columns.clock is not None:
        return None
    return columns.date if all(map(_ISO.fullmatch, table.first_cells(columns.date))) else None


def read(table: Table, columns: TimeColumns, day_first: bool | None, log: Log) -> Stamps:
    """The time of every row, NaN where it cannot be read."""
    clock = _clocks(table.cells(columns.clock)) if columns.clock else None
    if columns.date is None:
        day = _days_from_parts(table, columns.parts, clock, log)
        stamps = Stamps(day, np.zeros(day.size))
    else:
        cells = _cells_filled(table, columns.date, clock)
        stamps = _dated(cells, table, columns.date, clock, day_first, log)
    if clock is not None:
        undated = np.isnan(stamps.day)
        if columns.clock and undated.any():  # a total of the hours would pass for a time like 2330
            clock = _clocks(table.cells(columns.clock).mask(undated))
        stamps.seconds, stamps.offset = clock
        if "minute" in columns.parts and not (stamps.seconds % 3600 > 0).any():
            minute = _cells.numbers(table.cells(columns.parts["minute"])).values
            stamps.seconds += np.where((minute >= 0) & (minute <= 60), 60 * minute, np.nan)
    if columns.half_day is not None:
        half = table.cells(columns.half_day).astype(str).str.strip().str[:1].str.lower()
        added = half.map({"a": 0, "p": DAY / 2}).to_numpy(float)
        stamps.seconds = stamps.seconds % (DAY / 2) + added
    if stamps.offset is not None and np.isnan(stamps.offset).all():
        stamps.offset = None
    return stamps


def _clocks(cells: "pd.Series") -> tuple[Array, Array]:
    """Times of day: 13:30, 1:30 pm, 13h30, 1330, the hour 13, or a spreadsheet's 0.5625."""
    codes, distinct = pd.factorize(cells)
    texts = [text.strip() for text in distinct]
    seconds, offset = np.array([*map(_stamps.clock_of, texts), (np.nan, np.nan)]).T
    bare = np.array([bool(re.fullmatch(r"\d+(?:[.,]\d+)?", text)) for text in texts] + [False])
    if bare.sum() > len(texts) / 2:
        values = np.array([float(texts[i].replace(",", ".")) for i in np.flatnonzero(bare)])
        fraction = np.round(values % 1, 4)
        if np.median(values) > 24 or any(len(text) == 4 and text.isdigit() for text in texts):
            values = values // 100 + values % 100 / 60
        elif values.max() <= 1 and fraction.any():
            values = 24 * values
        elif fraction.max() < 0.6 and not np.isin(fraction, (0, 0.25, 0.5)).all():
            values = values // 1 + fraction * 100 / 60
        seconds[bare] = np.where(values <= 24, np.round(values * 60) * 60, np.nan)
    return seconds[codes], offset[codes]


def _cells_filled(table: Table, column: Column, clock: tuple[Array, Array] | None) -> "pd.Series":
    """A date is often written only on the first row of its day."""
    cells = table.cells(column)
    return cells if clock is None else cells.where(np.isnan(clock[0]), cells.ffill())


def _days_from_parts(
    table: Table, parts: dict[str, Column], clock: tuple[Array, Array] | None, log: Log
) -> Array:
    def values(role: str) -> Array:
        cells = _cells_filled(table, parts[role], clock)
        if role == "month" and cells.dtype.kind not in "fiu":
            names = {
                cell: _stamps.month_number(str(cell)) or cell for cell in cells.dropna().unique()
            }
            cells = cells.map(names)
        return _cells.numbers(cells).values

    month = values("month") if "month" in parts else np.ones(values("year").size)
    day = values("day") if "day" in parts and "month" in parts else np.ones(month.size)
    if "year" in parts:
        year = values("year")
    else:
        year = np.full(month.size, 2000.0 if ((month == 2) & (day == 29)).any() else 2001.0)
        log.notes.append(f"The file gives no year, so the rows are dated {year[0]:.0f}.")
    codes, distinct = pd.factorize(
        np.where((month < 13) & (day < 32), year * 1e4 + month * 100 + day, np.nan)
    )
    fields = [(int(key) // 10_000, int(key) // 100 % 100, int(key) % 100) for key in distinct]
    days = [_stamps.day_number(_stamps.full_year(y), m, d) for y, m, d in fields]
    result = np.array([*days, np.nan])[codes]
    if "day of year" in parts and not {"month", "day"} <= set(parts):
        number = values("day of year")
        start = result - (0 if "month" not in parts else _days_into_year(result))
        return np.where((number >= 1) & (number <= 366), start + number - 1, np.nan)
    return result


def _days_into_year(day: Array) -> Array:
    dates = np.nan_to_num(day).astype(np.int64).astype("datetime64[D]")
    return (dates - dates.astype("datetime64[Y]")).astype(float)


def _from_datetimes(cells: "pd.Series") -> Stamps:
    times = cells.to_numpy()
    ticks = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}[np.datetime_data(times.dtype)[0]]
    seconds = times.view(np.int64) // ticks
    day = seconds // DAY
    seconds -= day * DAY
    stamps = Stamps(day.astype(float), seconds.astype(float))
    if day.min() < _stamps.FIRST_DAY or day.max() > _stamps.LAST_DAY:  # missing, or a typing slip
        wrong = (day < _stamps.FIRST_DAY) | (day > _stamps.LAST_DAY)
        stamps.day[wrong] = stamps.seconds[wrong] = np.nan
    return stamps


def _dated(
    cells: "pd.Series",
    table: Table,
    column: Column,
    clock: tuple[Array, Array] | None,
    day_first: bool | None,
    log: Log,
) -> Stamps:
    if cells.dtype.kind == "M":
        return _from_datetimes(cells)
    first = table.first_cells(column)[0]
    total = np.full(len(cells), np.nan)
    if _is_serial(first):
        total = cells.map(lambda cell: _serial_seconds(str(cell).strip())).to_numpy(float)
        utc = np.zeros(total.size) if float(first.replace(",", ".")) > 1e8 else None
        return Stamps(total // DAY, total % DAY, utc)
    if iso := _ISO.fullmatch(first):
        form = f"%Y-%m-%d{iso[1]}%H:%M" + (":%S" if iso[2] else "")
        stamps = _from_datetimes(pd.to_datetime(cells, format=form, errors="coerce", cache=False))
    else:
        stamps = Stamps(total, total.copy())
    rest = np.flatnonzero(np.isnan(stamps.day))
    rest = rest[cells.iloc[rest].notna().to_numpy()]
    if rest.size == 0:
        return stamps
    halves = [_stamps.split_stamp(cell) for cell in cells.to_numpy()[rest]]
    codes, distinct = pd.factorize(np.array([half[1] for half in halves], dtype=object))
    clocks = np.array([_stamps.clock_of(text or "00:00") for text in distinct])
    stamps.offset = np.full(total.size, np.nan)
    stamps.seconds[rest], stamps.offset[rest] = clocks[codes].T
    codes, distinct = pd.factorize(np.array([half[0] for half in halves], dtype=object))
    seconds = (clock[0] if clock else stamps.seconds)[rest]
    lines = table.line(0) + rest[np.unique(codes, return_index=True)[1]]
    dates = WrittenDates(list(distinct), lines, codes, seconds)
    stamps.day[rest] = dates.days(column.description, day_first, log)[codes]
    return stamps
