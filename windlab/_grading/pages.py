"""The feedback pages and the class page: self-contained HTML, in which all text is escaped."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jinja2

from windlab._grading import names, work
from windlab._grading.gradebook import Gradebook
from windlab._grading.results import Line, Result, left_out
from windlab._grading.roster import Roster

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["number"] = lambda value: f"{round(value, 2):g}"


def fill(template: str, **values: Any) -> bytes:
    return _TEMPLATES.get_template(template).render(**values).encode(errors="replace")


def feedback(book: Gradebook, student: str, own: list[Result], *, private: bool = False) -> bytes:
    """One student's page. The instructor's `private` view adds the status and the solutions."""
    return fill(
        "feedback.html",
        student=student,
        results=[(result, work.load(book.folder, result.record.fingerprint)) for result in own],
        solutions=private or book.settings.solutions,
        private=private,
    )


def render(book: Gradebook, results: list[Result], unfinished: int) -> Iterator[tuple[str, bytes]]:
    """Each page's path in the output folder, and its content."""
    by_student, by_assignment = defaultdict(list), defaultdict(list)
    for result in results:
        by_student[result.record.student].append(result)
        by_assignment[result.record.assignment].append(result)
    stems = names.file_stems(by_student)
    links = {name: f"feedback/{stem}.html" for name, stem in zip(by_student, stems, strict=True)}
    for student, own in by_student.items():
        yield links[student], feedback(book, student, own)
    unknown = by_assignment.get("", [])
    sections = [
        _section(name, by_assignment[name], book.settings.roster, unknown)
        for name in sorted(by_assignment, key=lambda name: (not name, name))
    ]
    yield "class.html", fill("class.html", sections=sections, links=links, unfinished=unfinished)


def _section(
    name: str, rows: list[Result], roster: Roster | None, unknown: list[Result]
) -> dict[str, Any]:
    results = [result for result in rows if not result.shared_by]
    by_question: dict[str, list[Line]] = defaultdict(list)
    for result in results:
        for line in result.lines:
            by_question[line.answer.name].append(line)
    mistakes = Counter(
        (question, line.answer.advice)
        for question, lines in by_question.items()
        for line in lines
        if line.answer.status == "slip"
    )
    records = [result.record for result in rows + unknown]
    present = {record.listed.label if record.listed else record.student for record in records}
    twice = defaultdict(list)
    for result in results:
        if result.twice:
            twice[result.record.student].append(result)
    return {
        "name": name,
        "results": results,
        "rows": rows,
        "median": statistics.median(result.score for result in results),
        "max_score": max(result.max_score for result in results),
        "waiting": sum(line.mark is None for result in results for line in result.lines),
        "questions": [_question(lines) for lines in by_question.values()],
        "mistakes": mistakes.most_common(10),
        "missing": roster and [s.label for s in roster.students if s.label not in present],
        "left_out": left_out(results).get(name),
        "twice": twice,
        "lost": [(result.record, loss) for result in results for loss in result.lost],
        "borrowed": [result.record for result in results if result.record.issued_to],
    }


def _question(lines: list[Line]) -> dict[str, Any]:
    marks = [line.mark for line in lines if line.mark is not None]
    return {
        "answer": lines[0].answer,
        "counts": Counter(line.answer.status for line in lines),
        "mean": statistics.fmean(marks) if marks else None,
        "waiting": len(lines) - len(marks),
    }
