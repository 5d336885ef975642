"""The object through which a master states its answers and a learner checks theirs."""

import dis
import inspect
import zlib
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from windlab import _checks
from windlab.workbook import _key
from windlab.workbook._judge import Verdict, call, is_blank, judge
from windlab.workbook._key import Expected, as_data

T = TypeVar("T")
_TRIALS = 6


def vary(usual: T, *others: T) -> T:
    """Mark a given value that may differ from student to student, and return the usual one.

    Write the choices as plain numbers or text: ``mean_speed = vary(6.0, 5.5, 6.5, 7.0)``. An
    exercise shows only the chosen value. Every combination must give a sensible question.
    """
    return usual


class Workbook:
    """The questions of one exercise notebook.

    A learner needs only `check` and `summary`. A master states each answer with one of the
    ``expect`` methods.

    Parameters
    ----------
    name : str
        The assignment's name, such as ``"07-energy-conversion"``.
    format : int
        Version of the workbook format in which the notebook is written.
    """

    _trial_seed = 0  # marking sets another, so that functions are tried on unseen arguments

    def __init__(self, name: str, *, format: int = 1) -> None:
        _key.require_known_format(format)
        self.name = name
        self._key: dict[str, Expected] = {}
        self._exam: tuple[str, ...] = ()

    def check(self, *names: str) -> None:
        """Say whether the variable or function with each of these names is right."""
        variables = _callers_variables()
        for name in names:
            if name in self._exam:
                state = "noted" if self._is_given(name, variables) else "not answered yet"
                print(f"{name}: {state}.")
            else:
                print(self._judge(name, variables))

    def summary(self) -> None:
        """Say how many points the notebook's answers earn, and which answers are still open."""
        variables = _callers_variables()
        if self._exam:
            print(self._summary(lambda name: self._is_given(name, variables)))
        else:
            print(self._summary(lambda name: self._judge(name, variables).status == "right"))

    def use_key(self, packed: str) -> None:
        """Load the answer key that an exercise notebook carries."""
        self._key = {expected.name: expected for expected in _key.unpack(packed)}

    def use_no_key(self, *names: str) -> None:
        """Name the answers of an exam copy. Its checks say only whether each has been given."""
        self._exam = names

    def expect(
        self,
        name: str,
        value: Any,
        *,
        points: float = 1,
        unit: str = "",
        tolerance: float = 0.01,
        margin: float = 0.0,
        hint: str = "",
        mistakes: Sequence[tuple[Any, str]] = (),
        cross_check: Any = None,
    ) -> None:
        """State an answer that is a number, a list of numbers, a word, or True or False.

        Parameters
        ----------
        name : str
            The variable that holds the learner's answer.
        value
            The right answer. Words are compared without regard to case.
        points : float
        unit : str
            Shown after the answer.
        tolerance, margin : float
            The error that is accepted: this share of the value, plus this amount in its unit.
        hint : str
            Shown for a wrong answer that is not one of the `mistakes`.
        mistakes : list of (value, str)
            What a wrong method gives, and what to say to it.
        cross_check : optional
            The answer by a second method. The master stops if the two disagree.
        """
        is_choice = isinstance(value, str | bool | np.bool_)
        if not is_choice:
            value = _checks.numbers(name, value)
        slips = [
            [as_data(wrong if is_choice else np.asarray(wrong)), say] for wrong, say in mistakes
        ]
        expected = Expected(
            name,
            "choice" if is_choice else "number",
            as_data(value),
            points,
            unit,
            tolerance,
            margin,
            hint,
            slips,
        )
        self._add(expected, cross_check)

    def expect_function(
        self,
        name: str,
        function: Callable[..., Any],
        *,
        inputs: Callable[[np.random.Generator], Sequence[Any]],
        points: float = 2,
        unit: str = "",
        tolerance: float = 0.01,
        margin: float = 0.0,
        hint: str = "",
        mistakes: Sequence[tuple[Callable[..., Any], str]] = (),
        cross_check: Callable[..., Any] | None = None,
    ) -> None:
        """State an answer that is a function. It is tried on six sets of arguments.

        The other parameters are those of `expect`, with functions in place of values.

        Parameters
        ----------
        inputs : callable
            Draws the arguments for one call: ``lambda rng: (rng.uniform(2, 20), 1.2)``. They are
            rounded to four figures.
        """
        rng = np.random.default_rng([self._trial_seed, zlib.crc32(name.encode())])
        trials = [as_data(inputs(rng), digits=4) for _ in range(_TRIALS)]
        if not all(isinstance(trial, list) for trial in trials):
            raise ValueError(f"inputs for {name} must give a tuple of arguments, such as (speed,).")

        def results(method: Callable[..., Any]) -> list[Any]:
            return [as_data(np.asarray(call(method, trial))) for trial in trials]

        right = results(function)
        for result in right:
            _checks.numbers(f"The result of {name}", result)
        slips = [[results(wrong), say] for wrong, say in mistakes]
        expected = Expected(
            name, "function", right, points, unit, tolerance, margin, hint, slips, trials
        )
        self._add(expected, cross_check)

    def expect_written(self, name: str, *, points: float = 2, rubric: str) -> None:
        """State an answer in words, which a person marks by the `rubric`."""
        self._add(Expected(name, "written", None, points, rubric=rubric), None)

    def _add(self, expected: Expected, cross_check: Any) -> None:
        if not expected.name.isidentifier():
            raise ValueError(f"name must be the name of a variable, not {expected.name!r}.")
        _checks.numbers("points", expected.points, at_least=0)
        _checks.fractions("tolerance", expected.tolerance)
        _checks.numbers("margin", expected.margin, at_least=0)
        if cross_check is not None and (second := judge(expected, cross_check)).status != "right":
            raise ValueError(
                f"The two methods for {expected.name} disagree: the solution gives "
                f"{expected.value}, and cross_check gives {second.shown}."
            )
        self._key[expected.name] = expected

    def _summary(self, is_done: Callable[[str], bool]) -> str:
        if self._exam:
            blank = [name for name in self._exam if not is_done(name)]
            last = f"Still to do: {', '.join(blank)}." if blank else "Save, and hand in this file."
            return f"{len(self._exam) - len(blank)} of {len(self._exam)} answers given.\n{last}"
        marked = [expected for expected in self._require_key() if expected.kind != "written"]
        still_open = [expected for expected in marked if not is_done(expected.name)]
        total = sum(expected.points for expected in marked)
        lines = [f"{total - sum(e.points for e in still_open):g} of {total:g} points."]
        if still_open:
            lines.append(f"Still to do: {', '.join(expected.name for expected in still_open)}.")
        if written := [e.name for e in self._key.values() if e.kind == "written"]:
            lines.append(f"Not counted here, because a person marks them: {', '.join(written)}.")
        return "\n".join(lines)

    def _require_key(self) -> list[Expected]:
        if not self._key:
            raise ValueError(
                "The answer key is not loaded. Run the cells at the top of the notebook."
            )
        return list(self._key.values())

    @staticmethod
    def _is_given(name: str, variables: dict[str, Any]) -> bool:
        answer = variables.get(name)
        if inspect.isfunction(answer):  # there are no trials to call it on: look for `return ...`
            steps = [(step.opname, step.argval) for step in dis.get_instructions(answer)]
            endings = ([("LOAD_CONST", ...), ("RETURN_VALUE", None)], [("RETURN_CONST", ...)])
            return not any(steps[-len(ending) :] == ending for ending in endings)
        return not is_blank(answer)

    def _judge(self, name: str, variables: dict[str, Any]) -> Verdict:
        names = self._exam or [expected.name for expected in self._require_key()]
        if not isinstance(name, str) or name not in names:
            raise ValueError(
                f"check needs the name of an answer in quotation marks, not {name!r:.60}. "
                f"The names are: {', '.join(names)}."
            )
        return judge(self._key[name], variables.get(name))


def _callers_variables() -> dict[str, Any]:
    """The variables of the notebook that called a Workbook method."""
    frame: Any = inspect.currentframe()
    return frame.f_back.f_back.f_globals
