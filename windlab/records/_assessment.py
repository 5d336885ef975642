"""A site's figures, worked out from its record, with every assumption behind them."""

import math
from dataclasses import dataclass, replace

import numpy as np

from windlab import _timing, air, energy, resource
from windlab._checks import Array
from windlab.distributions import Weibull
from windlab.records import _quality
from windlab.records._account import Log, ask, option
from windlab.records._record import WindRecord
from windlab.turbines import Turbine

USEFUL_SPEED = 3.0  # m/s; about where small machines start
ASSUMED_SHEAR = 1 / 7, "assumed for flat, open land"
HIGH_SITES = (
    " Air is about 1 % thinner for each 100 m of elevation: for a high site give it, such as "
    f"{option('elevation', 1500)}."
)


@dataclass(frozen=True, eq=False)
class Figures:
    """What any wind data say of a site, be they a record or a summary."""

    weibull: Weibull | None
    power_density: float
    power_class: int
    shear_exponent: float | None
    turbine: Turbine | None
    annual_energy_kwh: float | None
    capacity_factor: float | None
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Assessment(Figures):
    """What `assess` finds.

    Attributes
    ----------
    record : WindRecord
        As measured.
    wind, hub : WindRecord
        The wind that the figures use, at the measured height and at the hub. It is `record` unless
        uneven time steps would bias them.
    air_density : array
        [kg/m³], for each row of `wind`.
    hub_air_density : array
        The same for `hub`, which has fewer rows if it comes from another anemometer.
    calm_spells : array or None
        Length [hours] of each spell at the hub below `spell_speed` [m/s].
    """

    record: WindRecord
    wind: WindRecord
    hub: WindRecord
    air_density: Array
    hub_air_density: Array
    spell_speed: float
    calm_spells: Array | None


def assess(
    record: WindRecord,
    *,
    hub_height: float | None = None,
    exponent: float | None = None,
    turbine: Turbine | None = None,
    turbine_log: Log | None = None,
    any_level: bool = True,
) -> Assessment:
    """Assess a site. With `any_level`, the hub's wind comes from the nearest measured height."""
    log = Log(warnings=list(record.warnings))
    wind = _quality.uneven_bias(record) or record
    if wind is not record:
        log.notes.append(
            f"The time steps are uneven, so the record was thinned to {len(wind):,} evenly spaced "
            "rows for everything but the measured mean speed and share of calms."
        )
    density = _air_density(wind, log)
    power_density = float(np.mean(air.power_density(wind, density)))
    power_class = class_of(power_density, record.height, "rows", log)
    weibull = _fit(wind, log)
    hub, hub_density, used_exponent = wind, density, None
    if hub_height is not None:
        hub, rows, used_exponent = _at_hub(wind, hub_height, exponent, any_level, log)
        hub_density = density[rows]
    if turbine is not None:
        describe_turbine(turbine, turbine_log or Log(), hub_height, "rows", log)
    spell_speed = turbine.cut_in if turbine and turbine.cut_in > 0 else USEFUL_SPEED
    spells = None
    if hub.time is not None and not _quality.shares_times(hub.time):
        spells = resource.calm_spells(hub, hub.time, spell_speed)
        log.notes.append(
            f"A calm spell is a run of rows below {spell_speed:.1f} m/s. A gap ends it."
        )
    energy_kwh = capacity_factor = None
    if turbine is not None:
        energy_kwh = energy.annual_energy_kwh(turbine, hub, hub_density)
        capacity_factor = energy.capacity_factor(turbine, hub, hub_density)
    return Assessment(
        record=record,
        wind=wind,
        hub=hub,
        weibull=weibull,
        air_density=density,
        hub_air_density=hub_density,
        power_density=power_density,
        power_class=power_class,
        shear_exponent=used_exponent,
        turbine=turbine,
        annual_energy_kwh=energy_kwh,
        capacity_factor=capacity_factor,
        spell_speed=spell_speed,
        calm_spells=spells,
        assumptions=tuple(log.notes),
        warnings=tuple(log.warnings),
    )


def step_of(record: WindRecord) -> float | None:
    """The record's usual time step [s], if it has times."""
    return None if record.time is None or len(record) < 2 else _timing.usual_step(record.time)


def class_of(power_density: float, height: float | None, over: str, log: Log) -> int:
    """The class of a power density [W/m²] that is a mean `over` the rows or the speeds."""
    log.notes.append(
        f"Power density is the mean of ½ρV³ over the {over}. The classes, from 1 (poor) to 7, are "
        "those of Elliott and Barchet (1979), moved to this height by the 1/7 power law."
    )
    if height is None:
        log.warnings.append(
            "The height of the measurement is not known, so the class is for 10 m. Give it, such "
            f"as {option('height', 6)}."
        )
    return resource.power_class(power_density, height or 10.0)


def known_height(height: float | None) -> float:
    """The height [m] of a wind that is to be moved to the hub."""
    if height is None:
        question = (
            "The wind cannot be moved to the hub without the height at which it was measured. "
            "How many metres above the ground was that?"
        )
        raise ask("height", question, example=10)
    return height


def describe_move(start: float, hub_height: float, exponent: float, why: str, log: Log) -> None:
    if start == hub_height:
        log.notes.append(f"The wind at the hub is the wind given for {start:g} m.")
    else:
        log.notes.append(
            f"The wind at {start:g} m was moved to {hub_height:g} m by the power law with the "
            f"exponent {exponent:.3f}, {why}."
        )
    if not 1 / 3 <= hub_height / start <= 3:
        log.warnings.append(
            f"The hub, at {hub_height:g} m, is far from the measured height of {start:g} m, so its "
            "wind is a rough estimate."
        )


def _fit(wind: WindRecord, log: Log) -> Weibull | None:
    try:
        weibull = Weibull.fit(wind)
    except ValueError:
        log.warnings.append("The speeds are too few or too alike to fit a Weibull distribution.")
        return None
    log.notes.append(
        "A calm is a speed of zero. Weibull k and c are fitted to the other speeds by maximum "
        "likelihood. They describe the wind, and are not used for the energy."
    )
    return weibull


def _air_density(wind: WindRecord, log: Log) -> Array:
    """The best density that the record allows. What it lacks comes from the standard atmosphere."""
    has_temperature, has_pressure = (
        values is not None and not np.isnan(values).all()
        for values in (wind.temperature_c, wind.pressure)
    )
    level = "sea level" if wind.elevation is None else f"{wind.elevation:,.0f} m"
    if not has_pressure:
        standard = 101_325 * air.pressure_ratio(wind.elevation or 0)
        wind = replace(wind, pressure=np.full(len(wind), standard))
    if not has_temperature and wind.pressure is not None:
        kelvin = 288.15 * (np.nanmean(wind.pressure) / 101_325) ** (1 / 5.25588)
        wind = replace(wind, temperature_c=np.full(len(wind), kelvin - 273.15))
    density = wind.air_density
    temperature = "each row's temperature" if has_temperature else "the standard temperature"
    pressure = "each row's pressure" if has_pressure else f"the standard pressure at {level}"
    note = (
        f"Air density, {density.mean():.3f} kg/m³ on average, is from {temperature} and {pressure}."
    )
    if any(v is not None and np.isnan(v).any() for v in (wind.temperature_c, wind.pressure)):
        note += " Missing values take the mean for their month."
    if not has_pressure and wind.elevation is None:
        note += HIGH_SITES
    log.notes.append(note)
    return density


def _at_hub(
    wind: WindRecord, hub_height: float, exponent: float | None, any_level: bool, log: Log
) -> tuple[WindRecord, np.ndarray, float]:
    """The wind at the hub, the rows of `wind` that it has, and the shear exponent."""
    measured = known_height(wind.height)
    levels = {z: v for z, v in wind.speeds_by_height.items() if np.isnan(v).mean() < 0.05}
    nearest = sorted(levels, key=lambda z: abs(math.log(z / hub_height)))
    why = "as you asked"
    if exponent is None:
        exponent, why = _measured_shear(levels, nearest[:2], log)
    start = nearest[0] if any_level and nearest else measured
    speed = levels.get(start, wind.speed)
    rows = ~np.isnan(speed)
    hub = replace(wind.select(rows), speed=speed[rows], height=start).at_height(
        hub_height, exponent
    )
    describe_move(start, hub_height, exponent, why, log)
    return hub, rows, exponent


def _measured_shear(levels: dict[float, Array], pair: list[float], log: Log) -> tuple[float, str]:
    if len(pair) == 2:
        low, high = sorted(pair)
        both = ~np.isnan(levels[low] + levels[high])
        lower, upper = levels[low][both].sum(), levels[high][both].sum()
        exponent = math.log(upper / lower, high / low) if lower > 0 and upper > 0 else math.nan
        if 0 <= exponent <= 0.6:
            return exponent, f"fitted to the mean speeds at {low:g} m and {high:g} m"
        log.warnings.append(
            f"The speeds at {low:g} m and {high:g} m give no likely shear, so 1/7 was used. "
            "Check both anemometers."
        )
    return ASSUMED_SHEAR


def describe_turbine(
    turbine: Turbine, own: Log, hub_height: float | None, over: str, log: Log
) -> None:
    """Say how the energy is found, as a mean `over` the rows or the classes."""
    log.notes += own.notes
    log.warnings += own.warnings
    if hub_height is None:
        log.warnings.append(
            "No hub height was given, so the energy is for the height of the measurement. Give "
            "it with --hub-height."
        )
    log.notes.append(
        f"The energy is the mean power of {turbine.name} over the {over}, corrected for air "
        f"density, times 8,760 hours. The machine is taken to stop above {turbine.cut_out:.3g} "
        f"m/s, and the capacity factor is a share of {turbine.rated_power:,.0f} W. Nothing is "
        "allowed for breakdowns, turbulence, wires or batteries, so expect less."
    )
