"""S^V: the weighted average g of a piecewise polynomial, and its derivatives, at a block's feet."""

from typing import NamedTuple

import numpy as np

from sl_core.numerics.functions import Array
from sl_core.numerics.kernels import BLOCK, inline
from sl_core.numerics.kernels.rows import aligned, copy, fill


class Average(NamedTuple):
    """The stencil of S^V and its scratch rows. A first index p counts the stencil's points."""

    offsets: Array
    weights: Array
    gap: Array  # [p]: from the left end of a point's cell to its node plus the offset
    width: Array  # [p]: the width of that cell
    local: Array  # [p, k]: the coefficients of that cell's polynomial
    position: Array  # [p]: from the left end of that cell to the point
    horner: Array  # two partial sums
    g: Array  # [k]: the result, g^(k) / k!
    size: Array  # the size of the terms in g, which sets its round-off


def allocate(offsets: Array, weights: Array, degree: int) -> Average:
    def rows(*shape: int) -> Array:
        return aligned(*shape, BLOCK)

    p = len(offsets)
    local, g = rows(p, degree + 1), rows(degree + 1)
    return Average(offsets, weights, rows(p), rows(p), local, rows(p), rows(2), g, rows())


@inline
def _guess(a: Average, p: int, edges: Array, pieces: Array, x: Array, back: Array, n: int) -> None:
    """Copy out consecutive cells for the points x - back + offset: feet tend to move together."""
    cells, middle, offset = len(edges) - 1, n // 2, a.offsets[p]
    y = x[middle] + offset - back[middle]
    periods, cell = np.floor(y), _search(edges, y - np.floor(y), np.int64(0)) - middle
    low, high = max(-cell, 0), min(cells - cell, n)  # beyond these the seam is in the way
    fill(-1.0, a.width[p], n)  # no point lies in a cell of negative width
    gap, width, x = a.gap[p, low:], a.width[p, low:], x[low:]
    left, right = edges[cell + low :], edges[cell + low + 1 :]
    for i in range(high - low):
        gap[i], width[i] = x[i] - periods - left[i] + offset, right[i] - left[i]
    for k in range(len(pieces)):
        copy(pieces[k, cell + low :], a.local[p, k, low:], high - low)


@inline
def _place(a: Average, p: int, edges: Array, pieces: Array, x: Array, back: Array, n: int) -> None:
    """Set each point's position in its cell, and fetch the right cell for a point outside."""
    gap, width, position, local = a.gap[p], a.width[p], a.position[p], a.local[p]
    first, last, cell = n, -1, np.int64(0)
    for i in range(n):
        position[i] = gap[i] - back[i]
        outside = (position[i] < 0) | (position[i] > width[i])
        first, last = min(first, i if outside else n), max(last, i if outside else -1)
    for i in range(first, last + 1):
        cell += 1
        if position[i] < 0 or position[i] > width[i]:
            y = x[i] + a.offsets[p] - back[i]
            cell = _search(edges, y - np.floor(y), cell)
            gap[i] = x[i] - np.floor(y) - edges[cell] + a.offsets[p]
            position[i], width[i] = gap[i] - back[i], edges[cell + 1] - edges[cell]
            for k in range(len(pieces)):
                local[k, i] = pieces[k, cell]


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
    g0, g1, value, slope = a.g[0], a.g[1], a.horner[0], a.horner[1]
    for row in (g0, g1, a.size):
        fill(0.0, row, n)
    for p in range(len(a.offsets)):
        if new_points:
            _guess(a, p, edges, pieces, x, back, n)
        _place(a, p, edges, pieces, x, back, n)
        t, local, weight = a.position[p], a.local[p], a.weights[p]
        even, odd = local[-2], local[-1]
        for i in range(n):
            value[i], slope[i] = odd[i] * t[i] + even[i], odd[i]
        for k in range(len(local) - 4, -1, -2):  # Horner's rule, two coefficients a pass
            even, odd = local[k], local[k + 1]
            for i in range(n):
                halfway = value[i] * t[i] + odd[i]
                slope[i] = (slope[i] * t[i] + value[i]) * t[i] + halfway
                value[i] = halfway * t[i] + even[i]
        for i in range(n):
            g0[i] += weight * value[i]
            g1[i] += weight * slope[i]
            a.size[i] += weight * (abs(even[i]) + abs(value[i]) + abs(slope[i]))


@inline
def differentiate(a: Average, k: int, n: int) -> None:
    """Set g^(k) / k! at the points sampled last, for k below the degree less one."""
    g, total, degree = a.g[k], a.horner[0], a.local.shape[1] - 1
    fill(0.0, g, n)
    for p in range(len(a.offsets)):
        t, weight, above = a.position[p], a.weights[p], a.local[p, degree]
        for j in range(degree - 1, k, -1):
            row, ratio = a.local[p, j], (j + 1) / (j + 1 - k)  # binom(j+1, k) / binom(j, k)
            if j == degree - 1:
                for i in range(n):
                    total[i] = ratio * t[i] * above[i] + row[i]
            else:
                for i in range(n):
                    total[i] = ratio * t[i] * total[i] + row[i]
        row = a.local[p, k]
        for i in range(n):
            g[i] += weight * ((k + 1) * t[i] * total[i] + row[i])
