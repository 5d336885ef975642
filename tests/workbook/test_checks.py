"""What a check says to a learner, and that marking reaches the same verdict."""

import json
import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from windlab._grading import values
from windlab.workbook import Workbook, _key
from windlab.workbook._judge import judge
from windlab.workbook._key import Expected

POWER = Expected("p", "number", 250.0, 1, "W", 0.01, 0, "Cube it.", [[1000.0, "Radius?"]])
LIST = Expected("v", "number", [0.0, 2.0], 1, tolerance=0.01)
MARGIN = Expected("t", "number", 0.0, 1, margin=0.5)
WORD = Expected("w", "choice", "Big Rotor", 1, mistakes=[["small", "Too weak."]])
FLAG = Expected("ok", "choice", True, 1)
DOUBLE = Expected("f", "function", [2, 6], 2, mistakes=[[[1, 9], "Squared?"]], trials=[[1], [3]])
VERDICTS = [
    (POWER, ..., "p: not answered yet."),
    (POWER, None, "p: not answered yet."),
    (POWER, 252.4, "p = 252.4 W: right."),
    (POWER, 252.6, "not right yet. It is close, but must be within 1 %. Keep 3 significant"),
    (POWER, 280, "p = 280 W: not right yet. Hint: Cube it."),
    (replace(POWER, value=-250.0), -251, "p = -251 W: right."),
    (replace(POWER, value=-250.0), 250, "not right yet. Hint"),
    (replace(POWER, value=40.0, tolerance=0), 41, "not right yet. Hint"),
    (replace(POWER, value=7.26, tolerance=0, margin=0.02), 7.3, "0.02 W. Keep 2 decimal places"),
    (replace(WORD, value="A"), "Plot A.", ": right."),
    (replace(WORD, value="A"), "(a)", ": right."),
    (replace(WORD, value="A"), "plot A or B", "not right yet."),
    (replace(WORD, value="A"), "not A", "not right yet."),
    (replace(WORD, value="site A"), "turbine A", "not right yet."),
    (WORD, "the small rotor", "Too weak."),
    (POWER, np.int16(250), "right."),
    (POWER, np.array([[250.0]]), "right."),
    (POWER, Fraction(500, 2), "right."),
    (POWER, Decimal(250), "right."),
    (POWER, 1000, "not right yet. Radius?"),
    (POWER, 0.25, "It is 1,000 times too small."),
    (POWER, 25_000, "It is 100 times too large."),
    (POWER, "250 W", "That is text."),
    (POWER, (250, 0), "Python reads a comma as two numbers."),
    (POWER, float("nan"), "It holds nan or inf."),
    (POWER, 250 + 1j, "It must be a number."),
    (POWER, True, "It must be a number."),
    (POWER, {"p": 250}, "It must be a number."),
    (LIST, (1e-12, 2.01), "v = [1e-12, 2.01]: right."),
    (LIST, [2, 0], "not right yet."),
    (LIST, 2, "It must be 2 numbers, and it holds 1."),
    (LIST, [], "it holds 0."),
    (LIST, [0, [2, 2]], "It must be a list of numbers."),
    (MARGIN, -0.5, "t = -0.5: right."),
    (MARGIN, 0.6, "not right yet."),
    (WORD, " big  rotor", ": right."),
    (WORD, "SMALL", "Too weak."),
    (FLAG, "Yes", ": right."),
    (FLAG, np.True_, ": right."),
    (FLAG, False, "not right yet."),
]


@pytest.mark.parametrize(("expected", "answer", "words"), VERDICTS)
def test_verdict_is_the_same_in_the_notebook_and_in_marking(expected, answer, words):
    verdict = judge(expected, answer)
    assert words in str(verdict)
    sent = json.dumps(values.encode(answer, as_word=expected.kind == "choice"))
    received = judge(expected, values.decode(json.loads(sent)))
    assert (received.status, received.advice) == (verdict.status, verdict.advice)


@pytest.mark.parametrize(
    "data", [None, [], ["numbers", "250"], ["numbers", [[1], 2]], ["tuple", [{}]], ["text", 250]]
)
def test_forged_data_is_only_a_wrong_answer(data):
    assert judge(POWER, values.decode(data)).status == "wrong"


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda x: x + x, "f(1) = 2: right. So are 1 other trials."),
        (lambda x: x + 1, "f(3) = 4: not right yet."),
        (lambda x: x * x, "Squared?"),
        (lambda x: ..., "f: not answered yet."),
        (lambda x: None, "return, not print?"),
        (lambda x: x / 0, "It stopped with ZeroDivisionError"),
        (2, "It must be a function"),
    ],
)
def test_functions(function, words):
    assert words in str(judge(DOUBLE, function))


def test_check_and_summary_find_answers_by_name(capsys):
    workbook = Workbook("test")
    workbook.use_key(_key.pack([POWER, DOUBLE, Expected("why", "written", None, 2)]))
    exec("p = 250; why = 'So.'; w.check('p', 'f', 'why'); w.summary()", {"w": workbook})
    assert capsys.readouterr().out.splitlines() == [
        "p = 250 W: right.",
        "f: not answered yet.",
        "why: written. A person marks this answer.",
        "1 of 3 points.",
        "Still to do: f.",
        "Not counted here, because a person marks them: why.",
    ]


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (lambda w: Workbook("other").check("p"), "key is not loaded"),
        (lambda w: w.check(250), "in quotation marks, not 250. The names are: p."),
        (lambda w: w.use_key("1:AAAA"), "is damaged"),
        (lambda w: w.use_key("2:AAAA"), "newer windlab"),
        (lambda w: w.expect("two words", 1), "name of a variable"),
        (lambda w: w.expect("x", float("nan")), "finite"),
        (lambda w: w.expect("x", 1, tolerance=5), "Give a fraction"),
        (lambda w: w.expect("x", 1, cross_check=1.1), "disagree"),
        (lambda w: w.expect_function("f", abs, inputs=lambda rng: 1.0), "tuple of arguments"),
    ],
)
def test_misuse_is_explained(action, words):
    workbook = Workbook("test")
    workbook.expect("p", 250)
    with pytest.raises(ValueError, match=words):
        action(workbook)


@pytest.mark.parametrize(
    ("unit", "right", "given", "question"),
    [
        ("m", 3.7, 370, "Is it in cm? Give it in m."),
        ("mm", 125, 0.125, "Is it in m?"),
        ("m²", 0.0123, 123, "10,000 times too large. Is it in cm²?"),
        ("m/s", 5, 18, "3.6 times too large. Is it in km/h?"),
        ("°", 30, 0.5236, "Is it in radians?"),
        ("rpm", 60, 6.283, "Is it in rad/s?"),
        ("kWh a day", 4, 4000, "Is it in Wh a day?"),
        ("litres an hour", 900, 15, "Is it in litres a minute?"),
        ("litres an hour", 900, 0.9, "Is it in m³ an hour?"),
        ("dollars a kWh", 0.42, 42, "Is it in cents a kWh?"),
        ("dollars a kWh", 0.42, 420, "Is it in dollars a MWh?"),
        ("%", 26, 0.26, "Give it as a percentage."),
        ("", 0.26, 26, "Give it as a fraction."),
        ("", 6, 600, "Check the unit of each number"),
        ("N", 40, 4000, "Check the unit of each number"),
    ],
)
def test_a_unit_hint_fits_the_question(unit, right, given, question):
    verdict = judge(Expected("x", "number", right, 1, unit, 0.01), given)
    assert verdict.status == "slip" and question in verdict.advice


def test_a_rounded_answer_is_right_or_close_and_the_advice_makes_it_right():
    rng = np.random.default_rng(11)
    for _ in range(500):
        value = rng.choice([-1, 1]) * 10 ** rng.uniform(-3, 6)
        expected = Expected("x", "number", value, 1, "W", rng.choice([0.001, 0.005, 0.01, 0.02]))
        verdict = judge(expected, float(f"{value:.2g}"))
        if verdict.status != "right":
            figures = re.search(r"It is close.*Keep (\d) significant", verdict.advice)[1]
            assert judge(expected, float(f"{value:.{figures}g}")).status == "right"


def test_a_count_that_was_not_rounded_up_gets_the_hint_and_is_not_told_to_keep_figures():
    rods = Expected("rods", "number", 6.0, 1, "", 0.01, hint="Round up.")
    assert str(judge(rods, 5.78)) == "rods = 5.78: not right yet. Hint: Round up."


class Kilowatts:
    """As much of a pint quantity as the checker uses."""

    def __init__(self, magnitude):
        self.magnitude = magnitude

    def m_as(self, unit):
        return self.magnitude * {"W": 1000, "kW": 1}[unit]


def test_a_quantity_is_converted_to_the_unit_that_was_asked_for():
    assert str(judge(POWER, Kilowatts(0.25))) == "p = 250 W: right."
    assert judge(POWER, Kilowatts(250)).status != "right"
    assert judge(replace(POWER, unit="pesos"), Kilowatts(250)).status == "right"
