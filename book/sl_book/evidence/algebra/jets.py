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
    present = sp.sympify(expression).free_symbols
    through_v = [rates[k] * expression.diff(v[k]) for k in range(len(v)) if v[k] in present]
    through_f = [f[k + 1] * expression.diff(f[k]) for k in range(len(f)) if f[k] in present]
    return sp.Add(*through_v, *(rates[0] * term for term in through_f))


def cut(expression: sp.Expr, order: int) -> sp.Expr:
    """The terms up to the power `order` of dt."""
    terms = sp.Add.make_args(sp.expand(expression))
    return sp.Add(*(term for term in terms if term.as_powers_dict()[dt] <= order))


def shifted(w: sp.Expr, by: sp.Expr, order: int) -> sp.Expr:
    """w(x + by), where `by` is of the size of sqrt(dt) or smaller."""
    total, power = sp.S(0), sp.S(1)
    for k in range(1, 2 * order + 2):
        total += cut(power * w, order)
        power = cut(power * by / k, order)  # by^k / k!
        if power == 0:
            break
        if k > 2:  # `power` now holds a whole dt, so the last order of w no longer counts
            w = cut(w, order - 1)
        w = dx(w)
    return total


def velocity(w: sp.Expr, order: int) -> sp.Expr:
    """f(w), where w = v + O(dt)."""
    change = w - v[0]
    return cut(sum(f[k] * change**k / sp.factorial(k) for k in range(order + 1)), order)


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
