"""Weigh and time Python in the web book, beside the same work in this computer's Python.

python -m benchmarks.browser [BOOK]

The book is served by ``windlab serve`` on this computer, with gzip. Each run starts with an empty
browser cache. Memory is the proportional set size of the tab's process, where the system has that.
"""

import contextlib
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Page, Request, sync_playwright

from windlab import study
from windlab._course import ROOT
from windlab._reports import _study
from windlab.publish._print import _chromium
from windlab.publish._website import _book

NAME = "07-energy-conversion"
RUNS = 3
FIRST_RUNS = 9  # a start is short, so it varies more
# Types into a box and presses its button, and gives the seconds until the reply is on the page.
PRESS = """async ([selector, text, label]) => {
    const box = document.querySelector(selector), area = box.querySelector("textarea");
    const start = performance.now();
    area.value = text;
    area.dispatchEvent(new Event("input"));
    [...box.querySelectorAll("button")].find(button => button.textContent === label).click();
    await new Promise(done => new MutationObserver(() => box.ariaBusy || done())
        .observe(box, {attributeFilter: ["aria-busy"]}));
    if (!box.querySelector(".wl-right")) throw Error(box.innerText);
    return (performance.now() - start) / 1000;
}"""
NATIVE = """import json, sys
for cell in json.load(open(sys.argv[1], encoding="utf-8"))["cells"]:
    if cell["cell_type"] == "code":
        exec(source := "".join(cell["source"]).replace("= ...", "= 0.1883"))
        if "check(" in source:
            break"""


@contextlib.contextmanager
def served(book: Path) -> Iterator[str]:
    command = [sys.executable, "-m", "windlab", "serve", "--no-browser", "--no-hand-in"]
    with subprocess.Popen(
        [*command, "--book", book], stdout=subprocess.PIPE, encoding="utf-8"
    ) as server:
        try:
            found = (re.search(r"The book is at (\S+)", line) for line in server.stdout or ())
            yield next(filter(None, found))[1]
        finally:
            server.kill()


@contextlib.contextmanager
def visit(browser: Browser, url: str) -> Iterator[tuple[Page, list[Request]]]:
    with browser.new_context() as context:
        page = context.new_page()
        requests: list[Request] = []
        page.on("requestfinished", lambda request: requests.append(request))
        page.goto(url, wait_until="networkidle")
        yield page, requests


def megabytes(requests: list[Request], part: str = "") -> float:
    ours = [r for r in requests if r.url.startswith("http") and part in r.url]
    return sum(request.sizes()["responseBodySize"] for request in ours) / 1e6


def tab_megabytes() -> float:
    sizes = []
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            if "--type=renderer" in " ".join(process.cmdline()):
                memory = process.memory_full_info()
                sizes.append(getattr(memory, "pss", memory.uss))
    return max(sizes) / 1e6


def workbook(browser: Browser, url: str) -> None:
    first, later, native = [], [], []
    answer = [".wl-box", "capacity_factor = metered_kwh / rated_power / 2.16", "Check"]
    for _ in range(FIRST_RUNS + 1):  # the first run lets the server pack its files
        with visit(browser, f"{url}workbook/{NAME}.html") as (page, requests):
            page.locator(".wl-box").first.wait_for()
            first.append(page.evaluate(PRESS, answer))
            later += [page.evaluate(PRESS, answer) for _ in range(10)]
            weight, memory = megabytes(requests), tab_megabytes()
        start = time.perf_counter()
        command = [sys.executable, "-c", NATIVE, str(ROOT / "exercises" / f"{NAME}.ipynb")]
        subprocess.run(command, check=True, capture_output=True)
        native.append(time.perf_counter() - start)
    print(f"To the first checked answer, with the page: {weight:.2f} MB gzipped")
    ours, theirs = statistics.median(first[1:]), statistics.median(native)
    print(f"First answer {ours:.2f} s ({min(first[1:]):.2f} to {max(first[1:]):.2f})", end=", ")
    print(f"native {theirs:.2f} s")
    print(f"Later checks {1000 * statistics.median(later):.0f} ms, at most {1000 * max(later):.0f}")
    print(f"The tab's memory in a workbook: {memory:.0f} MB")


def feasibility_study(browser: Browser, url: str) -> None:
    ours, native = [], []
    with visit(browser, f"{url}book/your-site.html") as (page, requests):
        page.locator("#wl-study form").first.wait_for(state="attached")
        for _ in range(RUNS + 1):
            ours.append(page.evaluate(PRESS, ["#wl-study form", study.example(), "Run this file"]))
            start = time.perf_counter()
            _study.page(study.run(study.example()))
            native.append(time.perf_counter() - start)
        print(f"The first study: {ours[0]:.1f} s and {megabytes(requests):.1f} MB gzipped")
        print(f"The tab's memory after {len(ours)} studies: {tab_megabytes():.0f} MB")
    here, there = statistics.median(ours[1:]), statistics.median(native[1:])
    print(f"Later studies {here:.2f} s, native {there:.2f} s: {here / there:.1f} times")


def main() -> None:
    book = Path(sys.argv[1]) if sys.argv[1:] else _book.build(ROOT / "_build" / "html").parent
    with served(book) as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=_chromium.require(), args=_chromium.QUIET_FLAGS
        )
        with visit(browser, f"{url}book/{NAME}.html") as (_, requests):
            whole, ours = megabytes(requests), megabytes(requests, "_static/browser/")
            print(f"Reading a chapter: {whole:.3f} MB gzipped, of which {ours:.3f} for these pages")
        workbook(browser, url)
        feasibility_study(browser, url)


if __name__ == "__main__":
    main()
