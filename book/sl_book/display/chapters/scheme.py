"""The figures of the chapter on the equation and the scheme."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import sl_core as sl
from sl_book.display import plots
from sl_core.functions import Array, Function

_GRID = np.linspace(0, 1, 401)
_MIDDLE = 5  # of the ten nodes


def characteristics(start: Function, end: Function, dt: float) -> Figure:
    """Burgers' characteristics, above the wave at their two ends."""
    figure, (lines, shapes) = plots.panels(rows=2, height=4.2, sharex=True)
    for foot in np.arange(-0.3, 1, 0.025):
        head = foot + dt * start(foot)
        lines.plot([foot, head], [0, dt], "-", color=plots.GREY, lw=0.7)
    lines.set(xlim=(0, 1), ylim=(0, dt), ylabel="$t$")
    shapes.plot(_GRID, start(_GRID), label="at the start")
    shapes.plot(_GRID, end(_GRID), label="at the end")
    shapes.set(xlabel="$x$", ylabel="$u$")
    shapes.legend()
    return figure


def one_step(old: Function, new: sl.Solution, feet: Array, d: float) -> Figure:
    """A step on ten cells, in which the middle node reads `old` at d either side of its foot."""
    node = new.nodes[_MIDDLE]
    foot = feet[_MIDDLE]
    value = new.values[_MIDDLE]
    pair = np.array([foot - d, foot + d])

    figure, (paths, values) = plots.panels(rows=2, height=4.2, sharex=True)
    _paths(paths, new.nodes, feet, new.dt)
    paths.plot([foot, node], [0, new.dt], "-", color=plots.RED, lw=2)
    paths.plot([foot - d, node, foot + d], [0, new.dt, 0], ":", color=plots.RED)
    squares = {"color": plots.RED, "mfc": "white", "label": r"values at $y \pm d$"}
    star = {"ms": 10, "markevery": [1], "label": "their mean, carried to the node"}
    values.plot(_GRID, old(_GRID), "-o", ms=4, markevery=40, label="old interpolant")
    values.plot(pair, old(pair), "-s", **squares)
    values.plot([foot, node], [value, value], "k:*", **star)
    values.set(xlabel="$x$", ylabel="$u$", ylim=(0, 1))
    values.legend(loc="upper right")
    return figure


def _paths(ax: Axes, nodes: Array, feet: Array, dt: float) -> None:
    for node, foot in zip(nodes, feet, strict=True):
        for period in (0, 1):
            ends = [foot + period, node + period]
            ax.plot(ends, [0, dt], "-o", color=plots.GREY, lw=0.7, ms=4, markevery=[1])
    ax.set(xlim=(0, 1), ylim=(0, 0.32), ylabel="$t$")
    ax.set_title(rf"$\Delta t$ = {dt:.2f}")


def frames(truth: dict[sl.Solution, Function]) -> Callable[[sl.Solution], Figure]:
    """What draws one of these snapshots above its error, on axes that suit them all."""
    exact = {u_h: u(_GRID) for u_h, u in truth.items()}
    errors = {u_h: values - u_h(_GRID) for u_h, values in exact.items()}
    height = 1.1 * np.abs(list(exact.values())).max() or 1
    worst = 1.1 * np.abs(list(errors.values())).max() or 1

    def draw(u_h: sl.Solution) -> Figure:
        figure, (top, bottom) = plots.panels(rows=2, height=4.2, sharex=True)
        top.plot(_GRID, exact[u_h], label="exact")
        top.plot(u_h.nodes, u_h.values, "o", ms=4, mfc="none", ls="", label="computed")
        top.set(ylim=(-height, height), ylabel="$u$", title=f"$t$ = {u_h.time:.3g}")
        top.legend(loc="upper right")
        bottom.plot(_GRID, errors[u_h], color=plots.RED)
        bottom.set(ylim=(-worst, worst), xlabel="$x$", ylabel="$u - u_h$")
        return figure

    return draw
