"""``windlab serve``"""

import argparse
from pathlib import Path
from typing import Any

from windlab import _desktop


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "serve",
        help="share the book with a classroom, and collect its work",
        description="Share the web book from this computer, with no internet. Learners open it on\n"
        "their phones or laptops, do the workbook there, and hand it in from the page.",
        epilog="example:\n  windlab serve --room --hand-in week7",
    )
    parser.add_argument(
        "--room",
        action="store_true",
        help="let everyone on this computer's networks open it (default: this computer only)",
    )
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "--book", type=Path, metavar="DIR", help="a book that is already built, such as a kit's"
    )
    source.add_argument(
        "--no-solutions", action="store_true", help="leave out the workbook's worked solutions"
    )
    work = parser.add_mutually_exclusive_group()
    work.add_argument(
        "--hand-in",
        type=Path,
        default=Path("handed-in"),
        metavar="DIR",
        help="folder for the learners' work (default: handed-in)",
    )
    work.add_argument("--no-hand-in", action="store_true", help="take no work")
    parser.add_argument(
        "--hand-out",
        type=Path,
        metavar="DIR",
        help="offer the notebooks that windlab assign wrote there; anyone can open any of them",
    )
    parser.add_argument("--port", type=int, help="port to listen on (default: 8000 or the next)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from windlab.publish._server import _serve

    _desktop.require_port(options.port)
    book = options.book
    if book is None:
        from windlab.publish._website import _book

        book = _book.build(Path("_build", "html"), solutions=not options.no_solutions).parent
    _serve.serve(
        book,
        None if options.no_hand_in else options.hand_in,
        hand_out=options.hand_out,
        room=options.room,
        port=options.port,
        show=(lambda url: None) if options.no_browser else _desktop.show,
    )
