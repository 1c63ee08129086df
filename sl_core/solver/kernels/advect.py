"""S^A at a block's nodes: w = g(x - dt f(w)), and for Hermite interpolation its derivatives."""

import numpy as np

from sl_core.functions import Array
from sl_core.solver.kernels.average import differentiate, sample
from sl_core.solver.kernels.block import Block, copy, largest
from sl_core.solver.kernels.compiler import inline, kernel, unrolled
from sl_core.solver.kernels.fit import Interpolant
from sl_core.solver.kernels.program import Program, evaluate, evaluate_with_slope

OK, CROSSED, NOT_FINITE, NOT_CONVERGED = range(4)
_ROUND_OFF = 8 * np.finfo(float).eps
_SMALL = 1e-9  # its square is below round-off
_TINY = np.finfo(float).tiny
_MAX_ITERATIONS = 250
_NEWTON_ITERATIONS = 12  # after this many, every other iteration bisects
_CROSSING_SAMPLES = 8  # on each cell, for each point of the stencil


@inline
def newton(u: Interpolant, stencil: Array, f: Program, previous: Array, block: Block) -> int:
    """Solve w - g(x - dt f(w)) = 0, starting from block.w. Returns a status."""
    dt = block.dt
    for iteration in range(_MAX_ITERATIONS):
        evaluate_with_slope(f, block)
        for i in range(block.n):
            block.travel[i] = dt * block.f[0, i]
        sample(u, stencil, block, iteration > 0)
        for i in range(block.n):
            block.residual[i] = block.w[i] - block.g[0, i]
            block.jacobian[i] = 1 + dt * block.f[1, i] * block.g[1, i]

        if _converged(block):
            if block.residual_tol == 0:  # one last step costs no sample
                for i in range(block.n):
                    residual = block.w[i] - block.g[0, i]
                    block.w[i] -= residual / block.jacobian[i]
            return OK
        _safeguarded_update(iteration, previous, block)

    worst = largest(block.residual, block.n)
    return NOT_CONVERGED if np.isfinite(worst) else NOT_FINITE


@kernel
def _converged(block: Block) -> bool:
    """Whether every node has converged. Those that have get a residual of zero, and stay put."""
    dt = block.dt
    tolerance = block.residual_tol
    period = block.period
    pending = 0
    for i in range(block.n):
        residual = abs(block.residual[i])
        g_size = block.g_size[i]
        foot_per_w = abs(dt * block.f[1, i])

        # What round-off in the foot, and in w, does to the residual.
        foot_noise = _ROUND_OFF * (period + abs(block.travel[i]))
        noise = foot_noise * (1 / period) * g_size + _TINY
        noise += _ROUND_OFF * foot_per_w * abs(block.g[1, i] * block.w[i])

        # The last step will finish the work if it is small, and leaves the foot in place.
        is_small = residual < _SMALL * g_size
        keeps_foot = residual * foot_per_w < foot_noise
        needs_only_last_step = is_small & keeps_foot & (tolerance == 0)

        converged = (residual < max(noise, tolerance)) | needs_only_last_step
        block.residual[i] = 0.0 if converged else block.residual[i]
        pending += not converged
    return pending == 0


@kernel
def _safeguarded_update(iteration: int, previous: Array, block: Block) -> None:
    """Take Newton's step if it stays in a bracket of the root, and otherwise bisect."""
    if iteration == 0:
        for i in range(block.n):
            block.low[i] = -np.inf
            block.high[i] = np.inf
    is_newtons_turn = iteration < _NEWTON_ITERATIONS or iteration % 2 == 0

    for i in range(block.n):
        w = block.w[i]
        residual = block.residual[i]
        low = block.low[i]
        high = block.high[i]
        previous_w = previous[i]

        left_domain_of_f = np.isnan(residual) & (iteration > 0)
        if (residual < 0) | (left_domain_of_f & (low == -np.inf)):
            low = w
        elif (residual > 0) | left_domain_of_f:
            high = w
        is_bracketed = high - low < np.inf

        candidate = w - residual / block.jacobian[i]
        is_inside = (low < candidate) & (candidate < high)
        if is_inside & (is_newtons_turn | (not is_bracketed)):
            w = candidate
        elif is_bracketed & (residual != 0):
            w = (low + high) / 2
        elif np.isnan(residual):
            w = previous_w
        else:
            w -= residual  # a fixed-point step, until the root is bracketed

        block.w[i] = w
        block.low[i] = low
        block.high[i] = high


@inline
def carry_derivatives(u: Interpolant, stencil: Array, f: Program, block: Block) -> None:
    """Replace the derivatives at the nodes by those of w."""
    s = len(u.data)
    evaluate(f, s - 1, block)
    differentiate(s, block, stencil)
    _faa_di_bruno(s, block, block.dt)
    for k in range(1, s):
        copy(block.w_powers[1, k], u.data[k, block.first :], block.n)


@unrolled
def _faa_di_bruno(s: int, block: Block, dt: float) -> None:
    """Equate the powers of z in w(x + z) = g(X(x + z)), where X = x - dt f(w)."""
    w = block.w_powers
    X = block.X_powers
    for i in range(block.n):
        f_slope = block.f[1, i]
        g_slope = block.g[1, i]
        X_slope = 1 / (1 + dt * f_slope * g_slope)
        X[1, 1, i] = X_slope
        w[1, 1, i] = g_slope * X_slope

        for order in range(2, s):
            # The terms of this order in f(w) and g(X), other than the linear ones.
            from_f = 0.0
            from_g = 0.0
            for k in range(2, order + 1):
                w_power = 0.0
                X_power = 0.0
                for j in range(1, order - k + 2):
                    w_power += w[1, j, i] * w[k - 1, order - j, i]
                    X_power += X[1, j, i] * X[k - 1, order - j, i]
                w[k, order, i] = w_power
                X[k, order, i] = X_power
                from_f += block.f[k, i] * w_power
                from_g += block.g[k, i] * X_power
            w[1, order, i] = (from_g - dt * g_slope * from_f) * X_slope
            X[1, order, i] = -dt * (f_slope * w[1, order, i] + from_f)


@inline
def crosses(u: Interpolant, stencil: Array, f: Program, block: Block) -> bool:
    """Whether y + dt f(g(y)) folds, for y whose stencil touches a block's cells.

    The feet of the nodes cannot tell: they tend to lie on either side of a fold.
    """
    left = u.edges[block.first :]
    right = u.edges[block.first + 1 :]
    for point in stencil:
        for j in range(_CROSSING_SAMPLES):
            fraction = j / _CROSSING_SAMPLES
            for i in range(block.n):
                block.travel[i] = point.offset - fraction * (right[i] - left[i])
            sample(u, stencil, block, False)
            copy(block.g[0], block.w, block.n)
            evaluate_with_slope(f, block)
            for i in range(block.n):
                if 1 + block.dt * block.f[1, i] * block.g[1, i] <= 0:
                    return True
    return False
