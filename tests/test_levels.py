"""The solution at every time, and the errors at every level, against the library's own."""

import numpy as np
import pytest

import sl_core as sl
from sl_book.evidence.estimates import trajectories

CURVED = sl.Problem("u + u^2", "1/4 + sin(2*pi*x)/5", nu=0.005, T=0.15)


@pytest.mark.parametrize("problem", [CURVED, sl.paper_problem(nu=0.005, A=0.4)])
def test_the_true_solution_is_the_reference(problem):
    time = problem.T / 3
    u, reference = trajectories.true_solution(problem), sl.reference(problem, time=time)
    assert sl.l2_norm(u(time) - reference, 32) < 1e-9 * sl.l2_norm(reference, 32)
    assert u.seminorms([time], 4) == pytest.approx(sl.seminorm(reference, 4, 64), rel=1e-6)


@pytest.mark.parametrize("operator", [sl.Spline(3), sl.Hermite(7)])
def test_distances_are_the_norms_of_each_error(operator):
    u, nodes = trajectories.true_solution(CURVED), sl.random_mesh(24)
    run = sl.solve(CURVED, operator, nodes, 4, snapshots=np.linspace(0, CURVED.T, 5))
    expected = [
        [sl.seminorm(u(level.time) - level, k, nodes) for level in run.snapshots]
        for k in (0, operator.s)
    ]
    assert np.allclose(u.distances(run.snapshots, operator.s), expected, rtol=1e-6, atol=1e-14)


def test_the_response_of_a_drifting_mode_to_itself_is_t_times_the_mode():
    u = trajectories.true_solution(sl.Problem("1", "sin(2*pi*x)", nu=0.01, T=0.3))
    E = trajectories.response(u, lambda derivatives: derivatives[0])
    assert sl.l2_norm(E(0.2) - 0.2 * u(0.2), 16) < 1e-10


def test_a_problem_that_the_modes_cannot_hold_is_refused():
    with pytest.raises(ValueError, match="smoother problem"):
        trajectories.true_solution(sl.paper_problem(A=0.99, T=0.01))
