"""The licences that go with the browser's Python, gathered from the files themselves."""

import io
import re
import sys
import sysconfig
import zipfile
from collections.abc import Mapping
from pathlib import Path

FILE = "LICENSES.txt"
_LICENCE = re.compile(r"(^|/)(LICEN[CS]E|COPYING|NOTICE)[^/]*$")
_OPENING = """The scripts in this folder hold Pyodide {version} and the packages named below.
Their code is unchanged. They were packed again, without their tests and their files for compilers,
and with a sitecustomize.py of windlab's.

Pyodide is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source is at https://github.com/pyodide/pyodide, under the tag {version}.
It holds CPython, whose licence follows, and is built with Emscripten, which is under the MIT
licence: https://github.com/emscripten-core/emscripten/blob/main/LICENSE
"""


def text(version: str, originals: Mapping[str, bytes]) -> str:
    sections = {"CPython": _python_licence()}
    for name, content in originals.items():
        if name.endswith(".whl"):
            with zipfile.ZipFile(io.BytesIO(content)) as wheel:
                for member in filter(_LICENCE.search, wheel.namelist()):
                    sections[f"{name}: {member}"] = wheel.read(member).decode(errors="replace")
    return _OPENING.format(version=version) + "".join(
        f"\n\n{'=' * 79}\n{title}\n{'=' * 79}\n\n{body}" for title, body in sections.items()
    )


def _python_licence() -> str:
    """Pyodide's release has no copy of it, so it is taken from the Python that is running."""
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        for path in Path(folder).glob("LICENSE*.txt"):
            return path.read_text(encoding="utf-8", errors="replace")
    return "The Python Software Foundation License 2: https://docs.python.org/3/license.html\n"
