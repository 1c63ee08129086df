"""`solve`: its arguments are checked, the run is made, and the result is judged."""

import numpy as np
from numpy.typing import ArrayLike

from sl_core.checks import MAX_STEPS, positive_number, warn, whole_number
from sl_core.interpolation import Family, Interpolation
from sl_core.mesh import Mesh, as_row
from sl_core.operators import checked_time_order
from sl_core.problem import Problem
from sl_core.solver.options import Options
from sl_core.solver.solution import Solution


def solve(
    problem: Problem,
    operator: Family,
    mesh: Mesh,
    steps: int,
    *,
    time_order: int = 1,
    residual_tol: float | None = None,
    snapshots: ArrayLike = (),
    progress: bool = True,
    threads: int | None = None,
    estimate: bool = True,
) -> Solution:
    """Run the scheme u_h^n = I_h S^A S^V u_h^(n-1) from u_h^0 = I_h u0 to the time T.

    Args:
        problem: The equation and its data.
        operator: `Spline(degree)` or `Hermite(degree)`.
        mesh: A number of equal cells, or increasing nodes from one end of the domain to the other.
        steps: The number of equal time steps; for orders 4 and 6, that of the coarsest run.
        time_order: 1 is the paper's scheme; 2 is Strang splitting with a three-point average.
            4 averages five points, and extrapolates from runs of `steps` and twice as many.
            6 averages seven, and adds a run of three times as many.
        residual_tol: Accept a node's Newton iterate, its previous value included, as soon as the
            residual is below this. By default the iteration goes on to round-off.
        snapshots: Times at which to keep the solution. One that falls between steps is moved to
            the nearest, with a warning.
        progress: Show a progress bar once the run has lasted two seconds, unless the standard
            error goes to a file.
        threads: The most threads to use on a large mesh; by default, one for each core that
            the process may use. The result does not depend on it.
        estimate: Set `estimated_error` from a second run with half the cells and half the steps,
            and warn if it is large. False spares that run, and that warning.

    Raises:
        SolverError: Characteristics cross within a step, or a value stops being finite.

    Warns:
        AccuracyWarning: The estimated error is large, the result has lost the mean or left the
            range of u0, a shock forms, or a snapshot is moved.

    >>> import sl_core as sl
    >>> solution = solve(sl.paper_problem(), sl.Hermite(3), mesh=40, steps=16, snapshots=[0.5])
    >>> f"{sl.error(solution):.3e}", solution.snapshots[0].time
    ('2.915e-03', 0.5)
    """
    # These load numba, which nothing else needs.
    from sl_core.solver.accuracy import SecondRun, warn_if_poor
    from sl_core.solver.integration import integrate

    if not isinstance(problem, Problem):
        raise TypeError(f"The first argument must be a Problem, not {problem!r}.")
    steps = whole_number(steps, "steps", 1, MAX_STEPS)
    options = Options(
        time_order=checked_time_order(time_order),
        residual_tol=0.0 if residual_tol is None else positive_number(residual_tol, "residual_tol"),
        threads=None if threads is None else whole_number(threads, "threads", 1, 4096),
        progress=progress,
    )
    I_h = Interpolation(operator, mesh, domain=problem.domain)
    kept = _snapshot_steps(snapshots, problem.T, steps)

    stops = sorted({steps, *(step for step, _ in kept)})
    pieces = integrate(problem, I_h, stops, options)

    def solution_at(step: int, time: float) -> Solution:
        dt = problem.T / steps
        order = options.time_order
        return Solution(
            I_h.edges, pieces[step], problem, time, dt, operator=operator, time_order=order
        )

    solution = solution_at(steps, problem.T)
    solution.snapshots = [solution_at(step, time) for step, time in kept]
    second_run = None
    if estimate:
        second_run = SecondRun(solution, I_h, options)
        solution.estimated_error = second_run.difference
    warn_if_poor(solution, second_run)
    return solution


def _snapshot_steps(snapshots: ArrayLike, T: float, steps: int) -> list[tuple[int, float]]:
    """For each time, the nearest step, and the time of that step as the reader would type it."""
    times = as_row(snapshots)
    if times.size == 0:
        return []
    if times.ndim != 1 or not np.all((times >= 0) & (times <= T * (1 + 1e-12))):
        raise ValueError(f"snapshots must be a list of times between 0 and T = {T:g}.")
    dt = T / steps
    negligible = min(1e-6 * T, 1e-3 * dt)  # as for times in single precision
    kept = []
    moved = []
    for asked in times.tolist():
        step = round(asked / dt)
        time = T * (step / steps)
        if abs(time - asked) > negligible:
            moved.append((asked, time))
        if 0 < step < steps:
            is_round_off = abs(time - asked) <= 1e-14 * T
            time = asked if is_round_off else float(f"{time:.15g}")
        kept.append((step, time))
    if moved:
        asked, time = moved[0]
        others = f" So are {len(moved) - 1} more." if len(moved) > 1 else ""
        warn(
            f"The snapshot at t = {asked:.7g} falls between steps, and is moved to t = {time:.7g}."
            f"{others} Ask for multiples of dt = {dt:.7g}, or change the number of steps."
        )
    return kept
