"""`sl-book`, as a user meets it."""

import csv
import json
import re
from importlib import metadata

import pytest

from sl_book.building.reading.source import SHIPPED, chapters


def test_a_false_assertion_fails_the_build_and_keeps_the_last_site(sl_book, small_book):
    root = small_book("print(6 * 7)")
    assert sl_book("build", cwd=root).returncode == 0
    page = root / "_build/html/notebooks/only.html"
    good = page.read_text()

    done = sl_book("build", cwd=small_book("assert 1 + 1 == 3, 'bad sum'"))
    assert done.returncode == 1
    assert "only" in done.stderr and "bad sum" in done.stderr and "Traceback" not in done.stderr
    assert page.read_text() == good
    assert sorted(path.name for path in (root / "_build").iterdir()) == ["figures", "html"]


def check(claim, value, control):
    return (
        "from sl_book.evidence import claims\n"
        f"claims.measured({claim!r}, 'Size', {value}, at_most=1, cases='one case', "
        f"control=('a fault', {control}))"
    )


@pytest.mark.parametrize(
    "value, control, verdict, status", [(0.5, 0.5, "not shown", 0), (1.5, 2, "fails", 1)]
)
def test_short_of_green_stops_a_build_but_no_run(
    sl_book, small_book, value, control, verdict, status
):
    root = small_book(check("P1: doubtful", value, control), check("P2: sound", 0.5, 2))
    done = sl_book("run", "only", cwd=root)
    assert done.returncode == status and "only.html" in done.stdout
    assert f"P1: doubtful\n    {verdict} (" in done.stderr and "P2" not in done.stderr
    assert "P2: sound" in (root / "_build/runs/only/only.html").read_text(encoding="utf-8")

    done = sl_book("verify", cwd=root)
    assert done.returncode == status and f"P1: doubtful\n    {verdict} (" in done.stdout
    assert ("Not shown: 1 of 2 checks" in done.stdout) == (verdict == "not shown")

    done = sl_book("build", cwd=root)
    assert done.returncode == 1 and f"P1: doubtful\n    {verdict} (" in done.stderr
    assert not (root / "_build/html").exists()


def test_a_warning_fails_the_build(sl_book, small_book):
    done = sl_book("build", cwd=small_book("1", page="# Claims\n\n[lost](nowhere.md)\n"))
    assert done.returncode == 1 and "nowhere" in done.stderr


@pytest.mark.slow
def test_a_change_to_imported_code_reaches_the_page(sl_book, small_book):
    root = small_book("import library; print(library.WORD)")
    for word in ("walnut", "hazelnut"):
        (root / "library.py").write_text(f"WORD = {word!r}")
        assert sl_book("build", cwd=root, PYTHONPATH=str(root)).returncode == 0
        assert word in (root / "_build/html/notebooks/only.html").read_text()


def test_a_stale_kernelspec_is_not_used(sl_book, small_book):
    root = small_book("import sl_core")
    (stale := root / "jupyter/kernels/python3").mkdir(parents=True)
    spec = {"argv": ["/no/such/python"], "display_name": "old", "language": "python"}
    (stale / "kernel.json").write_text(json.dumps(spec))
    done = sl_book("run", "only", cwd=root, JUPYTER_PATH=str(root / "jupyter"))
    assert done.returncode == 0, done.stderr


def test_the_version(sl_book):
    assert sl_book("--version").stdout == f"sl-book, version {metadata.version('sl-core')}\n"


def test_the_list_of_chapters_and_parameters(sl_book):
    listing = sl_book("list").stdout
    assert re.search(r"(?m)^figure_3: Figure 3.*\n(    .*\n)*    nu = 0.001$", listing)
    assert re.findall(r"(?m)^(\w+):", listing) == [path.stem for path in chapters(SHIPPED)]


def test_a_run_writes_its_own_folder_and_keeps_text_as_text(sl_book, tmp_path):
    file = tmp_path / "mine.yaml"
    file.write_text("nu: 5\noperator: <b>Cubic</b>\nmeshes: [1/16, 32]\nf: u^2\n")
    changes = ["-p", "nu", "2e-2", "-p", "operator", "<cubic> <Hermite>"]
    done = sl_book("run", "your_problem", "-f", file, *changes, "--out", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    folder = tmp_path / "out/runs/your_problem"
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["runs"]
    for name in ("your_problem.html", "your_problem.ipynb", "convergence.csv"):
        assert str(folder / name) in done.stdout
    page = (folder / "your_problem.html").read_text()
    assert "<cubic>" not in page and "&lt;cubic&gt;" in page and r"\nu = 0.02" in page
    coarse, fine = csv.DictReader((folder / "convergence.csv").read_text().splitlines())
    assert (coarse["cells"], coarse["observed_order"]) == ("16", "")
    assert float(fine["observed_order"]) == pytest.approx(float(fine["predicted_order"]), abs=0.2)


@pytest.mark.parametrize(
    "arguments, advice",
    [
        (["your_problme"], "Did you mean 'your_problem'"),
        (["your_problem", "-p", "mu", "1"], "Did you mean 'nu'"),
        (["your_problem", "-p", "f", "u + v"], "'v'"),
        (["your_problem", "-p", "u0", "missing.csv"], "missing.csv"),
    ],
)
def test_bad_input_gets_one_message(sl_book, tmp_path, arguments, advice):
    done = sl_book("run", *arguments, "--out", tmp_path)
    [message] = done.stderr.splitlines()
    assert done.returncode == 1 and advice in message
    assert not list(tmp_path.iterdir())


def test_copies_never_overwrite(sl_book, tmp_path):
    assert sl_book("copy", tmp_path).returncode == 0
    (mine := tmp_path / "notebooks/p1.ipynb").write_text("my edits")
    assert sl_book("copy", tmp_path).returncode == 1
    assert mine.read_text() == "my edits"


def test_the_pdf_says_how_to_get_a_browser(sl_book, tmp_path):
    done = sl_book("pdf", "--out", tmp_path, SL_BOOK_BROWSER="no-such-browser")
    assert done.returncode == 1 and "install chromium" in done.stderr
