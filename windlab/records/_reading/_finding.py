"""Finding the wind in a file: which sheet, which kind of file, and which column."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from windlab.records._account import Log, option
from windlab.records._reading import _components, _names, _source, _spaces, _speeds, formats
from windlab.records._reading._layout import Layout, Summary
from windlab.records._reading._options import Options
from windlab.records._reading._table import Column, Table, bare_name, head_of


class Series(NamedTuple):
    """A table of wind speeds, its kind, and the column to take."""

    table: Table
    layout: Layout
    column: Column


def find(source: Any, options: Options, log: Log) -> Series | Summary:
    """The first sheet with a named column of speeds, or else a summary, or else bare numbers."""
    found: list[tuple[str, Series | Summary, Log]] = []
    refusals = []
    for name, text in _source.sheets(source, options.sheet):
        own = Log(notes=[f"Sheet {name!r}."] if name else [])
        try:
            found.append((name, formats.first("summary", text) or _series(text, options, own), own))
        except ValueError as error:
            refusals.append(error)
    if not found:
        raise min(refusals, key=lambda error: (_speeds.is_absence(error), -len(str(error))))
    chosen, wind, own = min(found, key=lambda sheet: _doubt(sheet[1]))
    log.notes, log.warnings = own.notes, own.warnings
    if others := [name for name, other, _ in found if name != chosen and _doubt(other) < 2]:
        log.warnings.append(
            f"Only one sheet was read. There are wind speeds in {', '.join(map(repr, others))} "
            f"too: to read one, give {option('sheet', others[0])}."
        )
    return wind


def _doubt(wind: Series | Summary) -> int:
    return 1 if isinstance(wind, Summary) else 0 if wind.table.has_names else 2


def _plain_table(text: str, wanted: Callable[[str], bool]) -> Table | None:
    """The table. Where spaces part it, they may be inside its names and its times as well."""
    table = Table.find(text, wanted)
    named = table is not None and table.has_names
    if table and named and not table.header.delimiter.startswith(" "):
        return table
    if tabbed := _spaces.cut_under_names(text, head_of(text), table.header.labels if table else []):
        mended: Iterable[str] = [tabbed]
    else:
        mended = _spaces.with_whole_times(text, table.above) if table and not named else []
    others = (Table.find(other, wanted) for other in mended)
    return next((other for other in others if other and other.has_names), table)


def _series(text: str, options: Options, log: Log) -> Series:
    def wanted(name: str) -> bool:
        if options.column is not None and bare_name(name) == bare_name(str(options.column)):
            return True
        if options.column is not None and not str(options.column).isdigit():
            return False
        about_wind = _names.meaning(name).role in ("speed", "not mean", "aloft")
        return about_wind or formats.is_code(name) or _components.is_component(name)

    text, layout = formats.first("rewrite", text) or (text, None)
    _source.check_is_table(text)
    if layout is None:
        table = _plain_table(text, wanted)
    else:
        known = layout.meanings
        table = Table.find(text, lambda name: wanted(name) or name.lower() in known, layout.skipped)
    if table is None:
        raise ValueError(f"{_speeds.ABSENCE}: there are no rows of numbers.")
    layout = layout or formats.first("recognise", table) or Layout()
    layout.apply(table)
    _components.add_to(table)
    return Series(table, layout, _speeds.choose(table, layout, options, log))
