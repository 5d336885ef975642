"""Thousands of tanks or batteries, stepped through the hours side by side.

The rules are those of `pumping.run_tank` and `storage.simulate`. Each hour depends on the last, so
the loop is over time, and numpy's arrays run across the designs.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from windlab._checks import Array, Values

ENGINE_STOP = 0.8  # share of the usable energy at which a generator stops, as in `simulate`
_BLOCK = 40_000  # values worked on at once, few enough to stay in the processor's cache
_STRETCH = 730  # steps between the checks for whether a second pass may stop


@dataclass(frozen=True, eq=False)
class Series:
    """What designs share. `wind` and `sun` have a column for each kind of machine, of unit size."""

    wind: Array
    sun: Array
    demand: Array
    hours: Array

    def summed(self, hours: int) -> "Series":
        """The same in longer steps, counted from 06:00.

        A longer step lets a surplus meet a shortage with no store between them, so the shortage
        that it finds is never more than the true one.
        """
        edges = np.r_[0, np.arange(6, self.demand.size, hours)]
        columns = self.wind, self.sun, self.demand, self.hours
        return Series(*(np.add.reduceat(values, edges) for values in columns))


@dataclass(frozen=True, eq=False)
class Stores:
    """One value, or one for each design.

    Attributes
    ----------
    capacity : array
        Usable, in the unit of the series.
    wind, sun : (columns, sizes) or None
        The supply is that column of the series times that size.
    limit : float, array or None
        The most that the supply can be in an hour.
    least_sun : float, array or None
        An hour's supply from the sun is lost if it is below this.
    demand : float or array
        Factor on the demand.
    efficiency : float
        One way, in or out.
    """

    capacity: Array
    wind: tuple[np.ndarray, Array] | None = None
    sun: tuple[np.ndarray, Array] | None = None
    limit: Values = None
    least_sun: Values = None
    demand: Values = 1.0
    efficiency: float = 1.0


def supplied(series: Series, stores: Stores) -> Array:
    """All that wind and sun give each store, within its limit, however full it is."""
    blocks = _surpluses(series, replace(stores, demand=0.0), 0, series.demand.size)
    return np.sum([block.sum(axis=0) for block in blocks], axis=0)


def shortage(series: Series, stores: Stores, *, repeating: bool = True) -> Array:
    """Demand that each design leaves unmet over the whole series.

    If the series is `repeating`, a store begins with what it has at the end. If not it begins full.
    """
    steps, level = series.demand.size, stores.capacity.astype(float)
    stretches = [(start, min(start + _STRETCH, steps)) for start in range(0, steps, _STRETCH)]

    def follow(start: int, stop: int) -> Array:
        short, empty = np.zeros(level.size), np.zeros(level.size)
        for surplus in _surpluses(series, stores, start, stop):
            unbounded = _stored(surplus, stores.efficiency)
            for step in unbounded:
                np.add(step, level, out=step)
                np.maximum(step, empty, out=level)
                np.minimum(level, stores.capacity, out=level)
            short -= np.minimum(unbounded, 0, out=unbounded).sum(axis=0)
        return short

    passes = [(follow(*stretch), level.copy()) for stretch in stretches]
    borrowed: Values = 0.0
    if repeating:
        begun = level.copy()
        for i, stretch in enumerate(stretches):
            before = passes[i][1]
            passes[i] = follow(*stretch), before
            if np.array_equal(level, before):  # from here on, both passes are the same
                break
        else:
            borrowed = begun - level
    return (sum(short for short, _ in passes) + borrowed) * stores.efficiency


def with_generator(series: Series, stores: Stores, power: Array) -> tuple[Array, Array]:
    """Unmet demand and hours of running, with a generator of this `power`. Stores begin full."""
    level, stop = stores.capacity.astype(float), ENGINE_STOP * stores.capacity
    short, hours, empty, extra = np.zeros((4, level.size))
    on, low = np.zeros((2, level.size), dtype=bool)
    start = np.full(level.size, -1e-12)
    for surplus in _surpluses(series, stores, 0, series.demand.size):
        help_ = _stored(surplus + power, stores.efficiency)
        unbounded = _stored(surplus, stores.efficiency)
        help_ -= unbounded
        running = np.empty(surplus.shape, dtype=bool)
        for step, helped, now in zip(unbounded, help_, running, strict=True):
            np.less(level, stop, out=low)
            np.logical_and(low, on, out=low)
            np.add(step, level, out=step)
            np.less(step, start, out=now)
            on = np.logical_or(now, low, out=now)
            np.add(step, np.multiply(helped, on, out=extra), out=step)
            np.maximum(step, empty, out=level)
            np.minimum(level, stores.capacity, out=level)
        short -= np.minimum(unbounded, 0, out=unbounded).sum(axis=0)
        hours += running.sum(axis=0, dtype=np.uint16)
    return short * stores.efficiency, hours


def _surpluses(series: Series, stores: Stores, start: int, stop: int) -> Iterator[Array]:
    """Supply less demand, a few steps at a time: a row for each step, a column for each design."""
    count = stores.capacity.size
    length = _BLOCK // count + 1
    for first in range(start, stop, length):
        rows = slice(first, min(first + length, stop))
        supply = np.zeros((rows.stop - first, count))
        if stores.sun is not None:
            supply += series.sun[rows].take(stores.sun[0], axis=1) * stores.sun[1]
            if stores.least_sun is not None:
                supply *= supply >= stores.least_sun
        if stores.wind is not None:
            supply += series.wind[rows].take(stores.wind[0], axis=1) * stores.wind[1]
        if stores.limit is not None:
            np.minimum(supply, series.hours[rows, None] * stores.limit, out=supply)
        supply -= series.demand[rows, None] * stores.demand
        yield supply


def _stored(surplus: Array, efficiency: float) -> Array:
    """What a surplus would add to a store with no top or bottom. It may overwrite `surplus`."""
    if efficiency == 1:
        return surplus
    drawn = surplus * (1 / efficiency)
    surplus *= efficiency
    return np.minimum(surplus, drawn, out=surplus)
