"""What has been marked so far: one line of JSON for each submission, added as it is finished."""

import json
import os
import secrets
from collections.abc import Container
from dataclasses import asdict, dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from windlab._grading import files, platforms, stamp, tables
from windlab._grading.assignment import digest
from windlab._grading.roster import Roster, Student

FILE_NAME = "gradebook.jsonl"
FORMAT = 3  # format 2 had no `Replaced` and no IDs; format 1 no `Facts`, no `Settings` and no refs


@dataclass
class Answer:
    name: str
    title: str  # the heading of its question
    points: float
    status: str  # that of a Verdict; "written" for every answer that a person marks
    shown: str
    advice: str = ""
    rubric: str = ""
    right: str = ""  # the expected value and the master's working, shown only if asked for
    working: str = ""
    question: str = ""  # its text, for an answer that a person marks
    method: str = ""  # a digest of the student's working


@dataclass
class Facts:
    """What one file says of itself. Whose it is follows from these alone, for the whole class."""

    place: str
    content: str  # a digest of the file
    attachments: list[str] = field(default_factory=list)
    assignment: str = ""
    unreadable: str = ""  # why it cannot be run
    stamps: list[list[str]] = field(default_factory=list)  # [issued to, digest of the values]
    givens: list[str] = field(default_factory=list)  # its lines that set given values
    personal: bool = False  # it came with --personal
    late: bool = False  # it came with --late
    stamp_id: str = ""  # in the stamp of a namesake's copy
    has_earlier: bool = False  # it replaced another hand-in, which has been kept

    @property
    def holder(self) -> str:
        """To whom the stamp says it was issued, if it has one."""
        return stamp.label(self.stamps[0][0], self.stamp_id) if self.stamps else ""


@dataclass
class Replaced:
    """A version that a later hand-in took the place of. It is marked only to be compared."""

    file: str  # its path from the hand-in's folder
    content: str
    holder: str
    fingerprint: str = ""
    right: dict[str, float] = field(default_factory=dict)  # the points of each right answer
    written: list[str] = field(default_factory=list)  # the written answers that it has


@dataclass
class Record:
    """One submission with its automatic marks."""

    source: str  # the file, folder or zip that `grade` was given
    file: str
    student: str = ""
    assignment: str = ""
    fingerprint: str = ""  # of all that decides the marks; empty if they must be worked out again
    answers: list[Answer] = field(default_factory=list)
    causes: list[str] = field(default_factory=list)  # what went wrong, in a few words each
    notes: list[str] = field(default_factory=list)  # what was unusual but harmless
    errors: list[list[str]] = field(default_factory=list)  # [where, line of code, what happened]
    ref: str = ""  # by which marks.csv finds it, for good
    facts: Facts | None = None  # None until a row from format 1 is marked again
    replaced: list[Replaced] = field(default_factory=list)  # oldest first
    # The rest is from `identity`.
    flags: list[str] = field(default_factory=list)  # for the instructor to look into
    remarks: list[str] = field(default_factory=list)
    issued_to: str = ""  # set if that is someone else
    values_for: str | None = None  # the name that draws the given values; None for the usual ones
    listed: Student | None = None
    group: str = ""
    members: list[Student] = field(default_factory=list)
    spare: bool = False  # a scratch file or an exact copy, which gets no row
    called: list[str] = field(default_factory=list)  # every name that the row has had

    @property
    def place(self) -> PurePosixPath:
        if self.facts:
            return PurePosixPath(self.facts.place)
        source = files.place_of(Path(self.source))
        return source if source.match(self.file) or source.name == self.file else source / self.file

    @property
    def sender(self) -> platforms.Sender | None:
        return platforms.sender(self.place)

    @property
    def short_file(self) -> str:
        """The file's name as its student would know it."""
        return sender.own_path if (sender := self.sender) else self.place.name

    @property
    def own_file(self) -> str:
        """What tells it from the student's other files. Those from two devices have one name."""
        if (sender := self.sender) and sender.is_device:
            return "/".join(self.place.parts[sender.depth :])
        return self.short_file

    @property
    def was_run(self) -> bool:
        return not self.facts.unreadable if self.facts else bool(self.fingerprint)

    @property
    def late(self) -> bool:
        return bool((self.facts and self.facts.late) or ((sender := self.sender) and sender.late))


@dataclass
class Rules:
    """How one assignment counts."""

    questions: list[str] = field(default_factory=list)  # the answers that were set; none for all
    late_penalty: float = 0  # per cent
    groups: list[Student] = field(default_factory=list)


@dataclass
class Settings:
    """What earlier runs were told."""

    masters: dict[str, str] = field(default_factory=dict)  # the path of each own master, by name
    students: list[Student] = field(default_factory=list)
    rules: dict[str, Rules] = field(default_factory=dict)
    solutions: bool = False
    delimiter: str = ","

    @property
    def roster(self) -> Roster | None:
        return Roster(self.students) if self.students else None


class Gradebook:
    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / FILE_NAME
        self.trial_seed = 1 + secrets.randbelow(2**48)  # kept, so that marking again agrees
        self.written: dict[str, str] = {}  # a digest of each report, by its path in the folder
        self.settings = Settings()
        self.records: dict[str, Record] = {}  # by ref
        if self.path.exists():
            self._load()

    @classmethod
    def existing(cls, folder: Path) -> "Gradebook":
        folder = folder.parent if folder.is_file() else folder
        if not (folder / FILE_NAME).is_file():
            raise ValueError(f"{folder} holds no marks. Give the --out folder of windlab grade.")
        return cls(folder)

    def add(self, record: Record) -> None:
        self.records[record.ref] = record
        with self.path.open("a", encoding="utf-8", newline="\n") as stream:
            stream.write(json.dumps(asdict(record)) + "\n")

    def save(self) -> None:
        """Write it afresh, without the lines that later ones have replaced."""
        head = {"format": FORMAT, "trial_seed": self.trial_seed, "written": self.written}
        head |= {"folder": str(self.folder.resolve()), "settings": asdict(self.settings)}
        lines = [head, *(asdict(self.records[ref]) for ref in sorted(self.records))]
        tables.replace(self.path, "".join(json.dumps(line) + "\n" for line in lines).encode())

    def _load(self) -> None:
        first, *lines = self.path.read_bytes().splitlines() or [b""]
        match head := _parse(first):
            case {"format": int(version)} if version > FORMAT:
                raise ValueError(
                    f"The gradebook {self.path} is in format {version}, and this windlab reads up "
                    f"to format {FORMAT}. Install a newer windlab."
                )
            case {"format": int(), "trial_seed": int(seed), "written": dict(written)}:
                self.trial_seed, self.written = seed, written
            case _:
                raise ValueError(f"{self.path} is damaged. Delete it to mark everything again.")
        self.settings = _settings(head.get("settings", {}))
        found = {}
        for fields in map(_parse, lines):
            try:
                record = _record(fields)
            except (TypeError, KeyError):
                continue  # cut short by a power cut; that submission is marked again
            found[record.ref or (record.source, record.file)] = record
        for record in found.values():
            if not record.ref:
                record.ref = new_ref([record.file, record.assignment], self.records)
                record.called = [record.student]
                record.notes = [note for note in record.notes if note != "late"]
            self.records[record.ref] = record
        if head.get("folder", here := str(self.folder.resolve())) != here:
            self._follow(Path(head["folder"]), Path(here))

    def _follow(self, was: Path, now: Path) -> None:
        """The folder has been moved or copied. Submissions that came along are the same ones."""
        for record in self.records.values():
            try:
                moved = (now / os.path.relpath(record.source, was)).resolve()
            except ValueError:  # on another drive
                continue
            if record.facts and moved.exists():
                old, new = files.place_of(Path(record.source)), files.place_of(moved)
                record.facts.place = record.facts.place.replace(str(old), str(new), 1)
                record.source = str(moved)


def new_ref(seed: list[Any], taken: Container[str]) -> str:
    ref = "r" + digest(seed)[:10]  # the letter keeps it text in Excel
    return new_ref([*seed, 0], taken) if ref in taken else ref


def _parse(line: bytes) -> Any:
    try:
        return json.loads(line)
    except ValueError:
        return None


def _students(found: list[dict[str, Any]]) -> list[Student]:
    return [Student(**{**fields, "aliases": tuple(fields["aliases"])}) for fields in found]


def _record(fields: dict[str, Any]) -> Record:
    record = Record(**fields)
    record.answers = [Answer(**answer) for answer in fields["answers"]]
    record.facts = Facts(**fields["facts"]) if record.facts else None
    record.replaced = [Replaced(**version) for version in fields.get("replaced", [])]
    record.listed = _students([fields["listed"]])[0] if record.listed else None
    record.members = _students(fields.get("members", []))
    return record


def _settings(fields: dict[str, Any]) -> Settings:
    settings = Settings(**{**fields, "students": _students(fields.get("students", []))})
    for name, rules in fields.get("rules", {}).items():
        settings.rules[name] = Rules(**{**rules, "groups": _students(rules["groups"])})
    return settings
