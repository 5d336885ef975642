"""Rows parted by spaces: an empty cell leaves no mark, and a name or a time looks like several."""

import itertools
import re
from collections.abc import Callable, Iterator

from windlab.records._reading import _line_up, _names

Spans = list[tuple[int, int]]
_WORD, _PHRASE = re.compile(r"\S+"), re.compile(r"\S+(?: \S+)*")
_HALF_DAY = re.compile(r"(?i)(:\d\d) (?=[ap]\.?m\b)")
_DATE_AND_CLOCK = re.compile(r"(\d[-/.]\w+[-/.]\d+|\b\d{8}) (?=\d\d?[:h]\d\d)")


def fill_blanks(lines: list[str], width: int, wide: bool) -> list[str]:
    """Write "nil" in the empty cells, if the full rows stand in columns that show where those are.

    With `wide`, it takes two spaces to part two cells.
    """
    pattern = _PHRASE if wide else _WORD
    cells = [list(pattern.finditer(line)) for line in lines]
    full = [row for row in cells if len(row) == width and any(map(str.isdigit, row[0][0]))]
    spans = [
        (min(cell.start() for cell in column), max(cell.end() for cell in column))
        for column in zip(*full, strict=True)
    ]
    padded = any("  " in row[0].string for row in full[:100])  # else they line up only by chance
    if not (spans and padded) or any(a[1] >= b[0] for a, b in zip(spans, spans[1:], strict=False)):
        return lines
    return [
        _placed(line, spans, wide) or line if 0 < len(row) < width else line
        for row, line in zip(cells, lines, strict=True)
    ]


def _placed(line: str, spans: Spans, wide: bool) -> str | None:
    """Word by word, since a strong wind's extra digit may leave only one space before it."""
    filled: dict[int, list[str]] = {}
    for phrase in _PHRASE.finditer(line):
        under: list[int] = []
        for word in _WORD.finditer(line, *phrase.span()):
            own = [at for at, (a, b) in enumerate(spans) if word.start() < b and word.end() > a]
            under = own or under
            if len(under) != 1 or (under[0] in filled and not wide):
                return None
            filled.setdefault(under[0], []).append(word[0])
    return "  ".join(" ".join(filled.get(at, ["nil"])) for at in range(len(spans)))


def cut_under_names(text: str, head: list[str], labels: list[str]) -> str | None:
    """The table parted by tabs, if its names stand exactly over its cells and are not `labels`.

    Position shows what spaces cannot: that "Wind speed" is one name, or "1:30 pm" one cell.
    """
    starts = [line.lstrip()[:1].isdigit() for line in head]
    first = next((at for at in range(len(head)) if all(starts[at : at + 2])), 0)
    rows = list(itertools.compress(head[first:], starts[first:]))[:60]
    for at in range(first - 1, max(first - 4, -1), -1):
        if "\t" in head[at] or len(rows) < 2:
            return None
        fits = {
            tuple(_cut(head[at], cuts)): cuts
            for side in (re.Match.end, re.Match.start)
            if (cuts := _shared_edges(head[at], rows, side))
        }
        if len(fits) == 1:
            names, cuts = fits.popitem()
            return None if list(names) == labels else _with_tabs(text, at, cuts)
    return None


def _shared_edges(header: str, rows: list[str], side: Callable[[re.Match[str]], int]) -> list[int]:
    """Where each name ends with its cells, or starts with them. Empty unless all of them do."""
    words = [side(word) for word in _WORD.finditer(header)]
    in_rows = {side(word) for row in rows for word in _WORD.finditer(row)}
    edges = [edge for edge in words if edge in in_rows]
    outermost = -1 if side is re.Match.end else 0
    if len(edges) < 2 or edges.pop(outermost) != words[outermost]:
        return []
    names = _cut(header, edges)
    if not _line_up.roles_in(names) or any("  " in name for name in names):
        return []
    for row in rows:
        own = {side(word) for word in _WORD.finditer(row)}
        anchors = sorted([*edges, words[outermost]])
        for name, cell, anchor in zip(names, _cut(row, edges), anchors, strict=True):
            is_time = " " not in name and _names.meaning(name).role in ("time", "hour")
            if cell and (anchor not in own or (_line_up.holds_several(cell) and not is_time)):
                return []
    return edges


def _cut(line: str, cuts: list[int]) -> list[str]:
    return [line[a:b].strip() for a, b in itertools.pairwise([0, *cuts, None])]


def _with_tabs(text: str, header: int, cuts: list[int]) -> str | None:
    """None if a cut would go through a value. Notes below the rows are left whole."""
    lines = text.split("\n")
    last = next(at for at in reversed(range(len(lines))) if lines[at].lstrip()[:1].isdigit())
    for at in range(header, len(lines)):
        if not any(_WORD.fullmatch(lines[at], c - 1, c + 1) for c in cuts if c < len(lines[at])):
            lines[at] = "\t".join(_cut(lines[at], cuts))
        elif at <= last:
            return None
    return "\n".join(lines)


def with_whole_times(text: str, above: list[str]) -> Iterator[str]:
    """The text with "1:30 pm" as one cell, and then with its date too if they have one name."""
    yield (text := _HALF_DAY.sub(r"\1_", text))
    roles = ([_names.meaning(word).role for word in line.split()] for line in above[-3:])
    if max((row.count("time") + row.count("hour") for row in roles), default=0) == 1:
        yield _DATE_AND_CLOCK.sub(r"\1T", text)
