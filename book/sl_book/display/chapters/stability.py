"""The figures of the chapter on stability."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from sl_book.display import plots
from sl_book.inputs.parameters import label
from sl_core.functions import Function, PiecewisePolynomial
from sl_core.interpolation import Family


def spike(v: Function, interpolant: PiecewisePolynomial) -> Figure:
    figure, ax = plots.panels(height=2.4)
    x = np.linspace(0, 1, 801)
    ax.plot(x, v(x), label="$v$")
    ax.plot(x, interpolant(x), label="$I_h v$")
    ax.plot(interpolant.edges, v(interpolant.edges), "k.", ls="")
    ax.set(xlabel="$x$")
    ax.legend()
    return figure


def shares(
    time_steps: Sequence[float], used: Mapping[Family, ArrayLike], control: ArrayLike
) -> Figure:
    """The share of the allowed growth that each operator uses, and that Catmull-Rom does."""
    figure, ax = plots.panels(height=3.8)
    for operator, curve in used.items():
        style = plots.series(operator) | {"ms": 6}
        ax.loglog(time_steps, plots.positive(curve), label=label(operator), **style)
    ax.loglog(time_steps, control, "kx-", lw=1, label="Catmull–Rom")
    ax.axhline(1, color=plots.GREY, lw=0.8, ls="-")
    placed = {"textcoords": "offset points", "ha": "right", "color": plots.GREY}
    ax.annotate("the bound", (max(time_steps), 1), (0, 4), **placed)
    ax.set(xlabel=r"$\Delta t$", ylabel="share of the allowed growth")
    plots.legend_below(figure, ax)
    return figure
