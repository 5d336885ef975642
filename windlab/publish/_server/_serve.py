"""``windlab serve`` from start to finish."""

import asyncio
import contextlib
import errno
import logging
import socket
from collections.abc import Callable
from pathlib import Path

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets

from windlab.publish._server import _handlers, _join
from windlab.publish._server._files import Book
from windlab.publish._server._hand_ins import MB, Folder, Limits
from windlab.publish._server._hand_outs import HandOuts

USUAL_PORTS = range(8000, 8020)


def serve(
    book_folder: Path,
    hand_in: Path | None,
    *,
    hand_out: Path | None = None,
    room: bool,
    port: int | None,
    show: Callable[[str], object],
) -> None:
    """Serve until Ctrl+C. `show` is given the address of the page to open on this computer."""
    book = Book(book_folder, takes_hand_ins=hand_in is not None, hands_out=hand_out is not None)
    for flag, path in (("--hand-in", hand_in), ("--hand-out", hand_out)):
        if path and path.resolve().is_relative_to(book.folder):
            raise ValueError(f"{flag} must be outside the book's folder, which everyone can read.")
    hand_outs = HandOuts(hand_out) if hand_out else None
    if hand_outs and "_static/browser/hand-outs.js" not in book.paths:
        raise ValueError(f"The book in {book_folder} is too old for --hand-out. Build it again.")
    hosts = _join.room_addresses() if room else [_join.LOOPBACK]
    if not hosts:
        raise ValueError(
            "This computer is on no network. Join the room's Wi-Fi, or start a hotspot, first."
        )
    sockets = _listen("0.0.0.0" if room else _join.LOOPBACK, port)
    folder = Folder(hand_in, Limits()) if hand_in else None
    port = sockets[0].getsockname()[1]
    urls = [f"http://{host}:{port}/" for host in hosts]
    own = f"http://{_join.LOOPBACK}:{port}/"

    async def run() -> None:
        app = _handlers.application(book, folder, hand_outs, _join.page(urls, room, bool(hand_out)))
        server = HTTPServer(
            app, max_body_size=50 * MB, body_timeout=300, idle_connection_timeout=60
        )
        server.add_sockets(sockets)
        _announce(urls, own, folder, hand_outs, room)
        await asyncio.to_thread(show, own + "join" * room)
        await asyncio.Event().wait()

    logging.getLogger("tornado.general").setLevel(logging.ERROR)  # phones come and go
    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(run())
    if folder:
        print(f'\nStopped. To mark the work: windlab grade "{hand_in}" --out marks')


def _listen(host: str, port: int | None) -> list[socket.socket]:
    for number in USUAL_PORTS if port is None else [port]:
        try:
            return bind_sockets(number, host, backlog=1024)
        except OSError as error:
            if error.errno not in (errno.EADDRINUSE, errno.EACCES):
                raise
    raise ValueError(f"Port {number} is in use, or forbidden. Choose another with --port.")


def _announce(
    urls: list[str], own: str, folder: Folder | None, hand_outs: HandOuts | None, room: bool
) -> None:
    lines = [_join.terminal_code(urls[0]), f"The book is at {' or '.join(urls)}"]
    if room:
        lines.append(f"For the projector: {own}join")
        lines.append("Anyone on this network can open it. If a firewall asks, allow Python.")
    else:
        lines.append("Only this computer can open it. Add --room to share it with the class.")
    if folder:
        lines.append(f"Work that is handed in goes to {folder.path}")
    if hand_outs:
        lines += hand_outs.report(f"{urls[0]}copy")
    print(*lines, "To stop, press Ctrl+C.", sep="\n", flush=True)
