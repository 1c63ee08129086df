"""Algebra on one cell, which several chapters need."""

import sympy as sp


def by_parts(p: sp.Expr, v: sp.Expr, n: int, x: sp.Symbol) -> sp.Expr:
    """The boundary term Q from n integrations by parts: Q' = p v^(n) - (-1)^n p^(n) v.

    If p is a polynomial of degree below n, then Q is an antiderivative of p v^(n).
    """
    return sp.Add(*((-1) ** j * sp.diff(p, x, j) * sp.diff(v, x, n - 1 - j) for j in range(n)))


def hermite_interpolant(left: list, right: list, x: sp.Symbol, h: sp.Expr) -> sp.Expr:
    """The polynomial on [0, h] whose value and derivatives at the two ends are the given lists."""
    s, z = len(left), x / h

    def basis(k: int, z: sp.Expr) -> sp.Expr:  # derivative k is 1 at z = 0; all other data are 0
        series = sum(sp.binomial(s - 1 + j, j) * z**j for j in range(s - k))
        return z**k / sp.factorial(k) * (1 - z) ** s * series

    terms = (left[k] * basis(k, z) + (-1) ** k * right[k] * basis(k, 1 - z) for k in range(s))
    return sp.Add(*(h**k * term for k, term in enumerate(terms)))


def data(v: sp.Expr, s: int, x: sp.Symbol, point: sp.Expr) -> list:
    """The value and s - 1 derivatives of v at a point."""
    return [v.diff(x, k).subs(x, point) for k in range(s)]


def hermite(v: sp.Expr, s: int, x: sp.Symbol, h: sp.Expr) -> sp.Expr:
    """The Hermite interpolant of v on [0, h], of degree 2s - 1."""
    return hermite_interpolant(data(v, s, x, 0), data(v, s, x, h), x, h)


def square_integral(p: sp.Expr, t: sp.Symbol, lower: sp.Expr, upper: sp.Expr) -> sp.Expr:
    """The integral of p^2, for a polynomial p in t. It is far quicker than `sympy.integrate`."""
    antiderivative = (sp.Poly(p, t) ** 2).integrate().as_expr()
    return antiderivative.subs(t, upper) - antiderivative.subs(t, lower)
