"""The scheme in time: what the user calls, and what drives the kernels."""

import os
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from tqdm import tqdm

from sl_core.checks import MAX_STEPS, SolverError, positive_number, whole_number
from sl_core.formulas import taylor_expressions
from sl_core.interpolation import Family, Interpolation
from sl_core.kernels import BLOCK, average, fit, program, step
from sl_core.mesh import Mesh
from sl_core.operators import stencil
from sl_core.problem import Problem
from sl_core.solution import Solution

_CORES = os.cpu_count() or 1
_CELLS_PER_THREAD = 40_000  # with fewer, handing over the work costs more than it saves
_WORK_PER_CALL = 4_000_000  # cells * steps * degree; Python hears Ctrl-C between calls
_FAILURES = {
    step.CROSSED: "Characteristics cross",
    step.NOT_FINITE: "A value stops being finite",
    step.NOT_CONVERGED: "Newton's method does not converge",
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
) -> Solution:
    """Run the scheme u_h^n = I_h S^A S^V u_h^(n-1) from u_h^0 = I_h u0 to the time T.

    Args:
        problem: The equation and its data.
        operator: `Spline(degree)` or `Hermite(degree)`.
        mesh: A number of equal cells, or nodes 0 = x_0 < ... < x_N = 1.
        steps: The number of equal time steps.
        time_order: 1 is the paper's scheme; 2 is Strang splitting with a three-point average.
        residual_tol: Accept a node's Newton iterate, its previous value included, as soon as the
            residual is below this. By default the iteration goes on to round-off.
        snapshots: Times at which to keep the solution. Each is moved to the nearest step.
        progress: Show a progress bar once the run has lasted two seconds.
        threads: The most threads to use on a large mesh; by default, one for each core.
            The result does not depend on it.

    Raises:
        SolverError: Characteristics cross within a step, or a value stops being finite.

    >>> import sl_core as sl
    >>> solution = solve(sl.paper_problem(), sl.Hermite(3), mesh=40, steps=16, snapshots=[0.5])
    >>> f"{sl.error(solution):.3e}", solution.snapshots[0].time
    ('2.915e-03', 0.5)
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"The first argument must be a Problem, not {problem!r}.")
    steps = whole_number(steps, "steps", 1, MAX_STEPS)
    time_order = whole_number(time_order, "time_order", 1, 2)
    tolerance = 0.0 if residual_tol is None else positive_number(residual_tol, "residual_tol")
    threads = _CORES if threads is None else whole_number(threads, "threads", 1, 4096)
    times, dt = np.asarray(snapshots, float), problem.T / steps
    if times.ndim != 1 or not np.all((times >= 0) & (times <= problem.T * (1 + 1e-12))):
        raise ValueError(f"snapshots must be a list of times between 0 and T = {problem.T:g}.")
    wanted = [round(time / dt) for time in times.tolist()]

    u = Interpolation(operator, mesh)._sample(problem.u0)
    per_call = max(1, _WORK_PER_CALL // u.pieces.size)
    done, kept, quiet = 0, {}, not progress or steps <= per_call
    with (
        _Stepper(problem, u, tolerance, time_order, threads) as stepper,
        tqdm(total=steps, unit="step", delay=2, leave=False, disable=quiet) as bar,
    ):
        for stop in sorted({*wanted, steps}):
            while done < stop:
                # Strang splitting opens with half a step of diffusion. Later halves merge.
                opening = time_order == 2 and done == 0
                count = 1 if opening else min(per_call, stop - done)
                stepper.advance(u, count, dt, dt / 2 if opening else dt, time=done * dt)
                done += count
                bar.update(count)
            shown = u if stop == steps else u._replace(data=u.data.copy(), pieces=u.pieces.copy())
            if time_order == 2 and stop > 0:
                stepper.close(shown, dt / 2, time=stop * dt)
            kept[stop] = shown.pieces, problem, problem.T * (stop / steps), dt
    solution = Solution(u.edges, *kept[steps])
    solution.snapshots = [Solution(u.edges, *kept[stop]) for stop in wanted]
    return solution


class _Stepper(ThreadPoolExecutor):
    """Takes steps: in one compiled loop on a small mesh, and on threads on a large one."""

    def __init__(
        self, problem: Problem, u: fit.Interpolant, tolerance: float, time_order: int, threads: int
    ) -> None:
        cells, f = len(u.edges) - 1, problem.f
        threads, blocks = max(1, min(threads, cells // _CELLS_PER_THREAD)), -(-cells // BLOCK)
        super().__init__(threads)
        rows = taylor_expressions(f.expression, f.variable, max(1, len(u.data) - 1))
        velocity, steepness = program.assemble(rows, f.variable), np.zeros((2, blocks))
        self.nu, self.time_order = problem.nu, time_order
        shared = steepness, np.zeros(cells)
        self.work = [step.allocate(0.0, tolerance, velocity, *shared) for _ in range(threads)]
        points = stencil(problem.nu, 1.0, time_order)  # `advance` sets the offsets
        self.averages = [average.allocate(*points, len(u.pieces) - 1) for _ in range(threads)]
        cuts = [min(cells, blocks * i // threads * BLOCK) for i in range(threads + 1)]
        self.ranges = list(pairwise(cuts))
        fit.couple(u, self.work[0].rows)
        if step.refit(u, self.work[0], 0, cells) != step.OK:
            raise ValueError("The interpolant of u0 overflows: scale u0 down, or widen the cells.")

    def advance(
        self, u: fit.Interpolant, count: int, dt: float, diffusion_time: float, *, time: float
    ) -> None:
        offsets, _ = stencil(self.nu, diffusion_time, self.time_order)
        tasks = [
            (u, mean._replace(offsets=offsets), work._replace(dt=dt), *cells)
            for mean, work, cells in zip(self.averages, self.work, self.ranges, strict=True)
        ]
        if len(tasks) == 1:
            done, status = step.march(*tasks[0][:3], count)
        else:
            done, status = self._march_on_threads(u, tasks, count)
        if status != step.OK:
            start = time + done * dt
            raise SolverError(
                f"{_FAILURES[status]} in the step from t = {start:.6g} to {start + dt:.6g}: "
                "take more steps."
            )

    def close(self, u: fit.Interpolant, diffusion_time: float, *, time: float) -> None:
        """Diffuse without advection, leaving what the running solution will need."""
        work = self.work[0]
        remembered = work.steepness.copy(), work.trend.copy()
        self.advance(u, 1, 0.0, diffusion_time, time=time)
        work.steepness[:], work.trend[:] = remembered

    def _march_on_threads(self, u: fit.Interpolant, tasks: list, count: int) -> tuple[int, int]:
        for done in range(count):
            status = max(self.map(lambda task: step.transport(*task), tasks))
            if status == step.OK:
                list(self.map(lambda part: fit.solve_part(u, part), range(len(u.spline.cuts) - 1)))
                fit.mend(u, self.work[0].rows)
                status = max(self.map(lambda task: step.refit(u, *task[2:]), tasks))
            if status != step.OK:
                return done, status
        return count, step.OK
