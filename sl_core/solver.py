"""The scheme in time: steps, snapshots, and extrapolation in the number of steps."""

import os
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike
from tqdm import tqdm

from sl_core.checks import MAX_STEPS, positive_number, whole_number
from sl_core.functions import Array
from sl_core.interpolation import Family, Interpolation
from sl_core.kernels import fit
from sl_core.mesh import Mesh
from sl_core.operators import checked_time_order
from sl_core.problem import Problem
from sl_core.solution import Solution, warn_if_poor
from sl_core.stepping import Stepper

# For each order in time: {k: the weight of the run of k * steps steps}. The weights sum to one,
# and cancel the terms in dt^2 and dt^4 of the error of Strang splitting.
EXTRAPOLATION = {
    1: {1: 1.0},
    2: {1: 1.0},
    4: {1: -1 / 3, 2: 4 / 3},
    6: {1: 1 / 24, 2: -16 / 15, 3: 81 / 40},
}
_WORK_PER_CALL = 4_000_000  # cells * steps * degree; Python hears Ctrl-C between calls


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
        threads: The most threads to use on a large mesh; by default, one for each core.
            The result does not depend on it.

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
    threads = usable_cores() if threads is None else whole_number(threads, "threads", 1, 4096)
    snapshot_steps = _nearest_steps(snapshots, problem.T, steps)
    I_h = Interpolation(operator, mesh, domain=problem.domain)

    data = I_h.node_data(problem.u0)
    u = fit.allocate(I_h.edges, data, operator.degree)
    stepper = Stepper(problem, u, time_order, tolerance, threads)
    runs, stops = EXTRAPOLATION[time_order], sorted({*snapshot_steps, steps})
    pieces = {stop: np.zeros_like(u.pieces) for stop in stops}
    total = steps * sum(runs)
    quiet = not progress or total * u.pieces.size <= _WORK_PER_CALL
    with tqdm(total=total, unit="step", delay=2, leave=False, disable=quiet) as bar:
        for k, weight in runs.items():
            stepper.start(data)
            run = _run(stepper, problem.T / (k * steps), [k * stop for stop in stops], bar)
            for stop, found in zip(stops, run, strict=True):
                pieces[stop] += weight * found

    def solution_at(stop: int) -> Solution:
        time, dt = problem.T * (stop / steps), problem.T / steps
        return Solution(
            I_h.edges, pieces[stop], problem, time, dt, operator=operator, time_order=time_order
        )

    solution = solution_at(steps)
    solution.snapshots = [solution_at(stop) for stop in snapshot_steps]
    warn_if_poor(solution)
    return solution


def usable_cores() -> int:
    """The cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _nearest_steps(snapshots: ArrayLike, T: float, steps: int) -> list[int]:
    times = np.asarray(snapshots, float)
    if times.ndim != 1 or not all(0 <= time <= T * (1 + 1e-12) for time in times):
        raise ValueError(f"snapshots must be a list of times between 0 and T = {T:g}.")
    return [round(time / (T / steps)) for time in times.tolist()]


def _run(stepper: Stepper, dt: float, stops: list[int], bar: tqdm) -> Iterator[Array]:
    """Yield the pieces of u_h after each of these numbers of steps.

    Strang splitting opens and closes with half a step of diffusion. The halves between merge.
    """
    strang = stepper.time_order > 1
    per_call = max(1, _WORK_PER_CALL // stepper.u.pieces.size)
    done = 0
    for stop in stops:
        while done < stop:
            opening = strang and done == 0
            count = 1 if opening else min(per_call, stop - done)
            stepper.advance(count, dt, dt / 2 if opening else dt, time=done * dt)
            done += count
            bar.update(count)
        closing = strang and done > 0
        yield stepper.diffused(dt / 2, time=done * dt) if closing else stepper.u.pieces
