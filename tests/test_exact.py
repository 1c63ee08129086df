"""The tools of the exact chapters, against other libraries and on input that they must refuse."""

import numpy as np
import pytest
from flint import fmpq, fmpq_mat
from scipy.interpolate import make_interp_spline

import sl_core as sl
from sl_book.evidence import trials
from sl_book.evidence.exact import high_precision, rational
from sl_book.evidence.exact.interpolants import CatmullRom, Interpolation
from sl_book.evidence.exact.piecewise import trial_space

NODES = sl.random_mesh(7, seed=1)
POINTS = np.linspace(0, 1, 50, endpoint=False)


@pytest.mark.parametrize("degree", [3, 5])
def test_the_exact_spline_is_scipys(degree):
    values = [3, -1, 4, 1, -5, 9, 2]
    ours = Interpolation(sl.Spline(degree), NODES).from_data(values).rounded()
    theirs = make_interp_spline(NODES, [*values, values[0]], degree, bc_type="periodic")
    assert ours(POINTS) == pytest.approx(theirs(POINTS), abs=1e-12)


def test_the_two_catmull_rom_cubics_agree():
    v = trial_space(2, NODES, size=3)[5]
    exact = Interpolation(CatmullRom(), NODES)(v).rounded()
    assert exact(POINTS) == pytest.approx(trials.catmull_rom(v.rounded(), NODES)(POINTS))


@pytest.mark.parametrize("operator", [sl.Spline(7), sl.Hermite(7)])
def test_the_precise_error_is_the_librarys_where_that_is_above_round_off(operator):
    v = sl.Formula("abs(sin(pi*(x - 0.31)))^(19/4) + exp(cos(2*pi*x))")
    _, error = high_precision.split(v, operator, NODES)
    in_doubles = v - sl.Interpolation(operator, NODES)(v)
    assert error(POINTS, 2) == pytest.approx(in_doubles(POINTS, 2), abs=1e-9)


@pytest.mark.parametrize("operator", [sl.Spline(1), sl.Spline(5), sl.Hermite(5)])
def test_the_greens_function_gives_the_operator_norm_of_a_fine_trial_space(operator):
    s, root = operator.s, 10.0**-operator.s
    space, I_h = trials.TrialSpace(s, NODES, bubbles=8), sl.Interpolation(operator, NODES)

    def weighted(functions):
        return np.vstack([space.matrix(functions), root * space.matrix(functions, s)])

    norm, _ = trials.largest_ratio(weighted([I_h(v) for v in space.basis]), weighted(space.basis))
    twin, weight = high_precision.interpolation(operator, NODES), fmpq(1, 100**s)
    l2, seminorm = twin.squares
    growth = high_precision.excess(
        high_precision.green_matrix(twin, weight) * (l2 + weight * seminorm)
    )
    assert growth == pytest.approx(norm**2 - 1, rel=1e-5)


@pytest.mark.parametrize("seed", range(5))
def test_a_singular_form_is_told_from_one_that_is_barely_negative(seed):
    factor = fmpq_mat(np.random.default_rng(seed).integers(-9, 9, (3, 5)).tolist())
    form = factor.transpose() * factor
    tiny = fmpq_mat(np.eye(5, dtype=int).tolist()) / 10**60
    assert rational.is_non_negative(form) and rational.is_non_negative(form + tiny)
    assert not rational.is_non_negative(form - tiny)


def test_a_pivot_too_small_for_a_ball_is_decided_exactly():
    form = fmpq_mat([[3, 1], [1, fmpq(1, 3)]])
    tiny = fmpq_mat([[0, 0], [0, fmpq(1, 10**400)]])
    assert rational.is_non_negative(form + tiny) and not rational.is_non_negative(form - tiny)


@pytest.mark.parametrize("residuals, control", [([fmpq(1, 10**99)], 1), ([0], 0), ([], 1)])
def test_a_residual_a_passing_control_or_no_case_fails(residuals, control):
    with pytest.raises(AssertionError):
        rational.zero("P1: a check", residuals, cases="one case", control=("a fault", control))


@pytest.mark.parametrize(
    "outcomes, control",
    [([True, False], [False]), ([True], [False, True]), ([True], []), ([], [False])],
)
def test_every_outcome_must_hold_and_every_control_be_rejected(outcomes, control):
    with pytest.raises(AssertionError):
        rational.true("P2: a check", outcomes, cases="some cases", control=("a fault", control))


def test_a_float_is_no_exact_residual():
    with pytest.raises(TypeError, match="needs fractions"):
        rational.zero("P1: a check", [0.0], cases="one case", control=("a fault", 1))
