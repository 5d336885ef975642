"""A record while its student is being worked out."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from windlab._grading.gradebook import Facts, Record
from windlab._grading.platforms import Sender


@dataclass
class Row:
    record: Record
    facts: Facts
    sender: Sender | None
    name: str = ""  # the person's; empty if nothing gives it
    folder: PurePosixPath | None = None  # the folder that is named after them
    tag: str = ""  # what tells them from another of the same name
    is_sure: bool = False  # what was typed can mean only the roster's student, or their group

    @property
    def claims(self) -> list[str]:
        return [name for name, _ in self.facts.stamps]

    @property
    def stem(self) -> str:
        name = self.record.place.name
        stem = re.sub(r"(?i)\.ipynb.*", "", name) if ".ipynb" in name.lower() else Path(name).stem
        return stem or name

    @property
    def is_blind(self) -> bool:
        return bool(self.sender and self.sender.alias)

    @property
    def is_device(self) -> bool:
        return bool(self.sender and self.sender.is_device)

    @property
    def is_typed(self) -> bool:
        """Whether the student wrote the name, which no platform vouches for."""
        return bool(self.name) and (self.is_device or not self.sender)

    @property
    def is_scratch(self) -> bool:
        return self.facts.unreadable.startswith("unknown assignment:")


def grouped(rows: Iterable[Row], key: Callable[[Row], Hashable]) -> list[list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return list(groups.values())
