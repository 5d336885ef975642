"""The Global Wind Atlas's and WAsP's generalised wind climates (.lib, .gwc).

Under a title come three counts, the roughness lengths and the heights. Then for each roughness
there is each sector's share, and for each height each sector's Weibull A and k.
"""

import re
from dataclasses import replace
from functools import partial
from itertools import dropwhile

import numpy as np

from windlab._checks import Array
from windlab.distributions import Weibull
from windlab.records._account import Log, ask
from windlab.records._climate import WindClimate, classes_of
from windlab.records._reading import _summaries
from windlab.records._reading._layout import Summary
from windlab.records._reading._options import Options
from windlab.records._reading.formats import _lines

_KIND = "wind atlas"
_WATER = 0.0002  # m; the roughness length that an atlas writes as 0
_LOWEST = 2.0  # m
_CAUTION = (
    "An atlas gives the wind over flat, even ground of the roughness that you chose. A hill, a "
    "valley, trees or buildings can change it by a third or more: measure before you buy."
)


def summary(text: str) -> Summary | None:
    rows = _below_title("\n".join(_lines.opening(text, 24)))
    if len(rows) < 5 or not all(rows[:5]):
        return None
    counts, roughnesses, heights = rows[:3]
    if counts[:2] != [len(roughnesses), len(heights)] or counts[2] % 1:
        return None
    return Summary(_KIND, partial(_read, text)) if counts[2] >= 1 and min(heights) > 0 else None


def _below_title(text: str) -> list[list[float]]:
    """The numbers of each line, from the first that holds the three counts. A fourth is left."""
    rows = list(
        dropwhile(lambda row: len(row) not in (3, 4), (r for _, r in _lines.numbered(text)))
    )
    return [rows[0][:3], *rows[1:]] if rows else []


def _read(text: str, options: Options, log: Log) -> WindClimate:
    numbers = np.array([number for row in _below_title(text) for number in row])
    classes, levels, sectors = map(int, numbers[:3])
    roughnesses, heights, rest = np.split(numbers[3:], [classes, classes + levels])
    if rest.size < (size := classes * (1 + 2 * levels) * sectors):
        raise ValueError(f"The atlas is cut short: it has {rest.size} of its {size} values.")
    blocks = rest[:size].reshape(classes, 1 + 2 * levels, sectors)
    height, roughness = _asked(options, heights, roughnesses)
    block = _between(np.maximum(roughnesses, _WATER), blocks, max(roughness, _WATER))
    weights, scales, shapes = block[0], block[1::2], block[2::2]

    def sectors_at(z: float) -> list[Weibull]:
        z0, lowest = max(roughness, _WATER), heights[0]
        below = np.log(z / z0) / np.log(lowest / z0) if z < lowest else 1
        pairs = zip(_between(heights, shapes, z), below * _between(heights, scales, z), strict=True)
        return [Weibull(k, c) if c > 0 else Weibull(2, 1e-3) for k, c in pairs]

    log.notes.append(f"Weibull curves for {sectors} sectors, for a roughness of {roughness:g} m.")
    if height not in heights or roughness not in roughnesses:
        log.notes.append("Values that are not in the file were found by the logarithmic profile.")
    log.warnings.append(_CAUTION)
    _summaries.unit("A", "m/s", options, log, fixed=True)
    edges, shares = classes_of(sectors_at(height))
    found = re.search(r"<coordinates>\W*?(-?[\d.]+)[,;\t]\s*(-?[\d.]+)", text)  # east comes first
    climate = _summaries.from_classes(
        _summaries.account(_KIND, "m/s", height, sectors),
        edges,
        shares * weights,
        log,
        place=(float(found[2]), float(found[1])) if found else None,
        measured=False,
    )
    means = {
        float(z): float(np.average([wind.mean for wind in sectors_at(z)], weights=weights))
        for z in sorted({*heights, height})
    }
    return replace(climate, mean_speed=means[height], means_by_height=means)


def _asked(options: Options, heights: Array, roughnesses: Array) -> tuple[float, float]:
    roughness, height = options.roughness, options.height
    if roughness is None or not roughnesses[0] - _WATER <= roughness <= roughnesses[-1]:
        question = (
            "An atlas needs the roughness length of the ground upwind, in metres, from "
            f"{roughnesses[0]:g} to {roughnesses[-1]:g}. It is 0 for water, 0.03 for open fields, "
            "0.1 with some hedges and houses, 0.4 for villages and woods, and 1.5 for towns."
        )
        raise ask("roughness", question, roughnesses.tolist(), example=0.03)
    lowest = min(max(_LOWEST, 10 * roughness), heights[0])
    if height is None or not lowest <= height <= heights[-1]:
        question = (
            f"An atlas needs a height above the ground, from {lowest:g} to {heights[-1]:g} m."
        )
        raise ask("height", question, heights.tolist(), example=heights[0].item())
    return height, roughness


def _between(known: Array, values: Array, wanted: float) -> Array:
    """Values along the first axis, on a straight line against the logarithm of `known`."""
    place = float(np.interp(np.log(wanted), np.log(known), np.arange(known.size)))
    return (1 - place % 1) * values[int(place)] + place % 1 * values[int(np.ceil(place))]
