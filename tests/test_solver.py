import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brentq

import sl_core as sl
from sl_book.experiments.paper import published
from sl_core.reading.parser import FUNCTIONS
from sl_core.solver.kernels import program
from sl_core.studies import orders

OPERATORS = [family(degree) for family in (sl.Spline, sl.Hermite) for degree in (1, 3, 5, 7)]
X = np.random.default_rng(0).random(200)
SINE = "sin(2*pi*x)"

pytestmark = pytest.mark.filterwarnings("ignore::sl_core.AccuracyWarning")  # many runs are coarse


@pytest.mark.parametrize("name", [*FUNCTIONS, "1/", "2^", "min(u, 0.5)*", "(u > 0.1)*(u - 0.1)^2*"])
def test_every_listed_function_can_be_a_velocity(name):
    problem = sl.Problem(f"{name}(u/4 + 1/2) + u^5", f"{SINE}/3", nu=0, T=0.05)
    I_h = sl.Interpolation(sl.Hermite(7), 12)
    expected = I_h(sl.Advection(problem.f, 0.05)(I_h(problem.u0)))
    np.testing.assert_allclose(sl.solve(problem, sl.Hermite(7), 12, 1)(X), expected(X), atol=1e-13)


def test_a_function_that_the_kernels_lack_is_refused_by_name():
    u = sp.Symbol("u")
    with pytest.raises(ValueError, match="cannot evaluate gamma"):
        program.load((sp.gamma(u),), u)


@pytest.mark.parametrize("speed, dt", [(1, 0.013), (5, 1.0), (-5.37, 1.0)])
@pytest.mark.parametrize("degree", [1, 3])
def test_constant_velocity_has_the_closed_form_amplification(degree, speed, dt):
    cells, steps, nu = 16, 7, 0.003
    j, theta = np.arange(-200, 200), 2 * np.pi / cells

    def b_spline(z):
        hat, cubic = np.maximum(1 - abs(z), 0), np.maximum(2 - abs(z), 0) ** 3
        return hat if degree == 1 else (cubic - 4 * hat**3) / 6

    def symbol(shift):
        return np.sum(b_spline(shift * cells - j) * np.exp(1j * theta * j))

    offset = np.sqrt(2 * nu * dt)
    factor = (symbol(-speed * dt - offset) + symbol(-speed * dt + offset)) / (2 * symbol(0))
    u = sl.solve(sl.Problem(str(speed), SINE, nu, dt * steps), sl.Spline(degree), cells, steps)
    expected = (factor**steps * np.exp(2j * np.pi * u.nodes)).imag
    np.testing.assert_allclose(u.values, expected, rtol=0, atol=1e-13)


@pytest.mark.parametrize("tolerance, agreeing", [(None, 73), (1e-10, 75)])
def test_the_published_values(tolerance, agreeing):
    points = published()
    cases = [(p.operator, p.cells, p.steps) for p in points]
    runs = sl.convergence(sl.paper_problem(), cases, residual_tol=tolerance)
    assert sum(p.distance(r.error) <= 1 for p, r in zip(points, runs, strict=True)) == agreeing


@pytest.mark.parametrize("mesh", [sl.mesh_nodes, sl.graded_mesh])
@pytest.mark.parametrize("operator", [sl.Spline(3), sl.Hermite(3), sl.Spline(5), sl.Hermite(5)])
def test_order_along_the_papers_path(operator, mesh):
    problem, s, h = sl.paper_problem(A=0.5, nu=0.01), operator.s, np.array([1 / 80, 1 / 160])
    runs = [sl.solve(problem, operator, mesh(n), (n // 10) ** s) for n in (80, 160)]
    l2 = [sl.error(u) for u in runs]
    h1 = [sl.seminorm(sl.reference(problem) - u, 1, u.edges) for u in runs]
    assert [*orders(h, l2), *orders(h, h1)] == pytest.approx([s, s], abs=0.2)
    assert l2[-1] < 0.1 / 16**s


def test_second_order_in_time():
    runs = [sl.solve(sl.paper_problem(), sl.Hermite(5), 640, n, time_order=2) for n in (20, 160)]
    assert [sl.error(u) for u in runs] == pytest.approx([3.51e-5, 5.31e-7], rel=2e-3)


@pytest.mark.parametrize("time_order, counts, cap", [(4, (16, 32), 4e-9), (6, (8, 16), 5e-11)])
@pytest.mark.parametrize("operator", [sl.Spline(9), sl.Hermite(7)], ids=repr)
def test_orders_four_and_six(operator, time_order, counts, cap):
    problem = sl.Problem("u + sin(u)/2", "0.3 + sin(pi*x)/2", nu=0.08, T=0.3, domain=(-1, 1))
    mesh = sl.graded_mesh(400, ratio=2, domain=problem.domain)
    *runs, finest = (
        sl.solve(problem, operator, mesh, n, time_order=time_order) for n in (*counts, 200)
    )
    for norm in (0, 1):
        errors = [sl.seminorm(finest - u, norm, mesh) for u in runs]
        assert orders(1 / np.array(counts), errors) == pytest.approx([time_order], abs=0.25)
    assert sl.l2_norm(finest - runs[-1], mesh) < cap
    assert sl.error(finest) < 1e-8  # the accuracy of the spectral reference


def test_order_six_is_the_extrapolated_composition_of_the_operators():
    problem = sl.Problem("u + u^2/5", f"0.3 + {SINE}/2", nu=0.02, T=0.15)
    I_h = sl.Interpolation(sl.Hermite(5), sl.random_mesh(23))

    def strang(steps):
        dt, u = problem.T / steps, I_h(problem.u0)
        half, whole = (sl.Diffusion(problem.nu, time, time_order=6) for time in (dt / 2, dt))
        for S_V in [half] + [whole] * (steps - 1):
            u = I_h(sl.Advection(problem.f, dt)(S_V(u)))
        return I_h(half(u))(X)

    limit = np.polynomial.polynomial.polyfit([1, 1 / 4, 1 / 9], [strang(n) for n in (2, 4, 6)], 2)
    u = sl.solve(problem, I_h.operator, I_h.edges, 2, time_order=6)
    np.testing.assert_allclose(u(X), limit[0], rtol=0, atol=1e-12)


@pytest.mark.parametrize("time_order", [3, 5])
def test_an_order_that_does_not_exist_is_refused(time_order):
    with pytest.raises(ValueError, match="1, 2, 4 or 6"):
        sl.solve(sl.paper_problem(), sl.Spline(3), 8, 2, time_order=time_order)


@pytest.mark.parametrize("a, period", [(-1, 2), (0, 1e-9), (0, 1e9), (1000, 0.5)])
@pytest.mark.parametrize("operator", [sl.Spline(5), sl.Hermite(5)], ids=repr)
def test_the_place_and_length_of_the_period_do_not_matter(operator, a, period):
    unit = sl.solve(sl.Problem("u", f"3 + {SINE}", 0.01, 0.1), operator, 32, 10)
    u0, domain = f"3 + sin(2*pi*(x - {a})/{period})", (a, a + period)
    problem = sl.Problem("u", u0, 0.01 * period, 0.1 * period, domain=domain)
    np.testing.assert_allclose(sl.solve(problem, operator, 32, 10).values, unit.values, atol=1e-11)


@pytest.mark.parametrize("scale", [1e-150, 1e-12, 100, 1e150])
@pytest.mark.parametrize("operator", [sl.Spline(3), sl.Hermite(5)])
def test_the_scale_of_the_data_does_not_matter(operator, scale):
    unit = sl.solve(sl.Problem("u", SINE, 0.01, 0.1), operator, 32, 10)
    scaled = sl.solve(sl.Problem(f"u/{scale}", f"{scale}*{SINE}", 0.01, 0.1), operator, 32, 10)
    np.testing.assert_allclose(scaled(X) / scale, unit(X), rtol=0, atol=1e-13)


@pytest.mark.parametrize("operator", OPERATORS, ids=repr)
def test_zero_stays_zero(operator):
    u = sl.solve(sl.Problem("u", "0", 0.01, 1), operator, 8, 5)
    assert not u(X).any()
    assert sl.error(u) == 0


def test_a_step_just_short_of_crossing_is_solved():
    u = sl.solve(sl.Problem("u", f"{SINE}/(2*pi)", 0, 0.999), sl.Hermite(7), 201, 1)

    def residual(w, x):
        return w - np.sin(2 * np.pi * (x - 0.999 * w)) / (2 * np.pi)

    roots = [brentq(residual, -1, 1, args=(x,), xtol=1e-15) for x in u.nodes]
    np.testing.assert_allclose(u.values, roots, rtol=0, atol=1e-13)


@pytest.mark.parametrize("dt", [1.01, 1.5, 20])
@pytest.mark.parametrize("cells", [21, 64])
@pytest.mark.parametrize("operator", [sl.Spline(3), sl.Hermite(5)])
def test_crossing_is_reported_even_between_nodes(operator, cells, dt):
    with pytest.raises(sl.SolverError, match=r"cross.*t = 0 .*stop before the shock at t = 1"):
        sl.solve(sl.Problem("u", f"{SINE}/(2*pi)", 0, dt), operator, cells, 1)


def test_a_later_crossing_gives_its_time():
    with pytest.raises(sl.SolverError, match=r"t = 0\.9 to 1\.2"):
        sl.solve(sl.Problem("u", f"{SINE}/(2*pi)", 0, 1.5), sl.Spline(3), 64, 5)


def test_newton_may_leave_the_domain_of_f_and_come_back():
    problem = sl.Problem("sqrt(u)", f"1.01 + {SINE}", 0, 0.2)
    u = sl.solve(problem, sl.Hermite(5), 400, 2)
    np.testing.assert_allclose(u.values, sl.reference(problem)(u.nodes), atol=1e-7)


def test_a_value_that_stops_being_finite_is_reported():
    problem = sl.Problem("0.3 + sqrt(u)/1000", f"1e-6 + ((1 + {SINE})/2)^40", 0, 1)
    with pytest.raises(sl.SolverError, match=r"finite.*t = .*take more steps"):
        sl.solve(problem, sl.Spline(3), 8, 10)


@pytest.mark.parametrize("time_order", [1, 2, 4, 6])
def test_snapshots_are_shorter_runs_and_change_nothing(time_order):
    def run(T, steps, **options):
        problem = sl.paper_problem(T=T)
        return sl.solve(problem, sl.Hermite(5), 40, steps, time_order=time_order, **options)

    with pytest.warns(sl.AccuracyWarning, match="0.52 falls between steps.* moved to t = 0.5"):
        u = run(1, 8, snapshots=[0.52, 0, 1])
    assert [snapshot.time for snapshot in u.snapshots] == [0.5, 0, 1]
    np.testing.assert_array_equal(u.pieces, run(1, 8).pieces)
    np.testing.assert_array_equal(u.snapshots[0].pieces, run(0.5, 4).pieces)
    np.testing.assert_allclose(u.snapshots[1].values, u.problem.u0(u.nodes))
    assert sl.error(u.snapshots[0]) == pytest.approx(sl.error(run(0.5, 4)))


@pytest.mark.parametrize("operator", [sl.Spline(5), sl.Hermite(5)])
def test_threads_give_identical_results(operator):
    mesh = sl.random_mesh(120_001)
    one, three = (sl.solve(sl.paper_problem(), operator, mesh, 5, threads=n) for n in (1, 3))
    np.testing.assert_array_equal(one.pieces, three.pieces)
    assert sl.error(one) < 5e-3


def test_a_mesh_and_snapshots_may_be_columns():
    nodes = sl.graded_mesh(40, ratio=2)
    times = np.array([0.25, 0.5])
    flat = sl.solve(sl.paper_problem(), sl.Spline(5), nodes, 16, snapshots=times)
    tall = sl.solve(sl.paper_problem(), sl.Spline(5), nodes[:, None], 16, snapshots=times[:, None])
    np.testing.assert_array_equal(tall.snapshots[1].pieces, flat.snapshots[1].pieces)


def test_a_snapshot_has_the_very_time_that_was_asked():
    u = sl.solve(sl.paper_problem(T=0.3), sl.Spline(5), 80, 30, snapshots=[0.1, 0.07])
    assert [snapshot.time for snapshot in u.snapshots] == [0.1, 0.07]
