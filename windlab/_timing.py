"""How much time each row of a record stands for, when there are gaps and uneven steps."""

import numpy as np
from numpy.typing import NDArray

from windlab._checks import Array

Times = NDArray[np.datetime64]


def steps(time: Times) -> NDArray[np.int64]:
    """Seconds from each row to the next."""
    seconds = time.astype("datetime64[s]", copy=False).view(np.int64)
    return seconds[1:] - seconds[:-1]


def runs(values: NDArray[np.generic]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The start and the length of every run of equal values."""
    starts = np.flatnonzero(np.append(True, values[1:] != values[:-1]))
    return starts, np.diff(starts, append=values.size)


def usual_step(time: Times) -> float:
    """The longest step [s] that is part of the record's routine. Anything longer is a gap.

    A logger that ran for months every ten minutes and then every hour has a usual step of an hour.
    """
    between = steps(time)
    if between.size and between.min() == between.max() > 0:
        return float(between[0])
    between = between[between > 0]
    if between.size == 0:
        return 3600.0
    starts, lengths = runs(between)
    sizes, which = np.unique(between[starts], return_inverse=True)
    counts = np.bincount(which, lengths)
    if counts.max() < 0.3 * between.size:  # no routine at all
        return float(np.quantile(between, 0.8, method="lower"))
    steady_time = sizes * np.bincount(which, np.where(lengths >= 6, lengths, 0))
    routine = sizes[steady_time >= 0.05 * steady_time.sum()] if steady_time.any() else sizes[:0]
    return float(routine.max(initial=sizes[counts.argmax()]))


def durations(time: Times) -> Array:
    """Seconds that each row stands for: up to the next time, but not across a gap.

    Rows with the same time share those seconds.
    """
    step = usual_step(time)
    seconds = np.append(np.minimum(steps(time), step), step).astype(float)
    if seconds.all():
        return seconds
    starts, lengths = runs(time.astype("datetime64[s]"))
    return np.repeat(seconds[starts + lengths - 1] / lengths, lengths)
