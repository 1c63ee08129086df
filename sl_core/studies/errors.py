"""The error of a run, and convergence studies."""

from collections.abc import Iterable
from concurrent.futures import Executor
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sl_core.functions import Array, Function
from sl_core.interpolation import Family
from sl_core.mesh import Mesh
from sl_core.norms import l2_norm
from sl_core.problem import Problem
from sl_core.solver.driver import solve
from sl_core.solver.solution import Solution
from sl_core.studies.spectral import reference

Case = tuple[Family, Mesh, int]  # operator, mesh, steps


def error(solution: Solution, exact: Function | None = None) -> float:
    """The relative L2 error of a solution or snapshot, against `exact` or else `reference`."""
    u = reference(solution.problem, time=solution.time) if exact is None else exact
    difference = l2_norm(u - solution, solution.edges)
    size = l2_norm(u, solution.edges)
    if difference and not size:
        raise ValueError("The true solution is zero, so no relative error exists: use l2_norm.")
    return difference / size if difference else 0.0


class Run(NamedTuple):
    """One line of a convergence table: h is the widest cell, and the error is relative, in L2."""

    operator: Family
    cells: int
    steps: int
    h: float
    dt: float
    error: float


def convergence(
    problem: Problem, cases: Iterable[Case], *, executor: Executor | None = None, **options: Any
) -> list[Run]:
    """Solve for each (operator, mesh, steps), in order. Other keywords go to `solve`.

    The errors are measured, so `estimate` is False unless you give it.

    Any `concurrent.futures` executor will do, such as a Dask client's `get_executor()`.

    >>> import sl_core as sl
    >>> runs = convergence(sl.paper_problem(), [(sl.Spline(3), 80, 64), (sl.Spline(3), 160, 256)])
    >>> round(runs[0].error / runs[1].error, 1)
    4.1
    """
    cases = list(cases)
    exact = reference(problem)  # first, so that a refusal comes before the work
    run = partial(_solve, problem, options)  # a lambda could not be sent to another process
    solutions = executor.map(run, cases) if executor else map(run, cases)
    table = []
    for (operator, _, steps), u_h in zip(cases, solutions, strict=True):
        h = float(np.diff(u_h.edges).max())
        table.append(Run(operator, len(u_h.nodes), steps, h, u_h.dt, error(u_h, exact)))
    return table


def _solve(problem: Problem, options: dict[str, Any], case: Case) -> Solution:
    return solve(problem, *case, **{"estimate": False, **options})


def orders(sizes: ArrayLike, errors: ArrayLike) -> Array:
    """The slopes of log error against log size, between neighbours. NaN where there is none."""
    with np.errstate(divide="ignore", invalid="ignore"):
        slopes = np.diff(np.log(errors)) / np.diff(np.log(sizes))
    return np.where(np.isfinite(slopes), slopes, np.nan)
