"""What ``windlab assign`` wrote for the learners, picked out from the rest of its folder."""

import hashlib
import json
import re
from pathlib import Path
from typing import Any

from windlab.publish._browser._inside import _copies

_OF_A_MASTER = re.compile(r"(?im)\.expect(_\w+)?\(|^\W*(BEGIN|END)\W*(SOLUTION|KEY)\b")


class HandOuts:
    """The folder is read once. A file is asked for by a tag of its content, never by a path."""

    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            raise ValueError(
                f"{folder} is no folder. --hand-out needs the --out of windlab assign."
            )
        self.contents: dict[str, bytes] = {}
        self.copies: list[dict[str, Any]] = []
        paths = sorted(folder.resolve().glob("*.ipynb"))
        found = {
            path: copy for path in paths if _is_plain(path, folder) and (copy := _issued(path))
        }
        exams = {copy["workbook"] for copy in found.values() if copy["is_exam"]}
        for path, copy in found.items():
            if copy["is_exam"] or copy["workbook"] not in exams:  # or its key would give one away
                data = _data_files(path, copy["content"])
                files = {name: file for name, file in data.items() if _is_plain(file, folder)}
                self.copies.append(
                    {
                        "workbook": copy["workbook"],
                        "title": copy["title"],
                        "holder": copy["holder"],
                        "name": path.name,
                        "tag": self._add(copy["content"]),
                        "files": {name: self._add(x.read_bytes()) for name, x in files.items()},
                    }
                )
        if not self.copies:
            raise ValueError(f"{folder} holds no notebook as windlab assign wrote it.")
        offered = {copy["name"] for copy in self.copies}
        self._left_out = [path.name for path in paths if path.name not in offered]

    def report(self, url: str) -> list[str]:
        """For the trainer: all that the room can open, and the notebooks that it cannot."""
        data = sorted({name for copy in self.copies for name in copy["files"]})
        lines = [f"Notebooks that anyone can open at {url}: {len(self.copies)}."]
        if data:
            lines.append(f"Their data files go with them: {', '.join(data)}.")
        if self._left_out:
            names = ", ".join(self._left_out)
            lines.append(f"Not handed out, as they may hold answers or have been changed: {names}.")
        return lines

    def _add(self, content: bytes) -> str:
        tag = hashlib.sha256(content).hexdigest()[:24]
        self.contents[tag] = content
        return tag


def _is_plain(path: Path, folder: Path) -> bool:
    """Nothing hidden, and no link, which could lead out of the folder."""
    is_hidden = any(part[0] == "." for part in path.relative_to(folder.resolve()).parts)
    return path.is_file() and path.resolve() == path and not is_hidden


def _issued(path: Path) -> dict[str, Any] | None:
    """The notebook's summary, if it is an exercise that nobody has saved since it was written.

    Jupyter adds to the metadata when it saves, and a page writes an answer as one text, not lines.
    """
    from windlab import _notebooks  # here, as nbformat would slow every start of the server

    content = path.read_bytes()
    try:
        summary, saved = _copies.summary(content), json.loads(content)
        code = [cell for cell in saved["cells"] if cell["cell_type"] == "code"]
        text = "\n".join("".join(cell["source"]) for cell in code)
        saved["metadata"].pop("windlab", None)
        is_untouched = saved["metadata"] == _notebooks.assemble([]).metadata and all(
            isinstance(cell["source"], list) and not cell["outputs"] and not cell["execution_count"]
            for cell in code
        )
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None
    has_blanks = re.search(r"# your (answer|working)", text) and summary["given"] < summary["total"]
    if not is_untouched or not has_blanks or _OF_A_MASTER.search(text):
        return None
    return summary | {"content": content, "is_exam": ".use_no_key(" in text}


def _data_files(path: Path, content: bytes) -> dict[str, Path]:
    """Those that ``assign`` chooses. It does so before the stamp, whose name could be a file's."""
    import nbformat

    from windlab._grading import assignment, stamp

    copy = nbformat.from_dict(json.loads(content))
    for cell in copy.cells:
        cell.source = stamp.removed("".join(cell.source))
    return assignment.Assignment(path.stem, path, copy).files(copy)
