"""A site's figures where there is only a summary of its wind, and no time series."""

import math
from dataclasses import dataclass

from windlab import air
from windlab.records import _assessment
from windlab.records._account import Log
from windlab.records._climate import WindClimate
from windlab.turbines import Turbine
from windlab.units import HOURS_PER_YEAR


@dataclass(frozen=True, eq=False)
class Estimate(_assessment.Figures):
    """What `estimate` finds. `hub` is the climate at the hub, and `air_density` is in kg/m³."""

    climate: WindClimate
    hub: WindClimate
    air_density: float


def estimate(
    climate: WindClimate,
    *,
    hub_height: float | None = None,
    exponent: float | None = None,
    turbine: Turbine | None = None,
    turbine_log: Log | None = None,
    at_hub: WindClimate | None = None,
) -> Estimate:
    """Estimate a site. `at_hub` is the source's own climate for the hub, if it has one."""
    log = Log(warnings=list(climate.warnings))
    density = _air_density(climate, log)
    power_density = float(air.power_density(climate.speeds, density) @ climate.shares)
    power_class = _assessment.class_of(power_density, climate.height, "speeds", log)
    if climate.weibull:
        log.notes.append(
            "Weibull k and c give the same mean speed and power density as the data. They describe "
            "the wind, and are not used for the energy."
        )
    hub = climate
    if hub_height is not None:
        hub, exponent = _at_hub(climate, hub_height, exponent, at_hub, log)
    power = None
    if turbine is not None:
        _assessment.describe_turbine(turbine, turbine_log or Log(), hub_height, "speeds", log)
        power = float(turbine.power(hub.speeds, density) @ hub.shares)
    return Estimate(
        climate=climate,
        hub=hub,
        weibull=climate.weibull,
        air_density=density,
        power_density=power_density,
        power_class=power_class,
        shear_exponent=exponent,
        turbine=turbine,
        annual_energy_kwh=None if power is None else power * HOURS_PER_YEAR / 1000,
        capacity_factor=None if power is None or turbine is None else power / turbine.rated_power,
        assumptions=tuple(log.notes),
        warnings=tuple(log.warnings),
    )


def _air_density(climate: WindClimate, log: Log) -> float:
    if climate.air_density is not None:
        log.notes.append(
            f"Air density, {climate.air_density:.3f} kg/m³, is the mean of the months."
        )
        return climate.air_density
    elevation = climate.elevation or 0.0
    density = air.density(15 - 0.0065 * elevation, altitude=elevation)
    level = "sea level" if climate.elevation is None else f"{elevation:,.0f} m"
    note = f"Air density, {density:.3f} kg/m³, is that of the standard atmosphere at {level}."
    log.notes.append(note + _assessment.HIGH_SITES * (climate.elevation is None))
    return density


def _at_hub(
    climate: WindClimate, height: float, exponent: float | None, own: WindClimate | None, log: Log
) -> tuple[WindClimate, float]:
    start = _assessment.known_height(climate.height)
    if own is not None:
        log.notes.append(f"The wind at the hub is the atlas's own for {height:g} m.")
        gain = own.mean_speed / climate.mean_speed
        return own, 0.0 if height == start else math.log(gain, height / start)
    exponent, why = _assessment.ASSUMED_SHEAR if exponent is None else (exponent, "as you asked")
    _assessment.describe_move(start, height, exponent, why, log)
    return climate.at_height(height, exponent), exponent
