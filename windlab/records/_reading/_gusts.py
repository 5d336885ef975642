"""The gust and the standard deviation that go with a speed, and the check that they make on it."""

import difflib
import os
import re

import numpy as np

from windlab._checks import Array
from windlab.records._account import Log, ask
from windlab.records._reading import _names, _speeds
from windlab.records._reading._table import Column, Table

_FASTEST_GUST = 120.0  # m/s
_DEVIATION = re.compile(
    r"\b(?:\w*std\w*|\w*sd|st dev|deviation|sig|sigma|desv\w*|ecart|\w*abw\w*)\b"
)
_HIGHEST = re.compile(r"max|\b(?:mx|peak\w*|hi|high\w*|top|pico|pointe|hochst\w*)\b|spitze")
_OTHER = re.compile(
    r"\b(?:dir\w*|drct|time|hora|tmx|day|daily|(?:ws|spd)?min|minim\w+|factor|low\w*|u|v|vert\w*)\b|richtung"
)
_PERIOD = re.compile(r"(?i)\d+[ -]?min(?:ute)?s?")
_BARE = re.compile(r"(?:standard |std? )?(?:deviation|dev|std|sd|max|maximum)(?: m s)?")


def choose(table: Table, speed: Column) -> dict[str, Column]:
    """The columns "gust" and "deviation" of the same anemometer as `speed`, if there are any."""
    others = [c for c in table.with_role("speed") if _sensor(c) != _sensor(speed)]
    found: dict[str, list[Column]] = {"gust": [], "deviation": []}
    for column in table.columns:
        words = _words(column)
        follows = 0 < column.index - speed.index <= 2 and _BARE.fullmatch(words)
        if column is speed or not (column.meaning.role == "not mean" or follows):
            continue
        kind = "gust" if _names.GUST.search(words) or _HIGHEST.search(words) else ""
        kind = "deviation" if _DEVIATION.search(words) else kind
        mine = follows or _closeness(column, speed) >= max(
            (_closeness(column, other) for other in others), default=(False, 0, 0.0)
        )
        heights = {column.meaning.height, speed.meaning.height} - {None}
        if kind and mine and len(heights) < 2 and not _OTHER.search(words):
            found[kind].append(column)
    return {kind: max(columns, key=_plainness) for kind, columns in found.items() if columns}


def _sensor(column: Column) -> tuple[object, ...]:
    """What tells one anemometer from another. A "10 min mean" of a speed is from the same one."""
    name = _names.fold(_PERIOD.sub("", column.description))
    words = re.findall(r"[a-z]+|\d+", _names.MEAN.sub("", name))
    return column.meaning.height, *words


def _words(column: Column) -> str:
    return _names.words_of(_PERIOD.sub("", column.meaning.said or column.description))


def _closeness(column: Column, speed: Column) -> tuple[bool, int, float]:
    shared = len(os.path.commonprefix([column.label, speed.label]))
    likeness = difflib.SequenceMatcher(None, column.label, speed.label).ratio()
    return column.meaning.height == speed.meaning.height, shared, likeness


def _plainness(column: Column) -> bool:
    return bool(_names.GUST.search(_words(column)))


def read(table: Table, column: Column, unit: str, rows: np.ndarray | slice) -> Array | None:
    """A column of gusts or deviations [m/s]. With no unit of its own it has the speed's."""
    unit = column.meaning.unit or unit
    if unit not in _names.SPEED_UNITS:
        return None
    values = _speeds.convert(table, column, unit, _FASTEST_GUST).values[rows]
    return values if (values > 0).any() else None


def checked(
    table: Table, columns: tuple[Column, Column], speed: Array, gust: Array, sure: bool, log: Log
) -> Array | None:
    """The gusts, if they can be. A mean above its own gust shows that something was misread.

    `sure` says that the user chose the column of speeds.
    """
    mean_column, gust_column = columns
    gust[(gust == 0) & (speed > 0)] = np.nan  # stations write 0 for "no gust reported"
    compared = np.count_nonzero(gust > 0)
    above = np.count_nonzero(speed > 1.02 * gust + 0.1)
    if above <= max(2, compared / 2):
        return gust if compared else None
    fault = (
        f"The mean in {mean_column.label!r} is above the gust in {gust_column.label!r} in "
        f"{above:,} of {compared:,} rows, which cannot be."
    )
    if sure or (mean_column.meaning.unit and not gust_column.meaning.unit):
        log.warnings.append(f"{fault} Check their names and units. The gusts were not used.")
        return None
    question = f"{fault} The names may not line up with the rows. Which column is the mean speed?"
    raise ask("column", question, _speeds.numeric_choices(table))
