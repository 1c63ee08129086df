"""The figures of the chapter on sharpness."""

from collections.abc import Callable, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sl_book.display import plots
from sl_book.inputs.parameters import label
from sl_core.functions import Array
from sl_core.interpolation import Family, Hermite, Spline


def spectra(wavenumbers: Array, errors: Mapping[Family, Mapping[int, Array]]) -> Figure:
    """The error of each wave: a panel for each quintic, and a curve for each number of steps."""
    figure, axes = plots.panels(2, height=3.2, sharey=True)
    for ax, (operator, curves) in zip(axes, errors.items(), strict=True):
        for number, (steps, curve) in enumerate(curves.items()):
            style = plots.curve(number) | {"ms": 4}
            ax.loglog(wavenumbers / (2 * np.pi), curve, label=f"{steps:,} steps", **style)
        ax.set(title=label(operator), xlabel=r"$k/2\pi$")
    axes[0].set_ylabel("error in the $H^3$ seminorm")
    plots.legend_below(figure, axes[0], 4)
    return figure


def paths(observed: Callable[[Family], Mapping[int, Array]]) -> Figure:
    """Order against p. For each p, `observed` has the orders in L2, the weighted norm and H^s."""
    figure, axes = plots.panels(2, 2, height=4.6, sharex="col", sharey="row")
    for (upper, lower), s in zip(axes.T, (2, 3), strict=True):
        p = np.linspace(0.5, 2 * s + 1.25, 200)
        _theory(upper, s, p, promised=np.minimum(p, 2 * s - p), expected=np.minimum(p, 2 * s - 2))
        _theory(lower, s, p, promised=np.minimum(p, s - p / 2), expected=np.minimum(p, s))
        for number, (name, family) in enumerate({"spline": Spline, "Hermite": Hermite}.items()):
            orders = observed(family(2 * s - 1))
            in_l2, _, in_hs = np.transpose(list(orders.values()))
            style = plots.series(number) | {"ls": "", "ms": (11, 5)[number], "label": name}
            upper.plot(list(orders), in_l2, **style)
            lower.plot(list(orders), in_hs, **style)
        upper.set(title=f"$L^2$, $s={s}$")
        lower.set(title=f"$H^s$, $s={s}$", xlabel="$p$")
    for ax in axes[:, 0]:
        lowest, highest = ax.get_ylim()
        ax.set(ylabel="order in $h$", ylim=(min(lowest, 0), max(highest, 4.8)))
    plots.legend_below(figure, axes[0, 0], 4)
    return figure


def _theory(ax: Axes, s: int, p: Array, *, promised: Array, expected: Array) -> None:
    allowed = p < 2 * s  # by (3.18)
    ax.axvspan(2 * s, p[-1], color=plots.GREY, alpha=0.15, lw=0)
    ax.plot(p, expected, "k-", lw=1, label="expected")
    ax.plot(p[allowed], promised[allowed], "--", color=plots.GREY, lw=1.5, label="promised")
