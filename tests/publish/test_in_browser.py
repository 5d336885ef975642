"""The code that runs in the browser's Python, where this Python can try it just as well."""

import builtins
import itertools
import json
import random
import re
import symtable

import numpy as np
import pytest

from windlab import _notebooks
from windlab._course import ROOT, masters
from windlab.publish import _pages
from windlab.publish._browser import _workbooks
from windlab.publish._browser._inside import _layout, _plan, _verdicts
from windlab.publish._browser._inside._session import Session
from windlab.workbook import Workbook, _key


def exercise(name):
    return json.loads((ROOT / "exercises" / f"{name}.ipynb").read_bytes())


@pytest.mark.parametrize("name", masters())
def test_each_answer_has_one_box_and_the_page_does_not_speak_of_jupyter(name):
    notebook = exercise(name)
    layout = _layout.lay_out(notebook)
    key = _key.unpack(re.search(r'use_key\(\\"(.*?)\\"', json.dumps(notebook))[1])
    boxes = [cell for cell in layout["cells"] if cell["role"] == "answer"]
    assert sorted(n for box in boxes for n in box["names"]) == sorted(e.name for e in key)
    for written in (expected.name for expected in key if expected.kind == "written"):
        assert [box["names"] for box in boxes if box["written"]].count([written]) == 1
    keys = [cell["key"] for cell in layout["cells"] if "key" in cell]
    assert len(keys) == len(set(keys))
    prose = " ".join(_layout.blocks(layout, lambda text, _: text))
    assert not re.findall(r"Run the cells|\[\*\]|folded cell|<!--|folder as this notebook", prose)


def test_keys_of_saved_work_outlive_a_rewording():
    def keys(notebook):
        return [c["key"] for c in _layout.lay_out(notebook)["cells"] if c["role"] == "answer"]

    notebook = exercise("07-energy-conversion")
    before = keys(notebook)
    assert "highland_kwh,hub_mean" in before
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"]).replace("# your answer", "# kWh\nhelp = 1")
    notebook["cells"].insert(4, {"cell_type": "code", "source": "print('practice')"})
    assert keys(notebook) == before


def test_workbooks_join_the_web_contents_only():
    toc = _pages.contents()
    added = set(_pages.pages(_workbooks.with_workbooks(toc))) - set(_pages.pages(toc))
    assert added == {f"workbook/{name}" for name in [*masters(), "index", "copy"]}


def test_any_order_of_edits_and_runs_gives_what_running_from_the_top_does():
    choices = [
        ["import numpy as np\nhours = np.array([1.0, 2.0])\nseen = also = [[]]\nrate = 1"],
        ["hours *= 2", "seen[0].append(1)", "rate = 1 / 0", "extra = 5"],
        ["rng = np.random.default_rng(1)\ndef cost(): return rate * hours.sum()"],
        ["rate += rng.random()", "also.append(2)", "del rate", "hours[0] += 1"],
        ["print(hours, seen, 'extra' in globals(), rng.random()); print(cost())", "cost()"],
    ]
    draw = random.Random(1)
    session, ran = Session(lambda cell: ran.append(cell), lambda: None), []
    cells = {n: options[0] for n, options in enumerate(choices)}
    for _ in range(200):
        number = draw.randrange(len(choices))
        cells[number] = draw.choice(choices[number])
        chosen = {n: cells[n] for n in range(draw.choice([number, 4]) + 1)}
        fresh = Session(lambda cell: None, lambda: None)
        assert session.run(chosen) == fresh.run(chosen)
        assert session.screen.outputs == fresh.screen.outputs
    session.run(cells)
    ran.clear()
    session.run(cells)
    assert ran == [4]


@pytest.mark.parametrize("form", ["x = a {} b", "x = a; x {}= b", "x = [a]; x[0] {}= b; x = x[0]"])
@pytest.mark.parametrize("sign", "+-*")
def test_32_bit_arithmetic_is_exact_or_says_that_it_cannot_be(form, sign):
    kinds = ["{}", "np.int32({})", "np.array([{}], np.int32)"]
    sizes = [(7, 3), (2 * 10**9, 10**9), (-2 * 10**9, 10**9)]
    for first, second, (a, b) in itertools.product(kinds, kinds, sizes):
        session = Session(lambda cell: None, lambda: None)
        given = f"import numpy as np\na, b = {first.format(a)}, {second.format(b)}"
        problems = session.run({0: given, 1: form.format(sign)})
        exact = eval(f"{a} {sign} {b}")
        if problems:
            assert "[0]" in form and abs(exact) >= 2**31
            assert "decimal point" in problems[1]["message"]
        else:
            assert np.ravel(session.variables["x"]).tolist() == [exact]


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("litres = ...  # your answer", "litres: not answered yet.$"),
        ("Litres = 15200", "You wrote Litres. The name must be litres"),
        ("litres = ...\nlitre = 15200", "You wrote litre\\."),
        ("print(400 * 38)", "Put litres = before"),
        ("litres = ...  # your answer\nprint(400 * 38)", "Put litres = before"),
        ("litres = print(15200)", "Leave out print"),
        ("litres = energy(3)", "It uses energy, which still has three dots"),
        ("litres = head", "It uses head,"),
        ("litres = pi", "Write np.pi"),
        ("litres = cos(25)", r"np.cos\(np.radians"),
        ("litres = $921.4", "number alone"),
        ("litres = 25.56%", "number alone"),
        ("litres = 10.75 m**2", "number alone"),
        ("litres = 2·5", "full stop"),
        ("400 * 38 = 15200", "to the left of ="),
        ("litres = (3,7 / 2)**2", "3.7, not 3,7"),
        ("def f():\n    Return x", "Write Return in small letters"),
        ("x = 1\n litres = 2", "same spaces"),
    ],
)
def test_a_beginners_slip_is_named(source, said):
    workbook = Workbook("test")
    workbook.expect("litres", 15200)
    sources = {0: "head = ...\ndef energy(speed):\n    return ...", 1: source}
    session = Session(lambda cell: None, lambda: None)
    problems = session.run(sources, goes_on=True)
    verdict = _verdicts.judge(workbook, {"litres": 1}, sources, session)["litres"]
    assert re.search(said, problems[1]["advice"] if problems else verdict["text"])


def test_a_flood_of_printing_is_cut_short():
    session = Session(lambda cell: None, lambda: None)
    session.run({0: "for n in range(100_000): print(n)"})
    (output,) = session.screen.outputs
    assert len(output["text"]) < 21_000 and output["text"].endswith("left out.")


def test_a_drawing_cell_runs_only_if_a_later_cell_reads_what_it_sets():
    sources = ["v = 1", "fig = v = 2", "fig = 3; w = 4", "def f(): return v", "fig = f(); fig"]
    cells = [{"source": source, "drawing": "fig" in source} for source in sources]
    assert list(_plan.needed(cells)) == [0, 1, 3, 4]
    assert list(_plan.needed([*cells, {"source": "w += 1", "drawing": False}])) == [0, 1, 2, 3, 5]


@pytest.mark.parametrize("page", [page for page in _pages.pages() if _pages.has_code(page)])
def test_the_cells_chosen_for_any_cell_of_the_book_set_every_name_that_they_use(page):
    code = [c for c in _notebooks.read(_pages.source(page)).cells if c.cell_type == "code"]
    cells = [{"source": c.source, "drawing": bool(c.metadata.get("tags"))} for c in code]
    for last in (n for n, c in enumerate(code) if "remove" not in str(c.metadata.get("tags"))):
        program = "\n".join(_plan.needed(cells[: last + 1]).values())
        tables = [symtable.symtable(program, page, "exec")]
        known = {s.get_name() for s in tables[0].get_symbols() if s.is_local()} | {*dir(builtins)}
        for table in tables:
            tables += table.get_children()
            used = {s.get_name() for s in table.get_symbols() if s.is_global()}
            assert used <= known, cells[last]["source"][:80]
