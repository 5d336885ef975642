"""The course platforms. Each is one module here, found by its being here. It has:

``NAME``
    The platform's name.
``sender(path) -> Sender | None``
    Who handed in the file at this path, if the path follows the platform's whole pattern.
``class_list(rows) -> rows | None``, if its export needs it
    The platform's export as an ordinary roster, or None if the rows are not its export.
``give_back(rows, marks, column) -> files``, if it imports marks
    The files to upload, by name. `marks` has an entry for each row of `class_list` that gets one.
``handed_in(rows) -> places``, if its export shows that
    The rows of the students from whom the platform has work.
``hand_out(rows, files) -> files``, if it can deliver a file to each student
"""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import PurePosixPath
from types import ModuleType

Rows = list[list[str]]


@dataclass(frozen=True)
class Sender:
    depth: int  # the part of the path that names them
    own_path: str  # the file's path as they gave it
    name: str = ""  # empty if the platform gives none
    number: str = ""  # the platform's number or login for them
    logins: tuple[str, ...] = ()  # how a roster may list that
    alias: str = ""  # what to call them while marking is blind
    attempt: str = ""  # later attempts sort later
    late: bool = False
    renumbered: bool = False  # the number is another one in each assignment
    is_device: bool = False  # the number is a phone's or a computer's, and the name was typed
    is_receipt: bool = False  # the platform wrote this file itself
    platform: str = ""

    @property
    def account(self) -> tuple[str, str]:
        return self.platform, self.number or self.name


@dataclass(frozen=True)
class Mark:
    """What one student is given back."""

    share: float  # of full marks
    page: Callable[[], bytes] | None = None  # their feedback; None if they handed in nothing
    group: Sender | None = None  # who handed in, if that was a group


@cache
def every() -> list[ModuleType]:
    return [importlib.import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)]


@cache
def sender(path: PurePosixPath) -> Sender | None:
    """The outermost match wins, as a student names what is inside it; then the fullest."""
    found = [replace(x, platform=module.NAME) for module in every() if (x := module.sender(path))]
    return min(found, key=lambda match: (match.depth, len(match.own_path)), default=None)


def exporter(rows: Rows) -> ModuleType | None:
    """The platform whose export these rows are."""
    readers = (module for module in every() if hasattr(module, "class_list"))
    return next((module for module in readers if rows and module.class_list(rows)), None)


def below(path: PurePosixPath, depth: int, start: str = "") -> str:
    """The path under its part at `depth`, after what is left of that part."""
    return "/".join(filter(None, (start, *path.parts[depth + 1 :])))
