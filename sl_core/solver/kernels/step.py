"""The time loop, and the stages of one step."""

import numpy as np

from sl_core.functions import Array
from sl_core.solver.kernels.advect import (
    CROSSED,
    NOT_FINITE,
    OK,
    carry_derivatives,
    crosses,
    newton,
)
from sl_core.solver.kernels.block import BLOCK, Block, copy, largest
from sl_core.solver.kernels.compiler import entry_point, inline
from sl_core.solver.kernels.fit import Interpolant, fit
from sl_core.solver.kernels.program import Program, evaluate
from sl_core.solver.kernels.spline import mend, substitute

TRANSPORT, SOLVE, MEND, FIT = 1, 2, 4, 8  # threads must wait for each other between these stages
INTERPOLATE = SOLVE | MEND | FIT


@entry_point
def march(
    u: Interpolant, memory: tuple, dt: float, offsets: Array, stages: int, count: int
) -> tuple[int, int]:
    """Take these stages of `count` steps. Returns the number of steps completed, and a status."""
    blocks, points, f = memory
    b, spline = blocks[0], u.spline
    b.dt, b.period = dt, u.edges[-1] - u.edges[0]
    for p in range(len(offsets)):
        points[p].offset = offsets[p]
    for done in range(count):
        status = _transport(u, points, f, b) if stages & TRANSPORT else OK
        if status != OK:
            return done, status
        if stages & SOLVE:
            for part in range(len(spline.cuts) - 1):
                top, bottom = spline.cuts[part], spline.cuts[part + 1]
                if b.share[0] < (top + bottom) / 2 <= b.share[1]:
                    substitute(spline.band, u.data[0], spline.coefficients, top, bottom)
        if stages & MEND:
            for k in range(len(u.data)):
                u.data[k, len(u.edges) - 1] = u.data[k, 0]
            if len(spline.cuts):
                mend(spline, b.slope)
        status = _refit(u, f, b) if stages & FIT else OK
        if status != OK:
            return done, status
    return count, OK


@inline
def _transport(u: Interpolant, points: Array, f: Program, b: Block) -> int:
    """Replace the node data by those of S^A S^V u."""
    blocks = u.steepness.shape[1]
    compression = b.dt * largest(u.steepness[0], blocks) * largest(u.steepness[1], blocks)
    for first in range(b.share[0], b.share[1], BLOCK):
        b.first, b.n = first, min(BLOCK, b.share[1] - first)
        copy(u.edges[first:], b.x, b.n)
        # A fold needs compression >= 1. The margin allows for f' being known only at the nodes.
        if b.seeks_crossings and not compression < 0.5 and crosses(u, points, f, b):
            return CROSSED
        values, trend = u.data[0, first:], u.trend[first:]
        for i in range(b.n):
            b.w[i] = values[i] + trend[i]
        status = newton(u, points, f, values, b)
        if status != OK:
            return status
        if b.residual_tol == 0:  # the other stopping rule starts from the previous value
            for i in range(b.n):
                trend[i] = b.w[i] - values[i]
        copy(b.w, values, b.n)
        if len(u.data) > 1:
            carry_derivatives(u, points, f, b)
    return OK


@inline
def _refit(u: Interpolant, f: Program, b: Block) -> int:
    """Fit the cells to the new data, and bound the slopes of u_h and f."""
    for first in range(b.share[0], b.share[1], BLOCK):
        b.first, b.n = first, min(BLOCK, b.share[1] - first)
        fit(u, b)
        left, right = u.edges[first:], u.edges[first + 1 :]
        for i in range(b.n):
            b.slope[i] = 0.0
        for k in range(len(u.pieces) - 1, 0, -1):  # add up the sizes of the terms of u_h'
            c = u.pieces[k, first:]
            for i in range(b.n):
                b.slope[i] = b.slope[i] * (right[i] - left[i]) + k * abs(c[i])
        copy(u.data[0, first:], b.w, b.n)
        evaluate(f, np.int64(1), b)
        u_slope, f_slope = largest(b.slope, b.n), largest(b.f[1], b.n)
        if not np.isfinite(u_slope):
            return NOT_FINITE
        u.steepness[0, first // BLOCK], u.steepness[1, first // BLOCK] = u_slope, f_slope
    return OK
