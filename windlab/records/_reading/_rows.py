"""Deciding which rows of a table count, and keeping the tally of those that do not."""

import re

import numpy as np
from numpy.typing import NDArray

from windlab._checks import Array
from windlab._timing import Times
from windlab.records._account import Log, option
from windlab.records._reading import _names
from windlab.records._reading._speeds import Speeds
from windlab.records._reading._table import Column, Table
from windlab.records._reading._times import Stamps, TimeColumns

Mask = NDArray[np.bool_]
_FEW = 0.03  # of the rows; to lose more for any cause is worth a warning
_SUMMARY = re.compile(
    r"(?:sub|grand )?total|sum\w*|soma|somme|mean|average|avg|media|promedio|moyenne|mittel\w*"
    r"|durchschnitt|gesamt|max\w*|min\w*|std\w*|count"
)


class Rows:
    """The rows of data in a table, which of them are still kept, and why the rest are not."""

    def __init__(self, table: Table, data: Mask, log: Log) -> None:
        self.table, self.log = table, log
        self.count, self.kept = int(np.count_nonzero(data)), data.copy()
        self.dropped: dict[str, int] = {}

    def drop(self, reason: str, rows: Mask, shown: Column | None = None, advice: str = "") -> None:
        """Drop rows. With `shown` they are a surprise: warn, or refuse if there are many."""
        if not rows.any() or (hit := np.flatnonzero(rows & self.kept)).size == 0:
            return
        if shown is not None:
            cell = self.table.cells(shown).iloc[hit[0]]
            cell = cell if cell == cell else ""  # NaN is an empty cell
            message = (
                f"{hit.size:,} of {self.count:,} rows {reason}, the first at line "
                f"{self.table.line(hit[0])} ({str(cell)[:40]!r} in {shown.label!r})"
            )
            if hit.size > min(max(3, 0.2 * self.kept.sum()), max(1, self.kept.sum() / 2)):
                raise ValueError(f"There are {message}. {advice}")
            self.log.warnings.append(f"Dropped {message}.")
        elif hit.size > max(1, _FEW * self.count):
            self.log.warnings.append(
                f"Dropped {hit.size:,} of {self.count:,} rows ({hit.size / self.count:.0%}) "
                f"{reason}, the first at line {self.table.line(hit[0])}."
            )
        self.kept[hit] = False
        self.dropped[reason] = int(hit.size)


def sift(
    table: Table,
    column: Column,
    speeds: Speeds,
    times: tuple[TimeColumns, Stamps] | None,
    log: Log,
) -> Rows:
    """Keep the rows that have a valid speed and, if the table has times, a time."""
    numeric = ~np.isnan(speeds.cells.values)
    if times is not None:
        data = numeric | ~np.isnan(times[1].day)
    else:
        first = table.cells(table.columns[0])
        data = ~speeds.cells.blank | first.notna().to_numpy()
        known = np.flatnonzero(~speeds.cells.blank & ~speeds.cells.unreadable)
        data[known[-1] + 1 if known.size else 0 :] = False  # notes below the table
    rows = Rows(table, data, log)
    rows.drop("of totals or means", _summaries(table, numeric, times))
    rows.drop(
        "with more cells than the header",
        table.overflowing(),
        column,
        "If commas are both separators and decimal marks, save the file with semicolons. "
        "Otherwise give every column a name.",
    )
    rows.drop(
        "with fewer cells than the header",
        table.short(),
        column,
        "Spaces cannot show which cell is empty: part the columns with commas or tabs.",
    )
    if _may_be_split(table, column):
        log.warnings.append(
            f"{column.label!r} holds whole numbers, and the rows have a cell more than the header "
            "names. If its decimal commas were taken as separators, save the file with semicolons."
        )
    advice = {
        "with text for a speed": f"If that is the wrong column, give {option('column', 'NAME')}.",
        "with an impossible speed": f"Check the column, or give {option('unit', 'km/h')}.",
    }
    if np.count_nonzero((speeds.cells.values < 0) & (speeds.cells.values > -9)) > 0.1 * rows.count:
        advice["with an impossible speed"] = (
            "A speed cannot be negative. If this is one component of the wind, name the eastward "
            "one 'u' and the northward one 'v'."
        )
    for reason, faulty in speeds.faults.items():
        rows.drop(reason, faulty, column if reason in advice else None, advice.get(reason, ""))
    if times is not None:
        columns, stamps = times
        how = "Write times like 2024-03-09 14:30."
        rows.drop(
            "with no readable date", np.isnan(stamps.day), columns.date or columns.all[0], how
        )
        rows.drop("with no readable time", stamps.unreadable, columns.all[-1], how)
    if not rows.kept.any():
        reasons = ", ".join(f"{count:,} rows {reason}" for reason, count in rows.dropped.items())
        raise ValueError(f"{column.label!r} holds no valid wind speed: {reasons or 'it is empty'}.")
    return rows


def _may_be_split(table: Table, column: Column) -> bool:
    """Whether 3,5 may have been cut into a speed of 3 and a stray 5."""
    at, named = column.index, len(",".join(table.header.labels).rstrip(",").split(","))
    long = [row for row in table.sample if len(row) > max(named, at + 1)]
    split = (re.fullmatch(r"\d+,\d\d?", ",".join(row[at : at + 2])) for row in long)
    return table.header.delimiter == "," and table.has_names and bool(long) and all(split)


def _summaries(table: Table, numeric: Mask, times: tuple[TimeColumns, Stamps] | None) -> Mask:
    found = np.zeros(numeric.size, bool)
    doubtful = numeric if times is None else numeric & np.isnan(times[1].day)
    labels = table.cells(table.columns[0] if times is None else times[0].date or times[0].all[0])
    if labels.dtype.kind not in "fiu" and doubtful.any():
        words = labels[doubtful].dropna().unique()
        hits = [w for w in words if str(w)[:1].isalpha() and _SUMMARY.match(_names.fold(str(w)))]
        found[doubtful] = labels[doubtful].isin(hits)
    return found


def in_time_order(
    rows: Rows, time: Times, speed: Array, places: list[Column], unread: list[Column]
) -> tuple[NDArray[np.intp], Times]:
    """Sort the kept rows and drop repeats. Returns the row numbers in order, and their times."""
    index = np.flatnonzero(rows.kept)
    seconds = time.view(np.int64)
    if (seconds[1:] > seconds[:-1]).all():
        return index, time
    order = np.lexsort((speed[index], seconds))
    if (seconds[1:] < seconds[:-1]).any():
        rows.log.notes.append("The rows were sorted by time.")
    index, time = index[order], time[order]
    same_time = np.append(False, time[1:] == time[:-1])
    repeated = same_time & np.append(False, np.diff(speed[index]) == 0)
    clashes = np.flatnonzero(same_time & ~repeated)
    shared = np.count_nonzero(same_time)
    if shared > 0.2 * index.size and (unread or clashes.size > 0.02 * (index.size - shared)):
        _check_one_place(rows.table, index, places)
        for column in unread[:1]:
            rows.log.warnings.append(
                f"{rows.table.first_cells(column)[0][:40]!r} in {column.label!r} was not "
                "understood, so the times lack that part. Write times like 2024-03-09 14:30."
            )
        repeated[:] = False  # the times are too coarse to tell a repeat from a new reading
    if clashes.size:
        rows.log.warnings.append(
            f"The same time appears with another speed in {clashes.size:,} of the rows, such as "
            f"line {rows.table.line(index[clashes[0]])}. All were kept."
        )
    gone = np.zeros(rows.kept.size, bool)
    gone[index[repeated]] = True
    rows.drop("repeated", gone)
    index, time = index[~repeated], time[~repeated]
    order = np.lexsort((index, time.view(np.int64)))  # rows of one time stay in the file's order
    return index[order], time[order]


def _check_one_place(table: Table, index: NDArray[np.intp], places: list[Column]) -> None:
    """Many rows share a time. Refuse if a column shows that they are not one series."""
    for column in places:
        if (names := table.cells(column).iloc[index].dropna().unique()).size > 1:
            raise ValueError(
                f"The file holds {names.size} places, such as {str(names[0])!r} and "
                f"{str(names[1])!r} in {column.label!r}. Save one place to a file."
            )
