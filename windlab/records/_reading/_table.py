"""The one table reader: from a file's text to columns of cells, with the line of each."""

import itertools
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from windlab.records._account import Log
from windlab.records._reading import _cells, _header, _names, _source
from windlab.records._reading._body import Body
from windlab.records._reading._names import Meaning

HEAD_LINES = 400
_SMALL_TABLE = 30  # lines
_LEGEND = re.compile(r'[#" ]*(?:(\w+) *(?:[:=]|  )|([A-Z][A-Z\d_]+) )[-:= ]*([^\W\d][^\t]{5,200})')
_CLARIFIED = {  # what a legend may make of a name's own role
    "": ("speed", "not mean", "temperature", "irradiance", *_names.PRESSURES),
    "speed": ("speed", "not mean"),
    "pressure": _names.PRESSURES,
}


@dataclass(frozen=True)
class Column:
    """A column of a table. With `derive`, one worked out from that column and from `also`."""

    index: int
    label: str
    description: str
    meaning: Meaning
    derive: "Callable[..., pd.Series] | None" = None
    also: tuple[int, ...] = ()

    @classmethod
    def derived(
        cls, index: int, label: str, description: str, derive: "Callable[..., pd.Series]"
    ) -> "Column":
        return cls(index, label, description, _names.meaning(description), derive)


def head_of(text: str) -> list[str]:
    """The first lines. A quoted cell that holds a line break is joined to the first of them."""
    lines = [
        line[:50_000] for line in text[: _end_of_head(text)].split("\n", HEAD_LINES)[:HEAD_LINES]
    ]
    for at, line in enumerate(lines):
        if line.count('"') % 2 and not re.search(r"\d[,;\t]", line):
            for end in range(at + 2, at + 12):
                if (joined := " ".join(lines[at:end])).count('"') % 2 == 0:
                    lines[at:end] = [joined] + [""] * (len(lines[at:end]) - 1)
                    break
    return lines


def _end_of_head(text: str) -> int:
    return 50_000 if text.count("\n", 0, 50_000) > HEAD_LINES else 2_000_000


class Table:
    """A table under its header.

    Attributes
    ----------
    columns : list of Column
    above, remarks : list of str
        The lines above the header, and lines of text among and below the rows.
    names, preamble : set of str, str
        The names of the columns and the text above them, in lower case.
    sample : list of list of str
        The first rows.
    """

    def __init__(self, text: str, lines: list[str], header: _header.Header, skipped: int) -> None:
        self.header, self._skipped = header, skipped
        self.above = lines[: header.line]
        self.remarks = list(header.notes)
        legend = _legend(self.above)
        self.columns = [
            _column(index, label, detail, legend.get(label, ""))
            for index, (label, detail) in enumerate(zip(header.labels, header.details, strict=True))
        ]
        self.names = {column.label.lower().replace("\xa0", " ") for column in self.columns}
        self.preamble = "\n".join(self.above).lower()
        rows = (_header.split(line, header.delimiter) for line in lines[header.first_row :])
        self.sample = list(itertools.islice(filter(_header.has_data, rows), 60))
        self._first_cells: dict[int, list[str]] = {}
        self._body = Body(text, header.first_row, header.delimiter)
        self._second_table = self._cut_at_next_header()
        self._passed_over = 0
        self._frame = pd.DataFrame()

    @classmethod
    def find(cls, text: str, wanted: Callable[[str], bool], skipped: int = 0) -> "Table | None":
        """The table with a `wanted` column, or else the first block of data, or else None.

        `skipped` is the number of the file's lines that come before `text`.
        """
        lines = head_of(text)
        legend = _legend(lines)
        header = _header.find(lines, lambda name: wanted(name) or wanted(legend.get(name, "-")))
        header = header or _header.guess(lines)
        if header is None:
            return None
        table = cls(text, lines, header, skipped)
        if table._second_table and table._body.is_lesser_part():
            start = table._second_table - 1 - skipped
            later = _header.find([""] * start + lines[start:], wanted)
            if later is None or start - header.first_row > _SMALL_TABLE:
                raise ValueError(
                    f"A second table, with other columns, starts at line {table._second_table}. "
                    "Save each table as a file of its own."
                )
            table = cls(text, lines, later, skipped)
            table._passed_over = header.line + 1 + skipped
        return table

    @property
    def has_names(self) -> bool:
        return any(self.header.labels)

    def with_role(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.meaning.role in roles]

    def first_cells(self, column: Column) -> list[str]:
        """The cells of a column in the first rows, without the missing ones."""
        if (at := column.index) not in self._first_cells:
            cells = (row[at] for row in self.sample if at < len(row))
            self._first_cells[at] = [cell for cell in cells if not _cells.is_missing(cell)]
        return self._first_cells[at]

    def named(self, name: str | int) -> Column:
        """The column with this name, in any letter case, or with this number, counting from 1."""
        for plain in (str, _names.fold, bare_name):
            key = plain(str(name))
            found = [c for c in self.columns if key in (plain(c.label), plain(c.description))]
            if key and len({column.index for column in found}) == 1:
                return max(found, key=lambda column: column.derive is not None)
            if key and found:
                places = " and ".join(str(column.index + 1) for column in found)
                raise ValueError(f"Columns {places} are all {name!r}. Give the number of one.")
        if str(name).isdigit() and 1 <= int(name) <= len(self.header.labels):
            own = self.columns[int(name) - 1]
            alike = (c for c in self.columns if (c.index, c.label) == (own.index, own.label))
            return max(alike, key=lambda column: column.derive is not None)
        raise ValueError(f"There is no column {name!r}. The columns are {listing(self.columns)}.")

    def line(self, row: int) -> int:
        """The line of the file, counting from 1, that holds a row."""
        return self._skipped + self.header.first_row + int(row) + 1

    def _cut_at_next_header(self) -> int | None:
        """Note the lines of text, and end the table where one with other columns begins."""
        body, own = self._body, [_names.fold(label) for label in self.header.labels if label]
        seen: set[str] = set()
        for found in body.text_lines():
            if (line := found[0][1:]) in seen or len(seen) > 1000:
                continue
            seen.add(line)
            cells = list(filter(None, _header.split(line.lstrip("# "), body.delimiter)))
            if [_names.fold(cell) for cell in cells] == own:
                continue
            roles = [role for cell in cells if (role := _names.meaning(cell).role)]
            following = body.text[found.end() : found.end() + 5000].split("\n")[1:5]
            if (
                len(roles) >= min(2, len(own))
                and not all(map(_names.is_speed_unit, cells))
                and {"speed", "not mean", "time"} & set(roles)
                and any(_header.has_data(_header.split(row, body.delimiter)) for row in following)
            ):
                number = self.line(body.text.count("\n", body.start, found.start()))
                body.end = found.start()
                return number
            self.remarks.append(line)
        return None

    def load(
        self, numeric: Iterable[Column], text: Iterable[Column], log: Log, iso: Column | None = None
    ) -> None:
        """Parse these columns of every row. `iso` gives datetimes if all its cells are ISO 8601."""
        numeric, text, width = list(numeric), list(text), len(self.header.labels)
        packed = [column for column in numeric if column.derive and not column.also]
        as_text = {column.index for column in (*text, *packed)}
        used = {at for column in (*numeric, *text) for at in (column.index, *column.also)} | {width}
        if self.header.delimiter.startswith(" "):
            used |= {width - 1, self._last_number()}
        cells = [x for c in numeric if c not in packed for x in self.first_cells(c)[:30]]
        comma = self.header.delimiter != "," and _cells.decimal_mark(cells) == ","
        self._frame = self._body.parse(
            width,
            usecols=sorted(used),
            dtype={str(index): object for index in as_text if not iso or index != iso.index},
            parse_dates=[str(iso.index)] if iso else False,
            decimal="," if comma else ".",
        )
        _source.check_size(0, len(self._frame))
        del self._body  # the text is by far the largest thing in memory
        if self._second_table:
            log.warnings.append(
                f"A second table starts at line {self._second_table}, and was not read."
            )
        if self._passed_over:
            log.warnings.append(f"A small table at line {self._passed_over} was passed over.")

    def cells(self, column: Column) -> "pd.Series":
        """The cells of a loaded column."""
        cells = [self._frame[str(at)] for at in (column.index, *column.also)]
        return cells[0] if column.derive is None else column.derive(*cells)

    def _last_number(self) -> int:
        """The last column that holds numbers. Remarks after it may be left out of a row."""
        own = reversed(self.columns[: len(self.header.labels)])
        return next((c.index for c in own if any(map(_cells.is_number, self.first_cells(c)))), 0)

    def short(self) -> NDArray[np.bool_]:
        """Rows parted by spaces that lack a cell, so that the later ones may have slipped left."""
        if not self.header.delimiter.startswith(" "):
            return np.zeros(len(self._frame), bool)
        return self._frame[str(self._last_number())].isna().to_numpy()

    def overflowing(self) -> NDArray[np.bool_]:
        """Rows with a number beyond the last column, whose cells have probably slipped right."""
        beyond = self._frame[str(len(self.header.labels))]
        if beyond.dtype.kind == "f":
            return beyond.notna().to_numpy()
        return ~np.isnan(_cells.numbers(beyond).values)


def _legend(lines: list[str]) -> dict[str, str]:
    """What lines such as "WSC = corrected wind speed (m/s)" say that each code stands for."""
    found = (_LEGEND.match(line) for line in lines if not line[:1].isdigit())
    return {entry[1] or entry[2]: entry[3] for entry in found if entry}


def _column(index: int, label: str, detail: str, explained: str) -> Column:
    description = f"{label} {detail}".strip()
    meaning = _names.meaning(description)
    alone = _names.meaning(label)
    in_other_units = alone.role == "irradiance" and not _names.is_qualifier(detail)  # volts, say
    if not (meaning.role or in_other_units or _names.NOT_MEAN.search(_names.words_of(detail))):
        meaning = alone
    if meaning.role == "speed" and re.match(r"(?i)deg(?:rees)?\b(?! ?[cf]\b)", detail):
        meaning = Meaning("direction", height=meaning.height)  # a logger's vector, under one name
    if explained and not meaning.unit:
        fuller = _names.meaning(explained)
        if fuller.unit and fuller.role in _CLARIFIED.get(meaning.role, (meaning.role,)):
            meaning = replace(fuller, height=meaning.height or fuller.height)
    return Column(index, label or description or f"column {index + 1}", description, meaning)


def bare_name(name: str) -> str:
    """A name without its unit in brackets."""
    return _names.fold(re.sub(r"[(\[].*?[)\]]", "", name))


def listing(columns: Iterable[Column], most: int = 12) -> str:
    """The names of some columns, for a message."""
    names = list(dict.fromkeys(repr(column.label[:60]) for column in columns))
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
