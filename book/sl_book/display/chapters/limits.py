"""The figures of the chapter on where the theory ends."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from sl_book.display import plots
from sl_book.inputs.parameters import label
from sl_core.functions import Array, Function
from sl_core.solver import Solution


def fronts(x: Array, truth: Array, panels: Sequence[Sequence[Solution]]) -> Figure:
    """A panel for each mesh, with the solution of each operator on it."""
    figure, axes = plots.panels(2, height=3.5)
    for ax, solutions in zip(axes, panels, strict=True):
        ax.plot(x, truth, "k-", lw=0.8, label="exact")
        for u_h in solutions:
            assert u_h.operator is not None
            style = plots.series(u_h.operator) | {"marker": "", "lw": 1.6}
            ax.plot(x, u_h(x), label=label(u_h.operator), **style)
        ax.set(xlabel="$x$", title=f"{len(solutions[0].nodes)} cells")
    axes[0].set_ylabel("$u$")
    plots.legend_below(figure, axes[0], 4)
    return figure


def crossing(wave: Function, dt: float, step: Solution | None) -> Figure:
    """Burgers' characteristics, beside the wave that they carry and the solver's step, if any."""
    starts = np.linspace(0, 1, 401)
    ends = starts + dt * wave(starts)
    figure, (lines, shape) = plots.panels(2, height=3)
    for start, end in zip(starts[::10], ends[::10], strict=True):
        lines.plot([start, end], [0, dt], "-", color=plots.GREY, lw=0.6)
    lines.set(xlim=(0, 1), ylim=(0, 2.1), xlabel="$x$", ylabel="$t$")
    lines.set_title(rf"$\Delta t$ = {dt:.1f}")

    shape.plot(ends, wave(starts))
    shape.set(xlim=(0, 1), xlabel="$x$", ylabel="$u$", title="the solver refuses")
    if step is not None:
        shape.plot(step.nodes, step.values, "o", ms=4, mfc="none", ls="")
        shape.set_title("the solver takes the step")
    return figure


def short_steps(
    time_steps: Array, at_rest: ArrayLike, conveyed: ArrayLike, one_cell: float
) -> Figure:
    """`one_cell` is the step in which the conveyor crosses one cell."""
    figure, ax = plots.panels(height=3.4)
    ax.loglog(time_steps, at_rest, label="at rest", **plots.curve(0))
    ax.loglog(time_steps, conveyed, label="on the conveyor", **plots.curve(1))
    ax.axvline(one_cell, color=plots.GREY, lw=0.8, ls=":")
    beside = {"xycoords": ("data", "axes fraction"), "color": plots.GREY}
    ax.annotate(" Courant number 1", (one_cell, 0.95), **beside)
    ax.set(xlabel=r"$\Delta t$", ylabel="absolute $L^2$ error")
    plots.legend_below(figure, ax)
    return figure


def drifts(times: Array, by_cells: Mapping[int, Array]) -> Figure:
    figure, ax = plots.panels(height=3)
    for cells, values in by_cells.items():
        so_far = np.maximum.accumulate(values) + 1e-17  # a zero has no logarithm
        ax.semilogy(times[1:], so_far[1:], label=f"{cells} cells")
    ax.set(xlabel="$t$", ylabel="largest drift so far")
    plots.legend_below(figure, ax)
    return figure


def gradings(sizes: Sequence[int], errors: Mapping[str, Array]) -> Figure:
    figure, ax = plots.panels(height=3.2)
    for number, (name, curve) in enumerate(errors.items()):
        ax.loglog(sizes, curve, label=name, **plots.curve(number))
    ax.set(xlabel="cells", ylabel="relative $L^2$ error")
    ax.set_xticks(sizes, sizes)
    ax.minorticks_off()
    plots.legend_below(figure, ax)
    return figure
