"""Choosing the column of mean wind speed, finding its unit, and sorting good values from bad."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windlab._checks import Array
from windlab.records._account import Log, ask, option
from windlab.records._reading import _cells, _components, _header, _names, _stamps
from windlab.records._reading._layout import Layout
from windlab.records._reading._names import SPEED_UNITS
from windlab.records._reading._options import Options
from windlab.records._reading._table import Column, Table, listing

ABSENCE = "No wind speed was found"
FASTEST = 75.0  # m/s; no mean wind outside the core of a cyclone is faster
_ALWAYS_MARKS = (999, 999.9, 999.99, 9999, 9999.9, 99999, 999999, 6999, 7999, 32767, 65535)
_LONE_MARKS = (99, 99.9, 99.99, 255)
_MISTAKEN = {
    "not mean": "a gust, an extreme or a deviation",
    "aloft": "the wind at a pressure level",
    "component": "one component of the wind",
}
_HEIGHT_REMARK = re.compile(
    r"(?:(?:anemom\w+|measur\w+|sensor|mast) height|altura del? (?:anem|medi)\w+|messhohe"
    r"|hauteur d[eu] (?:mesure|mat)|(?:wind|speeds?|measured|anemometer)\b.{0,25}\bat)"
    r"\W{0,4}(\d.{0,14})"
)


@dataclass(frozen=True)
class Speeds:
    """A column in m/s, NaN where a row is not valid, and the rows that fail for each reason."""

    values: Array
    faults: dict[str, NDArray[np.bool_]]
    cells: _cells.Numbers


def candidates(table: Table) -> list[Column]:
    """The columns of mean speed, the most plainly named first."""
    found = []
    for column in table.with_role("speed"):
        cells = table.first_cells(column)[:20]
        numeric = not cells or column.derive or any(map(_cells.is_number, cells))
        if numeric and not _is_lone_component(column):
            found.append(column)
    if any(column.meaning.rank > 1 for column in found):
        found = [c for c in found if c.meaning.rank > 1 or _is_bare_unit(c)]
    return sorted(found, key=lambda c: (not table.first_cells(c), -c.meaning.rank))


def _is_bare_unit(column: Column) -> bool:
    """Such as "80 m (m/s)". Beside a column named as a speed, "drift (m/s)" does not count."""
    return bool(column.meaning.unit) and _names.is_qualifier(column.meaning.said)


def _is_lone_component(column: Column) -> bool:
    """A bare "v" or "u" is the usual sign for a speed, but "u wind" is only a part of one."""
    spelt_out = re.search(r"ward|zonal|meridional|comp|\b[uv] ?wi?nd", _names.fold(column.label))
    return bool(spelt_out) and column.derive is None


def choose(table: Table, layout: Layout, options: Options, log: Log) -> Column:
    """The column asked for, or else the one at the standard 10 m, or else the highest."""
    height = options.height
    if options.column is not None:
        column = table.named(options.column)
        if (role := column.meaning.role) not in ("speed", "", "unused"):
            what = _MISTAKEN.get(role, f"the {role}")
            log.warnings.append(f"{column.label!r} looks like {what}, not a mean wind speed.")
        return column
    found = candidates(table) or [_only_numbers(table, log)]
    heights = sorted({column.meaning.height for column in found if column.meaning.height})
    if height is not None and heights:
        near = [c for c in found if c.meaning.height and abs(c.meaning.height - height) < 0.1]
        found = near or [column for column in found if column.meaning.height is None]
        if not found:
            question = (
                f"The file has speeds at {metres(heights)}, but not at {height:g} m. Choose one, "
                "and then move the wind to the height of the hub. If the file is wrong about its "
                "height, name the column as well."
            )
            raise ask("height", question, heights)
    first = np.inf if layout.top_first else 10
    filled = [c for c in found if table.first_cells(c)] or found
    column = max(filled, key=lambda c: (c.meaning.height == first, c.meaning.height or 9))
    rivals = [c for c in found if c is not column and c.meaning.height == column.meaning.height]
    if rivals:
        same = column.meaning.height is None and any(
            (c.meaning.rank, c.meaning.unit) == (column.meaning.rank, column.meaning.unit)
            for c in rivals
        )
        (log.warnings if same else log.notes).append(
            f"{listing(rivals, 4)} could serve in place of {column.label!r}: to change, give "
            f"{option('column', rivals[0].index + 1)}."
        )
    return column


def metres(heights: list[float]) -> str:
    return ", ".join(f"{height:g}" for height in heights) + " m"


def _numeric(table: Table) -> list[Column]:
    samples = ((column, table.first_cells(column)[:5]) for column in table.columns)
    return [column for column, cells in samples if cells and all(map(_cells.is_number, cells))]


def _only_numbers(table: Table, log: Log) -> Column:
    """With no header, a lone column of numbers is the speed. Anything else is refused."""
    numeric = _numeric(table)
    if not table.has_names:
        if names := _unmatched_names(table):
            raise ValueError(names)
        rest = (
            cell for c in table.columns if c not in numeric for cell in table.first_cells(c)[:1]
        )
        if len(numeric) == 1 and all(map(_is_time_or_word, rest)):
            log.warnings.append(
                "The file has no header. Its one column of numbers was taken as speed."
            )
            return numeric[0]
        question = f"{ABSENCE}, because the columns have no names. Which is the speed?"
        if numeric:
            raise ask("column", question, [column.index + 1 for column in numeric])
        raise ValueError(f"{ABSENCE}: no column holds numbers.")
    for column in table.with_role("speed"):
        if (cells := table.first_cells(column)) and not _is_lone_component(column):
            raise ValueError(
                f"{column.label!r} holds {cells[0][:40]!r} and not a speed. Check that the names "
                "line up with the rows."
            )
    if others := table.with_role("aloft"):
        raise ValueError(
            f"The wind in {listing(others, 3)} is at a pressure level, which is not a height above "
            "the ground. Fetch the wind at 10 m or 100 m."
        )
    if others := table.with_role("not mean"):
        raise ValueError(
            f"There is no mean wind speed, only gusts, extremes or deviations: {listing(others)}. "
            "These would give a wrong energy. Fetch the mean speed."
        )
    absent = f"No column is named as a wind speed. The columns are {listing(table.columns)}."
    choices = numeric_choices(table)
    if not choices or any(_components.is_component(column.label) for column in numeric):
        raise ValueError(absent + " A wind's u and v must both be there." * bool(choices))
    raise ask("column", f"{absent} If one of them is the speed, which?", choices)


def _is_time_or_word(cell: str) -> bool:
    is_time = _stamps.looks_like_date(cell) or _stamps.looks_like_clock(cell)
    return is_time or not cell[:1].isdigit()


def _unmatched_names(table: Table) -> str:
    """Why the line above a table with no header is not its header, if it looks like one."""
    lines = [(at, line) for at, line in enumerate(table.above, 1) if line.strip(" -=")]
    for at, line in lines[:-3:-1] if len(table.columns) > 1 else []:
        names = _header.split(line, table.header.delimiter)
        words = line.split() if table.header.delimiter.startswith(" ") else names
        roles = [_names.meaning(word).role for word in words]
        if "speed" in roles and sum(map(bool, roles)) > 1:
            return (
                f"The names at line {at} do not line up with the cells of the rows. Give each "
                "column one name, and part them with commas or tabs."
            )
    return ""


def is_absence(error: ValueError) -> bool:
    """Whether a refusal says only that there is no wind here, as of a sheet about other things."""
    return str(error).startswith((ABSENCE, "No column is named", "There is no mean"))


def numeric_choices(table: Table) -> list[str | int]:
    """The columns that could be the speed: by name, or by number where a name would not do."""
    labels = [_names.fold(label) for label in table.header.labels]
    return [
        c.label if labels.count(labels[c.index]) == 1 and c.label[:1].isalpha() else c.index + 1
        for c in _numeric(table)
        if c.meaning.role in ("", "speed", "not mean") and c.derive is None
    ]


def settle_height(what: str, stated: float | None, given: float | None, log: Log) -> float | None:
    """The height [m] that was given, or else the file's."""
    if given is not None and stated is not None and abs(stated - given) >= 0.1:
        log.warnings.append(
            f"The file puts {what} at {stated:g} m, but {given:g} m was used, as you asked."
        )
    return stated if given is None else given


def height_in_notes(lines: list[str]) -> float | None:
    """The one height [m] of measurement that titles and notes give."""
    remarks = (_HEIGHT_REMARK.search(_names.fold(line)) for line in lines)
    heights = {_names.height_in(found[1]) for found in remarks if found} - {None}
    return heights.pop() if len(heights) == 1 else None


def height_of(
    table: Table, column: Column, layout: Layout, given: float | None, log: Log
) -> float | None:
    """The height [m] of the chosen column."""
    stated = column.meaning.height or _names.height_in(f"{layout.facts.get('height')} m")
    if height := settle_height(repr(column.label), stated, given, log):
        return height
    for beside in table.with_role("height"):
        cell = "".join(table.first_cells(beside)[:1])
        if in_rows := _names.height_in(f"{cell} m"):
            log.notes.append(f"The height is from {beside.label!r}.")
            return in_rows
    if layout.name == "table" and (noted := height_in_notes([*table.above, *table.remarks])):
        return noted
    if layout.height is not None:
        log.notes.append(
            f"The height is not in the file: the standard {layout.height:g} m is assumed."
        )
    return layout.height


def convert(table: Table, column: Column, unit: str, fastest: float = FASTEST) -> Speeds:
    """A column in m/s."""
    cells = _cells.numbers(table.cells(column))
    raw = cells.values
    values = raw * SPEED_UNITS[unit]
    if not cells.suffixes and raw.size and raw.min() >= 0 and raw.max() < FASTEST:
        return Speeds(values, {}, cells)  # nothing is missing or odd
    suspect, foreign = np.zeros(raw.size, bool), cells.unreadable
    for suffix, rows in cells.suffixes.items():
        if suffix in ("s", "*"):
            suspect |= rows
        elif (own := next(iter(_names.speed_units(suffix)), "")) in SPEED_UNITS:
            values[rows] = raw[rows] * SPEED_UNITS[own]
        else:
            foreign = foreign | rows
    marked = (raw <= -9) | (raw == -1)
    if (high := np.flatnonzero(raw >= 99)).size:
        marked[high] = np.isin(raw[high], _ALWAYS_MARKS)
        for mark in _LONE_MARKS if unit not in ("0.1 m/s", "cm/s") else ():
            # 99 km/h is a real wind only in a record with other speeds near it
            if not ((raw > 0.8 * mark) & (raw < 1.2 * mark) & ~np.isin(raw, _LONE_MARKS)).any():
                marked |= raw == mark
    faults = {
        "with no speed": (np.isnan(raw) & ~foreign) | marked,
        "with text for a speed": foreign,
        "marked as suspect": suspect,
        "with an impossible speed": ~marked & ((values < 0) | (values > fastest)),
    }
    for rows in faults.values():
        values[rows] = np.nan
    return Speeds(values, faults, cells)
