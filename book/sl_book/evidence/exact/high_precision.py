"""Errors and worst cases that double precision cannot see, computed with 300 digits.

Whatever is small is formed before it is rounded, so the results keep their relative accuracy.
"""

from functools import lru_cache
from itertools import product
from math import factorial
from typing import Any

import numpy as np
import sympy as sp
from flint import acb, arb, arb_mat, arb_series, ctx

from sl_book.evidence import trials
from sl_book.evidence.exact import interpolants, piecewise
from sl_book.evidence.exact.piecewise import BALLS, Space
from sl_core.functions import Array, Function
from sl_core.interpolation import Family
from sl_core.norms import quadrature
from sl_core.reading.formulas import Formula
from sl_core.solver.interpolation import CompiledInterpolation

MAX_CELLS = 64  # for worst cases, whose matrices are dense
MAX_S_IN_DOUBLES = 3  # beyond it, the error of a smooth function is soon below round-off


def interpolation(operator: Family, nodes: Array) -> interpolants.Interpolation:
    return _interpolation(operator, tuple(nodes))


@lru_cache(maxsize=16)
def _interpolation(operator: Family, nodes: tuple[float, ...]) -> interpolants.Interpolation:
    return interpolants.Interpolation(operator, nodes, BALLS)


def split(v: Formula, operator: Family, nodes: Array) -> tuple[Function, Function]:
    """I_h v and v - I_h v: by the kernels up to `MAX_S_IN_DOUBLES`, then with 300 digits."""
    if isinstance(operator, interpolants.CatmullRom):
        p = trials.catmull_rom(v, nodes)
    elif operator.s <= MAX_S_IN_DOUBLES:
        p = CompiledInterpolation(operator, nodes)(v)
    else:
        return _split_precisely(v, interpolation(operator, nodes))
    return p, v - p


def _split_precisely(v: Formula, I_h: interpolants.Interpolation) -> tuple[Function, Function]:
    names = {name: getattr(arb_series, name) for name in ("sin", "cos", "exp")}
    names |= {"pi": arb.pi(), "abs": lambda z: z if z[0] > 0 else -z}
    formula = sp.lambdify([*v.expression.free_symbols], v.expression, [names])

    def series(x: Any, length: int) -> arb_series:
        ctx.cap = max(ctx.cap, length)  # flint's limit on the length of a series
        return formula(arb_series([x, 1], prec=length))

    carried = I_h.carried
    at_nodes = [series(x, carried) for x in I_h.nodes[:-1]]
    p = I_h.from_data([data[k] for data in at_nodes for k in range(carried)])

    def error(points: Array, order: int) -> Array:
        rows = []
        for x in piecewise.fractions(points):
            true = series(x, order + 1)
            interpolated = p.about(x)
            rows.append([true[k] - interpolated[k] for k in range(order + 1)])
        return np.array(rows, float).T

    return p.rounded(), Function(error)


def check_size(nodes: Array) -> None:
    if (cells := len(nodes) - 1) > MAX_CELLS:
        raise ValueError(
            f"Worst cases use dense matrices: give {MAX_CELLS} cells or fewer: {cells}."
        )


def trial_space(order: int, nodes: Array) -> Space:
    """A fine subspace of H^order: piecewise polynomials of degree 2 order + 5."""
    check_size(nodes)
    return _trial_space(order, tuple(nodes))


@lru_cache(maxsize=8)
def _trial_space(order: int, nodes: tuple[float, ...]) -> Space:
    return piecewise.trial_space(order, nodes, order + 6, BALLS)


def worst_case(e: Space, low: int, v: Space, high: int) -> tuple[float, Function]:
    """The largest |e|_low / |v|_high for v in a trial space, and the e that attains it.

    e is the image of v under a linear map that sends constants to zero.
    """
    errors = _table(e[1:], low)
    ratio, worst = trials.largest_ratio(errors, _table(v[1:], high))
    return ratio, (e[1:] @ piecewise.fractions(worst)).rounded()


def sharp_constant(operator: Family, nodes: Array, low: int, high: int) -> float:
    """The least C with |v - I_h v|_low <= C h^(high - low) |v|_high on the trial space."""
    v = trial_space(high, nodes)
    I_h = interpolation(operator, nodes)
    ratio, _ = worst_case(v - I_h(v), low, v, high)
    return ratio / float(I_h.h) ** (high - low)


def _table(space: Space, order: int) -> Array:
    """M such that |M c| is the seminorm of that order of sum(c_j space_j)."""
    size = max(len(piece) for v in space for piece in v.pieces) - order
    z, weights = quadrature(1, size)
    powers = np.arange(size)
    blocks = []
    for cell, width in enumerate(map(float, space[0].widths)):
        pieces = [piecewise.derivative(v.pieces[cell], order) for v in space]
        coefficients = np.array([[piece[k] for piece in pieces] for k in range(size)], float)
        values = (width * z[:, None]) ** powers @ coefficients
        blocks.append(np.sqrt(width * weights[:, None]) * values)
    return np.vstack(blocks)


def green_matrix(I_h: interpolants.Interpolation, weight: Any) -> arb_mat:
    """The data, in x and in y, of the Green's function G(x - y) of 1 + weight (-d^2/dx^2)^s.

    Its inverse is a quadratic form in the data: the least ||v||^2 + weight |v|_s^2 among all v in
    H^s that have them. On one period G is a sum of 2s exponentials.
    """
    s = I_h.s
    carried = I_h.carried
    nodes = I_h.nodes[:-1]
    radius = (1 / arb(weight)).root(2 * s)
    roots = [radius * (acb(2 * j + s + 1) / (2 * s)).exp_pi_i() for j in range(2 * s)]
    amplitudes = [z / (2 * s * (z.exp() - 1)) for z in roots]

    matrix = arb_mat(len(nodes) * carried, len(nodes) * carried)
    for (m, x), (n, y) in product(enumerate(nodes), repeat=2):
        distance = x - y if x >= y else x - y + 1
        terms = [a * (z * distance).exp() for a, z in zip(amplitudes, roots, strict=True)]
        G = []  # and its derivatives
        for _ in range(2 * carried - 1):
            G.append(sum(terms).real)
            terms = [z * term for z, term in zip(roots, terms, strict=True)]
        for i, j in product(range(carried), repeat=2):
            entry = (-1) ** j * G[i + j] / (factorial(i) * factorial(j))
            matrix[m * carried + i, n * carried + j] = entry
    return matrix


def excess(matrix: arb_mat) -> float:
    """The largest eigenvalue less 1, for a matrix whose eigenvalues are real and at least 1."""
    identity = arb_mat(np.eye(matrix.nrows(), dtype=int).tolist())
    rest = matrix - identity
    rounded = np.array(rest.tolist(), float)
    uncertainty = max(float(entry.rad()) for entry in rest.entries())
    if not uncertainty < 1e-20 * np.abs(rounded).max():
        raise ValueError("300 digits are too few for this mesh: widen its narrowest cells.")
    return float(np.linalg.eigvals(rounded).real.max())
