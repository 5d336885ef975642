"""Chapters that have been run, kept until they or the library change."""

import hashlib
import os
import shutil
import time
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib.metadata import version
from pathlib import Path

import platformdirs
from nbformat import NotebookNode
from tqdm import tqdm

from windlab import _notebooks
from windlab._course import PACKAGE, WEB_BUILD_VARIABLE
from windlab.publish import _pages

_KEEP_SECONDS = 14 * 24 * 3600
_NOT_IN_CHAPTERS = ("_browser", "_website", "_offline", "_print", "_grading")  # folders of windlab


def entry(*identity: str) -> Path:
    """The place in the cache that belongs to these texts. WINDLAB_CACHE moves the cache."""
    folder = Path(os.environ.get("WINDLAB_CACHE") or platformdirs.user_cache_dir("windlab"))
    path = (
        folder.resolve() / "builds" / hashlib.sha256("\0".join(identity).encode()).hexdigest()[:16]
    )
    path.mkdir(parents=True, exist_ok=True)
    os.utime(path)
    return path


def forget_unused(beside: Path) -> None:
    """Delete the entries that no build has used for two weeks."""
    for path in beside.parent.glob("[0-9a-f]" * 16):
        if time.time() - path.stat().st_mtime > _KEEP_SECONDS:
            shutil.rmtree(path, ignore_errors=True)


def library_fingerprint(package: Path = PACKAGE, *, leave_out: Collection[str] = ()) -> str:
    """Changes whenever the library's code or data does, or a package that shapes its output."""
    ignored = {"__pycache__", "_content", *leave_out}
    digest = hashlib.sha256()
    for path in sorted(package.rglob("*")):
        relative = path.relative_to(package)
        if path.is_file() and ignored.isdisjoint(relative.parts):
            digest.update(relative.as_posix().encode() + path.read_bytes())
    for name in ("numpy", "scipy", "matplotlib", "jupyter-book", "sphinx-book-theme"):
        digest.update(version(name).encode())
    return digest.hexdigest()


def run_pages(pages: list[str]) -> dict[str, NotebookNode]:
    """Each page as a notebook with its outputs. Those not in the cache run side by side."""
    fingerprint = library_fingerprint(leave_out=_NOT_IN_CHAPTERS)
    notebooks = {page: _notebooks.read(_pages.source(page)) for page in pages}
    stored = {
        page: entry(fingerprint, *(cell.source for cell in _code(notebook))) / "run.ipynb"
        for page, notebook in notebooks.items()
    }
    env = {**os.environ, WEB_BUILD_VARIABLE: "1", "OPENBLAS_NUM_THREADS": "1"}

    def run(page: str) -> None:
        unfinished = stored[page].with_suffix(f".{os.getpid()}")
        _notebooks.write(_notebooks.run(notebooks[page], f"{page}.md", env), unfinished)
        unfinished.replace(stored[page])

    if missing := [page for page in pages if not stored[page].exists()]:
        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
        try:
            done = as_completed([pool.submit(run, page) for page in missing])
            for job in tqdm(done, desc="Running chapters", total=len(missing), unit="page"):
                job.result()
        finally:
            pool.shutdown(cancel_futures=True)

    for page, notebook in notebooks.items():
        for cell, ran in zip(_code(notebook), _code(_notebooks.read(stored[page])), strict=True):
            cell.outputs, cell.execution_count = ran.outputs, ran.execution_count
    return {page: _notebooks.assemble(notebook.cells) for page, notebook in notebooks.items()}


def _code(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]
