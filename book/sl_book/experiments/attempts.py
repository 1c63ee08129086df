"""Runs that the solver may refuse, with a reader's parameters. A chapter goes on without them."""

import math
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np

import sl_core as sl
from sl_core.interpolation import Family
from sl_core.studies import Case

Setting = TypeVar("Setting")
Result = TypeVar("Result")


def notify(message: str) -> None:
    """Tell the reader, on the page and on the terminal, of a departure from what was asked."""
    print(message, file=sys.stderr)


class Attempts:
    """Calls a function, and gives NaN where the solver refuses. It remembers why."""

    def __init__(self) -> None:
        self.refusals: list[str] = []

    def __call__(
        self, compute: Callable[..., Any], *arguments: Any, otherwise: Any = math.nan
    ) -> Any:
        try:
            return compute(*arguments)
        except sl.SolverError as refusal:
            if not self.refusals:
                notify(f"Runs that cannot be made are left out. The first of them: {refusal}")
            self.refusals.append(str(refusal))
            return otherwise

    @property
    def obstacle(self) -> str:
        """The first refusal, for the verdict of a check. It is empty if there was none."""
        return f"A run could not be made. {self.refusals[0]}" if self.refusals else ""


def first_accepted(
    compute: Callable[[Setting], Result], settings: Sequence[Setting], name: str
) -> tuple[Setting, Result]:
    """The first of the settings that the solver accepts, and what it gives.

    Raises:
        SolverError: None is accepted. The message is that for the first.
    """
    refusals: list[sl.SolverError] = []
    for setting in settings:
        try:
            result = compute(setting)
        except sl.SolverError as refusal:
            refusals.append(refusal)
            continue
        if refusals:
            notify(f"{refusals[0]} So this run has {name} = {setting:g}, and not {settings[0]:g}.")
        return setting, result
    raise refusals[0]


def halved(time: float) -> list[float]:
    return [time / 2**k for k in range(20)]


def doubled(steps: int) -> list[int]:
    return [steps * 2**k for k in range(12)]


def convergence(problem: sl.Problem, cases: Iterable[Case]) -> list[sl.Run]:
    """As `sl.convergence`, but a run that the solver refuses has the error NaN."""
    attempt = Attempts()
    runs = []
    for case in cases:
        runs += attempt(sl.convergence, problem, [case], otherwise=[_unmade(problem, *case)])
    return runs


def _unmade(problem: sl.Problem, operator: Family, mesh: Any, steps: int) -> sl.Run:
    widths = np.diff(sl.mesh_nodes(mesh, domain=problem.domain))
    return sl.Run(operator, len(widths), steps, float(widths.max()), problem.T / steps, math.nan)


def times_on_steps(T: float, steps: int, count: int) -> list[float]:
    """Up to `count` times from 0 to T, as evenly spaced as whole steps allow.

    >>> times_on_steps(1.0, 4, count=9)
    [0.0, 0.25, 0.5, 0.75, 1.0]
    """
    chosen = np.unique(np.linspace(0, steps, count).round())
    return (T * (chosen / steps)).tolist()
