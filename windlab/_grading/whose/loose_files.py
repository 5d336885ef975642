"""Naming the students of files that follow no platform's pattern."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import PurePosixPath

from windlab._grading import names
from windlab._grading.roster import Roster
from windlab._grading.whose.row import Row, grouped

_NOBODYS = {"downloads", "desktop", "documents", "tmp", "temp", "home", "users"}
_Copies = dict[tuple[PurePosixPath, str], set[str]]  # the files below a folder, by assignment


def name(rows: list[Row], roster: Roster | None) -> None:
    _read_paths(rows, roster)
    _read_stamps(rows, roster)
    _adopt_strays(rows)


def _read_paths(rows: list[Row], roster: Roster | None) -> None:
    """Name each row after its file; or after its folder, as in ana/work.ipynb."""
    labels = {student.label for student in roster.students} if roster else set()
    copies: _Copies = defaultdict(set)
    for row in rows:
        for folder in row.record.place.parents[:3] if row.facts.assignment else ():
            copies[folder, row.record.assignment].add(row.facts.place)

    topics = _topics(copies, roster)

    def folder_of(row: Row, fits: Callable[[PurePosixPath], bool]) -> PurePosixPath | None:
        for folder in row.record.place.parents[:3]:
            if folder.name.casefold() in _NOBODYS or not folder.name:
                break
            is_topic = (folder.name, row.record.assignment) in topics
            if not is_topic and not names.is_generic(_folder_name(folder), row.record.assignment):
                return folder if fits(folder) else None
        return None

    def holds_only(row: Row, places: set[str]) -> PurePosixPath | None:
        return folder_of(row, lambda x: copies[x, row.record.assignment] <= places)

    for same in grouped(rows, lambda row: (row.stem.casefold(), row.record.assignment)):
        places = {row.facts.place for row in same}
        homes = {holds_only(row, places) for row in same}
        is_shared = len(homes) > 1 and None not in homes
        for row in same:
            stem = row.stem if row.stem in labels else names.without_copy_mark(row.stem)
            is_generic = names.is_generic(stem, row.record.assignment)
            if roster and not is_generic and roster.find_file(stem, row.record.assignment):
                row.name = stem
            elif roster and (listed := folder_of(row, lambda x: _is_listed(x, roster))):
                row.folder = listed
            elif is_shared or is_generic:
                row.folder = holds_only(row, {row.facts.place})
            else:
                row.name = stem
    # Beside other students' folders, one with two copies in it is a student's too.
    shelves = {row.folder.parent for row in rows if row.folder}
    for row in rows:
        if not row.name and not row.folder:
            row.folder = folder_of(row, lambda folder: folder.parent in shelves)
        if row.folder:
            row.name = _folder_name(row.folder)


def _topics(copies: _Copies, roster: Roster | None) -> set[tuple[str, str]]:
    """Names such as "Semana 7", of the one folder in each of several people's folders."""
    owners = defaultdict(set)
    for (folder, assignment), places in copies.items():
        is_only = copies.get((folder.parent, assignment)) == places
        is_owned = not names.is_generic(_folder_name(folder.parent), assignment)
        if is_only and is_owned and not (roster and _is_listed(folder, roster)):
            owners[folder.name, assignment].add(folder.parent.name)
    return {topic for topic, people in owners.items() if len(people) > 1}


def _folder_name(folder: PurePosixPath) -> str:
    return names.without_copy_mark(re.sub(r"(?i)\.zip$", "", folder.name))


def _is_listed(folder: PurePosixPath, roster: Roster) -> bool:
    return bool(roster.find_file(_folder_name(folder)))


def _read_stamps(rows: list[Row], roster: Roster | None) -> None:
    """The stamp names the student, unless the path names another who is surely in the class."""
    stamped = [row for row in rows if row.claims]

    def fits(row: Row) -> bool:
        return names.could_name(row.name, row.claims[0], row.record.assignment)

    shelves = Counter(folder.parent for folder in {row.folder for row in rows} if folder)
    owners = {(row.claims[0], row.record.assignment) for row in stamped if fits(row)}
    for row in stamped:
        claim = row.claims[0]
        if roster and row.name and roster.find_file(row.name, row.record.assignment):
            continue
        if row.name and not fits(row):
            if (claim, row.record.assignment) in owners:
                continue
            # A folder on its own, such as "from mail", need not be anyone's name.
            is_a_name = not row.folder or shelves[row.folder.parent] > 1
            if is_a_name and not names.could_name(row.record.place.parent.name, claim):
                row.record.flags.append(f"named by its stamp, though its path says {row.name}")
        if not row.name.startswith(f"{claim} ("):  # as `assign` names the copies of namesakes
            row.name = row.facts.holder if _needs_id(row, roster) else claim


def _needs_id(row: Row, roster: Roster | None) -> bool:
    """A stamp's ID means nothing to a roster that does not have it."""
    return not roster or bool(roster.holder(row.claims[0], row.facts.stamp_id))


def _adopt_strays(rows: list[Row]) -> None:
    """A scratch notebook or a report in a student's own folder is that student's."""
    owners = {row.folder: row for row in rows if row.folder and row.facts.assignment}
    for row in rows:
        if row.facts.assignment and names.could_name(row.record.place.parent.name, row.name):
            owners.setdefault(row.record.place.parent, row)
    for row in rows:
        owner = next(filter(None, map(owners.get, row.record.place.parents[:3])), None)
        is_stray = not row.facts.assignment and (row.folder or row.is_scratch or not row.name)
        if row.is_scratch and not owner:  # as "ana scratch" is beside "ana"
            named = {x.name: x for x in rows if x.facts.assignment and x.name}
            fitting = [x for name, x in named.items() if names.could_name(row.name, name)]
            owner = fitting[0] if len(fitting) == 1 else None
        if owner and is_stray:
            row.name, row.folder = owner.name, owner.folder
