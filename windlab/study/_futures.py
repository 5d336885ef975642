"""The chosen designs in many futures, and with one input moved at a time (chapter 16)."""

from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np

from windlab import uncertainty
from windlab._checks import Array
from windlab.study._keys import SPREAD_NAMES
from windlab.study._model import Design, Factors, Model, Outcome
from windlab.study._project import Project
from windlab.study._stores import supplied

RUNS = 400  # futures that are followed hour by hour
FUTURES = 12 * RUNS  # each of those is costed with several sets of prices
_AT_ONCE = 20_000_000  # hours of wind held in memory
_ONE_IN_TEN = NormalDist().inv_cdf(0.9)
_WIND_MACHINE = ("wind", "pump_rotor", "pump_start", "turbine")
_SYNTHETIC = ("synthetic_yield", "synthetic_calms", "synthetic_clouds")
_PHYSICAL = (*_WIND_MACHINE, "sunshine", "demand", *_SYNTHETIC)
_WIDEST = {"wind": 1.6, "sunshine": 1.4, "pump_rotor": 2, "turbine": 1.6, "synthetic_yield": 1.6}
_STEPS = 6  # on each side of an input's usual value, out to 3 times it or to the above


class Futures:
    """Factors on the inputs: first the random futures, and then each input's scan.

    Attributes
    ----------
    factors : dict of str to array
    scans : dict of str to slice
        The rows in which just that input moves, rising. Its P90 and P10 are among them.
    run : array of int
        For each row, the row of `runs` that has the same weather, machines and demand.
    """

    def __init__(self, project: Project) -> None:
        self.spreads = {
            name: spread
            for name, (_, _, job) in SPREAD_NAMES.items()
            if (spread := project[f"spreads.{name}"]) is not None and job in ("", *project.jobs)
        }
        drawn = uncertainty.draw_factors(self.spreads, FUTURES, seed=project["seed"])
        # So few runs must cover the bell curve evenly: each keeps only the rank of its draw.
        even = np.array([NormalDist().inv_cdf((i + 0.5) / RUNS) for i in range(RUNS)])
        for name in drawn.keys() & _PHYSICAL:
            ranks = drawn[name][:RUNS].argsort(kind="stable").argsort()
            drawn[name] = np.resize(np.exp(self.spreads[name] * even[ranks]), FUTURES)

        self.scans, values, end = {}, {}, FUTURES
        for name in self.spreads:
            wide = _WIDEST.get(name, 3.0) ** np.linspace(-1, 1, 2 * _STEPS + 1)
            values[name] = np.union1d(wide, self.likely(name))
            self.scans[name] = slice(end, end := end + values[name].size)
        self.factors = {name: np.ones(end) for name in SPREAD_NAMES}
        for name, rows in self.scans.items():
            self.factors[name][:FUTURES], self.factors[name][rows] = drawn[name], values[name]
        physical = np.column_stack([self.factors[name] for name in _PHYSICAL])
        distinct, run = np.unique(physical, axis=0, return_inverse=True)
        self.runs, self.run = dict(zip(_PHYSICAL, distinct.T, strict=True)), run.ravel()

    def likely(self, name: str) -> Array:
        """The low and the high factor that are each passed one time in ten."""
        return np.exp(self.spreads[name] * _ONE_IN_TEN * np.array([-1, 1]))


@dataclass(frozen=True, eq=False)
class Trial:
    """One design in each row of the `Futures`. `made` is its wind's and sun's yield in a year."""

    yearly_cost: Array
    first_cost: Array
    unmet: Array
    made: Array


def trial(model: Model, one: Design, futures: Futures) -> Trial:
    """Run one design, with its sizes fixed, through every future."""
    count = futures.run.max() + 1
    batches = -(-count * model.wanted.size // _AT_ONCE) if "rotor" in one else 1
    results = [
        _run(model, one, {name: x[rows] for name, x in futures.runs.items()})
        for rows in np.array_split(np.arange(count), batches)
    ]
    unmet, hours, litres, made = np.concatenate(results, axis=1)[:, futures.run]
    cost = model.yearly_cost(one, Outcome(unmet, hours, litres), futures.factors)
    return Trial(cost, model.first_cost(one, futures.factors), unmet, made)


def _run(model: Model, one: Design, f: Factors) -> Array:
    """Rows of unmet share, engine hours, litres and yield, with a column for each run."""
    count, series = f["wind"].size, model.series
    design = {name: np.full(count, value) for name, value in one.items()}
    stores = model.stores(design)
    if stores.wind is not None:
        kinds, column = np.unique([f[name] for name in _WIND_MACHINE], axis=1, return_inverse=True)
        wind: np.ndarray = np.empty((kinds.shape[1], series.demand.size), np.float32)
        for i, factors in enumerate(kinds.T):
            wind[i] = model.wind_column(one, dict(zip(_WIND_MACHINE, factors, strict=True)))
        sizes = stores.wind[1] * f["synthetic_yield"]
        series, stores = replace(series, wind=wind.T), replace(stores, wind=(column.ravel(), sizes))
    if stores.sun is not None:
        stores = replace(stores, sun=(stores.sun[0], stores.sun[1] * f["sunshine"]))
    made = supplied(series, stores)
    spells = [f["synthetic_calms"]] * ("rotor" in one) + [f["synthetic_clouds"]] * ("panels" in one)
    for factor in spells:  # longer spells have the same effect as a smaller store
        stores = replace(stores, capacity=stores.capacity / factor ** (1 / len(spells)))
    did = model.outcome(design, series, replace(stores, demand=f["demand"]))
    return np.array(np.broadcast_arrays(did.unmet, did.hours, did.litres, made / model.years))
