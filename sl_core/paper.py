"""The test problem in Section 4 of the paper."""

from functools import lru_cache

import sympy as sp

from sl_core.problem import Problem
from sl_core.reading.formulas import t, x
from sl_core.reading.parser import constant


def burgers_solution(nu: float | sp.Expr, A: float | sp.Expr) -> sp.Expr:
    """The exact solution of Section 4, as an expression in x and t."""
    amplitude = A * sp.exp(-4 * sp.pi**2 * nu * t)
    phase = 2 * sp.pi * x
    return 4 * sp.pi * nu * amplitude * sp.sin(phase) / (1 + amplitude * sp.cos(phase))


@lru_cache(maxsize=16)
def paper_problem(*, nu: float = 1e-3, A: float = 0.9, T: float = 1.0) -> Problem:
    """Burgers' equation as in Section 4 of the paper. The front steepens as A nears 1.

    >>> paper_problem(A=0.5).f
    Formula('u', variable='u')
    """
    nu = constant(nu, "nu")
    if not abs(A) < 1:
        raise ValueError(f"A must lie strictly between -1 and 1, or u0 has a pole; it is {A:g}.")
    exact = burgers_solution(nu, A)
    return Problem(f="u", u0=exact.subs(t, 0), nu=nu, T=T, exact=exact)
