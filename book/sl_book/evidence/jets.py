"""Expansions in a small time step, for an undetermined function v and velocity f.

An expression is written in the symbols `v[k]`, derivative k of v at the point x, and `f[k]`,
derivative k of f at the value v(x). Expansions are cut off after the power `order` of `dt`.
"""

from collections.abc import Iterable

import sympy as sp


def _derivatives(name: str) -> list[sp.Symbol]:
    return [sp.Symbol(name + "'" * k if k < 4 else f"{name}^{{({k})}}") for k in range(16)]


v, f = _derivatives("v"), _derivatives("f")
dt, nu = sp.Symbol(r"{\Delta t}", positive=True), sp.Symbol("nu", positive=True)


def dx(expression: sp.Expr, times: int = 1) -> sp.Expr:
    """The derivative in x."""
    for _ in range(times):
        expression = _chain_rule(expression, v[1:])
    return expression


def _chain_rule(expression: sp.Expr, rates: list[sp.Expr]) -> sp.Expr:
    """The rate of change of an expression, when v[k] changes at `rates[k]`."""
    through_f = [f[k + 1] * rates[0] * expression.diff(f[k]) for k in range(len(f) - 1)]
    return sp.Add(*through_f, *(rate * expression.diff(v[k]) for k, rate in enumerate(rates)))


def cut(expression: sp.Expr, order: int) -> sp.Expr:
    """The terms up to the power `order` of dt."""
    terms = sp.Add.make_args(sp.expand(expression))
    return sp.Add(*(term for term in terms if term.as_coeff_exponent(dt)[1] <= order))


def shifted(w: sp.Expr, by: sp.Expr, order: int) -> sp.Expr:
    """w(x + by), where `by` is of the size of sqrt(dt) or smaller."""
    total, power = sp.S(0), sp.S(1)
    for k in range(1, 2 * order + 2):
        total += cut(power * w, order)
        if (power := cut(power * by / k, order)) == 0:
            break
        w = dx(cut(w, order - 1) if k > 2 else w)
    return total


def velocity(w: sp.Expr, order: int) -> sp.Expr:
    """f(w), where w = v + O(dt)."""
    return cut(sum(f[k] * (w - v[0]) ** k / sp.factorial(k) for k in range(order + 1)), order)


def averaged(w: sp.Expr, stencil: Iterable[tuple[sp.Expr, sp.Expr]], order: int) -> sp.Expr:
    """S^V w, for a stencil of (offset, weight) pairs."""
    return cut(sum(weight * shifted(w, offset, order) for offset, weight in stencil), order)


def two_points(w: sp.Expr, time: sp.Expr, order: int) -> sp.Expr:
    """The paper's S^V w, for diffusion over the given time."""
    d = sp.sqrt(2 * nu * time)
    return averaged(w, [(-d, sp.S.Half), (d, sp.S.Half)], order)


def advected(w: sp.Expr, order: int) -> sp.Expr:
    """S^A w, by iterating its defining equation. Each pass gets one more power of dt right."""
    result = cut(w, 0)
    for k in range(1, order + 1):
        result = shifted(w, -dt * velocity(result, k - 1), k)
    return result


def evolved(order: int) -> sp.Expr:
    """The solution of u_t + f(u) u_x = nu u_xx, a time dt after it was v."""
    rates = [dx(nu * v[2] - f[0] * v[1], k) for k in range(2 * order - 1)]
    terms = [v[0]]
    for k in range(1, order + 1):
        terms.append(dt / k * _chain_rule(terms[-1], rates))
    return sp.expand(sum(terms))
