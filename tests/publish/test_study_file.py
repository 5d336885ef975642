"""The form of "Your own site" sets its own keys in the study's file, and keeps all the rest."""

import random
import re
import tomllib

import pytest

from windlab import study
from windlab.publish._browser._inside._study_file import agree

MEANS, FILE, LIFT = "site.wind_means_m_s", "site.wind_file", "water.static_head_m"
BOXES = {
    "name": ['A "#1" \\ [well]', "Ñandú"],
    MEANS: [[4.0] * 12, [5.1234] * 12],
    "site.elevation_m": [3800, 0],
    "water.daily_m3": [12.5, 3],
    LIFT: [35, 80],
    "electricity.daily_kwh": [4, 9],
    "money.per_dollar": [4100, 6.9],
}
KEYS = [*BOXES, FILE]
PRICES = "[prices] # from Oruro\npanels_per_kw = 800  # with frames\n"
FILES = [
    study.example().replace("[prices]\n", PRICES),
    f'\ufeffname = """two # not a comment\n[water]"""  # mine\r\n[ water ]\n"daily_m3"=2\n{PRICES}',
    f"water.daily_m3 = 2 # dotted\nsite = {{elevation_m = 5}} # inline\n{PRICES}",
    "[site]\nwind_means_m_s = [ # airport\n"
    + "3, # wet\n" * 12
    + "]\n[electricity]\n"
    + PRICES[:-1],
]


def value(text, name):
    found = tomllib.loads(text)
    for part in name.split("."):
        found = (found or {}).get(part)
    return found


@pytest.mark.parametrize("text", FILES, ids=range(len(FILES)))
def test_any_changes_to_the_form_reach_the_file_and_nothing_else_changes(text):
    comments = [c for c in re.findall(r"# [^\r\n]*", text) if "not a comment" not in c]
    pick = random.Random(1)
    state = agree(KEYS, text)
    for _ in range(25):
        form = dict(state["form"])
        for key in pick.sample(sorted(BOXES), 3):
            form[key] = pick.choice([*BOXES[key], None])
        form = {key: each for key, each in form.items() if each is not None}
        state = agree(KEYS, state["text"], form, state["form"])
        assert {key: value(state["text"], key) for key in BOXES} == dict.fromkeys(BOXES) | form
        assert (state["form"], state["to_show"]) == (form, [])
        assert value(state["text"], "prices") == {"panels_per_kw": 800}
        assert all(state["text"].count(each) >= comments.count(each) for each in comments)


@pytest.mark.parametrize(("file_wins", "lift"), [(False, 80), (True, 50)])
def test_each_takes_the_others_changes_and_the_button_settles_a_clash(file_wins, lift):
    agreed = {"water.daily_m3": 2, LIFT: 20, MEANS: [4] * 12}
    text = "[site]\nwind_file = 'a.csv'\n[water]\ndaily_m3 = 7\nstatic_head_m = 50\n"
    state = agree(KEYS, text, agreed | {LIFT: 80, "name": "B"}, agreed, file_wins)
    assert state["form"] == {"name": "B", FILE: "a.csv", "water.daily_m3": 7, LIFT: lift}
    assert value(state["text"], LIFT) == lift
    assert set(state["to_show"]) - {LIFT} == {MEANS, FILE, "water.daily_m3"}


def test_what_no_box_can_hold_stays_in_the_file():
    opened = agree(KEYS, f"[water]\ndaily_m3 = {[1, 2] * 6}\nstatic_head_m = 9")
    assert opened["only_in_file"] == ["water.daily_m3"]
    state = agree(KEYS, opened["text"], {LIFT: 10}, opened["form"])
    assert value(state["text"], "water") == {"daily_m3": [1, 2] * 6, "static_head_m": 10}


def test_a_file_of_prices_alone_leaves_the_form_as_it_is():
    form = {"water.daily_m3": 2, LIFT: 20}
    assert agree(KEYS, PRICES)["to_show"] == []
    assert agree(KEYS, PRICES, form, form)["form"] == form


def test_a_job_that_goes_and_a_change_of_money_each_get_a_word():
    text = f"[water]\ndaily_m3 = 2\npipe_length_m = 90\n{PRICES}"
    form = {"electricity.daily_kwh": 4, "money.per_dollar": 6.9}
    state = agree(KEYS, text, form, {"water.daily_m3": 2})
    assert value(state["text"], "water") is None and "# pipe_length_m = 90" in state["text"]
    assert "no water" in state["notes"][0] and "not converted" in state["notes"][1]
