"""Timed runs of rival methods, for the chapter on cost."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

import sl_core as sl
from sl_core.functions import Array, Function
from sl_core.interpolation import Family
from sl_core.norms import quadrature
from sl_core.solver import EXTRAPOLATION

ORDERS = {1: "the paper's scheme", 2: "order 2", 4: "order 4", 6: "order 6"}
FOURIER = "Fourier, ETDRK4"

Solver = Callable[[int], Function]  # of the number of steps


class Entry(NamedTuple):
    method: str
    operator: Family | None
    milliseconds: float
    error: float


class Race:
    """The runs of every method on one problem. Errors are integrated on the mesh `nodes`."""

    def __init__(self, problem: sl.Problem, nodes: Array) -> None:
        self.problem = problem
        self.points, self.weights = quadrature(nodes)
        self.truth = sl.reference(problem)(self.points)
        self.entries: list[Entry] = []

    def enter_scheme(
        self, operators: Sequence[Family], meshes: list[Array], counts: list[int], most_work: int
    ) -> None:
        """Each order in time, with each operator of at least that degree. Work is nodes * steps."""
        for order, operator, nodes in product(ORDERS, operators, meshes):
            if order > operator.degree:
                continue
            solve = partial(
                sl.solve, self.problem, operator, nodes, time_order=order, estimate=False
            )
            work = len(nodes) * sum(EXTRAPOLATION[order])
            affordable = [steps for steps in counts if steps * work <= most_work]
            for result in self._refine(solve, affordable):
                self.entries.append(Entry(ORDERS[order], operator, *result))

    def enter_fourier(
        self, fourier: Callable[..., Function], sizes: list[int], counts: list[int]
    ) -> None:
        for points in sizes:
            for result in self._refine(partial(fourier, self.problem, points), counts):
                self.entries.append(Entry(FOURIER, None, *result))

    def least_times(self, target: float) -> dict[str, float]:
        """The milliseconds in which each method reaches this error, or infinity."""
        least = dict.fromkeys([*ORDERS.values(), FOURIER], np.inf)
        for entry in self.entries:
            if entry.error <= target:
                least[entry.method] = min(least[entry.method], entry.milliseconds)
        return least

    def _refine(self, solve: Solver, counts: list[int]) -> Iterator[tuple[float, float]]:
        """Take more and more steps, until the mesh limits the accuracy."""
        previous = np.inf
        for steps in counts:
            try:
                with np.errstate(all="ignore"):
                    u_h, milliseconds = _timed(solve, steps)
                    error = self._error(u_h)
            except (sl.SolverError, ValueError):  # the step is too long for this method
                continue
            if error < 1:
                yield milliseconds, error
                if error > 0.7 * previous:
                    return
                previous = error

    def _error(self, u_h: Function) -> float:
        squares = (self.truth - u_h(self.points)) ** 2
        return float(np.sqrt(self.weights @ squares / (self.weights @ self.truth**2)))


def _timed(solve: Solver, steps: int) -> tuple[Function, float]:
    """The result and its processor time. A quick run is repeated, for the least of three."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 2:
        start = time.thread_time()
        u_h = solve(steps)
        times.append(1e3 * (time.thread_time() - start))
    return u_h, min(times)


def frontier(entries: Iterable[Entry]) -> list[Entry]:
    """The runs that are more accurate than every quicker one."""
    kept: list[Entry] = []
    for entry in sorted(entries, key=lambda entry: entry.milliseconds):
        if not kept or entry.error < kept[-1].error:
            kept.append(entry)
    return kept
