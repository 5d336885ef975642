"""Writing the output folder from the gradebook and the instructor's marks."""

import hashlib
import itertools
import sys
from pathlib import Path

from windlab._grading import files, manual, pages, results, tables, work
from windlab._grading.gradebook import Gradebook


def write(book: Gradebook, unfinished: int = 0) -> list[results.Result]:
    folder, delimiter = book.folder, book.settings.delimiter
    sheet = manual.Sheet(folder, delimiter)
    sheet.tie(results.markable(book))
    marked = results.of(book, sheet)
    for warning in sheet.warnings:
        say(warning)
    lines = ((result.record, line) for result in marked for line in result.lines)
    sheet.add_rows((r, x.answer) for r, x in lines if x.stale or x.answer.status == "written")
    shares = (share for result in marked for share in result.separate.values())
    sheet.add_rows((x.record, line.answer) for x in shares for line in x.lines if line.stale)
    sheet.save()
    (folder / "feedback").mkdir(exist_ok=True)
    rows = results.with_members(marked)
    contents = itertools.chain(
        [("grades.csv", tables.to_bytes(results.table(rows), delimiter))],
        pages.render(book, rows, unfinished),
    )
    old = {name.casefold(): name for name in book.written}
    try:
        for name, content in contents:
            path = files.below(folder, name)
            known = book.written.get(old.pop(name.casefold(), name))
            if path.is_file() and _digest(path.read_bytes()) not in (known, _digest(content)):
                say(f"{path} had been edited, so it is kept as {set_aside(path, 'edited').name}.")
            tables.replace(path, content)
            book.written[name] = _digest(content)
        for name in old.values():  # pages of students who have left, or have been renamed
            path, known = files.below(folder / "feedback", Path(name).name), book.written.pop(name)
            if path.is_file() and _digest(path.read_bytes()) == known:
                path.unlink()
    finally:
        book.save()
    kept = {record.fingerprint for record in book.records.values()}
    kept |= {x.fingerprint for record in book.records.values() for x in record.replaced}
    work.keep_only(folder, kept)
    return marked


def say(message: str) -> None:
    print(message, file=sys.stderr)


def set_aside(path: Path, why: str) -> Path:
    tries = (path.with_stem(f"{path.stem} ({why} {n})") for n in itertools.count(1))
    copy = next(other for other in tries if not other.exists())
    copy.write_bytes(path.read_bytes())
    return copy


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
