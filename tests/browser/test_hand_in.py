"""Handing in from the page to a real ``windlab serve`` on this computer."""

import contextlib
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser import learner
from tests.browser.learner import PHONE, box_for, choose
from tests.grading import classroom
from tests.grading.classroom import MASTER, WORK, rows, succeed


@contextlib.contextmanager
def serving(site, tmp_path, *options):
    command = [sys.executable, "-m", "windlab", "serve", "--no-browser", "--book", site]
    command += ["--hand-in", tmp_path / "work", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            found = (re.search(r"The book is at (\S+)", line) for line in process.stdout)
            process.url = next(filter(None, found))[1]
            yield process
        finally:
            process.kill()


@pytest.fixture
def server(site, tmp_path):
    with serving(site, tmp_path) as process:
        yield process


def press(page, label="Hand in"):
    form = page.locator("form.wl-box")
    form.get_by_role("button", name=label, exact=True).click()
    return form.locator(".wl-note")


def test_two_learners_on_one_phone_hand_in_and_are_marked(new_page, server, tmp_path):
    page = new_page(**PHONE)
    page.goto(f"{server.url}workbook/07-energy-conversion.html")

    def hand_in(name, code):
        box_for(page, "capacity_factor").locator("textarea").fill(code)
        page.get_by_label("Your name").fill(name)
        return press(page)

    expect(hand_in("Ana Ruiz", "capacity_factor = ...")).to_contain_text("Nothing is answered")
    assert list((tmp_path / "work").iterdir()) == []
    expect(hand_in("Ana Ruiz", "0.5")).to_contain_text("Handed in as Ana Ruiz.")
    page.reload()
    expect(page.get_by_label("Your name")).to_have_value("Ana Ruiz")
    expect(press(page)).to_contain_text(re.compile("Ana Ruiz handed.*ordinary workbook, with 1 of"))
    press(page, "I am someone else")
    expect(page.get_by_label("Your name")).to_be_empty()
    expect(hand_in("Zoë <b>Li", "0.5")).to_contain_text("Handed in as Zoë <b>Li.")

    (tmp_path / "my meter.txt").write_text("0.1883", encoding="utf-8")
    choose(page, "Add a data file", tmp_path / "my meter.txt")
    expect(page.locator("#wl-tools")).to_contain_text("Your code can now read")
    page.reload()  # the page forgets the file
    reading = 'capacity_factor = float(open("my meter.txt").read())'
    expect(hand_in("Ana Ruiz", reading)).to_contain_text('reads "my meter.txt", which this page no')
    choose(page.locator("form.wl-box"), "Add a data file", tmp_path / "my meter.txt")
    expect(page.locator("form.wl-box")).to_contain_text("Only one of them will be marked")
    assert learner.serious_findings(page) == {}
    assert not list((tmp_path / "work").glob("*/.earlier"))
    replaced = press(page, "Replace the work of Ana Ruiz")
    expect(replaced).to_contain_text("with my meter.txt, in place of an earlier one")
    (tmp_path / "big.csv").write_bytes(bytes(4 * 2**20))
    choose(page, "Add a data file", tmp_path / "big.csv")
    expect(page.locator("#wl-tools")).to_contain_text('can now read "big.csv"')
    expect(hand_in("Ben", 'capacity_factor = "big.csv"')).to_contain_text("too large to send")
    expect(press(page, "Hand in without the data")).to_contain_text('"my meter.txt" was not sent')
    expect(hand_in(" ", "0.1883")).to_contain_text("Not handed in: type your name")
    server.kill()
    expect(hand_in("Ana Ruiz", "7")).to_contain_text("Not handed in: the trainer's laptop")

    succeed("grade", tmp_path / "work", "--out", tmp_path / "marks")
    marks = rows(tmp_path / "marks" / "grades.csv")
    assert {row["student"][:3]: float(row["capacity_factor"]) for row in marks} == {
        "Ana": 1,
        "Ben": 0,
        "Zoë": 0,
    }


def test_namesakes_on_one_phone_open_their_own_exams(new_page, live_site, tmp_path):
    roster = tmp_path / "class.csv"
    roster.write_text("name,id\nLi Wei,1041\nLi Wei,1042\n", encoding="utf-8")
    succeed("assign", MASTER, "--roster", roster, "--exam", "--out", tmp_path / "exam")
    page = new_page(**PHONE)
    with serving(live_site, tmp_path, "--hand-out", tmp_path / "exam") as server:
        page.goto(f"{server.url}copy")
        page.get_by_role("button", name="Li Wei 1041").click()
        expect(page.locator("article")).to_contain_text('"pump-test.csv" came with this notebook')
        for area in page.locator(".wl-code textarea").all():
            area.fill(re.sub(r"\w+( =)? \.\.\.", lambda blank: WORK[blank[0]], area.input_value()))
        assert learner.press(box_for(page, "efficiencies")).startswith("efficiencies: noted.")
        expect(press(page)).to_contain_text("Handed in as Li Wei 1041.")

        page.get_by_role("link", name="Open another notebook").click()
        saved = page.locator("#wl-copy li")
        expect(saved).to_contain_text(re.compile(r"for Li Wei 1041 \(opened \d.*, 4 of 5 answers"))
        learner.assert_usable(page)
        page.get_by_role("button", name="Li Wei 1042").click()
        expect(page.get_by_label("Your name")).to_have_value("Li Wei 1042")
        box_for(page, "area").locator("textarea").fill("1")
        page.get_by_label("Your name").fill("Li Wei 1041")
        expect(press(page)).to_contain_text("This is the copy for Li Wei 1042")
        question = press(page, "Hand in as Li Wei 1041")
        expect(question).to_contain_text(
            re.compile("for Li Wei 1041, with 4 of 5.*1042, with 1 of")
        )
        page.get_by_label("Your name").fill("Li Wei 1042")
        expect(press(page)).to_contain_text("Handed in as Li Wei 1042.")
    marks = classroom.grade(tmp_path / "work", tmp_path / "marks", "--roster", roster)
    scores = {re.search(r"\d+", name)[0]: float(row["score"]) for name, row in marks.items()}
    assert scores == {"1041": sum(classroom.AUTOMATIC.values()), "1042": 0}
