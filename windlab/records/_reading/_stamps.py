"""Reading one written date or one time of day."""

import datetime as dt
import math
import re

from windlab.records._reading._names import fold

_MONTHS = (
    "jan|ene",
    "feb|fev",
    "mar|mrz|maer",
    "apr|abr|avr",
    "may|mai",
    "jun|juin",
    "jul|juil",
    "aug|ago|aou",
    "sep|set",
    "oct|out|okt",
    "nov",
    "dec|dic|dez",
)
_EPOCH = dt.date(1970, 1, 1).toordinal()
FIRST_DAY, LAST_DAY = (dt.date(year, 1, 1).toordinal() - _EPOCH for year in (1800, 2200))
_NUMERIC_DATE = re.compile(r"(\d{1,4}) ?([-/. ]) ?(\d{1,2}) ?\2 ?(\d{1,4})\.?")
_WEEKDAY = re.compile(r"^[a-z-]{2,14}\.?,? (?=\d+[-/.])|(?<=\d) [a-z]{3,6}day$")
_COMPACT = re.compile(r"((?:18|19|20)\d\d(?:0\d|1[0-2])[0-3]\d)(?:[:T ]?(\d\d(?:\d\d){0,2}Z?))?")
_COMPACT_YEAR_LAST = re.compile(r"([0-3]?\d)([0-3]\d)((?:19|20)\d\d)")  # no month is 19 or 20
_CLOCK_START = re.compile(
    r"(?:(?<=\d)[Tt_]|[ ,]+|^)(?=\d\d?(?::\d| ?[hH](?![a-z])| ?[aApP]\.? ?[mM]\b))"
)
_CLOCK = re.compile(
    r"(\d\d?)(?:(?:[:.]| ?h ?)?(\d\d)(?::?(\d\d)(?:[.,]\d+)?)?)? ?(?:h|hrs?|hs|uhr)? ?"
    r"(?:([ap])(?:\.? ?m\.?|(?![a-z])))? ?(z|utc|gmt|[a-z]{3,4})? ?(?:([+-])(\d\d?):?(\d\d)?)?"
)

Fields = tuple[int, int, int, str]
"""Three numbers, and their order: "ymd", or for a date that does not tell, its separator."""


def split_stamp(cell: str) -> tuple[str, str]:
    """Part a cell into its date and its time of day, either of which may be empty."""
    date, _, clock = cell.partition(" ")
    if clock[2:3] == ":" and len(date) > 5:
        return date, clock
    cell = cell.replace("\xa0", " ").strip(" '\"=\u200b")
    if found := _COMPACT.fullmatch(cell.removesuffix(".0")):
        return found[1], found[2] or ""
    if found := _CLOCK_START.search(cell):
        return cell[: found.start()], cell[found.end() :]
    if found := re.fullmatch(r"(\d+[-/.]\d+[-/.]\d+)[ T]+(\d\d?(?:\.?\d\d){0,2})", cell):
        return found[1], found[2]
    return cell, ""


def date_fields(text: str) -> Fields | None:
    """The numbers of a date: 2024-03-09, 9/3/24, 20240309, 09032024 or "9 de marzo de 2024"."""
    text = fold(text).strip(" ,-")
    if _COMPACT.fullmatch(text):
        return int(text[:4]), int(text[4:6]), int(text[6:8]), "ymd"
    if found := _COMPACT_YEAR_LAST.fullmatch(text):
        return int(found[1]), int(found[2]), int(found[3]), ""
    if found := _NUMERIC_DATE.fullmatch(_WEEKDAY.sub("", text)):
        first, mark, second, third = found.groups()
        if len(first) == 4 and len(third) <= 2:
            return int(first), int(second), int(third), "ymd"
        if len(first) <= 2 and len(third) in (2, 4):
            return int(first), int(second), int(third), mark
        return None
    if found := re.fullmatch(r"((?:19|20)\d\d)-([01]\d)", text):
        return int(found[1]), int(found[2]), 1, "ymd"
    if found := re.fullmatch(r"([01]?\d)[-/]((?:19|20)\d\d)", text):
        return int(found[2]), int(found[1]), 1, "ymd"
    digits, words = re.findall(r"\d+", text), re.findall(r"[a-z]{3,}", text)
    month = month_number(words[-1]) if 0 < len(words) <= 2 else None
    if month is None or len(digits) != 2:
        return None
    year, day = digits if len(digits[0]) == 4 else digits[::-1]
    return (full_year(int(year)), month, int(day), "ymd") if len(year) in (2, 4) else None


def month_number(word: str) -> int | None:
    """1 to 12 for the name of a month, or its first three letters."""
    return next((n for n, start in enumerate(_MONTHS, 1) if re.match(start, fold(word))), None)


def full_year(year: int) -> int:
    return year if year > 99 else year + (2000 if year < 60 else 1900)


def day_number(year: int, month: int, day: int) -> float:
    """Days since 1970 began, or NaN if there is no such date."""
    try:
        number = dt.date(year, month, day).toordinal() - _EPOCH
    except (ValueError, OverflowError):
        return math.nan
    return number if FIRST_DAY <= number <= LAST_DAY else math.nan


def clock_of(text: str) -> tuple[float, float]:
    """Seconds since midnight, and the hours ahead of UTC if the text gives them. Else NaN."""
    if not (found := _CLOCK.fullmatch(fold(text).strip("'\"="))):
        return math.nan, math.nan
    hour, minute, second = (int(found[group] or 0) for group in (1, 2, 3))
    if found[4]:
        hour = hour % 12 + (12 if found[4] == "p" else 0)
    seconds = 3600 * hour + 60 * minute + second
    offset = 0.0 if found[5] in ("z", "utc", "gmt") else math.nan
    if found[6]:
        offset = (int(found[7]) + int(found[8] or 0) / 60) * (-1 if found[6] == "-" else 1)
    if minute > 59 or second > 60 or seconds > 86_400 or abs(offset) > 14:
        return math.nan, math.nan
    return seconds, offset


def looks_like_date(cell: str) -> bool:
    return 5 < len(cell) < 50 and date_fields(split_stamp(cell)[0]) is not None


def looks_like_clock(cell: str) -> bool:
    return bool(re.search(r"[:hHmM]", cell)) and not math.isnan(clock_of(cell)[0])
