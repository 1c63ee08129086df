"""The real book: its notebooks, and the files that a build leaves."""

import ast
import csv
import json
import re
from pathlib import Path

import nbformat
import pytest

from sl_book.building.commands.verify import checked_in
from sl_book.building.publishing import layout, output
from sl_book.building.reading import names
from sl_book.building.reading.source import chapters
from sl_book.building.running import runner

ROOT = Path(__file__).parents[1]
each_chapter = pytest.mark.parametrize("path", chapters(ROOT), ids=lambda path: path.stem)


def test_every_notebook_is_a_chapter_and_has_no_outputs():
    assert set(chapters(ROOT)) == set((ROOT / "notebooks").glob("*.ipynb"))
    cells = [cell for path in chapters(ROOT) for cell in nbformat.read(path, 4).cells]
    assert not any(cell.get("outputs") for cell in cells)


@pytest.fixture(scope="module")
def executed(built):
    """The chapters as the build ran them."""
    paths = (built / "html/_sources/notebooks").glob("*.ipynb")
    return [runner.Executed(path.stem, nbformat.read(path, 4), 0, None) for path in paths]


@pytest.mark.slow
@each_chapter
def test_a_second_set_of_parameters(sl_book, tmp_path, path):
    example = nbformat.read(path, 4).metadata.sl_core.example
    done = sl_book("run", path.stem, *example, "--out", tmp_path)
    assert example and done.returncode == 0, done.stderr
    assert "Not shown" not in done.stderr
    if path.stem.startswith("figure"):
        notebook = nbformat.read(tmp_path / "runs" / path.stem / path.name, 4)
        said = json.dumps([cell.get("outputs") for cell in notebook.cells])
        assert "comparison with print is left out" in said and '"claim"' not in said


def test_verify_can_find_every_record_without_running_its_chapter(executed):
    missed = []
    for chapter in executed:
        promised = checked_in(chapter.notebook)
        for record in chapter.claims:
            recorded = {*names.split(record["claim"]), *record["covers"]}
            missed += [(chapter.name, name) for name in recorded - promised]
    assert missed == [] and any(chapter.claims for chapter in executed)


def test_every_file_of_the_build_is_foreseen(built):
    for destination in layout.site(built, ROOT):
        folder = destination.folder
        written = {p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file()}
        foreseen = output.matching(folder, destination.expected)
        assert written - set(foreseen) == {output.MANIFEST}


def test_the_site_is_light(built):
    assert sum(path.stat().st_size for path in (built / "html").rglob("*")) < 20e6


def test_no_page_shows_a_warning(executed):
    for chapter in executed:
        assert [o.text for o in chapter.outputs if o.get("name") == "stderr"] == [], chapter.name


def test_the_ledger_links_to_every_record(built, executed):
    records = [record for chapter in executed for record in chapter.claims]
    ledger = (built / "html/book/claims.html").read_text(encoding="utf-8")
    assert len(set(re.findall(r"\.html#(claim-[\w-]+)", ledger))) == len(records)
    checked = {name for record in records for name in names.split(record["claim"])}
    assert checked >= {"P1", "P2", "P3", "(2.1)", "(2.4)", "(3.2)", "(A.1)", "(A.7)"}
    assert checked >= {f"Lemma {n}" for n in ("2.1", "3.1", "3.3", "A.1", "A.2", "A.3", "A.4")}
    assert checked >= {"Theorem 3.2", "Theorem 3.4", "Figure 1", "Figure 2", "Figure 3"}


@pytest.mark.parametrize("number", [1, 2, 3])
def test_a_figures_files(built, number):
    stem = built / "figures" / f"figure-{number}"
    for suffix, start in {".pdf": b"%PDF", ".svg": b"<?xml", ".png": b"\x89PNG"}.items():
        assert stem.with_suffix(suffix).read_bytes().startswith(start)
    rows = list(csv.DictReader(stem.with_suffix(".csv").read_text().splitlines()))
    assert list(rows[0]) == [
        "family",
        "degree",
        "cells",
        "steps",
        "h",
        "dt",
        "error",
        "printed_error",
    ]
    assert len(rows) == 25
    for row in rows:
        assert float(row["error"]) == pytest.approx(float(row["printed_error"]), rel=0.03)


def test_the_site_holds_no_path_of_this_machine(built):
    for path in (built / "html").rglob("*"):
        if path.suffix in (".html", ".ipynb", ".md", ".js", ".svg"):
            text = path.read_text(encoding="utf-8")
            assert str(ROOT) not in text and str(built) not in text, path


@pytest.mark.parametrize(
    "layer, unknown",
    [
        ("sl_core", "sl_book matplotlib IPython click z3"),
        ("book/sl_book/evidence", "sl_book.building sphinx papermill"),
        ("book/sl_book/display", "sl_book.building sphinx papermill"),
        ("book/sl_book/building", "sl_core sl_book.evidence sl_book.display numpy sympy"),
    ],
)
def test_imports_run_downwards(layer, unknown):
    for path in (ROOT / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                name = getattr(node, "module", None) or node.names[0].name
                assert not name.startswith(tuple(unknown.split())), path
