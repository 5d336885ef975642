"""The page "Your own site": the same site report and study that the commands make."""

from collections.abc import Callable
from typing import Any

from windlab import data, study
from windlab._reports import _site, _study
from windlab.records import OptionNeeded


def report(source: str | list[float], options: dict[str, Any]) -> dict[str, Any]:
    """The report as `html`, or a `question` that the reader must answer first."""
    if "turbine" in options:
        options["turbine"] = data.turbine(options["turbine"])
    try:
        return {"html": _site.report(source, **options)}
    except OptionNeeded as doubt:
        return {"question": doubt.question, "option": doubt.option, "choices": doubt.choices}


def study_page(text: str, progress: Callable[[float, str], object]) -> str:
    return _study.page(study.run(text + "\n", progress=progress))
