"""Rules that nearly have the six properties, or have them in an unusual way."""

import numpy as np
from scipy.interpolate import BPoly, CubicHermiteSpline, CubicSpline, PPoly, make_interp_spline


def through(y, nodes):
    return CubicSpline(nodes, [*y, y[0]], bc_type="periodic")


def spline(v, nodes):
    return through(v(nodes[:-1]), nodes)


def spline_with_both_ends(v, nodes):
    return CubicSpline(nodes, v(nodes), bc_type="periodic")


def hermite(v, nodes):
    return CubicHermiteSpline(nodes, v(nodes), v(nodes, 1))


def spline_of_degree(degree):
    def rule(v, nodes):
        y = v(nodes[:-1])
        return make_interp_spline(nodes, [*y, y[0]], degree, bc_type="periodic")

    return rule


def quintic_hermite(v, nodes):
    return BPoly.from_derivatives(nodes, np.transpose([v(nodes, k) for k in range(3)]))


quintic = spline_of_degree(5)
septic = spline_of_degree(7)


def broken_line(v, nodes):
    y = v(nodes)
    return PPoly([np.diff(y) / np.diff(nodes), y[:-1]], nodes)


def nearest_value(v, nodes):
    edges = np.r_[nodes[0], (nodes[:-1] + nodes[1:]) / 2, nodes[-1]]
    return PPoly([v(nodes)], edges)


def identity(v, nodes):
    return v


def spline_at_odd_places(v, nodes):
    places = nodes[:-1] + 0.37 * np.diff(nodes)
    return spline(v, np.r_[places, places[0] + 1])


def not_periodic(v, nodes):
    return CubicSpline(nodes, v(nodes), bc_type="natural")


def slightly_nonlinear(v, nodes):
    y = v(nodes)
    return CubicHermiteSpline(nodes, y, spline(v, nodes)(nodes, 1) + 1e-6 * y**2)


def clipped_when_large(v, nodes):
    return through(np.clip(v(nodes[:-1]), -50, 50), nodes)


def affine(v, nodes):
    return through(v(nodes[:-1]) + 1e-8, nodes)


def damped(v, nodes):
    return through((1 - 1e-6) * v(nodes[:-1]), nodes)


def smoothing(v, nodes):
    y = v(nodes[:-1])
    second_difference = np.roll(y, 1) - 2 * y + np.roll(y, -1)
    return through(y + 1e-4 * second_difference, nodes)


def partly_v(v, nodes):
    p = spline(v, nodes)
    return lambda x, k: 0.999 * p(x, k) + 0.001 * v(x, k)


def with_a_constant(v, nodes):
    """P1 to P3 hold, and it is no projection."""
    x = np.arange(1000) / 1000
    p = hermite(v, nodes)
    p.c[-1] += np.diff(nodes).max() ** 2 * np.mean(v(x) * np.sin(2 * np.pi * x))
    return p


def slopes_a_little_off(v, nodes):
    y = v(nodes[:-1])
    widths = np.diff(nodes)
    centred = (np.roll(y, -1) - np.roll(y, 1)) / (widths + np.roll(widths, 1))
    slopes = (1 - 1e-6) * spline(v, nodes)(nodes[:-1], 1) + 1e-6 * centred
    return CubicHermiteSpline(nodes, [*y, y[0]], [*slopes, slopes[0]])


def slopes_for_even_meshes(v, nodes):
    y = v(nodes[:-1])
    index = np.arange(len(nodes))
    widths = np.diff(nodes)
    slopes = through(y, index)(index[:-1], 1) * 2 / (widths + np.roll(widths, 1))
    return CubicHermiteSpline(nodes, [*y, y[0]], [*slopes, slopes[0]])


def slightly_kinked(v, nodes):
    p = spline(v, nodes)
    line = broken_line(v, nodes)
    return lambda x, k: (1 - 1e-6) * p(x, k) + 1e-6 * line(x, k)


def flat_at_the_nodes(v, nodes):
    return CubicHermiteSpline(nodes, v(nodes), 0 * nodes)


def raises(v, nodes):
    raise KeyError("stencil")


def raises_on_uneven_meshes(v, nodes):
    assert np.ptp(np.diff(nodes)) < 1e-12, "equal cells only"
    return spline(v, nodes)


def gives_values(v, nodes):
    return v(nodes)


def gives_nan(v, nodes):
    return lambda x, k: np.where(x > 0.9, np.nan, spline(v, nodes)(x, k))


def gives_a_column(v, nodes):
    return lambda x, k: spline(v, nodes)(x, k)[:, None]


def takes_no_k(v, nodes):
    return lambda x: np.interp(x, nodes, v(nodes))


def ignores_k(v, nodes):
    return lambda x, k: np.interp(x, nodes, v(nodes))


not_a_function = 3
