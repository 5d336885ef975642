"""An error in a few words, with the learner's own line."""

import re
import traceback
from collections.abc import Mapping
from typing import Any

_ADVICE = [
    (r"ellipsis", "Three dots still stand for a value, here or in an earlier answer."),
    (r"for \^|bitwise_xor", "A power is written with two stars, as in v**3."),
    (r"leading zeros", "Write a decimal with a point and no comma, as in 0.08."),
    (r"invalid character '√'", "Write a root as np.sqrt(2), or as 2**0.5."),
    (r"invalid character '·'", "Write * to multiply, or a full stop for a decimal point."),
    (r"invalid character", "Take that sign out. Write no unit after a number."),
    (r"name '(pi|π)' is not", "Write np.pi."),
    (r"name '(sin|cos|tan)' is not", r"Write np.\1(np.radians(25)) for an angle of 25°."),
    (r"name '(sqrt|exp|log10|mean)' is not", r"Write np.\1."),
    (r"name '(ln|log)' is not", "Write np.log for the natural logarithm, or np.log10."),
    (r"cannot assign to", "The name goes to the left of =, and your working to the right."),
    (r"unexpected indent|unindent", "Lines that belong together start with the same spaces."),
    (r"expected an indented", "Start each line inside def, for or if with four spaces."),
    (r"'tuple' and|and 'tuple'", "For a decimal, write 3.7, not 3,7."),
    (r"invalid decimal literal", "Write no unit after a number, and write 2*x for 2x."),
    (r"'(int|float|numpy\.\w+)' object is not callable", "Write 2 * (3 + 4), not 2(3 + 4)."),
    (r"^ModuleNotFound", "Python here has numpy, scipy, pandas, matplotlib and windlab."),
    (r"to C long|bounds for int32", "Write so large a number with a decimal point, as in 3e9."),
]
_ADVICE_ON_THE_LINE = [  # where Python says only "invalid syntax"
    (r"^(Def|Return|For|If|Elif|Else|While|Import|From)\b", r"Write \1 in small letters."),
    (
        r"\$|[\d.] *% *(#|$)|(=|^)\s*-?[\d.,]+ +[^\s#*/+=-]",
        "Write the number alone, with no unit and no spaces in it.",
    ),
]


def file_name(cell: int) -> str:
    return f"<cell {cell}>"


def describe(error: BaseException, sources: Mapping[int, str]) -> dict[str, Any]:
    """The kind and message of the error, and the last line of any cell that led to it."""
    places = [(f.f_code.co_filename, n) for f, n in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno or 1))
        message = f"{type(error).__name__}: {error.msg}"
    else:  # this form adds "Did you mean ...?"
        described = traceback.TracebackException.from_exception(error, lookup_lines=False)
        message = "".join(described.format_exception_only()).strip()
    problem: dict[str, Any] = {"message": message[:700]}
    cells = {file_name(cell): cell for cell in sources}
    for name, line in places:
        if name in cells:
            text = "".join(sources[cells[name]].split("\n")[line - 1 : line]).strip()
            problem.update(cell=cells[name], line=line, text=text[:200])
    unclear = problem.get("text", "") if "invalid syntax" in message else ""
    problem["advice"] = _advice(_ADVICE_ON_THE_LINE, unclear) or _advice(_ADVICE, message)
    problem["lacks_file"] = isinstance(error, FileNotFoundError)
    return problem


def _advice(table: list[tuple[str, str]], text: str) -> str:
    found = ((re.search(pattern, text), say) for pattern, say in table)
    return next((match.expand(say) for match, say in found if match), "")
