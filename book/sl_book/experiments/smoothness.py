"""How smooth a periodic formula is, by a numerical search for jumps in its derivatives."""

import numpy as np
import sympy as sp

from sl_core.functions import UNIT, Array
from sl_core.reading.formulas import Formula, evaluate, taylor_expressions

_CELLS = 1024
_JUMP = 1e-7  # relative to a function's size; anything smaller counts as continuous


def continuous_derivatives(v: Formula, most: int) -> int:
    """How many of v, v', v'', ... are continuous on the circle, looking at `most` of them.

    >>> continuous_derivatives(Formula("abs(sin(pi*(x - 0.123)))^3"), 5)
    3
    >>> [continuous_derivatives(Formula("sin(pi*x)", domain=(0, b)), 5) for b in (1, 2)]
    [1, 5]
    """
    for order in range(most):
        if _jumps(v, taylor_expressions(v.expression, v.variable, order)[order]):
            return order
    return most


def _jumps(v: Formula, expression: sp.Expr) -> bool:
    """Halve each cell again and again towards its greater change. What survives is a jump."""
    a, b = v.domain or UNIT

    def at(fraction: Array) -> Array:
        return evaluate([expression], (v.variable,), a + (b - a) * fraction)[0]

    left = np.arange(_CELLS) / _CELLS
    ends = at(np.append(left, 1.0))
    if not np.isfinite(ends).all():
        return True
    size = np.abs(at(left + 0.618 / _CELLS)).max()
    at_left, at_right = ends[:-1], ends[1:]
    for width in 0.5 ** np.arange(1, 44) / _CELLS:
        middle = at(left + width)
        middle = np.where(np.isfinite(middle), middle, at_left)
        go_right = np.abs(at_right - middle) > np.abs(middle - at_left)
        left = left + width * go_right
        at_left = np.where(go_right, middle, at_left)
        at_right = np.where(go_right, at_right, middle)
    largest = max(abs(ends[-1] - ends[0]), np.abs(at_right - at_left).max())
    return bool(largest > _JUMP * size)
