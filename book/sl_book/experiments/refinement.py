"""A reader's problem on a sequence of meshes, with or without a reference solution."""

import math
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise

import numpy as np
import sympy as sp

import sl_core as sl
from sl_book.experiments import attempts
from sl_book.experiments.hypotheses import safe_steps
from sl_book.inputs.parameters import time_step
from sl_core.functions import Array, Domain
from sl_core.interpolation import Family

_SNAPSHOTS = 65
_MOST_KEPT = 2**21  # cells times snapshots


def spaced(meshes: Sequence[int | Array], spacing: str, seed: int, domain: Domain) -> list[Array]:
    """The nodes of each mesh, coarsest first. `spacing` applies to the numbers of cells."""

    def nodes(mesh: int | Array) -> Array:
        if spacing == "uniform" or not isinstance(mesh, int):
            return sl.mesh_nodes(mesh, domain=domain)
        if spacing == "graded":
            return sl.graded_mesh(mesh, domain=domain)
        return sl.random_mesh(mesh, seed=seed, domain=domain)

    return sorted(map(nodes, meshes), key=len)


def widest(nodes: Array) -> float:
    return float(np.diff(nodes).max())


def solve_along(
    problem: sl.Problem,
    operator: Family,
    meshes: list[Array],
    path: sp.Expr | None,
    time_order: int,
) -> list[sl.Solution]:
    """A solution on each mesh, with dt = path(h). Only the last has snapshots, and may warn.

    Without a path, dt falls like the power of h that is best for the error bound. If the
    solver refuses a run, all take more steps, by a common factor.
    """
    widths = np.array([widest(nodes) for nodes in meshes])
    if path is not None:
        steps = np.array([problem.T / time_step(path, h) for h in widths])
    else:
        power = min(2 * operator.s / (time_order + 1), 3)
        fewest = safe_steps(problem, operator, meshes[0], time_order)
        steps = fewest * (widths[0] / widths) ** power

    def solve_each(factor: int) -> list[sl.Solution]:
        return _solve_each(problem, operator, meshes, factor * steps, time_order)

    if path is not None:
        factors = [1, 2, 4, 8, 16, 64, 256]
        return attempts.first_accepted(solve_each, factors, "path(h) / dt")[1]
    for factor in (1, 4):
        with suppress(sl.SolverError):  # a finer mesh has met a steeper front
            return solve_each(factor)
    return solve_each(16)


def solve_what_can_be(
    problem: sl.Problem,
    operator: Family,
    meshes: list[Array],
    path: sp.Expr | None,
    time_order: int,
) -> list[sl.Solution]:
    """As `solve_along`, where a mesh may miss a front so badly that no step is short enough.

    The coarsest meshes are then left out. If none is left, the runs stop at an earlier time.
    """
    solve = partial(solve_along, operator=operator, path=path, time_order=time_order)
    for dropped in range(len(meshes)):
        with suppress(sl.SolverError):
            found = solve(problem, meshes=meshes[dropped:])
            if dropped:
                attempts.notify(
                    f"Meshes of {len(meshes[dropped - 1]) - 1} cells and fewer are left out: the "
                    "solution grows too steep for them, and the solver refuses even short steps."
                )
            return found

    def solve_until(T: float) -> list[sl.Solution]:
        data = problem.f, problem.u0, problem.nu, T, problem.exact
        return solve(sl.Problem(*data, domain=problem.domain), meshes=meshes)

    attempts.notify(
        f"The solution grows too steep for every mesh, so these runs stop before T = {problem.T:g}."
        " To go on, give finer meshes or a larger nu."
    )
    *earlier, earliest = attempts.halved(problem.T / 2)
    for T in earlier:
        with suppress(sl.SolverError):
            return solve_until(T)
    return solve_until(earliest)


def _solve_each(
    problem: sl.Problem, operator: Family, meshes: list[Array], steps: Array, time_order: int
) -> list[sl.Solution]:
    solve = partial(sl.solve, problem, operator, time_order=time_order)
    counts = [max(1, round(n)) for n in steps]
    *coarse, finest = zip(meshes, counts, strict=True)
    with warnings.catch_warnings(action="ignore", category=sl.AccuracyWarning):
        solutions = [solve(*run, estimate=False) for run in coarse]
    kept = min(_SNAPSHOTS, max(5, _MOST_KEPT // len(meshes[-1])))
    times = attempts.times_on_steps(problem.T, counts[-1], kept)
    return [*solutions, solve(*finest, snapshots=times)]


def measure(solutions: list[sl.Solution]) -> tuple[list[sl.Run], str | None]:
    """The runs with their errors, and why there is no reference solution, if there is none.

    Each error is then the distance from the next finer run, and that of the last is NaN.
    """
    refusal = None
    try:
        errors = [sl.error(solution) for solution in solutions]
    except (sl.SolverError, ValueError) as error:  # no reference, or one that is zero
        refusal = str(error)
        errors = [_distance(coarse, fine) for coarse, fine in pairwise(solutions)] + [math.nan]
    return list(map(as_run, solutions, errors)), refusal


def as_run(u_h: sl.Solution, error: float = math.nan) -> sl.Run:
    assert u_h.operator is not None
    return sl.Run(u_h.operator, len(u_h.nodes), u_h.steps, widest(u_h.edges), u_h.dt, error)


def _distance(coarse: sl.Solution, fine: sl.Solution) -> float:
    return sl.l2_norm(coarse - fine, fine.edges) / sl.l2_norm(fine, fine.edges)
