"""The hours that a study is run on, and an account of where they came from."""

import calendar
import math
from dataclasses import dataclass, field

import numpy as np

from windlab import _timing, air, long_term, shear, solar
from windlab._checks import Array
from windlab.records import WindClimate, WindRecord
from windlab.study import _files, _hours, _synthetic
from windlab.study._project import FROM_FILE, Project
from windlab.study._synthetic import HOURS, MIDDLES, MONTH

Wind = WindRecord | WindClimate

# Spreads of the long-term mean wind at the hub, from chapter 6 and our own judgement.
_OTHER_GROUND, _ONE_YEAR, _MEANS_ONLY, _CORRECTED_SURVEY = 0.10, 0.04, 0.15, 0.07
_SUNSHINE = "site.sunshine_kwh_m2_day"
_SYNTHETIC_KEYS = ("site.weibull_k", "site.daily_swing", "site.windiest_hour")


@dataclass(frozen=True, eq=False)
class Weather:
    """Whole years of hours, from a midnight. `month` counts January as 0."""

    speed: Array
    height: float
    exponent: float
    air_density: Array
    temperature_c: Array
    irradiance: Array
    sun: solar.Sun
    month: np.ndarray
    years: tuple[str, ...]
    synthetic_wind: bool
    synthetic_sun: bool
    notes: list[str] = field(default_factory=list)

    def at_hub(self, height: float, factor: float = 1.0) -> Array:
        """Wind speeds [m/s] at this height [m], times a factor."""
        speeds = self.speed * (factor * shear.power_law(1.0, self.height, height, self.exponent))
        return np.minimum(speeds, 90, out=speeds)  # every machine has stopped long before that

    def demand(self, daily: tuple[float, ...], pattern: tuple[float, ...]) -> Array:
        """Demand in each hour, from one or twelve daily totals and 24 proportions."""
        shares = np.tile(np.divide(pattern, sum(pattern)), self.month.size // 24)
        return np.broadcast_to(daily, 12)[self.month] * shares

    def by_month(self, hourly: Array) -> Array:
        """The mean of a day's total in each month."""
        return 24 * np.bincount(self.month, hourly) / np.bincount(self.month)


def weather_for(project: Project, wind: Wind | None) -> Weather:
    """The weather that a project describes. A `wind` takes the place of its wind file."""
    notes: list[str] = []
    record = _record(project, wind, notes)
    years = None
    if record is not None and project["site.reference_file"] is None:
        years = _hours.whole_years(record)
    if record is not None and (means := _monthly(record, "irradiance")) is not None:
        project.offer(_SUNSHINE, tuple((0.024 * means).round(2).tolist()), FROM_FILE)
    speed = _real_wind(project, years, notes) if years else _synthetic_wind(project, record, notes)
    first_hour = 24 * years.first_day if years else 0
    hour_of_year = (first_hour + np.arange(speed.size)) % HOURS
    month = MONTH[hour_of_year]
    height = project.need("site.wind_height_m")
    latitude = project.need("site.latitude_deg")
    if not 0.3 <= height / 15 <= 3.5:
        project.warnings.append(
            f"The wind is moved from {height:g} m to the hub by the power law, which is rough over "
            "so great a difference. Use a wind from 10 to 50 m if you can."
        )
    temperature = _temperature(project, record, years, month)
    density = _air_density(project, years, temperature)
    sun = solar.position(MIDDLES, latitude)
    irradiance, synthetic_sun = _sunshine(project, years, sun, notes)
    if synthetic_sun:
        irradiance = irradiance[hour_of_year]
    else:
        sun = _sun_by_clock(irradiance, latitude)
    return Weather(
        speed,
        height,
        project["site.shear_exponent"],
        density,
        temperature,
        irradiance,
        solar.Sun(*(values[hour_of_year] for values in vars(sun).values())),
        month,
        years.names if years else ("synthetic",),
        not years,
        synthetic_sun,
        notes,
    )


def _record(project: Project, wind: Wind | None, notes: list[str]) -> WindRecord | None:
    """The wind record, if there is one. What the wind says of the site goes into the project."""
    sources = [key for key in ("site.wind_file", "site.wind_means_m_s") if key in project.given]
    if wind is not None and not isinstance(wind, WindRecord | WindClimate):
        raise ValueError(f"wind must be as read_wind or read_site gives it, not {wind!r:.60}.")
    if wind is not None and sources:
        raise ValueError(f"Give {sources[0]} or a wind record, not both.")
    if wind is None and len(sources) != 1:
        both = ", not both" if sources else ""
        raise ValueError(f"Give site.wind_file or site.wind_means_m_s{both}.")
    if sources == ["site.wind_file"]:
        wind = _files.wind(project, "site.wind_file")
    if not isinstance(wind, WindRecord) and "site.reference_file" in project.given:
        raise ValueError("site.reference_file corrects a survey, so it needs a dated wind_file.")
    if wind is None:
        if project.given.get("site.wind_unit", "m/s") != "m/s":
            project.warnings.append(
                "site.wind_unit is only for a wind file. The twelve means were taken as m/s."
            )
        return None
    account = str(wind.reading or f"The wind record is {wind.name or 'not named'}.")
    notes.append(" ".join(_files.in_keys(account).split()))
    project.warnings += [_files.in_keys(text) for text in wind.warnings]
    height = project.offer("site.wind_height_m", wind.height, FROM_FILE)
    if wind.height and abs(height - wind.height) > 0.5:
        raise ValueError(f"site.wind_height_m differs from the record's own {wind.height:g} m.")
    for key, value, slack in [
        ("site.latitude_deg", wind.latitude_deg, 2),
        ("site.elevation_m", wind.elevation, 300),
    ]:
        if value is not None and abs(project.offer(key, value, FROM_FILE) - value) > slack:
            project.warnings.append(f"{key} is {project[key]:g}, but the record says {value:g}.")
    if isinstance(wind, WindClimate):
        _take_months(project, wind)
        return None
    if wind.time is None or len(wind) < 2:
        raise ValueError(_files.NO_MONTHS)
    _take_shear(project, wind)
    return _hours.one_row_for_each_time(wind)


def _take_months(project: Project, climate: WindClimate) -> None:
    if climate.monthly_means is None:
        raise ValueError(_files.NO_MONTHS)
    project.offer("site.wind_means_m_s", tuple(climate.monthly_means.tolist()), FROM_FILE)
    if climate.monthly_irradiance is not None:
        daily = tuple((0.024 * climate.monthly_irradiance).tolist())
        project.offer(_SUNSHINE, daily, FROM_FILE)


def _take_shear(project: Project, record: WindRecord) -> None:
    """The exponent that fits the record's heights, if it has several and it is believable."""
    levels = np.array([*record.speeds_by_height.values()])
    if len(levels) > 1 and (shared := levels[:, ~np.isnan(levels).any(axis=0)]).any(axis=1).all():
        fitted = np.polyfit(np.log([*record.speeds_by_height]), np.log(shared.mean(axis=1)), 1)[0]
        if 0 <= fitted <= 0.6:
            project.offer("site.shear_exponent", round(float(fitted), 3), FROM_FILE)


def _real_wind(project: Project, years: _hours.Years, notes: list[str]) -> Array:
    column = years.column(years.record.speed)
    assert column is not None
    speed, filled = column
    count = len(years.names)
    notes.append(
        f"The study uses {count} whole year{'s' * (count > 1)} of the record, hour by hour."
    )
    if years.left_out:
        notes.append(f"{years.left_out:,} days that belong to no whole year are left out.")
    if filled:
        (project.warnings if filled > 0.05 else notes).append(
            f"{100 * filled:.2g} % of the hours are missing, and were copied from nearby days."
        )
    project.offer("spreads.wind", round(math.hypot(_OTHER_GROUND, _ONE_YEAR / count**0.5), 3))
    for key in _SYNTHETIC_KEYS:
        project.offer(key, None)
    return speed


def _synthetic_wind(project: Project, record: WindRecord | None, notes: list[str]) -> Array:
    means, spread, origin = project["site.wind_means_m_s"], _MEANS_ONLY, "the twelve means"
    if record is not None and project["site.reference_file"] is not None:
        means, spread = _corrected(project, record, notes), _CORRECTED_SURVEY
        origin = "the reference's months, scaled to the survey"
    elif record is not None:
        means = _twelve_means(record, "site.wind_file", "add a long site.reference_file, or give")
        origin = "the record's monthly means, because it has no whole year of hours"
    if record is not None and record.time is not None:
        steps = _timing.usual_step(record.time)
        if steps <= _hours.LONGEST_STEP and len(record) * steps >= 28 * 86400:
            usual = np.maximum(record.monthly_mean()[record.month - 1], 0.1)
            shape = max(float(np.std(record.speed / usual)), 0.01) ** -1.086  # Justus's rule
            if 1 <= shape <= 5:
                project.offer("site.weibull_k", round(shape, 2), FROM_FILE)
    notes.append(
        f"The hours of wind are synthetic: made up from {origin}, with spells of calm and a daily "
        "pattern. They are no measurement, and their error is in the spreads."
    )
    project.offer("spreads.wind", spread)
    project.offer("spreads.synthetic_yield", _synthetic.YIELD_ERROR)
    project.offer("spreads.synthetic_calms", _synthetic.CALMS_ERROR)
    project.offer("site.daily_swing", _synthetic.usual_swings(_sunshine_means(project)))
    k, swings, peak_hour = (project[key] for key in _SYNTHETIC_KEYS)
    return _synthetic.wind(np.maximum(means, 0.01).tolist(), k, swings, peak_hour, project["seed"])


def _corrected(project: Project, survey: WindRecord, notes: list[str]) -> Array:
    """The reference's monthly means, scaled by how the survey compared with it (chapter 6)."""
    reference = _files.wind(project, "site.reference_file")
    if isinstance(reference, WindRecord):
        reference = _hours.one_row_for_each_time(reference)
    if isinstance(reference, WindClimate) or reference.time is None or survey.time is None:
        raise ValueError("site.reference_file has no dates, so it cannot be set beside the survey.")
    try:
        both = long_term.compare(survey, survey.time, reference, reference.time)
    except ValueError as error:
        raise ValueError(f"site.reference_file: {error}") from None
    notes.append(
        f"The survey shares {both.days.size:,} days with the reference, with a correlation of "
        f"{both.correlation:.2f}. Its long-term mean is {both.by_ratio:.2f} m/s."
    )
    if both.correlation < 0.8:
        project.warnings.append("The survey follows its reference poorly. Look for a nearer one.")
    means = _twelve_means(reference, "site.reference_file", "give")
    return means * both.by_ratio / means[MONTH].mean()


def _twelve_means(record: WindRecord, key: str, advice: str) -> Array:
    means = _hours.monthly_means(record, record.speed)
    if (missing := np.flatnonzero(np.isnan(means))).size:
        months = ", ".join(calendar.month_abbr[m + 1] for m in missing.tolist())
        raise ValueError(
            f"{key} is only part of a year, with little or nothing for {months}: {advice} twelve "
            "site.wind_means_m_s."
        )
    return means


def _monthly(record: WindRecord | None, column: str) -> Array | None:
    """Twelve means of one of a record's columns, if it has them all."""
    if record is None or getattr(record, column) is None:
        return None
    means = _hours.monthly_means(record, getattr(record, column))
    return None if np.isnan(means).any() else means


def _hourly(years: _hours.Years | None, column: str) -> Array | None:
    """One of a record's columns in every hour, if it has few enough gaps."""
    values = getattr(years.record, column) if years else None
    found = years.column(values) if years and values is not None else None
    return found[0] if found else None


def _temperature(
    project: Project, record: WindRecord | None, years: _hours.Years | None, month: np.ndarray
) -> Array:
    key = "site.temperature_c"
    if (means := _monthly(record, "temperature_c")) is not None:
        project.offer(key, tuple(means.round(1).tolist()), FROM_FILE)
        if key not in project.given and (hourly := _hourly(years, "temperature_c")) is not None:
            return hourly
    elif key not in project.given:  # a rough rule for the world's mean climate
        latitude, elevation = project["site.latitude_deg"], project.need("site.elevation_m")
        season = 0.18 * latitude * np.cos(2 * np.pi * (np.arange(12) - 6) / 12)
        guess = 27.5 - 0.0065 * latitude**2 - 0.005 * elevation + season
        project.offer(key, tuple(guess.round().tolist()))
    afternoon = 4 * np.cos(2 * np.pi * (np.arange(month.size) - 14) / 24)
    return np.broadcast_to(project[key], 12)[month] + afternoon


def _air_density(project: Project, years: _hours.Years | None, temperature: Array) -> Array:
    """A given elevation comes first, since a file's pressure may be that of another place."""
    pressure = None if "site.elevation_m" in project.given else _hourly(years, "pressure")
    if pressure is None:
        return air.density(temperature, altitude=project.need("site.elevation_m"))
    return air.density(temperature, pressure=pressure)


def _sunshine_means(project: Project) -> tuple[float, ...]:
    return project.need(_SUNSHINE, ": the wind comes with none, and solar is a rival")


def _sunshine(
    project: Project, years: _hours.Years | None, sun: solar.Sun, notes: list[str]
) -> tuple[Array, bool]:
    """The record's own hours of sunshine, or else a synthetic year, and whether it is that."""
    hourly = _hourly(years, "irradiance") if years and years.step <= 3600 else None
    if hourly is not None and _SUNSHINE not in project.given:
        return hourly, False
    means = _sunshine_means(project)
    project.offer("spreads.synthetic_clouds", _synthetic.CLOUDS_ERROR)
    notes.append(
        "The hours of sunshine are synthetic: made up from twelve means, with spells of cloud that "
        "are unrelated to the wind."
    )
    return _synthetic.sunshine(means, sun.above_air, project["seed"]), True


def _sun_by_clock(irradiance: Array, latitude: float) -> solar.Sun:
    """The sun's place on the record's own clock, which the middle of its sunshine reveals."""
    turns = np.exp(2j * np.pi * (np.arange(irradiance.size) + 0.5 - 12) / 24)
    late = float(np.angle(irradiance @ turns)) * 12 / np.pi
    if abs(late) > 3:
        raise ValueError(
            f"site.utc_offset_hours is needed: the sun is highest at {(12 + late) % 24:.0f}:00 in "
            "the wind record, so its clock is not local."
        )
    return solar.position(MIDDLES - round(60 * late), latitude)
