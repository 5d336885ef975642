"""Taking files into a gradebook: each is a new row, or a new version of one row."""

import contextlib
import hashlib
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from windlab._grading import assignment, files, gradebook, names, notebook, platforms, stamp
from windlab._grading.assignment import Assignment
from windlab._grading.gradebook import Facts, Record
from windlab._grading.submissions import Submission


@dataclass(frozen=True)
class Intake:
    records: dict[str, Record]  # the whole class, by ref
    arrived: dict[str, Submission]  # by ref
    left: list[Record]  # rows whose files have been taken out of their folder


def admit(
    earlier: dict[str, Record],
    found: list[Submission],
    source: Path,
    known: list[Assignment],
    *,
    personal: bool,
    late: bool,
) -> Intake:
    facts = [look_inside(submission, known) for submission in found]
    records, arrived = dict(earlier), {}
    twins = _same_batches(earlier, found, facts) | {str(source)}
    by_place = defaultdict(list)
    for record in earlier.values():
        by_place[record.place].append(record)
        if record.source in twins or (not record.facts and _names_someone(record)):
            by_place[files.place_of(source) / record.file].append(record)
            if not record.facts:
                by_place[PurePosixPath(record.file)].append(record)
    for record, submission in _renamed(earlier, found, facts, source):
        by_place[submission.file.place].append(record)
    is_single = [fact.place for fact in facts] == [str(files.place_of(source))]
    is_alone = len(found) == 1
    topics = {fact.assignment for fact in facts} - {""}
    for submission, fact in zip(found, facts, strict=True):
        before = by_place[submission.file.place] + by_place[PurePosixPath(submission.name)]
        before = [r for r in before if r.ref not in arrived]
        before = [r for r in before if _is_version(r, fact, topics, is_alone)]
        seed = [submission.file.place.parts[-2:], fact.content]
        old = before[0] if before else Record("", "", ref=gradebook.new_ref(seed, records))
        if old.facts and old.facts.content == fact.content:
            fact.late = old.facts.late or (late and is_single)
        else:
            fact.late = late and (
                is_single or bool(old.facts) or not before
            )  # format 1 cannot tell
        fact.personal = personal
        records[old.ref] = replace(old, source=str(source), file=submission.name, facts=fact)
        arrived[old.ref] = submission
    batch = [record for record in earlier.values() if record.source == str(source)]
    if not any(record.ref in arrived for record in batch):
        # The folder now holds another batch. The earlier one stays, as if marked file by file.
        records |= {record.ref: replace(record, source=str(record.place)) for record in batch}
        batch = []
    batch = [record for record in batch if record.ref not in arrived]
    left = _taken_out(batch, found, topics, is_download=not source.is_dir())
    for record in left:
        del records[record.ref]
    return Intake(records, arrived, left)


def _renamed(
    earlier: dict[str, Record], found: list[Submission], facts: list[Facts], source: Path
) -> list[tuple[Record, Submission]]:
    """Rows whose files have gone, each with the one new file that is surely it under a new name."""
    here, known = {x.file.place for x in found}, {x.place for x in earlier.values()}
    gone = [x for x in earlier.values() if x.place not in here and not _is_on_disk(x)]
    pairs = [
        (record, submission)
        for submission, fact in zip(found, facts, strict=True)
        for record in gone
        if submission.file.place not in known and _is_renamed(record, submission, fact, source)
    ]
    uses = Counter(key for record, new in pairs for key in (record.ref, new.file.place))
    return [(old, new) for old, new in pairs if uses[old.ref] == uses[new.file.place] == 1]


def _is_on_disk(record: Record) -> bool:
    with contextlib.suppress(OSError):  # a path within a zip may be too long to ask about
        return files.below(Path(), str(record.place)).exists()
    return False


def _is_renamed(old: Record, new: Submission, facts: Facts, source: Path) -> bool:
    is_unchanged = bool(old.facts and facts.content and old.facts.content == facts.content)
    was, now = old.sender, platforms.sender(new.file.place)
    if was and now and was.is_device and was.account == now.account:
        is_beside = old.place.parts[: was.depth] == new.file.place.parts[: now.depth]
        is_theirs = is_unchanged or names.alike(was.name, now.name)
        return is_beside and is_theirs and was.own_path == now.own_path
    # Two students' files can be the same, so the new name must hold all of the old one.
    is_longer = set(names.words(old.file)) < set(names.words(new.name))
    return is_unchanged and is_longer and old.source == str(source) and _names_someone(old)


def _taken_out(
    batch: list[Record], found: list[Submission], topics: set[str], *, is_download: bool
) -> list[Record]:
    """The rows that go with their files. A platform's zip may hold only some of the class."""
    here = {submission.name for submission in found}
    accounts = {x.account for item in found if (x := platforms.sender(item.file.place))}
    return [
        record
        for record in batch
        if record.file not in here
        and _is_among(record.assignment, topics)
        and not (is_download and record.sender and record.sender.account not in accounts)
    ]


def _is_among(assignment: str, topics: set[str]) -> bool:
    """Whether it may be one of these assignments. A file that cannot be read may be any."""
    return not assignment or not topics or assignment in topics


def content_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def look_inside(submission: Submission, known: list[Assignment]) -> Facts:
    facts = Facts(str(submission.file.place), "", sorted(submission.attachments))
    facts.has_earlier = bool(submission.earlier)
    try:
        data = submission.file.read()
        facts.content = content_of(data)
        content = notebook.parse(data)
        stamps = stamp.find(content)
        facts.stamps = [list(x) for x in dict.fromkeys((x.issued_to, x.values) for x in stamps)]
        facts.stamp_id = next((x.id for x in stamps if x.id), "")
        master = assignment.recognise(content, known)
        facts.assignment, facts.givens = master.name, master.givens_in(content)
    except ValueError as error:
        facts.unreadable = str(error)
    return facts


def _same_batches(
    earlier: dict[str, Record], found: list[Submission], facts: list[Facts]
) -> set[str]:
    """Earlier sources that this one is another download or copy of: they share two students."""
    here = {(item.name, fact.content) for item, fact in zip(found, facts, strict=True)}
    students = defaultdict(set)
    for record in earlier.values():
        if record.facts and (record.file, record.facts.content) in here and _names_someone(record):
            students[record.source].add(record.student)
    return {source for source, shared in students.items() if len(shared) > 1}


def _names_someone(record: Record) -> bool:
    """Whether the path within the source could not just as well be another student's."""
    return bool(record.sender) or not names.is_generic(
        str(PurePosixPath(record.file).with_suffix("")), record.assignment
    )


def _is_version(old: Record, new: Facts, topics: set[str], is_alone: bool) -> bool:
    """Whether a file in the place of an old one is the same student's same piece of work."""
    if old.facts and old.facts.content == new.content:
        return True
    assignment = old.facts.assignment if old.facts else old.assignment
    if not _is_among(assignment, {new.assignment} if new.assignment else topics):
        return False
    if old.sender:
        return True
    was = [name for name, _ in old.facts.stamps] if old.facts else [old.issued_to or old.student]
    now = [name for name, _ in new.stamps]
    if was and now and (old.facts or old.issued_to) and not names.alike(was[0], now[0]):
        return False
    if old.facts and old.facts.stamp_id and new.stamp_id not in ("", old.facts.stamp_id):
        return False
    # Downloads/work.ipynb, saved over by the next student's, is not a new version.
    where = "/".join([old.place.parent.name, old.place.stem])
    is_named = not names.is_generic(where, assignment)
    return is_named or bool(was and now) or not is_alone
