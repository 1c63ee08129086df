import warnings

import numpy as np
import pytest

import sl_core as sl

DRIFT = sl.Problem("1", "sin(2*pi*x)", nu=0, T=1)


def ratio(*case):
    return sl.predict(*case) / sl.error(sl.solve(*case, estimate=False))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("operator", [sl.Spline(1), sl.Spline(3), sl.Hermite(3), sl.Spline(7)])
@pytest.mark.parametrize(
    ("problem", "cells", "steps"),
    [
        (sl.Problem("u + u^3/3", "0.3 + sin(2*pi*x)/2", nu=0.01, T=0.2), 90, 200),
        (sl.Problem("exp(u)", "sin(2*pi*x)/5", nu=0, T=0.3), 96, 25),
        (
            sl.Problem(flux="u*(1 - u)", u0="0.3 + sin(x)/5", nu=0.02, T=2, domain=(2, "2 + 2*pi")),
            60,
            500,
        ),
    ],
)
def test_the_prediction_is_close_and_silent(problem, operator, cells, steps):
    assert ratio(problem, operator, cells, steps) == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize("operator", [sl.Spline(1), sl.Spline(5), sl.Hermite(3), sl.Hermite(7)])
def test_feet_on_nodes_leave_only_the_last_interpolation(operator):
    assert ratio(DRIFT, operator, 10, 5) == pytest.approx(1, abs=1e-3)


def test_a_faint_short_wave_is_not_overlooked():
    problem = sl.Problem("1", "sin(2*pi*x) + sin(200*pi*x)/10000", nu=0, T=0.1)
    assert ratio(problem, sl.Spline(3), 1000, 33) == pytest.approx(1, abs=1e-3)


def test_ripples_from_long_steps_are_counted():
    problem = sl.Problem("u", "sin(2*pi*x)", nu=0, T=0.1)
    assert ratio(problem, sl.Spline(3), 2000, 20) == pytest.approx(1, abs=0.03)


def test_short_steps_do_not_magnify_round_off():
    problem = sl.paper_problem()
    few, many = (sl.predict(problem, sl.Spline(5), 10**4, n) * n for n in (10**3, 10**9))
    assert many == pytest.approx(few, rel=0.01)


def test_the_data_may_be_samples_or_a_function_and_the_mesh_nodes():
    def wave(x):
        return np.sin(np.pi * x) / 4

    nodes, samples = np.linspace(-1, 1, 41), wave(np.arange(-16, 16) / 16)
    problems = [sl.Problem("u", u0, 0.01, 0.5, domain=(-1, 1)) for u0 in (wave, samples)]
    expected = sl.error(sl.solve(problems[0], sl.Spline(3), 40, 50))
    found = [sl.predict(problem, sl.Spline(3), nodes, 50) for problem in problems]
    assert found == pytest.approx([expected] * 2, rel=0.02)
    assert all(type(value) is float for value in found)


def test_a_restart_is_predicted_from_the_earlier_solution():
    first = sl.solve(sl.paper_problem(A=0.5), sl.Spline(7), 200, 100)
    restart = sl.Problem("u", first, nu=1e-3, T=1)
    assert ratio(restart, sl.Hermite(3), 40, 100) == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize("u0", ["0", "2"])
def test_constant_data_have_no_error(u0):
    assert sl.predict(sl.Problem("u", u0, 0.1, 1), sl.Hermite(3), 16, 4) < 1e-14


def test_the_scheme_is_not_run(monkeypatch):
    monkeypatch.setattr("sl_core.solver.stepping.Stepper.__init__", None)
    assert sl.predict(DRIFT, sl.Spline(3), 16, 7) > 0
    with pytest.raises(TypeError):
        sl.solve(DRIFT, sl.Spline(3), 16, 7)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ((DRIFT, sl.Spline(3), sl.graded_mesh(20), 10), "equal cells"),
        ((DRIFT, sl.Spline(3), 20, 0), "steps must be"),
        ((sl.Problem("1", "sin(2000*pi*x)", 0, 1), sl.Spline(3), 10**4, 7), "too fine"),
        (
            (sl.Problem("u", "sin(2*pi*x)", 0, 0.2), sl.Spline(3), 20, 10),
            "shock forms at t = 0.159",
        ),
        ((sl.Problem("u", "sin(2*pi*x)", 0.01, 0.4), sl.Spline(3), 200, 4), "steps are too few"),
        ((sl.Problem("u", "sin(2*pi*x)", 1e-3, 1e4), sl.Spline(3), 200, 10**6), "so long a time"),
    ],
)
def test_what_cannot_be_predicted_is_refused(case, message):
    with pytest.raises(ValueError, match=message):
        sl.predict(*case)


@pytest.mark.parametrize("degree", [5, 7])
def test_inviscid_hermite_on_few_cells_warns(degree):
    case = sl.Problem("u", "sin(2*pi*x)", nu=0, T=0.08), sl.Hermite(degree), 64, 40
    with pytest.warns(sl.AccuracyWarning, match="64 cells do not resolve"):
        assert ratio(*case) > 1.25


def test_arguments_in_the_wrong_order_are_refused():
    with pytest.raises(TypeError, match="must be a Problem"):
        sl.predict(sl.Spline(3), DRIFT, 20, 10)


@pytest.mark.parametrize(
    ("u0", "cells", "steps", "message"),
    [
        ("1/(1.1 + cos(2*pi*x))/100", 12, 50, "12 cells do not resolve"),
        ("sin(2*pi*x)", 200, 2, "more steps"),
        ("sign(sin(2*pi*x))/100", 200, 50, "rough guide"),
    ],
)
def test_a_doubtful_prediction_warns(u0, cells, steps, message):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the jump has a warning of its own
        problem = sl.Problem("u", u0, nu=0.01, T=0.1)
    with pytest.warns(sl.AccuracyWarning, match=message):
        assert np.isfinite(sl.predict(problem, sl.Spline(3), cells, steps))


def test_a_refusal_comes_with_no_warning_of_overflow():
    front = sl.Problem("u", "sin(2*pi*x)", nu=1e-4, T=1)
    with warnings.catch_warnings(action="error"), pytest.raises(ValueError, match="too fine"):
        sl.predict(front, sl.Spline(3), 32, 30)
