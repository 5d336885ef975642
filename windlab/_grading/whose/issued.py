"""Which given values each submission is marked against. docs/platforms.md has the table.

Values are drawn from a name. A stamp is a claim to a name, which is tested here.
"""

from collections.abc import Mapping

from windlab._grading import names, stamp
from windlab._grading.assignment import Assignment
from windlab._grading.roster import Roster
from windlab._grading.whose.row import Row, grouped


def choose(rows: list[Row], masters: Mapping[str, Assignment], roster: Roster | None) -> None:
    """Set each record's `values_for`, and flag what is doubtful."""
    copies = [row for row in rows if row.facts.assignment and not row.record.spare]
    for group in grouped(copies, lambda row: row.facts.assignment):
        master = masters.get(group[0].facts.assignment)
        mostly_stamped = 2 * sum(bool(row.claims) for row in group) >= len(group)
        for row in group:
            if row.claims:
                _test_stamps(row, group, master, roster)
            else:
                _without_stamp(row, master, mostly_stamped)


def _own_name(row: Row) -> str:
    """Empty if only a number or a login says who handed it in."""
    listed = row.record.listed
    return row.name if not listed or listed.has([listed.name]) else listed.name


def _is_theirs(claim: str, row: Row, roster: Roster | None) -> bool:
    record = row.record
    people = [*filter(None, [record.listed]), *record.members]
    if not people and names.same_words(claim, row.name):  # one of two namesakes
        return True
    for is_same in (names.same_words, names.same):
        if any(is_same(claim, person.name) or person.has([claim]) for person in people):
            return True
        if roster and any(is_same(claim, student.name) for student in roster.students):
            return False
    return bool(own := _own_name(row)) and names.may_be(claim, own)


def _test_stamps(
    row: Row, group: list[Row], master: Assignment | None, roster: Roster | None
) -> None:
    record, own = row.record, _own_name(row)
    foreign = [claim for claim in row.claims if not _is_theirs(claim, row, roster)]
    claim = (foreign or row.claims)[0]
    others = [x for x in group if x.record.student != record.student and claim in x.claims]
    others = [x for x in others if x.facts.stamp_id == row.facts.stamp_id]
    is_nameless = not own or (row.is_blind and not record.listed)
    if is_nameless or not foreign:
        listed = record.listed
        is_as_listed = listed and names.same_words(claim, listed.name)
        record.values_for = listed.name if listed and is_as_listed else claim
        if namesake := _namesake(row, roster):
            record.issued_to = namesake
            record.flags.append(f"issued to {namesake}, who has the same given values")
        if listed and own and record.values_for != listed.name and not record.members:
            record.flags += [] if listed.has([claim]) else [f"stamped for {claim}"]
        if others and (is_nameless or row.is_blind):
            record.flags.append(f"has the same personal copy as {others[0].record.student}")
        digests = [values for _, values in row.facts.stamps]
        if master and master.variant(record.values_for).values not in digests:
            record.flags.append("its stamp was edited, or the master's given values have changed")
        return
    record.issued_to = stamp.label(claim, row.facts.stamp_id if len(row.claims) == 1 else "")
    owner_is_here = any(
        _is_theirs(claim, x, roster) for x in group if x.record.student != record.student
    )
    # Someone who is not on the roster was issued no values of their own.
    is_forced = row.facts.personal and not roster
    is_known = is_forced or record.listed or owner_is_here or len(row.claims) > 1
    record.values_for = own if is_known else claim
    record.flags.append(
        f"issued to {record.issued_to}, marked with the values for {record.values_for}"
    )


def _namesake(row: Row, roster: Roster | None) -> str:
    """The other student of the same name to whom the copy was issued, if its ID shows one."""
    record, number = row.record, row.facts.stamp_id
    if roster:
        holder = roster.holder(row.claims[0], number)
        people = [*filter(None, [record.listed]), *record.members]
        return holder.label if holder and people and holder not in people else ""
    given = {word for word in names.loose_words(row.name) if word.isdecimal()}
    is_another = number.isdecimal() and given and given.isdisjoint(names.loose_words(number))
    return row.facts.holder if is_another else ""


def _without_stamp(row: Row, master: Assignment | None, mostly_stamped: bool) -> None:
    record, own = row.record, _own_name(row)
    if own and row.facts.personal and not record.members:
        record.values_for = own
    elif master:
        # These are all values that this student may have been given, so the text may choose.
        choices = [None, own, *(member.name for member in record.members)]
        held = (x for x in choices if not master.variant(x).lacking(row.facts.givens))
        record.values_for = next(held, None) or None
    if row.facts.personal or mostly_stamped:
        values = f"values for {record.values_for}" if record.values_for else "usual values"
        record.flags.append(f"not stamped as a personal copy, marked with the {values}")
