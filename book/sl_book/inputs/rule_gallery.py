"""Operators I_h that the paper does not treat, each short enough to copy.

`v(x, k)` is a k-th derivative, and the nodes span one period, with both ends.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.interpolate import BPoly, CubicHermiteSpline, PchipInterpolator, PPoly

from sl_core.functions import Array, Function


def cubic_lagrange(v: Function, nodes: Array) -> Callable:
    """On each cell, the cubic through the four nearest values."""
    period = nodes[-1] - nodes[0]
    x = np.r_[nodes[-2] - period, nodes, nodes[1] + period]
    stencils = np.lib.stride_tricks.sliding_window_view(x, 4)
    powers = (stencils - nodes[:-1, None])[:, :, None] ** [3, 2, 1, 0]
    coefficients = np.linalg.solve(powers, v(stencils)[:, :, None])
    return PPoly(coefficients[:, :, 0].T, nodes)


def catmull_rom(v: Function, nodes: Array) -> Callable:
    """The C1 cubic whose slope at a node is that of the parabola through three values."""
    period = nodes[-1] - nodes[0]
    x = np.r_[nodes[-2] - period, nodes, nodes[1] + period]
    y = v(x)
    return CubicHermiteSpline(x, y, np.gradient(y, x))


def pchip(v: Function, nodes: Array) -> Callable:
    """The C1 cubic whose slopes are limited, so that it makes no new extremum."""
    period = nodes[-1] - nodes[0]
    x = np.r_[nodes[-2] - period, nodes, nodes[1] + period]
    return PchipInterpolator(x, v(x))


def trigonometric(v: Function, nodes: Array) -> Callable:
    """The trigonometric polynomial through as many equally spaced values as there are cells."""
    cells = len(nodes) - 1
    modes = np.fft.rfft(v(np.linspace(nodes[0], nodes[-1], cells, endpoint=False))) / cells
    modes[1 : (cells + 1) // 2] *= 2  # these stand for their conjugates too
    rate = 2j * np.pi / (nodes[-1] - nodes[0])
    factors = rate * np.arange(len(modes))
    return lambda x, k: polyval(np.exp(rate * (x - nodes[0])), modes * factors**k).real


def fourier_truncation(v: Function, nodes: Array) -> Callable:
    """The Fourier series of v, cut off below half the number of cells."""
    cells = len(nodes) - 1
    points = np.linspace(nodes[0], nodes[-1], 8 * cells, endpoint=False)  # for the integrals
    modes = np.fft.rfft(v(points))[: (cells + 1) // 2] / len(points)
    modes[1:] *= 2  # these stand for their conjugates too
    rate = 2j * np.pi / (nodes[-1] - nodes[0])
    factors = rate * np.arange(len(modes))
    return lambda x, k: polyval(np.exp(rate * (x - nodes[0])), modes * factors**k).real


def quintic_c3(v: Function, nodes: Array) -> Callable:
    """The C3 quintic spline that matches values and slopes."""
    h = np.diff(nodes)
    y = v(nodes)
    slope = v(nodes, 1)
    # Each cell's third derivative at its two ends, but for the terms in the unknown curvatures.
    rise = 60 * np.diff(y) / h**3
    at_start = rise - (36 * slope[:-1] + 24 * slope[1:]) / h**2
    at_end = rise - (24 * slope[:-1] + 36 * slope[1:]) / h**2
    coupling = np.roll(np.diag(3 / h), 1, axis=1)
    matrix = np.diag(9 / h + 9 / np.roll(h, 1)) - coupling - coupling.T
    curvature = np.linalg.solve(matrix, at_start - np.roll(at_end, 1))  # so that the two agree
    # Bernstein's coefficients, three from each end of a cell.
    left = [y[:-1] + j * h * slope[:-1] / 5 for j in (0, 1, 2)]
    right = [y[1:] - j * h * slope[1:] / 5 for j in (2, 1, 0)]
    left[2] += h**2 * curvature / 20
    right[0] += h**2 * np.roll(curvature, -1) / 20
    return PPoly.from_bernstein_basis(BPoly(left + right, nodes))


GALLERY = {
    "cubic Lagrange": cubic_lagrange,
    "Catmull–Rom": catmull_rom,
    "PCHIP": pchip,
    "trigonometric": trigonometric,
    "Fourier truncation": fourier_truncation,
    "quintic C³": quintic_c3,
}
