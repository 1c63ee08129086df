"""Any operator I_h, given as a rule: a function `rule(v, nodes)` that returns p(x, k).

Both v(x, k) and p(x, k) are k-th derivatives at an array of points. The nodes span one period, with
both ends. v may be asked for anywhere, and p is asked for only in that period.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeAlias

import numpy as np

from sl_core.checks import SolverError
from sl_core.functions import Array, Function, wrap
from sl_core.interpolation import Family, Interpolation

Rule: TypeAlias = Family | Callable[[Function, Array], Callable[[Array, int], Any]]

_MAX_NESTING = 3  # of a p that calls its v, which calls an earlier p, and so on
_nesting = ContextVar("nesting", default=0)


class RuleError(ValueError):
    """A rule raised an exception, or gave something other than a function's values."""


def interpolate(rule: Rule, v: Function, nodes: Array) -> Function:
    """I_h v, as a periodic function. Whatever goes wrong inside the rule raises `RuleError`."""
    if isinstance(rule, Family):
        return Interpolation(rule, nodes)(v)
    if not callable(rule) or rule in Family.__subclasses__():
        raise TypeError(f"Give Spline(degree), Hermite(degree) or a rule(v, nodes), not {rule!r}.")
    name = getattr(rule, "__name__", None) or repr(rule)
    domain = (float(nodes[0]), float(nodes[-1]))

    with _blaming(name, f"on {len(nodes) - 1} cells"):
        p = rule(v, np.array(nodes, float))
    if not callable(p):
        raise RuleError(f"The rule {name} must return a function p(x, k), not {type(p).__name__}.")

    def taylor(x: Array, order: int) -> Array:
        x = wrap(x, domain)
        rows = [_derivative(name, p, x, k) / math.factorial(k) for k in range(order + 1)]
        return np.array(rows)

    midpoints = (nodes[:-1] + nodes[1:]) / 2
    taylor(np.append(nodes[:-1], midpoints), 0)  # so that a fault shows now, and not at first use
    return Function(taylor, domain)


def _derivative(name: str, p: Callable[[Array, int], Any], x: Array, k: int) -> Array:
    call = f"p(x, {k})"
    with _blaming(name, f"in {call}"):
        values = np.asarray(p(x.copy(), k))
    if k > 0 and values.shape == ():  # a constant derivative, such as 0
        values = np.full(x.shape, values)
    if values.shape != x.shape:
        raise RuleError(
            f"The rule {name} gave {call} of shape {values.shape} for x of shape {x.shape}: "
            "return one value for each point."
        )
    if values.dtype.kind not in "iuf":
        raise RuleError(f"The rule {name} gave {call} of type {values.dtype}: return real numbers.")
    is_finite = np.isfinite(values)
    if not is_finite.all():
        raise RuleError(
            f"The rule {name} gave NaN or infinity for {call} at x = {x[~is_finite][0]:g}: "
            "p must be finite over the whole period."
        )
    return values.astype(float)


@contextmanager
def _blaming(name: str, place: str) -> Iterator[None]:
    if _nesting.get() >= _MAX_NESTING:
        raise RuleError(
            f"The rule {name} returns a p that calls v, so each step would multiply the work: "
            "take what p needs from v before you return it."
        )
    outer = _nesting.set(_nesting.get() + 1)
    try:
        yield
    except (RuleError, SolverError):  # these come from v, and have named their cause
        raise
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        raise RuleError(f"The rule {name} failed {place}, with {cause}") from error
    finally:
        _nesting.reset(outer)
