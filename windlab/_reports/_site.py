"""The site report: one page that needs no other file, and prints."""

from collections.abc import Iterable
from html import escape
from pathlib import Path
from typing import Any

import windlab
from windlab._reports import _site_climate, _site_figures
from windlab._reports._site_figures import Panel
from windlab.records import _summary
from windlab.records._assessment import HIGH_SITES, Assessment
from windlab.records._site import assess_site
from windlab.visual._svg import inline_svg

_STYLE = Path(__file__).with_name("report.css")


def report(source: Any, **options: Any) -> str:
    """From a file, or twelve monthly means, to the report. The options are `assess_site`'s."""
    return page(assess_site(source, **options))


def page(site: _summary.Site) -> str:
    """The report as HTML."""
    wind = _summary.wind_of(site)
    panels = (
        _site_figures.panels(site) if isinstance(site, Assessment) else _site_climate.panels(site)
    )
    title = escape(f"Wind at {wind.name}")
    figures = "".join(
        f'<tr><th scope="row">{escape(label)}</th><td>{escape(value)}</td></tr>\n'
        for label, value in _summary.lines(site)
    )
    account = [line.strip() for line in str(wind.reading or "").split("\n")]
    assumptions = [note.removesuffix(HIGH_SITES) for note in site.assumptions]
    warnings = list(site.warnings)
    if assumptions != list(site.assumptions):
        warnings.append(f"The elevation is not known, so sea level is assumed.{HIGH_SITES}")
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{_STYLE.read_text(encoding="utf-8")}</style>
</head>
<body>
<main>
<h1>{title}</h1>
<table>
{figures}</table>
{_section("Warnings", warnings, "warnings")}
<div class="panels">
{"".join(map(_panel, panels))}</div>
{_section("What was read", filter(None, account))}
{_section("Assumptions", assumptions)}
</main>
<footer>Made by windlab {windlab.__version__}. The figures hold for the place and the period of the
data. Another year, or a site nearby, can differ widely.</footer>
</body>
</html>
"""


def _section(heading: str, items: Iterable[str], kind: str = "notes") -> str:
    rows = "".join(f"<li>{escape(item)}</li>\n" for item in items)
    return f'<section class="{kind}"><h2>{heading}</h2><ul>\n{rows}</ul></section>' if rows else ""


def _panel(panel: Panel) -> str:
    heading, caption = f"<h2>{escape(panel.title)}</h2>", escape(panel.caption)
    if panel.figure is None:
        return f"<section>{heading}<p>{caption}</p></section>\n"
    picture = inline_svg(panel.figure, f"{panel.title}. {panel.caption}")
    figure = f"<figure>{picture}<figcaption>{caption}</figcaption></figure>"
    return f"<section>{heading}{figure}</section>\n"
