"""The learner's folder, and JupyterLab on it."""

import contextlib
import hashlib
import json
import os
import sqlite3
import subprocess
import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.sign import NotebookNotary

from windlab import _notebooks
from windlab._course import ROOT
from windlab.publish import _pages
from windlab.publish._learner import _contents
from windlab.publish._learner._plain import lab_notebook
from windlab.publish._website import _cache
from windlab.workbook import _master

_RECORD = ".windlab.json"  # what each file held when windlab wrote it
_RECORD_FORMAT = 1
_WEB_ONLY = {"book/library", "book/your-site"}  # help() and `windlab site` do their jobs here
FRONT_PAGE = "chapters/index.ipynb"


def course_files(*, solutions: bool = True, figures: bool = False) -> dict[str, bytes]:
    """Every file of the learner's folder, by its path there.

    With `figures`, the chapters hold their outputs, and Jupyter is told that it may show them.
    """
    toc = _pages.contents(solutions=solutions)
    pages = [page for page in _pages.pages(toc) if page not in _WEB_ONLY]
    files = {f"chapters/{path.name}": path.read_bytes() for path in ROOT.glob("book/*.csv")}
    ran = _run([page for page in pages[1:] if _pages.has_code(page)]) if figures else {}
    for page in pages:
        folder, name = page.split("/")
        if folder == "book":
            if page == pages[0]:  # the book's front page is for those who have installed nothing
                notebook = _contents.notebook(pages)
            else:
                notebook = lab_notebook(page, pages, ran.get(page))
            text = _notebooks.to_text(notebook)
            files[f"chapters/{name}.ipynb"] = text.encode()
            if page in ran:
                _trust(text)
            if (exercise := ROOT / "exercises" / f"{name}.ipynb").exists():
                files[f"exercises/{name}.ipynb"] = exercise.read_bytes()
        else:
            files[f"solutions/{name}.ipynb"] = _runnable_solutions(page).encode()
    return files


def _run(pages: list[str]) -> dict[str, NotebookNode]:
    try:
        return _cache.run_pages(pages)
    except (ValueError, OSError) as error:
        print(f"The chapters will open without their figures. {error}", file=sys.stderr)
        return {}


def _trust(text: str) -> None:
    """Sign a notebook that was made here. JupyterLab shows the pictures of no other."""
    with contextlib.suppress(OSError, sqlite3.Error):  # then they appear when it is run
        notary = NotebookNotary()
        notary.sign(nbformat.reads(text, as_version=4))
        notary.store.close()


def _runnable_solutions(page: str) -> str:
    """Worked solutions with the exercise's answer key, so that their checks run."""
    cells = _pages.worked_solutions(page).cells
    exercise = _notebooks.read(ROOT / "exercises" / _pages.source(page).name)
    opening, _ = _master.opening(exercise)
    cells.insert(opening + 1, exercise.cells[opening + 1])
    return _notebooks.to_text(_notebooks.assemble(cells))


def require_suitable(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; give the name of a folder.")
    if folder.resolve() == ROOT:
        raise ValueError(
            f"{folder} holds the course's own files; give another folder for your work."
        )


def prepare(folder: Path, files: dict[str, bytes]) -> tuple[int, list[str]]:
    """Write the files that are missing, and update those that the learner has not touched.

    Returns how many were written, and the names of those kept because the learner changed them.
    """
    require_suitable(folder)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        record = dict(json.loads((folder / _RECORD).read_text(encoding="utf-8"))["files"])
    except (OSError, ValueError, KeyError, TypeError):
        record = {}  # then every file that is there counts as the learner's
    written, kept = 0, []
    for name, content in files.items():
        path, fresh = folder / name, _digest(content)
        present = _digest(path.read_bytes()) if path.exists() else None
        if present not in (None, record.get(name), fresh):
            kept.append(name)
            continue
        if present != fresh:
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(content)
            written += 1
        record[name] = fresh
    text = json.dumps({"format": _RECORD_FORMAT, "files": record}, indent=1)
    (folder / _RECORD).write_text(text, encoding="utf-8")
    return written, kept


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def jupyterlab_command(folder: Path, *, browser: bool = True, port: int | None = None) -> list[str]:
    """The command that starts JupyterLab on this computer only, with its online features off."""
    style = [str(Path(__file__).parent / "lab_style")]
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FRONT_PAGE}",
        f"--LabApp.app_settings_dir={Path(__file__).parent / 'lab_settings'}",
        "--custom-css",
        f"--ServerApp.tornado_settings={ {'static_custom_path': style}!r}",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    if not browser:
        command.append("--no-browser")
    if port is not None:
        command.append(f"--port={port}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")
    return command


def start(command: list[str]) -> int:
    """Run JupyterLab until it is shut down, and return its exit code."""
    if os.name == "posix":  # hand over the process, so that Ctrl+C and kill reach JupyterLab
        sys.stdout.flush()
        os.execv(command[0], command)
    with subprocess.Popen(command) as server:
        while True:
            try:
                return server.wait()
            except KeyboardInterrupt:
                continue  # JupyterLab gets the same Ctrl+C, and shuts itself down
