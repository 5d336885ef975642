"""``windlab export`` from start to finish: marks in the form that a course platform imports."""

from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from windlab._grading import credit, pages, platforms, reports, roster, tables
from windlab._grading.gradebook import Gradebook
from windlab._grading.results import Result


@dataclass
class Export:
    platform: str
    files: list[Path] = field(default_factory=list)
    marked: list[str] = field(default_factory=list)  # students, like the next three
    absent: list[str] = field(default_factory=list)
    ungraded: list[str] = field(default_factory=list)  # whose work only the platform has
    waiting: list[str] = field(default_factory=list)  # with answers still to mark
    unmatched: list[str] = field(default_factory=list)  # rows of the gradebook
    absent_get_zero: bool = False
    doubtful: int = 0


def export(folder: Path, sheet: Path, assignment: str, column: str, zeros: bool) -> Export:
    """Write the files into `folder`. A mark that is not final or not sure is never sent."""
    book, listed = Gradebook.existing(folder), roster.read(sheet)
    platform = platforms.exporter(listed.rows)
    if not platform or not hasattr(platform, "give_back"):
        raise ValueError(
            f"{sheet} is neither Moodle's grading worksheet for an assignment marked in points, "
            "nor Canvas's gradebook export. Give the file as it was downloaded."
        )
    everything = reports.write(book)
    name = _one_assignment(everything, assignment)
    own = [result for result in everything if result.record.assignment in (name, "")]
    credited, strays = credit.to_students([x for x in own if x.record.assignment], listed)
    unknown, lost = credit.to_students([x for x in own if not x.record.assignment], listed)
    done = Export(platform.NAME, unmatched=[result.record.student for result in strays + lost])
    # An unmatched file may be that of a student who seems to be absent.
    done.absent_get_zero = zeros and not done.unmatched
    marks: dict[int, platforms.Mark] = {}
    sent = platform.handed_in(listed.rows) if hasattr(platform, "handed_in") else set()
    for student in listed.students:
        result = credited.get(student) or unknown.get(student)
        if not result and student.row in sent:
            done.ungraded.append(student.label)
        elif not result:
            done.absent.append(student.label)
            marks |= {student.row: platforms.Mark(0)} if done.absent_get_zero else {}
        elif not result.is_settled:
            done.waiting.append(student.label)
        else:
            record = result.record
            is_group = record.student == record.group or listed.members(record.student)
            # A group's page goes to all its members, so it must not show one member's marks.
            common = next(x for x in own if x.record.ref == record.ref)
            is_common = is_group and record.sender and not record.sender.is_device
            page = partial(pages.feedback, book, record.student, [common if is_common else result])
            share = result.score / (result.max_score or 1)
            marks[student.row] = platforms.Mark(share, page, record.sender if is_group else None)
            done.marked.append(student.label)
            done.doubtful += bool(result.problems)
    for file, content in platform.give_back(listed.rows, marks, column).items():
        if (path := book.folder / file).resolve() == sheet.resolve():
            raise ValueError(f"{sheet} would be written over. Give the file that you downloaded.")
        tables.replace(path, content)
        done.files.append(path)
    return done


def _one_assignment(marked: list[Result], wanted: str) -> str:
    known = sorted({result.record.assignment for result in marked} - {""})
    fits = [name for name in known if wanted in ("", name) or wanted.zfill(2) == name[:2]]
    if len(fits) != 1:
        raise ValueError(f"Choose one with --assignment: {', '.join(known) or 'none is marked'}.")
    return fits[0]
