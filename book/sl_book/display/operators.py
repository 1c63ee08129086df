"""The figures of the chapter on the reader's own operator."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from sl_book.display import plots
from sl_core.functions import Array, Function


class Witness(NamedTuple):
    """A function that breaks a property, and a curve that shows how."""

    nodes: Array
    v: Function
    interpolant: Function
    label: str
    x: Array
    y: Array
    x_label: str = "$x$"  # any other is drawn on logarithmic axes
    w: Function | None = None  # if it takes two functions


def witnesses(by_title: Mapping[str, Witness]) -> Figure:
    """A row for each witness: the function and its interpolant, then the curve."""
    rows = len(by_title)
    figure, axes = plots.panels(2, rows, height=0.3 + 2.1 * rows, squeeze=False)
    x = np.linspace(0, 1, 801)[:-1]
    for (left, right), (title, witness) in zip(axes, by_title.items(), strict=True):
        left.plot(x, witness.v(x), lw=1.2, label="$v$")
        left.plot(x, witness.interpolant(x), label="$I_hv$")
        if witness.w:
            left.plot(x, witness.w(x), color=plots.GREY, lw=0.8, ls=":", label="$w$")
        left.plot(witness.nodes, witness.v(witness.nodes), "k.", ls="")
        left.set(title=title, xlabel="$x$")
        right.set(title=witness.label, xlabel=witness.x_label)
        if witness.x_label == "$x$":
            right.axhline(0, color=plots.GREY, lw=0.8, ls="-")
            right.plot(witness.x, witness.y, color=plots.GREEN)
        else:
            right.loglog(witness.x, witness.y, **plots.curve(2))
            right.set_xticks(witness.x, map(str, witness.x))
            right.xaxis.set_minor_locator(NullLocator())
    plots.legend_below(figure, max(axes[:, 0], key=lambda ax: len(ax.lines)))
    return figure


def growth(
    time_steps: Sequence[float], factors: Mapping[str, Sequence[float]], norms: Mapping[str, Array]
) -> Figure:
    """For each rule, the largest factor of one step, and the norm over many steps."""
    figure, (left, right) = plots.panels(2, height=2.8)
    for number, name in enumerate(factors):
        left.semilogx(time_steps, factors[name], label=name, **plots.curve(number))
        right.plot(norms[name], **plots.series(number) | {"marker": ""})
    left.set(xlabel=r"$\Delta t$", ylabel="largest factor of one step")
    right.set(xlabel="steps", ylabel="weighted norm")
    for ax in (left, right):
        ax.ticklabel_format(axis="y", useOffset=False)
    plots.legend_below(figure, left)
    return figure


def travelling_mesh(
    u_h: Function, mesh: Callable[[float], Array], T: float, errors_by_mesh: Mapping[str, Mapping]
) -> Figure:
    """The last solution, the paths of the nodes, and the errors for each number of cells."""
    figure, (profile, paths, errors) = plots.panels(3, height=2.9)
    x = np.linspace(0, 1, 801)
    profile.plot(x, u_h(x))
    profile.plot(mesh(T) % 1, u_h(mesh(T)), "k.", ms=4, ls="")
    profile.set(xlim=(0, 1), xlabel="$x$", ylabel="$u_h$ at the end")

    ends = np.array([mesh(0), mesh(T)])
    for period in (-1, 0):
        paths.plot(ends + period, [0, T], color=plots.GREY, lw=0.6, ls="-")
    paths.set(xlim=(0, 1), ylim=(0, T), xlabel="$x$", ylabel="$t$")

    for number, (name, by_cells) in enumerate(errors_by_mesh.items()):
        errors.loglog(list(by_cells), list(by_cells.values()), label=name, **plots.curve(number))
    errors.set(xlabel="cells", ylabel="relative $L^2$ error")
    errors.xaxis.set_minor_locator(NullLocator())
    errors.set_xticks([16, 32, 64], ["16", "32", "64"])
    plots.legend_below(figure, errors)
    return figure
