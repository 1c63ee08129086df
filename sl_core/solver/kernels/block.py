"""Scratch memory for a block of consecutive nodes. In every row, the last index counts those nodes.

Records keep the rows at known distances, so the compiler can see that they do not overlap.
Read a single number of a record before a loop: inside one, it stops the loop from vectorising.
"""

import math
from typing import Any, TypeAlias

import numpy as np

from sl_core.checks import MAX_DEGREE
from sl_core.functions import Array
from sl_core.solver.kernels.compiler import kernel

BLOCK = 160  # long enough to repay the start of a loop, short enough to stay in cache
_FLOAT = np.dtype(float)
_MAX_S = (MAX_DEGREE + 1) // 2

Block: TypeAlias = Any  # a record with these fields
_BLOCK_FIELDS = [
    ("share", np.int64, 2),  # this thread works on the nodes in range(*share), a block at a time
    ("first", np.int64),  # the index of the block's first node
    ("n", np.int64),  # the number of its nodes
    ("dt", float),
    ("period", float),
    ("residual_tol", float),  # 0 asks for round-off
    ("seeks_crossings", np.int64),  # yes or no; with this, the single numbers fill a cache line
    ("x", float, BLOCK),  # the nodes
    ("w", float, BLOCK),  # Newton's iterate for their new values
    ("f", float, (_MAX_S, BLOCK)),  # [k]: f^(k)(w) / k!
    ("travel", float, BLOCK),  # the foot of the characteristic is X = x - travel
    ("g", float, (_MAX_S, BLOCK)),  # [k]: g^(k)(X) / k!, where g = S^V u_h
    ("g_size", float, BLOCK),  # the size of the terms in g, which sets its round-off
    ("residual", float, BLOCK),  # w - g
    ("jacobian", float, BLOCK),  # its derivative with respect to w
    ("low", float, BLOCK),  # low < root < high
    ("high", float, BLOCK),
    ("w_powers", float, (_MAX_S, _MAX_S, BLOCK)),  # [k, l]: of z^l in (w(x + z) - w(x))^k
    ("X_powers", float, (_MAX_S, _MAX_S, BLOCK)),  # likewise for X
    ("differences", float, (MAX_DEGREE + 1, BLOCK + 24)),  # a spline needs `degree` extra places
    ("slope", float, BLOCK),  # a bound for |u_h'| on each cell
]
Point: TypeAlias = Any  # one point of the stencil of S^V, X + offset, and the cell that holds it
_POINT_FIELDS = [
    ("offset", float),
    ("weight", float),
    ("padding", float, 6),
    ("gap", float, BLOCK),  # from the left end of the cell to x + offset
    ("width", float, BLOCK),
    ("piece", float, (MAX_DEGREE + 1, BLOCK)),  # [k]: the coefficients of u_h on the cell
]
BLOCK_TYPE = np.dtype((np.record, _BLOCK_FIELDS))
POINT_TYPE = np.dtype((np.record, _POINT_FIELDS))


def aligned(*shape: int, dtype: np.dtype = _FLOAT) -> np.ndarray:
    """An empty array that starts on a cache line: a vector that straddles two costs double."""
    memory = np.empty(math.prod(shape) * dtype.itemsize + 64, np.uint8)
    return np.ndarray(shape, dtype, memory, offset=-memory.ctypes.data % 64)


@kernel
def copy(source: Array, target: Array, n: int) -> None:
    for i in range(n):
        target[i] = source[i]


@kernel
def largest(row: Array, n: int) -> float:
    """max |row[:n]|, or NaN. Magnitudes order like their bits, and integer maxima vectorise."""
    bits = np.int64(0)
    for i in range(n):
        magnitude = np.float64(abs(row[i]))
        bits = max(bits, magnitude.view(np.int64))
    return np.int64(bits).view(np.float64)
