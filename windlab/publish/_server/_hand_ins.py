"""Keeping what learners hand in, in a folder that ``windlab grade`` marks as it is."""

import base64
import contextlib
import hashlib
import json
import os
import re
import shutil
import time
from collections import Counter, defaultdict, deque
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from windlab._grading import names, notebook
from windlab._grading.files import EARLIER
from windlab.publish._browser._inside import _copies

MB = 2**20
_MOST_DATA_FILES = 20


@dataclass(frozen=True)
class Limits:
    """An address has wider limits than a learner, since a router may put a class behind one."""

    file_bytes: int = 5 * MB
    files_each: int = 200
    each_minute: int = 10
    address_minute: int = 300
    address_learners: int = 100
    address_bytes: int = 500 * MB
    learners: int = 1000
    total_bytes: int = 2000 * MB


class RefusedError(Exception):
    """A hand-in that was not kept, with its HTTP status and the sentence for the learner."""

    def __init__(self, status: int, reason: str) -> None:
        self.status = status
        super().__init__(f"Not handed in: {reason} Your work is still on your device.")


class UnconfirmedError(RefusedError):
    """It would replace work that the learner was not asked about. `earlier` describes that."""

    def __init__(self, earlier: dict[str, Any]) -> None:
        self.earlier = earlier
        super().__init__(409, "it would replace an earlier one.")


@dataclass(frozen=True)
class HandIn:
    name: str
    number: str  # follows from the name and the device's secret, so nobody else can claim it
    workbook: str
    content: bytes
    data: dict[str, bytes]  # the files that its code reads, by name
    # The tag of the work that it may replace. Pages of an older book cannot ask, and send none.
    replaces: str | None

    @property
    def size(self) -> int:
        return len(self.content) + sum(map(len, self.data.values()))

    @property
    def receipt(self) -> str:
        return "-".join(re.findall("....", self.number))


def parse(body: bytes) -> HandIn:
    try:
        sent: Any = json.loads(body)
        name, device, workbook = (names.tidy(sent[key]) for key in ("name", "device", "workbook"))
        content = json.dumps(sent["notebook"], indent=1).encode()
        data = {k: base64.b64decode(v, validate=True) for k, v in sent.get("files", {}).items()}
        is_whole = isinstance(sent["notebook"]["cells"], list)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        is_whole = False
    if not is_whole or not workbook or not re.fullmatch("[0-9a-fA-F]{32,128}", device):
        raise RefusedError(400, "this is not a workbook. Reload the page and try again.")
    if not 0 < len(name) <= 80:
        raise RefusedError(400, "type your name, in at most 80 letters.")
    digest = hashlib.sha256(f"{device} {name.casefold()}".encode()).digest()
    number = str(10**11 + int.from_bytes(digest) % (9 * 10**11))
    return HandIn(name, number, workbook, content, _safely_named(data), sent.get("replaces"))


def _safely_named(data: dict[str, bytes]) -> dict[str, bytes]:
    """Each file must be safe to save on any system, under a name by which the code finds it."""
    if len(data) > _MOST_DATA_FILES:
        raise RefusedError(413, f"it has more than {_MOST_DATA_FILES} data files.")
    safe = names.file_stems(data)
    for name, saved in zip(data, safe, strict=True):
        if saved != names.tidy(name) or saved.lower().endswith(".ipynb"):
            reason = f'a data file cannot be called "{names.tidy(name):.80}". '
            raise RefusedError(400, reason + "Give it a plain name, such as wind.csv.")
    return dict(zip(safe, data.values(), strict=True))


class Folder:
    """The folder of hand-ins. Call `keep` from one thread at a time."""

    def __init__(self, path: Path, limits: Limits) -> None:
        if path.exists() and not path.is_dir():
            raise ValueError(f"{path} is a file; --hand-in needs a folder.")
        self.path, self.limits = path.resolve(), limits
        self.path.mkdir(parents=True, exist_ok=True)
        self._learners = {p.name.split("_")[-2]: p for p in self.path.glob("*_*_handin")}
        files = [path for folder in self._learners.values() for path in folder.rglob("*")]
        self._total = sum(path.stat().st_size for path in files if path.is_file())
        self._bytes_from: Counter[str] = Counter()
        self._learners_from: Counter[str] = Counter()
        self._recent: defaultdict[str, deque[float]] = defaultdict(deque)

    def keep(self, work: HandIn, address: str) -> bool:
        """Return once the work is safe on disk, and say whether it replaced an earlier one."""
        stem, file = (names.file_stems([text])[0][:60] for text in (work.name, work.workbook))
        folder = self._learners.get(work.number, self.path / f"{stem}_{work.number}_handin")
        path = folder / f"{file}.ipynb"
        try:
            _spare_earlier_work(work, path)
            self._check(work, folder, address)
            for name, content in work.data.items():
                if not (folder / name).exists() or (folder / name).read_bytes() != content:
                    _write(folder / name, content)
            replaced = _write(path, work.content)
        except OSError as error:
            reason = f"the trainer's computer could not save it ({error.strerror}). Tell them."
            raise RefusedError(507, reason) from error
        self._learners_from[address] += work.number not in self._learners
        self._learners[work.number] = folder
        self._total += work.size
        self._bytes_from[address] += work.size
        return replaced

    def _check(self, work: HandIn, folder: Path, address: str) -> None:
        limits, size = self.limits, work.size
        if size > 2 * limits.file_bytes:  # it has been laid out in lines since it was sent
            raise too_large(limits)
        for key, most in ((address, limits.address_minute), (work.number, limits.each_minute)):
            recent = self._recent[key]
            while recent and recent[0] < time.monotonic() - 60:
                recent.popleft()
            if len(recent) >= most:
                raise RefusedError(429, f"the limit is {most} in a minute. Wait, then try again.")
        is_new = work.number not in self._learners
        for reached, what in (
            (len(list(folder.rglob("*.ipynb"))) >= limits.files_each, "hand-ins from you"),
            (is_new and len(self._learners) >= limits.learners, "learners"),
            (is_new and self._learners_from[address] >= limits.address_learners, "names from here"),
            (self._bytes_from[address] + size > limits.address_bytes, "data from here"),
            (self._total + size > limits.total_bytes, "data"),
        ):
            if reached:
                raise RefusedError(403, f"the limit of {what} is reached. Tell the trainer.")
        for key in (address, work.number):
            self._recent[key].append(time.monotonic())


def too_large(limits: Limits) -> RefusedError:
    return RefusedError(
        413, f"it is over {limits.file_bytes / MB:g} MB. Clear its longest outputs."
    )


def _spare_earlier_work(work: HandIn, path: Path) -> None:
    """Refuse to replace the notebook at `path` unasked, or the data of another beside it."""
    if work.replaces is not None and path.exists():
        content, time_ns = path.read_bytes(), path.stat().st_mtime_ns
        tag = hashlib.sha256(b"%d %s" % (time_ns, content)).hexdigest()[:24]
        if tag != work.replaces:
            earlier = {"tag": tag, "time": time_ns // 10**6}
            with contextlib.suppress(ValueError):  # not a workbook, so there is no more to say
                earlier |= _copies.summary(content)
            raise UnconfirmedError(earlier)
    kept = {file.name.casefold(): file for file in path.parent.glob("*") if file.is_file()}
    for name, content in work.data.items():
        if name.casefold() in kept and kept[name.casefold()].read_bytes() != content:
            for other in kept.values():
                if other.suffix == ".ipynb" and other != path and _reads(other, name):
                    reason = f'you handed in {other.stem} with a different "{name}". '
                    raise RefusedError(409, reason + "Give this file another name.")


def _reads(path: Path, name: str) -> bool:
    with contextlib.suppress(notebook.Unreadable):
        code = "\n".join(notebook.parse(path.read_bytes()).code.values())
        return names.file_key(name).removesuffix(".py") in names.file_key(code)
    return False


def _write(path: Path, content: bytes) -> bool:
    """Replace `path` in one step. What it held is kept in a hidden folder beside it."""
    earlier = path.parent / EARLIER
    path.parent.mkdir(exist_ok=True)
    if replaces := path.exists():
        earlier.mkdir(exist_ok=True)
        shutil.copy2(path, earlier / f"{path.stem} {time.time_ns()}{path.suffix}")
    unfinished = path.with_name(".unfinished")
    with unfinished.open("wb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    unfinished.replace(path)
    for folder in (path.parent, path.parent.parent):
        with contextlib.suppress(OSError):  # Windows cannot open a folder
            descriptor = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)
    return replaces
