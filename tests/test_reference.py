import contextlib
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from distributed import Client
from scipy.special import erf
from tqdm import tqdm

import sl_core as sl
from sl_core.solver import progress


def cole_hopf(x, t, nu, mean):
    """Burgers with u0 = mean + sin(2 pi x), by the trapezoidal rule on the heat kernel."""
    y = x[:, None] - mean * t + np.linspace(-4, 4, 40001)
    travelled = x[:, None] - y
    exponent = -(travelled**2 / (2 * t) + mean * y - np.cos(2 * np.pi * y) / (2 * np.pi)) / (2 * nu)
    weight = np.exp(exponent - exponent.max(axis=1, keepdims=True))
    return (weight * travelled).sum(axis=1) / weight.sum(axis=1) / t


@pytest.mark.parametrize("nu, T", [(0.1, 0.5), (1e-2, 1.0), (1e-3, 0.4)])
def test_the_spectral_reference_is_cole_hopf(nu, T):
    x = np.r_[np.linspace(0, 1, 50), 0.5 + 0.3 * T + np.linspace(-0.01, 0.01, 50)]
    u = sl.reference(sl.Problem("u", "0.3 + sin(2*pi*x)", nu, T))
    np.testing.assert_allclose(u(x), cole_hopf(x, T, nu, 0.3), rtol=0, atol=1e-8)


def test_derivatives_of_the_spectral_reference():
    known, x = sl.paper_problem(nu=0.01, A=0.5), np.linspace(-1, 2, 31)
    spectral = sl.reference(sl.Problem("u", known.u0, known.nu, known.T))
    np.testing.assert_allclose(spectral(x, 2), sl.reference(known)(x, 2), atol=1e-6)


def test_kinked_data_give_the_heat_series():
    x, k = np.linspace(0, 1, 21), np.arange(1, 60)[:, None]
    modes = np.cos(2 * np.pi * k * x) * np.exp(-0.005 * (2 * np.pi * k) ** 2) / (np.pi * k) ** 2
    with pytest.warns(sl.AccuracyWarning, match="kink"):
        u = sl.reference(sl.Problem("0", "x*(1 - x)", nu=0.01, T=0.5))
    np.testing.assert_allclose(u(x), 1 / 6 - modes.sum(axis=0), rtol=0, atol=1e-8)


@pytest.mark.parametrize("u0", ["(0.2137 < x < 1/3)", lambda x: (x > 0.2137) & (x < 1 / 3)])
def test_a_top_hat_gives_the_error_function(u0):
    x = np.linspace(0, 0.8, 41)
    exact = (erf((x - 0.3137) / 0.004**0.5) - erf((x - 0.1 - 1 / 3) / 0.004**0.5)) / 2
    np.testing.assert_allclose(sl.reference(sl.Problem("1", u0, 0.01, 0.1))(x), exact, atol=1e-8)


def test_a_top_hat_in_burgers_equation_is_cole_hopf():
    nu, T, x = 0.02, 0.05, np.linspace(0.2, 0.7, 21)
    y = np.linspace(-0.5, 1.5, 200_001)
    potential = np.clip(y, 0.3, 0.55) + (x[:, None] - y) ** 2 / (2 * T)
    weight = np.exp(-potential / (2 * nu))
    exact = (weight * (x[:, None] - y)).sum(axis=1) / weight.sum(axis=1) / T
    u = sl.reference(sl.Problem("u", "(0.3 < x < 0.55)", nu, T))
    np.testing.assert_allclose(u(x), exact, rtol=0, atol=1e-7)


def test_runs_that_do_not_agree_are_refused():
    with pytest.raises(sl.SolverError, match="disagree"):
        sl.reference(sl.Problem("u^2", "(0.1 < x < 0.4)", nu=0.02, T=1e-3))


def test_characteristics_give_the_reference_on_any_period():
    x, problem = np.linspace(-9, 9, 37), sl.Problem("u", np.sin, nu=0, T=0.9, domain=("-pi", "pi"))
    u = sl.reference(problem)(x)
    np.testing.assert_allclose(u, np.sin(x - 0.9 * u), atol=1e-13)


@pytest.mark.parametrize(
    "u0, nu, cause",
    [
        ("sin(2*pi*x)", 0, "shock forms at t = 0.1592"),
        ("sin(2*pi*x)", 1e-4, "too fine"),
        ("sin(2*pi*x)", 1e-7, "too fine"),
        ("sin(2*pi*x)", 4, "decayed to round-off.*smaller nu"),
    ],
)
def test_a_poor_reference_is_refused(u0, nu, cause):
    with pytest.raises(sl.SolverError, match=f"No reference solution.*{cause}"):
        sl.reference(sl.Problem("u", u0, nu, 0.5))


def test_a_study_gives_the_same_table_on_any_executor():
    problem = sl.Problem("u + u^3/3", "sin(2*pi*x)/4", 0.01, 0.2)
    cases = [(sl.Hermite(5), 16, 8), (sl.Spline(3), sl.random_mesh(20), 16)]
    expected = sl.convergence(problem, cases, time_order=2)
    with ThreadPoolExecutor(2) as threads:
        assert sl.convergence(problem, cases, executor=threads, time_order=2) == expected
    with Client(n_workers=1, host="127.0.0.1", dashboard_address=None) as client:
        cluster = client.get_executor()
        assert sl.convergence(problem, cases, executor=cluster, time_order=2) == expected


@pytest.mark.parametrize("is_terminal", [False, True])
def test_progress_is_shown_only_on_a_screen(monkeypatch, tmp_path, is_terminal):
    monkeypatch.setattr(progress, "tqdm", lambda **labels: tqdm(**labels | {"delay": 0}))
    with open(tmp_path / "log", "w") as log, contextlib.redirect_stderr(log):
        log.isatty = lambda: is_terminal
        sl.reference(sl.Problem("1", "sin(2*pi*x)", nu=0.01, T=0.1))
    assert ("Reference solution" in (tmp_path / "log").read_text()) == is_terminal
