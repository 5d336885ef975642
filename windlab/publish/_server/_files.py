"""The book's files, as the server sends them."""

import gzip
import hashlib
import mimetypes
from dataclasses import dataclass
from pathlib import Path

# A new table, because on Windows the shared one takes wrong types from the registry.
_TYPES = mimetypes.MimeTypes().types_map[True] | {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".ipynb": "application/x-ipynb+json",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
}
_PACKED_ALREADY = {".woff", ".woff2", ".png", ".jpg", ".pdf", ".gz", ".zip", ".whl"}
_CLASS_MARK = '<meta name="windlab-class" content="{}">'  # the pages look for this


@dataclass(frozen=True)
class Content:
    body: bytes
    media_type: str
    is_gzip: bool
    tag: str


class Book:
    """A built book. An address is looked up among its files, and is never made into a path."""

    def __init__(self, folder: Path, *, takes_hand_ins: bool, hands_out: bool) -> None:
        self.folder = folder.resolve()
        offers = ["hand-in"] * takes_hand_ins + ["hand-out"] * hands_out
        self._head = "".join(["<head>", *map(_CLASS_MARK.format, offers)]).encode()
        if not (self.folder / "index.html").is_file() or not (self.folder / "_static").is_dir():
            raise ValueError(f"{folder} holds no built book. Make one with windlab book --out DIR.")
        found = {path.relative_to(self.folder).as_posix(): path for path in self.folder.rglob("*")}
        self.paths = {
            name: path
            for name, path in found.items()
            # Nothing hidden, and no link, which could lead out of the book.
            if "/." not in f"/{name}" and path.is_file() and path.resolve() == path
        }

    def read(self, name: str, accepts_gzip: bool) -> Content:
        path = self.paths[name]
        body = path.read_bytes()
        if path.suffix == ".html":
            body = body.replace(b"<head>", self._head, 1)
        if is_gzip := accepts_gzip and path.suffix not in _PACKED_ALREADY:
            body = gzip.compress(body, 4, mtime=0)
        media_type = _TYPES.get(path.suffix, "application/octet-stream")
        media_type += "; charset=utf-8" if media_type.startswith("text/") else ""
        return Content(body, media_type, is_gzip, f'"{hashlib.sha256(body).hexdigest()[:24]}"')
