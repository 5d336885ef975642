"""Names that students typed themselves, which may mean one of them, several, or nobody surely."""

import re

from windlab._grading import names
from windlab._grading.roster import Roster, Student
from windlab._grading.whose.row import Row

# "And" in the languages of the roster's headings and in Arabic. A folder's name has "_" for "/".
_AND = re.compile(r"(?i)[&+,;_\u060c]|\s(?:and|y|e|et|und|\u0648)\s")


def is_sure(name: str, student: Student, roster: Roster) -> bool:
    """Whether the name is all of this student's and nobody else's, or gives their ID."""
    return roster.called(name) == [student] or student.is_identified_by(name)


def several(name: str, roster: Roster) -> list[Student]:
    """The students in a name such as "Ana and Li Wei"; none unless it holds two or more."""
    if (one := roster.find(name)) and is_sure(name, one, roster):
        return []
    pieces = [roster.find(piece.strip()) for piece in _AND.split(name) if piece.strip()]
    if len(found := list(dict.fromkeys(filter(None, pieces)))) == len(pieces) > 1:
        return found
    typed = names.loose_words(name)
    whole = [x for x in roster.students if set(names.loose_words(x.name)) <= set(typed)]
    needed = [word for student in whole for word in names.loose_words(student.name)]
    return whole if len(whole) > 1 and all(needed.count(x) <= typed.count(x) for x in typed) else []


def group(name: str, roster: Roster, groups: Roster) -> list[Student]:
    """The members of the one group that everyone in the name is in."""
    theirs = {x.group if x else "" for x in map(groups.find_again, several(name, roster))}
    return groups.members(theirs.pop()) if len(theirs) == 1 else []


def doubts(row: Row, rows: list[Row], roster: Roster) -> list[str]:
    """Flags that say who else the row may be from, and how to settle it."""
    record = row.record
    if record.group and record.student == record.group:
        return []
    if together := several(row.name, roster):
        if all(student in record.members for student in together):
            return []
        return [
            f"may be from {' and '.join(x.label for x in together)} together: to give each the "
            "mark, put them in one group with --groups"
        ]
    if not row.is_device:
        return []
    if not record.listed:
        likely = [x.label for x in roster.students if names.may_be(x.name, row.name)]
        advice = "put the right name, with the ID of a namesake, at the start of its folder's name"
        return [f"may be from {' or '.join(likely)}: {advice}"] if 0 < len(likely) < 5 else []
    # The page fills in the ID from the stamp, so a namesake with the wrong copy gives the wrong ID.
    batch = [x.record for x in rows if x.record.assignment == record.assignment]
    if sum(other.student == record.student for other in batch) < 2:
        return []
    present = {other.listed for other in batch}
    absent = [x.label for x in roster.called(record.listed.name) if x not in present]
    return [f"may be from {' or '.join(absent)}, who has no row"] if absent else []
