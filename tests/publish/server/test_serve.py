"""`windlab serve` as a real process on loopback, with a small book of its own."""

import contextlib
import gzip
import http.client
import json
import random
import re
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import psutil
import pytest

from tests.grading.classroom import rows, succeed
from windlab._course import ROOT
from windlab.cli import main
from windlab.publish._server import _hand_ins, _join
from windlab.publish._server._hand_ins import Folder, Limits, RefusedError

WORKBOOK = "07-energy-conversion"
RUNTIME = random.Random(1).randbytes(1_500_000).hex().encode()
JSON = {"Content-Type": "application/json"}


@pytest.fixture
def book(tmp_path):
    files = {
        "index.html": b"<html><head><title>Book</title></head></html>",
        "book/caf\xe9 1.html": b"<html><head></head></html>",
        "_static/python.js": RUNTIME,
        "_static/browser/hand-outs.js": b"",
        ".git/config": b"private",
        "../secret.txt": b"private",
    }
    for name, content in files.items():
        (path := tmp_path / "site" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    with contextlib.suppress(OSError):  # Windows lets few users make links
        (tmp_path / "site" / "link.txt").symlink_to(tmp_path / "secret.txt")
    return tmp_path / "site"


@contextlib.contextmanager
def serving(book, *options):
    command = [
        sys.executable,
        "-m",
        "windlab",
        "serve",
        "--book",
        book,
        "--port",
        "0",
        "--no-browser",
    ]
    with subprocess.Popen(
        [*command, *options],
        cwd=book.parent,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            said = ""
            for line in process.stdout:
                said += line
                if "Ctrl+C" in line:
                    break
            threading.Thread(target=process.stdout.read, daemon=True).start()
            process.said, process.port = said, int(re.search(r"127\.0\.0\.1:(\d+)", said)[1])
            process.folder = book.parent / "handed-in"
            yield process
        finally:
            process.kill()
            process.wait()


@pytest.fixture
def server(book):
    with serving(book) as process:
        yield process


def ask(server, path, body=None, headers=None):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=120)
    with contextlib.closing(connection):
        connection.request("GET" if body is None else "POST", path, body, headers or {})
        reply = connection.getresponse()
        return reply.status, reply.read(), reply.headers


def work(name="Ana", device=1, text="x = 1", workbook=WORKBOOK, notebook=None, **more):
    notebook = notebook or {"cells": [{"cell_type": "code", "source": text}]}
    sent = {"name": name, "device": f"{device:032x}", "workbook": workbook, "notebook": notebook}
    return json.dumps(sent | more).encode()


def hand_in(server, *arguments, **options):
    status, body, _ = ask(server, "/hand-in", work(*arguments, **options), JSON)
    return status, json.loads(body)


def stored(folder, pattern="*/*.ipynb"):
    return sorted(json.loads(p.read_bytes())["cells"][0]["source"] for p in folder.glob(pattern))


def test_it_listens_on_loopback_only_and_shows_its_address_and_code(server):
    listening = psutil.Process(server.pid).net_connections()
    assert {each.laddr.ip for each in listening if each.status == "LISTEN"} == {"127.0.0.1"}
    assert "--room" in server.said
    page = ask(server, "/join")[1].decode()
    assert f"http://127.0.0.1:{server.port}/" in page and "<svg" in page


def test_pages_are_marked_packed_and_cached(server):
    assert b'<meta name="windlab-class" content="hand-in">' in ask(server, "/")[1]
    assert ask(server, "/book/caf%C3%A9%201.html")[0] == 200
    _, body, headers = ask(server, "/_static/python.js", headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(body) == RUNTIME and len(body) < 0.6 * len(RUNTIME)
    assert headers["Content-Type"].startswith("text/javascript")
    again = {"Accept-Encoding": "gzip", "If-None-Match": headers["Etag"]}
    assert ask(server, "/_static/python.js", headers=again)[:2] == (304, b"")


def test_nothing_outside_the_book_and_nobodys_work_can_be_read(server):
    hand_in(server, text="private")
    (kept,) = server.folder.glob("*/*.ipynb")
    theirs = f"handed-in/{kept.parent.name}/{kept.name}"
    paths = ["../secret.txt", "%2e%2e/secret.txt", "..%5csecret.txt", "_static/../../secret.txt"]
    paths += [".git/config", "link.txt", theirs, f"../{theirs}", "_static/", "%00", kept.as_posix()]
    assert {path: ask(server, f"/{path}")[0] for path in paths} == dict.fromkeys(paths, 404)
    assert json.loads(ask(server, "/hand-in")[1]) == {"open": True, "largest_bytes": 5 * 2**20}


def test_nobody_overwrites_another_and_a_replaced_file_is_kept(server):
    receipts = [
        hand_in(server, name, device, text)[1]["receipt"]
        for name, device, text in [
            ("Ana", 1, "first"),
            ("Ana", 2, "a namesake"),
            ("Ben", 1, "on her phone"),
            (" ANA ", 1, "second"),
        ]
    ]
    assert len(set(receipts)) == 3 and receipts[0] == receipts[3]
    assert stored(server.folder) == ["a namesake", "on her phone", "second"]
    assert stored(server.folder, "*/.earlier/*") == ["first"]


def test_any_name_stays_inside_the_folder(server):
    names = ["../../up", "C:\\up", "/up", "NUL", ".", "a_1_handin", "风" * 80, "\x1b[2Jx", "\ud800"]
    before = set(server.folder.parent.rglob("*"))
    for device, name in enumerate(names):
        assert hand_in(server, name, device, workbook=name)[0] == 200, name
    made = {path for path in set(server.folder.parent.rglob("*")) - before if path.is_file()}
    assert len(made) == len(names) and {path.parents[1] for path in made} == {server.folder}
    assert not [path for path in made if path.name[0] == "." or path.parent.name[0] == "."]


def test_a_refusal_says_why_and_keeps_nothing(server):
    for body, headers, status, words in [
        (work(text="x" * 6 * 2**20), JSON, 413, "over 5 MB"),
        (work(name=" "), JSON, 400, "type your name"),
        (work(notebook={"cells": 3}), JSON, 400, "not a workbook"),
        (work()[:-9], JSON, 400, "not a workbook"),
        (b"[" * 100_000, JSON, 400, "not a workbook"),
        (work(), {"Content-Type": "text/plain"}, 415, "workbook's own page"),
    ]:
        answer = ask(server, "/hand-in", body, headers)
        assert answer[0] == status and words in json.loads(answer[1])["message"]
    assert list(server.folder.iterdir()) == []
    replies = [hand_in(server) for _ in range(11)]
    assert [status for status, _ in replies] == [200] * 10 + [429]
    assert "10 in a minute" in replies[-1][1]["message"]
    assert hand_in(server, "Ben")[0] == 200


@pytest.mark.parametrize(
    ("limit", "is_new_learner", "words"),
    [
        ({"files_each": 2}, False, "hand-ins from you"),
        ({"learners": 2}, True, "limit of learners"),
        ({"address_learners": 2}, True, "names from here"),
        ({"address_minute": 2}, True, "2 in a minute"),
        ({"address_bytes": 2500}, True, "data from here"),
        ({"total_bytes": 2500}, True, "limit of data"),
    ],
)
def test_each_limit_refuses_the_one_too_many(tmp_path, limit, is_new_learner, words):
    folder = Folder(tmp_path, Limits(**limit))
    *allowed, extra = (_hand_ins.parse(work("A", n * is_new_learner, "x" * 1000)) for n in range(3))
    for each in allowed:
        folder.keep(each, "one address")
    with pytest.raises(RefusedError, match=words):
        folder.keep(extra, "one address")
    assert len(list(tmp_path.rglob("*.ipynb"))) == 2


def test_a_full_disk_is_not_acknowledged_and_spares_the_earlier_work(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    folder = Folder(tmp_path, Limits())
    folder.keep(_hand_ins.parse(work(text="first")), "here")
    monkeypatch.setattr(_hand_ins.os, "fsync", full)
    with pytest.raises(RefusedError, match="No space left"):
        folder.keep(_hand_ins.parse(work(text="second")), "here")
    assert stored(tmp_path) == ["first"]


def test_sixty_learners_load_and_hand_in_at_once(server):
    start = threading.Barrier(60)

    def learner(number):
        start.wait(120)
        assert ask(server, "/")[0] == 200
        body = ask(server, "/_static/python.js", headers={"Accept-Encoding": "gzip"})[1]
        assert gzip.decompress(body) == RUNTIME
        start.wait(120)
        return hand_in(server, f"Learner {number % 40}", number, f"{number:02} " * 30_000)[0]

    with ThreadPoolExecutor(60) as pool:
        assert list(pool.map(learner, range(60))) == [200] * 60
    assert stored(server.folder) == [f"{number:02} " * 30_000 for number in range(60)]


def test_a_killed_server_keeps_what_it_acknowledged(book):
    acknowledged = []

    def learner(number):
        with contextlib.suppress(OSError, http.client.HTTPException):
            assert hand_in(server, f"L{number}", number, f"{number} " * 50_000)[0] == 200
            acknowledged.append(number)
            if len(acknowledged) >= 20:
                server.kill()

    with serving(book) as server, ThreadPoolExecutor(8) as pool:
        list(pool.map(learner, range(90)))
    assert 20 <= len(acknowledged) < 90
    assert {f"{n} " * 50_000 for n in acknowledged} <= set(stored(server.folder))  # all are whole
    with serving(book) as server:
        number = acknowledged[0]
        assert "in place of an earlier one" in hand_in(server, f"L{number}", number)[1]["message"]


def test_grade_marks_the_folder_as_it_is(server, tmp_path):
    notebook = json.loads((ROOT / "exercises" / f"{WORKBOOK}.ipynb").read_bytes())
    for name, device in [("Ana Souza", 1), ("Ana Souza", 1), ("Ana Souza", 2), ("Kofi_2", 2)]:
        assert hand_in(server, name, device, notebook=notebook)[0] == 200
    succeed("grade", server.folder, "--out", tmp_path / "marks")
    students = [row["student"] for row in rows(tmp_path / "marks" / "grades.csv")]
    one, other = sorted(path.name.split("_")[1] for path in server.folder.glob("Ana*"))
    assert sorted(students) == [f"Ana Souza ({one})", f"Ana Souza ({other})", "Kofi_2"]


def test_without_hand_in_nothing_is_taken(book):
    with serving(book, "--no-hand-in") as server:
        assert b"windlab-class" not in ask(server, "/")[1]
        assert hand_in(server)[0] == 403 and not server.folder.exists()


def test_mistakes_get_one_sentence(book, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for options, cause in [
            (["--book", book.parent], "holds no built book"),
            (["--book", book, "--hand-in", book / "in"], "outside the book"),
            (["--book", book, "--hand-out", book / "book"], "outside the book"),
            (["--book", book, "--hand-out", book.parent], "holds no notebook"),
            (["--book", book, "--hand-out", book.parent / "typo"], "is no folder"),
            (["--book", book, "--no-hand-in", "--port", taken.getsockname()[1]], "in use"),
        ]:
            assert main(["serve", *map(str, options)]) == 1
            assert cause in capsys.readouterr().err


def test_the_rooms_own_network_is_offered_first(monkeypatch):
    cards = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "Ethernet": "169.254.3.4"}
    cards |= {"Wi-Fi": "192.168.43.7", "unplugged": "10.0.0.2"}
    entries = {k: [SimpleNamespace(family=socket.AF_INET, address=v)] for k, v in cards.items()}
    states = {name: SimpleNamespace(isup=name != "unplugged") for name in cards}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    assert _join.room_addresses() == ["192.168.43.7", "169.254.3.4", "172.17.0.1"]
