"""Arithmetic on the first n entries of rows. Each loop compiles to vector instructions."""

import math
from typing import Any

import numba
import numpy as np
from numba.core import cgutils
from numba.extending import intrinsic

from sl_core.functions import Array
from sl_core.kernels import MAX_DEGREE, inline


def aligned(*shape: int) -> Array:
    """Zeros that start on a cache line: a vector that straddles two lines costs double."""
    size = math.prod(shape)
    memory = np.zeros(size + 7)
    return memory[-memory.ctypes.data % 64 // 8 :][:size].reshape(shape)


def _stack_memory(_: Any) -> Any:
    """Room on the stack for one polynomial. In an `unrolled` loop it ends up in registers."""

    def emit(context: Any, builder: Any, *_: Any) -> Any:
        return cgutils.alloca_once(builder, context.get_data_type(numba.float64), MAX_DEGREE + 1)

    return numba.types.CPointer(numba.float64)(), emit


local_coefficients: Any = intrinsic(_stack_memory)


@inline
def fill(value: float, out: Array, n: int) -> None:
    for i in range(n):
        out[i] = value


@inline
def copy(a: Array, out: Array, n: int) -> None:
    for i in range(n):
        out[i] = a[i]


@inline
def multiply(a: Array, b: Array, out: Array, n: int) -> None:
    for i in range(n):
        out[i] = a[i] * b[i]


@inline
def add_product(a: Array, b: Array, out: Array, n: int) -> None:
    for i in range(n):
        out[i] += a[i] * b[i]


@inline
def largest(a: Array, n: int) -> float:
    """max |a|. Magnitudes order like their bit patterns, and integer maxima vectorise."""
    bits = np.int64(0)
    for i in range(n):
        bits = max(bits, np.float64(abs(a[i])).view(np.int64))
    return np.int64(bits).view(np.float64)
