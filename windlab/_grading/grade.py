"""``windlab grade`` from start to finish."""

import contextlib
import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, replace
from pathlib import Path

import psutil
from tqdm import tqdm

from windlab import _course
from windlab._grading import (
    assignment,
    intake,
    manual,
    replaced,
    reports,
    results,
    roster,
    rules,
    submissions,
)
from windlab._grading.assignment import Assignment
from windlab._grading.gradebook import Gradebook, Record, Rules, Settings
from windlab._grading.marking import Marker
from windlab._grading.reports import say
from windlab._grading.running import sandbox
from windlab._grading.running.process import Limits, Setting
from windlab._grading.submissions import Submission
from windlab._grading.whose import identity, issued

NO_SANDBOX = (
    "There is no sandbox here: the students' code runs with your rights, and can read your files "
    "and use the network. On Linux, install bubblewrap to confine it."
)
Task = tuple[Record, Submission, Assignment | None]


@dataclass(frozen=True)
class Options:
    """The command's options; `windlab grade --help` describes each."""

    masters: Sequence[str] = ()
    roster: Path | None = None
    personal: bool = False
    questions: Sequence[str] = ()
    groups: Path | None = None
    late: bool = False
    late_penalty: float | None = None
    solutions: bool = False
    semicolons: bool = False
    again: bool = False
    sandbox: bool = True
    jobs: int | None = None
    limits: Limits = Limits()
    zip_mb: float = 500


def grade(path: Path, out: Path, options: Options) -> list[results.Result]:
    """Mark the submissions at `path`, and write the gradebook and the reports in `out`."""
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} is a file; --out needs a folder.")
    if out.resolve() == path.resolve():
        raise ValueError("--out must be another folder than the one that holds the submissions.")
    book = Gradebook(out)
    settings = book.settings
    masters = _masters(options.masters, settings)
    if options.roster:
        listed = roster.read(options.roster)
        settings.students = listed.students
        for note in listed.notes:
            say(note)
    settings.solutions, settings.delimiter = options.solutions, ";" if options.semicolons else ","
    # Marks that were typed in since the last run are for the work as it was then.
    sheet = manual.Sheet(out, settings.delimiter)
    sheet.tie(results.markable(book))
    results.of(book, sheet)  # a slip in it is reported now, not after the marking
    private = [
        *map(Path, settings.masters.values()),
        *filter(None, [options.roster, options.groups]),
    ]
    ignored = private + ([] if path.resolve().is_relative_to(out.resolve()) else [out])

    with contextlib.ExitStack() as stack:
        found = stack.enter_context(submissions.find(path, options.zip_mb, ignored))
        taken = intake.admit(
            book.records,
            found,
            path.resolve(),
            list(masters.values()),
            personal=options.personal,
            late=options.late,
        )
        here = {facts.assignment for ref in taken.arrived if (facts := taken.records[ref].facts)}
        _set_rules(options, [masters[name] for name in sorted(here) if name], settings)
        out.mkdir(parents=True, exist_ok=True)
        sheet.save()
        for record in taken.left:
            say(f"{record.file} is no longer in {path}, so its row is gone.")
            del book.records[record.ref]
        book.records |= {ref: x for ref, x in taken.records.items() if not x.facts}
        tasks = _plan(book, taken, masters, _Sources(stack, options.zip_mb, ignored))
        book.save()
        box = sandbox.find([path, out, *private]) if options.sandbox else None
        if not box:
            say(NO_SANDBOX)
        finished: list[Record] = []
        interrupted = False
        try:
            _mark(tasks, book, Setting(options.limits, box), options, finished)
        except KeyboardInterrupt:
            interrupted = True
    marked = reports.write(book, unfinished=len(tasks) - len(finished))
    if interrupted:
        say(f"{len(finished)} of {len(tasks)} are marked. The same command will do the rest.")
        raise KeyboardInterrupt
    for name, note in results.left_out(marked).items():
        say(f"{name}: {note}")
    if kept := sum(result.record.ref not in taken.arrived for result in marked):
        say(f"Rows kept from earlier runs into {out}: {kept}.")
    return marked


def _masters(given: Sequence[str], settings: Settings) -> dict[str, Assignment]:
    """By name: the instructor's own, from this run and from earlier ones, and then the course's."""
    masters: dict[str, Assignment] = {}
    for master in map(assignment.load, given):
        masters.setdefault(master.name, master)
    for name, path in settings.masters.items():
        with contextlib.suppress(ValueError):
            if name not in masters and (master := assignment.load(path)).name == name:
                masters[name] = master
    stock = _course.masters()
    settings.masters |= {n: str(x.path) for n, x in masters.items() if x.path != stock.get(n)}
    for name, file in stock.items():
        if name not in masters and name not in settings.masters:
            masters[name] = assignment.load(file)
    if not masters:
        raise ValueError(assignment.NO_MASTERS)
    return masters


def _set_rules(options: Options, masters: list[Assignment], settings: Settings) -> None:
    """The options hold for the assignments in this run, until they are given again."""
    questions: dict[str, list[str]] = {}
    for wanted in filter(None, options.questions):
        questions |= rules.questions(wanted, masters)
    groups = rules.groups(options.groups, settings.roster) if options.groups else None
    for master in masters:
        own = settings.rules.setdefault(master.name, Rules())
        own.questions = questions.get(master.name, own.questions)
        own.groups = groups or own.groups
        if options.late_penalty is not None:
            own.late_penalty = options.late_penalty
    if len(masters) > 1 and any(map(rules.is_for_every_assignment, options.questions)):
        first = masters[0].name
        say(
            f"--questions applies to each assignment here: {', '.join(x.name for x in masters)}. "
            f"For one alone, put its name first, as in --questions {first}:1-3. "
            f"--questions {first}:all gives it all its questions back."
        )


@dataclass
class _Sources:
    """Opens what earlier runs were given, for a row that must be marked again."""

    stack: contextlib.ExitStack
    zip_mb: float
    ignored: list[Path]

    def __post_init__(self) -> None:
        self._opened: dict[str, list[Submission]] = {}

    def find(self, record: Record) -> Submission | None:
        with contextlib.suppress(ValueError, OSError):
            if record.source not in self._opened:
                search = submissions.find(Path(record.source), self.zip_mb, self.ignored)
                self._opened[record.source] = self.stack.enter_context(search)
            for submission in self._opened[record.source]:
                if submission.file.place == record.place and record.facts:
                    is_same = intake.content_of(submission.file.read()) == record.facts.content
                    return submission if is_same else None
        return None


def _plan(
    book: Gradebook, taken: intake.Intake, masters: dict[str, Assignment], sources: _Sources
) -> list[Task]:
    """Work out whose every row is. Returns those to mark, and updates the others in the book."""
    rows = identity.identify(taken.records.values(), book.settings)
    issued.choose(rows, masters, book.settings.roster)
    tasks = []
    for record in (row.record for row in rows):
        old, submission = book.records.get(record.ref, record), taken.arrived.get(record.ref)
        master = masters.get(record.assignment)
        is_outdated = (old.assignment, old.values_for) != (record.assignment, record.values_for)
        if not submission and not record.spare and (is_outdated or old.spare):
            submission = sources.find(record) if master else None
            if not submission:
                record.assignment, record.values_for = old.assignment, old.values_for
                record.flags.append("its marks are out of date: grade its file again")
        if submission and not record.spare:
            tasks.append((record, submission, master))
        else:
            book.records[record.ref] = record
    return tasks


def _mark(
    tasks: list[Task], book: Gradebook, setting: Setting, options: Options, finished: list[Record]
) -> None:
    with contextlib.closing(Marker(setting, book, again=options.again)) as marker:
        pool = ThreadPoolExecutor(options.jobs or _jobs(options.limits))
        try:
            running = [pool.submit(_mark_one, marker, *task) for task in tasks]
            for job in tqdm(as_completed(running), "Marking", len(running), unit="file"):
                finished.append(job.result())
                book.add(job.result())
        finally:
            setting.cancel.set()
            pool.shutdown(cancel_futures=True)


def _mark_one(
    marker: Marker, record: Record, submission: Submission, master: Assignment | None
) -> Record:
    marked = marker.mark(record, submission, master)
    return replace(marked, replaced=replaced.mark(marker, marked, submission, master))


def _jobs(limits: Limits) -> int:
    """One for each core, as far as memory allows for each to reach its limit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    room = psutil.virtual_memory().total // (limits.memory_mb * 2**20) - 1
    return max(min(cores or 1, room), 1)
