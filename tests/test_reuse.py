"""What is unchanged is not run again, and what has changed always is."""

import json
import shutil
import sys
from pathlib import Path

import nbformat
import pytest

from sl_book import cache
from sl_book.building.reading import source
from sl_book.building.running import reuse, runner

ROOT = Path(__file__).parents[1]
READER = """
import contextlib, os, pathlib, subprocess, sys, library
here = pathlib.Path(os.environ["SL_BOOK_CWD"])
print(library.WORD, os.getenv("MY_" + "SETTING"), open("book/" + "data" + ".csv").read())
print((here / "outside.txt").read_text(), pathlib.Path("book", "ab" + "sent").exists())
print(list(pathlib.Path("book/gallery").iterdir()), len(open("notebooks/other.ipynb").read()) > 0)
subprocess.run([sys.executable, "-S", "-c", "open('book/unseen.dat').read()"], check=True)
open("output/table.csv", "w").write("1,2")
"""


def edit(path, cell, text):
    notebook = nbformat.read(path, 4)
    notebook.cells[cell].source += text
    nbformat.write(notebook, path)


@pytest.fixture
def kernels(monkeypatch):
    """The chapters that are started, with no kernel behind them."""
    started = []

    def execute(name, notebook, *_):
        started.append(name)
        return runner.Executed(name, notebook, 0, None)  # of unknown inputs, so it is not stored

    def stand_in():
        monkeypatch.setattr(runner, "_execute", execute)
        return started

    return stand_in


def results(root, stage, fresh=False):
    shutil.rmtree(stage, ignore_errors=True)
    source.copy_book(root, stage)
    notebooks = runner.read_all(source.chapters(stage))
    return reuse.execute(root, stage, notebooks, fresh=fresh, strict=True)


def test_each_change_runs_what_it_could_touch(small_book, tmp_path_factory, monkeypatch, kernels):
    root = small_book(READER, other=["print(6 * 7)"])
    stage = tmp_path_factory.mktemp("stage")
    (root / "book/gallery").mkdir()
    (root / "modules").mkdir()
    (root / "modules/library.py").write_text("WORD = 'walnut'")
    for name in ("book/data.csv", "book/unseen.dat", "book/gallery/old.yaml", "outside.txt"):
        (root / name).write_text("1")
    monkeypatch.chdir(root)
    monkeypatch.setenv("PYTHONPATH", str(root / "modules"))
    first = results(root, stage)
    started = kernels()

    def run_again(**options):
        started.clear()
        results(root, stage, **options)
        return sorted(started)

    assert [done.notebook for done in results(root, stage)] == [done.notebook for done in first]
    assert started == [] and (stage / "output/table.csv").read_text() == "1,2"
    assert run_again(fresh=True) == ["only", "other"]

    for name, touched in {
        "book/claims.md": [],
        "book/_static/book.css": [],
        "book/data.csv": ["only"],
        "book/unseen.dat": ["only"],
        "book/absent": ["only"],
        "book/gallery/new.yaml": ["only"],
        "outside.txt": ["only"],
        "modules/library.py": ["only"],
    }.items():
        path = root / name
        before = path.read_text() if path.exists() else None
        path.write_text("2")
        assert run_again() == touched, name
        path.unlink() if before is None else path.write_text(before)

    for name, touched in {
        "MY_SETTING": ["only"],
        "NUMBA_DISABLE_JIT": ["only", "other"],
        "MAKELEVEL": [],
    }.items():
        with monkeypatch.context() as patch:
            patch.setenv(name, "7")
            assert run_again() == touched, name

    with monkeypatch.context() as patch:
        about = root / "site/plugin-2.0.dist-info/METADATA"
        about.parent.mkdir(parents=True)
        about.write_text("Name: plugin\nVersion: 2.0\n")
        patch.syspath_prepend(root / "site")
        assert run_again() == ["only", "other"]

    edit(root / "notebooks/other.ipynb", 0, " and more prose")
    assert run_again() == []
    assert results(root, stage)[1].notebook.cells[0].source == "# Other and more prose"
    edit(root / "notebooks/only.ipynb", 1, "nu = 2")
    assert run_again() == ["only"]
    small_book(READER, other=["print(6 * 9)"])
    assert run_again() == ["only", "other"]  # since the one reads the other's code


@pytest.mark.parametrize(
    "name, touches_chapters",
    [
        ("sl_core/operators.py", True),
        ("sl_core/solver/kernels/step.py", True),
        ("sl_core/new.csv", True),
        ("sl_book/evidence/claims.py", True),
        ("sl_book/building/running/processes.py", True),
        ("sl_book/building/pages/writing.py", False),
    ],
)
def test_a_change_to_a_package_is_seen(tmp_path, monkeypatch, name, touches_chapters):
    for folder in (ROOT / "sl_core", ROOT / "book/sl_book"):
        shutil.copytree(folder, tmp_path / folder.name, ignore=lambda *_: ["__pycache__"])
        monkeypatch.delitem(sys.modules, folder.name, raising=False)
    monkeypatch.syspath_prepend(tmp_path)
    chapters = reuse.installation(for_pages=False)
    pages = reuse.installation(for_pages=True)
    with open(tmp_path / name, "a") as stream:
        stream.write("\n")
    assert (reuse.installation(for_pages=False) != chapters) == touches_chapters
    assert reuse.installation(for_pages=True) != pages


def test_the_commands_share_results_and_say_so(sl_book, small_book):
    root = small_book(
        "import os; open(os.environ['SL_BOOK_CWD'] + '/runs.log', 'a').write('x')",
        "from sl_book.evidence import claims",
        "claims.exact('P1: a check', 0, cases='one case', control=('a fault', 1))",
    )
    page = root / "_build/html/notebooks/only.html"

    def run(*arguments):
        done = sl_book(*arguments, cwd=root)
        assert done.returncode == 0, done.stderr
        return done

    assert "Reused" not in run("build").stderr
    chapters, site = run("build").stderr.splitlines()
    assert "Reused the results of 1 of 1 chapters" in chapters and "Reused the site" in site
    [record] = json.loads(run("verify", "--json").stdout)
    assert record["verdict"] == "exact identity"

    edit(root / "notebooks/only.ipynb", 0, "\n\nA hazelnut.")
    assert "Reused the site" not in run("build").stderr
    assert "A hazelnut." in page.read_text(encoding="utf-8")
    assert (root / "runs.log").read_text() == "x"

    assert "Reused" not in run("verify", "--fresh").stderr
    assert (root / "runs.log").read_text() == "xx"


def test_no_damage_to_an_entry_goes_unnoticed(tmp_path):
    store = cache.Cache(tmp_path)
    files = {"result": b"0.125" * 20, "output/table.csv": b"1,2"}
    store.put("only", "key", files)
    assert store.get("only", "key") == files and store.get("only", "other key") is None
    entry = tmp_path / "only.zip"
    whole = entry.read_bytes()
    for place in range(len(whole)):
        flipped = bytes([whole[place] ^ 0x55])
        for damaged in (whole[:place], whole[:place] + flipped + whole[place + 1 :]):
            entry.write_bytes(damaged)
            assert store.get("only", "key") in (None, files)


def test_a_cache_leaves_other_files_alone_and_needs_no_folder(tmp_path):
    (tmp_path / "mine").write_text("mine")
    cache.Cache(tmp_path).put("only", "key", {"result": b"1"})
    assert sorted(path.name for path in tmp_path.iterdir()) == ["mine", "only.zip"]
    blocked = cache.Cache(tmp_path / "mine")
    blocked.put("only", "key", {"result": b"1"})
    assert blocked.get("only", "key") is None and (tmp_path / "mine").read_text() == "mine"
