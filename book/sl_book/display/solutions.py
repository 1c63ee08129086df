"""Pictures of a solution and its snapshots."""

import numpy as np
from matplotlib.axes import Axes

from sl_book.display.page import number
from sl_core.functions import Array
from sl_core.solver.solution import Solution


def estimate(solution: Solution) -> str:
    """A sentence on what the solver says of its own error."""
    if solution.estimated_error is None:
        return "The solver could make no second run, so it has no estimate of its error."
    return f"The solver estimates its relative error at {number(solution.estimated_error, 2)}."


def _grid(solution: Solution) -> Array:
    return np.linspace(*solution.domain, 801)


def profiles(ax: Axes, solution: Solution) -> None:
    """The solution at five times, or at all that it has if they are fewer."""
    x = _grid(solution)
    chosen = np.linspace(0, len(solution.snapshots) - 1, 5).round().astype(int)
    for index in np.unique(chosen):
        u_h = solution.snapshots[index]
        ax.plot(x, u_h(x), label=f"$t$ = {u_h.time:.3g}")
    ax.set(xlabel="$x$", ylabel="$u_h$")


def space_time(ax: Axes, solution: Solution) -> None:
    """The solution as a colour, over x and t."""
    x = _grid(solution)
    times = [u_h.time for u_h in solution.snapshots]
    values = [u_h(x) for u_h in solution.snapshots]
    picture = ax.pcolormesh(x, times, values, cmap="cividis", shading="gouraud", rasterized=True)
    ax.figure.colorbar(picture, ax=ax, label="$u_h$")
    ax.set(xlabel="$x$", ylabel="$t$")
