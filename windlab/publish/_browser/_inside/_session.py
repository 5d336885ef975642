"""Running a page's cells, always with the result that running them from the top would give."""

import ast
import builtins
import contextlib
import copy
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

import numpy as np

from windlab.publish._browser._inside import _integers, _problems
from windlab.publish._browser._inside._display import Screen

_CHANGEABLE = {"set", "Generator", "RandomState", "DataFrame", "Series"}


@dataclass(frozen=True)
class _Step:
    cell: tuple[int, str]
    variables: dict[str, Any]  # as the cell left them
    problem: dict[str, Any] | None


class Session:
    """Remembers the variables after each cell, so that only changed cells and later ones run."""

    def __init__(self, starting: Callable[[int], None], ended: Callable[[], None]) -> None:
        self.screen = Screen()
        self.variables: dict[str, Any] = {}  # always this dictionary: functions look names up in it
        self._starting, self._ended = starting, ended
        self._steps: list[_Step] = []
        own = {"display": self.screen.display, "input": _no_input, **_integers.HELPERS}
        self._fresh = {"__name__": "__main__", "__builtins__": vars(builtins) | own}

    def forget(self) -> None:
        self._steps.clear()

    def run(self, cells: Mapping[int, str], goes_on: bool = False) -> dict[int, dict[str, Any]]:
        """Run the cells in order, and return their problems. The screen has the last one's output.

        An error in one cell does not stop the next. If it `goes_on`, as marking does, an error
        costs only its own statement. A cell's problem is its first.
        """
        wanted = list(cells.items())
        kept = 0
        while (
            kept < min(len(self._steps), len(wanted) - 1) and self._steps[kept].cell == wanted[kept]
        ):
            kept += 1
        del self._steps[kept:]
        self._restore(_copied(self._steps[-1].variables) if kept else self._fresh)
        for cell in wanted[kept:]:
            self._starting(cell[0])
            problem = None
            try:
                with self.screen.collecting(watched=cell is wanted[-1]):
                    self._execute(*cell, goes_on)
            except BaseException as error:
                problem = _problems.describe(error, cells)
            self._ended()
            self._steps.append(_Step(cell, _copied(self.variables), problem))
        return {step.cell[0]: step.problem for step in self._steps if step.problem}

    @contextlib.contextmanager
    def as_left_by(self, number: int) -> Iterator[None]:
        """Go back for a moment to the variables as this cell left them."""
        now = dict(self.variables)
        self._restore(_copied(next((s.variables for s in self._steps if s.cell[0] == number), {})))
        try:
            yield
        finally:
            self._restore(now)

    def _restore(self, variables: dict[str, Any]) -> None:
        self.variables.clear()
        self.variables.update(variables)

    def _execute(self, number: int, source: str, goes_on: bool) -> None:
        name = _problems.file_name(number)
        body = _integers.widen(_parse(source, name)).body
        errors: list[Exception] = []
        for statement in body:
            try:
                if statement is body[-1] and isinstance(statement, ast.Expr):
                    code = compile(ast.Expression(statement.value), name, "eval")
                    value = eval(code, self.variables)
                    if value is not None and not source.rstrip().endswith(";"):
                        self.screen.display(value)
                else:
                    exec(compile(ast.Module([statement], []), name, "exec"), self.variables)
            except Exception as error:
                errors.append(error)
                if isinstance(error, MemoryError) or not goes_on:
                    break
        if errors:
            raise errors[0]


def _parse(source: str, name: str) -> ast.Module:
    """A notebook from JupyterLab may hold magics and shell lines, which marking skips too."""
    try:
        return ast.parse(source, name)
    except SyntaxError:
        timed = re.sub(r"(?m)^([ \t]*)%time ", r"\1", source)
        return ast.parse(re.sub(r"(?m)^([ \t]*)(%%?|!)[a-z].*", r"\1pass", timed), name)


def _copied(variables: dict[str, Any]) -> dict[str, Any]:
    """The variables, with a copy of all that ``x.append`` or ``x *= 2`` could change in place."""
    seen: dict[int, Any] = {}

    def duplicate(value: Any) -> Any:
        kind = type(value)
        if id(value) in seen:
            return seen[id(value)]
        if kind is list:
            seen.setdefault(id(value), []).extend(map(duplicate, value))
        elif kind is dict:
            seen.setdefault(id(value), {}).update(
                {key: duplicate(item) for key, item in value.items()}
            )
        elif kind is tuple:
            seen[id(value)] = tuple(map(duplicate, value))
        elif kind is np.ndarray and value.flags.writeable or kind.__name__ in _CHANGEABLE:
            seen[id(value)] = copy.deepcopy(value)
        return seen.get(id(value), value)

    return {name: x if name.startswith("__") else duplicate(x) for name, x in variables.items()}


def _no_input(*_: Any) -> NoReturn:
    raise RuntimeError("input() does not work here. Write the value into the code.")
