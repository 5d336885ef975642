"""People's names: comparing them as platforms spell them, and using them as file names."""

import itertools
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_PLAIN = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "'": "", "’": ""}
)
# Arabic letters that people and keyboards write for each other: teh marbuta and heh, and the forms
# of alef, yeh and kaf. Hamza, vowel signs and the stretching stroke may be left out.
_ARABIC = str.maketrans(
    "\u0629\u06c1\u06c3\u06d5\u0671\u0649\u06cc\u06a9",
    "\u0647\u0647\u0647\u0647\u0627\u064a\u064a\u0643",
    "".join(map(chr, [0x640, 0x670, *range(0x64B, 0x660)])),
)
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)  # by Windows
# Words that people put in the names of files and folders, and that name nobody.
_WORDS = """
abgabe all and answer answers assignment attempt aufgabe backup blank ch chapter class code
complete completed copy corrected data devoir done download downloads draft ejercicio energy ex
exam exercice exercise exercises file files final fixed handed handin homework hw in inbox ipynb
jupyter lab last late latest lesson main my new notebook notebooks of old out practica project ps
quiz report resubmission scratch sheet solution solutions solved submission submissions submitted
tarea task td temp test the tmp tp trabajo ubung unit untitled updated upload version week wind
windlab work workbook
"""
_GENERIC = frozenset(_WORDS.split())


def tidy(text: str) -> str:
    """One line of text, with accents composed, and no control characters or broken ones."""
    text = re.sub("[\x00-\x1f\x7f-\x9f\u200b\u202a-\u202e\ufeff]", " ", text)
    return " ".join(unicodedata.normalize("NFC", text.encode(errors="replace").decode()).split())


@lru_cache(4096)
def words(name: str) -> tuple[str, ...]:
    """The words of a name in lower case, without Latin accents or punctuation.

    Given values are drawn from these words. A change here would change copies already handed out.
    """
    text = unicodedata.normalize("NFKD", name.casefold().translate(_PLAIN))
    text = re.sub("[\u0300-\u036f\u200c\u200d]", "", text)
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text)
    return tuple(kept.split() or [name])


def same_words(one: str, other: str) -> bool:
    """Whether two names draw the same given values."""
    return sorted(words(one)) == sorted(words(other))


@lru_cache(4096)
def loose_words(name: str) -> tuple[str, ...]:
    """The words as names are compared: with one form of each Arabic letter, and of each digit."""
    plain = (re.sub(r"\d", lambda m: str(int(m[0])), x.translate(_ARABIC)) for x in words(name))
    return tuple(filter(None, plain)) or words(name)


@lru_cache(4096)
def spellings(name: str) -> frozenset[str]:
    """The name with its words run together, starting from each in turn, as Canvas writes it."""
    parts = loose_words(name)
    turns = {"".join(parts[i:] + parts[:i]) for i in range(len(parts))}
    return frozenset({*turns, " ".join(sorted(parts))})


def same(one: str, other: str) -> bool:
    """Whether two names differ only in order, case, accents, spacing and the forms of letters."""
    return not spellings(one).isdisjoint(spellings(other))


def alike(one: str, other: str) -> bool:
    """Whether they are the same, or one holds all the words of the other, as "ana final" does."""
    few, many = sorted((set(loose_words(one)), set(loose_words(other))), key=len)
    return few <= many or same(one, other)


def may_be(one: str, other: str) -> bool:
    """Whether they are alike, even if one is run together: "souzaanamaria" may be Ana Souza."""
    joined, parted = sorted((loose_words(one), loose_words(other)), key=len)
    if len(joined) == 1 < len(parted):
        orders = itertools.permutations(parted[:5])
        if any(re.fullmatch(_with_a_name_more(order), joined[0]) for order in orders):
            return True
    return bool(one and other) and alike(one, other)


def _with_a_name_more(order: tuple[str, ...]) -> str:
    """Another name has at least three letters, or "limaana" would be Ana Li."""
    return "(.{3,})?".join(map(re.escape, order)) + "(.{3,})?"


def without_copy_mark(stem: str) -> str:
    return re.sub(r"(?i)( ?\(\d\d?\)|-Copy\d+| - Copy)+$", "", stem) or stem


def without_generic(text: str, title: str = "") -> str:
    """The words of a file's name that could name a person. `title` is the assignment's name."""
    plain = _GENERIC | set(words(title))

    def is_plain(word: str) -> bool:
        if word.isdecimal():  # a longer number may be an ID
            return len(word) < 4 or bool(re.fullmatch(r"20\d\d(\d{4})?", word))
        pieces = re.findall(r"\D+", word)
        is_short = len(re.sub(r"\D", "", word)) < 4
        return is_short and all(x in plain or (len(x) < 2 and x.isascii()) for x in pieces)

    return " ".join(word for word in words(text) if not is_plain(word))


def is_generic(text: str, title: str = "") -> bool:
    """Whether a name such as "week7 final (1)" could be anyone's."""
    return not without_generic(text, title)


def could_name(stem: str, person: str, title: str = "") -> bool:
    """Whether a file or a folder may be named after the person, as "ana final" after Ana Souza."""
    rest = without_generic(stem, title)
    is_numbered = any(map(str.isdecimal, person))  # "Student 21" is not Student 12
    return bool(rest) and (may_be(stem, person) or (not is_numbered and may_be(rest, person)))


def file_key(name: str) -> str:
    """A file's name without what an upload or another system changes: "Rho-1.CSV" is "rho.csv"."""
    return re.sub(r"[ +_]|(-\d\d?| ?\(\d\d?\))(?=\.\w)", "", tidy(name).casefold())


def file_stems(labels: Iterable[str]) -> list[str]:
    """A file name for each label that is safe on every system, and unlike the others."""
    stems, taken = [], set()
    for label in labels:
        stem = re.sub(r'[<>:"/\\|?*]', "_", tidy(label))
        stem = stem.encode()[:120].decode(errors="ignore").strip(". ").lstrip("-~") or "student"
        stem = f"_{stem}" if _RESERVED.match(stem) else stem
        tries = itertools.chain([stem], (f"{stem} [{n}]" for n in itertools.count(2)))
        stems.append(next(name for name in tries if name.casefold() not in taken))
        taken.add(stems[-1].casefold())
    return stems
