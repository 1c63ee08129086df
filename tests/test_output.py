"""No command removes or replaces a file that it did not write."""

import json
import shutil
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zipfile import ZipFile

import pytest
from click import ClickException

from sl_book.building.publishing import layout, output
from sl_book.building.reading.source import SHIPPED

TESTS = Path(__file__).parent
SAVES = "open('output/table.csv', 'w').write('1,2')"
WAITS = """
import os, pathlib, time
here = pathlib.Path(os.environ["SL_BOOK_CWD"])
(here / f"started-{os.getpid()}").touch()
while not (here / "go").exists():
    time.sleep(0.05)
"""


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def held(folder):
    """Each file's text, but for the manifests."""
    files = [path for path in folder.rglob("*") if path.is_file() and path.name != output.MANIFEST]
    return {path.relative_to(folder).as_posix(): path.read_text(errors="ignore") for path in files}


def write(out, files, expected=()):
    """A command in miniature, whose results go to out/html."""
    place = output.Destination(out / "html", list(expected), lambda _: [])
    with output.staging(out, [place]) as stage:
        put(stage / "new", files)
        output.publish(out, [(stage / "new", place)])


def wait_for_kernels(root, processes):
    while len(list(root.glob("started-*"))) < len(processes):
        assert all(process.poll() is None for process in processes)
        time.sleep(0.05)


def test_our_stale_files_go_and_the_users_stay(tmp_path):
    write(tmp_path, {"page": "1", "old/page": "1", "shared/page": "1"})
    put(tmp_path / "html", {"mine": "m", "shared/mine": "m"})
    (tmp_path / "html/empty").mkdir()
    write(tmp_path, {"page": "2"})
    assert held(tmp_path / "html") == {"page": "2", "mine": "m", "shared/mine": "m"}
    assert (tmp_path / "html/empty").is_dir() and not (tmp_path / "html/old").exists()


def test_a_file_that_was_edited_since_is_the_users(tmp_path):
    write(tmp_path, {"page": "1", "other": "1"})
    put(tmp_path / "html", {"page": "my notes"})
    with pytest.raises(ClickException, match="edited since: .*page"):
        write(tmp_path, {"page": "2", "other": "2"})
    assert held(tmp_path / "html") == {"page": "my notes", "other": "1"}


def test_a_stale_file_edited_during_the_run_stays(tmp_path):
    write(tmp_path, {"stale": "1"})
    place = output.Destination(tmp_path / "html", [], lambda _: [])
    with output.staging(tmp_path, [place]) as stage:
        put(tmp_path / "html", {"stale": "my notes"})
        put(stage / "new", {"page": "2"})
        output.publish(tmp_path, [(stage / "new", place)])
    assert held(tmp_path / "html") == {"stale": "my notes", "page": "2"}


@pytest.mark.parametrize("obstacle", ["html/b/page", "html/b", "html", "html/b/page/inside"])
@pytest.mark.parametrize("expected", [[], ["b/page"]], ids=["unforeseen", "foreseen"])
def test_a_clash_changes_nothing(tmp_path, obstacle, expected):
    put(tmp_path, {obstacle: "mine"})
    with pytest.raises(ClickException, match="Nothing has been changed"):
        write(tmp_path, {"a": "1", "b/page": "1"}, expected)
    assert held(tmp_path) == {obstacle: "mine"}


@pytest.mark.parametrize("target", ["same", "missing"])
def test_a_link_in_place_of_our_file_is_the_users(tmp_path, target):
    write(tmp_path, {"page": "1"})
    (tmp_path / "html/page").rename(tmp_path / "same")
    (tmp_path / "html/page").symlink_to(tmp_path / target)
    with pytest.raises(ClickException, match="page"):
        write(tmp_path, {"page": "2"})
    assert (tmp_path / "html/page").is_symlink() and (tmp_path / "same").read_text() == "1"


def test_a_linked_folder_stays_linked(tmp_path):
    put(tmp_path / "www", {"mine": "m"})
    (tmp_path / "html").symlink_to(tmp_path / "www")
    write(tmp_path, {"old": "1"})
    write(tmp_path, {"page": "2"})
    assert (tmp_path / "html").is_symlink()
    assert held(tmp_path / "www") == {"mine": "m", "page": "2"}


def test_a_result_is_current_while_it_is_whole_and_its_inputs_are_the_same(tmp_path):
    place = output.Destination(tmp_path / "html", [], lambda _: [])
    assert not output.is_current(tmp_path, place, "these")
    put(tmp_path / "new", {"page": "1"})
    output.publish(tmp_path, [(tmp_path / "new", place)], "these")
    assert output.is_current(tmp_path, place, "these")
    assert not output.is_current(tmp_path, place, "others")
    (tmp_path / "html/page").unlink()
    assert not output.is_current(tmp_path, place, "these")


def test_a_damaged_manifest_is_refused(tmp_path):
    write(tmp_path, {"page": "1"})
    put(tmp_path / "html", {output.MANIFEST: "[1"})
    with pytest.raises(ClickException, match="damaged"):
        write(tmp_path, {"page": "2"})


@pytest.mark.parametrize("moves", range(4))
def test_the_next_run_mends_one_that_was_cut_short_while_moving(tmp_path, monkeypatch, moves):
    write(tmp_path, {"a": "1", "b": "1", "stale": "1"})
    allowed, move = iter(range(moves)), shutil.move

    def move_a_few(source, target):
        if next(allowed, None) is None:
            raise OSError("power cut")
        move(source, target)

    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(shutil, "move", move_a_few)
        write(tmp_path, {"a": "2", "b": "2"})
    write(tmp_path, {"a": "3"})
    assert held(tmp_path) == {"html/a": "3"}


def test_many_writers_leave_the_whole_of_one_result(tmp_path):
    results = [{f"{n}-only": "x", **{f"page-{i}": str(n) for i in range(30)}} for n in range(8)]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda files: write(tmp_path, files), results))
    assert held(tmp_path / "html") in results
    assert [path.name for path in tmp_path.iterdir()] == ["html"]


@pytest.mark.parametrize(
    "command, name",
    [
        ("build", "html/index.html"),
        ("build", "html/_static/basic.css"),
        ("build", "html/notebooks/only.html"),
        ("build", "figures/table.csv"),
        ("run only", "runs/only/only.ipynb"),
        ("run only", "runs/only/table.csv"),
        ("pdf", "book.pdf"),
    ],
)
def test_a_clash_is_refused_before_any_notebook_runs(sl_book, small_book, command, name):
    root = small_book("raise RuntimeError('it ran')", SAVES)
    put(root / "thesis", {name: "mine"})
    done = sl_book(*command.split(), "--out", "thesis", cwd=root, SL_BOOK_BROWSER="true")
    assert done.returncode == 1 and name in done.stderr and "it ran" not in done.stderr
    assert held(root / "thesis") == {name: "mine"}


@pytest.mark.slow
def test_two_builds_at_once_among_the_users_files(start_sl_book, small_book):
    root = small_book(WAITS, SAVES)
    mine = dict.fromkeys(["figures/mine.png", "html/mine.html", "html/_static/mine.css"], "mine")
    put(root, mine)
    builds = [start_sl_book("build", "--out", ".", cwd=root) for _ in range(2)]
    wait_for_kernels(root, builds)
    (root / "go").touch()
    for build in builds:
        _, stderr = build.communicate()
        assert build.returncode == 0, stderr
    assert held(root).items() >= (mine | {"figures/table.csv": "1,2"}).items()
    assert (root / "html/notebooks/only.html").is_file() and not list(root.glob(".sl-book*"))


@pytest.mark.parametrize("interruption", [signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_build_leaves_the_last_site(
    sl_book, start_sl_book, small_book, interruption
):
    root = small_book(WAITS)
    write(root / "_build", {"index.html": "the last site"})
    build = start_sl_book("build", cwd=root)
    wait_for_kernels(root, [build])
    build.send_signal(interruption)
    assert "Traceback" not in build.communicate()[1] and build.returncode != 0
    assert held(root / "_build/html") == {"index.html": "the last site"}
    if interruption == signal.SIGKILL:  # it could not clear up, and so the next command does
        write(root / "_build", {"index.html": "the next site"})
    assert [path.name for path in (root / "_build").iterdir()] == ["html"]


@pytest.mark.usefixtures("needs_chromium")
def test_a_pdf_replaces_only_its_own(sl_book, small_book):
    root = small_book("1")
    assert sl_book("pdf", cwd=root).returncode == 0
    assert (root / "_build/book.pdf").read_bytes().startswith(b"%PDF")
    with output.staging(root / "_build", [layout.pdf(root / "_build")]):
        pass
    with open(root / "_build/book.pdf", "ab") as stream:
        stream.write(b"an annotation")
    assert "edited since" in sl_book("pdf", cwd=root).stderr


@pytest.fixture
def version_1(tmp_path):
    """A part of what version 0.1 wrote: its names, and the contents by which we know them."""
    out = tmp_path / "earlier"
    names = (TESTS / "written_by_version_1.txt").read_text().split()
    put(out, dict.fromkeys(names, "version 1"))
    for path in out.rglob("*.ipynb"):
        shutil.copyfile(TESTS / "released" / path.name, path)
    pages = [n[5:-5] for n in names if n.startswith(("html/book/", "html/notebooks/"))]
    marks = {
        "html/searchindex.js": f"Search.setIndex({json.dumps({'docnames': pages})})",
        "runs/your_problem/your_problem.html": '<body class="single-run">',
        "book.pdf": "<</Title (Fully semi-Lagrangian schemes, checked)\n/Producer (Skia/PDF m156)",
    }
    put(out, marks)
    return out


def test_a_folder_of_version_1_is_rebuilt_and_nothing_is_lost(version_1):
    mine = ["figures/mine.csv", "html/book/mine.html", "html/_static/mathjax/mine.js"]
    mine += ["html/_images/mine.svg", "html/figures/mine.csv", "runs/your_problem/mine.csv"]
    put(version_1, {"html/book/errata.html": "edited"})
    before = held(version_1)
    put(version_1, dict.fromkeys(mine, "mine"))

    notebook = SHIPPED / "notebooks/your_problem.ipynb"
    places = [*layout.site(version_1, SHIPPED), layout.run(version_1, notebook)]
    places.append(layout.pdf(version_1))
    with output.staging(version_1, places) as stage:
        (stage / "nothing").mkdir()
        output.publish(version_1, [(stage / "nothing", place) for place in places])

    [archive] = version_1.glob("*.zip")
    assert set(held(version_1)) == {*mine, archive.name}
    with ZipFile(archive) as kept:
        assert set(kept.namelist()) == set(before)
        assert kept.read("html/book/errata.html") == b"edited"


def test_an_edited_figure_of_version_1_is_refused(sl_book, version_1):
    put(version_1, {"figures/figure-3.svg": "relabelled"})
    done = sl_book("build", "--out", version_1)
    assert done.returncode == 1 and "figure-3.svg." in done.stderr
