"""``windlab grade``"""

import argparse
import contextlib
import math
import signal
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "grade",
        help="mark a class",
        description="Mark notebooks by running them. Writes grades.csv, class.html, marks.csv\n"
        "and a feedback page for each student. Then mark the written answers with\n"
        "windlab mark. A second run into DIR runs only new and changed notebooks.",
        epilog="example:\n  windlab grade submissions.zip --roster class.csv --out week7-marks",
    )
    add = parser.add_argument
    add("path", type=Path, metavar="PATH", help="a notebook, a folder, or a course platform's zip")
    add("--out", type=Path, required=True, metavar="DIR", help="folder for the results")
    add("--roster", type=Path, metavar="CSV", help="class list: gives names, and who is missing")
    add("--master", action="append", metavar="FILE", help="your own master (may be repeated)")
    add("--personal", action="store_true", help="accept only each student's own given values")
    add("--solutions", action="store_true", help="show right answers and working in the feedback")
    add("--semicolons", action="store_true", help="write CSV for an Excel with decimal commas")
    add("--again", action="store_true", help="also run the notebooks that have not changed")
    add("--no-sandbox", action="store_true", help="do not confine the code with bubblewrap")
    add = parser.add_argument_group("how it counts (DIR remembers these)").add_argument
    add(
        "--questions",
        action="append",
        metavar="LIST",
        help="those that were set, such as 1-3,5, or 2:1-3 for chapter 2 alone (may be repeated)",
    )
    add("--groups", type=Path, metavar="CSV", help="names and groups: members share one mark")
    add("--late", action="store_true", help="what is new or changed in PATH came late")
    add(
        "--late-penalty", type=_per_cent, metavar="PERCENT", help="taken off the marks of late work"
    )
    add = parser.add_argument_group("limits").add_argument
    for option, unit, least, default, what in (
        ("--timeout", "SECONDS", 1, 20, "for one cell"),
        ("--notebook-timeout", "SECONDS", 1, 120, "for one notebook"),
        ("--memory", "MB", 200, 1024, "for one notebook"),
        ("--zip-limit", "MB", 1, 500, "for a zip's contents"),
    ):
        text = f"{what} (default: {default})"
        add(option, type=_at_least(least), default=default, metavar=unit, help=text)
    add("--jobs", type=_at_least(1), metavar="N", help="notebooks at a time (default: every core)")
    parser.set_defaults(run=run)


def _at_least(least: int) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not least <= float(text) < math.inf:
            raise argparse.ArgumentTypeError(f"must be at least {least}, not {text}")
        return float(text)

    return number


def _per_cent(text: str) -> float:
    with contextlib.suppress(ValueError):
        if (value := float(text.removesuffix("%").replace(",", "."))) == 0 or 1 <= value <= 100:
            return value
    raise argparse.ArgumentTypeError(f"must be from 1 to 100 per cent, or 0, not {text}")


@contextlib.contextmanager
def _kill_as_ctrl_c() -> Iterator[None]:
    """A run that is told to end also writes out the marks that it has."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


@_kill_as_ctrl_c()
def run(options: argparse.Namespace) -> None:
    # jsonschema, under nbformat, would spend a second on this optional checker of web addresses.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    from windlab._grading import grade
    from windlab._grading.running.process import Limits

    notebook_seconds = max(options.notebook_timeout, options.timeout)
    results = grade.grade(
        options.path,
        options.out,
        grade.Options(
            masters=options.master or (),
            roster=options.roster,
            personal=options.personal,
            questions=options.questions or (),
            groups=options.groups,
            late=options.late,
            late_penalty=options.late_penalty,
            solutions=options.solutions,
            semicolons=options.semicolons,
            again=options.again,
            sandbox=not options.no_sandbox,
            jobs=int(options.jobs) if options.jobs else None,
            limits=Limits(options.timeout, notebook_seconds, int(options.memory)),
            zip_mb=options.zip_limit,
        ),
    )
    print(f"Submissions: {len(results)}. Their marks are in {options.out / 'grades.csv'}")
    if unknown := sum(not result.lines for result in results):
        print(f"Not marked: {unknown}. If they come from your own master, name it with --master.")
    if waiting := sum(line.mark is None for result in results for line in result.lines):
        print(f'Answers for you to mark: {waiting}. Run: windlab mark "{options.out}"')
    doubtful = sum(bool(result.problems) for result in results)
    print(f"With a problem: {doubtful}. See {(options.out / 'class.html').resolve().as_uri()}")
