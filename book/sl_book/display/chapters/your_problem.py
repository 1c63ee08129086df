"""The figures of a reader's own problem, and of the gallery."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from sl_book.display import plots, solutions
from sl_core.functions import Array
from sl_core.solver import Solution


def convergence(
    widths: Array, errors: Array, predicted: Sequence[float], order: float, quantity: str
) -> Figure:
    """The measured and predicted errors, and a line of the promised order."""
    figure, ax = plots.panels(height=3.4)
    ax.plot(widths, errors, label="measured", **plots.series(0) | {"ms": 9})
    if np.isfinite(predicted).any():
        ax.plot(widths, predicted, "x", color=plots.RED, ls="", label="predicted error")
    if np.isfinite(order) and errors[0] > 0:
        guide = errors[0] * (widths / widths[0]) ** order
        ax.plot(widths, guide, "k--", lw=1, label=f"promised order, {order:.2f}")
    ax.set(xscale="log", xlabel="widest cell $h$", ylabel=f"relative $L^2$ {quantity}")
    if (errors > 0).any():
        ax.set_yscale("log")
    plots.log_ticks(ax, widths)
    ax.legend()
    return figure


def profiles(solution: Solution) -> Figure:
    figure, ax = plots.panels(height=3.4)
    solutions.profiles(ax, solution)
    plots.legend_below(figure, ax)
    return figure


def history(solution: Solution) -> Figure:
    """The solution over space and time, beside the drift of its mean."""
    figure, (left, right) = plots.panels(2, height=3.0, width_ratios=[3, 2])
    solutions.space_time(left, solution)
    times = [u_h.time for u_h in solution.snapshots]
    right.plot(times, [u_h.mean_drift for u_h in solution.snapshots])
    right.set(xlabel="$t$", ylabel="drift of the mean")
    right.ticklabel_format(axis="y", scilimits=(-2, 2))
    return figure


def overview(solution: Solution) -> Figure:
    """The profiles, beside the solution over space and time."""
    figure, (left, right) = plots.panels(2, height=3.3)
    solutions.profiles(left, solution)
    solutions.space_time(right, solution)
    plots.legend_below(figure, left)
    return figure
