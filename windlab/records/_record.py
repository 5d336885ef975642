"""A series of wind measurements from one place."""

import warnings
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from windlab import _checks as check
from windlab import _timing, air, shear
from windlab._checks import Array
from windlab._zones import on_one_clock
from windlab.records._account import Reading

_BESIDE_SPEED = ("direction_deg", "temperature_c", "pressure", "irradiance", "speed_std", "gust")


@dataclass(frozen=True, eq=False, repr=False)
class WindRecord:
    """Wind speeds in time order, with whatever was measured beside them.

    A record goes wherever an array of speeds does. Its arrays are read-only.

    Attributes
    ----------
    speed : array
        Wind speed [m/s]. Every value is valid, and zero is a calm.
    time : array of datetime64, or None
        Start of each interval, or the moment of a single reading, in the site's local time.
        Times with a zone are put on its standard time. Rows out of order are sorted.
    direction_deg : array or None
        Where the wind comes from, clockwise from north [°]. NaN where it is calm or missing.
    temperature_c, pressure : array or None
        Air temperature [°C] and pressure [Pa] at the site. NaN where missing.
    irradiance : array or None
        Global sunshine on level ground [W/m²]: the mean from the row's `time` to one step later,
        so 12:00 in an hourly record stands for 12:00 to 13:00. NaN where missing.
    speed_std, gust : array or None
        The standard deviation of the speed within each interval, and its highest gust [m/s], at
        the same height as `speed`. NaN where missing.
    height : float or None
        Height above the ground [m] to which the speeds apply.
    name : str
    speeds_by_height : dict
        For a file with several heights, the speeds [m/s] measured at each height [m], one for each
        row. NaN where missing.
    utc_offset_hours : float or None
        Hours by which `time` is ahead of UTC. None if that is not known.
    latitude_deg, longitude_deg, elevation : float or None
        The site: degrees north, degrees east, and the ground's height above sea level [m].
    warnings : tuple of str
        What `read_wind` found that may make results misleading.
    reading : Reading or None
        What `read_wind` took from the file and what it dropped. Print it for a short account.
    """

    speed: Array
    _: KW_ONLY
    time: NDArray[np.datetime64] | None = None
    direction_deg: Array | None = None
    temperature_c: Array | None = None
    pressure: Array | None = None
    irradiance: Array | None = None
    speed_std: Array | None = None
    gust: Array | None = None
    height: float | None = None
    name: str = ""
    speeds_by_height: dict[float, Array] = field(default_factory=dict)
    utc_offset_hours: float | None = None
    latitude_deg: float | None = None
    longitude_deg: float | None = None
    elevation: float | None = None
    warnings: tuple[str, ...] = ()
    reading: Reading | None = None

    def __post_init__(self) -> None:
        self._store("speed", check.speed_series("speed", self.speed), float)
        if self.time is not None:
            time, offset = on_one_clock(self.time, self.utc_offset_hours)
            self._store("time", time, "datetime64[s]")
            object.__setattr__(self, "utc_offset_hours", offset)
        for column in _BESIDE_SPEED:
            self._store(column, getattr(self, column), float)
        levels = {
            float(height): self._frozen(f"speeds_by_height[{height}]", speeds, float)
            for height, speeds in self.speeds_by_height.items()
        }
        object.__setattr__(self, "speeds_by_height", dict(sorted(levels.items())))
        if self.time is not None and (_timing.steps(self.time) < 0).any():
            warnings.warn(
                "time is not in order, so the rows were sorted. Sort any other array that goes "
                "with them in the same way.",
                stacklevel=3,
            )
            vars(self).update(vars(self._take(np.argsort(self.time, kind="stable"))))

    def _store(self, column: str, values: Any, dtype: Any) -> None:
        if values is not None:
            object.__setattr__(self, column, self._frozen(column, values, dtype))

    def _frozen(self, column: str, values: Any, dtype: Any) -> NDArray[Any]:
        array = np.array(values, dtype=dtype)
        if column != "speed" and array.shape != self.speed.shape:
            raise ValueError(f"{column} has {array.size} values for {len(self)} wind speeds.")
        array.flags.writeable = False
        return array

    def __len__(self) -> int:
        return self.speed.size

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.speed, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        height = "" if self.height is None else f" at {self.height:g} m"
        name = f" {self.name}:" if self.name else ""
        return f"<WindRecord{name} {len(self):,} rows{height}, mean {self.mean_speed:.2f} m/s>"

    @property
    def mean_speed(self) -> float:
        """Mean speed [m/s], calms included."""
        return float(self.speed.mean())

    @property
    def calm_fraction(self) -> float:
        """Share of the rows with a speed of zero."""
        return float(np.mean(self.speed == 0))

    @property
    def month(self) -> NDArray[np.int64]:
        """Calendar month of each row, 1 to 12."""
        return self._times().astype("datetime64[M]").astype(np.int64) % 12 + 1

    @property
    def hour(self) -> NDArray[np.int64]:
        """Hour of the day of each row, 0 to 23."""
        return self._times().astype("datetime64[h]").astype(np.int64) % 24

    @property
    def coverage(self) -> float:
        """Share of the time from the first row to the last that is not lost in gaps."""
        time = self._times()
        span = _timing.steps(time).sum() + _timing.usual_step(time)
        return float(_timing.durations(time).sum() / span)

    @property
    def air_density(self) -> Array:
        """Air density [kg/m³] of each row, from its temperature and pressure.

        A missing value is replaced by the mean for its calendar month, or else for the record.
        With no pressure at all, the standard pressure at the site's `elevation` is used.
        """
        temperature, pressure = self._filled(self.temperature_c), self._filled(self.pressure)
        if temperature is None or (pressure is None and self.elevation is None):
            raise ValueError(
                "This record has no temperature or no pressure. Estimate the density with "
                "air.density(temperature_c, altitude=...)."
            )
        if pressure is None:
            return air.density(temperature, altitude=self.elevation)
        return air.density(temperature, pressure=pressure)

    def _filled(self, values: Array | None) -> Array | None:
        if values is None or (missing := np.isnan(values)).all():
            return None
        if not missing.any():
            return values
        month = np.zeros(len(self), np.int64) if self.time is None else self.month - 1
        rows = np.bincount(month[~missing], minlength=12)
        sums = np.bincount(month[~missing], values[~missing], 12)
        means = np.where(rows > 0, sums / np.maximum(rows, 1), sums.sum() / rows.sum())
        return np.where(missing, means[month], values)

    def select(self, rows: ArrayLike | slice) -> "WindRecord":
        """The record with only some of its rows, such as ``record.select(record.month == 3)``.

        `rows` is True or False for each row, or row numbers, or a slice. Rows with times stay in
        time order.
        """
        index: Any = rows if isinstance(rows, slice) else np.asarray(rows)
        try:
            numbers = np.arange(len(self))[index]
        except IndexError:
            raise ValueError(
                f"rows must be True or False for each of the {len(self)} rows, or row numbers."
            ) from None
        if numbers.size == len(self) > 2 and numbers.max() <= 1:
            raise ValueError(
                "rows holds only 0 and 1, which would be row numbers. To keep the rows marked 1, "
                "give rows.astype(bool)."
            )
        return self._take(numbers if self.time is None else np.sort(numbers, axis=None))

    def _take(self, index: NDArray[np.intp]) -> "WindRecord":
        columns = {name: getattr(self, name) for name in ("time", *_BESIDE_SPEED)}
        kept: dict[str, Any] = {k: v[index] for k, v in columns.items() if v is not None}
        levels = {height: speeds[index] for height, speeds in self.speeds_by_height.items()}
        return replace(self, speed=self.speed[index], speeds_by_height=levels, **kept)

    def evenly_spaced(self) -> "WindRecord":
        """The record thinned to one row for each of its usual steps.

        Every mean in this library counts rows equally, so a period with extra readings counts for
        too much. Thinning cures that and, unlike averaging, keeps the spread of the speeds.
        """
        seconds = _timing.durations(self._times())
        step = _timing.usual_step(self._times())
        ticks = np.arange(step / 2, seconds.sum(), step)
        return self.select(np.searchsorted(np.cumsum(seconds), ticks, side="right"))

    def at_height(self, height: float, exponent: float = 1 / 7) -> "WindRecord":
        """The same record moved to another height [m], by the power law with this exponent.

        Gusts and deviations do not follow that law, so they are left behind.
        """
        if self.height is None:
            raise ValueError("This record does not say at what height it was measured.")
        speed = shear.power_law(self.speed, self.height, height, exponent)
        if height == self.height:
            return replace(self, speed=speed)
        return replace(self, speed=speed, height=height, speed_std=None, gust=None)

    def monthly_mean(self, values: ArrayLike | None = None) -> Array:
        """Twelve means, January first, of the speed or of `values` (one for each row).

        A month with no rows gives NaN.
        """
        return self._means(self.month - 1, 12, values)

    def hourly_mean(self, values: ArrayLike | None = None) -> Array:
        """Means for the 24 hours of the day, as `monthly_mean` gives them for the months."""
        return self._means(self.hour, 24, values)

    def _means(self, group: NDArray[np.int64], count: int, values: ArrayLike | None) -> Array:
        column = self.speed if values is None else check.numbers("values", values)
        if column.shape != self.speed.shape:
            raise ValueError(f"values has {column.size} entries for {len(self)} rows.")
        rows = np.bincount(group, minlength=count)
        return np.bincount(group, column, count) / np.where(rows > 0, rows, np.nan)

    def _times(self) -> NDArray[np.datetime64]:
        if self.time is None:
            raise ValueError("This record has speeds but no times.")
        return self.time
