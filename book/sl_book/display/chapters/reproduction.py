"""The figure of the chapter that reproduces the paper's digits."""

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure

from sl_book.display import plots
from sl_book.inputs.parameters import label
from sl_core.interpolation import Family


def notches(tolerances: Sequence[float], distances: Mapping[Family, Sequence[float]]) -> Figure:
    figure, ax = plots.panels(height=3.4)
    for operator, curve in distances.items():
        ax.loglog(tolerances, curve, label=label(operator), **plots.series(operator))
    ax.axhline(1e-5, color=plots.GREY, lw=0.8, ls="-")
    beside = {"textcoords": "offset points", "color": plots.GREY}
    ax.annotate("agrees below this line", (tolerances[0], 1e-5), (0, 4), **beside)
    ax.set(xlabel="residual tolerance", ylabel="relative distance from print")
    ax.legend(loc="upper left")
    return figure
