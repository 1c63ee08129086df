"""The two operations to which every jump and case in a formula is reduced.

Both are differentiated between their jumps, so that no delta function appears.
"""

from typing import Any

import sympy as sp


class Where(sp.Function):
    """Where(test, a, b) is a if test >= 0, and b otherwise. The other one need not be defined."""

    is_extended_real = True

    @classmethod
    def eval(cls, test: sp.Expr, a: sp.Expr, b: sp.Expr) -> sp.Expr | None:
        if test.is_number:
            return a if test.evalf() >= 0 else b
        return a if a == b else None

    def _eval_derivative(self, variable: sp.Symbol) -> sp.Expr:
        test, a, b = self.args
        return Where(test, a.diff(variable), b.diff(variable))

    def _sympystr(self, printer: Any) -> str:
        return "where({} >= 0, {}, {})".format(*map(printer._print, self.args))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        test, a, b = map(printer._print, self.args)
        cases = rf"\begin{{cases}} {a} & {test} \ge 0 \\ {b} & \text{{otherwise}} \end{{cases}}"
        return rf"\left({cases}\right)" + (f"^{{{exp}}}" if exp else "")


class Floor(sp.Function):
    """The largest whole number that is not above the argument."""

    is_extended_real = True

    @classmethod
    def eval(cls, a: sp.Expr) -> sp.Expr | None:
        return sp.Integer(float(a) // 1) if a.is_number else None

    def _eval_derivative(self, variable: sp.Symbol) -> sp.Expr:
        return sp.S.Zero


def choose(condition: sp.Expr, a: Any, b: Any) -> sp.Expr:
    """a where the condition is not zero, and b where it is."""
    if isinstance(condition, Where):
        test, first, second = condition.args
        return Where(test, choose(first, a, b), choose(second, a, b))
    return Where(-sp.Abs(condition), b, a)


def heaviside(a: sp.Expr, at_zero: sp.Expr = sp.S.Half) -> sp.Expr:
    return Where(a, Where(-a, at_zero, 1), 0)
