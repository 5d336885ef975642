import json
import math

import pytest

from windlab.cli import main
from windlab.records import OptionNeeded

LIB = """\
Test atlas<coordinates>36.8,-1.3,0.0</coordinates>
2 2 4
0.01 1.0
10 100
10 20 30 40
4 5 6 7
2 2 2 3
8 10 12 14
2 2 2 3
25 25 25 25
2 2 2 2
2 2 2 2
6 6 6 6
2 2 2 2
"""
MEAN = 0.886227 * (0.1 * 4 + 0.2 * 5 + 0.3 * 6) + 0.892980 * 0.4 * 7  # Γ(3/2) and Γ(4/3)


def test_a_fourth_count_is_passed_over(site):
    climate = site(LIB.replace("2 2 4\n", "2 2 4 0\n"), height=10, roughness=0.01)
    assert climate.mean_speed == pytest.approx(MEAN, rel=1e-5)


def test_the_sectors_are_added_up(site):
    climate = site(LIB, height=10, roughness=0.01)
    assert climate.means_by_height == pytest.approx({10: MEAN, 100: 2 * MEAN}, rel=1e-5)
    cube = 1.329340 * (0.1 * 4**3 + 0.2 * 5**3 + 0.3 * 6**3) + 0.4 * 7**3  # Γ(5/2) and Γ(2)
    assert climate.weibull.moment(3) == pytest.approx(cube, rel=1e-3)
    assert (climate.latitude_deg, climate.longitude_deg) == (-1.3, 36.8)


@pytest.mark.parametrize(
    ("height", "roughness", "mean"),
    [
        (10 * 10**0.5, 0.01, 1.5 * MEAN),
        (5, 0.01, MEAN * math.log(500) / math.log(1000)),
        (100, 1, 6 * 0.886227),
    ],
)
def test_other_heights_follow_the_logarithm(site, height, roughness, mean):
    assert site(LIB, height=height, roughness=roughness).mean_speed == pytest.approx(mean, rel=1e-5)


def test_a_roughness_between_two_gives_a_wind_between_theirs(site):
    assert 2 * 0.886 < site(LIB, height=10, roughness=0.1).mean_speed < MEAN


@pytest.mark.parametrize(
    ("given", "option", "choices"),
    [
        ({}, "roughness", (0.01, 1)),
        ({"roughness": 2, "height": 10}, "roughness", (0.01, 1)),
        ({"roughness": 1}, "height", (10, 100)),
        ({"roughness": 1, "height": 6}, "height", (10, 100)),
        ({"roughness": 1, "height": 150}, "height", (10, 100)),
    ],
)
def test_what_it_must_ask(site, given, option, choices):
    with pytest.raises(OptionNeeded) as caught:
        site(LIB, **given)
    assert (caught.value.option, caught.value.choices) == (option, choices)


def test_the_hub_has_the_atlass_own_wind(save, capsys):
    arguments = ["site", str(save(LIB)), "--roughness", "0.01", "--hub-height", "100", "--json"]
    for more in ([], ["--height", "10"]):
        assert main([*arguments, *more]) == 0
        found = json.loads(capsys.readouterr().out)
        assert found["hub_mean_speed_m_s"] == pytest.approx(2 * MEAN, rel=1e-5)


def test_a_file_cut_short(site):
    with pytest.raises(ValueError, match="cut short"):
        site(LIB[:-8], height=10, roughness=1)
