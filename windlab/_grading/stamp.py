"""The stamp that says to whom a personal copy was issued. It is a claim, which `issued` tests."""

import contextlib
import json
import re
from dataclasses import dataclass

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from windlab import _notebooks
from windlab._grading import names
from windlab._grading.notebook import Notebook
from windlab.workbook import _key, _master

_COMMENT = re.compile(r"^# Personal copy: (\{.{0,2000}\})\s*$", re.MULTILINE)


@dataclass(frozen=True)
class Stamp:
    issued_to: str
    values: str  # a digest of the given values, which shows whether the master has changed since
    id: str = ""  # the roster's, only where two students have one name


def add(copy: NotebookNode, stamp: Stamp) -> NotebookNode:
    """The copy with the stamp in a comment and in its metadata, so that either may be lost."""
    fields = {"issued_to": stamp.issued_to, "values": stamp.values, "format": _key.FORMAT}
    fields |= {"id": stamp.id} if stamp.id else {}
    first, _ = _master.opening(copy)
    cells = list(copy.cells)
    cells[first].source += f"\n# Personal copy: {json.dumps(fields, ensure_ascii=False)}"
    holder = label(stamp.issued_to, stamp.id)
    name = re.sub(r"[!-&(-+/:-@\[-`{-~]", lambda m: f"&#{ord(m[0])};", holder)
    notice = f"This copy is for **{name}**. Its given values are yours alone: do not change them."
    cells.insert(min(first, 1), new_markdown_cell(notice))
    stamped = _notebooks.assemble(cells)
    stamped.metadata["windlab"] = fields
    return stamped


def label(name: str, number: str) -> str:
    """What to call the student to whom a copy was issued."""
    return f"{name} ({number})" if number else name


def removed(source: str) -> str:
    """A cell's text without the stamp or its notice, which would name a student."""
    return re.sub(r"(?m)^This copy is for \*\*.*", "", _COMMENT.sub("", source))


def find(content: Notebook) -> list[Stamp]:
    """The different stamps in a notebook. An honest copy has one."""
    found = [content.metadata.get("windlab")]
    for text in _COMMENT.findall("\n".join(content.code.values()))[:10]:
        with contextlib.suppress(ValueError, RecursionError):
            found.append(json.loads(text))
    stamps = []
    for fields in found:
        match fields:
            case {"issued_to": str(name), "values": str(values), "format": int(version), **rest}:
                _key.require_known_format(version)
                number = names.tidy(x)[:200] if isinstance(x := rest.get("id"), str) else ""
                stamps.append(Stamp(names.tidy(name)[:200], values[:20], number))
    return list(dict.fromkeys(stamps))
