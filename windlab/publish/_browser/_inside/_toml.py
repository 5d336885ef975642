"""Changing some keys of a TOML text, with all else left as its writer put it."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import Any

import tomlkit

_TEXT_OR_COMMENT = re.compile(r"""(["']{3})[\s\S]*?\1|"(?:\\.|[^"\\])*"|'.*?'|(#.*)""")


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
    document: Any = tomlkit.parse(text)
    for name, value in values.items():
        table, _, key = name.rpartition(".")
        if value is None:
            (document.get(table, {}) if table else document).pop(key, None)
        elif table and table not in document:
            document[table] = {key: value}
        else:
            (document[table] if table else document)[key] = value
    return _with_lost_comments(document.as_string(), text)


def without_table(text: str, table: str) -> str:
    """The text with a table's keys turned into comments."""
    document: Any = tomlkit.parse(text)
    keys = document.pop(table).unwrap() if table in document else {}
    lines = tomlkit.dumps({table: keys}).splitlines() if keys else []
    rest = _with_lost_comments(document.as_string(), text)
    return rest + "".join(f"# {line}\n" for line in lines)


def _with_lost_comments(new: str, old: str) -> str:
    """tomlkit drops the comments of what it replaces or removes. They go to the end."""
    before, after = (
        Counter(comment for _, comment in _TEXT_OR_COMMENT.findall(each) if comment)
        for each in (old, new)
    )
    return "\n".join([new.removesuffix("\n"), *(before - after).elements(), ""])
