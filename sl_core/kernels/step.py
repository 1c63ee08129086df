"""S^A at the nodes, and the time loop."""

from typing import NamedTuple

import numpy as np

from sl_core.functions import Array
from sl_core.kernels import BLOCK, inline, kernel, unrolled
from sl_core.kernels.average import Average, differentiate, sample
from sl_core.kernels.fit import Interpolant, couple, fit
from sl_core.kernels.program import Program, run
from sl_core.kernels.rows import add_product, aligned, copy, fill, largest, multiply

OK, CROSSED, NOT_FINITE, NOT_CONVERGED = range(4)
_ROUND_OFF = 8 * np.finfo(float).eps
_SMALL = 1e-9  # its square is below round-off
_TINY = np.finfo(float).tiny
_MAX_ITERATIONS = 250
_CROSSING_SAMPLES = 8  # on each cell, for each point of the stencil


class Step(NamedTuple):
    """What defines a step, and one thread's scratch rows."""

    dt: float
    residual_tol: float  # 0 asks for round-off
    f: Program  # expression k is f^(k) / k!
    steepness: Array  # [0]: max |u_h'|, [1]: max |f'(u_h)|, on each block; shared by the threads
    trend: Array  # each node's change in the last step; shared likewise
    registers: Array
    rows: Array  # four rows of 2 * BLOCK
    powers: Array  # [0 or 1, l, k]: the coefficient of z^l in (w - w_0)^k or in (X - X_0)^k


def allocate(dt: float, residual_tol: float, f: Program, steepness: Array, trend: Array) -> Step:
    registers, orders = aligned(len(f.constants), BLOCK), len(f.result)
    registers[:] = f.constants[:, None]
    rows, powers = aligned(4, 2 * BLOCK), aligned(2, orders, orders, BLOCK)
    return Step(dt, residual_tol, f, steepness, trend, registers, rows, powers)


@inline
def _newton(u: Interpolant, a: Average, step: Step, first: int, n: int) -> int:
    """Solve w = g(x - dt f(w)) at a block's nodes, from an extrapolation in time, into register 0.

    Each root is kept in a bracket. Bisection replaces a Newton step that leaves the bracket, and
    every other step once convergence has proved slow.
    """
    w = step.registers[0]
    f0, f1 = step.registers[step.f.result[0]], step.registers[step.f.result[1]]
    back, residual, low, high = step.rows[0], step.rows[1], step.rows[2], step.rows[3]
    g0, g1, dt, tolerance = a.g[0], a.g[1], step.dt, step.residual_tol
    previous, trend = u.data[0, first:], step.trend[first:]
    for i in range(n):
        w[i] = previous[i] + trend[i]
    for iteration in range(_MAX_ITERATIONS):
        run(step.f, 1, step.registers, n)
        for i in range(n):
            back[i] = dt * f0[i]
        sample(a, u.edges, u.pieces, u.edges[first:], back, n, iteration == 0)
        pending = 0
        for i in range(n):
            # Done if the residual is round-off, or if it is small and its correction leaves the
            # foot in place: one more step of Newton's method then needs no new sample.
            r, rate, reach = abs(w[i] - g0[i]), abs(dt * f1[i]), _ROUND_OFF * (1 + abs(back[i]))
            noise = reach * a.size[i] + _ROUND_OFF * rate * abs(g1[i] * w[i]) + _TINY
            small = (r < _SMALL * a.size[i]) & (r * rate < reach) & (tolerance == 0)
            settled = (r < max(noise, tolerance)) | small
            residual[i] = 0.0 if settled else w[i] - g0[i]
            pending += not settled
        if pending == 0:
            if tolerance == 0:
                for i in range(n):
                    w[i] -= (w[i] - g0[i]) / (1 + dt * f1[i] * g1[i])
                    trend[i] = w[i] - previous[i]
            return OK
        if iteration == 0:
            fill(-np.inf, low, n)
            fill(np.inf, high, n)
        trust_newton = iteration < 12 or iteration % 2 == 0
        for i in range(n):
            r, now, lo, hi = residual[i], w[i], low[i], high[i]
            lost = np.isnan(r) & (iteration > 0)  # a step left the domain of f: it overshot
            lo = now if (r < 0) | (lost & (lo == -np.inf)) else lo
            hi = now if (r > 0) | (lost & (lo != now)) else hi
            newton, closed = now - r / (1 + dt * f1[i] * g1[i]), hi - lo < np.inf
            accept = (lo < newton) & (newton < hi) & (trust_newton | ~closed)
            fallback = (lo + hi) / 2 if closed else previous[i] if np.isnan(r) else now - r
            w[i], low[i], high[i] = now if r == 0 else newton if accept else fallback, lo, hi
    return NOT_CONVERGED if np.isfinite(largest(residual, n)) else NOT_FINITE


@inline
def _carry_derivatives(u: Interpolant, a: Average, step: Step, first: int, n: int) -> None:
    """Match powers of z in w(x + z) = g(X(x + z)), X = x - dt f(w): Faa di Bruno's formula."""
    s, dt, f1, g1 = len(u.data), step.dt, step.registers[step.f.result[1]], a.g[1]
    w, X = step.powers[0], step.powers[1]
    from_f, from_g, inverse_gamma = step.rows[0], step.rows[1], X[1, 1]
    run(step.f, s - 1, step.registers, n)
    for i in range(n):
        inverse_gamma[i] = 1 / (1 + dt * f1[i] * g1[i])
    multiply(g1, inverse_gamma, w[1, 1], n)
    differentiate(a, u.pieces, n)
    for order in range(2, s):
        for series, outer, total in ((w, 0, from_f), (X, 1, from_g)):
            fill(0.0, total, n)
            for k in range(2, order + 1):
                multiply(series[1, 1], series[order - 1, k - 1], series[order, k], n)
                for j in range(2, order - k + 2):
                    add_product(series[j, 1], series[order - j, k - 1], series[order, k], n)
                factor = a.g[k] if outer else step.registers[step.f.result[k]]
                add_product(factor, series[order, k], total, n)
        new_w, new_X = w[order, 1], X[order, 1]
        for i in range(n):
            new_w[i] = (from_g[i] - dt * g1[i] * from_f[i]) * inverse_gamma[i]
        for i in range(n):
            new_X[i] = -dt * (f1[i] * new_w[i] + from_f[i])
    for order in range(1, s):
        copy(w[order, 1], u.data[order, first:], n)


@kernel
def _crosses(u: Interpolant, a: Average, step: Step, first: int, n: int) -> bool:
    """Whether y + dt f(g(y)) folds, for y whose stencil touches a block's cells.

    The feet of the nodes cannot tell: they tend to lie on either side of a fold.
    """
    y, back, f1 = step.rows[0], step.rows[1], step.registers[step.f.result[1]]
    for offset in a.offsets:
        fill(offset, back, n)
        for j in range(_CROSSING_SAMPLES):
            left, right = u.edges[first:], u.edges[first + 1 :]
            for i in range(n):
                y[i] = left[i] + j / _CROSSING_SAMPLES * (right[i] - left[i])
            sample(a, u.edges, u.pieces, y, back, n, True)
            copy(a.g[0], step.registers[0], n)
            run(step.f, 1, step.registers, n)
            for i in range(n):
                if 1 + step.dt * f1[i] * a.g[1, i] <= 0:
                    return True
    return False


@kernel
def transport(u: Interpolant, a: Average, step: Step, start: int, stop: int) -> int:
    """Replace the data at nodes start to stop - 1 by those of S^A S^V u. Returns a status."""
    blocks = step.steepness.shape[1]
    compression = step.dt * largest(step.steepness[0], blocks) * largest(step.steepness[1], blocks)
    for first in range(start, stop, BLOCK):
        n = min(BLOCK, stop - first)
        # A fold needs compression >= 1. The margin allows for f' being known only at the nodes.
        if not compression < 0.5 and _crosses(u, a, step, first, n):
            return CROSSED
        status = _newton(u, a, step, first, n)
        if status != OK:
            return status
        copy(step.registers[0], u.data[0, first:], n)
        if len(u.data) > 1:
            _carry_derivatives(u, a, step, first, n)
    return OK


@unrolled
def _bound_slopes(s: int, arrays: tuple[Interpolant, Array], first: int, n: int) -> None:
    """Bound |u_h'| on each cell by the sum of the sizes of its terms."""
    u, slope = arrays
    for i in range(n):
        bound, m = 0.0, np.uint64(first + i)
        for k in range(2 * s - 1, 0, -1):
            bound = bound * u.widths[0, m] + k * abs(u.pieces[k, m])
        slope[i] = bound


@kernel
def refit(u: Interpolant, step: Step, start: int, stop: int) -> int:
    """Fit cells start to stop - 1 to the new data, and bound their slopes. Returns a status."""
    for first in range(start, stop, BLOCK):
        n = min(BLOCK, stop - first)
        fit(u, first, first + n, step.rows)
        slope = step.rows[0]
        _bound_slopes(len(u.pieces) // 2, (u, slope), first, n)
        copy(u.data[0, first:], step.registers[0], n)
        run(step.f, 1, step.registers, n)
        step.steepness[0, first // BLOCK] = largest(slope, n)
        step.steepness[1, first // BLOCK] = largest(step.registers[step.f.result[1]], n)
        if not np.isfinite(step.steepness[0, first // BLOCK]):
            return NOT_FINITE
    return OK


@kernel
def march(u: Interpolant, a: Average, step: Step, count: int) -> tuple[int, int]:
    """Take `count` steps on one thread. Returns the number completed, and a status."""
    start, cells = np.int64(0), len(u.edges) - 1
    for done in range(count):
        status = transport(u, a, step, start, cells)
        if status == OK:
            couple(u, step.rows)
            status = refit(u, step, start, cells)
        if status != OK:
            return done, status
    return count, OK
