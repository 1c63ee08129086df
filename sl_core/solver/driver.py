"""The scheme in time: steps, snapshots, and extrapolation in the number of steps."""

from collections.abc import Iterator
from contextlib import nullcontext

import numpy as np
from numpy.typing import ArrayLike
from tqdm import tqdm

from sl_core.checks import MAX_STEPS, SolverError, positive_number, whole_number
from sl_core.functions import Array
from sl_core.interpolation import Family, Interpolation
from sl_core.mesh import Mesh
from sl_core.operators import checked_time_order, stencil
from sl_core.problem import Problem
from sl_core.solver.kernels.advect import CROSSED, NOT_CONVERGED, NOT_FINITE, OK
from sl_core.solver.solution import Solution, warn_if_poor
from sl_core.solver.stepping import Stepper

# For each order in time: {k: the weight of the run of k * steps steps}. The weights sum to one,
# and cancel the terms in dt^2 and dt^4 of the error of Strang splitting.
EXTRAPOLATION = {
    1: {1: 1.0},
    2: {1: 1.0},
    4: {1: -1 / 3, 2: 4 / 3},
    6: {1: 1 / 24, 2: -16 / 15, 3: 81 / 40},
}
_WORK_PER_CALL = 4_000_000  # cells * steps * degree; Python hears Ctrl-C between calls
_FAILURES = {
    CROSSED: "Characteristics cross",
    NOT_FINITE: "A value stops being finite",
    NOT_CONVERGED: "Newton's method does not converge",
}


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
        snapshots: Times at which to keep the solution. Each is moved to the nearest step.
        progress: Show a progress bar once the run has lasted two seconds.
        threads: The most threads to use on a large mesh; by default, one for each core that
            the process may use. The result does not depend on it.

    Raises:
        SolverError: Characteristics cross within a step, or a value stops being finite.

    Warns:
        AccuracyWarning: The result has lost the mean or left the range of u0, or a shock forms.

    >>> import sl_core as sl
    >>> solution = solve(sl.paper_problem(), sl.Hermite(3), mesh=40, steps=16, snapshots=[0.5])
    >>> f"{sl.error(solution):.3e}", solution.snapshots[0].time
    ('2.915e-03', 0.5)
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"The first argument must be a Problem, not {problem!r}.")
    steps = whole_number(steps, "steps", 1, MAX_STEPS)
    time_order = checked_time_order(time_order)
    tolerance = 0.0 if residual_tol is None else positive_number(residual_tol, "residual_tol")
    threads = None if threads is None else whole_number(threads, "threads", 1, 4096)
    snapshot_steps = _nearest_steps(snapshots, problem.T, steps)
    I_h = Interpolation(operator, mesh, domain=problem.domain)

    stops, runs = sorted({*snapshot_steps, steps}), EXTRAPOLATION[time_order]
    extrapolating, reopening = len(runs) > 1, time_order > 1 and len(stops) > 1
    u = I_h.allocate(copies=len(stops) - 1 + 2 * extrapolating + 2 * reopening)
    _, weights = stencil(problem.nu, problem.T, time_order)
    stepper = Stepper(u, problem.f, weights, tolerance, threads)
    data = I_h.node_data(problem.u0)

    kept: dict[int, Array] = {}
    total = steps * sum(runs)
    shown = progress and total * u.pieces.size > _WORK_PER_CALL
    with tqdm(total=total, unit="step", delay=2, leave=False) if shown else nullcontext() as bar:
        for k, weight in runs.items():
            stepper.start(data)
            for done in _run(stepper, problem, time_order, [k * stop for stop in stops], bar):
                alone = weight == 1 and done == steps  # nothing will overwrite it, so spare a copy
                kept[done // k] = u.pieces if alone else kept.get(done // k, 0) + weight * u.pieces

    def solution_at(stop: int) -> Solution:
        time, dt = problem.T * (stop / steps), problem.T / steps
        return Solution(
            u.edges, kept[stop], problem, time, dt, operator=operator, time_order=time_order
        )

    solution = solution_at(steps)
    solution.snapshots = [solution_at(stop) for stop in snapshot_steps]
    warn_if_poor(solution)
    return solution


def _nearest_steps(snapshots: ArrayLike, T: float, steps: int) -> list[int]:
    times = np.asarray(snapshots, float)
    if times.ndim != 1 or not all(0 <= time <= T * (1 + 1e-12) for time in times):
        raise ValueError(f"snapshots must be a list of times between 0 and T = {T:g}.")
    return [round(time / (T / steps)) for time in times.tolist()]


def _run(
    stepper: Stepper, problem: Problem, time_order: int, stops: list[int], bar: tqdm | None
) -> Iterator[int]:
    """Step up to each stop, of which the last is at T. Yield it while the stepper holds u_h there.

    Strang splitting opens and closes with half a step of diffusion. The halves between merge.
    """
    u, dt, done = stepper.u, problem.T / stops[-1], 0
    whole, _ = stencil(problem.nu, dt, time_order)
    half, _ = stencil(problem.nu, dt / 2, time_order)
    per_call = max(1, _WORK_PER_CALL // u.pieces.size)

    def advance(count: int, advection_time: float, offsets: Array) -> None:
        completed, status = stepper.advance(count, advection_time, offsets)
        if status != OK:
            start, end = (done + completed) * dt, (done + completed) * dt + advection_time
            remedy = "take more steps" + ", and smooth any jump in f" * (status == NOT_CONVERGED)
            if problem.nu == 0 and problem.breaking_time < problem.T:
                remedy = f"stop before the shock at t = {problem.breaking_time:.4g}, or give nu > 0"
            raise SolverError(
                f"{_FAILURES[status]} in the step from t = {start:.6g} to {end:.6g}: {remedy}."
            )

    for stop in stops:
        while done < stop:
            opening = time_order > 1 and done == 0
            count = 1 if opening else min(per_call, stop - done)
            advance(count, dt, half if opening else whole)
            done += count
            if bar is not None:
                bar.update(count)
        closing = time_order > 1 and done > 0
        state = u.data, u.pieces, u.trend, u.steepness
        saved = [(array, array.copy()) for array in state if closing and stop < stops[-1]]
        if closing:
            advance(1, 0.0, half)
        yield stop
        for array, before in saved:  # the run goes on as if it had not been closed
            array[:] = before
