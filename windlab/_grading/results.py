"""Automatic and manual marks put together, and grades.csv."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

from windlab._grading import manual, names, replaced
from windlab._grading.assignment import digest
from windlab._grading.gradebook import Answer, Gradebook, Record, Rules
from windlab._grading.roster import Student

NOT_MARKED = "not yet marked"


@dataclass(frozen=True)
class Line:
    """One answer with its final mark, which is None until a person has given it."""

    answer: Answer
    mark: float | None
    by_hand: bool = False
    comment: str = ""
    stale: bool = False  # the mark or the comment was given for other work


@dataclass(frozen=True)
class Result:
    record: Record
    lines: list[Line]
    penalty: float = 0  # per cent
    twice: bool = False
    counts: bool = True  # of a student's several files, only one does
    shared_by: str = ""  # in a group member's row, who handed the work in
    lost: list[replaced.Loss] = field(default_factory=list)  # replaced versions that matter
    separate: dict[str, "Result"] = field(default_factory=dict)  # by the label of a group member
    is_separate: bool = False  # it is one member's, with marks of their own

    def for_member(self, member: Student) -> "Result":
        """The group's result, with any marks that were entered for this member alone."""
        own = self.separate.get(member.label)
        return (
            replace(self, lines=own.lines, penalty=own.penalty, is_separate=True) if own else self
        )

    @property
    def score(self) -> float:
        return round(sum(line.mark or 0 for line in self.lines) * (1 - self.penalty / 100), 4)

    @property
    def max_score(self) -> float:
        return sum(line.answer.points for line in self.lines)

    @property
    def waiting(self) -> float:
        """The points that are not yet marked."""
        return sum(line.answer.points for line in self.lines if line.mark is None)

    @property
    def is_settled(self) -> bool:
        """Whether the score is final. That of a file that cannot be run waits for a person."""
        was_seen = self.record.was_run or any(line.by_hand for line in self.lines)
        return was_seen and not any(line.mark is None or line.stale for line in self.lines)

    @property
    def problems(self) -> list[str]:
        found = self.record.causes + self.record.flags
        if self.twice:
            verdict = "which counts" if self.counts else "which does not count"
            found += [f"handed in twice: this is {self.record.own_file}, {verdict}"]
        found += [f"{loss.what}: {loss.advice}" for loss in self.lost]
        stale = [line.answer.name for line in self.lines if line.stale]
        return found + [f"{name} has changed since it was marked" for name in stale]

    @property
    def status(self) -> str:
        record = self.record
        notes = record.notes + record.remarks
        notes += [f"late: {self.penalty:g}% off"] if self.penalty else ["late"] * record.late
        notes += [f"the group's mark, from {self.shared_by}"] * bool(self.shared_by)
        notes += ["with marks entered for this member alone"] * self.is_separate
        return names.tidy("; ".join([*(self.problems or ["ok"]), *notes]))


def shown(book: Gradebook) -> list[Record]:
    """The records that get a row, in the rows' order."""
    return sorted(
        (record for record in book.records.values() if not record.spare),
        key=lambda r: (r.assignment, names.words(r.student), r.student, str(r.place), r.ref),
    )


def markable(book: Gradebook) -> list[Record]:
    """What a row of marks.csv can be about: a submission, or one member's share in it."""
    records = shown(book)
    present = {(record.student, record.assignment) for record in records}
    return records + [
        _share(record, member)
        for record in records
        for member in record.members
        if (member.label, record.assignment) not in present
    ]


def _share(record: Record, member: Student) -> Record:
    ref = "m" + digest([record.ref, member.name, member.label])[:10]
    return replace(record, student=member.label, ref=ref, called=[member.label])


def of(book: Gradebook, sheet: manual.Sheet | None = None) -> list[Result]:
    """One result for each submission, with the marks that are in marks.csv now."""
    records = shown(book)
    marks = (sheet or manual.Sheet(book.folder, ",")).marks(markable(book))
    by_student = defaultdict(list)
    for record in records:
        rules = book.settings.rules.get(record.assignment, Rules())
        lost = replaced.losses(record, rules.questions, book.records.values())
        result = replace(_combine(record, marks, rules), lost=lost)
        for member in record.members:
            share = _share(record, member)
            if own := {
                (record.ref, name): x for (ref, name), x in marks.items() if ref == share.ref
            }:
                merged = marks | {key: _over(x, marks.get(key)) for key, x in own.items()}
                result.separate[member.label] = replace(
                    _combine(record, merged, rules), record=share
                )
        by_student[record.student, record.assignment].append(result)
    return [
        replace(result, twice=len(own) > 1, counts=result is best(own))
        for own in by_student.values()
        for result in own
    ]


def _over(own: manual.Mark, group: manual.Mark | None) -> manual.Mark:
    """A member's entry, with the group's mark or comment where it gives none."""
    if not group:
        return own
    return replace(group if own.points is None else own, comment=own.comment or group.comment)


def best(results: list[Result]) -> Result:
    """Of several files: the latest that could be run, if the platform dates them; else the best."""

    def rank(result: Result) -> tuple[object, ...]:
        sender, was_run = result.record.sender, result.record.was_run
        answered = sum(x.answer.points for x in result.lines if x.mark is None and x.answer.shown)
        return sender.attempt if sender and was_run else "", result.score + answered, was_run

    return max(results, key=rank)


def left_out(results: list[Result]) -> dict[str, str]:
    """A sentence for each assignment of which only some questions count."""
    notes = {}
    for result in results:
        answers = result.record.answers
        if len(result.lines) < len(answers):
            notes[result.record.assignment] = (
                f"Only the questions set with --questions count: {result.max_score:g} of "
                f"{sum(answer.points for answer in answers):g} points."
            )
    return notes


def with_members(results: list[Result]) -> list[Result]:
    """The results, and one more for each group member who handed in nothing of their own."""
    present = {(result.record.student, result.record.assignment) for result in results}
    shared = defaultdict(list)
    for result in results:
        for member in result.record.members if result.counts else ():
            if (member.label, result.record.assignment) not in present:
                shared[member, result.record.assignment].append(result)
    added = []
    for (member, _), offered in shared.items():
        chosen = best([result.for_member(member) for result in offered])
        record = replace(chosen.record, student=member.label, listed=member)
        added.append(replace(chosen, record=record, shared_by=chosen.record.student))
    return sorted(
        results + added, key=lambda x: (x.record.assignment, names.words(x.record.student))
    )


def _combine(record: Record, marks: manual.Marks, rules: Rules) -> Result:
    lines = []
    for answer in record.answers:
        if rules.questions and answer.name not in rules.questions:
            continue
        mark = None if answer.status == "written" else answer.points * (answer.status == "right")
        if given := marks.get((record.ref, answer.name)):
            by_hand = given.points is not None
            mark = given.points if by_hand else mark
            lines.append(Line(answer, mark, by_hand, given.comment, given.stale))
        else:
            lines.append(Line(answer, mark))
    penalty = rules.late_penalty * record.late
    own = marks.get((record.ref, manual.LATE.name))
    if own and own.points is not None and manual.LATE.name not in (a.name for a in record.answers):
        penalty = own.points
    return Result(record, lines, penalty)


def table(results: list[Result]) -> list[list[str | float]]:
    """The rows of grades.csv."""
    fixed = ["student", "assignment", "score", "max_score", "status"]
    several = len({result.record.assignment for result in results if result.lines}) > 1

    def column(result: Result, line: Line) -> str:
        name = line.answer.name
        return f"{result.record.assignment}: {name}" if several or name in fixed else name

    columns = list(dict.fromkeys(column(r, line) for r in results for line in r.lines))
    rows: list[list[str | float]] = [[*fixed, *columns]]
    for result in results:
        marks: dict[str, str | float] = {
            column(result, line): NOT_MARKED if line.mark is None else line.mark
            for line in result.lines
        }
        record = result.record
        rows.append(
            [record.student, record.assignment, result.score, result.max_score, result.status]
        )
        rows[-1] += [marks.get(name, "") for name in columns]
    return rows
