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
