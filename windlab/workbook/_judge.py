"""Comparing an answer with its key, in words that stay the same from run to run."""

import contextlib
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from windlab import _rounding
from windlab._checks import Array
from windlab.workbook import _unit_slips
from windlab.workbook._key import Expected

# Words that people put beside a choice, as in "Plot A" or "the Weibull distribution".
_FILLERS = re.compile(
    r"\b(?:the|answer|choice|option|number|plot|graph|figure|curve|line|case|site|machine|turbine|"
    r"rotor|blade|pump|design|plan|offer|distribution)\b|[()\[\].:!'\"]"
)


@dataclass(frozen=True)
class Verdict:
    """The outcome of one check. A "slip" is a wrong answer whose cause was recognised."""

    status: Literal["right", "slip", "wrong", "unanswered", "written"]
    shown: str  # the answer, such as "energy_kwh = 2746 kWh"
    advice: str = ""

    def __str__(self) -> str:
        word = {
            "right": "right",
            "unanswered": "not answered yet",
            "written": "written. A person marks this answer",
        }.get(self.status, "not right yet")
        return f"{self.shown}: {word}. {self.advice}".strip()


@dataclass(frozen=True)
class Raised:
    """Stands for the result of a call that ended in an error."""

    message: str


def judge(expected: Expected, answer: Any) -> Verdict:
    """Judge the value that a learner gave to the answer's name."""
    if is_blank(answer):
        return Verdict("unanswered", expected.name)
    if expected.kind == "written":
        if isinstance(answer, str):
            return Verdict("written", expected.name)
        return Verdict(
            "wrong", expected.name, "Write your answer as text, between quotation marks."
        )
    if expected.kind == "choice":
        return _judge_choice(expected, answer)
    if expected.kind == "function":
        if not callable(answer):
            return Verdict("wrong", expected.name, "It must be a function, made with def.")
        results = [attempt(answer, trial) for trial in expected.trials]
        return judge_results(expected, [in_unit(result, expected.unit) for result in results])
    answer = in_unit(answer, expected.unit)
    shown = f"{expected.name} = {describe(answer, expected.unit)}"
    if problem := _form_problem(answer, expected.value):
        return Verdict("wrong", shown, problem)
    return _compare(expected, shown, [answer], lambda value: [value])


def judge_results(expected: Expected, results: list[Any]) -> Verdict:
    """Judge what a learner's function returned for each of the key's trials."""
    if all(result is Ellipsis for result in results):
        return Verdict("unanswered", expected.name)
    rights = [_close(expected, *pair) for pair in zip(results, expected.value, strict=True)]
    index = 0 if all(rights) else rights.index(False)
    result = results[index]
    call = f"{expected.name}({', '.join(describe(item) for item in expected.trials[index])})"
    if isinstance(result, Raised):
        return Verdict("wrong", call, f"It stopped with {result.message}")
    if result is None:
        return Verdict("wrong", call, "It gives nothing back. Does it end with return, not print?")
    shown = f"{call} = {describe(result, expected.unit)}"
    if problem := _form_problem(result, expected.value[index]):
        return Verdict("wrong", shown, problem)
    if all(rights):
        return Verdict("right", shown, f"So are {len(results) - 1} other trials.")
    return _compare(expected, shown, results, list)


def call(function: Callable[..., Any], trial: list[Any]) -> Any:
    """Call a function on one trial's arguments. A list is passed as a fresh array."""
    return function(*(np.array(item) if isinstance(item, list) else item for item in trial))


def describe(value: Any, unit: str = "") -> str:
    """A short form of any value, with numbers to four figures."""
    array = as_numbers(value)
    if array is None:
        return f"{value.item() if isinstance(value, np.generic) else value!r:.60}"
    items = [f"{x:.0f}" if 1e3 <= abs(x) < 1e12 else f"{x + 0.0:.4g}" for x in array.flat[:12]]
    text = f"[{', '.join(items)}{', …' * (array.size > 12)}]" if array.ndim else items[0]
    return f"{text} {unit}".strip()


def _compare(
    expected: Expected, shown: str, results: list[Any], each: Callable[[Any], list[Any]]
) -> Verdict:
    """Match results against the right value, then each typical mistake, then a unit slip."""

    def matches(value: Any, factor: float = 1.0) -> bool:
        return all(
            _close(expected, *pair, factor) for pair in zip(results, each(value), strict=True)
        )

    if matches(expected.value):
        return Verdict("right", shown)
    for value, message in expected.mistakes:
        if matches(value):
            return Verdict("slip", shown, message)
    size = max(np.abs(value).max() for value in each(expected.value))
    for factor, question in _unit_slips.candidates(expected.unit.strip(), is_share=size <= 1.5):
        if size > 2 * expected.margin and matches(expected.value, factor):
            return Verdict("slip", shown, f"{_unit_slips.times(factor)} {question}")
    if _is_nearly_right(expected, results, each(expected.value)):
        advice = _rounding.advice(expected.tolerance, expected.margin, expected.unit)
        return Verdict(
            "slip", shown, advice + f" If you did: {expected.hint}" * bool(expected.hint)
        )
    return Verdict("wrong", shown, f"Hint: {expected.hint}" if expected.hint else "")


def _is_nearly_right(expected: Expected, results: list[Any], rights: list[Any]) -> bool:
    """Whether rounding could explain the miss. It cannot for a count, which must be exact."""
    is_count = all(np.all(np.round(right) == right) for right in rights)
    if not expected.tolerance and (is_count or not expected.margin):
        return False
    if is_count and expected.kind == "number" and np.max(np.abs(rights)) <= 20:
        return False  # so small a whole number is a count, whatever its tolerance
    wider = replace(expected, tolerance=expected.tolerance + _rounding.CLOSE)
    return all(_close(wider, *pair) for pair in zip(results, rights, strict=True))


def _judge_choice(expected: Expected, answer: Any) -> Verdict:
    def spelling(value: Any) -> str:
        word = " ".join(str(value).split()).casefold()
        return {"true": "yes", "false": "no"}.get(word, word)

    def bare(value: Any) -> str:
        return spelling(_FILLERS.sub(" ", spelling(value)))

    def means(value: Any) -> bool:
        # Only the answer is trimmed: "site B" is "B", but it is not "turbine B".
        return spelling(value) in (spelling(answer), bare(answer))

    shown = f"{expected.name} = {describe(answer)}"
    for value, message in expected.mistakes:
        if spelling(answer) == spelling(value) != spelling(expected.value):
            return Verdict("slip", shown, message)
    if means(expected.value):
        return Verdict("right", shown)
    for value, message in expected.mistakes:
        if means(value):
            return Verdict("slip", shown, message)
    return Verdict("wrong", shown, f"Hint: {expected.hint}" if expected.hint else "")


def in_unit(answer: Any, unit: str) -> Any:
    """A pint quantity as plain numbers in the unit that was asked for. Anything else as it is."""
    if not callable(getattr(type(answer), "m_as", None)):
        return answer
    for spelling in (unit, unit.partition(" ")[0]):  # pint cannot read "kWh a year"
        with contextlib.suppress(Exception):
            return answer.m_as(spelling)
    return answer.magnitude


def is_blank(answer: Any) -> bool:
    if isinstance(answer, str):
        return answer.strip() in ("", "...")
    return answer is None or answer is Ellipsis


def attempt(function: Callable[..., Any], trial: list[Any]) -> Any:
    try:
        return call(function, trial)
    except Exception as error:
        return Raised(f"{type(error).__name__}: {error}")


def as_numbers(value: Any) -> Array | None:
    """The value as a float array, or None if it is anything but real numbers."""
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and not any(x is None or isinstance(x, str) for x in array.flat):
            return array.astype(float)  # Fraction, Decimal and the like
        return array.astype(float) if array.dtype.kind in "iuf" else None
    except (TypeError, ValueError, OverflowError):
        return None


def _form_problem(answer: Any, right: Any) -> str:
    """Why the answer cannot be compared with the right value, if it cannot."""
    array, target = as_numbers(answer), np.squeeze(right)
    if array is None:
        if isinstance(answer, str):
            return "That is text. Give a number, with no quotation marks and no unit."
        return "It must be a number." if target.size == 1 else "It must be a list of numbers."
    if array.squeeze().shape != target.shape:
        if target.size == 1 and isinstance(answer, tuple):
            return "Python reads a comma as two numbers. Write 1250.5, not 1,250.5 or 1250,5."
        if array.size == target.size:
            return f"It must have the shape {target.shape}, not {array.shape}."
        wanted = "one number" if target.size == 1 else f"{target.size} numbers"
        return f"It must be {wanted}, and it holds {array.size}."
    if not np.isfinite(array).all():
        return "It holds nan or inf. Look for a division by zero, or the root of a negative number."
    return ""


def _close(expected: Expected, answer: Any, right: Any, factor: float = 1.0) -> bool:
    array, target = as_numbers(answer), np.squeeze(right) * factor
    if array is None or array.squeeze().shape != target.shape:
        return False
    # The last term lets rounding noise pass for an element that should be exactly zero.
    allowed = expected.tolerance * abs(target) + expected.margin * factor + 1e-9 * abs(target).max()
    return bool(np.all(abs(array.squeeze() - target) <= allowed))
