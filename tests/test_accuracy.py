"""The solver's estimate of its own error, and the warnings that it gives."""

import runpy
import warnings
from pathlib import Path

import numpy as np
import pytest

import sl_core as sl
from sl_core.solver import stepping

BATTERY = runpy.run_path(str(Path(__file__).parents[1] / "benchmarks/battery.py"))
BURGERS = sl.Problem("u", "sin(2*pi*x)/2", nu=0.01, T=0.5)
DRIFT = sl.Problem("1", "sin(6*pi*x)", nu=0.01, T=0.5)


def solve_in_silence(*arguments, **options):
    with warnings.catch_warnings(action="error"):
        return sl.solve(*arguments, **options)


@pytest.mark.parametrize("problems, seed", [(12, 2), pytest.param(100, 0, marks=pytest.mark.slow)])
def test_poor_runs_warn_and_good_ones_do_not(problems, seed):
    runs = list(BATTERY["outcomes"](problems, seed))
    poor = [bool(run.warning) for run in runs if run.error > 0.05]
    good = [bool(run.warning) for run in runs if run.error < 0.001]
    assert min(len(poor), len(good)) > problems
    assert np.mean(poor) >= 0.97
    assert np.mean(good) <= 0.05


def test_the_truth_of_the_battery_agrees_with_the_spectral_reference():
    u0 = BATTERY["Waves"](0.2, np.array([0.5]), np.array([4 * np.pi]), np.array([1.0]))
    reference = sl.reference(sl.Problem("u", u0.formula(), nu=0.01, T=0.3))
    truth = BATTERY["cole_hopf"](u0, 0.01, 0.3)
    np.testing.assert_allclose(truth, reference(BATTERY["X"]), rtol=0, atol=1e-7)


@pytest.mark.parametrize("scale", [1e-150, 1, 1e150])
def test_a_first_order_error_is_estimated_closely(scale):
    problem = sl.Problem(f"u/{scale}", f"{scale}*sin(2*pi*x)/2", nu=0.01, T=0.5)
    estimate = solve_in_silence(problem, sl.Hermite(5), 200, 200).estimated_error
    assert estimate == pytest.approx(sl.error(sl.solve(BURGERS, sl.Hermite(5), 200, 200)), rel=0.1)


@pytest.mark.parametrize(
    "problem, operator, cells, steps, blamed",
    [
        (BURGERS, sl.Spline(3), 12, 400, "mesh"),
        (BURGERS, sl.Spline(1), 200, 4000, "mesh"),
        (DRIFT, sl.Hermite(3), 8, 400, "mesh"),
        (BURGERS, sl.Hermite(5), 400, 8, "time step"),
        (DRIFT, sl.Spline(3), 1000, 16, "time step"),
        (DRIFT, sl.Spline(3), 1000, 1, "time step"),
    ],
)
def test_the_warning_says_what_is_to_blame(problem, operator, cells, steps, blamed):
    with pytest.warns(sl.AccuracyWarning, match=f"estimated error .* The {blamed} is to blame"):
        solution = sl.solve(problem, operator, cells, steps)
    assert 0.2 < solution.estimated_error / sl.error(solution) < 5


def test_a_misplaced_front_warns_though_it_keeps_its_mean_and_range():
    problem = sl.Problem("u", "0.4*sin(2*pi*x) + 0.1*cos(4*pi*x)", nu=1e-4, T=1)
    with pytest.warns(sl.AccuracyWarning, match="unreliable: its estimated error is [^;]*$"):
        solution = sl.solve(problem, sl.Spline(3), 4096, 2000, time_order=2)
    assert abs(solution(0.48) + 0.30950) > 0.1  # the value by Cole-Hopf


def test_a_wave_that_the_nodes_cannot_see_warns():
    problem = sl.Problem("1", "sin(2*pi*x) + sin(32*pi*x)/2", nu=0, T=0.25)
    with pytest.warns(sl.AccuracyWarning, match="mesh is to blame"):
        sl.solve(problem, sl.Spline(5), 16, 4)


@pytest.mark.parametrize("u0", ["0", "3"])
def test_constant_data_have_no_error(u0):
    solution = solve_in_silence(sl.Problem("u", u0, 0.01, 1), sl.Spline(3), 1, 1)
    assert solution.estimated_error < 1e-14


def test_the_estimate_changes_nothing_and_can_be_spared():
    with pytest.warns(sl.AccuracyWarning):
        judged = sl.solve(DRIFT, sl.Spline(3), 100, 16, snapshots=[0.25])
    spared = solve_in_silence(DRIFT, sl.Spline(3), 100, 16, estimate=False)
    np.testing.assert_array_equal(judged.pieces, spared.pieces)
    assert spared.estimated_error is None
    assert judged.snapshots[0].estimated_error is None


@pytest.mark.parametrize("time_order", [1, 2, 4, 6])
@pytest.mark.parametrize("cells, most", [(400, 1.26), (8, 1.5)], ids=["silent", "with blame"])
def test_the_estimate_adds_little_work(monkeypatch, time_order, cells, most):
    march = stepping.march
    work = []

    def counting(u, *arguments):
        work[-1] += u.pieces.size * arguments[-1]
        return march(u, *arguments)

    monkeypatch.setattr(stepping, "march", counting)
    for estimate in (False, True):
        work.append(0)
        with warnings.catch_warnings(action="ignore"):
            sl.solve(BURGERS, sl.Spline(3), cells, 400, time_order=time_order, estimate=estimate)
    assert 1.2 < work[1] / work[0] < most


@pytest.mark.parametrize("estimate", [True, False])
def test_the_estimate_is_saved(tmp_path, estimate):
    solution = sl.solve(BURGERS, sl.Hermite(5), 100, 100, estimate=estimate)
    solution.save(tmp_path / "run.nc")
    assert (solution.estimated_error is not None) == estimate
    assert sl.load(tmp_path / "run.nc").estimated_error == solution.estimated_error
