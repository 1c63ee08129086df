"""The convergence figure of a reader's own problem."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from sl_book.display import plots
from sl_core.functions import Array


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
