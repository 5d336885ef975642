"""The class list, and finding a student in it. See docs/platforms.md for the columns."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from windlab._grading import names, platforms, tables
from windlab.workbook import _key

# Headings as `_heading` spells them, the preferred one first.
_HEADINGS = {
    "name": "fullname vollstandigername studentname name student names students "
    "nombrecompleto nomcomplet nomecompleto estudiante alumno etudiant eleve aluno nombre nom nome",
    "first": "firstname givenname forename first vorname prenom nombres",
    "last": "lastname surname familyname last nachname apellidos apellido sobrenome nomdefamille",
    "id": "studentid id idnumber studentnumber identifier sisuserid matricula matricule "
    "matrikelnummer username login orgdefinedid sisloginid canvasuserid loginid",
    "email": "email emailaddress mail correo courriel emailadresse",
    "group": "group groupname team gruppe groupe grupo equipe equipo",
    "format": "format",
}
_KNOWN = {
    word for kind in ("name", "first", "last", "id", "email") for word in _HEADINGS[kind].split()
}
_NOT_STUDENTS = ("Points Possible", "Manual Posting", "Student, Test")  # in an edited Canvas export


@dataclass(frozen=True)
class Student:
    name: str
    aliases: tuple[str, ...]  # IDs and e-mail addresses
    label: str  # the name, with an ID if two students share it
    group: str = ""
    row: int = field(default=0, compare=False)  # counted from the header
    id: str = field(default="", compare=False)  # the first alias, as the roster spells it

    def has(self, logins: Iterable[str]) -> bool:
        return any(login.casefold() in self.aliases for login in logins)

    def is_identified_by(self, text: str) -> bool:
        """Whether the text is one of their IDs, alone or with their name, as "Ana Souza 1001"."""
        with_id = (f"{self.name} {alias}" for alias in self.aliases)
        return self.has([text]) or any(names.same(text, form) for form in with_id)


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    notes: list[str] = field(default_factory=list)  # guesses that the instructor should know of
    rows: list[list[str]] = field(default_factory=list)  # of the file, from its header on

    def find(self, name: str, logins: Iterable[str] = ()) -> Student | None:
        """The one student whom a name can mean.

        Logins choose between namesakes, and decide alone only where there is no name: a group's
        number, or one from another system, may happen to be a student's.
        """
        if not name:
            owners = ([s for s in self.students if s.has([login])] for login in logins)
            return next((found[0] for found in owners if len(found) == 1), None)
        for fits in (
            lambda student: student.label == name or student.has([name]),
            lambda student: names.same_words(student.name, name),
            lambda student: names.same(student.label, name) or names.same(student.name, name),
            lambda student: names.may_be(student.name, name),
        ):
            found = list(filter(fits, self.students))
            if len(found) > 1:
                found = [student for student in found if student.is_identified_by(name)] or found
                found = [student for student in found if student.has(logins)] or found
            if found:
                return found[0] if len(found) == 1 else None
        return None

    def called(self, name: str) -> list[Student]:
        """The students of this name."""
        return [student for student in self.students if names.same(student.name, name)]

    def holder(self, name: str, number: str) -> Student | None:
        """The student whom a stamp with this name and ID means."""
        return next((student for student in self.called(name) if student.has([number])), None)

    def find_file(self, stem: str, title: str = "") -> Student | None:
        """The one student whom a file's or a folder's name can mean, as "week7_1001" may."""
        rest = names.without_generic(stem, title)
        if found := self.find(stem, rest.split()) if rest else None:
            return found
        fitting = [
            s for s in self.students if s.has([rest]) or names.could_name(stem, s.name, title)
        ]
        return Roster(fitting).find(rest, rest.split()) if fitting else None

    def find_again(self, student: Student) -> Student | None:
        """The student from another list."""
        emails = [alias for alias in student.aliases if "@" in alias]
        return self.find("", emails) or self.find(student.name, student.aliases)

    def members(self, group: str) -> list[Student]:
        """The students in the group of this name. "Team 12" is not "Team 21"."""
        wanted = "".join(names.words(group))
        return [s for s in self.students if s.group and "".join(names.words(s.group)) == wanted]


def read(path: Path) -> Roster:
    table = tables.read(path, lambda cell: _heading(cell) in _KNOWN)
    above = table.header or 0  # rows of a title
    exported = table.rows[above:]
    if platform := platforms.exporter(exported):
        table = replace(table, rows=[[]] * above + platform.class_list(exported), header=above)
    if table.header is None and table.delimiter:
        raise ValueError(
            f"{path} has no column of names. Head one 'name', or two 'first name' and 'last name'."
        )
    start = 0 if table.header is None else table.header + 1
    headings = [_heading(cell) for cell in table.rows[start - 1]] if start else ["name"]
    found: dict[tuple[str, tuple[str, ...]], Student] = {}
    for number, row in enumerate(table.rows[start:], start=start + 1):
        where = f"{path}, row {number}"
        cells = dict(zip(headings, map(names.tidy, row), strict=False))
        if not re.search(r"[\w?]", "".join(row)) or _is_comment(row, headings):
            continue
        # The header again: below a title such as "Students", or above a second list.
        if list(map(_heading, row)) == headings or (start and _heading(row[0]) in _KNOWN):
            continue
        if any(row[len(headings) :]):
            raise ValueError(f"{where} does not fit the columns. Put names with commas in quotes.")
        name, aliases, own_id = _person(cells, headings)
        if (name or "".join(row)[:14]) in _NOT_STUDENTS:
            continue
        if not name:
            raise ValueError(f"{where} has no name.")
        if cells.get("format", "").isdecimal():
            _key.require_known_format(int(cells["format"]), f"The roster {path}")
        _require_legible(name, table, where)
        place = number - 1 - above
        group = next((cells[x] for x in _HEADINGS["group"].split() if x in cells), "")
        student = Student(name, aliases, name, group, place, own_id)
        first = found.setdefault((name, aliases), student)
        if first.row != place and not aliases:
            raise ValueError(
                f"{where} repeats {name} from row {first.row + above + 1}. Delete one, or add an "
                "'id' column to tell them apart."
            )
    if not found:
        raise ValueError(f"{path} lists no students.")
    students = _labelled(list(found.values()))
    notes = [] if start else [f"{path} has no header, so {students[0].name} counts as a student."]
    if not table.encoding.startswith("utf"):
        sample = next((s.name for s in students if not s.name.isascii()), students[0].name)
        notes.append(
            f"{path} was read as {table.encoding}. If {sample} is misspelt, save it as UTF-8."
        )
    return Roster(students, notes, exported)


def _heading(cell: str) -> str:
    return "".join(names.words(re.sub(r"\(s\)", "", cell)))


def _is_comment(row: list[str], headings: list[str]) -> bool:
    """A row that starts with "#", unless that is how its ID is written."""
    is_id = headings[0] in _HEADINGS["id"].split() and re.fullmatch(r"#\S+", row[0])
    return row[0].startswith("#") and not (is_id and any(row[1:]))


def _person(cells: dict[str, str], headings: list[str]) -> tuple[str, tuple[str, ...], str]:
    def columns(kind: str) -> list[str]:
        return [cells.get(word, "") for word in _HEADINGS[kind].split() if word in headings]

    whole, first, last = (columns(kind)[:1] for kind in ("name", "first", "last"))
    # Beside "Prénom", "Nom" is the family name; beside "Apellidos", "Nombre" is the given name.
    is_full = not {"fullname", "vollstandigername", "studentname", "student"}.isdisjoint(headings)
    parts = whole if is_full else first + last if first and last else first + whole + last
    ids = [
        re.sub(r"^#|(?<=\d)[.,]0$", "", cell) for cell in columns("id") + columns("email") if cell
    ]
    aliases = [alias.casefold() for alias in ids] + [a.split("@")[0].casefold() for a in ids]
    return " ".join(parts or ids[:1]).strip(), tuple(dict.fromkeys(aliases)), "".join(ids[:1])


def _require_legible(name: str, table: tables.Table, where: str) -> None:
    """Refuse a name that an old code page has mangled: it would decide the student's values."""
    foreign = [letter for letter in name if not letter.isascii()]
    signs = any(unicodedata.category(c)[0] in "SN" or c in "¿¡§¶" for c in foreign)
    misread = signs and not table.encoding.startswith("utf")
    if misread or table.is_garbled(name) or re.search(r"\?\?|\w\?\w", name):
        raise ValueError(
            f"{where} reads '{name}'. Save the file as 'CSV UTF-8' to keep its letters."
        )


def _labelled(students: list[Student]) -> list[Student]:
    counts = Counter(student.name for student in students)
    return [
        replace(student, label=f"{student.name} ({student.aliases[0]})")
        if counts[student.name] > 1 and student.aliases
        else student
        for student in students
    ]
