"""The figures of the chapters on interpolation, and on its properties P1 to P3."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from sl_book.display import plots
from sl_book.inputs.parameters import label
from sl_core.functions import Array, Function, PiecewisePolynomial
from sl_core.interpolation import Family

_GRID = np.linspace(0, 1, 601)
_DATA = ["value", "slope", "$v''$", "$v'''$", "$v^{(4)}$", "$v^{(5)}$"]


def bases(splines: Sequence[PiecewisePolynomial], hermite: Sequence[Function]) -> Figure:
    """One basis function for each spline, and Hermite's for each derivative in its data."""
    figure, (left, right) = plots.panels(2, height=2.9, sharey=True)
    for spline in splines:
        left.plot(_GRID, spline(_GRID), label=f"degree {len(spline.pieces) - 1}")
    for name, function in zip(_DATA, hermite, strict=False):
        values = function(_GRID)
        right.plot(_GRID, values / np.abs(values).max(), label=name)
    nodes = splines[0].edges
    for ax, title in ((left, "spline"), (right, f"Hermite, degree {2 * len(hermite) - 1}")):
        ax.plot(nodes, 0 * nodes, "k.", ls="")
        ax.set(xlabel="$x$", title=title)
        ax.legend(loc="upper left")
    return figure


def errors(by_degree: Mapping[int, Mapping[str, Function]]) -> Figure:
    """A panel for each degree, with the error of each family."""
    figure, [axes] = plots.panels(len(by_degree), height=2.9, squeeze=False)
    for ax, (degree, by_family) in zip(axes, by_degree.items(), strict=True):
        for family, error in by_family.items():
            ax.plot(_GRID, error(_GRID), label=family)
        ax.set(xlabel="$x$", title=f"degree {degree}")
        ax.ticklabel_format(axis="y", scilimits=(0, 0))
    axes[0].set_ylabel("$v - I_h v$")
    plots.legend_below(figure, axes[0])
    return figure


def running_integrals(x: Array, integrals: Mapping[str, Array], nodes: Array) -> Figure:
    figure, axes = plots.panels(len(integrals), height=2.8)
    for ax, (name, integral) in zip(axes, integrals.items(), strict=True):
        ax.axhline(0, color=plots.GREY, lw=0.6, ls="-")
        ax.plot(x, integral)
        ax.plot(nodes, np.interp(nodes, x, integral), "o", color=plots.RED, ms=5, ls="")
        ax.set(title=name, xlabel="$x$")
    axes[0].set_ylabel(r"$\int_0^x e''\,p''$")
    return figure


def rates(panels: Mapping[str, Mapping[Family, tuple[Array, Array]]]) -> Figure:
    """A panel for P2 and one for P3, with each operator's widths and errors."""
    figure, axes = plots.panels(2, height=3.9)
    norms = [r"$\|e\|$", "$|e|_s$"]
    for ax, norm, (title, curves) in zip(axes, norms, panels.items(), strict=True):
        for operator, (widths, values) in curves.items():
            ax.loglog(widths, values, label=label(operator), **plots.series(operator))
        ax.set(title=title, xlabel="$h$", ylabel=norm)
        plots.log_ticks(ax, widths)
    plots.legend_below(figure, axes[0])
    return figure


def extremals(worst: Mapping[tuple[str, Family], Function], nodes: Array) -> Figure:
    """A column for P2 and one for P3, a row for each family, and a curve for each s."""
    families = list(dict.fromkeys(type(operator) for _, operator in worst))
    height = 1.1 + 1.6 * len(families)
    figure, axes = plots.panels(2, len(families), height=height, sharex=True, squeeze=False)
    for (name, operator), error in worst.items():
        family = type(operator)
        ax = axes[families.index(family), ["P2", "P3"].index(name)]
        values = error(_GRID)
        ax.plot(_GRID, values / max(values, key=abs), label=f"$s$ = {operator.s}")
        ax.set_title(f"{name}, {family.__name__}")
    for ax in axes.flat:
        ax.plot(nodes, 0 * nodes, "k.", ls="")
    for ax in axes[-1]:
        ax.set_xlabel("$x$")
    plots.legend_below(figure, axes[0, 0], 4)
    return figure
