import numpy as np
import pytest
from scipy.interpolate import BPoly, make_interp_spline

import sl_core as sl
from sl_core.solver.interpolation import CompiledInterpolation

V = sl.Formula("exp(sin(2*pi*x)) + cos(4*pi*x)")
X = np.random.default_rng(0).random(300)
MESHES = {
    "uniform": sl.mesh_nodes(12),
    "random": sl.random_mesh(17, seed=1),
    "several blocks": sl.graded_mesh(333),
    "wild": np.r_[0, np.sort(np.random.default_rng(2).random(20)), 1],
}


@pytest.fixture(params=[sl.Interpolation, CompiledInterpolation])
def I_h(request):
    """I_h as it is written, and as `solve` computes it."""
    return request.param


def assert_same_function(ours, theirs, nodes, derivatives):
    for k in range(derivatives):
        noise = 1e-11 / np.diff(nodes).min() ** k
        np.testing.assert_allclose(ours(X, derivative=k), theirs(X, k), rtol=1e-9, atol=noise)


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize("degree", [3, 5, 7, 9])
def test_spline_is_scipys(I_h, degree, mesh):
    nodes = MESHES[mesh]
    theirs = make_interp_spline(nodes, V(nodes % 1), k=degree, bc_type="periodic")
    assert_same_function(I_h(sl.Spline(degree), nodes)(V), theirs, nodes, degree + 1)


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize("degree", [1, 3, 5, 7])
def test_hermite_is_scipys(I_h, degree, mesh):
    nodes, operator = MESHES[mesh], sl.Hermite(degree)
    data = np.transpose([V(nodes, derivative=k) for k in range(operator.s)])
    theirs = BPoly.from_derivatives(nodes, data)
    assert_same_function(I_h(operator, nodes)(V), theirs, nodes, operator.s + 1)


@pytest.mark.parametrize("cells", [1, 2, 3, 5])
@pytest.mark.parametrize("degree", [3, 7])
def test_spline_is_smooth_on_fewer_cells_than_its_degree(I_h, degree, cells):
    u = I_h(sl.Spline(degree), sl.random_mesh(cells))(V)
    for k in range(degree):
        size = 1 + np.abs(u(X, derivative=k)).max()
        assert np.abs(u(u.nodes - 1e-13, k) - u(u.nodes, k)).max() < 1e-9 * size


@pytest.mark.parametrize("operator", [sl.Spline(21), sl.Hermite(21)])
def test_the_highest_degree_is_accurate(I_h, operator):
    assert np.abs(I_h(operator, 48)(V)(X) - V(X)).max() < 1e-11


@pytest.mark.parametrize("operator", [sl.Spline(1), sl.Hermite(1), sl.Spline(3), sl.Hermite(5)])
def test_evaluation_wraps_round_the_period(operator):
    u = sl.Interpolation(operator, 10)(V)
    np.testing.assert_allclose(u([-1e-17, 1.0, -3.7]), V([0, 0, 0.3]), atol=1e-13)
    assert u(np.zeros((2, 3))).shape == (2, 3)
    assert np.shape(u(0.5)) == ()
    assert u(0.5, derivative=operator.degree + 1) == 0


def test_degree_one_is_numpys():
    u = sl.Interpolation(sl.Spline(1), MESHES["random"])(V)
    np.testing.assert_allclose(u(X * 9 - 4), np.interp(X * 9 - 4, u.nodes, V(u.nodes), period=1))


def test_norms_of_a_sine():
    v, l2, h2 = sl.Formula("sin(2*pi*x)"), 0.5**0.5, (2 * np.pi) ** 2 * 0.5**0.5
    assert sl.l2_norm(1e-200 * v, 8) * 1e200 == pytest.approx(l2)
    assert sl.seminorm(v, 2, MESHES["random"]) == pytest.approx(h2)
    assert sl.star_norm(v, 2, 8) == pytest.approx(np.hypot(l2, h2))
    weighted = sl.weighted_norm(v, 2, [0, 0.2, 0.4, 0.7, 1], dt=0.25)
    assert weighted == pytest.approx(np.hypot(l2, 0.3**2 / 0.5 * h2))


def test_a_spline_that_is_solved_in_two_halves_is_still_scipys():
    nodes, x = sl.random_mesh(80_001), np.linspace(0.499, 0.501, 1001)
    noise = sl.Formula("sin(100000*pi*x)")
    values = np.append(noise(nodes[:-1]), 0.0)
    theirs = make_interp_spline(nodes, values, 5, bc_type="periodic")
    np.testing.assert_allclose(
        CompiledInterpolation(sl.Spline(5), nodes)(noise)(x), theirs(x), atol=1e-9
    )


def test_an_infinite_derivative_is_told_from_infinite_data():
    with pytest.raises(ValueError, match="no finite derivative at x = 0: use a Spline"):
        sl.Interpolation(sl.Hermite(3), 8)(sl.Formula("sqrt(x*(1 - x))"))


@pytest.mark.parametrize("mesh", [3, 48, sl.random_mesh(30), sl.graded_mesh(200)], ids=np.size)
@pytest.mark.parametrize("family", [sl.Spline, sl.Hermite])
def test_the_kernels_interpolate_as_written_in_every_degree(family, mesh):
    for degree in range(1, 22, 2):
        written = sl.Interpolation(family(degree), mesh)(V)
        compiled = CompiledInterpolation(family(degree), mesh)(V)
        np.testing.assert_allclose(compiled(X), written(X), rtol=0, atol=1e-11)
