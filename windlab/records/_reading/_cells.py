"""Turning a column of cells into numbers: decimal commas, missing-value marks, typed units."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from windlab._checks import Array
from windlab.records._reading._names import fold, is_speed_unit

_MISSING = re.compile(
    r"[-—.?*/ ]*|n[./]?[ad]\.?|nan|nat|null|none|nil|s[./]?d\.?|k\.a\.|m|mm|mq|x|-?inf|<na>"
    r"|\\n|#\S+|missing|no data|sin datos?|sem dados|manquant|fehlt"
)
CALM_WORDS = frozenset(["calm", "calma", "calmo", "calmaria", "calme", "windstill", "windstille"])
_NUMBER = re.compile(
    r"([+-]?(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+))(e[+-]?\d+)? ?"
    r"(w/m\^?2|[^\d:]*(?:-1)?)"
)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?:[.,]\d{3})+")
_MARKED = re.compile(r"[+-]?\d{1,3}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_OTHER_SUFFIX = re.compile(r"s|\*|%|[°o] ?[cf]?|deg|c|f|[hk]?pa|mb(?:ar)?|in|[km]?w|m|w/m\^?2")


@dataclass(frozen=True)
class Numbers:
    """A column as numbers.

    Attributes
    ----------
    values : array
        NaN where there is no number.
    blank, unreadable : array of bool
        Cells that are empty, and cells with text that is neither a number nor a missing-value mark.
    suffixes : dict
        For each text that follows a number, such as a unit, the rows that have it.
    """

    values: Array
    blank: NDArray[np.bool_]
    unreadable: NDArray[np.bool_]
    suffixes: dict[str, NDArray[np.bool_]]


def _clean(cell: object) -> str:
    text = fold(str(cell)).strip("\"'= \u200b").replace("’", "'").replace("–", "-")
    if text.endswith((")", "-")) and (found := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]+)-", text)):
        return "-" + (found[1] or found[2])  # as accountants write a negative number
    return text


def _match(text: str) -> re.Match[str] | None:
    found = _NUMBER.fullmatch(text)
    if found and found[1].count(",") + found[1].count(".") > 1 and not _MARKED.fullmatch(found[1]):
        return None  # such as a row of numbers with commas between them
    if found and (not found[3] or is_speed_unit(found[3]) or _OTHER_SUFFIX.fullmatch(found[3])):
        return found
    return None


def is_number(cell: str) -> bool:
    """Whether a cell holds a number, with or without a unit."""
    text = _clean(cell)
    return text in CALM_WORDS or _match(text) is not None


def is_missing(cell: str) -> bool:
    """Whether a cell is empty or holds a usual mark for a missing value."""
    return bool(_MISSING.fullmatch(_clean(cell)))


def decimal_mark(cells: list[str]) -> str | None:
    """The decimal mark that the cells prove. "1,500" alone proves nothing."""
    votes = {".": 0, ",": 0}
    for cell in cells:
        if (found := _match(_clean(cell))) and not _GROUPED.fullmatch(found[1]):
            marks = re.findall(r"[.,]", found[1])
            if marks and marks.count(marks[-1]) == 1:
                votes[marks[-1]] += 1
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def is_grouped(cell: str) -> bool:
    """Whether a cell such as "1,500" could have either a decimal mark or a thousands mark."""
    found = _match(_clean(cell))
    return bool(found and _GROUPED.fullmatch(found[1]))


def numbers(column: "pd.Series", decimal: str | None = None) -> Numbers:
    """Read a column. `decimal` matters only for cells such as "1,500"; by default it is found."""
    if column.dtype.kind in "fiu":
        values = column.to_numpy(float, copy=True)
        blank = ~np.isfinite(values)
        if blank.any():
            values[blank] = np.nan
        return Numbers(values, blank, np.zeros(values.size, bool), {})
    codes, distinct = pd.factorize(column)
    cells = [*map(str, distinct), ""]  # an empty cell has the code -1
    decimal = decimal or decimal_mark([cell for cell in distinct[:2000] if isinstance(cell, str)])
    # pandas reads a long column in pieces, and gives numbers for the pieces that have no text
    read = [_value(cell, decimal) if isinstance(cell, str) else (cell, "") for cell in distinct]
    read.append((np.nan, ""))
    values = np.array([value for value, _ in read], dtype=float)
    values[np.isinf(values)] = np.nan
    suffix = np.array([text for _, text in read])
    blank = np.array([not cell.strip() for cell in cells])
    unreadable = np.isnan(values)
    unreadable[unreadable] = [not is_missing(cells[i]) for i in np.flatnonzero(unreadable)]
    suffixes = {str(text): (suffix == text)[codes] for text in np.unique(suffix) if text}
    return Numbers(values[codes], blank[codes], unreadable[codes], suffixes)


def _value(cell: str, decimal: str | None) -> tuple[float, str]:
    if decimal != "," and cell.isascii() and cell.replace(".", "", 1).isdigit():
        return float(cell), ""
    text = _clean(cell)
    if text in CALM_WORDS:
        return 0.0, ""
    if not (found := _match(text)):
        return np.nan, ""
    digits = re.sub(r"[ ']", "", found[1])
    marks = re.findall(r"[.,]", digits)
    grouped = _GROUPED.fullmatch(digits) and (len(marks) > 1 or decimal not in (None, marks[0]))
    if grouped or len(set(marks)) == 2:
        digits = digits.replace(marks[0], "")
    try:
        return float(digits.replace(",", ".") + (found[2] or "")), found[3]
    except ValueError:
        return np.nan, ""
