"""A worker process as the grader sees it: requests go in, and limits are enforced from outside."""

import contextlib
import json
import queue
import shutil
import sys
import threading
import time
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import psutil

from windlab._grading.files import below
from windlab._grading.running import launch, sandbox

_LONGEST_REPLY = 32 * 2**20  # bytes
_LOOK_EVERY = 0.1  # seconds
_SECONDS_TO_START = 120


@dataclass(frozen=True)
class Limits:
    cell_seconds: float = 20
    notebook_seconds: float = 120
    memory_mb: int = 1024


@dataclass(frozen=True)
class Setting:
    """What all workers of one kind share. Setting `cancel` stops them."""

    limits: Limits = Limits()
    box: sandbox.Sandbox | None = None
    cancel: threading.Event = field(default_factory=threading.Event)
    _idle: queue.SimpleQueue[launch.Launcher] = field(default_factory=queue.SimpleQueue)

    def take(self) -> launch.Launcher:
        with contextlib.suppress(queue.Empty):
            return self._idle.get_nowait()
        return launch.SandboxLauncher(self.box) if self.box else launch.Launcher()

    def give_back(self, launcher: launch.Launcher) -> None:
        if not self.cancel.is_set() and launcher.clear():
            self._idle.put(launcher)
        else:
            launcher.close()

    def close(self) -> None:
        while not self._idle.empty():
            self._idle.get().close()


class Lost(Exception):
    """The worker can go no further, and its variables are gone."""

    def __init__(self, cause: Literal["time", "memory", "crash"]) -> None:
        self.cause = cause


class Cancelled(Exception):
    """The whole run is being stopped."""


class Worker:
    """A process of its own in an empty scratch folder. `close` removes both."""

    def __init__(self, setting: Setting, modules: Collection[str] = ()) -> None:
        self.seconds = 0.0  # used so far
        self.flooded = False  # whether the last request printed without end
        self._setting = setting
        self._number = 0
        self._processor_seconds = 0.0
        self._family: list[psutil.Process] = []
        self._launcher = setting.take()
        self.home, self.folder = self._launcher.home, self._launcher.folder
        self._requests, self._replies = self._launcher.start(modules)

    def put(self, files: Mapping[str, Path | bytes]) -> None:
        """Copy files into the folder in which the notebook runs."""
        for name, content in files.items():
            path = below(self.folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(content, bytes):
                path.write_bytes(content)
            else:
                shutil.copyfile(content, path)

    def begin(self, action: str, *arguments: Any) -> None:
        """The first request. No notebook has run yet, so a failure is nobody's mark."""
        try:
            self.ask(action, *arguments, seconds=_SECONDS_TO_START)
        except Lost:
            raise ValueError(
                "A second Python could not be started to run notebooks in. "
                "Is the computer short of memory?"
            ) from None
        self.seconds = 0.0

    def ask(self, action: str, *arguments: Any, seconds: float | None = None) -> dict[str, Any]:
        """Send one request and wait for its reply, or raise Lost."""
        self._number += 1
        self.flooded = False
        request = json.dumps([self._number, action, arguments]).encode() + b"\n"
        replies: list[dict[str, Any]] = []
        talk = threading.Thread(target=self._talk, args=(request, replies), daemon=True)
        talk.start()
        limits = self._setting.limits
        deadline = self.seconds + (seconds or limits.cell_seconds)
        waiting, looks = True, 0
        while waiting:
            before = time.monotonic()
            talk.join(_LOOK_EVERY)
            waiting = talk.is_alive()
            if self._setting.cancel.is_set():
                raise Cancelled
            looks += 1
            # Listing every process is slow, so it is done once started, and during long cells.
            if looks % 5 == 0 or (self._number == 1 and not waiting):
                self._family = self._launcher.family()
            if self._measure(time.monotonic() - before) > limits.memory_mb * 2**20:
                raise Lost("memory")
            if waiting and self.seconds > deadline:
                raise Lost("time")
        if not replies:
            raise Lost("crash")
        if replies[0].get("error") == "MemoryError":
            raise Lost("memory")
        return replies[0]

    def close(self) -> None:
        self._setting.give_back(self._launcher)
        # A pipe that a runaway grandchild still holds may never close, so do not wait for it.
        threading.Thread(target=self._close_pipes, daemon=True).start()

    def _close_pipes(self) -> None:
        for pipe in (self._requests, self._replies):
            with contextlib.suppress(OSError):
                pipe.close()

    def _talk(self, request: bytes, replies: list[dict[str, Any]]) -> None:
        with contextlib.suppress(OSError, ValueError, RecursionError):
            self._requests.write(request)
            self._requests.flush()
            while isinstance(reply := json.loads(self._replies.readline(_LONGEST_REPLY)), dict):
                if reply.get("request") == self._number:
                    replies.append(reply)
                    return
                self.flooded |= "flood" in reply

    def _measure(self, elapsed: float) -> int:
        """Add to `seconds`, and return the bytes of memory in use.

        Linux tells when a process is queueing for the processor or the disk. That time is not
        counted, so a busy computer costs nobody a mark.
        """
        memory, processor, busy = 0, 0.0, False
        for member in self._family:
            with contextlib.suppress(psutil.Error), member.oneshot():
                memory += member.memory_info().rss
                processor += sum(member.cpu_times()[:4])
                busy |= member.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
        worked = max(processor - self._processor_seconds, 0.02 * elapsed)
        self._processor_seconds = processor
        self.seconds += min(worked, elapsed) if busy and sys.platform == "linux" else elapsed
        return memory
