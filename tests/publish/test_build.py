import pytest

from windlab.publish import _pages
from windlab.publish._print import _chromium
from windlab.publish._prose import quoted
from windlab.publish._website import _book, _cache

PAGE = """---
jupytext:
  text_representation: {{extension: .md, format_name: myst}}
---
# {title}

```{{code-cell}} ipython3
{code}
```
"""


@pytest.fixture
def run_page(tmp_path, monkeypatch):
    monkeypatch.setenv("WINDLAB_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(_pages, "ROOT", tmp_path)
    (tmp_path / "book").mkdir()

    def run(code, title="Title", library="one"):
        (tmp_path / "book/a.md").write_text(PAGE.format(title=title, code=code), encoding="utf-8")
        monkeypatch.setattr(_cache, "library_fingerprint", lambda **_: library)
        return _cache.run_pages(["book/a"])["book/a"].cells

    return run


def test_chapter_runs_again_only_when_its_code_or_the_library_changes(run_page):
    code = "import uuid; print(uuid.uuid4())"
    first = run_page(code)[1].outputs
    heading, cell = run_page(code, title="New words")
    assert (heading.source, cell.outputs) == ("# New words", first)
    assert run_page(code, library="two")[1].outputs != first
    assert run_page(code + " ")[1].outputs != first


def test_failing_cell_stops_the_build_and_is_not_cached(run_page):
    for _ in range(2):
        with pytest.raises(ValueError, match=r"(?s)book/a.md failed.*ZeroDivisionError"):
            run_page("1 / 0")


def test_killed_kernel_gets_a_plain_message(run_page):
    with pytest.raises(ValueError, match="Python stopped while running book/a.md"):
        run_page("import os; os._exit(1)")


def test_fingerprint_follows_code_and_data(tmp_path):
    seen = set()
    for name, text in [("air.py", "1"), ("air.py", "2"), ("wind.csv", "1"), ("wind.csv", "2")]:
        (tmp_path / name).write_text(text, encoding="utf-8")
        seen.add(_cache.library_fingerprint(tmp_path))
    assert len(seen) == 4


def test_new_build_removes_its_own_old_pages_and_nothing_else(tmp_path):
    out = tmp_path
    _book._publish({"old.html": b"old"}, out)
    (out / "notes.txt").write_bytes(b"mine")
    _book._publish({"new.html": b"old"}, out)
    assert {path.name for path in out.iterdir()} == {".windlab-book", "new.html", "notes.txt"}


def test_quoted_numbers_must_match_as_rounded():
    quoted(("2,746", 2746.3), ("0.26", 0.2576), ("−5", -5.4))
    with pytest.raises(ValueError, match="says 0.26, but the code gives 0.254"):
        quoted(("0.26", 0.254))
    with pytest.raises(ValueError, match="gives nan"):
        quoted(("1", float("nan")))


def test_without_solutions_no_page_speaks_of_them_and_each_chapter_keeps_its_exercise():
    everything, pages = _pages.pages(), _pages.pages(_pages.contents(solutions=False))
    assert pages == [page for page in everything if page.startswith("book/")] != everything
    for page in pages:
        text = _pages.unlink_solutions(_pages.source(page).read_text(encoding="utf-8"))
        assert "../solutions" not in text
        if page.replace("book/", "solutions/") in everything:
            assert "worked solutions" not in text and "../exercises/" in text, page


def test_site_built_again_without_solutions_keeps_none_from_before(tmp_path):
    toc = {
        "format": "jb-book",
        "root": "book/index",
        "chapters": [{"file": "book/bibliography"}, {"file": "solutions/03-betz"}],
    }
    _book.build(tmp_path, toc=toc, pdf=bool(_chromium.find()))
    assert (tmp_path / "solutions" / "03-betz.html").exists()
    _book.build(tmp_path, toc=toc, solutions=False)
    assert not (tmp_path / "solutions").exists() and not (tmp_path / _book.PDF).exists()
    assert b"solutions/" not in (tmp_path / "searchindex.js").read_bytes()
    assert (tmp_path / ".nojekyll").exists()
