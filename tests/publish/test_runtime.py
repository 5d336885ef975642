"""Fetching, checking and caching the browser's Python, with a tiny stand-in for it."""

import base64
import gzip
import hashlib
import io
import json
import zipfile

import pytest

from windlab.publish import _pip
from windlab.publish._browser import _assets, _runtime


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data)
    return content.getvalue()


OWN = {
    "engine.wasm": b"\0asm",
    "library.zip": zipped({"json/": "", "json/b.py": "z = 3"}),
    "sums-1-wasm.whl": zipped(
        {"sums/a.py": "x = 1", "sums/tests/t.py": "", "sums-1.dist-info/LICENSE": "Be kind."}
    ),
}
PURE = {"tidy-2.0-py3-none-any.whl": zipped({"tidy.py": "y = 2"})}


@pytest.fixture
def index(tmp_path, monkeypatch):
    """What pip can fetch, by requirement. Change it to change what arrives."""

    def hashes(files):
        return "".join(f'"{n}" = "{hashlib.sha256(c).hexdigest()}"\n' for n, c in files.items())

    pins = tmp_path / "pins.toml"
    pins.write_text(
        'pyodide = "1"\nlock = {}\ncarrier = "carrier==1"\ncarrier_folder = "in"\n'
        "[parts.python]\nimports = []\nneeds = []\n"
        f"[parts.python.files]\n{hashes(OWN)}[parts.python.wheels]\n{hashes(PURE)}",
        encoding="utf-8",
    )
    carrier = zipped({f"in/{name}": content for name, content in OWN.items()})
    offered = {"carrier==1": {"carrier-1.whl": carrier}, "tidy==2.0": dict(PURE)}

    def pip(_command, _dest, folder, *arguments):
        folder.mkdir(exist_ok=True)
        for requirement in (word for word in arguments if not word.startswith("--")):
            if requirement not in offered:
                return f"ERROR: No matching distribution found for {requirement}"
            for name, content in offered[requirement].items():
                (folder / name).write_bytes(content)
        return ""

    monkeypatch.setattr(_pip, "run", pip)
    monkeypatch.setattr(_runtime, "PINS", pins)
    monkeypatch.setenv("WINDLAB_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv(_runtime.FOLDER_VARIABLE, raising=False)
    return offered


def test_it_is_fetched_once_and_a_damaged_cache_is_fetched_again(index, tmp_path):
    files = _runtime.files()
    name = json.loads(files["runtime.json"])["parts"]["python"]["file"]
    listing, _, body = gzip.decompress(base64.b64decode(files[name].split(b'"')[3])).partition(
        b"\n"
    )
    names = ["engine.wasm", "stdlib/json/b.py", "sums/a.py", "sums-1.dist-info/LICENSE", "tidy.py"]
    assert list(dict(json.loads(listing))) == ["lock.json", "stdlib/sitecustomize.py", *names]
    assert body.startswith(b"{}") and body.endswith(b"\0asmz = 3x = 1Be kind.y = 2")
    assert b"Be kind." in files["LICENSES.txt"] and b"Mozilla" in files["LICENSES.txt"]

    online = index.copy()
    index.clear()
    assert _runtime.files() == files
    next(tmp_path.rglob(name)).write_bytes(files[name][:-9])
    with pytest.raises(_runtime.Unavailable, match="pip could not fetch"):
        _runtime.files()
    index.update(online)
    assert _runtime.files() == files


@pytest.mark.parametrize("name", [*OWN, *PURE])
def test_any_changed_file_is_refused_and_the_book_says_it_has_no_python(index, name, capsys):
    files = OWN | PURE | {name: (OWN | PURE)[name] + b" "}
    index["carrier==1"] = {"carrier-1.whl": zipped({f"in/{n}": files[n] for n in OWN})}
    index["tidy==2.0"] = {n: files[n] for n in PURE}
    assets = _assets.files()
    said = capsys.readouterr().err
    assert "WITHOUT Python" in said and f"{name} is not the file" in said
    assert b'"parts": null' in assets["_static/browser/parts.js"]
    assert not [path for path in assets if "/python/" in path]


def test_a_folder_with_the_release_or_with_a_built_book_needs_no_carrier(
    index, tmp_path, monkeypatch
):
    del index["carrier==1"]
    release, book = tmp_path / "release", tmp_path / "book"
    release.mkdir(), book.mkdir()
    monkeypatch.setenv(_runtime.FOLDER_VARIABLE, str(release))
    with pytest.raises(_runtime.Unavailable, match="which has no engine.wasm"):
        _runtime.files()
    for name, content in OWN.items():
        (release / name).write_bytes(content)
    files = _runtime.files()

    index.clear()
    for name, content in files.items():
        (book / name).write_bytes(content)
    monkeypatch.setenv(_runtime.FOLDER_VARIABLE, str(book))
    monkeypatch.setenv("WINDLAB_CACHE", str(tmp_path / "another laptop"))
    assert _runtime.files() == files
