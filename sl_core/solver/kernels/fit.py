"""I_h: from data at the nodes to one polynomial on each cell."""

from typing import NamedTuple

import numpy as np

from sl_core.functions import Array
from sl_core.solver.kernels.block import Block, copy
from sl_core.solver.kernels.compiler import inline, kernel, unrolled
from sl_core.solver.kernels.spline import SplineSystem


class Interpolant(NamedTuple):
    """Node data, the piecewise polynomial that is fitted to them, and what the next step needs."""

    edges: Array  # x_0, ..., x_N
    data: Array  # data[k, m] = v^(k)(x_m) / k! for m <= N; spare places keep the rows aligned
    pieces: Array  # pieces[k, m] multiplies (x - x_m)^k on cell m
    spline: SplineSystem
    trend: Array  # each node's change in the last step, which gives Newton's method its start
    steepness: Array  # [0]: a bound for |u_h'|, [1]: max |f'(u_h)| at the nodes, on each block


@inline
def fit(u: Interpolant, b: Block) -> None:
    """Write the polynomials of a block's cells. A spline's system must be solved first."""
    if len(u.spline.coefficients):
        _fit_spline(u.spline, u.data, u.pieces, b)
    else:
        _fit_hermite(len(u.data), b, (u.edges, u.data))
        for k in range(len(u.pieces)):
            copy(b.differences[k], u.pieces[k, b.first :], b.n)


@unrolled
def _fit_hermite(s: int, b: Block, arrays: tuple[Array, Array]) -> None:
    """Divided differences, with each end of the cell repeated s times."""
    edges, data = arrays
    c, first, one = b.differences, np.uint64(b.first), np.uint64(1)
    for i in range(np.uint64(b.n)):
        m = first + i
        width = edges[m + one] - edges[m]
        inverse = 1 / width
        for k in range(s):
            c[k, i], c[s + k, i] = data[k, m], data[k, m + one]
        for j in range(s):
            for k in range(s):
                c[s + k, i] = (c[s + k, i] - c[s + k - 1 if k else j, i]) * inverse
        for j in range(s - 1):  # the upper s coefficients: from powers of x - x_{m+1} to x - x_m
            for k in range(2 * s - 2, s + j - 1, -1):
                c[k, i] -= width * c[k + 1, i]


@kernel
def _fit_spline(system: SplineSystem, data: Array, pieces: Array, b: Block) -> None:
    """Each derivative is a spline of lower degree, whose coefficients are differences."""
    degree, first, n = len(pieces) - 1, b.first, b.n
    copy(data[0, first:], pieces[0, first:], n)
    c = system.coefficients[first:]
    for k in range(1, degree + 1):
        q, differences = degree - k, b.differences[k % 2]
        left, right = system.knots[first + k :], system.knots[first + degree + 1 :]
        for i in range(n + q):
            differences[i] = (q + 1) / k * (c[i + 1] - c[i]) / (right[i] - left[i])
        c, piece, basis = differences, pieces[k, first:], system.basis[q * (q - 1) // 2 :]
        b_spline = basis[0, first:]
        for i in range(n):
            piece[i] = b_spline[i] * c[i]
        for j in range(1, q):
            b_spline, coefficient = basis[j, first:], c[j:]
            for i in range(n):
                piece[i] += b_spline[i] * coefficient[i]
