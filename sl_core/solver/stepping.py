"""What drives the kernels: one compiled loop on a small mesh, and threads on a large one."""

from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise, product

import numpy as np

from sl_core.functions import Array
from sl_core.reading.formulas import Formula, taylor_expressions
from sl_core.solver.kernels import program
from sl_core.solver.kernels.advect import OK
from sl_core.solver.kernels.block import BLOCK, BLOCK_TYPE, POINT_TYPE, aligned
from sl_core.solver.kernels.fit import Interpolant
from sl_core.solver.kernels.step import FIT, INTERPOLATE, MEND, SOLVE, TRANSPORT, march
from sl_core.solver.machine import usable_cores

_CELLS_PER_THREAD = 40_000  # with fewer, handing over the work costs more than it saves


class Stepper:
    """Takes steps I_h S^A S^V on the interpolant u, in place. S^V has these weights."""

    def __init__(
        self, u: Interpolant, f: Formula, weights: Array, residual_tol: float, threads: int | None
    ) -> None:
        cells, blocks = len(u.edges) - 1, u.steepness.shape[1]
        useful = cells // _CELLS_PER_THREAD
        threads = min(useful, threads or usable_cores()) if useful > 1 else 1
        cuts = [min(cells, blocks * i // threads * BLOCK) for i in range(threads + 1)]
        f_rows = taylor_expressions(f.expression, f.variable, max(1, len(u.data) - 1))
        self.u, self.memories = u, []  # one for each thread
        for share in pairwise(cuts):
            block, points = aligned(1, dtype=BLOCK_TYPE), aligned(len(weights), dtype=POINT_TYPE)
            block["share"], block["residual_tol"], points["weight"] = share, residual_tol, weights
            self.memories.append((block, points, program.load(f_rows, f.variable)))

    def start(self, data: Array) -> None:
        """Make u the interpolant of these node data."""
        self.u.data[:, : data.shape[1]] = data
        self.u.trend.fill(0)
        _, status = self.advance(1, 0.0, np.zeros(1), INTERPOLATE)
        if status != OK:
            raise ValueError("The interpolant overflows: scale the data down, or widen the cells.")

    def advance(
        self, count: int, dt: float, offsets: Array, stages: int = TRANSPORT | INTERPOLATE
    ) -> tuple[int, int]:
        """Take `count` steps. Returns the number completed, and a status."""
        first, *others = self.memories
        if not others:
            return march(self.u, first, dt, offsets, stages, count)
        shared = (TRANSPORT, SOLVE, FIT) if len(self.u.spline.cuts) else (TRANSPORT, FIT)
        with ThreadPoolExecutor(len(others)) as pool:
            for done, stage in product(range(count), (TRANSPORT, SOLVE, MEND, FIT)):
                task = dt, offsets, stage & stages, 1
                helpers = others if stage in shared else []
                futures = [pool.submit(march, self.u, memory, *task) for memory in helpers]
                results = [march(self.u, first, *task), *(future.result() for future in futures)]
                if (status := max(status for _, status in results)) != OK:
                    return done, status
        return count, OK
