"""Changing some keys of a TOML text, with all else left as its writer put it."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any


@dataclass
class _Statement:
    """A key with its value, a table's heading, or a line with neither."""

    text: str
    table: str
    key: str = ""
    is_heading: bool = False


def flat(tables: Mapping[str, Any], start: str = "") -> dict[str, Any]:
    """Each value by its whole name, such as ``site.latitude_deg``."""
    found: dict[str, Any] = {}
    for name, value in tables.items():
        found |= (
            flat(value, f"{start}{name}.") if isinstance(value, dict) else {start + name: value}
        )
    return found


def with_values(text: str, values: Mapping[str, Any]) -> str:
    """The text with these keys set, or taken out where the value is None. Every comment stays."""
    for name, value in values.items():
        text = _with_value(text, name, value)
    return text


def without_table(text: str, table: str) -> str:
    """The text with a table turned into comments, or with its heading gone if it is empty."""
    statements = _with_headings(text)
    own = [each for each in statements if each.table == table and (each.key or each.is_heading)]
    if len(own) == 1 and not _comments(own[0].text):
        statements.remove(own[0])
    for each in own:
        each.text = re.sub(r"(?m)^(?=.)", "# ", each.text)
    return "".join(each.text for each in statements)


def _with_value(text: str, name: str, value: Any) -> str:
    table, _, key = name.rpartition(".")
    statements = _with_headings(text)
    own = [each for each in statements if each.table == table and (each.key or each.is_heading)]
    line = "" if value is None else _line(key, value)
    if old := next((each for each in own if each.key == key), None):
        comments = _comments(old.text)
        if line and comments:
            line = f"{line}  {comments.pop()}"
        old.text = "".join(f"{each}\n" for each in [*comments, line] if each)
    elif line and own:
        own[-1].text += f"{line}\n"
    elif line and table:
        statements.append(_Statement(f"\n[{table}]\n{line}\n", table))
    elif line:
        statements.insert(0, _Statement(f"{line}\n", table))
    return "".join(each.text for each in statements)


def _line(key: str, value: Any) -> str:
    written = json.dumps(value, ensure_ascii=False, default=str).replace("\x7f", "\\u007f")
    return f"{key if re.fullmatch(r'[A-Za-z0-9_-]+', key) else json.dumps(key)} = {written}"


def _with_headings(text: str) -> list[_Statement]:
    """The statements, with tables written as ``a.b = 1`` or ``a = {b = 1}`` put under headings."""
    statements = list(_statements(text))
    moved: dict[str, list[str]] = {}
    for each in statements:
        value = tomllib.loads(each.text).get(each.key)
        if not each.table and isinstance(value, dict):
            moved.setdefault(each.key, [f"\n[{each.key}]\n"])
            moved[each.key] += [f"{comment}\n" for comment in _comments(each.text)]
            moved[each.key] += [f"{_line(*pair)}\n" for pair in flat(value).items()]
            each.text = ""
    kept = [each.text for each in statements]
    return list(_statements("".join(kept + [line for lines in moved.values() for line in lines])))


def _statements(text: str) -> Iterator[_Statement]:
    """A statement ends at the first line's end where it can be read alone."""
    table = pending = ""
    for line in text.removesuffix("\n").split("\n"):
        pending += f"{line}\n"
        if (content := _read(pending)) is None:
            continue
        name = next(iter(content), "")
        if pending.lstrip().startswith("["):
            table = name
            yield _Statement(pending, table, is_heading=True)
        else:
            yield _Statement(pending, table, name)
        pending = ""


def _comments(statement: str) -> list[str]:
    """A # starts a comment if the statement means the same without the rest of that line."""
    meaning, found, end = repr(_read(statement)), [], 0
    for mark in re.finditer("#", statement):
        start, stop = mark.start(), statement.index("\n", mark.start())
        if start >= end and repr(_read(statement[:start] + statement[stop:])) == meaning:
            found.append(statement[start:stop])
            end = stop
    return found


def _read(text: str) -> dict[str, Any] | None:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return None
