"""`read_wind`: from a file to a `WindRecord`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from windlab._checks import Array
from windlab.records import _quality
from windlab.records._account import Log, Reading, announce, in_file
from windlab.records._reading import (
    _clock,
    _finding,
    _names,
    _place,
    _rows,
    _source,
    _speeds,
    _times,
    _units,
)
from windlab.records._reading._beside import Beside
from windlab.records._reading._layout import Summary
from windlab.records._reading._options import Options
from windlab.records._reading._table import Column, Table
from windlab.records._record import WindRecord

if TYPE_CHECKING:
    import pandas as pd

_ENOUGH_TO_JUDGE = 12  # rows


def read_wind(
    path: "str | os.PathLike[str] | pd.DataFrame",
    *,
    column: str | int | None = None,
    unit: str | None = None,
    height: float | None = None,
    day_first: bool | None = None,
    sheet: str | None = None,
    utc_offset_hours: float | None = None,
    elevation: float | None = None,
    quiet: bool = False,
) -> WindRecord:
    """Read a wind record from a download, a logger's file, a spreadsheet or a DataFrame.

    It prints what it took and what it dropped, and warns of anything that may mislead. Where a
    file could mean two things, it raises `OptionNeeded`, a ValueError that names the option to
    give. The limits are 1,000 MB and 5,000,000 rows.

    Parameters
    ----------
    path : str, Path or DataFrame
        A text table, which may be packed as gz or zip; an xlsx or NetCDF file; or Open-Meteo's
        JSON. A DataFrame is read by the names of its columns, and may have its times as its index.
    column : str or int, optional
        The name of the speed's column, or its number, counting from 1.
    unit : {"m/s", "km/h", "mph", "knots"}, optional
        The unit of the speeds in the file. The record is always in m/s.
    height : float, optional
        Height of the measurement above the ground [m]. If the file has several, this picks one.
    day_first : bool, optional
        True if 03/04/2024 is 3 April, False if it is 4 March.
    sheet : str, optional
        The sheet of an xlsx file. The default is the first that has wind speeds. For a NetCDF
        file, the point of its grid.
    utc_offset_hours : float, optional
        Hours by which the site's time is ahead of UTC, for a file whose times are in UTC.
    elevation : float, optional
        Height of the ground above sea level [m], for the air density.
    quiet : bool
        Print nothing. The account is still in ``record.reading`` and ``record.warnings``.
    """
    options = Options(column, unit, height, day_first, sheet, utc_offset_hours, elevation)
    with in_file(name := _source.name_of(path)):
        log = Log()
        found = _finding.find(path, options, log)
        if isinstance(found, Summary):
            raise ValueError(
                f"This is a {found.kind}, not a time series. Read it with records.read_site, "
                "which gives a WindClimate."
            )
        record = record_of(name, found, options, log)
    if not quiet:
        announce(name, str(record.reading), record.warnings)
    return record


def record_of(name: str, series: _finding.Series, options: Options, log: Log) -> WindRecord:
    """Read the table that was found."""
    table, layout, column = series
    unit = _units.of_speed(table, column, layout, options.unit, log)
    height = _speeds.height_of(table, column, layout, options.height, log)
    if layout.caution and not _is_answered(layout.caution, options):
        log.warnings.append(layout.caution)
    levels = _other_levels(table, column, height)
    when = _times.find_columns(table)
    beside = Beside(series, height, when.all if when else [])
    places = table.with_role("station", "latitude", "longitude", "height", "unit")
    numeric = [column, *levels.values(), *beside.columns, *places]
    numeric += when.parts.values() if when else table.columns[:1]
    table.load(numeric, when.as_text if when else [], log, _times.iso_column(table, when))

    speeds = _speeds.convert(table, column, unit)
    beside.add_calms(speeds)
    times = (when, _times.read(table, when, options.day_first, log)) if when else None
    rows = _rows.sift(table, column, speeds, times, log)
    place = _place.find(table, layout, options.elevation, log)
    if times is None:
        index, time, offset = np.flatnonzero(rows.kept), None, None
        _check_it_is_a_record(table, speeds.values[index], log)
    else:
        time, offset = _clock.local_times(
            times[1], rows.kept, times[0], layout, place, options.utc_offset_hours, log
        )
        index, time = _rows.in_time_order(
            rows, time, speeds.values, places, _times.unread(table, times[0])
        )
    _check_one_series(table, index, log)

    # Most files keep every row in its place, and a slice then saves copying each column.
    whole = index.size == rows.kept.size and bool((index[1:] > index[:-1]).all())
    kept = slice(None) if whole else index
    speed = speeds.values[kept]
    if speed.size >= _ENOUGH_TO_JUDGE:
        _units.check_if_assumed(float(speed.mean()), table, column, options.unit)
    by_height = {} if height is None or not levels else {height: speed}
    for level, other in levels.items():
        own_unit = unit if other.meaning.unit in (None, column.meaning.unit) else other.meaning.unit
        by_height[level] = _speeds.convert(table, other, own_unit).values[kept]
    if len(filled := sorted(z for z, v in by_height.items() if not np.isnan(v).all())) > 1:
        log.notes.append(f"The speeds at every height were kept: {_speeds.metres(filled)}.")
    weather = beside.read(kept, speed, time, unit, place.elevation, options.column is not None, log)
    reading = Reading(
        name, layout.name, column.label, unit, height, rows.count, rows.dropped, (*log.notes,)
    )
    record = WindRecord(
        speed,
        time=time,
        direction_deg=weather.get("direction"),
        temperature_c=weather.get("temperature"),
        pressure=weather.get("pressure"),
        irradiance=weather.get("sunshine"),
        speed_std=weather.get("deviation"),
        gust=weather.get("gust"),
        height=height,
        name=Path(name).stem,
        speeds_by_height=by_height,
        utc_offset_hours=offset,
        latitude_deg=place.latitude,
        longitude_deg=place.longitude,
        elevation=place.elevation,
        reading=reading,
    )
    # The record is not yet shared, and `replace` would copy and check every array again.
    object.__setattr__(record, "warnings", (*log.warnings, *_quality.warnings_for(record)))
    return record


def _is_answered(caution: str, options: Options) -> bool:
    """Whether the user has given what a caution asks for."""
    return bool(
        options.unit and "give the unit" in caution or options.height and "height" in caution
    )


def _other_levels(table: Table, chosen: Column, height: float | None) -> dict[float, Column]:
    levels: dict[float, Column] = {}
    for column in _speeds.candidates(table):
        level = column.meaning.height
        if level not in (None, height, chosen.meaning.height) and column.meaning.unit != "Beaufort":
            levels.setdefault(level or 0.0, column)
    return levels


def _check_it_is_a_record(table: Table, speed: Array, log: Log) -> None:
    """A power curve or a table of frequencies has a column of speeds too, in rising order."""
    if speed.size == 12:
        log.warnings.append(
            "If these twelve speeds are monthly means, add a column named 'month' (or use --means)."
        )
    if speed.size < 5 or (np.diff(speed) <= 0).any():
        return
    words = " ".join(_names.words_of(column.label) for column in table.columns).split()
    tallies = {"hours", "horas", "heures", "stunden", "frequency", "frecuencia", "count", "percent"}
    if tallies & set(words) or any(_names.is_power(column.label) for column in table.columns):
        raise ValueError(
            "The speeds rise from row to row, so this is a power curve or a table of frequencies, "
            "not a record of the wind. A power curve goes to read_power_curve (--turbine). A "
            "table of frequencies needs a column named 'hours' or 'per cent'."
        )
    log.warnings.append("The speeds rise from row to row. Is this really a record of the wind?")


def _check_one_series(table: Table, index: np.ndarray, log: Log) -> None:
    for column in table.with_role("unit"):
        cells = table.cells(column).iloc[index].dropna().unique()
        if len({unit for cell in cells for unit in _names.speed_units(str(cell))}) > 1:
            raise ValueError(f"{column.label!r} holds several units. Convert the speeds to one.")
    for column in table.with_role("station", "height"):
        cells = table.cells(column).iloc[index].dropna().unique()
        if len({str(cell).strip().lower() for cell in cells}) > 1:
            log.warnings.append(
                f"{column.label!r} is not the same in every row, so the record may mix places."
            )
