"""S^V: the average g of a piecewise polynomial, and its derivatives, at a block's feet."""

import math

import numpy as np

from sl_core.checks import MAX_DEGREE
from sl_core.functions import Array
from sl_core.solver.kernels.block import Block, Point, copy
from sl_core.solver.kernels.compiler import inline, kernel, unrolled
from sl_core.solver.kernels.fit import Interpolant

_POWERS = range(MAX_DEGREE + 1)
_BINOMIAL = np.array([[math.comb(n, k) for k in _POWERS] for n in _POWERS], float)


@inline
def sample(u: Interpolant, stencil: Array, block: Block, same_x: bool) -> None:
    """Set g and g' at x - travel. With the same x as before, most points keep their cells."""
    s = len(u.pieces) // 2
    for i in range(block.n):
        block.g[0, i] = 0.0
        block.g[1, i] = 0.0
        block.g_size[i] = 0.0
    for point in stencil:
        if not same_x:
            _guess_cells(u.edges, u.pieces, block, point)
        _correct_cells(u.edges, u.pieces, block, point)
        _add_value_and_slope(s, block, point)


@kernel
def _guess_cells(edges: Array, pieces: Array, block: Block, point: Point) -> None:
    """Feet move together, so give the points x - travel + offset a run of consecutive cells."""
    n = block.n
    cells = len(edges) - 1
    offset = point.offset
    middle = n // 2
    y = block.x[middle] - block.travel[middle] + offset
    middle_cell, shift = _locate(edges, y, block.first + middle)
    first_cell = middle_cell - middle

    # The run stops at the ends of the period. Points beyond get a cell in which nothing lies.
    start = max(-first_cell, 0)
    count = min(cells - first_cell, n) - start
    for i in range(n):
        point.width[i] = -1.0

    x = block.x[start:]
    gap = point.gap[start:]
    width = point.width[start:]
    cell = first_cell + start
    left = edges[cell:]
    right = edges[cell + 1 :]
    for i in range(count):
        gap[i] = x[i] - shift - left[i] + offset
        width[i] = right[i] - left[i]
    for k in range(len(pieces)):
        copy(pieces[k, cell:], point.piece[k, start:], count)


@kernel
def _correct_cells(edges: Array, pieces: Array, block: Block, point: Point) -> None:
    """Find the right cell for each point that lies outside the one that it was given."""
    n = block.n
    first = n
    last = -1
    for i in range(n):
        is_outside = _is_outside(block, point, i)
        first = min(first, i if is_outside else n)
        last = max(last, i if is_outside else -1)

    cell = np.int64(0)
    for i in range(np.uint64(first), np.uint64(last + 1)):
        cell += 1
        if _is_outside(block, point, i):
            y = block.x[i] - block.travel[i] + point.offset
            cell, shift = _locate(edges, y, cell)
            point.gap[i] = block.x[i] - shift - edges[cell] + point.offset
            point.width[i] = edges[cell + 1] - edges[cell]
            for k in range(len(pieces)):
                point.piece[k, i] = pieces[k, cell]


@inline
def _is_outside(block: Block, point: Point, i: int) -> bool:
    position = point.gap[i] - block.travel[i]
    is_inside = (position >= 0) & (position <= point.width[i])
    return not is_inside


@kernel
def _locate(edges: Array, y: float, guess: int) -> tuple[int, float]:
    """The cell that holds y - shift, and that shift, a whole number of periods. Safe for NaN."""
    cells = len(edges) - 1
    period = edges[-1] - edges[0]
    shift = 0.0
    if not edges[0] <= y < edges[cells]:
        shift = period * np.floor((y - edges[0]) / period)
    y -= shift

    guess = min(guess, cells - 1)
    if edges[guess] <= y < edges[guess + 1]:
        return guess, shift

    # Search the neighbours or, if y is not among them, the whole mesh.
    low = max(guess - 2, 0)
    high = min(guess + 3, cells)
    if not edges[low] <= y < edges[high]:
        low = 0
        high = cells
    passed = np.searchsorted(edges[low + 1 : high], y, side="right")
    return low + int(passed), shift


@unrolled
def _add_value_and_slope(s: int, block: Block, point: Point) -> None:
    degree = 2 * s - 1
    piece = point.piece
    weight = point.weight
    period = block.period
    for i in range(block.n):
        position = point.gap[i] - block.travel[i]
        slope = piece[degree, i]
        value = slope * position + piece[degree - 1, i]
        for k in range(degree - 2, -1, -1):  # Horner's rule
            slope = slope * position + value
            value = value * position + piece[k, i]
        size = abs(piece[0, i]) + abs(value) + period * abs(slope)
        block.g[0, i] += weight * value
        block.g[1, i] += weight * slope
        block.g_size[i] += weight * size


@unrolled
def differentiate(s: int, block: Block, stencil: Array) -> None:
    """Set g^(k) / k! for 2 <= k < s, at the points sampled last."""
    degree = 2 * s - 1
    for p in range(len(stencil)):
        point = stencil[p]
        piece = point.piece
        weight = point.weight
        for i in range(block.n):
            position = point.gap[i] - block.travel[i]
            for k in range(2, s):
                term = _BINOMIAL[degree, k] * piece[degree, i]
                for j in range(degree - 1, k - 1, -1):  # Horner's rule
                    term = term * position + _BINOMIAL[j, k] * piece[j, i]
                so_far = block.g[k, i] if p > 0 else 0.0
                block.g[k, i] = weight * term + so_far
