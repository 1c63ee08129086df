"""The time loop, and the stages of one step."""

from typing import NamedTuple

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
from sl_core.solver.kernels.program import Program, evaluate_with_slope
from sl_core.solver.kernels.spline import correct_for_corners, substitute

# The stages of a step, as bits. Threads must wait for each other between them.
TRANSPORT = 1  # S^A S^V, at the nodes
SOLVE = 2  # a spline's band
WRAP = 4  # what makes the interpolant periodic
FIT = 8  # the polynomials
INTERPOLATE = SOLVE | WRAP | FIT

# Characteristics cross where dt |f(u)_x| reaches 1. The margin is for f' between the nodes.
_SAFE_COMPRESSION = 0.5


class Workspace(NamedTuple):
    """The scratch memory of one thread."""

    blocks: Array  # a single `Block`
    stencil: Array  # a `Point` for each term of S^V
    f: Program


@entry_point
def march(
    u: Interpolant, workspace: Workspace, dt: float, offsets: Array, stages: int, count: int
) -> tuple[int, int]:
    """Take these stages of `count` steps. Returns the number of steps completed, and a status."""
    blocks, stencil, f = workspace
    block = blocks[0]
    block.dt = dt
    block.period = u.edges[-1] - u.edges[0]
    for p in range(len(offsets)):
        stencil[p].offset = offsets[p]

    for done in range(count):
        if stages & TRANSPORT:
            status = _transport(u, stencil, f, block)
            if status != OK:
                return done, status
        if stages & SOLVE:
            _solve_band(u, block)
        if stages & WRAP:
            _wrap(u, block)
        if stages & FIT:
            status = _refit(u, f, block)
            if status != OK:
                return done, status
    return count, OK


@inline
def _transport(u: Interpolant, stencil: Array, f: Program, block: Block) -> int:
    """Replace the node data by those of S^A S^V u."""
    blocks = u.slope_bounds.shape[1]
    u_slope = largest(u.slope_bounds[0], blocks)
    f_slope = largest(u.slope_bounds[1], blocks)
    is_safe = block.dt * u_slope * f_slope < _SAFE_COMPRESSION
    may_cross = block.seeks_crossings != 0 and not is_safe

    for first in range(block.share[0], block.share[1], BLOCK):
        _move_to(block, first)
        copy(u.edges[first:], block.x, block.n)
        if may_cross and crosses(u, stencil, f, block):
            return CROSSED

        values = u.data[0, first:]
        increment = u.increment[first:]
        for i in range(block.n):
            block.w[i] = values[i] + increment[i]
        status = newton(u, stencil, f, values, block)
        if status != OK:
            return status

        if block.residual_tol == 0:  # the other stopping rule starts from the previous value
            for i in range(block.n):
                increment[i] = block.w[i] - values[i]
        copy(block.w, values, block.n)
        if len(u.data) > 1:
            carry_derivatives(u, stencil, f, block)
    return OK


@inline
def _solve_band(u: Interpolant, block: Block) -> None:
    """Solve each part of a spline's band whose middle row is in this thread's share."""
    spline = u.spline
    for part in range(len(spline.cuts) - 1):
        start = spline.cuts[part]
        stop = spline.cuts[part + 1]
        if block.share[0] < (start + stop) / 2 <= block.share[1]:
            substitute(spline.band, u.data[0], spline.coefficients, start, stop)


@inline
def _wrap(u: Interpolant, block: Block) -> None:
    cells = len(u.edges) - 1
    for k in range(len(u.data)):
        u.data[k, cells] = u.data[k, 0]
    if len(u.spline.cuts):
        correct_for_corners(u.spline, block.slope)


@inline
def _refit(u: Interpolant, f: Program, block: Block) -> int:
    """Fit the cells to the new data, and bound the slopes of u_h and f."""
    for first in range(block.share[0], block.share[1], BLOCK):
        _move_to(block, first)
        fit(u, block)

        u_slope = _bound_slope(u, block)
        if not np.isfinite(u_slope):
            return NOT_FINITE
        copy(u.data[0, first:], block.w, block.n)
        evaluate_with_slope(f, block)
        u.slope_bounds[0, first // BLOCK] = u_slope
        u.slope_bounds[1, first // BLOCK] = largest(block.f[1], block.n)
    return OK


@inline
def _bound_slope(u: Interpolant, block: Block) -> float:
    """Add up the sizes of the terms of u_h' on each cell, by Horner's rule."""
    left = u.edges[block.first :]
    right = u.edges[block.first + 1 :]
    for i in range(block.n):
        block.slope[i] = 0.0
    for k in range(len(u.pieces) - 1, 0, -1):
        coefficient = u.pieces[k, block.first :]
        for i in range(block.n):
            width = right[i] - left[i]
            block.slope[i] = block.slope[i] * width + k * abs(coefficient[i])
    return largest(block.slope, block.n)


@inline
def _move_to(block: Block, first: int) -> None:
    block.first = first
    block.n = min(BLOCK, block.share[1] - first)
