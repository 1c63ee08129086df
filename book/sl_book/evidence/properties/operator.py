"""A rule on one mesh, with integrals that do not need to know where its pieces meet."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from sl_book.evidence.properties import probes
from sl_core.functions import Array, Function
from sl_core.norms import quadrature
from sl_core.rules import RuleError, interpolate

_POINTS = 16  # of the Gauss rule on each interval
_GAUSS, _WEIGHTS = leggauss(_POINTS)
# Takes values at the Gauss points to those of their polynomial at the interval's two ends.
_TO_ENDS = legvander([-1, 1], _POINTS - 1) @ np.linalg.inv(legvander(_GAUSS, _POINTS - 1))

Operators = dict[str, list["Operator"]]  # by the kind of mesh


class Operator:
    """I_h, to be tested in H^s."""

    def __init__(self, rule: Callable, nodes: Array, s: int) -> None:
        self.rule = rule
        self.nodes = nodes
        self.s = s
        self.cells = len(nodes) - 1
        self.h = float(np.diff(nodes).max())
        self.halves = np.union1d(nodes, (nodes[:-1] + nodes[1:]) / 2)
        self._points, self._weights = quadrature(self.halves, 8)
        self._interpolant = cache(lambda v: interpolate(rule, v, nodes))
        self._edges = cache(self._smooth_pieces)
        self.norm = cache(self._norm)
        self.error = cache(self._error)

    def __call__(self, v: Function) -> Function:
        return self._interpolant(v)

    def _norm(self, v: Function, k: int = 0) -> float:
        """The L2 norm of derivative k, cell by cell, to a few digits."""
        return float(np.sqrt(self._weights @ v(self._points, k) ** 2))

    def _error(self, v: Function, k: int) -> float:
        """The norm of derivative k of v - I_h v. What may be round-off counts as 0.

        The rule's round-off is measured, by changing the last digits of v.
        """
        error = self._norm(v - self(v), k)
        measured = self._norm(self((1 + 7e-15) * v) - self(v), k)
        least = 1e-15 * self.cells**k * self.norm(v)
        return error if error > 30 * max(measured, least) else 0.0

    def edges(self, *functions: Function) -> Array:
        """The edges of intervals on which the interpolants of all these functions are smooth."""
        return np.unique(np.concatenate([self._edges(v) for v in functions]))

    def _smooth_pieces(self, v: Function) -> Array:
        """The edges of intervals on each of which I_h v is smooth, or which are negligible.

        A rule's pieces need not meet at the nodes. So an interval is halved until the values
        inside it foretell those at its ends.
        """
        p = self(v)
        edges = [self.halves]
        left = self.halves[:-1]
        widths = np.diff(self.halves)
        sizes = None
        while 0 < len(left) <= 16 * self.cells:  # any more, and the rule is merely noisy
            inside = left[:, None] + widths[:, None] * (1 + _GAUSS) / 2
            points = np.c_[inside, left + 2e-15, left + widths - 2e-15]
            rows = p.taylor(points.ravel(), self.s).reshape(-1, *points.shape)
            if sizes is None:
                sizes = np.abs(rows).max(axis=(1, 2)) + np.abs(v.taylor(left, self.s)).max(axis=1)
            surprise = np.abs(rows[..., :-2] @ _TO_ENDS.T - rows[..., -2:]).max(axis=2)
            is_broken = (surprise * widths > 2e-13 * sizes[:, None]).any(axis=0) & (widths > 1e-13)
            half = widths[is_broken] / 2
            middles = left[is_broken] + half
            edges.append(middles)
            left = np.r_[left[is_broken], middles]
            widths = np.r_[half, half]
        return np.unique(np.concatenate(edges))

    def check_derivatives(self) -> None:
        """Refuse a rule whose p(x, k) are not the derivatives of its p(x, 0)."""
        v = probes.noise(self.cells // 2, 0)
        p = self(v)
        x = self._points
        step = 1e-6
        for k in range(1, self.s + 1):
            differences = (p(x + step, k - 1) - p(x - step, k - 1)) / (2 * step)
            size = np.abs(differences).mean() + 1e-3 * np.abs(v(x, k - 1)).mean()
            if np.quantile(np.abs(p(x, k) - differences), 0.75) > 1e-4 * size:
                raise RuleError(
                    f"The rule {self.rule.__name__} gave a p(x, {k}) that is not the derivative of "
                    f"p(x, {k - 1}): check that it uses k, and the widths of the cells."
                )


def integrals(integrand: Callable[[Array], Array], edges: Array) -> Array:
    """The integral from the first edge to each edge."""
    points, weights = quadrature(edges, _POINTS)
    by_interval = (weights * integrand(points)).reshape(-1, _POINTS).sum(axis=1)
    return np.cumsum(np.r_[0, by_interval])


def on_meshes(rule: Callable, meshes: dict[str, list[Array]], s: int) -> Operators:
    return {kind: [Operator(rule, nodes, s) for nodes in group] for kind, group in meshes.items()}
