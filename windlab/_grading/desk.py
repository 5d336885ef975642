"""What the marking page shows and saves: one question at a time, across the whole class."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from windlab._grading import manual, pages, reports, results, work
from windlab._grading.gradebook import Gradebook
from windlab._grading.results import Line, Result

_MOST_COMMENTS = 9  # one for each digit


@dataclass(frozen=True)
class Card:
    result: Result
    line: Line

    @property
    def ref(self) -> str:
        return f"{self.result.record.ref}-{manual.version_of(self.line.answer)}"

    @property
    def is_open(self) -> bool:
        return self.line.mark is None or self.line.stale


class Desk:
    """Every call reads the folder afresh, so marks.csv may be edited by hand at the same time."""

    def __init__(self, folder: Path) -> None:
        self.folder = Gradebook.existing(folder).folder
        if not any(result.lines for result in self.write_reports()):
            raise ValueError(f"{folder} holds no answers to mark.")

    def write_reports(self) -> list[Result]:
        return reports.write(Gradebook(self.folder))

    def page(self, assignment: str, question: str) -> bytes:
        """The page of one question; with none named, of the first that has answers waiting."""
        book = Gradebook(self.folder)
        questions = _questions(results.of(book))
        waiting = [place for place, cards in questions.items() if any(x.is_open for x in cards)]
        chosen = (assignment, question)
        if chosen not in questions:
            chosen = (waiting or list(questions))[0]
        cards = questions[chosen]
        cells = [work.load(self.folder, card.result.record.fingerprint) or [] for card in cards]
        title = cards[0].line.answer.title
        return pages.fill(
            "marking.html",
            questions=questions,
            chosen=chosen,
            cards=zip(cards, ([x for x in own if x.title == title] for own in cells), strict=True),
            comments=_comments(cards),
        )

    def work_page(self, ref: str) -> bytes:
        book = Gradebook(self.folder)
        own = [result for result in results.of(book) if result.record.ref == ref]
        if not own:
            raise ValueError("That submission is no longer in the gradebook.")
        return pages.feedback(book, own[0].record.student, own, private=True)

    def save(self, ref: str, question: str, mark: str, comment: str) -> list[str]:
        """Write one entry to marks.csv. Returns the question's comments, for use again."""
        book = Gradebook(self.folder)
        record = book.records.get(ref.partition("-")[0])
        answers = [x for x in record.answers if x.name == question] if record else []
        if not record or not answers or ref != f"{record.ref}-{manual.version_of(answers[0])}":
            raise ValueError("This work has changed since the page was opened. Reload it.")
        points = manual.points_in(mark)
        if points is not None and points > answers[0].points:
            raise ValueError(f"The most for this answer is {answers[0].points:g}.")
        sheet = manual.Sheet(self.folder, book.settings.delimiter)
        sheet.tie(results.markable(book))
        sheet.enter(record, answers[0], ref, points, re.sub(r"\s+", " ", comment).strip())
        questions = _questions(results.of(book, sheet))
        sheet.save()
        return _comments(questions.get((record.assignment, question), []))


def _questions(marked: list[Result]) -> dict[tuple[str, str], list[Card]]:
    """By assignment and answer, the written answers first."""
    found = defaultdict(list)
    for result in marked:
        for line in result.lines:
            found[result.record.assignment, line.answer.name].append(Card(result, line))
    return dict(sorted(found.items(), key=lambda item: not item[1][0].line.answer.rubric))


def _comments(cards: list[Card]) -> list[str]:
    """The sentences that have been used most."""
    sentences = (x for card in cards for x in re.split(r"(?<=[.?!]) +", card.line.comment) if x)
    return [sentence for sentence, _ in Counter(sentences).most_common(_MOST_COMMENTS)]
