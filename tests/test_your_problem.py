"""A reader's problem, from the parameters that describe it to the page and the files."""

import csv
import json
import warnings
from pathlib import Path

import numpy as np
import pytest

import sl_core as sl
from sl_book.experiments import gallery, planning, refinement
from sl_book.inputs.parameters import read

GALLERY = Path(__file__).parents[1] / "book/gallery"


@pytest.mark.parametrize("typed", ["[0, 2*pi]", "0,2*pi", "(0; 2π)", "0 to 2 pi", ["0", "2*pi"]])
def test_a_domain_as_typed(typed):
    assert read(domain=typed) == [(0, 2 * np.pi)]


def test_meshes_are_in_the_readers_coordinates():
    assert read(meshes="[1/16, 64]", domain="-1 1")[0] == [32, 64]
    [nodes], _ = read(meshes="[-1, -0.5, 0.25, 1]", domain="-1 1")
    assert nodes.tolist() == [-1, -0.5, 0.25, 1]
    with pytest.raises(ValueError, match="from -1 to 1"):
        read(meshes="[[0, 0.5, 1]]", domain="-1 1")


def test_a_file_of_samples_is_found_or_refused(tmp_path, monkeypatch):
    for name in ("SL_BOOK_CWD", "SL_BOOK_FILE_DIR"):
        (tmp_path / name).mkdir()
        monkeypatch.setenv(name, str(tmp_path / name))
    with pytest.raises(ValueError, match="check the path"):
        read(u0="data.csv")
    np.savetxt(tmp_path / "SL_BOOK_FILE_DIR/data.csv", [0, 1, 0, -1])
    assert list(read(u0="data.csv")[0]) == read(u0="[0, 1, 0, -1]")[0] == [0, 1, 0, -1]
    np.savetxt(tmp_path / "SL_BOOK_CWD/data.csv", [0, 2, 0, -2])
    with pytest.raises(ValueError, match="either"):
        read(u0="data.csv")


def test_the_cheapest_run_meets_its_tolerance_with_little_to_spare():
    problem, operator = sl.paper_problem(), sl.Spline(3)
    cells, steps = planning.cheapest(problem, operator, 1e-4)
    assert sl.error(sl.solve(problem, operator, cells, steps)) < 1.02e-4
    for fewer in [(cells // 2, steps), (cells // 4, 2 * steps), (4 * cells, steps // 2)]:
        assert sl.error(sl.solve(problem, operator, *fewer)) > 1e-4


def test_without_a_reference_runs_are_compared_with_each_other():
    problem = sl.Problem("u", "0.5 + sin(2*pi*x)", nu=0, T=0.5)
    meshes = refinement.spaced([32, 64], "uniform", 0, problem.domain)
    with pytest.warns(sl.AccuracyWarning, match="shock"):
        found = refinement.solve_along(problem, sl.Spline(1), meshes, None, 1)
    (first, last), refusal = refinement.measure(found)
    assert "shock" in refusal and first.error > 0 and np.isnan(last.error)


def test_the_sawtooth_has_its_known_values():
    with warnings.catch_warnings(action="error"):
        solution = gallery.solve("sawtooth")[-1]
    assert solution([1, 5, 5.2]) == pytest.approx([3.33333333, 5.94029776, 2.56598063], abs=1e-3)


@pytest.mark.slow
def test_a_gallery_file_runs_and_its_solution_continues(sl_book, tmp_path):
    file = GALLERY / "sine-benchmark.yaml"
    short = ["-p", "T", "0.1", "-p", "meshes", "[16, 32]", "-p", "tolerance", "none"]
    done = sl_book("run", "your_problem", "-f", file, *short, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    folder = tmp_path / "_build/runs/your_problem"
    facts = json.loads((folder / "convergence.json").read_text(encoding="utf-8"))
    rows = list(csv.DictReader((folder / "convergence.csv").read_text().splitlines()))
    assert facts["domain"] == [-1, 1] and facts["operator"] == "Hermite(7)"
    assert facts["steps"] == [int(row["steps"]) for row in rows]

    restart = ["-p", "u0", "_build/runs/your_problem/solution.nc", "-p", "nu", "0.01/pi"]
    done = sl_book("run", "your_problem", *restart, *short, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    whole = sl.Problem("u", "-sin(pi*x)", nu="0.01/pi", T=0.2, domain=(-1, 1))
    assert sl.error(sl.load(folder / "solution.nc"), sl.reference(whole)) < 5e-3
