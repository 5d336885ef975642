"""A known series, written in random layouts: the reader returns that series, or refuses."""

import csv
import datetime as dt
import io
import random

import numpy as np
import pytest

import windlab as wl
from windlab.records import OptionNeeded

UNITS = {"m/s": 1, "km/h": 3.6, "mph": 3600 / 1609.344, "knots": 3600 / 1852}
SPEEDS = ["Wind speed", "WS_Avg", "Velocidad del viento", "Vitesse moyenne", "WindSpeed", "Spd"]
OTHERS = {
    "Gust": lambda v: 1.5 * v + 1,
    "Max wind speed": lambda v: 1.4 * v + 1,
    "Speed SD": lambda v: 0.1 * v,
    "Direction": lambda v: 37 * v % 360,
    "Indoor temp": lambda v: 21.5,
    "Wind chill": lambda v: 9 - v / 9,
    "Battery": lambda v: 12.6,
    "Wind run": lambda v: 0.6 * v,
}
DATES = ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%d-%b-%Y", "%Y%m%d"]
CLOCKS = {
    "24 h": lambda t: f"{t:%H:%M}",
    "seconds": lambda t: f"{t:%H:%M:%S}",
    "am": lambda t: f"{t:%I:%M} {'AP'[t.hour // 12]}M",
    "a": lambda t: f"{(t.hour - 1) % 12 + 1}:{t:%M}{'ap'[t.hour // 12]}",
    "h": lambda t: f"{t:%Hh%M}",
    "unknown": lambda t: f"{t.minute} past {t.hour}",
}


class Sample:
    """One series, one way of writing it, and the right answer to any question about it."""

    def __init__(self, seed):
        self.random = r = random.Random(seed)
        start = dt.datetime(2023, r.randint(1, 12), r.randint(1, 28), r.randint(0, 23))
        step = dt.timedelta(minutes=r.choice([10, 30, 60]))
        self.unit, self.date = r.choice(list(UNITS)), r.choice(DATES)
        coarse = r.random() < 0.3  # whole numbers and many calms look like repeats
        self.rows = []
        for number in range(r.randint(30, 90)):
            speed = r.weibullvariate(5, 2) * UNITS[self.unit]
            speed = round(speed) * (r.random() < 0.4) if coarse else round(speed, 1)
            self.rows.append((start + number * step, None if r.random() < 0.04 else speed))
        self.mark = r.choice([",", ";", "\t", "|", " ", "aligned"])
        self.decimal = "." if self.mark == "," else r.choice(".,")
        self.text = self._text()

    def _time_columns(self):
        r = self.random
        clock = CLOCKS[r.choice(list(CLOCKS))]
        form = r.choice(["joined", "apart", "parts"])
        if form == "parts":
            names = ["Year", "Month", "Day", "Hour", "Minute"]
            return {name: lambda t, n=name: str(getattr(t, n.lower())) for name in names}
        if form == "joined":
            return {"Timestamp": lambda t: f"{t:{self.date}} {clock(t)}"}
        return {"Date": lambda t: f"{t:{self.date}}", "Time": clock}

    def _text(self):
        r = self.random
        times, speed = self._time_columns(), r.choice(SPEEDS)
        names = [speed, *r.sample(list(OTHERS), r.randint(0, 5))]
        r.shuffle(names)
        units = [self.unit if n in (speed, "Gust", "Max wind speed") else "" for n in names]
        titles = r.choice([[], ["Wind survey at the school"], ["Station 12", "Mean speed", ""]])
        header, place = [[*times, *names]], r.choice(["name", "row", "title"])
        if place == "name":
            header = [
                [*times, *(f"{n} ({u})" if u else n for n, u in zip(names, units, strict=True))]
            ]
        elif place == "row":
            header.append([*[""] * len(times), *units])
        else:
            titles = [*titles, f"Speeds are in {self.unit}"]
        if self.mark == " " and r.random() < 0.8:
            header = [[name.replace(" ", "_") for name in row] for row in header]
        missing = r.choice(["", "NaN", "-999", "---"])
        body = []
        for time, value in self.rows:
            numbers = [value if name == speed else OTHERS[name](value or 3) for name in names]
            cells = [
                missing if n is None else f"{n:.1f}".replace(".", self.decimal) for n in numbers
            ]
            body.append([*(write(time) for write in times.values()), *cells])
        body = body[::-1] if r.random() < 0.2 else body
        return "\n".join([*titles, *self._lines([*header, *body])]) + "\n"

    def _lines(self, rows):
        if self.mark == "aligned":
            gap = self.random.choice([1, 2, 3])
            widths = [max(map(len, column)) + gap for column in zip(*rows, strict=True)]
            return ["".join(map(str.rjust, row, widths)) for row in rows]
        if self.mark == " ":
            return [" ".join(row) for row in rows]
        quoting = self.random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(text := io.StringIO(), delimiter=self.mark, quoting=quoting).writerows(rows)
        return text.getvalue().splitlines()

    def read(self, path):
        """The record, with every question answered truly, or None if the file is refused."""
        encoding = self.random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
        path.write_bytes(
            self.text.replace("\n", self.random.choice(["\n", "\r\n"])).encode(encoding)
        )
        answers, options = {"unit": self.unit, "day_first": self.date[1] != "m"}, {}
        while True:
            try:
                return wl.read_wind(path, quiet=True, **options)
            except OptionNeeded as error:
                if error.option not in answers:
                    return None
                options[error.option] = answers.pop(error.option)
            except ValueError:
                return None


def outcome(seed, path):
    sample = Sample(seed)
    if (record := sample.read(path)) is None:
        assert sample.mark == " ", f"seed {seed}: only single spaces can hide the columns"
        return "refused"
    time, speed = zip(*(row for row in sample.rows if row[1] is not None), strict=True)
    expected = np.array(speed) / UNITS[sample.unit]
    shown = f"seed {seed}:\n{sample.text[:600]}"
    if record.time is None:  # it says that it found no times, and keeps the file's order
        assert np.sort(record.speed) == pytest.approx(np.sort(expected)), shown
        return "without times"
    if "was not understood" in " ".join(record.warnings):
        assert " past " in sample.text, shown
        found = sorted(zip(record.time.astype("datetime64[D]").tolist(), record.speed, strict=True))
        days, speeds = zip(
            *sorted(zip(map(dt.datetime.date, time), expected, strict=True)), strict=True
        )
        assert found == list(zip(days, map(pytest.approx, speeds), strict=True)), shown
        return "by days"
    assert record.speed == pytest.approx(expected), shown
    assert record.time.tolist() == list(time), shown
    return "read"


def test_a_series_comes_back_as_it_was_or_is_refused(tmp_path):
    outcomes = [outcome(seed, tmp_path / "wind.txt") for seed in range(400)]
    assert outcomes.count("read") > 300  # to refuse everything would be no answer
