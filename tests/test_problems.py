"""The standard problems of the field, entered as readers write them, with their known values."""

import dataclasses
import math
import pickle
import re
from pathlib import Path

import numpy as np
import pytest

import sl_core as sl

pytestmark = pytest.mark.filterwarnings("error::sl_core.AccuracyWarning")

SINE = "sin(2*pi*x)"
X = np.linspace(-1, 2, 61)
WAVE = "2*nu*pi*sin(pi*x)/(2 + cos(pi*x))"
TRAFFIC = "0.3 + 0.25*sin(2*pi*x) + 0.1*cos(4*pi*x)"


def sine(x):
    return np.sin(2 * np.pi * x)


def burgers(u0, operator=None, mesh=32, steps=20, T=0.05, **options):
    return sl.solve(sl.Problem("u", u0, 0.01, T, **options), operator or sl.Hermite(5), mesh, steps)


def test_the_sine_benchmark_has_its_published_slope():
    problem = sl.Problem("u", "-sin(pi*x)", nu="0.01/pi", T="1.6037/pi", domain=(-1, 1))
    mesh = sl.graded_mesh(400, ratio=20, domain=problem.domain)
    solution = sl.solve(problem, sl.Hermite(5), mesh, 3000, time_order=4)
    assert solution(0, derivative=1) == pytest.approx(-152.00516, abs=1e-4)
    assert sl.reference(problem)(0, derivative=1) == pytest.approx(-152.00516, abs=1e-4)


def test_a_decaying_wave():
    decay = "exp(-pi^2 nu t)"
    exact = f"2 nu pi {decay} sin(pi x)/(2 + {decay} cos(pi x))"
    problem = sl.Problem("u", WAVE, nu=1, T=0.1, exact=exact, domain=(0, 2))
    solution = sl.solve(problem, sl.Spline(5), 64, 100, time_order=4)
    assert solution(0.5) == pytest.approx(1.1708962, abs=1e-6)
    assert sl.error(solution) < 1e-6


def test_the_sawtooth():
    first, second = "exp(-x^2/(4 nu))", "exp(-(x - 2 pi)^2/(4 nu))"
    u0 = f"4 + (x {first} + (x - 2 pi) {second})/({first} + {second})"
    problem = sl.Problem("u", u0, nu=0.07, T=0.5, domain=(0, "2*pi"))
    known = [3.33333333, 5.94029776, 2.56598063]
    solution = sl.solve(problem, sl.Hermite(5), 400, 400, time_order=4)
    np.testing.assert_allclose(solution([1, 5, 5.2]), known, atol=1e-4)
    np.testing.assert_allclose(sl.reference(problem)([1, 5, 5.2]), known, atol=1e-7)


def bump(x):
    return np.exp(-100 * (x - 0.3) ** 2)


@pytest.mark.parametrize("u0", ["exp(-100*(x-0.3)^2)", bump])
def test_a_bump_is_repeated_with_a_warning(u0):
    with pytest.warns(sl.AccuracyWarning, match="a jump of 0.000123"):
        problem = sl.Problem("1", u0, nu=0.01, T=0.1)
    solution = sl.solve(problem, sl.Hermite(5), 100, 50, time_order=4)
    assert solution(0.4) == pytest.approx(0.845154, abs=1e-6)
    assert sl.reference(problem)(0.4) == pytest.approx(0.845154, abs=1e-6)


def test_a_negligible_kink_is_no_obstacle():
    problem = sl.Problem("1", "exp(-50*(x-0.5)^2)", nu=0.01, T=0.1)
    solution = sl.solve(problem, sl.Hermite(5), 100, 50, time_order=4)
    assert solution(0.6) == pytest.approx(1.2**-0.5, abs=1e-7)


@pytest.mark.parametrize("operator", [sl.Spline(3), sl.Hermite(5)])
@pytest.mark.parametrize(
    "u0",
    [
        "heaviside(x-0.25) - heaviside(x-0.5)",
        "(x>0.25)*(x<0.5)",
        "Piecewise((1, (x>0.25) & (x<0.5)), (0, True))",
        lambda x: (x > 0.25) & (x < 0.5),
        lambda x: 1 if 0.25 < x < 0.5 else 0,
    ],
)
def test_a_top_hat(u0, operator):
    problem = sl.Problem("1", u0, nu=0.01, T=0.1)
    solution = sl.solve(problem, operator, 2000, 1000, time_order=2)
    assert solution(0.4) == pytest.approx(0.868220, abs=2e-3)


@pytest.mark.parametrize(
    "u0, message",
    [
        ("-sin(pi*x)", "a kink, with slopes 3.14 and -3.14.*period is 2:"),
        (lambda x: -np.sin(np.pi * x), "a kink.*period is 2:"),
        (WAVE, "a kink.*period is 2:"),
        ("sin(x)", "a jump of 0.841.*period is 6.28319:"),
        ("sin(pi*x/5)", "period is 10:"),
        ("sin(pi*x)^3", "higher derivative.*period is 2:"),
        ("x", r"a jump of 1 .*domain=\(a, b\)"),
        ("x*(1 - x)", "a kink"),
    ],
)
def test_data_of_another_period_run_with_a_warning(u0, message):
    with pytest.warns(sl.AccuracyWarning, match=message) as caught:
        problem = sl.Problem("u", u0, 0.01, 0.1)
    assert caught[0].filename == __file__
    assert problem.u0(1.25) == pytest.approx(problem.u0(0.25))


@pytest.mark.parametrize("u0", ["max(0, sin(2*pi*x))", "abs(sin(pi*x))", "mod(x, 1)", "3", "0"])
def test_data_that_repeat_by_themselves_are_taken_silently(u0):
    sl.solve(sl.Problem("u", u0, 0.01, 0.001), sl.Spline(1), 400, 10, estimate=False)


@pytest.mark.parametrize("operator", [sl.Spline(3), sl.Hermite(3), sl.Hermite(7)])
@pytest.mark.parametrize(
    "u0",
    [
        sine,
        lambda x: math.sin(2 * math.pi * x),
        sine(np.arange(64) / 64),
        list(sine(np.arange(9) / 9)),
    ],
    ids=["function", "scalar function", "64 samples", "9 samples"],
)
def test_data_from_elsewhere_give_the_formulas_result(u0, operator):
    np.testing.assert_allclose(burgers(u0, operator)(X), burgers(SINE, operator)(X), atol=1e-12)


def test_a_function_loses_no_order_on_an_uneven_mesh():
    def errors(u0):
        data = sl.Problem("0", u0, 0, 1).u0
        meshes = [sl.random_mesh(cells) for cells in (8, 32)]
        return [sl.l2_norm(sl.Interpolation(sl.Hermite(7), m)(data) - data, m) for m in meshes]

    np.testing.assert_allclose(errors(lambda x: np.exp(sine(x))), errors(f"exp({SINE})"), rtol=0.01)


@pytest.mark.parametrize("u0", [2, 2.0, np.int32(2), np.float32(2), "2_000/1_000"])
def test_a_number_is_constant_data(u0):
    np.testing.assert_allclose(burgers(u0)(X), 2, atol=1e-14)


def test_rounding_in_many_samples_is_not_magnified():
    rounded = sine(np.arange(5000) / 5000).round(5)
    np.testing.assert_allclose(burgers(rounded)(X), burgers(SINE)(X), atol=2e-5)


@pytest.mark.parametrize("u0", [SINE, "cos(2*pi*x)", "exp(-100*(x - 0.5)^2)"])
def test_a_repeated_end_point_is_noticed(u0):
    formula = sl.Formula(u0)
    with pytest.warns(sl.AccuracyWarning, match="repeats the first"):
        problem = sl.Problem("u", formula(np.linspace(0, 1, 65)), 0.01, 0.1)
    np.testing.assert_allclose(problem.u0(X), formula(X % 1), atol=1e-9)


@pytest.mark.parametrize(
    "u0",
    [
        lambda x: np.abs(np.sin(np.pi * x)),
        lambda x: sine(x) + (np.abs(x - 0.4) < 0.1),
        lambda x: sine(x) + np.random.default_rng(0).random(len(x)) / 1000,
    ],
    ids=["kink", "jump", "noise"],
)
def test_a_repeated_end_point_is_noticed_in_rough_samples(u0):
    with pytest.warns(sl.AccuracyWarning) as caught:
        problem = sl.Problem("u", u0(np.linspace(0, 1, 65)), 0.01, 0.1)
    assert "repeats the first" in str(caught[0].message)
    assert len(problem.u0.source) == 64


def test_a_flat_end_is_not_a_repeat():
    half_wave = np.maximum(0, sine(np.arange(256) / 256))
    assert len(sl.Problem("u", half_wave, 0.01, 0.1).u0.source) == 256


def test_equal_ends_alone_are_not_a_repeat():
    centres = np.cos(2 * np.pi * (np.arange(64) + 0.5) / 64)
    assert len(sl.Problem("u", centres, 0.01, 0.1).u0.source) == 64


def test_rough_samples_keep_their_range():
    with pytest.warns(sl.AccuracyWarning, match="jump by 1 before sample 16"):
        u0 = sl.Problem("u", np.repeat([0, 1, 0, 0], 16), 0.01, 0.1).u0
    values = u0(np.linspace(0, 1, 999))
    assert (values.min(), values.max()) == (0, 1)


@pytest.mark.parametrize(
    "u0, cause",
    [
        ([1, 2, math.nan, 4], "Sample 2"),
        (np.ma.masked_equal([1, 2, 3, 4], 3), "Sample 2"),
        (np.ones((8, 2)), "one row"),
        ([], "one row"),
        (np.ones(8) * 1j, "real"),
        ({"x": 1}, "a formula, a function"),
        (lambda x: np.exp(2j * np.pi * x), "real number"),
        (lambda x: np.ones(3), "each point"),
        (lambda x: sine(x) / sine(x).max(), "give its samples"),
        (lambda x: bump(x) - bump(x).mean(), "give its samples"),
        (lambda x: np.random.default_rng().random(len(x)), "give its samples"),
        (lambda x: np.tan(np.pi * x), "not finite near x = 0.5"),
    ],
)
def test_bad_data_name_their_cause(u0, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        sl.Problem("u", u0, 0.01, 0.1)


@pytest.mark.parametrize("operator", [sl.Spline(3), sl.Hermite(5)])
def test_a_restart_continues_the_run_on_its_domain(operator):
    whole = burgers("sin(x)", operator, steps=30, T=0.3, domain=(-math.pi, math.pi))
    part = burgers("sin(x)", operator, steps=10, T=0.1, domain=(-math.pi, math.pi))
    for _ in range(2):
        part = burgers(part, operator, steps=10, T=0.1)
    np.testing.assert_allclose(part(X), whole(X), atol=1e-13)
    assert (part.time, part.facts()["start_time"]) == (0.1, 0.2)
    with pytest.raises(ValueError, match="differ in length"):
        burgers(part, domain=(0, 1))


def test_a_restart_may_change_the_operator_and_the_ends():
    coarse = burgers(SINE, sl.Spline(3), mesh=128)
    second = burgers(coarse, sl.Hermite(7), mesh=50, domain=(-0.5, 0.5))
    np.testing.assert_allclose(second(X), burgers(SINE, steps=40, T=0.1)(X), atol=1e-4)
    assert sl.error(second) < 1e-2


def test_the_period_only_changes_the_scale():
    unit = burgers(SINE, mesh=sl.random_mesh(32))
    problem = sl.Problem("u", "5 sin(2 pi (x - 3)/5)", nu=0.25, T=0.05, domain=(3, 8))
    wide = sl.solve(problem, sl.Hermite(5), sl.random_mesh(32, domain=(3, 8)), 20)
    np.testing.assert_allclose(wide(3 + 5 * X), 5 * unit(X), atol=1e-12)
    assert sl.error(wide) == pytest.approx(sl.error(unit), rel=1e-5)
    assert sl.l2_norm(problem.u0, 16) == pytest.approx(5 * math.sqrt(5 / 2))
    assert sl.seminorm(wide - problem.u0, 1, 64) == pytest.approx(
        math.sqrt(5) * sl.seminorm(unit - unit.problem.u0, 1, 64)
    )
    with pytest.raises(ValueError, match="from 3 to 8"):
        sl.l2_norm(wide, unit.edges)
    with pytest.raises(ValueError, match="differ in length"):
        sl.Interpolation(sl.Spline(3), 16)(problem.u0)


@pytest.mark.parametrize("domain", [(1, 0), (0, 0), (0, math.inf), (0, math.nan), 2, (0, 1, 2)])
def test_a_bad_domain_is_refused(domain):
    with pytest.raises(ValueError, match="domain must"):
        sl.Problem("u", "1", 0.01, 0.1, domain=domain)


@pytest.mark.parametrize(
    "flux, f",
    [
        ("u*(1-u)", "1 – 2*u"),
        ("u^2/(u^2 + (1-u)^2)", "2u(1 - u)/(u^2 + (1-u)^2)^2"),
        ("max(u - 0.3, 0)^3", "3 (u > 0.3) (u - 0.3)^2"),
    ],
)
def test_a_flux_is_differentiated(flux, f):
    by_flux = sl.Problem(flux=flux, u0=TRAFFIC, nu=0.01, T=0.05)
    by_velocity = sl.Problem(f, TRAFFIC, nu=0.01, T=0.05)
    first, second = (sl.solve(problem, sl.Spline(3), 64, 20) for problem in (by_flux, by_velocity))
    np.testing.assert_allclose(first(X), second(X), atol=1e-13)
    with pytest.raises(TypeError, match="either"):
        sl.Problem(f, TRAFFIC, 0.01, 0.05, flux=flux)


def test_a_flux_that_jumps_is_refused():
    with pytest.raises(ValueError, match="flux jumps"):
        sl.Problem(flux="u (u > 0.5)", u0=SINE, nu=0.01, T=0.1)


def test_a_run_past_the_shock_warns():
    problem = sl.Problem("u", f"0.5 + {SINE}", nu=0, T=0.5)
    with pytest.warns(sl.AccuracyWarning, match=r"t = 0.1592.*from 0.5 to 0.255.*positive nu"):
        solution = sl.solve(problem, sl.Spline(1), 200, 1000)
    assert solution.mean_drift == pytest.approx(-0.245, abs=1e-3)


def test_symmetry_does_not_hide_the_shock():
    with pytest.warns(sl.AccuracyWarning, match="breaking time"):
        solution = sl.solve(sl.Problem("u", SINE, nu=0, T=0.2), sl.Spline(1), 200, 400)
    assert abs(solution.mean_drift) < 1e-12
    sl.solve(sl.Problem("u", SINE, nu=0, T=0.15), sl.Spline(1), 200, 400, estimate=False)


def test_a_ring_road_that_gains_cars_warns():
    problem = sl.Problem("1 - 2*u", TRAFFIC, nu=1e-4, T=1)
    with pytest.warns(sl.AccuracyWarning, match=r"from 0.3 to 0.32\d.*more cells") as caught:
        sl.solve(problem, sl.Spline(1), 200, 400)
    assert caught[0].filename == __file__


def test_an_overshoot_warns():
    with pytest.warns(sl.AccuracyWarning, match=r"overshoot the range of u0 by \d+%"):
        solution = sl.solve(sl.Problem("1", f"sign({SINE})", nu=0, T=0.01), sl.Spline(3), 50, 1)
    highest = np.abs(solution(np.linspace(0, 1, 5001))).max()
    assert solution.overshoot == pytest.approx((highest - 1) / 2, rel=0.1)


def test_the_mean_is_that_of_the_whole_interpolant():
    solution = burgers(f"2 + exp({SINE})", mesh=sl.graded_mesh(10_000), T=1e-6, steps=1)
    assert solution.mean == pytest.approx(2 + np.i0(1), abs=1e-12)
    assert abs(solution.mean_drift) < 1e-12


def test_a_problem_is_a_value():
    problem = sl.Problem("u", sine(np.arange(8) / 8), 0.01, 0.1, domain=(0, 2))
    with pytest.raises(AttributeError, match="cannot change"):
        problem.nu = 1
    for copy in (dataclasses.replace(problem, T=1), pickle.loads(pickle.dumps(problem))):
        np.testing.assert_array_equal(copy.u0(X), problem.u0(X))


def test_a_solution_shows_itself():
    solution = burgers("(x<0.5) sin(2πx)^4", domain=(0, 1))
    for shown in (repr(solution), solution._repr_html_()):
        assert all(fact in shown for fact in ("Hermite", "32", "0.05", "sin(2"))
    assert "(x&lt;0.5)" in solution.problem._repr_html_()


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch):
    page = (Path(__file__).parents[1] / "book/problems.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), names)
    assert (names["result"].time, names["result"].facts()["start_time"]) == (0.25, 0.25)
    np.testing.assert_array_equal(names["values"], names["solution"].snapshots[1].values)
