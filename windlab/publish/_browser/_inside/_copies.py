"""A notebook that a learner opens: a personal copy, an exam, or their own earlier download."""

import json
import re
from collections.abc import Sequence
from html import escape
from typing import Any

from windlab import _text
from windlab.publish._browser._inside import _layout

_STAMP = re.compile(r"^# Personal copy: (\{.*\})\s*$", re.M)


def read(content: bytes) -> dict[str, Any]:
    """The notebook's layout, and its page as HTML."""
    notebook = _parse(content)
    layout = _layout.lay_out(notebook)
    code = "\n".join(_layout.source_of(cell) for cell in notebook["cells"])
    if "### BEGIN SOLUTION" in code:
        raise ValueError("This is a master, with its solutions. Open a copy from `windlab assign`.")
    html = "\n".join(_layout.blocks(layout, _render))
    return {**layout, "html": html, "holder": _holder(notebook["metadata"], code)}


def summary(content: bytes) -> dict[str, Any]:
    """Which workbook it is, whose copy, and how many of its answers are given, right or wrong."""
    notebook = _parse(content)
    layout = _layout.lay_out(notebook)
    sources = [cell["source"] for cell in notebook["cells"]]
    given = [
        _is_given(name, sources[box["index"]])
        for box in layout["cells"]
        for name in box.get("names", ())
    ]
    heading = re.match(r"\s*# +(.+)", sources[0]) if layout["cells"][0]["index"] else None
    return {
        "title": heading[1].strip() if heading else layout["name"],
        "workbook": layout["name"],
        "holder": _holder(notebook["metadata"], "\n".join(sources)),
        "given": sum(given),
        "total": len(given),
    }


def _is_given(name: str, source: str) -> bool:
    """static/keeping.js counts in the same way, while the learner types."""
    code = re.sub(r"(?m)(^| )#.*", "", source)
    blank = rf'''^{name} *= *(\.\.\.|"""\s*""")? *$|^def {name}\b((?!\ndef ).)*?return \.\.\. *$'''
    return bool(re.search(rf"\b{name}\b", code)) and not re.search(blank, code, re.M | re.S)


def _parse(content: bytes) -> dict[str, Any]:
    try:
        notebook = json.loads(_text.decode(content).strip("\ufeff\x00\x1a"), strict=False)
        notebook["metadata"] = dict(notebook.get("metadata") or {})
        for cell in notebook["cells"]:
            cell["source"] = _layout.source_of(cell)
            if cell["cell_type"] == "code":  # old pictures would fill the browser's storage
                cell.update(outputs=[], execution_count=None)
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ValueError(
            "This file is not a notebook, or it is damaged. A notebook's name ends in .ipynb."
        ) from None
    return notebook


def _holder(metadata: dict[str, Any], code: str) -> str:
    """To whom a personal copy was issued. A namesake's id follows the name."""
    try:
        stamp = metadata.get("windlab") or json.loads(_STAMP.findall(code)[0])
        return f"{stamp['issued_to']} {stamp.get('id') or ''}".strip()
    except (ValueError, LookupError, TypeError):
        return ""


def _render(text: str, cell: Any) -> str:
    """Markdown as HTML. Its own HTML stays text, and no picture is fetched from elsewhere."""
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    def tex(content: str, options: dict[str, Any]) -> str:
        left, right = (r"\[", r"\]") if options["display_mode"] else (r"\(", r"\)")
        return left + escape(content, quote=False) + right

    def image(_self: Any, tokens: Sequence[Any], number: int, *_: Any) -> str:
        alt = escape(tokens[number].content)
        name = tokens[number].attrs["src"].removeprefix("attachment:")
        for kind, data in (cell.get("attachments") or {}).get(name, {}).items():
            if kind in ("image/png", "image/jpeg", "image/gif"):
                return f'<img alt="{alt}" src="data:{kind};base64,{escape("".join(data))}">'
        return f"[Picture: {alt}]"

    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    markdown.use(dollarmath_plugin, renderer=tex, allow_labels=False)
    markdown.add_render_rule("image", image)
    return markdown.render(re.sub(r"(?s)<!--.*?-->", "", text))
