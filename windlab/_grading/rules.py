"""The options that say how an assignment counts. A gradebook remembers them."""

import re
from pathlib import Path

from windlab._grading import roster
from windlab._grading.assignment import Assignment
from windlab._grading.roster import Roster, Student


def questions(wanted: str, masters: list[Assignment]) -> dict[str, list[str]]:
    """The names of each master's answers that a list such as "1-3, 5, explanation" picks.

    One that starts with an assignment's name or number, as "2:1-3", is for that one only.
    """
    which, _, wanted = wanted.rpartition(":")
    if which := which.strip():
        known = ", ".join(master.name for master in masters) or "none"
        masters = [x for x in masters if x.name == which or x.name[:3] == f"{which.zfill(2)}-"]
        if not masters:
            raise ValueError(f"--questions names '{which}', but the assignments here are: {known}.")
    if wanted.strip().casefold() == "all":
        return {master.name: [] for master in masters}
    picked: dict[str, list[str]] = {}
    for master in masters:
        numbers = {name: re.match(r"\D{0,10}(\d+)", t) for name, t in master.titles.items()}
        picked[master.name] = []
        for item in re.split(r"[,;\s]+", re.sub(r"\s*[-–]\s*", "-", wanted).strip(",; ")):
            span = re.fullmatch(r"(\d+)(?:-(\d+))?", item)
            ends = (int(span[1]), int(span[2] or span[1])) if span else (1, 0)
            found = [
                name
                for name, number in numbers.items()
                if name == item or (number and ends[0] <= int(number[1]) <= ends[1])
            ]
            if not found:
                known = "; ".join(f"{title} ({name})" for name, title in master.titles.items())
                raise ValueError(f"{master.name} has no question '{item}'. It has: {known}.")
            picked[master.name] += found
    return picked


def is_for_every_assignment(wanted: str) -> bool:
    """Whether a list leaves questions out without saying of which assignment."""
    return not wanted.rpartition(":")[0].strip() and wanted.strip().casefold() not in ("", "all")


def groups(path: Path, students: Roster | None) -> list[Student]:
    """The students in the file who are in a group."""
    members = [student for student in roster.read(path).students if student.group]
    if not members:
        raise ValueError(f"{path} puts nobody in a group. It needs a column headed 'group'.")
    for member in members:
        if students and not students.find_again(member):
            raise ValueError(f"{path} lists {member.name}, who is not on the roster.")
    return members
