"""What the pages ask of Python. Requests and replies are JSON; static/worker.js carries them."""

import base64
import importlib
import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from windlab._course import WEB_BUILD_VARIABLE
from windlab.publish._browser._inside import _verdicts
from windlab.publish._browser._inside._loading import Finder, PartNeeded
from windlab.publish._browser._inside._session import Session


class Server:
    """The methods from `run` on are the requests."""

    def __init__(self, parts: str, tell: Callable[[str], None]) -> None:
        os.environ.update({WEB_BUILD_VARIABLE: "1", "MPLBACKEND": "agg"})
        self._finder = Finder(
            {name: part for part, entry in json.loads(parts).items() for name in entry["imports"]}
        )
        sys.meta_path.append(self._finder)
        sys.addaudithook(self._finder.audit)
        self._tell = lambda **news: tell(json.dumps(news))
        self._session = Session(lambda cell: self._tell(cell=cell), self._finder.stop_if_needed)
        self._session.screen.install()

    def answer(self, request: str) -> str:
        action, arguments = json.loads(request)
        if self._finder.needed:
            self._finder.needed = ""
            importlib.invalidate_caches()
        try:
            reply = {"value": getattr(self, action)(**arguments)}
            self._finder.stop_if_needed()
        except PartNeeded:
            reply = {"needs": self._finder.needed}
        except ValueError as error:
            reply = {"refusal": str(error)}
        except MemoryError:
            reply = {"refusal": "Python ran out of memory. Try a smaller file, or a computer."}
        except Exception as error:
            reply = {"refusal": f"windlab could not do this. {type(error).__name__}: {error}"}
        return json.dumps(reply)

    def run(
        self, cells: list[list[Any]], variable: str, boxes: dict[str, int], score: bool
    ) -> dict[str, Any]:
        """Run a workbook's cells, and judge the answers that `boxes` names, each with its cell."""
        sources = dict(cells)
        reply = self._run(sources, goes_on=True)
        workbook: Any = self._session.variables.get(variable)
        if boxes and not hasattr(workbook, "_judge"):
            failure = next((f" {p['message']}" for p in reply["problems"].values()), "")
            raise ValueError(
                f"The checker is not in `{variable}`. Do not reuse that name.{failure}"
            )
        with self._session.screen.collecting(watched=False):
            verdicts = _verdicts.judge(workbook, boxes, sources, self._session)
        if score and boxes:
            done = {name for name in verdicts if verdicts[name]["status"] in _verdicts.DONE}
            reply["outputs"] = [{"text": workbook._summary(done.__contains__)}]
        return reply | {"verdicts": verdicts}

    def run_chapter(self, cells: list[dict[str, Any]]) -> dict[str, Any]:
        from windlab.publish._browser._inside import _plan

        return self._run(_plan.needed(cells))

    def add_file(self, name: str, content: str) -> None:
        path = Path(name)
        if path.is_absolute() or ".." in path.parts:
            path = Path(path.name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(base64.b64decode(content))
        importlib.invalidate_caches()
        self._session.forget()

    def open_copy(self, content: str) -> dict[str, Any]:
        from windlab.publish._browser._inside import _copies

        return _copies.read(base64.b64decode(content))

    def site_report(self, source: Any, options: dict[str, Any]) -> dict[str, Any]:
        from windlab.publish._browser._inside import _site

        return _site.report(source, options)

    def study_file(self, **request: Any) -> dict[str, Any]:
        from windlab.publish._browser._inside import _study_file

        return _study_file.agree(**request)

    def study(self, text: str) -> str:
        from windlab.publish._browser._inside import _site

        return _site.study_page(text, lambda share, words: self._tell(share=share, words=words))

    def _run(self, cells: dict[int, str], goes_on: bool = False) -> dict[str, Any]:
        problems = self._session.run(cells, goes_on)
        return {"problems": problems, "outputs": self._session.screen.outputs}
