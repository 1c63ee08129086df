"""S^A at a block's nodes: w = g(x - dt f(w)), and for Hermite interpolation its derivatives."""

import numpy as np

from sl_core.functions import Array
from sl_core.solver.kernels.average import differentiate, sample
from sl_core.solver.kernels.block import Block, copy, largest
from sl_core.solver.kernels.compiler import inline, kernel, unrolled
from sl_core.solver.kernels.fit import Interpolant
from sl_core.solver.kernels.program import Program, evaluate

OK, CROSSED, NOT_FINITE, NOT_CONVERGED = range(4)
_ROUND_OFF = 8 * np.finfo(float).eps
_SMALL = 1e-9  # its square is below round-off
_TINY = np.finfo(float).tiny
_MAX_ITERATIONS = 250
_PATIENCE = 12  # after this many iterations, every other one bisects
_CROSSING_SAMPLES = 8  # on each cell, for each point of the stencil


@inline
def newton(u: Interpolant, points: Array, f: Program, previous: Array, b: Block) -> int:
    """Solve w - g(x - dt f(w)) = 0, starting from b.w. Returns a status."""
    dt = b.dt
    for iteration in range(_MAX_ITERATIONS):
        evaluate(f, np.int64(1), b)
        for i in range(b.n):
            b.travel[i] = dt * b.f[0, i]
        sample(u, points, b, iteration > 0)
        for i in range(b.n):
            b.residual[i] = b.w[i] - b.g[0, i]
            b.gamma[i] = 1 + dt * b.f[1, i] * b.g[1, i]
        if _converged(b):
            if b.residual_tol == 0:  # one last step costs no sample
                for i in range(b.n):
                    b.w[i] -= (b.w[i] - b.g[0, i]) / b.gamma[i]
            return OK
        _safeguarded_update(iteration, previous, b)
    return NOT_CONVERGED if np.isfinite(largest(b.residual, b.n)) else NOT_FINITE


@kernel
def _converged(b: Block) -> bool:
    """Whether every node has converged. Those that have get a residual of zero, and stay put."""
    dt, tolerance, period, pending = b.dt, b.residual_tol, b.period, 0
    for i in range(b.n):
        residual, foot_per_w = abs(b.residual[i]), abs(dt * b.f[1, i])
        foot_noise = _ROUND_OFF * (period + abs(b.travel[i]))
        noise = foot_noise * (1 / period) * b.g_size[i] + _TINY
        noise += _ROUND_OFF * foot_per_w * abs(b.g[1, i] * b.w[i])
        # The last step will finish the work if it is small, and leaves the foot in place.
        nearly = (residual < _SMALL * b.g_size[i]) & (residual * foot_per_w < foot_noise)
        settled = (residual < max(noise, tolerance)) | (nearly & (tolerance == 0))
        b.residual[i] = 0.0 if settled else b.residual[i]
        pending += not settled
    return pending == 0


@kernel
def _safeguarded_update(iteration: int, previous: Array, b: Block) -> None:
    """Take Newton's step if it stays in a bracket of the root, and otherwise bisect."""
    if iteration == 0:
        for i in range(b.n):
            b.low[i], b.high[i] = -np.inf, np.inf
    patient = iteration < _PATIENCE or iteration % 2 == 0
    for i in range(b.n):
        w, residual, low, high, before = b.w[i], b.residual[i], b.low[i], b.high[i], previous[i]
        overshot = np.isnan(residual) & (iteration > 0)  # the last step left the domain of f
        if (residual < 0) | (overshot & (low == -np.inf)):
            low = w
        elif (residual > 0) | overshot:
            high = w
        bracketed = high - low < np.inf
        candidate = w - residual / b.gamma[i]
        if (low < candidate) & (candidate < high) & (patient | (not bracketed)):
            w = candidate
        elif bracketed & (residual != 0):
            w = (low + high) / 2
        elif np.isnan(residual):
            w = before
        else:
            w -= residual  # a fixed-point step, until the root is bracketed
        b.w[i], b.low[i], b.high[i] = w, low, high


@inline
def carry_derivatives(u: Interpolant, points: Array, f: Program, b: Block) -> None:
    """Replace the derivatives at the nodes by those of w."""
    s = len(u.data)
    evaluate(f, s - 1, b)
    differentiate(s, b, points)
    _match_powers(s, b, b.dt)
    for k in range(1, s):
        copy(b.w_powers[1, k], u.data[k, b.first :], b.n)


@unrolled
def _match_powers(s: int, b: Block, dt: float) -> None:
    """Equate the powers of z in w(x + z) = g(X(x + z)), where X = x - dt f(w): Faa di Bruno."""
    w, X = b.w_powers, b.X_powers
    for i in range(b.n):
        X[1, 1, i] = 1 / (1 + dt * b.f[1, i] * b.g[1, i])
        w[1, 1, i] = b.g[1, i] * X[1, 1, i]
        for order in range(2, s):
            from_f = from_g = 0.0  # the terms of this order in f(w) and g(X), other than the linear
            for k in range(2, order + 1):
                w_power = X_power = 0.0
                for j in range(1, order - k + 2):
                    w_power += w[1, j, i] * w[k - 1, order - j, i]
                    X_power += X[1, j, i] * X[k - 1, order - j, i]
                w[k, order, i], X[k, order, i] = w_power, X_power
                from_f += b.f[k, i] * w_power
                from_g += b.g[k, i] * X_power
            w[1, order, i] = (from_g - dt * b.g[1, i] * from_f) * X[1, 1, i]
            X[1, order, i] = -dt * (b.f[1, i] * w[1, order, i] + from_f)


@inline
def crosses(u: Interpolant, points: Array, f: Program, b: Block) -> bool:
    """Whether y + dt f(g(y)) folds, for y whose stencil touches a block's cells.

    The feet of the nodes cannot tell: they tend to lie on either side of a fold.
    """
    left, right = u.edges[b.first :], u.edges[b.first + 1 :]
    for point in points:
        for j in range(_CROSSING_SAMPLES):
            for i in range(b.n):
                b.travel[i] = point.offset - j / _CROSSING_SAMPLES * (right[i] - left[i])
            sample(u, points, b, False)
            copy(b.g[0], b.w, b.n)
            evaluate(f, np.int64(1), b)
            for i in range(b.n):
                if 1 + b.dt * b.f[1, i] * b.g[1, i] <= 0:
                    return True
    return False
