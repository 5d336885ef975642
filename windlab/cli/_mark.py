"""``windlab mark``"""

import argparse
import contextlib
import signal
from pathlib import Path
from typing import Any

from windlab import _desktop


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "mark",
        help="mark written answers in your browser",
        description="Mark one question across the whole class, in a page that only this computer\n"
        "can open. Each mark is saved in marks.csv at once. Stop with Ctrl+C.",
        epilog="example:\n  windlab mark week7-marks",
    )
    parser.add_argument("folder", type=Path, metavar="DIR", help="the --out of windlab grade")
    parser.add_argument("--no-browser", action="store_true", help="only print the page's address")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    import asyncio

    from windlab._grading import desk, server

    def announce(address: str) -> None:
        print(f"The marking page is {address}\nPress Ctrl+C here when you are done.", flush=True)
        if not options.no_browser:
            _desktop.show(address)

    opened = desk.Desk(options.folder)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(server.serve(opened, announce))
    print(f"The marks are in {opened.folder / 'grades.csv'}")
