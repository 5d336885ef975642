"""What the files of one source leave unsaid: units, heights, clocks and the meanings of codes."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from windlab.records._account import Log
from windlab.records._climate import WindClimate
from windlab.records._reading import _names
from windlab.records._reading._options import Options
from windlab.records._reading._table import Column, Table

_MEASURES = ("speed", "not mean", "direction", "temperature", "irradiance", *_names.PRESSURES)


@dataclass(frozen=True)
class Layout:
    """The habits of one kind of file.

    Attributes
    ----------
    meanings : dict
        Plain descriptions of its columns, by their names in lower case. With `closed`, the other
        columns are not measurements that we use.
    derived : tuple of Column
        Columns worked out from others.
    clock : {"UTC", "local", None}
        The clock of its times, unless the file says otherwise.
    stamps_end : bool
        Whether its times mark the end of each interval.
    sun_ends : bool
        Whether its sunshine is for the interval before the time, though its wind is for the moment.
    height : float or None
        The height [m] to assume where none is given.
    top_first : bool
        Whether its main anemometer is the highest, even if there is one at 10 m.
    facts : dict
        Latitude, longitude, elevation, time zone and height, where the file has no usual labels.
    unit_doubt : str
        Why the unit must be asked for, if its maker leaves that open, and which are `units`.
    caution : str
        A warning that goes with every such file.
    skipped : int
        Lines of the file that come before the rewritten text. A header that was added counts as -1.
    """

    name: str = "table"
    meanings: dict[str, str] = field(default_factory=dict)
    closed: bool = False
    derived: tuple[Column, ...] = ()
    clock: str | None = None
    stamps_end: bool = False
    sun_ends: bool = False
    height: float | None = None
    top_first: bool = False
    facts: dict[str, str] = field(default_factory=dict)
    unit_doubt: str = ""
    units: tuple[str, ...] = _names.USUAL_UNITS
    caution: str = ""
    skipped: int = 0

    def apply(self, table: Table) -> None:
        """Give the table's columns the meanings that they have in this layout."""
        table.columns = [*map(self._explained, table.columns), *self.derived]

    def _explained(self, column: Column) -> Column:
        if description := self.meanings.get(column.label.lower().replace("\xa0", " ")):
            meaning, own = _names.meaning(description), column.meaning
            if own.role == meaning.role and own.unit:
                meaning = replace(meaning, unit=own.unit)
            return replace(column, meaning=meaning)
        if self.closed and column.meaning.role in _MEASURES:
            return replace(column, meaning=_names.Meaning("unused"))
        return column


@dataclass(frozen=True)
class Summary:
    """A file that sums up the wind and has no time series: what it is, and how to read it."""

    kind: str
    read: Callable[[Options, Log], WindClimate]
