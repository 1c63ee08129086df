"""How much a step can enlarge the weighted norm, with a constant velocity and no viscosity."""

from collections.abc import Callable, Sequence

import numpy as np

from sl_book.evidence.properties import probes
from sl_book.evidence.trials import largest_ratio
from sl_core.functions import Array, Function
from sl_core.mesh import mesh_nodes
from sl_core.norms import quadrature, weighted_norm
from sl_core.rules import interpolate

CELLS = 16
_COURANT = 0.3


class Step:
    """I_h S^A on equal cells, where S^A is a shift by a part of a cell."""

    def __init__(self, rule: Callable, s: int) -> None:
        self.rule = rule
        self.s = s
        self._waves = probes.basis(3 * CELLS)
        self._images = [self(wave) for wave in self._waves]

    def __call__(self, v: Function) -> Function:
        return interpolate(self.rule, probes.shifted(v, _COURANT / CELLS), mesh_nodes(CELLS))

    def norm(self, v: Function, dt: float) -> float:
        """The weighted norm (2.6), by quadrature on six parts of each cell."""
        parts = 6
        return weighted_norm(v, self.s, parts * CELLS, dt / parts ** (2 * self.s))

    def worst(self, dt: float) -> Function:
        """The sum of waves, of norm 1, that the step enlarges most if the rule is linear."""
        _, weights = largest_ratio(self._matrix(self._images, dt), self._matrix(self._waves, dt))
        sines = weights[1::2]
        cosines = weights[2::2]
        v = probes.series(np.r_[weights[0], cosines - 1j * sines])
        return (1 / self.norm(v, dt)) * v

    def history(self, dt: float, steps: int) -> Array:
        """The norm after each step from the worst function, until it has grown a hundredfold."""
        v = self.worst(dt)
        norms = [1.0]
        while len(norms) <= steps and norms[-1] < 100:
            v = self(v)
            norms.append(self.norm(v, dt))
        return np.array(norms)

    def _matrix(self, functions: Sequence[Function], dt: float) -> Array:
        """M such that |M c| is the weighted norm of sum(c_j functions_j)."""
        points, weights = quadrature(6 * CELLS)
        roots = np.sqrt(weights)
        scale = CELLS**-self.s / np.sqrt(dt)
        columns = [np.r_[roots * v(points), scale * roots * v(points, self.s)] for v in functions]
        return np.transpose(columns)


def keeps_v(rule: Callable) -> bool:
    """Whether p(x, k) calls v. If so, each step of a run would redo all those before it."""
    calls = []

    def taylor(x: Array, order: int) -> Array:
        calls.append(x)
        return probes.Wave(1, 0).taylor(x, order)

    p = interpolate(rule, Function(taylor, probes.Wave.domain), mesh_nodes(CELLS))
    calls.clear()
    p(0.3)
    return bool(calls)
