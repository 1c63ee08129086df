"""How good a run is, with no reference solution: by a second run, and by what should be conserved.

The second run has half the cells and half the steps. Its distance from the first is about the error
of the worse of the two, so the estimate errs on the high side.
"""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from sl_core.checks import SolverError, warn
from sl_core.functions import Array, PiecewisePolynomial
from sl_core.interpolation import Hermite, Interpolation
from sl_core.solver.integration import integrate
from sl_core.solver.options import Options
from sl_core.solver.solution import Solution

_LARGE_ERROR = 0.015  # benchmarks/battery.py measures what this lets through
_VISIBLE = 0.02  # of the size of u0: a larger drift or overshoot shows in a plot
_COMPARED_CELLS = 2**13  # of a larger mesh, a sample is enough
_GAUSS_POINTS = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2

_BLAME_MESH = "The mesh is to blame: use more cells, or a higher degree."
_BLAME_STEP = "The time step is to blame: take more steps."
_BLAME_BOTH = "Both the mesh and the time step are to blame: use more cells and more steps."
_REFINE = "Use more cells and more steps, until the result stops changing."


class _Trial(NamedTuple):
    """A run on the coarser mesh, and its values at the points where runs are compared."""

    steps: int
    values: Array


class SecondRun:
    """A cheaper run of the same problem. `difference` is None if none could be made."""

    def __init__(self, solution: Solution, I_h: Interpolation, options: Options) -> None:
        self.solution = solution
        self.options = options._replace(seeks_crossings=False)  # one would show as a difference
        self.I_h = _coarser(I_h)
        self.x, self.weights = _sample_points(solution.edges)
        self.difference: float | None = None
        # A step may be too long to double. Then it is halved.
        self.trial = self._first_to_finish([solution.steps // 2, solution.steps * 2])
        if self.trial is not None:
            self.difference = self._distance(self.trial.values, solution.taylor(self.x, 0)[0])

    def remedy(self) -> str:
        """The step is to blame if changing it alone, on the coarser mesh, makes the difference."""
        if self.trial is None or not self.difference:
            return _REFINE
        third = self._first_to_finish([self.trial.steps // 2, self.solution.steps])
        if third is None:
            return _REFINE
        share_of_step = self._distance(third.values, self.trial.values) / self.difference
        if share_of_step > 0.8:
            return _BLAME_STEP
        return _BLAME_MESH if share_of_step < 0.4 else _BLAME_BOTH

    def _first_to_finish(self, step_counts: list[int]) -> _Trial | None:
        for steps in filter(None, step_counts):
            with suppress(SolverError, ValueError):  # as when u0 is not finite at a new node
                pieces = integrate(self.solution.problem, self.I_h, [steps], self.options)
                u_h = PiecewisePolynomial(self.I_h.edges, pieces[steps])
                return _Trial(steps, u_h.taylor(self.x, 0)[0])
        return None

    def _distance(self, first: Array, second: Array) -> float:
        """In L2, relative to the larger or, if both have decayed to round-off, to a floor."""
        initial = self.solution.problem.initial
        scale = max(abs(initial.lowest), abs(initial.highest)) or 1  # keeps the squares in range

        def norm(values: Array) -> float:
            return math.sqrt(self.weights @ (values / scale) ** 2)

        return norm(first - second) / max(norm(first), norm(second), 1e-12)


def _coarser(I_h: Interpolation) -> Interpolation:
    """Cells about twice as wide, with nodes of their own: shared ones would alias u0 alike."""
    operator = I_h.operator
    cells = len(I_h.edges) - 1
    coarse_cells = cells // 2 + 1
    if operator.degree == 1:  # two linear runs can agree by both smearing the solution flat
        operator = Hermite(3)
        coarse_cells = cells // 3 + 1
    if coarse_cells < 4:  # too few to tell anything, so refine
        coarse_cells = 2 * cells + 5
    places = np.linspace(0, cells, coarse_cells + 1)
    return Interpolation(operator, np.interp(places, np.arange(cells + 1), I_h.edges))


def _sample_points(edges: Array) -> tuple[Array, Array]:
    """Two Gauss points on each cell of a sample, and weights that add up to one."""
    stride = 1 + len(edges) // _COMPARED_CELLS
    left = edges[:-1:stride]
    widths = edges[1::stride] - left
    x = left[:, None] + np.outer(widths, _GAUSS_POINTS)
    weights = np.repeat(widths, 2)
    return x.ravel(), weights / weights.sum()


def warn_if_poor(solution: Solution, second_run: SecondRun | None) -> None:
    """Issue one warning, which names every sign of a poor result and one remedy."""
    problem = solution.problem
    initial = problem.initial
    faults = []
    has_shock = problem.nu == 0 and solution.time > problem.breaking_time
    if has_shock:
        faults.append(f"a shock forms at the breaking time t = {problem.breaking_time:.4g}")
    if second_run is not None:
        if second_run.difference is None:
            faults.append("no second run could be made, to estimate its error")
        elif second_run.difference > _LARGE_ERROR:
            faults.append(f"its estimated error is {second_run.difference:.1%}")
    if abs(solution.mean_drift) > _VISIBLE * initial.deviation:
        faults.append(f"the mean has drifted from {initial.mean:.4g} to {solution.mean:.4g}")
    if solution.overshoot > _VISIBLE:
        faults.append(f"the values overshoot the range of u0 by {solution.overshoot:.0%}")
    if not faults:
        return

    if has_shock:
        remedy = "The scheme cannot follow a shock: stop before it, or give a positive nu."
    elif second_run is not None:
        remedy = second_run.remedy()
    else:
        remedy = _REFINE
    warn(f"The result at t = {solution.time:g} is unreliable: {'; '.join(faults)}. {remedy}")
