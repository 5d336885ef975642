"""Hand-ins that a later one replaced. They earn nothing, but one that may matter is flagged."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from windlab._grading import intake
from windlab._grading.assignment import Assignment
from windlab._grading.gradebook import Facts, Record, Replaced
from windlab._grading.submissions import Submission

if TYPE_CHECKING:
    from windlab._grading.marking import Marker


@dataclass(frozen=True)
class Loss:
    what: str
    path: str  # of the replaced version, from the folder of hand-ins

    @property
    def advice(self) -> str:
        return (
            f"to mark it, copy {self.path} beside the hand-in folders as its student's NAME.ipynb"
        )


def mark(
    marker: "Marker", record: Record, submission: Submission, master: Assignment | None
) -> list[Replaced]:
    """Each different version that the submission replaced. One that cannot matter is not run."""
    if not master or not record.facts:
        return []
    known = {version.content: version for version in record.replaced}
    now = _summary(record)
    is_full = len(now.right) + len(now.written) == len(record.answers) > 0
    found: dict[str, Replaced] = {}
    for earlier in submission.earlier:
        facts = intake.look_inside(earlier, [master])
        is_repeat = facts.content == now.content or facts.content in found
        if is_repeat or facts.unreadable or (is_full and facts.holder in ("", now.holder)):
            continue
        old = known.get(facts.content)
        trial = replace(record, facts=facts, values_for=_values_for(facts, record, master))
        trial.fingerprint = old.fingerprint if old else ""
        marked = marker.mark(trial, earlier, master)
        version = old if old and marked is trial else _summary(marked)
        found[facts.content] = replace(version, file=earlier.name)
    return list(found.values())


def losses(record: Record, questions: Collection[str], everyone: Iterable[Record]) -> list[Loss]:
    """For each student whose work may have been replaced, the best version that matters."""
    if not record.replaced:
        return []
    others = [(x, x.facts) for x in everyone if x.facts and x.assignment == record.assignment]
    now = _summary(record)

    def points(version: Replaced) -> float:
        return sum(x for name, x in version.right.items() if not questions or name in questions)

    def only_in(version: Replaced) -> list[str]:
        extra = (name for name in version.written if name not in now.written)
        return [name for name in extra if not questions or name in questions]

    def matters(version: Replaced) -> bool:
        has_no_row = version.holder and all(x.holder != version.holder for _, x in others)
        is_unstamped_now = version.holder and not now.holder
        return bool(
            points(version) > points(now) or only_in(version) or has_no_row or is_unstamped_now
        )

    ranked = sorted(filter(matters, record.replaced), key=lambda x: (points(x), len(only_in(x))))
    found = []
    for version in {version.holder: version for version in ranked}.values():
        copies = (x for x, facts in others if facts.content == version.content)
        if any(version.holder or not x.sender or x.student == record.student for x in copies):
            continue  # it has a row of its own
        is_anothers = version.holder and version.holder != now.holder
        what = f"the personal copy of {version.holder}" if is_anothers else "a version"
        what += f" (automatic marks {points(version):g}, now {points(now):g})"
        what += " with a written answer that is now blank" if only_in(version) else ""
        folder = PurePosixPath(record.own_file).parent
        found.append(Loss(f"replaced {what}", str(folder / version.file)))
    return found


def _summary(record: Record) -> Replaced:
    facts = record.facts or Facts("", "")
    right = {x.name: x.points for x in record.answers if x.status == "right"}
    written = [x.name for x in record.answers if x.status == "written" and x.shown]
    return Replaced("", facts.content, facts.holder, record.fingerprint, right, written)


def _values_for(facts: Facts, record: Record, master: Assignment) -> str | None:
    """The values that the version was worked with, whoever worked it."""
    if facts.stamps:
        return facts.stamps[0][0]
    choices = [None, record.values_for, record.listed.name if record.listed else None]
    return next((x for x in choices if not master.variant(x).lacking(facts.givens)), None)
