"""Building the web book: run the chapters, lay out a source folder, and call Jupyter Book."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import yaml

from windlab import _notebooks
from windlab._course import ROOT
from windlab.publish import _pages
from windlab.publish._browser import _assets, _chapters, _offline, _workbooks
from windlab.publish._print import _chromium
from windlab.publish._website import _cache

PDF = "windlab.pdf"
_MANIFEST = ".windlab-book"  # lists the files that a build put in the output folder


def build(
    out: Path, *, strict: bool = False, toc: Any = None, solutions: bool = True, pdf: bool = False
) -> Path:
    """Build the book in `out` and return its front page. If `strict`, a warning is an error."""
    out = out.resolve()
    if pdf:
        _chromium.require()
    _require_own_folder(out)
    toc = _pages.contents(toc, solutions=solutions)
    assets = _assets.files()
    settings = _assets.sphinx_settings(assets)
    notebooks = _cache.run_pages([page for page in _pages.pages(toc) if _pages.has_code(page)])
    for page, notebook in notebooks.items():
        assets |= _chapters.make_live(page, notebook)
    files = _source_files(toc, notebooks, settings, solutions)

    # Sphinx rebuilds only the pages that changed. It starts afresh with a new library, a new set
    # of pages, or after a build that failed or warned.
    work = _cache.entry(str(ROOT), str(out))
    _cache.forget_unused(work)
    stamp, state = work / "built", "\n".join([_cache.library_fingerprint(), *files])
    if not stamp.exists() or stamp.read_text(encoding="utf-8") != state:
        shutil.rmtree(work)
    stamp.unlink(missing_ok=True)
    for name, content in files.items():
        _write_if_changed(work / "source" / name, content)
    print("Writing the pages ...", file=sys.stderr, flush=True)
    if _jupyter_book(work, strict):
        stamp.write_text(state, encoding="utf-8")
    site = work / "_build" / "html"
    book = assets | {
        path.relative_to(site).as_posix(): path.read_bytes()
        for path in site.rglob("*")
        if path.is_file()
    }
    book[".nojekyll"] = b""  # or GitHub Pages leaves out every folder that starts with "_"
    _publish(book | _offline.files(book), out)
    if pdf:
        from windlab.publish._print import _pdf

        content = _pdf.render(out, toc)
        # Listed, so that the next build removes it: it could be stale, or hold the solutions.
        with (out / _MANIFEST).open("a", encoding="utf-8") as manifest:
            manifest.write(f"\n{PDF}")
        (out / PDF).write_bytes(content)
    return out / "index.html"


def _require_own_folder(out: Path) -> None:
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} is a file; --out needs a folder.")
    present = {path.name for path in out.glob("*")} - {".DS_Store", ".git"}
    if present and not {_MANIFEST, ".buildinfo"} & present:
        raise ValueError(f"{out} already holds other files; give --out a new or empty folder.")
    out.mkdir(parents=True, exist_ok=True)


def _source_files(
    toc: Any, notebooks: dict[str, Any], settings: dict[str, Any], solutions: bool
) -> dict[str, bytes]:
    """The folder that Jupyter Book reads, in which every notebook already has its outputs."""
    workbooks = _workbooks.names(toc)

    def relink(text: str) -> str:  # a page that was run is now a notebook
        text = text if solutions else _pages.unlink_solutions(text)
        ran = {Path(page).name for page in notebooks}
        link = r"(?<![\w-])(?<!workbook/)([\w-]+)\.md(?=[)#])"
        text = re.sub(link, lambda m: m[1] + ".ipynb" if m[1] in ran else m[0], text)
        return _workbooks.link_chapter(text, workbooks)

    config = _pages.read_yaml("_config.yml")
    config["execute"] = {"execute_notebooks": "off"}
    config["sphinx"]["config"] |= settings
    texts = {name: relink(text) for name, text in _workbooks.sources(toc).items()}
    texts["_config.yml"] = yaml.safe_dump(config)
    texts["_toc.yml"] = yaml.safe_dump(_workbooks.with_workbooks(toc))
    for page in _pages.pages(toc):
        if page in notebooks:
            texts[f"{page}.ipynb"] = relink(_notebooks.to_text(notebooks[page]))
        elif _pages.is_solutions(page):
            texts[f"{page}.ipynb"] = relink(_notebooks.to_text(_solutions_page(page)))
        else:
            texts[f"{page}.md"] = relink(_pages.source(page).read_text(encoding="utf-8"))
    files = {name: text.encode() for name, text in texts.items()}
    for pattern in ("book/*.bib", "book/*.svg", "book/*.csv", "exercises/*.ipynb"):
        for path in sorted(ROOT.glob(pattern)):
            files[path.relative_to(ROOT).as_posix()] = path.read_bytes()
    return files


def _solutions_page(page: str) -> Any:
    """Worked solutions, with an opening that suits a page where no cell can be run."""
    notebook = _pages.worked_solutions(page)
    name = Path(page).name
    notebook.cells[0].source += (
        f"\n\nThese are the worked solutions to the workbook of [](../book/{name}.ipynb). "
        f"Try {{download}}`the exercise notebook <../exercises/{name}.ipynb>` first: "
        "it tells you whether each answer is right, without giving it away."
    )
    return notebook


def _write_if_changed(path: Path, content: bytes) -> None:
    if not path.exists() or path.read_bytes() != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def _jupyter_book(work: Path, strict: bool) -> bool:
    """Run Jupyter Book, and say whether it finished without a warning."""
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    command += ["build", "source", "--path-output", ".", "-n", "-q"]
    env = {**os.environ, "PYTHONUTF8": "1"}
    result = subprocess.run(
        command, cwd=work, env=env, capture_output=True, encoding="utf-8", errors="replace"
    )
    log = (
        re.sub(r"\x1b\[[0-9;]*m", "", result.stderr)
        .strip()
        .replace(f"{work / 'source'}{os.sep}", "")
    )
    warned = bool(re.search(r"\b(WARNING|ERROR|CRITICAL)\b", log))
    if result.returncode or (warned and strict):
        raise ValueError(f"Jupyter Book could not build the pages cleanly.\n{log}")
    if warned:
        print(log, file=sys.stderr)
    return not warned


def _publish(book: dict[str, bytes], out: Path) -> None:
    """Write the files to `out`, and remove what an earlier build left there. Other files stay."""
    names = sorted(book)
    manifest = out / _MANIFEST
    if manifest.exists():
        for name in set(manifest.read_text(encoding="utf-8").splitlines()) - set(names):
            if (old := (out / name).resolve()).is_relative_to(out) and old.is_file():
                old.unlink()
                if not any(old.parent.iterdir()):
                    old.parent.rmdir()
    manifest.write_text("\n".join(names), encoding="utf-8")
    for name in names:
        _write_if_changed(out / name, book[name])
