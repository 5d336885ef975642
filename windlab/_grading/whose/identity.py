"""Whose each submission is.

A platform's whole pattern comes first. Without one, the roster and the stamp in a personal copy
decide, and the names of the file and its folders only help. The answer depends on the facts of the
whole class and on nothing else, so the order in which files were marked makes no difference.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from pathlib import PurePosixPath

from windlab._grading import names
from windlab._grading.gradebook import Record, Settings
from windlab._grading.roster import Roster
from windlab._grading.whose import loose_files, typed
from windlab._grading.whose.row import Row, grouped

_LISTED = "listed"  # the one tag of all the devices that are surely one student's


def identify(records: Iterable[Record], settings: Settings) -> list[Row]:
    """Fresh records with their students. Those from a format 1 gradebook are left out."""
    rows = []
    for old in sorted(records, key=lambda record: (str(record.place), record.ref)):
        record = replace(old, flags=[], remarks=[], issued_to="", spare=False)
        record.listed, record.group, record.members = None, "", []
        rows += [Row(record, record.facts, record.sender)] if record.facts else []
    roster = settings.roster
    _give_assignments(rows)
    _notice_blind_marking(rows)
    loose_files.name([row for row in rows if not row.sender], roster)
    for row in rows:
        rules = settings.rules.get(row.record.assignment)
        groups = Roster(rules.groups) if rules and rules.groups else None
        _look_up(row, roster or groups, groups)
    _tell_apart(rows)
    _set_spares_aside(rows)
    for row in rows:
        if roster and not row.record.listed and not row.record.members:
            row.record.flags += [] if row.is_blind else ["not matched to the roster"]
        if roster and row.is_typed and not row.record.spare:
            row.record.flags += typed.doubts(row, rows, roster)
        row.record.called = list(dict.fromkeys([*row.record.called, row.record.student]))
    return rows


def _give_assignments(rows: list[Row]) -> None:
    """A PDF says nothing of its assignment, but it can be marked by hand if its batch does."""
    below: dict[PurePosixPath, set[str]] = defaultdict(set)
    unknown = {row.record.place for row in rows if not row.facts.assignment}
    for row in rows:
        # Work that was once in the very place of such a file is from an earlier batch.
        for folder in row.record.place.parents if row.record.place not in unknown else ():
            below[folder].add(row.facts.assignment)
    for row in rows:
        near = next(filter(None, map(below.get, row.record.place.parents)), set())
        if row.facts.assignment or row.facts.unreadable.startswith("unknown assignment '"):
            row.record.assignment = row.facts.assignment
        elif len(near) == 1:
            (row.record.assignment,) = near


def _notice_blind_marking(rows: list[Row]) -> None:
    """If three accounts or more all have one name, it is "Participant" in some language."""
    for batch in grouped(rows, lambda x: (x.sender and x.sender.platform, x.record.assignment)):
        senders = [row.sender for row in batch if row.sender]
        if len({x.name for x in senders}) == 1 and len({x.number for x in senders}) > 2:
            for row, sender in zip(batch, senders, strict=True):
                if sender.name:
                    row.sender = replace(sender, name="", alias=f"{sender.name} {sender.number}")


def _look_up(row: Row, roster: Roster | None, groups: Roster | None) -> None:
    """Find the row's student or group in the lists, and give the row its label."""
    record, sender = row.record, row.sender
    if sender:
        row.name = sender.name
    members = (groups or roster or Roster([])).members(row.name) if row.name else []
    if not members and groups and row.is_typed:
        members = typed.group(row.name, roster or groups, groups)
    if members:
        row.is_sure = True
        record.group, record.student = members[0].group, members[0].group
        record.members = [(roster and roster.find_again(x)) or x for x in members]
        return
    if roster and sender:
        record.listed = roster.find(sender.name, sender.logins)
        if row.claims and (holder := roster.holder(row.claims[0], row.facts.stamp_id)):
            fits = row.is_blind or names.may_be(sender.name, holder.name)
            if fits and not record.listed and not typed.several(sender.name, roster):
                record.listed = holder
                record.remarks.append("told from a namesake by its stamp")
        row.is_sure = bool(record.listed and typed.is_sure(sender.name, record.listed, roster))
        if row.is_blind and not record.listed and row.claims:
            record.listed = roster.find(row.claims[0])
    elif roster and row.name:
        record.listed = roster.find_file(row.name, record.assignment)
    if record.listed and sender and sender.name and not names.same(sender.name, record.listed.name):
        is_with_id = row.is_sure and names.alike(sender.name, record.listed.name)
        record.remarks += [] if is_with_id else [f"handed in as {sender.name}"]
    record.student = _label(row)
    if groups and (own := groups.find_again(record.listed) if record.listed else None):
        record.group = own.group
        mates = groups.members(own.group)
        record.members = [(roster and roster.find_again(x)) or x for x in mates]


def _label(row: Row) -> str:
    if row.sender and row.sender.alias:
        return row.sender.alias
    if row.record.listed:
        return row.record.listed.label
    if row.sender:
        return row.name or row.sender.logins[-1]
    if not row.name:
        row.record.flags.append("nothing shows whose it is")
    return row.name or row.stem


def _tell_apart(rows: list[Row]) -> None:
    """Two accounts are two students, whatever they are called. So are two nameless files.

    Two devices are one student if the roster leaves no doubt of it.
    """
    for row in rows:
        folder = row.record.place.parent
        if row.is_device and row.is_sure:
            row.tag = _LISTED
        elif row.sender:
            row.tag = row.sender.number
        elif not row.name:
            row.tag = f"{folder.name}/{row.record.place.name}"
        elif not (row.claims or row.record.listed or names.is_generic(folder.name)):
            row.tag = "" if row.folder or names.may_be(folder.name, row.name) else folder.name
    for namesakes in grouped(rows, lambda row: row.record.student):
        tagged = [row for row in namesakes if row.tag]
        for rivals in grouped(tagged, _scope):
            is_nameless = not rivals[0].sender and not rivals[0].name
            if len({row.tag for row in rivals}) > 1 or (is_nameless and len(namesakes) > 1):
                _part(rivals)


def _scope(row: Row) -> Hashable:
    """Rows of one scope are different people if their tags differ."""
    if row.sender:
        # A student may use another device for each assignment.
        is_passing = row.sender.renumbered or (row.is_device and row.record.listed)
        return row.sender.platform, bool(is_passing) and row.record.assignment
    return ("file", row.record.assignment) if row.name else "nameless"


def _part(rivals: list[Row]) -> None:
    listed = rivals[0].record.listed
    sure = {row.tag for row in rivals if listed and row.sender and listed.has(row.sender.logins)}
    sure = sure or {row.tag for row in rivals if row.tag == _LISTED}
    sure = sure or {row.tag for row in rivals if listed and names.same(row.name, listed.name)}
    seen: Counter[str] = Counter()
    for row in rivals:
        if sure == {row.tag}:
            continue
        seen[row.tag] += not row.name and not row.sender
        tag = row.tag + f" {seen[row.tag]}" * (seen[row.tag] > 1)
        if len(sure) == 1:  # the roster's student is another of them
            row.record.listed, row.record.remarks, row.record.members = None, [], []
            row.record.student = _label(row)
        if len(sure) != 1 or (listed and row.record.student == listed.label):
            row.record.student += f" ({tag})"
            row.record.flags += ["another student has the same name"] * bool(row.name)


def _sameness(row: Row) -> Hashable:
    """The same for exact copies. Each device's keeps its row: it has its own data and history."""
    facts = row.facts
    if not facts.content or facts.has_earlier:
        return id(row)
    device = row.sender.number if row.sender and row.is_device else ""
    return facts.content, device, *facts.attachments


def _set_spares_aside(rows: list[Row]) -> None:
    """Beside a student's notebook, a scratch file or an exact copy gets a remark and no row."""
    for own in grouped(rows, lambda row: row.record.student):
        for twins in grouped(own, _sameness):
            # The copy that stays stands for the latest attempt that was in time.
            twins.sort(key=lambda x: (not x.record.late, x.sender.attempt if x.sender else ""))
            for row in twins[:-1]:
                row.record.spare = True
        notebooks = [row for row in own if row.facts.assignment and not row.record.spare]
        for row in own:
            is_notebook = ".ipynb" in row.record.place.name.lower()
            main = [x for x in notebooks if row.record.assignment in ("", x.record.assignment)]
            is_aside = (row.is_scratch or not is_notebook) and not row.facts.has_earlier
            if main and not row.facts.assignment and is_aside:
                if is_notebook and not row.record.spare:
                    main[0].record.remarks.append(f"{row.record.short_file} is no exercise")
                row.record.spare = True
