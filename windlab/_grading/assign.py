"""``windlab assign`` from start to finish."""

import contextlib
import re
import threading
from copy import deepcopy
from dataclasses import dataclass, replace
from pathlib import Path

from nbformat import NotebookNode
from tqdm import tqdm

from windlab import _notebooks
from windlab._grading import files, names, notebook, platforms, stamp, tables
from windlab._grading.assignment import Assignment
from windlab._grading.roster import Roster, Student
from windlab._grading.running import execution
from windlab._grading.running.keys import KeyMaker, MasterError
from windlab._grading.running.process import Limits, Setting
from windlab.workbook import _master
from windlab.workbook._key import Expected

_LEFT_IN = re.compile(r"(?im)^.*(\.expect(_\w+)?\(|^\W*(BEGIN|END)\W*(SOLUTION|KEY)\b).*")


@dataclass(frozen=True)
class Handout:
    notebooks: list[str]
    data_files: list[str]
    uploads: list[str]  # what the roster's platform can deliver
    warnings: list[str]


def assign(master: Assignment, out: Path, roster: Roster | None, exam: bool) -> Handout:
    """Write one exercise, or one for each student. Nothing is written unless all can be."""
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} is a file; --out needs a folder.")
    students = roster.students if roster else []
    holders: list[Student | None] = [*students] or [None]
    stems = names.file_stems([student.label for student in students] if students else [master.name])
    notebooks: dict[str, bytes] = {}
    data: dict[str, Path] = {}
    with contextlib.closing(KeyMaker(Limits(), threading.Event())) as keys:
        warnings = _examine(master, keys)
        for student, stem in zip(
            tqdm(holders, "Making copies", unit="copy", disable=not students), stems, strict=True
        ):
            holder = student.name if student else None
            variant = master.variant(holder)
            try:
                key = keys.key(master, variant)
            except MasterError as error:
                givens = "; ".join(line.split("#")[0].strip() for line in variant.givens)
                raise ValueError(f"{error} The values were those for {holder}: {givens}.") from None
            copy = _master.learner_copy(variant.master, key, exam=exam)
            data |= master.files(copy)
            name = f"{stem}.ipynb"
            if student:
                path = files.below(out, name)
                notebooks[name] = _personal(copy, student, variant.values, path, warnings)
            else:
                notebooks[name] = _notebooks.to_text(copy).encode()
    if students and not master.variant(None).givens:
        warnings.append("The master has no vary(...), so every student has the same values.")
    shared = {name: path.read_bytes() for name, path in data.items()}
    uploads = {}
    if roster and hasattr(platform := platforms.exporter(roster.rows), "hand_out") and platform:
        copies = zip(students, notebooks.items(), strict=True)
        own = {student.row: {name: copy} | shared for student, (name, copy) in copies}
        uploads = platform.hand_out(roster.rows, own)
    _write(out, notebooks | shared)
    for name, content in uploads.items():  # they only repeat the copies, so they may be replaced
        tables.replace(out / name, content)
    return Handout(list(notebooks), list(data), list(uploads), warnings)


def _personal(
    copy: NotebookNode, student: Student, values: str, path: Path, warnings: list[str]
) -> bytes:
    """The stamped copy. A namesake's has their ID, unless one without is at `path` already."""
    plain = stamp.Stamp(student.name, values)
    content = _notebooks.to_text(stamp.add(deepcopy(copy), plain)).encode()
    if student.label == student.name:
        return content
    if path.is_file() and path.read_bytes() == content:
        warnings.append(
            f"{path.name} has no ID in its stamp, and is kept as it is. For a copy with the ID and "
            "the same values, delete it and run this again."
        )
        return content
    return _notebooks.to_text(stamp.add(copy, replace(plain, id=student.id))).encode()


def _examine(master: Assignment, keys: KeyMaker) -> list[str]:
    """Refuse a master that could not be marked fairly, or whose exercise gives answers away."""
    usual = master.variant(None)
    key = keys.key(master, usual)
    if keys.key(master, usual) != key:
        raise ValueError(
            f"{master.path.name} gives other answers each time it runs. Seed its random numbers, "
            "as in np.random.default_rng(1)."
        )
    copy = _master.learner_copy(usual.master, key)
    for cell in copy.cells:
        if match := _LEFT_IN.search(cell.source):
            raise ValueError(
                f"The line `{match[0].strip()}` would be left in the exercise. In a code cell, put "
                "solutions between '### BEGIN SOLUTION' and '### END SOLUTION', and each expect "
                "between '### BEGIN KEY' and '### END KEY'."
            )
    return _try_untouched(master, copy, key)


def _try_untouched(master: Assignment, copy: NotebookNode, key: list[Expected]) -> list[str]:
    content = notebook.Notebook([dict(cell) for cell in copy.cells], {})
    job = execution.Job(content, key, master.variable, master.files(copy))
    outcome = execution.run(job, Setting())
    for name, verdict in outcome.verdicts.items():
        if verdict.status == "right":
            raise ValueError(
                f"The exercise would give {name} away. Work it out between '### BEGIN SOLUTION' "
                "and '### END SOLUTION'."
            )
    return [
        f"Until it is answered, the exercise stops at `{problem.line}`: {problem.detail}"
        for problem in outcome.problems.values()
    ]


def _write(out: Path, contents: dict[str, bytes]) -> None:
    paths = {files.below(out, name): content for name, content in contents.items()}
    for path, content in paths.items():
        if path.exists() and path.read_bytes() != content:
            raise ValueError(
                f"{path} is already there, and is different. Delete it, or give --out another "
                "folder."
            )
    for path, content in paths.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
