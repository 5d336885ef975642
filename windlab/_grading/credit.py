"""Crediting one assignment's results to the students of any list, such as a platform's export."""

from collections import defaultdict

from windlab._grading import names, results
from windlab._grading.gradebook import Record
from windlab._grading.results import Result
from windlab._grading.roster import Roster, Student


def to_students(marked: list[Result], roster: Roster) -> tuple[dict[Student, Result], list[Result]]:
    """The result that counts for each student, and the results that are surely nobody's."""
    counted = [result for result in marked if result.counts]
    own, shared = defaultdict(list), defaultdict(list)
    for result in counted:
        record = result.record
        team = [] if record.listed else roster.members(record.student)
        theirs = {roster.find_again(x): result.for_member(x) for x in record.members}
        for member in filter(None, [*team, *theirs]):
            shared[member].append(theirs.get(member, result))
        if not team and record.student != record.group and (student := _owner(record, roster)):
            own[student].append(result)
    credited = {student: results.best(offered) for student, offered in shared.items()}
    for student, rivals in own.items():
        by_login = [x for x in rivals if x.record.sender and student.has(x.record.sender.logins)]
        by_list = [x for x in rivals if (y := x.record.listed) and y.label == x.record.student]
        by_name = [x for x in rivals if names.same(x.record.student, student.name)]
        by_name = by_list if len(by_list) == 1 else by_name
        if len(sure := rivals if len(rivals) == 1 else by_login or by_name) == 1:
            credited[student] = sure[0]
    used = {result.record.ref for result in credited.values()}
    return credited, [result for result in counted if result.record.ref not in used]


def _owner(record: Record, roster: Roster) -> Student | None:
    sender = record.sender
    if (
        sender
        and (student := roster.find(sender.name, sender.logins))
        and student.has(sender.logins)
    ):
        return student
    if labelled := [student for student in roster.students if student.label == record.student]:
        return labelled[0]
    if record.listed:
        return roster.find_again(record.listed)
    stamped = [record.facts.stamp_id] if record.facts else []
    if sender and sender.name:
        is_namesake = len(roster.called(sender.name)) > 1
        return roster.find(sender.name, [*sender.logins, *stamped * is_namesake])
    if sender:  # only the stamp can say who is behind a number
        return roster.find(record.values_for, stamped) if record.values_for else None
    return roster.find_file(record.student, record.assignment)
