"""Keeping the form of "Your own site" and the study's file in agreement.

Each takes what has changed in the other since they last agreed. Values are named as in
``site.latitude_deg``, and an empty box has none.
"""

import tomllib
from typing import Any

from windlab.publish._browser._inside import _toml
from windlab.records import read_site
from windlab.study import _project
from windlab.study._keys import JOBS, KEYS

_NEW = """\
# A feasibility study for windlab. Its report lists every other key that you may add here,
# such as  [prices]  and below it  panels_per_kw = 800

format = 1
"""
_MEANS = "site.wind_means_m_s"
_SOURCES = [_MEANS, "site.wind_file"]
_MONEY = ("money.currency", "money.per_dollar")


def agree(
    keys: list[str],
    text: str,
    form: dict[str, Any] | None = None,
    agreed: dict[str, Any] | None = None,
    file_wins: bool = False,
) -> dict[str, Any]:
    """The file's new `text`, the `form`'s new values, and `notes` for the reader.

    `keys` are those that the form has. With no `form`, the file has just been opened. `file_wins`
    settles a key that both have changed. In the reply, the boxes in `to_show` need their new
    values, and those in `only_in_file` cannot hold what the file says.
    """
    tables = _project._parsed(text)  # says which line cannot be read
    text = _project.tidied(text)
    text = text if text.strip() else _NEW
    _project._flattened(tables)  # refuses an unknown key, and a later format
    is_whole = any(job in tables for job in JOBS)  # and not just some prices, say
    notes: list[str] = []
    if form is not None:
        form = _in_metres_a_second(form)
        if not agreed or (not is_whole and any(key.startswith(JOBS) for key in agreed)):
            agreed = {}  # the study has gone from the file, so the form writes all of it again
        changes = _changes(keys, form, agreed, _toml.flat(tables), file_wins)
        text = _changed(text, changes, keys, notes)
        if agreed and tables.get("prices") and any(key in changes for key in _MONEY):
            notes.append(
                "You have changed the money. Your own prices in the study's file are not "
                "converted, so check them."
            )
    values = _toml.flat(tomllib.loads(text))
    given = [key for key in keys if key in values]
    shown = {
        key: values[key]
        for key in given
        if _fits_a_box(key, values[key]) or values[key] == (form or {}).get(key)
    }
    if form is None:
        to_show = [key for key in keys if key in given or (is_whole and key not in _SOURCES)]
    else:
        to_show = [key for key in keys if shown.get(key) != form.get(key)]
    return {
        "text": text,
        "form": shown,
        "to_show": to_show,
        "only_in_file": [key for key in given if key not in shown],
        "notes": notes,
    }


def _in_metres_a_second(form: dict[str, Any]) -> dict[str, Any]:
    form = dict(form)
    if _MEANS in form and (unit := form.pop("site.wind_unit", "m/s")) != "m/s":
        wind: Any = read_site(form[_MEANS], unit=unit, quiet=True)
        form[_MEANS] = wind.monthly_means.round(3).tolist()
    return form


def _changes(
    keys: list[str],
    form: dict[str, Any],
    agreed: dict[str, Any],
    file: dict[str, Any],
    file_wins: bool,
) -> dict[str, Any]:
    """What the form has to write. The wind is one thing, be it means or a file."""
    shown = {key: file[key] for key in keys if key in file and _fits_a_box(key, file[key])}
    changes: dict[str, Any] = {}
    for group in [_SOURCES, *([key] for key in keys if key not in _SOURCES)]:
        typed, before, written = (
            [each.get(key) for key in group] for each in (form, agreed, shown)
        )
        is_edited = written != before and any(key in shown for key in group)
        if typed != before and not (file_wins and is_edited):
            changes |= {key: form.get(key) for key in group if form.get(key) != file.get(key)}
    return changes


def _changed(text: str, changes: dict[str, Any], keys: list[str], notes: list[str]) -> str:
    """The text with the changes. A job goes when the last of its boxes is emptied."""
    text = _toml.with_values(text, changes)
    for job in JOBS:
        own = [key for key in keys if key.startswith(f"{job}.")]
        tables = tomllib.loads(text)
        if any(key in changes for key in own) and not _toml.flat(tables).keys() & own:
            text = _toml.without_table(text, job)
            if tables.get(job):
                notes.append(f"The study has no {job} now, so its other lines became comments.")
    return text


def _fits_a_box(key: str, value: Any) -> bool:
    try:
        _project._checked(key, value)
    except ValueError:
        return False
    return KEYS[key].kind == "months" or not isinstance(value, list)
