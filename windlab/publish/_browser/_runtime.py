"""The browser's Python: fetched once, checked against runtime.toml, packed and cached."""

import hashlib
import io
import json
import os
import shutil
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path
from typing import Any

from windlab.publish import _pip
from windlab.publish._browser import _licences, _packs
from windlab.publish._website import _cache

FOLDER_VARIABLE = "WINDLAB_PYODIDE"
PINS = Path(__file__).with_name("runtime.toml")
INDEX = "runtime.json"
_QUICK_START = Path(__file__).with_name("_quick_start.py")
_FORMAT = 2  # of the packs; a new one makes every cache fetch again
_UNUSED = (".pyi", ".h", ".pxd", ".pyx", ".a", ".c", ".cpp")  # for compilers and editors


class Unavailable(Exception):
    """The runtime cannot be had. The book is then built without it."""


def files() -> dict[str, bytes]:
    """The packs, their index and their licences, by file name."""
    pins = tomllib.loads(PINS.read_text(encoding="utf-8"))
    pins["quick_start"] = _QUICK_START.read_text(encoding="utf-8")
    edition = hashlib.sha256(json.dumps([_FORMAT, pins]).encode()).hexdigest()
    cache = _cache.entry("runtime", edition)
    if cached := _read(cache, edition):
        return cached
    given = Path(name).expanduser() if (name := os.environ.get(FOLDER_VARIABLE)) else None
    try:
        made = (given and _read(given, edition)) or _make(pins, edition, given)
    except (OSError, KeyError, zipfile.BadZipFile) as error:
        raise Unavailable(f"Its files could not be read: {error}") from None
    for name, content in made.items():  # another build may be reading the same folder
        unfinished = cache / f"{name}.{os.getpid()}"
        unfinished.write_bytes(content)
        unfinished.replace(cache / name)
    return made


def _read(folder: Path, edition: str) -> dict[str, bytes] | None:
    """The runtime that an earlier build left in `folder`, if it is this edition and whole."""
    try:
        index = json.loads((folder / INDEX).read_bytes())
        names = {part: entry["file"] for part, entry in index["parts"].items()}
        found = {n: (folder / n).read_bytes() for n in [*names.values(), _licences.FILE, INDEX]}
        whole = all(_packs.file_name(part, found[name]) == name for part, name in names.items())
        return found if whole and index["edition"] == edition else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _make(pins: Any, edition: str, given: Path | None) -> dict[str, bytes]:
    originals = _originals(pins, given)
    added = {"lock.json": json.dumps(pins["lock"]), "stdlib/sitecustomize.py": pins["quick_start"]}
    made, parts = {}, {}
    for part, entry in pins["parts"].items():
        contents = {name: text.encode() for name, text in added.items()} if part == "python" else {}
        for name in _hashes(entry):
            contents |= _unwrap(name, originals[name])
        script = _packs.pack(part, contents)
        file = _packs.file_name(part, script)
        made[file] = script
        parts[part] = {
            "file": file,
            "bytes": len(script),
            "imports": entry["imports"],
            "needs": entry["needs"],
        }
    made[_licences.FILE] = _licences.text(pins["pyodide"], originals).encode()
    made[INDEX] = json.dumps({"edition": edition, "parts": parts}, indent=1).encode()
    return made


def _hashes(part: Any) -> dict[str, str]:
    return part.get("files", {}) | part.get("wheels", {})


def _originals(pins: Any, given: Path | None) -> dict[str, bytes]:
    """Every pinned file: from the `given` folder if it is there, and otherwise through pip."""
    parts = pins["parts"].values()
    hashes = {name: digest for part in parts for name, digest in _hashes(part).items()}
    own = [name for part in parts for name in part.get("files", {})]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        for name in hashes if given else ():
            if given and (given / name).is_file():
                shutil.copyfile(given / name, folder / name)
            elif name in own:
                raise Unavailable(
                    f"{FOLDER_VARIABLE} is {given}, which has no {name}. "
                    f"It must hold the full release of Pyodide {pins['pyodide']}, unpacked."
                )
        lacking = [name for name in hashes if name not in own and not (folder / name).exists()]
        _download(["==".join(name.split("-")[:2]) for name in lacking], folder)
        if not given:
            print("Fetching Python for the browser, once: about 110 MB ...", file=sys.stderr)
            _download([pins["carrier"]], folder / "carrier")
            with zipfile.ZipFile(next((folder / "carrier").glob("*.whl"))) as carrier:
                for name in own:
                    (folder / name).write_bytes(carrier.read(f"{pins['carrier_folder']}/{name}"))
        found = {name: (folder / name).read_bytes() for name in hashes}
    for name, digest in hashes.items():
        if hashlib.sha256(found[name]).hexdigest() != digest:
            raise Unavailable(f"{name} is not the file that windlab was tested with.")
    return found


def _download(requirements: list[str], folder: Path) -> None:
    options = "--dest", folder, "--only-binary=:all:", "--python-version=3.11"
    if requirements and (complaint := _pip.run("download", *options, *requirements)):
        raise Unavailable(f"pip could not fetch it: {complaint.splitlines()[-1]}")


def _unwrap(name: str, content: bytes) -> dict[str, bytes]:
    """What goes into a pack for this file.

    No archive reaches the browser's Python. The browser inflates far faster than Python can, and
    Python compiles a module that is inside a zip twice.
    """
    if not name.endswith((".whl", ".zip")):
        return {name: content}
    folder = "stdlib/" if name.endswith(".zip") else ""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {
            folder + member: archive.read(member)
            for member in archive.namelist()
            if not member.endswith((*_UNUSED, "/")) and "/tests/" not in member
        }
