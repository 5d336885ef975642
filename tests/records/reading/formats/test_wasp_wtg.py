import pytest

import windlab as wl


def wtg(*densities):
    tables = "".join(
        f'<PerformanceTable AirDensity="{density}"><StartStopStrategy HighSpeedCutOut="20"/>'
        '<DataTable><DataPoint WindSpeed="4" PowerOutput="100"/>'
        f'<DataPoint WindSpeed="10" PowerOutput="{2000 * density:g}"/>'
        "</DataTable></PerformanceTable>"
        for density in densities
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<WindTurbineGenerator Description="Test 4" RotorDiameter="4">{tables}'
        "</WindTurbineGenerator>"
    )


def test_the_curve_for_standard_air_is_taken(save):
    turbine = wl.read_power_curve(save(wtg(1.0, 1.225, 1.3), "a.wtg"), quiet=True)
    assert turbine.power([3.9, 4, 10, 20, 20.1]) == pytest.approx([0, 100, 2450, 2450, 0])
    assert (turbine.name, turbine.diameter) == ("Test 4", 4)


def test_a_curve_for_thin_air_gives_its_own_powers_in_that_air(save):
    turbine = wl.read_power_curve(save(wtg(1.0), "a.wtg"), cut_out=18, quiet=True)
    assert (turbine.power(7, air_density=1.0), turbine.cut_out) == pytest.approx((1050, 18))


def test_a_namespace_and_decimal_commas(save):
    text = wtg(1.225).replace("1.225", "1,225").replace('"100"', '"100,500"')
    text = text.replace("Description", 'xmlns="urn:turbines" Description')
    turbine = wl.read_power_curve(save(text, "a.wtg"), quiet=True)
    assert turbine.power([4, 10]) == pytest.approx([100.5, 2450])


def test_refusals(save, read):
    with pytest.raises(ValueError, match="power curve, not a record"):
        read(wtg(1.225))
    with pytest.raises(ValueError, match="damaged"):
        wl.read_power_curve(save(wtg(1.225)[:-30]))
