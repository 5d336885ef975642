"""The files in a folder or a zip, and in the zips inside it. Nothing is unpacked or changed."""

import contextlib
import io
import lzma
import re
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from windlab._grading import names
from windlab._grading.notebook import Unreadable

LARGEST_FILE_MB = 50
MOST_ZIP_ENTRIES = 20_000
EARLIER = ".earlier"  # the folder in which ``windlab serve`` keeps the notebooks that it replaces
_IS_ASCII = sys.getfilesystemencoding() == "ascii"  # names on disk are then taken to be UTF-8


@dataclass(frozen=True)
class File:
    place: PurePosixPath  # its whole path, in which a zip stands as a folder
    opener: Callable[[], IO[bytes]]

    @property
    def is_notebook(self) -> bool:
        return ".ipynb" in self.place.name.lower()

    def read(self) -> bytes:
        try:
            with self.opener() as stream:
                data = stream.read(LARGEST_FILE_MB * 2**20 + 1)
        except RuntimeError:
            raise Unreadable(
                "unreadable file: it needs a password or an unusual unzipper"
            ) from None
        except (OSError, EOFError, zipfile.BadZipFile, zlib.error, lzma.LZMAError):
            raise Unreadable("unreadable file: it is damaged or locked") from None
        if len(data) > LARGEST_FILE_MB * 2**20:
            raise Unreadable(f"file too large: over {LARGEST_FILE_MB} MB")
        return data


def place_of(path: Path) -> PurePosixPath:
    text = path.as_posix()
    if _IS_ASCII:
        text = text.encode(errors="surrogateescape").decode(errors="surrogateescape")
    return PurePosixPath(names.tidy(text))


def below(folder: Path, name: str) -> Path:
    """The path of a file that may be named after a student, whatever the locale."""
    return folder / (name.encode().decode("ascii", "surrogateescape") if _IS_ASCII else name)


def on_disk(path: Path) -> File:
    return File(place_of(path), lambda: path.open("rb"))


def in_folder(folder: Path, ignore: Iterable[Path] = ()) -> Iterator[File]:
    """Only a notebook may be a link to somewhere else: other files are given to students' code."""
    skip = [item.resolve() for item in ignore]
    for path in folder.rglob("*"):
        if path.is_file() and not _is_clutter(path.relative_to(folder).parts):
            file, real = on_disk(path), path.resolve()
            is_inside = file.is_notebook or real.is_relative_to(folder)
            if is_inside and not any(map(real.is_relative_to, skip)):
                yield file


@contextlib.contextmanager
def in_zip(path: Path, zip_mb: float) -> Iterator[list[File]]:
    try:
        archive = zipfile.ZipFile(path)
    except (zipfile.BadZipFile, NotImplementedError, UnicodeDecodeError):
        raise ValueError(f"{path} is not a complete zip file. Download it again.") from None
    with archive:
        entries = _entries(archive, str(path), zip_mb)
        yield [File(place_of(path) / name, partial(archive.open, x)) for name, x in entries.items()]


def opened_up(files: Iterable[File], zip_mb: float) -> Iterator[File]:
    """The files, with the contents in place of each sound zip that holds a notebook."""

    def member(outer: File, entry: zipfile.ZipInfo) -> IO[bytes]:
        return zipfile.ZipFile(io.BytesIO(outer.read())).open(entry)

    for file in files:
        inside = []
        if file.place.suffix.lower() == ".zip":
            with contextlib.suppress(ValueError, zipfile.BadZipFile, NotImplementedError):
                entries = _entries(zipfile.ZipFile(io.BytesIO(file.read())), "", zip_mb)
                inside = [
                    File(file.place / n, partial(member, file, x)) for n, x in entries.items()
                ]
        yield from inside if any(item.is_notebook for item in inside) else [file]


def _entries(archive: zipfile.ZipFile, path: str, zip_mb: float) -> dict[str, zipfile.ZipInfo]:
    entries = archive.infolist()
    if len(entries) > MOST_ZIP_ENTRIES:
        raise ValueError(f"{path} is refused: it holds more than {MOST_ZIP_ENTRIES:,} files.")
    if (size := sum(entry.file_size for entry in entries) / 2**20) > zip_mb:
        raise ValueError(
            f"{path} is refused: it unpacks to {size:,.0f} MB, and the limit is {zip_mb:,g} MB. "
            "If that size is right, raise --zip-limit."
        )
    found: dict[str, zipfile.ZipInfo] = {}
    for number, entry in enumerate(entries):
        name = entry.filename.replace("\\", "/")
        if not entry.flag_bits & 0x800:  # macOS and older Moodles write UTF-8 without saying so
            with contextlib.suppress(UnicodeError):
                name = name.encode("cp437").decode()
        name = names.tidy(name)
        if re.match(r"/|[A-Za-z]:", name) or ".." in name.split("/"):
            raise ValueError(f"{path} is refused: the path {name} leaves its folder.")
        inner = PurePosixPath(name)
        if not name.endswith("/") and not _is_clutter(inner.parts):
            if name in found:  # a zip, unlike a folder, can hold two files of one name
                name = str(inner.with_stem(f"{inner.stem} ({number})"))
            found[name] = entry
    return found


def _is_clutter(parts: tuple[str, ...]) -> bool:
    if parts[-2:-1] == (EARLIER,) and parts[-1].endswith(".ipynb"):
        parts = (*parts[:-2], parts[-1])
    return not parts or any(part[0] == "." or part in ("__MACOSX", "__pycache__") for part in parts)
