"""The velocity f as instructions on rows of numbers, so that a new f needs no compiler."""

# ruff: noqa: E701  (`_apply` is a table)
import math
from functools import lru_cache, partial, reduce

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from sl_core.functions import Array
from sl_core.reading.branches import Floor, Where
from sl_core.solver.kernels.block import BLOCK, Block, aligned, copy
from sl_core.solver.kernels.compiler import kernel

_FUNCTIONS = [sp.Pow, sp.exp, sp.log, sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh, sp.tanh]
_FUNCTIONS += [sp.asin, sp.acos, sp.atan, sp.erf, sp.Abs, sp.sign, Floor, Where]
POW, EXP, LOG, SIN, COS, TAN, SINH, COSH, TANH = range(9)
ASIN, ACOS, ATAN, ERF, ABS, SIGN, FLOOR, WHERE, ADD, MULTIPLY, INVERT = range(9, 20)

# The code: rows of (operation, target register, three operand registers). The results: for each
# expression, its register and the lines of code that it needs. The registers: the first holds u.
Program = tuple[NDArray[np.int64], NDArray[np.int64], Array]


def load(expressions: tuple[sp.Expr, ...], variable: sp.Symbol) -> Program:
    code, results, constants = _translate(expressions, variable)
    registers = aligned(len(constants), BLOCK)
    registers[:] = constants[:, None]
    return code, results, registers


@lru_cache(maxsize=64)
def _translate(expressions: tuple[sp.Expr, ...], variable: sp.Symbol) -> tuple[NDArray, ...]:
    """What the expressions share is computed only once."""
    code: list[tuple[int, ...]] = []
    constants, known = [0.0], {variable: 0}

    def emit(operation: int, first: int, second: int = 0, third: int = 0) -> int:
        code.append((operation, len(constants), first, second, third))
        constants.append(0.0)
        return len(constants) - 1

    def translate(e: sp.Expr) -> int:
        if e.is_number:
            constants.append(float(e))
            return len(constants) - 1
        if e.is_Add or e.is_Mul:
            return reduce(partial(emit, ADD if e.is_Add else MULTIPLY), map(register, e.args))
        if e.is_Pow and e.exp.is_Integer:  # by repeated squaring: pow() does not vectorise
            if e.exp < 0:
                return emit(INVERT, register(1 / e))
            half = e.exp // 2
            return emit(MULTIPLY, register(e.base**half), register(e.base ** (e.exp - half)))
        if e.func not in _FUNCTIONS:
            raise ValueError(f"The solver cannot evaluate {e.func.__name__}: write f without it.")
        return emit(_FUNCTIONS.index(e.func), *map(register, e.args))

    def register(e: sp.Expr) -> int:
        if e not in known:
            known[e] = translate(e)
        return known[e]

    results = [(register(e), len(code)) for e in expressions]
    return np.array(code, np.int64).reshape(-1, 5), np.array(results), np.array(constants)


@kernel
def evaluate(program: Program, last: int, b: Block) -> None:
    """Set b.f[k] to expression k at b.w, for k = 0, ..., last."""
    code, results, registers = program
    copy(b.w, registers[0], b.n)
    for line in range(results[last, 1]):
        operation, out = code[line, 0], registers[code[line, 1]]
        x, y, z = registers[code[line, 2]], registers[code[line, 3]], registers[code[line, 4]]
        if operation == ADD:
            for i in range(b.n):
                out[i] = x[i] + y[i]
        elif operation == MULTIPLY:
            for i in range(b.n):
                out[i] = x[i] * y[i]
        else:
            for i in range(b.n):
                out[i] = _apply(operation, x[i], y[i], z[i])
    for k in range(last + 1):
        copy(registers[results[k, 0]], b.f[k], b.n)


@kernel
def _apply(operation: int, x: float, y: float, z: float) -> float:
    # fmt: off
    if operation == INVERT: return 1 / x
    if operation == POW:    return x**y
    if operation == EXP:    return math.exp(x)
    if operation == LOG:    return math.log(x)
    if operation == SIN:    return math.sin(x)
    if operation == COS:    return math.cos(x)
    if operation == TAN:    return math.tan(x)
    if operation == SINH:   return math.sinh(x)
    if operation == COSH:   return math.cosh(x)
    if operation == TANH:   return math.tanh(x)
    if operation == ASIN:   return math.asin(x)
    if operation == ACOS:   return math.acos(x)
    if operation == ATAN:   return math.atan(x)
    if operation == ERF:    return math.erf(x)
    if operation == ABS:    return abs(x)
    if operation == FLOOR:  return np.floor(x)
    if operation == SIGN:   return -1.0 if x < 0 else 1.0
    return y if x >= 0 else z  # WHERE
    # fmt: on
