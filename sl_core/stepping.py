"""What drives the kernels: one compiled loop on a small mesh, and threads on a large one."""

from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from sl_core.checks import SolverError
from sl_core.formulas import taylor_expressions
from sl_core.functions import Array
from sl_core.kernels import BLOCK, average, fit, program, step
from sl_core.operators import stencil
from sl_core.problem import Problem

_CELLS_PER_THREAD = 40_000  # with fewer, handing over the work costs more than it saves
_FAILURES = {
    step.CROSSED: "Characteristics cross",
    step.NOT_FINITE: "A value stops being finite",
    step.NOT_CONVERGED: "Newton's method does not converge",
}


class Stepper:
    """Holds u_h, and replaces it by I_h S^A S^V u_h."""

    def __init__(
        self, problem: Problem, u: fit.Interpolant, time_order: int, tolerance: float, threads: int
    ) -> None:
        self.u, self.nu, self.time_order = u, problem.nu, time_order
        cells, f = len(u.edges) - 1, problem.f
        threads, blocks = max(1, min(threads, cells // _CELLS_PER_THREAD)), -(-cells // BLOCK)
        rows = taylor_expressions(f.expression, f.variable, max(1, len(u.data) - 1))
        velocity = program.assemble(rows, f.variable)
        shared = np.zeros((2, blocks)), np.zeros(cells)
        self.work = [step.allocate(0.0, tolerance, velocity, *shared) for _ in range(threads)]
        points = stencil(problem.nu, 1.0, time_order)  # `advance` sets the offsets
        self.averages = [average.allocate(*points, len(u.pieces) - 1) for _ in range(threads)]
        cuts = [min(cells, blocks * i // threads * BLOCK) for i in range(threads + 1)]
        self.ranges = list(pairwise(cuts))

    def start(self, data: Array) -> None:
        """Set u_h to the interpolant of these node data."""
        self.u.data[:] = data
        self.work[0].trend[:] = 0
        fit.couple(self.u, self.work[0].rows)
        if step.refit(self.u, self.work[0], 0, data.shape[1]) != step.OK:
            raise ValueError("The interpolant of u0 overflows: scale u0 down, or widen the cells.")

    def advance(self, count: int, dt: float, diffusion_time: float, *, time: float) -> None:
        """Take `count` steps from `time`: each diffuses, and then advects for dt."""
        offsets, _ = stencil(self.nu, diffusion_time, self.time_order)
        tasks = [
            (self.u, mean._replace(offsets=offsets), work._replace(dt=dt), *cells)
            for mean, work, cells in zip(self.averages, self.work, self.ranges, strict=True)
        ]
        if len(tasks) == 1:
            done, status = step.march(*tasks[0][:3], count)
        else:
            done, status = self._march_on_threads(tasks, count)
        if status != step.OK:
            start = time + done * dt
            raise SolverError(
                f"{_FAILURES[status]} in the step from t = {start:.6g} to {start + dt:.6g}: "
                "take more steps."
            )

    def diffused(self, diffusion_time: float, *, time: float) -> Array:
        """The pieces of I_h S^V u_h. The run can go on as if they had not been asked for."""
        state = self.u.data, self.u.pieces, self.work[0].steepness, self.work[0].trend
        saved = [array.copy() for array in state]
        self.advance(1, 0.0, diffusion_time, time=time)
        pieces = self.u.pieces.copy()
        for array, before in zip(state, saved, strict=True):
            array[:] = before
        return pieces

    def _march_on_threads(self, tasks: list, count: int) -> tuple[int, int]:
        u, parts = self.u, range(len(self.u.spline.cuts) - 1)
        with ThreadPoolExecutor(len(tasks)) as pool:
            for done in range(count):
                status = max(pool.map(lambda task: step.transport(*task), tasks))
                if status == step.OK:
                    list(pool.map(lambda part: fit.solve_part(u, part), parts))
                    fit.mend(u, self.work[0].rows)
                    status = max(pool.map(lambda task: step.refit(u, *task[2:]), tasks))
                if status != step.OK:
                    return done, status
        return count, step.OK
