"""The velocity f as a list of array instructions, so that a new f needs no compiler."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from sl_core.functions import Array
from sl_core.kernels import kernel

_OPERATIONS = [sp.Add, sp.Mul, sp.Pow, sp.exp, sp.log, sp.sin, sp.cos, sp.tan]
_OPERATIONS += [sp.sinh, sp.cosh, sp.tanh, sp.atan, sp.Abs, sp.sign]
ADD, MUL, POW, EXP, LOG, SIN, COS, TAN, SINH, COSH, TANH, ATAN, ABS, SIGN, INVERT = range(15)


class Program(NamedTuple):
    """Instructions on registers, each a row of values. Register 0 holds u."""

    code: NDArray[np.int64]  # rows of (operation, target, first operand, second operand)
    constants: Array  # what each register holds at the start
    result: NDArray[np.int64]  # the register of expression k ...
    length: NDArray[np.int64]  # ... and how many instructions it takes to reach it


@lru_cache(maxsize=64)
def assemble(expressions: tuple[sp.Expr, ...], variable: sp.Symbol) -> Program:
    """Translate expressions, computing what they share only once."""
    code: list[tuple[int, int, int, int]] = []
    constants, known = [0.0], {variable: 0}

    def emit(operation: int, first: int, second: int = 0) -> int:
        code.append((operation, len(constants), first, second))
        constants.append(0.0)
        return len(constants) - 1

    def translate(e: sp.Expr) -> int:
        if e.is_number:
            constants.append(float(e))
            return len(constants) - 1
        if e.is_Pow and e.exp.is_Integer:  # by repeated squaring: pow() does not vectorise
            if e.exp < 0:
                return emit(INVERT, register(1 / e))
            return emit(MUL, register(e.base ** (e.exp // 2)), register(e.base ** -(-e.exp // 2)))
        operation, (first, *others) = _OPERATIONS.index(e.func), map(register, e.args)
        for other in others or [0]:
            first = emit(operation, first, other)
        return first

    def register(e: sp.Expr) -> int:
        if e not in known:
            known[e] = translate(e)
        return known[e]

    result, length = np.array([(register(e), len(code)) for e in expressions]).T.copy()
    return Program(np.array(code, np.int64).reshape(-1, 4), np.array(constants), result, length)


@kernel
def run(program: Program, last: int, registers: Array, n: int) -> None:
    """Evaluate expressions 0 to `last` at the first n entries of register 0."""
    for line in range(program.length[last]):
        operation, out = program.code[line, 0], registers[program.code[line, 1]]
        a, b = registers[program.code[line, 2]], registers[program.code[line, 3]]
        if operation == ADD:
            for i in range(n):
                out[i] = a[i] + b[i]
        elif operation == MUL:
            for i in range(n):
                out[i] = a[i] * b[i]
        else:
            for i in range(n):
                out[i] = _apply(operation, a[i], b[i])


@kernel
def _apply(operation: int, a: float, b: float) -> float:
    # fmt: off
    return (
        1 / a if operation == INVERT else
        a**b if operation == POW else
        math.exp(a) if operation == EXP else
        math.log(a) if operation == LOG else
        math.sin(a) if operation == SIN else
        math.cos(a) if operation == COS else
        math.tan(a) if operation == TAN else
        math.sinh(a) if operation == SINH else
        math.cosh(a) if operation == COSH else
        math.tanh(a) if operation == TANH else
        math.atan(a) if operation == ATAN else
        abs(a) if operation == ABS else
        (-1.0 if a < 0 else 1.0)
    )
    # fmt: on
