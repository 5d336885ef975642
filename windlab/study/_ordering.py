"""A design in words: what to order, and on what conditions."""

from typing import Any

import numpy as np

from windlab.air import STANDARD_DENSITY
from windlab.study._model import Design, Model
from windlab.study._wind_pumps import BORES_MM

_BAR_A_METRE = 0.0981
_WEAK_ENGINE = 0.85  # share of its power at sea level
_ALL_TRIED = {  # a size, the key of those tried, and whether the smallest is an edge too
    "water": [
        ("rotor_m", "pump_rotor_m", "rotor", True),
        ("tower_m", "pump_tower_m", "tower", True),
        ("design_speed_m_s", "design_speed_m_s", "design wind speed", True),
        ("panels_kw", "pump_panels_kw", "set of panels", True),
        ("tank_m3", "tank_m3", "tank", False),
    ],
    "electricity": [
        ("rotor_m", "turbine_rotor_m", "rotor", True),
        ("tower_m", "turbine_tower_m", "tower", True),
        ("panels_kw", "panels_kw", "set of panels", True),
        ("battery_kwh", "battery_kwh", "battery", False),
        ("engine_kw", "generator_kw", "generator", False),
    ],
}


def figure(value: float, digits: int = 3) -> str:
    """A number to so many significant figures, with commas and never a power of ten."""
    rounded = float(f"{value:.{digits}g}")
    text = (
        f"{rounded:,.0f}" if abs(rounded) >= 1000 else np.format_float_positional(rounded, trim="-")
    )
    return text.replace("-", "−") if rounded else "0"


def listed(items: list[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def summary(job: str, sizes: dict[str, Any]) -> str:
    """The main parts, in a phrase."""
    s, items = _written(sizes), []
    if "rotor_m" in s and job == "water":
        items.append(f"a wind pump of {s['rotor_m']} m on a tower of {s['tower_m']} m")
    elif "rotor_m" in s:
        many = sizes["turbines"] > 1
        machines = f"{s['turbines']} turbines" if many else "a turbine"
        towers = "towers" if many else "a tower"
        items.append(f"{machines} of {s['rotor_m']} m on {towers} of {s['tower_m']} m")
    if "panels_kw" in s:
        items.append(f"{s['panels_kw']} kW of panels" + " with a solar pump" * (job == "water"))
    if "engine_kw" in s:
        items.append("a diesel pump" if job == "water" else f"a generator of {s['engine_kw']} kW")
    if "tank_m3" in s:
        items.append(f"a tank of {s['tank_m3']} m³")
    if "battery_kwh" in s:
        items.append(f"a battery of {s['battery_kwh']} kWh")
    return listed(items)


def detail(part: str, sizes: dict[str, Any], model: Model) -> str:
    """What to ask a supplier for."""
    s, project = _written(sizes), model.project
    if part == "Wind pump":
        aid = {
            "leak hole": f", with a leak hole of {sizes['leak_hole_mm']:.1f} mm in the piston",
            "counterweight": ", with a counterweight for the rod and half of the lifting force",
            "none": "",
        }[sizes["starting_aid"]]
        return (
            f"Multiblade rotor of {s['rotor_m']} m, geared {s['gear_ratio']} to 1. Bore "
            f"{sizes['bore_mm']:.0f} mm, stroke {sizes['stroke_mm']:.0f} mm{aid}"
        )
    s |= {
        "facing": _compass(model.facing),
        "usable": figure(100 * project["battery.depth_of_discharge"]),
        "length": figure(project["water.pipe_length_m"] or 0, 4),
        "bar": figure(np.ceil(sizes.get("head_m", 0) * _BAR_A_METRE)),
        "least_bore": f"{np.ceil(sizes.get('pipe_bore_mm', 0) - 0.45):.0f}",
    }
    return {
        "Turbine": "{turbines} × {rotor_m} m, about {turbine_kw} kW each, with controller, dump "
        "load and stop switch",
        "Tower": "Hub at {tower_m} m, with foundations",
        "Panels": "{panels_kw} kW, tilted {tilt_deg}° and facing {facing}"
        + ", fenced" * (model.job == "water"),
        "Solar pump": "For {flow_m3_per_hour} m³ an hour at a head of {head_m} m, and held "
        "to that by its controller",
        "Diesel pump": "For {flow_m3_per_hour} m³ an hour at a head of {head_m} m: {engine_kw} kW "
        "at the shaft, at this elevation",
        "Generator": "{engine_kw} kW at this elevation"
        + ", into the battery, starting by itself" * ("battery_kwh" in s),
        "Tank": "{tank_m3} m³ usable, covered, with an overflow",
        "Pipe": "{length} m of smooth plastic or wider steel, rated for surges above the head's "
        "{bar} bar, with a true bore of at least {least_bore} mm",
        "Battery": "{battery_kwh} kWh on the nameplate, {usable} % usable, fused at the terminal",
        "Inverter": "At least {inverter_kw} kW, and more for a moment to start motors",
    }[part].format_map(s)


def conditions(one: Design, sizes: dict[str, Any], model: Model) -> tuple[str, ...]:
    """What must be true for the design to work as it was simulated, and to be safe."""
    s, project, found = _written(sizes), model.project, []
    water, wind, sun = model.job == "water", "rotor" in one, "panels" in one
    if wind and water:
        found.append(
            f"The maker shows that, at a head of {s['head_m']} m, the wind pump starts from "
            f"rest in {sizes['start_speed_m_s']:.1f} m/s and gives "
            f"{figure(sizes['test_flow_m3_per_hour'], 2)} m³ an hour in {s['test_speed_m_s']} m/s. "
            "Those figures are calculated, for a rotor with a power coefficient of "
            f"{project['wind_pump.power_coefficient']:g}."
        )
    elif wind:
        found.append("The turbine has a tested power curve, as good for its size as the one used.")
    if wind:
        gust = project["site.design_gust_m_s"]
        storm = f"a gust of {gust:g} m/s" if gust else "the local design gust"
        found.append(
            f"Rotor, tower and foundations are rated for {storm}: the default price allows only "
            "for light foundations. The tower cannot fall on a house, path or line. The whole "
            "rotor is above twice the height of any obstacle within 20 obstacle heights."
        )
        if sizes.get("turbines", 1) > 1:
            found.append(
                "The turbines stand far enough apart to lose nothing in each other's wakes."
            )
    if water:
        tested = project["water.well_yield_m3_per_hour"] is not None
        drawn = one["flow"]
        if not sun and "engine" not in one:
            drawn = min(drawn, sizes["wind_flow_m3_per_hour"])
        well = f"The well gives {figure(drawn, 2)} m³ an hour in the dry season"
        found.append(well + ("." if tested else ". Its yield was not given: have it tested."))
        if wind and (sun or sizes["wind_flow_m3_per_hour"] > one["flow"]):
            found.append(
                "What the pumps could lift beyond that flow is held back or returned to the well, "
                "so that no pump runs dry."
            )
        if wind + sun + ("engine" in one) > 1:
            found.append("The well has room for every pump.")
        if "engine" in one and (wind or sun):
            found.append("Someone starts the engine before the tank is empty, and only then.")
    if sun:
        found.append("The panels are unshaded, anchored against storms, and kept clean.")
    if "engine" in one:
        found.append(
            "Fuel comes all year. The engine runs outdoors, far from windows"
            + ", and never in the well" * water
            + ": its exhaust kills."
        )
        # Engine makers allow about 1 % for each 100 m, which is how fast the air thins.
        if (share := model.weather.air_density.mean() / STANDARD_DENSITY) < _WEAK_ENGINE:
            found.append(
                f"The engine is rated at about {figure(one['engine'] / share, 2)} kW at sea level, "
                f"to give {s['engine_kw']} kW in this thin air with no turbocharger. Its price is "
                "for the lower power."
            )
    if not water:
        found.append("A qualified person approves the wiring, fuses and earthing.")
    if model.weather.by_month(model.weather.temperature_c).min() / 24 < 5:
        warm = (
            "Pipes and tank are kept from freezing" if water else "Any battery is kept above 0 °C"
        )
        found.append(f"{warm}. Snow and ice on the machines are not in the figures.")
    return tuple(found)


def edges(sizes: dict[str, Any], model: Model) -> tuple[str, ...]:
    """Where a size beyond those tried might be cheaper, or a size is outside common practice."""
    notes = []
    for size, key, word, both in _ALL_TRIED[model.job]:
        tried = model.project[f"sizes.{key}"] if size in sizes else ()
        ends = {max(tried): "largest"} if len(tried) > 1 else {}
        ends |= {min(tried): "smallest"} if ends and both else {}
        if end := ends.get(sizes.get(size)):
            notes.append(f"Its {word} is the {end} that was tried: see sizes.{key}.")
    if sizes.get("stroke_mm", 100) < 60:
        notes.append("Its stroke is shorter than is usually made. Ask for slower gearing.")
    if sizes.get("bore_mm", 0) > BORES_MM[-1] + 1:
        notes.append("Its cylinder is wider than those usually made.")
    if "bore_mm" in sizes and sizes["head_m"] > 100:
        notes.append("At this depth the pump's rod is heavy and dear. Neither is in the figures.")
    return tuple(notes)


def _written(sizes: dict[str, Any]) -> dict[str, str]:
    return {name: x if isinstance(x, str) else figure(x) for name, x in sizes.items()}


def _compass(degrees: float) -> str:
    points = {0: "north", 90: "east", 180: "south", 270: "west", 360: "north"}
    return points.get(degrees, f"{degrees:g}° from north")  # type: ignore[call-overload]
