"""What must hold for any project, tried on seeded random ones."""

import numpy as np
import pytest

import windlab as wl
from windlab import study
from windlab.study._comparison import MIXES
from windlab.study._electricity import Electricity
from windlab.study._project import load
from windlab.study._search import Search
from windlab.study._water import Water
from windlab.study._weather import weather_for


def costs(tables, kind):
    """Each single source's cost, and the best mix's, without the futures."""
    project = load(tables, None)
    search = Search(kind(project, weather_for(project, None)))
    found = [search.cheapest([source]) for source in ("wind", "solar", "engine")]
    singles = [best.cost if best else np.inf for best in found]
    least = min(singles)
    for sources in MIXES:
        least = best.cost if (best := search.cheapest(sources, least)) else least
    return np.array([*singles, least])


def random_site(rng):
    season = 1 + rng.uniform(0, 0.3) * np.cos(np.arange(12) * np.pi / 6 + rng.uniform(0, 6))
    return {
        "wind_means_m_s": rng.uniform(3.5, 8) * season,
        "latitude_deg": rng.uniform(-20, 20),
        "elevation_m": rng.uniform(0, 2500),
        "sunshine_kwh_m2_day": rng.uniform(1.5, 5, 12),
    }


@pytest.mark.parametrize("seed", range(3))
def test_a_deeper_well_or_more_water_never_costs_less(project, seed):
    rng = np.random.default_rng(seed)
    site, m3, head = random_site(rng), rng.uniform(3, 30), rng.uniform(5, 60)

    def at(m3, head):
        water = {"daily_m3": m3, "static_head_m": head, "well_yield_m3_per_hour": 6}
        return costs(project(site=site, water=water, electricity=None), Water)

    usual = at(m3, head)
    for harder in (at(m3, head * rng.uniform(1.02, 2)), at(m3 * rng.uniform(1.02, 2), head)):
        assert np.all(harder >= usual * (1 - 1e-9)) and harder[-1] > usual[-1]


@pytest.mark.parametrize("seed", range(3))
def test_more_electricity_or_less_tolerance_never_costs_less(project, seed):
    rng = np.random.default_rng(seed)
    site, kwh = random_site(rng), 10 ** rng.uniform(0, 2)

    def at(**job):
        return costs(project(site=site, water=None, electricity=job), Electricity)

    usual = at(daily_kwh=kwh, unmet_fraction=0.03)
    more = at(daily_kwh=kwh * rng.uniform(1.05, 2), unmet_fraction=0.03)
    assert np.all(more >= usual) and more[-1] > usual[-1]
    assert np.all(at(daily_kwh=kwh, unmet_fraction=0.002) >= usual * (1 - 1e-9))


def test_scaling_every_price_scales_every_cost_and_nothing_else(project):
    money = {"currency": "shillings", "per_dollar": 1000, "fuel_per_litre": 1500}
    usual = study.run(project(prices={"tank_per_m3": 60}))
    scaled = study.run(project(money=money, prices={"tank_per_m3": 60_000}))
    assert not scaled.warnings
    for name, job in usual.jobs.items():
        for key, option in job.options.items():
            other = scaled.jobs[name].options[key]
            assert (other.sizes, other.chance_cheapest) == (option.sizes, option.chance_cheapest)
            assert other.first_cost == pytest.approx(1000 * option.first_cost)
            assert other.future_costs == pytest.approx(1000 * option.future_costs)


def test_the_two_hemispheres_mirror_each_other(project):
    north = project(water=None, site={"latitude_deg": 35})
    months = {
        key: np.roll(north["site"][key], 6) for key in north["site"] if key.endswith(("_s", "_day"))
    }
    south = project(water=None, site={"latitude_deg": -35, **months})
    assert costs(south, Electricity)[1] == pytest.approx(costs(north, Electricity)[1], rel=0.1)


def test_a_weak_well_defeats_every_option_and_is_blamed(project):
    found = study.run(project(electricity=None, water={"well_yield_m3_per_hour": 0.5}))
    job = found.to_dict()["jobs"]["water"]
    assert job["cheapest"] is None and "No option" in str(found)
    for option in job["options"].values():
        assert not option["feasible"] and option["first_cost"] is option["yearly_cost"] is None
        assert option["chance_cheapest"] == 0 and "12 m³ a day" in option["summary"]
    assert job["options"]["diesel"]["unmet_fraction"] == pytest.approx(1 - 12 / 20)


def test_a_poor_rotor_a_hard_start_thin_air_and_a_narrow_pipe_all_cost_money(project):
    def wind_cost(**tables):
        return costs(project(electricity=None, **tables), Water)[0]

    usual = wind_cost()
    assert wind_cost(wind_pump={"power_coefficient": 0.15}) > usual
    assert wind_cost(wind_pump={"starting_torque_coefficient": 0.08}) > usual
    assert wind_cost(wind_pump={"starting_aids": "none"}) > usual
    assert wind_cost(site={"elevation_m": 3500}) > usual
    assert wind_cost(site={"wind_height_m": 40}) > usual
    assert wind_cost(water={"pipe_bore_mm": 20}) > usual


def test_a_size_at_the_edge_of_the_search_is_reported(project):
    sizes = {"pump_panels_kw": [4, 5], "tank_m3": [20, 25]}
    solar = study.run(project(electricity=None, sizes=sizes)).jobs["water"].options["solar"]
    assert solar.sizes["panels_kw"] == 4
    assert any("smallest" in note and "sizes.pump_panels_kw" in note for note in solar.notes)


CLOSE_RACE = {
    "water": {"daily_m3": 20, "static_head_m": 20},
    "prices": {"solar_pump": 15_000, "diesel_pump": 2000},
    "sizes": {"tank_m3": 120, "pump_rotor_m": 4.3, "pump_tower_m": 18, "design_speed_m_s": 3.5},
    "wind_pump": {"starting_aids": "leak hole"},
}


@pytest.fixture(scope="module")
def close_race():
    return study.run(CLOSE_RACE, wind=wl.data.wind_record("sand-point"))


def test_the_choice_really_reverses_where_the_study_says(close_race):
    job = close_race.jobs["water"]
    swings = {swing.input: swing for swing in job.swings}
    assert (job.cheapest, swings["wind_price"].reverses_to) == ("wind", "diesel")
    factor, usual = swings["wind_price"].reverses_at, wl.data.PRICES
    dearer = {key: factor * getattr(usual, key) for key in ("wind_pump_per_m2", "pump_tower")}
    tables = CLOSE_RACE | {"prices": CLOSE_RACE["prices"] | dearer}
    again = study.run(tables, wind=wl.data.wind_record("sand-point"))
    options = again.jobs["water"].options
    assert options["diesel"].yearly_cost == pytest.approx(options["wind"].yearly_cost, rel=1e-3)
    assert swings["pump_rotor"].reverses_at < 1 and "rotor's quality" in str(close_race)


def test_futures_agree_with_a_plain_run_of_each(close_race):
    wind, record = close_race.jobs["water"].options["wind"], wl.data.wind_record("sand-point")
    size, need = wind.sizes, np.where((record.hour >= 6) & (record.hour < 18), 20 / 12, 0)
    for i in range(0, 4800, 401):
        f = {name: factors[i] for name, factors in close_race.futures.items()}
        pump = wl.pumping.WindPump(
            diameter=4.3,
            bore=size["bore_mm"] / 1000,
            stroke=size["stroke_mm"] / 1000,
            gear_ratio=size["gear_ratio"],
            head=size["head_m"],
            air_density=record.air_density.mean(),
            power_coefficient=0.23 * f["pump_rotor"],
            starting_torque_coefficient=0.2 * f["pump_start"],
            peak_torque_ratio=1.2,
            leak_diameter=size["leak_hole_mm"] / 1000,
        )
        flow = 3600 * pump.flow(f["wind"] * record.at_height(18).speed)
        supply, wanted = np.minimum(flow, size["flow_m3_per_hour"]), f["demand"] * need
        short = wl.pumping.run_tank(supply, wanted, 120).shortfall.sum()
        machine, tower, tank, pipe = (part.price for part in wind.parts)
        expected = (
            wl.economics.annual_cost((machine + tower) * f["wind_price"], 0.06, 20 * f["wind_life"])
            + wl.economics.annual_cost((tank + pipe) * f["other_price"], 0.06, 20 * f["other_life"])
            + 400 * 4.3 / 4.9 * f["wind_upkeep"]
            + 2 * max(short - 0.01 * wanted.sum(), 0)
        )
        assert wind.future_costs[i] == pytest.approx(expected, rel=1e-4)


def test_with_no_doubt_the_cheapest_is_certain(project, example_study):
    found = study.run(project(electricity=None, spreads=dict.fromkeys(example_study.futures, 0)))
    job = found.jobs["water"]
    assert job.options[job.cheapest].chance_cheapest == 1
    for option in job.options.values():
        assert option.future_costs == pytest.approx(option.yearly_cost, rel=1e-5)
        assert option.outlook["yield_p90"] == pytest.approx(option.outlook["yield_p50"])
        made = option.years["synthetic"]["yield"]  # which the pipe and the well limit
        assert option.outlook["yield_p50"] == pytest.approx(made, rel=1e-5)


def test_the_p90_of_panels_follows_the_spread_of_the_sunshine(example_study):
    solar = example_study.jobs["electricity"].options["solar"]
    assert solar.outlook["yield_p50"] == pytest.approx(solar.years["synthetic"]["yield"], rel=1e-3)
    ratio = solar.outlook["yield_p90"] / solar.outlook["yield_p50"]
    assert ratio == pytest.approx(np.exp(-1.2816 * 0.07), rel=1e-3)
