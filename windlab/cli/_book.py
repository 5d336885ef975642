"""``windlab book``"""

import argparse
from pathlib import Path
from typing import Any

from windlab import _desktop


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "book",
        help="build the web book and open it",
        description="Build the web book. It opens from a file, with no server and no internet.\n"
        "The first build fetches the Python that its workbook runs on, about 110 MB.",
        epilog="example:\n  windlab book --out my-site --pdf",
    )
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("_build", "html"),
        metavar="DIR",
        help="folder for the book (default: _build/html)",
    )
    parser.add_argument(
        "--pdf",
        action="store_true",
        help="also print the book to windlab.pdf there (needs Chrome, Edge or Chromium)",
    )
    parser.add_argument(
        "--no-solutions", action="store_true", help="leave out the workbook's worked solutions"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open the book")
    parser.add_argument("--strict", action="store_true", help="treat a warning as an error")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from windlab.publish._website import _book

    result = _book.build(
        options.out, strict=options.strict, solutions=not options.no_solutions, pdf=options.pdf
    )
    print(f"The book is ready: {result.as_uri()}")
    if options.pdf:
        result = result.with_name(_book.PDF)
        print(f"The PDF is {result}")
    if not options.no_browser:
        _desktop.show(result.as_uri())
