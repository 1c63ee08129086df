"""The result of a run, and what can be said of it with no reference solution."""

import os
from functools import cache, cached_property
from typing import Any

import numpy as np

from sl_core.functions import Array, PiecewisePolynomial
from sl_core.interpolation import Family
from sl_core.problem import Problem, facts_table
from sl_core.solver import storage

_BLOCK = 2**13  # cells measured at a time, so that a large mesh needs no more memory


class Solution(PiecewisePolynomial):
    """The numerical solution u_h at one time. Call it like any `Function`.

    Attributes:
        problem: The problem that was solved.
        time: The time: T, except for a snapshot.
        dt: The time step; with `time_order` 4 or 6, that of the coarsest run.
        steps: The number of such steps up to `time`.
        operator: The `Spline` or `Hermite` that was used.
        time_order: The order of the scheme in time.
        snapshots: The solutions at the times that `solve` was asked to keep.
        estimated_error: An estimate of the relative L2 error, from a second, coarser run. It is
            None for a snapshot, after `estimate=False`, and if no second run could be made.
    """

    estimated_error: float | None = None

    def __init__(
        self,
        edges: Array,
        pieces: Array,
        problem: Problem,
        time: float,
        dt: float,
        *,
        operator: Family | None = None,
        time_order: int = 1,
    ) -> None:
        super().__init__(edges, pieces)
        self.problem = problem
        self.operator = operator
        self.time_order = time_order
        self.time = time
        self.dt = dt
        self.steps = round(time / dt) if time else 0
        self.snapshots: list[Solution] = []

    @property
    def elapsed(self) -> float:
        """The time, with that of the earlier runs which this one continues."""
        return self.problem.facts().get("start_time", 0.0) + self.time

    @property
    def mean(self) -> float:
        """The mean over the period."""
        return self._mean_and_range[0]

    @property
    def mean_drift(self) -> float:
        """The mean, less that of u0. For the exact solution it is zero."""
        return float(self.mean - self.problem.initial.mean)

    @property
    def overshoot(self) -> float:
        """How far the values leave the range of u0, over its width. For the exact solution, 0."""
        _, lowest, highest = self._mean_and_range
        initial = self.problem.initial
        return float(max(0, highest - initial.highest, initial.lowest - lowest) / initial.width)

    def facts(self) -> dict[str, Any]:
        """The problem and the run in plain text and numbers, as `save` records them."""
        facts = self.problem.facts()
        if self.operator:
            facts["operator"] = f"{type(self.operator).__name__}({self.operator.degree})"
        run = ["steps", "dt", "time_order", "time", "mean_drift", "overshoot"]
        if self.estimated_error is not None:
            run.append("estimated_error")
        return facts | {"cells": len(self.nodes)} | {name: getattr(self, name) for name in run}

    def save(self, path: str | os.PathLike) -> None:
        """Write a NetCDF file for `load` or xarray. Only an earlier solution is ever replaced."""
        storage.save(self, path)

    def __repr__(self) -> str:
        run = f"{self.operator}, {len(self.nodes)} cells, {self.steps} steps"
        return f"<Solution at t = {self.time:g} by {run}, of {self.problem}>"

    def _repr_html_(self) -> str:
        return facts_table(self.facts())

    @cached_property
    def _mean_and_range(self) -> tuple[float, float, float]:
        integral = 0.0
        lowest = np.inf
        highest = -np.inf
        for start in range(0, len(self.nodes), _BLOCK):
            edges = self.edges[start : start + _BLOCK + 1]
            widths = edges[1:] - edges[:-1]
            powers = np.vander(widths, len(self.pieces), increasing=True).T
            on_unit_cells = powers * self.pieces[:, start : start + _BLOCK]
            probed = _probes(len(powers)) @ on_unit_cells
            integral += probed[0] @ widths
            lowest = min(lowest, probed.min())
            highest = max(highest, probed.max())
        period = self.domain[1] - self.domain[0]
        return float(integral / period), float(lowest), float(highest)


@cache
def _probes(terms: int) -> Array:
    """Rows that take a polynomial on [0, 1] to its mean, and its values at 0, 1/4, 1/2 and 3/4."""
    return np.vstack([1 / np.arange(1, terms + 1), np.vander(np.arange(4) / 4, terms, True)])
