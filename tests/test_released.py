"""What earlier versions promised. They wrote the files in `released/`, which never change."""

import csv
import inspect
import json
import pkgutil
import shutil
from pathlib import Path

import pytest

import sl_core as sl
from sl_book.building import cli
from sl_book.building.reading import source
from sl_core import _released

RELEASED = Path(__file__).parent / "released"
VERSION_2 = RELEASED / "version_2"
INTERFACE = json.loads((RELEASED / "interface.json").read_text())


def described(parameter):
    default = "" if parameter.default is parameter.empty else f" {parameter.default!r}"
    return f"{parameter.name} {parameter.kind.name}{default}"


def assert_same_table(path, released):
    header, *rows = csv.reader(path.read_text().splitlines())
    released_header, *released_rows = csv.reader(released.read_text().splitlines())
    assert header == released_header
    for row, released_row in zip(rows, released_rows, strict=True):
        for cell, released_cell in zip(row, released_row, strict=True):
            if cell != released_cell:
                assert float(cell) == pytest.approx(float(released_cell), rel=1e-5)


@pytest.mark.parametrize("name", INTERFACE["names"])
def test_a_released_call_still_binds(name):
    found, released = pkgutil.resolve_name(name), INTERFACE["names"][name]
    if not released:
        return
    now = list(inspect.signature(found).parameters.values())
    by_name = {parameter.name: described(parameter) for parameter in now}
    for position, old in enumerate(released):
        old_name, kind, *default = old.split(" ", 2)
        new = described(now[position]) if "POSITIONAL" in kind else by_name[old_name]
        assert new == old or (not default and new.startswith(f"{old} "))
    old_names = {old.split()[0] for old in released}
    for added in (parameter for parameter in now if parameter.name not in old_names):
        assert added.default is not added.empty or added.kind.name.startswith("VAR")


@pytest.mark.parametrize("command", INTERFACE["commands"])
def test_a_command_keeps_its_flags(command):
    flags = {flag for option in cli.main.commands[command].params for flag in option.opts}
    assert flags >= set(INTERFACE["commands"][command])


@pytest.mark.parametrize("chapter", INTERFACE["parameters"])
def test_a_chapter_keeps_its_parameters(chapter):
    notebook = source.read_notebook(source.find_notebook(chapter))
    assert set(source.parameter_defaults(notebook)) >= set(INTERFACE["parameters"][chapter])


@pytest.mark.parametrize("notebook", ["your_problem", RELEASED / "your_problem.ipynb"])
def test_a_parameter_file_gives_the_same_table(sl_book, tmp_path, notebook):
    done = sl_book("run", notebook, "-f", RELEASED / "parameters.yaml", "--out", tmp_path)
    assert done.returncode == 0, done.stderr
    table = tmp_path / "runs/your_problem/convergence.csv"
    assert_same_table(table, RELEASED / "convergence.csv")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["figure_3", "stability"])
def test_a_copied_notebook_still_runs(sl_book, tmp_path, name):
    done = sl_book("run", RELEASED / f"{name}.ipynb", "--out", tmp_path)
    assert done.returncode == 0, done.stderr
    assert "✓" in (tmp_path / "runs" / name / f"{name}.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("table", ["figure-1.csv", "figure-2.csv", "figure-3.csv"])
def test_the_figures_are_unchanged(built, table):
    assert_same_table(built / "figures" / table, RELEASED / table)


def test_a_record_keeps_its_keys(sl_book, small_book):
    book = small_book(
        "from sl_core.support import claims",
        "claims.exact('P1: a check', 0, cases='one case', control=('a fault', 1))",
    )
    [record] = json.loads(sl_book("verify", "--json", cwd=book).stdout)
    released = {
        "claim": "P1: a check",
        "method": "symbolic",
        "verdict": "exact identity",
        "notebook": "only",
    }
    assert record.items() >= released.items()
    assert "one case" in record["evidence"]


@pytest.mark.parametrize("name", ["formula", "samples", "continued"])
def test_a_solution_of_version_2_loads_whole(name):
    then = json.loads((VERSION_2 / "solutions.json").read_text())[name]
    solution = sl.load(VERSION_2 / f"{name}.nc")
    assert solution.facts().keys() == then["facts"].keys()
    for fact, value in solution.facts().items():
        assert value == pytest.approx(then["facts"][fact], abs=1e-14)
    assert solution.estimated_error is None
    assert solution.problem.u0(then["x"]) == pytest.approx(then["u0"], abs=1e-14)
    kept = {str(u_h.time): u_h for u_h in [*solution.snapshots, solution]}
    assert list(kept) == list(then["u"])
    for time, u_h in kept.items():
        assert u_h(then["x"]) == pytest.approx(then["u"][time], abs=1e-14)


def test_a_run_of_version_2_is_known_for_ours_and_made_again(sl_book, tmp_path):
    then = VERSION_2 / "run"
    now = shutil.copytree(then, tmp_path / "runs/your_problem")
    done = sl_book("run", "your_problem", "-f", VERSION_2 / "parameters.yaml", "--out", tmp_path)
    assert done.returncode == 0, done.stderr
    assert sl.load(now / "solution.nc").estimated_error is not None  # so it has been replaced
    assert_same_table(now / "convergence.csv", then / "convergence.csv")
    new, old = (json.loads((folder / "convergence.json").read_bytes()) for folder in (now, then))
    assert new.items() >= old.items()


def test_the_records_of_version_2_are_still_given(sl_book):
    released = json.loads((VERSION_2 / "records.json").read_bytes())
    records = json.loads(sl_book("verify", "--json", "(2.4)").stdout)
    by_claim = {record["claim"]: record for record in records}
    for old in released:
        new = by_claim[old["claim"]]
        assert new.keys() >= old.keys()
        assert new.items() >= {key: old[key] for key in ("method", "verdict", "notebook")}.items()


@pytest.mark.parametrize("path", _released.HOMES)
def test_every_old_path_leads_somewhere(path):
    assert pkgutil.resolve_name(path)
