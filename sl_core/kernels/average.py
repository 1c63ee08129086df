"""S^V: the weighted average g of a piecewise polynomial, and its derivatives, at a block's feet."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sl_core.functions import Array
from sl_core.kernels import BLOCK, inline, unrolled
from sl_core.kernels.rows import aligned, copy, fill


class Average(NamedTuple):
    """The stencil of S^V and its scratch rows. A first index p counts the stencil's points."""

    offsets: Array
    weights: Array
    gap: Array  # [p]: from the left end of a point's cell to its node plus the offset
    width: Array  # [p]: the width of that cell
    run: NDArray[np.int64]  # [p]: the first of the points' cells if they are consecutive, or -1
    local: Array  # [p, k]: otherwise, the coefficients of each point's cell
    position: Array  # [p]: from the left end of that cell to the point
    g: Array  # [k]: the result, g^(k) / k!
    size: Array  # the size of the terms in g, which sets its round-off


def allocate(offsets: Array, weights: Array, degree: int) -> Average:
    def rows(*shape: int) -> Array:
        return aligned(*shape, BLOCK)

    p = len(offsets)
    run, local, g = np.zeros(p, np.int64), rows(p, degree + 1), rows(degree + 1)
    return Average(offsets, weights, rows(p), rows(p), run, local, rows(p), g, rows())


@inline
def _guess(a: Average, p: int, edges: Array, pieces: Array, x: Array, back: Array, n: int) -> None:
    """Assume consecutive cells for the points x - back + offset: feet tend to move together."""
    cells, middle, offset = len(edges) - 1, n // 2, a.offsets[p]
    y = x[middle] + offset - back[middle]
    periods = _whole_periods(edges, y)
    cell = _search(edges, y - periods, np.int64(0)) - middle
    low, high = max(-cell, 0), min(cells - cell, n)  # beyond these the seam is in the way
    fill(-1.0, a.width[p], n)  # no point lies in a cell of negative width
    gap, width, x = a.gap[p, low:], a.width[p, low:], x[low:]
    left, right = edges[cell + low :], edges[cell + low + 1 :]
    for i in range(high - low):
        gap[i], width[i] = x[i] - periods - left[i] + offset, right[i] - left[i]
    a.run[p] = cell
    if high - low < n:
        _gather(a, p, pieces, low, high)


@inline
def _gather(a: Average, p: int, pieces: Array, low: int, high: int) -> None:
    """Copy out the run's coefficients, so that single points can be given other cells."""
    for k in range(len(pieces)):
        copy(pieces[k, a.run[p] + low :], a.local[p, k, low:], high - low)
    a.run[p] = -1


@inline
def _place(a: Average, p: int, edges: Array, pieces: Array, x: Array, back: Array, n: int) -> None:
    """Set each point's position in its cell, and fetch the right cell for a point outside."""
    gap, width, position, local = a.gap[p], a.width[p], a.position[p], a.local[p]
    first, last, cell = n, -1, np.int64(0)
    for i in range(n):
        position[i] = gap[i] - back[i]
        outside = (position[i] < 0) | (position[i] > width[i])
        first, last = min(first, i if outside else n), max(last, i if outside else -1)
    if last >= 0 and a.run[p] >= 0:
        _gather(a, p, pieces, 0, n)
    for i in range(first, last + 1):
        cell += 1
        if position[i] < 0 or position[i] > width[i]:
            y = x[i] + a.offsets[p] - back[i]
            periods = _whole_periods(edges, y)
            cell = _search(edges, y - periods, cell)
            gap[i] = x[i] - periods - edges[cell] + a.offsets[p]
            position[i], width[i] = gap[i] - back[i], edges[cell + 1] - edges[cell]
            for k in range(len(pieces)):
                local[k, i] = pieces[k, cell]


@inline
def _whole_periods(edges: Array, y: float) -> float:
    """What to take from y to bring it into the domain."""
    period = edges[-1] - edges[0]
    return period * np.floor((y - edges[0]) / period)


@inline
def _search(edges: Array, y: float, guess: int) -> int:
    """The cell that holds y: by bisection, near the guess if possible. Safe for NaN."""
    cells = len(edges) - 1
    low = min(guess, cells - 1)
    if edges[low] <= y < edges[low + 1]:
        return low
    low, high = max(low - 2, 0), min(low + 3, cells)
    if not edges[low] <= y < edges[high]:
        low, high = 0, cells
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if edges[middle] <= y else (low, middle)
    return low


@inline
def sample(
    a: Average, edges: Array, pieces: Array, x: Array, back: Array, n: int, new_points: bool
) -> None:
    """Set g and g' at x - back. For the same x as before, gathered cells are used again."""
    for row in (a.g[0], a.g[1], a.size):
        fill(0.0, row, n)
    for p in range(len(a.offsets)):
        if new_points:
            _guess(a, p, edges, pieces, x, back, n)
        _place(a, p, edges, pieces, x, back, n)
        _add_value_and_slope(len(pieces) // 2, (a, pieces), p, n)


@unrolled
def _add_value_and_slope(s: int, arrays: tuple[Average, Array], p: int, n: int) -> None:
    a, pieces = arrays
    c, first = a.local[p] if a.run[p] < 0 else pieces, np.uint64(max(a.run[p], 0))
    t, weight, g0, g1 = a.position[p], a.weights[p], a.g[0], a.g[1]
    for i in range(np.uint64(n)):
        m = first + i
        value, slope = c[2 * s - 1, m] * t[i] + c[2 * s - 2, m], c[2 * s - 1, m]
        for k in range(2 * s - 3, -1, -1):  # Horner's rule
            value, slope = value * t[i] + c[k, m], slope * t[i] + value
        size = abs(c[0, m]) + abs(value) + abs(slope)
        g0[i] += weight * value
        g1[i] += weight * slope
        a.size[i] += weight * size


@inline
def differentiate(a: Average, pieces: Array, n: int) -> None:
    """Set g^(k) / k! for 2 <= k < s, at the points sampled last."""
    s = len(pieces) // 2
    for k in range(2, s):
        fill(0.0, a.g[k], n)
    for p in range(len(a.offsets)):
        _add_higher_derivatives(s, (a, pieces), p, n)


@unrolled
def _add_higher_derivatives(s: int, arrays: tuple[Average, Array], p: int, n: int) -> None:
    a, pieces = arrays
    c, first = a.local[p] if a.run[p] < 0 else pieces, np.uint64(max(a.run[p], 0))
    t, weight = a.position[p], a.weights[p]
    for i in range(np.uint64(n)):
        for k in range(2, s):
            total = c[2 * s - 1, first + i]
            for j in range(2 * s - 1, k, -1):  # binom(j, k) / binom(j - 1, k) = j / (j - k)
                total = j / (j - k) * t[i] * total + c[j - 1, first + i]
            a.g[k, i] += weight * total
