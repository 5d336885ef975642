"""WAsP's turbine files (.wtg): XML with a power curve for each air density."""

import re
from xml.etree import ElementTree

import numpy as np

from windlab.air import STANDARD_DENSITY
from windlab.records._account import Log
from windlab.turbines import Turbine


def _is_wtg(text: str) -> bool:
    return "<WindTurbineGenerator" in text[:2000]


def rewrite(text: str) -> None:
    if _is_wtg(text):
        raise ValueError(
            "This is a turbine's power curve, not a record of the wind. It goes to "
            "read_power_curve (--turbine)."
        )


def turbine(text: str, log: Log) -> Turbine | None:
    """The machine, from the curve that is nearest to standard air."""
    if not _is_wtg(text):
        return None
    try:
        xml = text[text.index("<WindTurbineGenerator") :]
        if re.search(r'AirDensity="\d,', xml):  # so 1,500 is no thousand either
            xml = re.sub(r'(="-?\d+),(?=\d+")', r"\1.", xml)
        root = ElementTree.fromstring(xml)
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]  # without its namespace
        tables = root.findall("PerformanceTable")
        densities = [float(table.attrib["AirDensity"]) for table in tables]
        density = min(densities, key=lambda value: abs(value - STANDARD_DENSITY))
        table = tables[densities.index(density)]
        points = {
            float(p.attrib["WindSpeed"]): p.attrib["PowerOutput"] for p in table.iter("DataPoint")
        }
        speeds, powers = np.array(sorted(points.items()), float).T
        limits = {key: value for s in table.iter("StartStopStrategy") for key, value in s.items()}
        cut_out = float(limits.get("HighSpeedCutOut", speeds[-1]))
        diameter = float(root.get("RotorDiameter", 0)) or None
    except (ElementTree.ParseError, KeyError, ValueError):
        raise ValueError("This .wtg file is damaged, or has no power curve.") from None
    log.notes.append(
        f"{speeds.size} points, up to {powers.max():,.10g} W, for air of {density:g} kg/m³. The "
        f"machine stops above {cut_out:g} m/s."
    )
    if densities.count(density) > 1:
        log.warnings.append("The file has curves for several modes of running. The first was used.")
    if abs(density - STANDARD_DENSITY) > 0.001:
        log.notes.append("The curve was moved to standard air, 1.225 kg/m³.")
        speeds = speeds * (density / STANDARD_DENSITY) ** (1 / 3)
    name = root.get("Description", "")
    return Turbine.from_curve(speeds, powers, cut_out, diameter=diameter, name=name)
