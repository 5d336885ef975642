"""The ``sitecustomize`` of the browser's Python: it keeps Pyodide from loading what is not used.

Pyodide compiles every module that it imports from source, at every start. Its event loop and its
package loader are about a fifth of that work. The stand-ins below hold only what the pinned
Pyodide reads from them as it starts.
"""

import site
import sys
from pathlib import Path
from types import ModuleType


def _stand_in(name: str, **contents: object) -> None:
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(contents)


if __name__ == "sitecustomize":
    _stand_in("asyncio")  # only until the start is over: a later import gets the real one
    _stand_in("pyodide.webloop", _initialize_event_loop=lambda: sys.modules.pop("asyncio"))
    _stand_in(
        "pyodide._package_loader",
        SITE_PACKAGES=Path(site.getsitepackages()[0]),
        DSO_DIR=Path("/usr/lib"),
        init_loaded_packages=lambda: None,
    )
