"""Each option, rebuilt from its parts list alone and costed by hand, far from Talvera."""

import math
import re

import numpy as np
import pytest

import windlab as wl
from windlab import solar, study
from windlab.pumping import WindPump, run_tank
from windlab.storage import Battery, simulate

PLACES = {  # record, factor on its wind, latitude, elevation, head, m³, kWh, money for a dollar
    "high in the south": ("sand-point", 1.15, -16.5, 3000, 30, 15, 6, 1),
    "deep well, small coins": ("miami", 1.4, -31, 400, 90, 12, 25, 1000),
    "calm": ("greensboro", 0.55, 5, 100, 12, 8, 2, 1),
    "polar winter": ("sand-point", 1.4, 78, 20, 20, 5, 30, 1),
}
TIME = np.datetime64("2001-01-01T00") + np.arange(8760)
HOUR = np.arange(8760) % 24


@pytest.fixture(scope="module", params=PLACES)
def case(request):
    name, windier, latitude, elevation, head, m3, kwh, money = PLACES[request.param]
    sun = solar.position(TIME + np.timedelta64(30, "m"), latitude)
    light = sun.above_air * np.repeat(np.random.default_rng(3).uniform(0.25, 0.75, 365), 24)
    record = wl.WindRecord(
        windier * wl.data.wind_record(name).speed,
        time=TIME,
        height=10,
        irradiance=light,
        temperature_c=np.full(8760, 8.0),
    )
    tables = {
        "site": {"latitude_deg": latitude, "elevation_m": elevation},
        "money": {"interest_rate": 0.09, "fuel_per_litre": 2 * money, "per_dollar": money},
        "water": {"daily_m3": m3, "static_head_m": head, "pipe_length_m": 400},
        "electricity": {"daily_kwh": kwh, "daily_pattern": [1] * 24},
    }
    return request.param, record, sun, study.run(tables, wind=record)


def yearly(price, years):
    return price * 0.09 / (1 - 1.09**-years)


def density(elevation):
    return 101325 * (1 - 2.25577e-5 * elevation) ** 5.25588 / (287.05 * 281.15)


def panel_watts(size, record, sun, latitude):
    facing = 180 if latitude > 0 else 0
    light = solar.on_panel(record.irradiance, sun, tilt_deg=size["tilt_deg"], facing_deg=facing)
    cells = 8 + light / (25 + 6.84 * record.speed * 0.2 ** (1 / 7))
    return size["panels_kw"] * light * (1 - 0.004 * (cells - 25)) * 0.82


def working(job):
    return [option for option in job.options.values() if option.feasible]


def test_water(case):
    place, record, sun, found = case
    _, _, latitude, elevation, static, daily, _, money = PLACES[place]
    need = np.where((HOUR >= 6) & (HOUR < 18), daily / 12, 0)
    for option in working(found.jobs["water"]):
        size, supply = option.sizes, np.zeros(8760)
        flow, bore, head = size["flow_m3_per_hour"], size["pipe_bore_mm"] / 1000, size["head_m"]
        friction = wl.pipes.friction_head(flow / 3600, bore, 400, roughness=1.5e-6, fittings=8)
        assert head == pytest.approx(static + friction, rel=1e-3)
        bought, running = [(100 * size["tank_m3"] + 4000 * max(bore / 0.055, 1), 20)], 0
        if "rotor_m" in size:
            rotor, tower = size["rotor_m"], size["tower_m"]
            pump = WindPump(
                diameter=rotor,
                bore=size["bore_mm"] / 1000,
                stroke=size["stroke_mm"] / 1000,
                gear_ratio=size["gear_ratio"],
                head=head,
                air_density=density(elevation),
                power_coefficient=0.23,
                starting_torque_coefficient=0.2,
                peak_torque_ratio=1.2,
                leak_diameter=size["leak_hole_mm"] / 1000,
                counterbalance=0.5 * (size["starting_aid"] == "counterweight"),
            )
            assert pump.start_speed == pytest.approx(size["start_speed_m_s"], rel=1e-3)
            supply += 3600 * pump.flow(record.speed * (tower / 10) ** (1 / 7))
            mast = 5000 * (1000 + 8 * tower**2) / 2800 * rotor / 4.9
            bought.append((10_000 * (rotor / 4.9) ** 2 + mast, 20))
            running += 400 * rotor / 4.9
        if kw := size.get("panels_kw"):
            watts = panel_watts(size, record, sun, latitude)
            takes = 9810 * flow / 3600 * head / 0.4
            supply += np.where(watts > 0.2 * takes, flow * watts / takes, 0)
            bought += [(1000 * kw + 1000, 20), (2000 + takes, 7)]
            running += 150 + 25 * kw
        short = run_tank(np.minimum(supply, flow), need, size["tank_m3"]).shortfall.sum()
        if "engine_kw" in size:
            shaft, hours = max(9.81 * flow / 3600 * head / 0.3, 1), short / flow
            bought.append((3000 * max(shaft / 3, 1), min(10, 7500 / hours)))
            running += hours * (2 * 0.436 * shaft + 0.5 * math.sqrt(max(shaft / 3, 1)))
            short = 0
        assert option.unmet_fraction == pytest.approx(short / need.sum(), abs=2e-4)
        assert option.unmet_fraction <= 0.01
        assert option.first_cost == pytest.approx(money * sum(price for price, _ in bought), 1e-3)
        total = running + sum(yearly(*item) for item in bought)
        assert option.yearly_cost == pytest.approx(money * total, rel=2e-3)


def test_electricity(case):
    place, record, sun, found = case
    _, _, latitude, elevation, _, _, daily, money = PLACES[place]
    rho, curve = density(elevation), wl.data.turbine("skystream-3.7")
    for option in working(found.jobs["electricity"]):
        size, supply, bought, running = option.sizes, np.zeros(8760), [], 0
        engine = size.get("engine_kw", 0)
        if "rotor_m" in size:
            rotor, tower, count = size["rotor_m"], size["tower_m"], size["turbines"]
            hub = record.speed * (tower / 10) ** (1 / 7)
            rules = [curve.power(hub * (rho / 1.225) ** (1 / 3)), curve.power(hub) * rho / 1.225]
            rules[0][hub > 25], rules[0][(hub <= 25) & (hub > 22)] = 0, curve.powers[-1]
            watts = min(rules, key=sum) if elevation > 2000 else rules[0]
            supply += count * 0.95 * np.maximum(watts, 0) * (rotor / 3.7) ** 2
            each = 750 * math.pi / 4 * rotor**2 + (1000 + 8 * tower**2) * rotor / 3.7
            bought.append((count * each, 20))
            running += count * 300 * rotor / 3.7
        if kw := size.get("panels_kw"):
            supply += panel_watts(size, record, sun, latitude)
            bought.append((1000 * kw, 20))
            running += 25 * kw
        hours, unmet, litres = 8760, 0, 0.5 * (0.25 * engine * 8760 + 0.75 * 365 * daily)
        if "battery_kwh" in size:
            assert size["inverter_kw"] == pytest.approx(daily / 12, rel=0.01)
            load = 1000 * daily / 24 / 0.92 + 7.5 * size["inverter_kw"]
            run = simulate(
                np.tile(supply, 1 if engine else 2),
                load,
                Battery(size["battery_kwh"]),
                backup_power=1000 * engine,
            )
            hours, unmet = run.backup_hours, run.unmet_kwh[-8760:].sum() / (8.76 * load)
            litres = 0.5 * engine * hours
            bought.append((400 * size["battery_kwh"] + 1000 * size["inverter_kw"], 10))
        if engine:
            life = min(10, 7500 / hours)
            bought += [(800 * engine, life)]
            running += 2 * litres + 0.5 * math.sqrt(max(engine / 3, 1)) * hours
        assert option.unmet_fraction == pytest.approx(unmet, abs=2e-4)
        assert option.unmet_fraction <= 0.01
        assert option.first_cost == pytest.approx(money * sum(price for price, _ in bought), 1e-3)
        total = running + sum(yearly(*item) for item in bought)
        assert option.yearly_cost == pytest.approx(money * total, rel=5e-3)


def test_water_and_energy_balance(case):
    for name, job in case[3].jobs.items():
        for option in working(job):
            year = {
                key: np.dot(x, np.bincount(case[1].month)[1:] / 24)
                for key, x in option.monthly.items()
            }
            delivered = year["demand"] - year["unmet"]
            assert year["unmet"] / year["demand"] == pytest.approx(option.unmet_fraction, abs=1e-9)
            first_charge = option.sizes.get("battery_kwh", 0) * ("engine_kw" in option.sizes)
            offered = year["wind"] + year["solar"] + year["engine"] + first_charge
            assert offered >= delivered * (1 - 1e-9)
            if name == "water":
                pumped = option.engine_hours * option.sizes["flow_m3_per_hour"]
                assert year["engine"] == pytest.approx(pumped)
                assert year["demand"] == pytest.approx(job.yearly_demand)
            parts = sum(part.yearly_cost for part in option.parts)
            assert parts + sum(option.running_costs.values()) == pytest.approx(option.yearly_cost)


def test_an_engine_in_thin_air_is_ordered_larger(case):
    elevation = PLACES[case[0]][3]
    for job in case[3].jobs.values():
        diesel = job.options["diesel"]
        said = re.search(r"about ([\d.]+) kW at sea level", " ".join(diesel.conditions))
        assert bool(said) == (elevation > 2000)
        if said:  # the makers' rule: 3 % less for each 300 m
            expected = diesel.sizes["engine_kw"] / (1 - 0.03 * elevation / 300)
            assert float(said[1]) == pytest.approx(expected, rel=0.05)


def test_the_answer_suits_the_place(case):
    place, _, _, found = case
    for job in found.jobs.values():
        options, best = job.options, job.options[job.cheapest]
        assert sum(option.chance_cheapest for option in options.values()) == pytest.approx(1)
        assert options["hybrid"].yearly_cost == min(o.yearly_cost for o in working(job))
        if place == "polar winter":
            assert not options["solar"].feasible and options["solar"].yearly_cost is None
            assert options["solar"].unmet_fraction > 0.1 and "unmet" in options["solar"].summary
            assert "rotor_m" in best.sizes
        elif place == "calm":
            assert "rotor_m" not in best.sizes and options["wind"].chance_cheapest == 0
        else:
            assert "facing north" in options["solar"].parts[0].detail
