"""S^V: the average g of a piecewise polynomial, and its derivatives, at a block's feet."""

import math

import numpy as np

from sl_core.functions import Array
from sl_core.solver.kernels.block import MAX_DEGREE, Block, Point, copy
from sl_core.solver.kernels.compiler import inline, kernel, unrolled
from sl_core.solver.kernels.fit import Interpolant

_BINOMIAL = np.vectorize(math.comb)(*np.indices((MAX_DEGREE + 1, MAX_DEGREE + 1))).astype(float)


@inline
def sample(u: Interpolant, points: Array, b: Block, same_x: bool) -> None:
    """Set g and g' at x - travel. With the same x as before, most points keep their cells."""
    for i in range(b.n):
        b.g[0, i] = b.g[1, i] = b.g_size[i] = 0.0
    for point in points:
        if not same_x:
            _guess_cells(u.edges, u.pieces, b, point)
        _correct_cells(u.edges, u.pieces, b, point)
        _add_value_and_slope(len(u.pieces) // 2, b, point)


@kernel
def _guess_cells(edges: Array, pieces: Array, b: Block, point: Point) -> None:
    """Feet move together, so give the points x - travel + offset a run of consecutive cells."""
    n, cells, offset = b.n, len(edges) - 1, point.offset
    cell, shift = _locate(edges, b.x[n // 2] - b.travel[n // 2] + offset, b.first + n // 2)
    cell -= n // 2
    start, stop = max(-cell, 0), min(cells - cell, n)  # beyond these the seam is in the way
    for i in range(n):
        point.width[i] = -1.0  # no point lies in such a cell
    x, gap, width = b.x[start:], point.gap[start:], point.width[start:]
    left, right = edges[cell + start :], edges[cell + start + 1 :]
    for i in range(stop - start):
        gap[i] = x[i] - shift - left[i] + offset
        width[i] = right[i] - left[i]
    for k in range(len(pieces)):
        copy(pieces[k, cell + start :], point.c[k, start:], stop - start)


@kernel
def _correct_cells(edges: Array, pieces: Array, b: Block, point: Point) -> None:
    """Find the right cell for each point that has strayed from the one that it was given."""
    n, cell = b.n, np.int64(0)
    first, last = n, -1
    for i in range(n):
        stray = _is_stray(b, point, i)
        first = min(first, i if stray else n)
        last = max(last, i if stray else -1)
    for i in range(np.uint64(first), np.uint64(last + 1)):
        cell += 1
        if _is_stray(b, point, i):
            cell, shift = _locate(edges, b.x[i] - b.travel[i] + point.offset, cell)
            point.gap[i] = b.x[i] - shift - edges[cell] + point.offset
            point.width[i] = edges[cell + 1] - edges[cell]
            for k in range(len(pieces)):
                point.c[k, i] = pieces[k, cell]


@inline
def _is_stray(b: Block, point: Point, i: int) -> bool:
    position = point.gap[i] - b.travel[i]
    return not (position >= 0) & (position <= point.width[i])


@kernel
def _locate(edges: Array, y: float, guess: int) -> tuple[int, float]:
    """The cell that holds y - shift, and that shift, a whole number of periods. Safe for NaN."""
    cells, period = len(edges) - 1, edges[-1] - edges[0]
    shift = 0.0 if edges[0] <= y < edges[cells] else period * np.floor((y - edges[0]) / period)
    y, guess = y - shift, min(guess, cells - 1)
    if edges[guess] <= y < edges[guess + 1]:
        return guess, shift
    low, high = max(guess - 2, 0), min(guess + 3, cells)
    if not edges[low] <= y < edges[high]:
        low, high = 0, cells
    return low + int(np.searchsorted(edges[low + 1 : high], y, side="right")), shift


@unrolled
def _add_value_and_slope(s: int, b: Block, point: Point) -> None:
    c, weight, period, degree = point.c, point.weight, b.period, 2 * s - 1
    for i in range(b.n):
        t = point.gap[i] - b.travel[i]
        value, slope = c[degree, i] * t + c[degree - 1, i], c[degree, i]
        for k in range(degree - 2, -1, -1):  # Horner's rule
            value, slope = value * t + c[k, i], slope * t + value
        b.g[0, i] += weight * value
        b.g[1, i] += weight * slope
        b.g_size[i] += weight * (abs(c[0, i]) + abs(value) + period * abs(slope))


@unrolled
def differentiate(s: int, b: Block, points: Array) -> None:
    """Set g^(k) / k! for 2 <= k < s, at the points sampled last."""
    for p in range(len(points)):
        point, degree = points[p], 2 * s - 1
        c, weight = point.c, point.weight
        for i in range(b.n):
            t = point.gap[i] - b.travel[i]
            for k in range(2, s):
                total = _BINOMIAL[degree, k] * c[degree, i]
                for j in range(degree - 1, k - 1, -1):  # Horner's rule
                    total = total * t + _BINOMIAL[j, k] * c[j, i]
                b.g[k, i] = weight * total + (b.g[k, i] if p else 0.0)
