"""Formulas as functions, with derivatives from sympy."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
import sympy as sp
from sympy.printing.numpy import NumPyPrinter

from sl_core.functions import Array, Domain, Function, wrap
from sl_core.mesh import read_domain
from sl_core.reading.branches import Where
from sl_core.reading.parser import is_huge, parse

x, t, u = sp.symbols("x t u", real=True)
_BLOCK = 2**14  # points at a time, since each term of a formula takes an array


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

    @classmethod
    def parsed(cls, expression: sp.Expr, variable: str, domain: Domain | None = None) -> "Formula":
        """The function of an expression that has been through the parser already."""
        formula = cls(0, variable=variable, domain=domain)
        formula.expression = expression
        return formula

    def __repr__(self) -> str:
        return f"Formula({str(self.expression)!r}, variable={self.variable.name!r})"

    def taylor(self, x: Array, order: int) -> Array:
        rows = taylor_expressions(self.expression, self.variable, order)
        return evaluate(rows, (self.variable,), wrap(x, self.domain) if self.domain else x)


@lru_cache(maxsize=1024)
def taylor_expressions(expression: sp.Expr, variable: sp.Symbol, order: int) -> tuple[sp.Expr, ...]:
    """The derivatives 0 to `order`, each over its factorial."""
    if order == 0:
        return (expression,)
    lower = taylor_expressions(expression, variable, order - 1)
    if is_huge(lower[-1], 50_000):
        raise ValueError(f"Derivative {order} of a formula is too long: simplify the formula.")
    return (*lower, derivative(lower[-1], variable) / order)


def derivative(expression: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    """The derivative between kinks and jumps, and at them that of one side."""
    return expression.replace(sp.Abs, lambda a: Where(a, a, -a)).diff(variable)


def evaluate(rows: Sequence[sp.Expr], variables: tuple[sp.Symbol, ...], *points: Array) -> Array:
    """A row of values for each expression. Callers decide what to do about NaN."""
    values = np.empty((len(rows), len(points[0])))
    function = numeric(tuple(rows), variables)
    with np.errstate(all="ignore"):
        for start in range(0, len(points[0]), _BLOCK):
            block = slice(start, start + _BLOCK)
            for k, row in enumerate(function(*[array[block] for array in points])):
                values[k, block] = row
    return values


@lru_cache(maxsize=1024)
def numeric(rows: tuple[sp.Expr, ...], variables: tuple[sp.Symbol, ...]) -> Callable[..., list]:
    special = {
        "Where": lambda test, a, b: np.where(test >= 0, a, np.where(test < 0, b, np.nan)),
        "Floor": np.floor,
    }
    if any(row.has(sp.erf) for row in rows):
        from scipy.special import erf  # slow to import

        special["erf"] = erf
    printer = NumPyPrinter({"fully_qualified_modules": False, "allow_unknown_functions": True})
    names = [vars(np) | special]
    return sp.lambdify(variables, list(rows), names, printer, cse=True, docstring_limit=0)
