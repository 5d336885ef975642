"""What the server answers at each address."""

import asyncio
import contextlib
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from tornado.iostream import StreamClosedError
from tornado.web import Application, HTTPError, RedirectHandler, RequestHandler, stream_request_body

from windlab.publish._server import _hand_ins
from windlab.publish._server._files import Book, Content
from windlab.publish._server._hand_ins import Folder, RefusedError, UnconfirmedError
from windlab.publish._server._hand_outs import HandOuts

_CHUNK = 2**18  # bytes; a slow phone then holds up no more than this


def application(
    book: Book, folder: Folder | None, hand_outs: HandOuts | None, join_page: str
) -> Application:
    return Application(
        [
            (r"/join", _Join, {"page": join_page}),
            (r"/hand-in", _HandIn, {"folder": folder, "writer": ThreadPoolExecutor(1)}),
            (r"/hand-out(?:/(.*))?", _HandOut, {"hand_outs": hand_outs}),
            (r"/copy/?", RedirectHandler, {"url": "/workbook/copy.html", "permanent": False}),
            (r"/(.*)", _File, {"book": book, "contents": {}}),
        ],
        log_function=lambda handler: None,
    )


class _Handler(RequestHandler):
    def set_default_headers(self) -> None:
        self.set_header("X-Content-Type-Options", "nosniff")
        self.set_header("Cache-Control", "no-cache")  # kept, but checked: the book may be rebuilt

    def log_exception(self, kind: Any, error: Any, trace: Any) -> None:
        if not isinstance(error, HTTPError | StreamClosedError):
            super().log_exception(kind, error, trace)

    async def send(self, body: bytes) -> None:
        with contextlib.suppress(StreamClosedError):  # the learner has moved to another page
            for start in range(0, len(body), _CHUNK):
                self.write(body[start : start + _CHUNK])
                await self.flush()


class _Join(_Handler):
    def initialize(self, page: str) -> None:
        self.page = page

    def get(self) -> None:
        self.write(self.page)


class _HandOut(_Handler):
    def initialize(self, hand_outs: HandOuts | None) -> None:
        self.hand_outs = hand_outs

    async def get(self, tag: str | None) -> None:
        if self.hand_outs and tag is None:
            self.write({"copies": self.hand_outs.copies})
        elif self.hand_outs and tag in self.hand_outs.contents:
            self.set_header("Content-Type", "application/octet-stream")
            self.set_header("Content-Length", len(self.hand_outs.contents[tag]))
            await self.send(self.hand_outs.contents[tag])
        else:
            raise HTTPError(404)


class _File(_Handler):
    def initialize(self, book: Book, contents: dict[tuple[str, bool], Any]) -> None:
        self.book, self.contents = book, contents

    async def head(self, name: str) -> None:
        await self._headers_for(name)

    async def get(self, name: str) -> None:
        await self.send(await self._headers_for(name))

    async def _headers_for(self, name: str) -> bytes:
        """Set the headers, and return the body. A file is read and packed once for the class."""
        name += "index.html" if not name or name.endswith("/") else ""
        if name not in self.book.paths:
            raise HTTPError(404)
        key = name, "gzip" in self.request.headers.get("Accept-Encoding", "")
        if key not in self.contents:
            self.contents[key] = asyncio.ensure_future(asyncio.to_thread(self.book.read, *key))
        try:
            content: Content = await asyncio.shield(self.contents[key])
        except OSError:
            self.contents.pop(key, None)
            raise HTTPError(404) from None
        self.set_header("Etag", content.tag)
        self.set_header("Vary", "Accept-Encoding")
        if self.check_etag_header():
            self.set_status(304)
            return b""
        self.set_header("Content-Type", content.media_type)
        self.set_header("Content-Length", len(content.body))
        if content.is_gzip:
            self.set_header("Content-Encoding", "gzip")
        return content.body


@stream_request_body
class _HandIn(_Handler):
    def initialize(self, folder: Folder | None, writer: ThreadPoolExecutor) -> None:
        self.folder, self.writer = folder, writer
        self.largest = folder.limits.file_bytes if folder else 0
        self.body = bytearray()

    def data_received(self, chunk: bytes) -> None:
        if len(self.body) <= self.largest:  # the rest is let pass, so that the refusal is heard
            self.body += chunk

    def get(self) -> None:
        self.write({"open": self.folder is not None, "largest_bytes": self.largest})

    async def post(self) -> None:
        try:
            keep = asyncio.get_running_loop().run_in_executor(self.writer, self._keep)
            self.write(await keep)
        except RefusedError as refusal:
            self.set_status(refusal.status)
            more = {"earlier": refusal.earlier} if isinstance(refusal, UnconfirmedError) else {}
            self.write({"message": str(refusal), **more})

    def _keep(self) -> dict[str, str]:
        if self.folder is None:
            raise RefusedError(403, "the trainer is not collecting work here.")
        # A page of another site cannot send this type without asking, and is not answered.
        if not self.request.headers.get("Content-Type", "").startswith("application/json"):
            raise RefusedError(415, "it must be sent from the workbook's own page.")
        if len(self.body) > self.largest:
            raise _hand_ins.too_large(self.folder.limits)
        work = _hand_ins.parse(bytes(self.body))
        again = self.folder.keep(work, str(self.request.remote_ip))
        note = f", with {', '.join(work.data)}" if work.data else ""
        note += ", in place of an earlier one" if again else ""
        print(f"{time.strftime('%H:%M')}  {work.name}: {work.workbook:.60}{note}", flush=True)
        message = f"Handed in as {work.name}{note}. Your receipt is {work.receipt}."
        return {"receipt": work.receipt, "message": message}
