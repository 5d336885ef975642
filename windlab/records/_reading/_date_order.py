"""Telling whether written dates have the day or the month first."""

import re

import numpy as np

from windlab._checks import Array
from windlab.records._account import Log, ask, option
from windlab.records._reading import _names, _stamps
from windlab.units import DAY


class WrittenDates:
    """The distinct dates of a column, and the choice between day first and month first."""

    def __init__(
        self, texts: list[str], lines: np.ndarray, codes: np.ndarray, seconds: Array
    ) -> None:
        self.texts, self.lines, self.codes, self.seconds = texts, lines, codes, seconds
        self.fields = [_stamps.date_fields(text) for text in texts]
        self.open = [i for i, found in enumerate(self.fields) if found and found[3] != "ymd"]

    def _read(self, order: str) -> Array:
        days = np.full(len(self.texts), np.nan)
        for i, found in enumerate(self.fields):
            if found:
                named = dict(zip("ymd" if found[3] == "ymd" else order, found[:3], strict=True))
                days[i] = _stamps.day_number(_stamps.full_year(named["y"]), named["m"], named["d"])
        return days

    def _example(self, i: int) -> str:
        return f"{self.texts[i]!r} at line {self.lines[i]}"

    def days(self, name: str, day_first: bool | None, log: Log) -> Array:
        if not self.open:
            return self._read("ymd")
        if day_first is None and self._year_is_first():
            log.warnings.append(
                f"Dates such as {self._example(self.open[0])} were read year first."
            )
            return self._read("ymd")
        by_day, by_month = self._read("dmy"), self._read("mdy")
        need_day = np.flatnonzero(np.isnan(by_month) & ~np.isnan(by_day))
        need_month = np.flatnonzero(np.isnan(by_day) & ~np.isnan(by_month))
        if need_day.size and need_month.size:
            raise ValueError(
                f"The dates are in two orders: {self._example(need_day[0])} has the day first, and "
                f"{self._example(need_month[0])} the month. Write them all in one way."
            )
        against = need_month if day_first else need_day
        if day_first is not None and against.size:
            asked = option("day_first", day_first)
            raise ValueError(f"The date {self._example(against[0])} does not fit {asked}.")
        if need_day.size or need_month.size:
            day_first = bool(need_day.size)
        elif day_first is None:
            day_first = self._settle(name, by_day, by_month, log)
        log.notes.append(f"Dates have the {'day' if day_first else 'month'} first.")
        return by_day if day_first else by_month

    def _year_is_first(self) -> bool:
        """In 24-03-09, 24-03-10, … it is the last number that moves, so that is the day."""
        numbers = np.array([found[:3] for i in self.open if (found := self.fields[i])])
        changes = (np.diff(numbers, axis=0) != 0).sum(axis=0)
        return bool(numbers[:, 2].max() <= 31 and changes[2] > 2 * changes[:2].max())

    def _settle(self, name: str, by_day: Array, by_month: Array, log: Log) -> bool:
        """Find the order where no number is above 12, or ask for it."""
        if hint := re.search(
            r"\b(?:(dd?|jj|tt)[-/. ]mm?|mm?[-/. ](?:dd?|jj|tt))\b", _names.fold(name)
        ):
            return bool(hint[1])
        differ = np.flatnonzero((by_day != by_month) & ~np.isnan(by_day))
        if differ.size == 0:
            return True
        flows = [self._flows_past_midnight(days) for days in (by_day, by_month)]
        if flows[0] != flows[1]:
            return flows[0]
        if all(found[3] in (".", "") for i in self.open if (found := self.fields[i])):
            log.warnings.append(
                f"Dates such as {self._example(differ[0])} were read day first, as is usual for "
                f"that form. If that is wrong, give {option('day_first', False)}."
            )
            return True
        question = (
            f"Day and month cannot be told apart in dates such as {self._example(differ[0])}. "
            "Does the day come first?"
        )
        raise ask("day_first", question, (True, False))

    def _flows_past_midnight(self, days: Array) -> bool:
        """Whether, in this order, readings run from one day into the next without a break."""
        times = np.unique(days[self.codes] * DAY + self.seconds)
        times = times[~np.isnan(times)]
        steps, new_day = np.diff(times), np.diff(times // DAY) > 0
        if new_day.all() or not new_day.any():
            return False
        return bool(np.mean(steps[new_day] <= steps[~new_day].max()) >= 0.5)
