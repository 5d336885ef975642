"""What the checker says of each box, with the reason if it finds no answer there."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from windlab.publish._browser._inside._session import Session

DONE = ("right", "written", "noted")
_SETS = re.compile(r"^[ \t]*(?:def +(\w+)|([\w, ]+?) *=(?!=| *\.\.\. *$))", re.M)


def judge(
    workbook: Any, boxes: Mapping[str, int], sources: Mapping[int, str], session: Session
) -> dict[str, dict[str, str]]:
    """As in marking, an answer counts as its own box left it, or as it is at the end."""
    verdicts = {}
    for name, number in boxes.items():
        with session.as_left_by(number):
            verdict = _verdict(workbook, name, session.variables)
            if verdict["status"] == "unanswered" and number in sources:
                reason = _why_blank(name, sources[number], session.variables, boxes)
                verdict["text"] = f"{verdict['text']} {reason}".strip()
        if verdict["status"] not in DONE and number != max(sources):
            last = _verdict(workbook, name, session.variables)
            verdict = last if last["status"] in DONE else verdict
        verdicts[name] = verdict
    return verdicts


def _verdict(workbook: Any, name: str, variables: dict[str, Any]) -> dict[str, str]:
    if name not in workbook._exam:
        verdict = workbook._judge(name, variables)
        return {"status": verdict.status, "text": str(verdict)}
    if workbook._is_given(name, variables):
        return {"status": "noted", "text": f"{name}: noted."}
    return {"status": "unanswered", "text": f"{name}: not answered yet."}


def _why_blank(
    name: str, source: str, variables: Mapping[str, Any], answers: Collection[str]
) -> str:
    """Nothing, if the learner has simply not begun."""
    code = re.sub(r"#.*", "", source)
    named = re.findall(r"\w+", " ".join(map(" ".join, _SETS.findall(code))))
    if name not in named:
        import difflib

        others = {word.casefold(): word for word in named if word not in answers}
        for like in difflib.get_close_matches(name.casefold(), others, 1, 0.9):
            return f"You wrote {others[like]}. The name must be {name}, letter for letter."
        if "..." not in code or re.search(r"(?m)^(print\()?[-+(]?\d", code):
            return f"Python looks for that name. Put {name} = before your answer."
        return ""
    for word in re.findall(r"\w+", code):
        used = variables.get(word)
        is_unfinished = ... in getattr(getattr(used, "__code__", None), "co_consts", ())
        if word not in named and word != name and (used is ... or is_unfinished):
            return f"It uses {word}, which still has three dots. Finish that first."
    if re.search(rf"\b{name} *= *print\(", code):
        return "Leave out print: it shows a value, but gives nothing back."
    return ""
