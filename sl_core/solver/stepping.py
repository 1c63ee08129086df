"""What drives the kernels: one compiled loop on a small mesh, and threads on a large one."""

from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from sl_core.functions import Array
from sl_core.machine import usable_cores
from sl_core.reading.formulas import Formula, taylor_expressions
from sl_core.solver.kernels import program
from sl_core.solver.kernels.advect import OK
from sl_core.solver.kernels.block import BLOCK, BLOCK_TYPE, POINT_TYPE, aligned
from sl_core.solver.kernels.fit import Interpolant
from sl_core.solver.kernels.step import FIT, INTERPOLATE, SOLVE, TRANSPORT, WRAP, Workspace, march
from sl_core.solver.options import Options

_CELLS_PER_THREAD = 40_000  # with fewer, handing over the work costs more than it saves


class Stepper:
    """Takes steps I_h S^A S^V on the interpolant u, in place. S^V has these weights."""

    def __init__(self, u: Interpolant, f: Formula, weights: Array, options: Options) -> None:
        self.u = u
        derivatives = max(1, len(u.data) - 1)  # Newton's method needs f', and Hermite's data more
        f_rows = taylor_expressions(f.expression, f.variable, derivatives)
        self.workspaces = []  # one for each thread
        for share in _shares(u, options.threads):
            block = aligned(1, dtype=BLOCK_TYPE)
            block["share"] = share
            block["residual_tol"] = options.residual_tol
            block["seeks_crossings"] = options.seeks_crossings
            stencil = aligned(len(weights), dtype=POINT_TYPE)
            stencil["weight"] = weights
            velocity = program.load(f_rows, f.variable)
            self.workspaces.append(Workspace(block, stencil, velocity))

    def start(self, data: Array) -> None:
        """Make u the interpolant of these node data."""
        self.u.data[:, : data.shape[1]] = data
        self.u.increment.fill(0)
        _, status = self.advance(1, dt=0.0, offsets=np.zeros(1), stages=INTERPOLATE)
        if status != OK:
            raise ValueError("The interpolant overflows: scale the data down, or widen the cells.")

    def advance(
        self, count: int, dt: float, offsets: Array, stages: int = TRANSPORT | INTERPOLATE
    ) -> tuple[int, int]:
        """Take `count` steps. Returns the number completed, and a status."""
        if len(self.workspaces) == 1:
            return march(self.u, self.workspaces[0], dt, offsets, stages, count)
        with ThreadPoolExecutor(len(self.workspaces) - 1) as pool:
            for done in range(count):
                for stage in (TRANSPORT, SOLVE, WRAP, FIT):
                    status = self._share_stage(pool, dt, offsets, stage & stages)
                    if status != OK:
                        return done, status
        return count, OK

    def state(self) -> list[Array]:
        """A copy of all that the next step depends on."""
        return [array.copy() for array in self._changing_arrays()]

    def restore(self, state: list[Array]) -> None:
        for array, saved in zip(self._changing_arrays(), state, strict=True):
            array[:] = saved

    def _changing_arrays(self) -> list[Array]:
        return [self.u.data, self.u.pieces, self.u.increment, self.u.slope_bounds]

    def _share_stage(self, pool: ThreadPoolExecutor, dt: float, offsets: Array, stage: int) -> int:
        """Take one stage of one step, in every thread that has work in it. Returns a status."""
        own, *others = self.workspaces
        has_system = len(self.u.spline.cuts) > 0
        is_shared = stage in (TRANSPORT, FIT) or (stage == SOLVE and has_system)
        futures = []
        if is_shared:
            futures = [pool.submit(march, self.u, other, dt, offsets, stage, 1) for other in others]
        results = [march(self.u, own, dt, offsets, stage, 1)]
        results += [future.result() for future in futures]
        return max(status for _, status in results)


def _shares(u: Interpolant, most_threads: int | None) -> list[tuple[int, int]]:
    """For each thread, the range of its nodes: a whole number of blocks."""
    cells = len(u.edges) - 1
    blocks = u.slope_bounds.shape[1]
    threads = max(1, cells // _CELLS_PER_THREAD)
    if threads > 1:
        threads = min(threads, most_threads or usable_cores())
    first_blocks = [blocks * thread // threads for thread in range(threads + 1)]
    return list(pairwise(min(cells, block * BLOCK) for block in first_blocks))
