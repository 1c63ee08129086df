"""The velocity f as instructions on rows of numbers, so that a new f needs no compiler."""

# ruff: noqa: E701  (`_apply` is a table)
import math
from functools import lru_cache, partial, reduce
from typing import NamedTuple

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from sl_core.functions import Array
from sl_core.reading.branches import Floor, Where
from sl_core.solver.kernels.block import BLOCK, Block, aligned, copy
from sl_core.solver.kernels.compiler import inline, kernel

_FUNCTIONS = [sp.Pow, sp.exp, sp.log, sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh, sp.tanh]
_FUNCTIONS += [sp.asin, sp.acos, sp.atan, sp.erf, sp.Abs, sp.sign, Floor, Where]
POW, EXP, LOG, SIN, COS, TAN, SINH, COSH, TANH = range(9)
ASIN, ACOS, ATAN, ERF, ABS, SIGN, FLOOR, WHERE, ADD, MULTIPLY, INVERT = range(9, 20)


class Program(NamedTuple):
    """Some expressions in u, ready to be evaluated at a block's nodes."""

    code: NDArray[np.int64]  # rows of an operation, its target register, and three operands
    results: NDArray[np.int64]  # for each expression, its register and the lines that it needs
    registers: Array  # the first holds u


def load(expressions: tuple[sp.Expr, ...], variable: sp.Symbol) -> Program:
    code, results, constants = _translate(expressions, variable)
    registers = aligned(len(constants), BLOCK)
    registers[:] = constants[:, None]
    return Program(code, results, registers)


@lru_cache(maxsize=64)
def _translate(expressions: tuple[sp.Expr, ...], variable: sp.Symbol) -> tuple[NDArray, ...]:
    """The code, the results, and the value with which each register starts."""
    code: list[tuple[int, ...]] = []
    constants = [0.0]
    known = {variable: 0}  # what the expressions share is computed only once

    def new_register(value: float = 0.0) -> int:
        constants.append(value)
        return len(constants) - 1

    def emit(operation: int, first: int, second: int = 0, third: int = 0) -> int:
        target = new_register()
        code.append((operation, target, first, second, third))
        return target

    def register_of(term: sp.Expr) -> int:
        if term not in known:
            known[term] = translate(term)
        return known[term]

    def translate(term: sp.Expr) -> int:
        if term.is_number:
            return new_register(float(term))
        if term.is_Add or term.is_Mul:
            combine = partial(emit, ADD if term.is_Add else MULTIPLY)
            return reduce(combine, map(register_of, term.args))
        if term.is_Pow and term.exp.is_Integer:  # by repeated squaring: pow() does not vectorise
            if term.exp < 0:
                return emit(INVERT, register_of(1 / term))
            half = term.exp // 2
            first = register_of(term.base**half)
            second = register_of(term.base ** (term.exp - half))
            return emit(MULTIPLY, first, second)
        if term.func not in _FUNCTIONS:
            name = term.func.__name__
            raise ValueError(f"The solver cannot evaluate {name}: write f without it.")
        return emit(_FUNCTIONS.index(term.func), *map(register_of, term.args))

    results = [(register_of(expression), len(code)) for expression in expressions]
    return np.array(code, np.int64).reshape(-1, 5), np.array(results), np.array(constants)


@inline
def evaluate_with_slope(f: Program, block: Block) -> None:
    evaluate(f, np.int64(1), block)  # for a literal 1, numba would compile `evaluate` again


@kernel
def evaluate(program: Program, last: int, block: Block) -> None:
    """Set block.f[k] to expression k at block.w, for k = 0, ..., last."""
    code, results, registers = program
    copy(block.w, registers[0], block.n)
    for line in range(results[last, 1]):
        operation = code[line, 0]
        target = registers[code[line, 1]]
        x = registers[code[line, 2]]
        y = registers[code[line, 3]]
        z = registers[code[line, 4]]
        if operation == ADD:
            for i in range(block.n):
                target[i] = x[i] + y[i]
        elif operation == MULTIPLY:
            for i in range(block.n):
                target[i] = x[i] * y[i]
        else:
            for i in range(block.n):
                target[i] = _apply(operation, x[i], y[i], z[i])
    for k in range(last + 1):
        copy(registers[results[k, 0]], block.f[k], block.n)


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
