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
    increment: Array  # each node's change in the last step, which gives Newton's method its start
    slope_bounds: Array  # on each block, [0]: of |u_h'|, [1]: of |f'(u_h)| at the nodes


@inline
def fit(u: Interpolant, block: Block) -> None:
    """Write the polynomials of a block's cells. A spline's system must be solved first."""
    if len(u.spline.coefficients):
        _fit_spline(u.spline, u.data, u.pieces, block)
    else:
        _fit_hermite(len(u.data), block, (u.edges, u.data))
        for k in range(len(u.pieces)):
            copy(block.differences[k], u.pieces[k, block.first :], block.n)


@unrolled
def _fit_hermite(s: int, block: Block, arrays: tuple[Array, Array]) -> None:
    """Newton's divided differences, with each end of the cell repeated s times."""
    edges, data = arrays
    c = block.differences
    first = np.uint64(block.first)  # an unsigned index needs no test of sign
    for i in range(np.uint64(block.n)):
        left = first + i
        right = left + np.uint64(1)
        width = edges[right] - edges[left]
        inverse_width = 1 / width
        for k in range(s):
            c[k, i] = data[k, left]
            c[s + k, i] = data[k, right]

        for j in range(s):
            for k in range(s):
                neighbour = s + k - 1 if k > 0 else j
                c[s + k, i] = (c[s + k, i] - c[neighbour, i]) * inverse_width

        # The upper s coefficients go with powers of x - x_{m+1}. Expand them about x_m.
        for j in range(s - 1):
            for k in range(2 * s - 2, s + j - 1, -1):
                c[k, i] -= width * c[k + 1, i]


@kernel
def _fit_spline(system: SplineSystem, data: Array, pieces: Array, block: Block) -> None:
    """Derivative k is a spline of degree q = degree - k, whose coefficients are differences."""
    degree = len(pieces) - 1
    first = block.first
    n = block.n
    copy(data[0, first:], pieces[0, first:], n)

    c = system.coefficients[first:]
    for k in range(1, degree + 1):
        q = degree - k
        left = system.knots[first + k :]
        right = system.knots[first + degree + 1 :]
        differences = block.differences[k % 2]  # two rows take turns
        for i in range(n + q):
            differences[i] = (q + 1) / k * (c[i + 1] - c[i]) / (right[i] - left[i])
        c = differences

        # Its value at each node is a sum over the B-splines that are nonzero there.
        piece = pieces[k, first:]
        basis = system.basis[q * (q - 1) // 2 :]
        b_spline = basis[0, first:]
        for i in range(n):
            piece[i] = b_spline[i] * c[i]
        for j in range(1, q):
            b_spline = basis[j, first:]
            coefficient = c[j:]
            for i in range(n):
                piece[i] += b_spline[i] * coefficient[i]
