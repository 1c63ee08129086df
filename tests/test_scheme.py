"""`sl.iterate`, the scheme as it is written, and `sl.solve`, its compiled twin."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

import sl_core as sl

X = np.random.default_rng(0).random(200)
PROBLEM = sl.Problem("u + sin(u)/2 + u^2/5", "0.3 + sin(2*pi*x)/2", nu=0.02, T=0.15)
OPERATORS = [family(degree) for family in (sl.Spline, sl.Hermite) for degree in (1, 3, 5, 7)]


def spline(v, nodes):
    y = v(nodes[:-1])
    return CubicSpline(nodes, [*y, y[0]], bc_type="periodic")


def assert_twins(problem, operator, mesh, steps):
    x = problem.domain[0] + np.ptp(problem.domain) * X
    compiled = sl.solve(problem, operator, mesh, steps, estimate=False)
    written = sl.iterate(problem, operator, mesh, steps)
    np.testing.assert_allclose(compiled(x), written(x), rtol=0, atol=1e-13)


@pytest.mark.parametrize(
    "mesh", [16, sl.random_mesh(23), sl.graded_mesh(170, ratio=3)], ids=np.size
)
@pytest.mark.parametrize("operator", [*OPERATORS, sl.Spline(9), sl.Hermite(11)], ids=repr)
def test_solve_is_iterate(operator, mesh):
    assert_twins(PROBLEM, operator, mesh, 3)


@pytest.mark.parametrize("operator", [sl.Spline(3), sl.Hermite(5)], ids=repr)
@pytest.mark.parametrize(
    "data",
    [
        {"flux": "u(1 - u)", "u0": "0.4 + sin(x)/5", "nu": 0, "domain": ("-pi", "pi")},
        {"f": "-7.3", "u0": lambda x: np.cos(2 * np.pi * x), "nu": 0.01},
        {"f": "u", "u0": np.sin(2 * np.pi * np.arange(12) / 12) / 4, "nu": 0.01},
    ],
    ids=["flux", "function", "samples"],
)
def test_solve_is_iterate_for_any_data(operator, data):
    assert_twins(sl.Problem(**data, T=0.4), operator, 20, 4)


def test_a_rule_gives_what_its_family_does():
    mesh = sl.random_mesh(20)
    by_rule = sl.iterate(PROBLEM, spline, mesh, 3)
    by_family = sl.iterate(PROBLEM, sl.Spline(3), mesh, 3)
    np.testing.assert_allclose(by_rule(X - 2, 1), by_family(X, 1), rtol=0, atol=1e-12)


def test_a_mesh_that_travels_with_the_flow_adds_no_error():
    problem = sl.Problem("0.37", "sin(2*pi*x)", nu=0, T=1)
    first = sl.Interpolation(sl.Spline(1), 8)(problem.u0)
    moving = sl.iterate(problem, sl.Spline(1), lambda t: sl.mesh_nodes(8) + 0.37 * t, 5)
    fixed = sl.iterate(problem, sl.Spline(1), 8, 5)
    np.testing.assert_allclose(moving(X), first(X - 0.37), rtol=0, atol=1e-13)
    assert np.abs(fixed(X) - first(X - 0.37)).max() > 0.1


def test_nodes_that_are_not_one_period_are_refused():
    with pytest.raises(ValueError, match="not one period"):
        sl.iterate(PROBLEM, spline, lambda t: np.arange(8) / 8, 2)


def test_a_crossing_names_its_step():
    with pytest.raises(sl.SolverError, match=r"Step 4, from t = 0\.9, .*cross"):
        sl.iterate(sl.Problem("u", "sin(2*pi*x)/(2*pi)", 0, 1.5), spline, 64, 5)


@pytest.mark.parametrize(
    "result, cause",
    [
        (lambda v: 1 / 0, "failed on 8 cells, with ZeroDivisionError"),
        (lambda v: None, "must return a function"),
        (lambda v: lambda x: x, r"failed in p\(x, 0\), with TypeError"),
        (lambda v: lambda x, k: x[1:], "gave .* of shape"),
        (lambda v: lambda x, k: 1j * x, "gave .* complex"),
        (lambda v: lambda x, k: np.nan * x, "gave NaN"),
        (lambda v: lambda x, k: v(x, k), "returns a p that calls v"),
    ],
)
def test_a_faulty_rule_is_named_with_the_cause(result, cause):
    def mine(v, nodes):
        return result(v)

    with pytest.raises(ValueError, match=f"The rule mine {cause}"):
        sl.iterate(sl.paper_problem(), mine, 8, 20)
