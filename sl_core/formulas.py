"""Formulas as functions, with derivatives from sympy."""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import islice

import numpy as np
import sympy as sp
from sympy.printing.numpy import NumPyPrinter

from sl_core.functions import Array, Domain, Function, wrap
from sl_core.mesh import read_domain
from sl_core.parser import parse

x, t, u = sp.symbols("x t u", real=True)
_MAX_TERMS = 50_000  # in a formula that is to be differentiated once more
_JUMP = 1e-7  # relative to a function's size; anything smaller counts as continuous


class Formula(Function):
    """A formula in one variable, as text or as a sympy expression.

    Given a `domain` (a, b), it is read on [a, b) and repeated.

    >>> Formula("u + u^3/3", variable="u")([0.0, 2.0], derivative=1)
    array([1., 5.])
    """

    def __init__(
        self, formula: str | float | sp.Expr, *, variable: str = "x", domain: Domain | None = None
    ) -> None:
        self.variable = sp.Symbol(variable, real=True)
        self.domain = None if domain is None else read_domain(domain)
        self.expression = parse(formula, "the formula", {variable: self.variable})

    def __repr__(self) -> str:
        return f"Formula({str(self.expression)!r}, variable={self.variable.name!r})"

    def taylor(self, x: Array, order: int) -> Array:
        x = wrap(x, self.domain) if self.domain else x
        rows = taylor_expressions(self.expression, self.variable, order)
        return np.array([evaluate(row, (self.variable,), x) for row in rows])


@lru_cache(maxsize=1024)
def taylor_expressions(expression: sp.Expr, variable: sp.Symbol, order: int) -> tuple[sp.Expr, ...]:
    """The derivatives 0 to `order`, each over its factorial, and taken away from any kink."""
    if order == 0:
        return (expression,)
    lower = taylor_expressions(expression, variable, order - 1)
    if any(islice(sp.preorder_traversal(lower[-1]), _MAX_TERMS, _MAX_TERMS + 1)):
        raise ValueError(f"Derivative {order} of a formula is too long: simplify the formula.")
    return (*lower, derivative(lower[-1], variable) / order)


def derivative(expression: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    """The derivative between kinks. Stand-ins keep sympy from treating |a| as complex."""
    signs = {a: sp.sign(a.args[0], evaluate=False) for a in expression.atoms(sp.Abs)}
    if not signs and not expression.has(sp.sign):
        return expression.diff(variable)
    stand_ins = {
        a: sp.Dummy(positive=a in signs or None) for a in expression.atoms(sp.Abs, sp.sign)
    }
    plain = expression.xreplace(stand_ins)
    total = plain.diff(variable) + sum(
        plain.diff(stand_ins[a]) * sign * derivative(a.args[0], variable)
        for a, sign in signs.items()
    )
    return total.xreplace({stand_in: a for a, stand_in in stand_ins.items()})


@lru_cache(maxsize=1024)
def numeric(expression: sp.Expr, variables: tuple[sp.Symbol, ...]) -> Callable[..., Array]:
    # sign(0) = 1 gives one-sided derivatives at a kink, where sign(0) = 0 would give wrong ones.
    names = vars(np) | {"sign": lambda a: np.where(a < 0, -1.0, 1.0), "abs": np.abs}
    printer = NumPyPrinter({"fully_qualified_modules": False, "inline": True})
    return sp.lambdify(variables, expression, [names], printer=printer, docstring_limit=0)


def evaluate(expression: sp.Expr, variables: tuple[sp.Symbol, ...], *points: Array) -> Array:
    """Values in the shape of the points. Callers decide what to do about NaN."""
    with np.errstate(all="ignore"):
        return numeric(expression, variables)(*points) + np.zeros_like(points[0])


@lru_cache(maxsize=256)
def find_jump(expression: sp.Expr) -> tuple[float, float] | None:
    """The place and relative size of the worst jump in the periodic extension from [0, 1).

    A numerical search: each of 1,024 intervals is halved again and again towards its greater
    change, and a change that survives is a jump. A pole, or NaN, has infinite size.
    """
    left = np.arange(1024) / 1024
    ends = evaluate(expression, (x,), np.append(left, 1.0))
    if not np.isfinite(ends).all():
        return float(np.argmin(np.isfinite(ends)) / 1024), math.inf
    scale = np.abs(evaluate(expression, (x,), left + 0.618 / 1024)).max() + np.finfo(float).tiny
    at_left, at_right = ends[:-1], ends[1:]
    for width in 0.5 ** np.arange(11, 54):
        middle = evaluate(expression, (x,), left + width)
        middle = np.where(np.isfinite(middle), middle, at_left)
        go_right = np.abs(at_right - middle) > np.abs(middle - at_left)
        left = left + width * go_right
        at_left, at_right = np.where(go_right, (middle, at_right), (at_left, middle))
    sizes = np.abs(np.append(ends[-1] - ends[0], at_right - at_left)) / scale
    worst = np.argmax(sizes)
    place, size = float(np.append(0.0, left)[worst]), float(sizes[worst])
    return None if size <= _JUMP else (place, size if size < 1e6 else math.inf)


def continuous_derivatives(v: Formula, most: int) -> int:
    """How many of v, v', v'', ... are continuous on the circle, looking at `most` of them."""
    for order in range(most):
        if find_jump(taylor_expressions(v.expression, v.variable, order)[order]):
            return order
    return most
