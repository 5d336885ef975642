"""A study's inputs, read and checked, each remembering where it came from."""

import difflib
import math
import numbers
import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from windlab import _text
from windlab.data import Prices
from windlab.study._keys import FORMAT, JOBS, KEYS, TABLE_JOBS, TABLES, Key

GIVEN, ASSUMED, FROM_FILE = "given", "assumed", "from file"
_COUNTS = {"months": (12,), "monthly": (1, 12), "hours": (24,)}
_WANTED = {
    "months": "twelve values, January first",
    "monthly": "one value or twelve",
    "hours": "24 values, from midnight",
    "sizes": "from 1 to 40 values",
}
_DOLLARS = re.compile(r"(us ?)?(dollars?|\$)|usd", re.IGNORECASE)
_DEAREST_FUEL = 100  # dollars a litre; no delivery costs that, so it is in another currency


@dataclass(frozen=True)
class Input:
    """One line of a study's list of inputs. `origin` is "given", "assumed" or "from file"."""

    key: str
    meaning: str
    value: Any
    origin: str


class Project:
    """The checked inputs. ``project["water.daily_m3"]`` is the value given, or else the default."""

    def __init__(self, tables: Mapping[str, Any], folder: Path) -> None:
        self.folder = folder
        self.given = {name: _checked(name, value) for name, value in _flattened(tables).items()}
        self.jobs = [job for job in JOBS if job in tables]
        self.warnings: list[str] = []
        self._found: dict[str, tuple[Any, str]] = {}
        if not self.jobs:
            raise ValueError(
                "The study has no job: add [water] with daily_m3 and static_head_m, or "
                "[electricity] with daily_kwh."
            )
        self._settle_money()

    def __getitem__(self, name: str) -> Any:
        if name in self.given:
            return self.given[name]
        return self._found[name][0] if name in self._found else KEYS[name].default

    def need(self, name: str, advice: str = "") -> Any:
        """The value of a key that has no default."""
        if self[name] is None:
            meaning = KEYS[name].meaning
            raise ValueError(f"{name} is missing ({meaning[0].lower()}{meaning[1:]}){advice}.")
        return self[name]

    def offer(self, name: str, value: Any, origin: str = ASSUMED) -> Any:
        """Use `value` for a key that was not given, and return whichever holds.

        A value of None says that the key plays no part, so that its default is not listed.
        """
        if name not in self.given:
            self._found[name] = value, origin
        return self[name]

    @property
    def prices(self) -> Prices:
        """Every price, in the study's currency."""
        listed = {name: self[f"prices.{name}"] for name in TABLES["prices"]}
        return Prices(fuel_per_litre=self["money.fuel_per_litre"], **listed)

    def inputs(self) -> tuple[Input, ...]:
        """Every input that was given, or whose default played a part."""
        rows = []
        for name, key in KEYS.items():
            job = key.job or TABLE_JOBS.get(name.partition(".")[0])
            if name in self.given:
                rows.append(Input(name, key.meaning, self[name], GIVEN))
            elif self[name] is not None and (not job or job in self.jobs):
                origin = self._found.get(name, (None, ASSUMED))[1]
                rows.append(Input(name, key.meaning, self[name], origin))
        return tuple(rows)

    def _settle_money(self) -> None:
        """Convert the default prices, and refuse to mix them with prices in other money."""
        currency, rate = self["money.currency"], self["money.per_dollar"]
        if "money.per_dollar" not in self.given and not _DOLLARS.fullmatch(currency):
            raise ValueError(
                f"money.per_dollar is missing: the default prices are in US dollars, so say how "
                f"many {currency} buy one dollar."
            )
        if rate != 1:
            self.offer("money.currency", "units of money")
        for name in ("money.fuel_per_litre", *(f"prices.{name}" for name in TABLES["prices"])):
            usual = KEYS[name].default * rate
            ratio = self.offer(name, usual) / usual
            if name == "money.fuel_per_litre" and self[name] / rate > _DEAREST_FUEL:
                raise ValueError(
                    f"{name} is {self[name] / rate:,.0f} US dollars: if it is in other money, "
                    "give money.currency and money.per_dollar."
                )
            if ratio and not 0.1 <= ratio <= 10:
                self.warnings.append(
                    f"{name} is {ratio:.3g} times the default. Check that it is in the same money "
                    "as the other prices, and that money.per_dollar is right."
                )


def load(source: str | os.PathLike[str] | Mapping[str, Any], folder: Path | None) -> Project:
    """A project from a file's name, from TOML text, or from tables."""
    if isinstance(source, Mapping):
        return Project(source, folder or Path())
    if isinstance(source, str) and (not source or re.search(r"[\n=]", source)):
        return Project(_parsed(source), folder or Path())
    if not isinstance(source, str | os.PathLike):
        raise ValueError(f"project must be a file's name, its text or a dict, not {source!r:.60}.")
    path = Path(source).expanduser()
    if not path.is_file():
        hidden = path.with_name(f"{path.name}.txt") if path.name else path
        hint = f", but there is {hidden.name}" if hidden.is_file() else ""
        raise ValueError(f"There is no file {path}{hint}.")
    try:
        text = _text.decode(data := path.read_bytes())
    except ValueError:
        raise ValueError(f"{path.name} is not plain text: save it from a text editor.") from None
    if _text.encoding_of(data).startswith("utf"):
        return Project(_parsed(text), folder or path.parent)
    guessed = f"{path.name} is not in UTF-8, so its letters were guessed"
    try:
        project = Project(_parsed(text), folder or path.parent)
    except ValueError as error:
        raise ValueError(f"{error} {guessed}: that may be the cause.") from None
    if not str(project.given).isascii():
        project.warnings.append(f"{guessed}. If a name looks wrong, save the file as UTF-8.")
    return project


def tidied(text: str) -> str:
    """The text without what an editor or a paste has added to it."""
    text = re.sub(r"\r\n?", "\n", text.replace("\ufeff", "").replace("\xa0", " "))
    return re.sub(r"(?m)^```(?:toml)? *$", "", text)  # the fence round an example that was copied


def _parsed(text: str) -> dict[str, Any]:
    text = tidied(text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        problem = str(error)
    lines = text.rstrip().split("\n")
    at = re.search(r"at line (\d+)", problem)
    number = min(int(at[1]), len(lines)) if at else len(lines)
    if "Unclosed array" in problem or not at:  # the fault is where the list began
        starts = [i for i, line in enumerate(lines[:number], 1) if re.search(r"=\s*\[", line)]
        open_lists = [i for i in starts if "]" not in "".join(lines[i - 1 : number - 1])]
        number = open_lists[0] if open_lists else number
    line = lines[number - 1].strip()
    advice = "write key = value, with text in straight quotation marks and lists in [ , ]"
    for pattern, text_seen, hint in [
        ("overwrite|twice", problem, "it repeats a key or a table"),
        (r"\\", line, "write / for each backslash in a file's name"),
        ("[“”‘’«»]", line, 'use straight quotation marks, "like these"'),
        (r"=\s*[-\d.,]+\s*%", line, "give a fraction, such as 0.06 for 6 %"),
        (r"=\s*[-+−$]?[\d.]", line, "write a plain number, such as 0.5 or 1500, with no unit"),
        (r"=\s*\[", line, "part plain numbers with commas, and close the list with ]"),
    ]:
        if re.search(pattern, text_seen):
            advice = hint
            break
    raise ValueError(f"Line {number} ({line:.60}) cannot be read: {advice}.")


def _flattened(tables: Mapping[str, Any]) -> dict[str, Any]:
    version = tables.get("format", FORMAT)
    if _checked("format", version) != FORMAT:
        raise ValueError(f"format is {version}, but this windlab reads {FORMAT}: upgrade windlab.")
    flat: dict[str, Any] = {}
    for table, content in tables.items():
        if table and table in TABLES:
            if not isinstance(content, Mapping):
                raise ValueError(f"{table} must be a table: write [{table}] above its keys.")
            flat |= {f"{table}.{name}": value for name, value in content.items()}
        elif isinstance(content, Mapping) and table not in KEYS:
            names = [name for name in TABLES if name]
            close = difflib.get_close_matches(str(table).lower(), names, 1)
            advice = f"did you mean [{close[0]}]?" if close else f"use {', '.join(names)}."
            raise ValueError(f"[{table}] is not a table of a study: {advice}")
        else:
            flat[str(table)] = content
    for name in flat:
        if name not in KEYS:
            raise ValueError(_unknown(name))
    return flat


def _unknown(name: str) -> str:
    table, _, bare = name.partition(".") if name.partition(".")[0] in TABLES else ("", "", name)
    if homes := [
        f"under [{t}]" if t else "above the first table" for t in TABLES if bare in TABLES[t]
    ]:
        return f"{name} is in the wrong place: {bare} goes {' or '.join(homes)}."
    close = difflib.get_close_matches(bare.lower(), TABLES[table], 1)
    close += [key for key in TABLES[table] if key.startswith(bare.lower())]
    if close:
        return f"{name} is not a key of a study: did you mean {close[0]}?"
    where = f"[{table}]" if table else "the top of the file"
    return f"{name} is not a key of a study: {where} takes {', '.join(TABLES[table])}."


def _checked(name: str, value: Any) -> Any:
    key = KEYS[name]
    if hasattr(value, "tolist"):
        value = value.tolist()
    many = list(value) if isinstance(value, list | tuple | range) else [value]
    if key.kind == "flag":
        if not isinstance(value, bool):
            raise ValueError(f"{name} must be true or false, not {value!r:.40}.")
        return value
    if key.kind == "text":
        number = name.endswith("column") and type(value) is int
        return value if number else _word(name, key, value)
    if key.kind == "words":
        return tuple(dict.fromkeys(_word(name, key, word) for word in many or [value]))
    if key.kind in ("number", "whole"):
        return _number(name, key, value)
    if len(many) not in _COUNTS.get(key.kind, range(1, 41)):
        comma = " (is a comma used for a decimal point?)" if 14 < len(many) < 25 else ""
        raise ValueError(f"{name} must have {_WANTED[key.kind]}, but has {len(many)}{comma}.")
    values = tuple(_number(name, key, item) for item in many)
    return tuple(np.unique(values).tolist()) if key.kind == "sizes" else values


def _word(name: str, key: Key, value: Any) -> str:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if isinstance(text, str) and not text.strip():
        raise ValueError(f"{name} is empty: fill it in, or take its line out.")
    if not isinstance(text, str):
        raise ValueError(f"{name} must be text in quotation marks, not {value!r:.40}.")
    if key.choices and text.strip().lower() not in key.choices:
        raise ValueError(f"{name} must be one of {', '.join(key.choices)}, not {value!r:.40}.")
    return text.strip().lower() if key.choices else text.strip()


def _too_large(value: Any) -> bool:
    """Whether it is infinite, or a whole number with more digits than a float can hold."""
    return bool(abs(value) > 1e300)


def _number(name: str, key: Key, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or _too_large(value):
        quotes = " with no quotation marks" if isinstance(value, str) else ""
        raise ValueError(f"{name} must be a number{quotes}, not {value!r:.40}.")
    if math.isnan(value) or not key.least <= float(value) <= key.most:
        limit = f"at least {key.least:g}" if key.most > 1e6 else f"{key.least:g} to {key.most:,g}"
        raise ValueError(
            f"{name} must be {limit}, but is {float(value):g}{key.slip and ': '}{key.slip}."
        )
    if key.kind == "whole" and not float(value).is_integer():
        raise ValueError(f"{name} must be a whole number, but is {float(value):g}.")
    return int(float(value)) if key.kind == "whole" else float(value)
