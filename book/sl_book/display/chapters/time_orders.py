"""The figures of the chapters on higher orders in time. Each has a panel for each problem."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from sl_book.display import plots
from sl_core.problem import Problem

_ERROR = "relative $L^2$ error"


def second_order(
    titles: Mapping[Problem, str],
    steps: Sequence[int],
    errors: Mapping[tuple[Problem, int], Sequence[float]],
) -> Figure:
    """`errors` has a curve for each problem and each order, 1 and 2."""
    figure, axes = plots.panels(2, height=3.5, sharey=True)
    for ax, (problem, title) in zip(axes, titles.items(), strict=True):
        sizes = problem.T / np.array(steps)
        slow = plots.positive(errors[problem, 1])
        fast = plots.positive(errors[problem, 2])
        ax.loglog(sizes, slow, label="the paper's scheme", **plots.curve(0))
        ax.loglog(sizes, fast, label="second order", **plots.curve(1))
        plots.slope_triangle(ax, [1, 2], sizes.max() / 2.4, plots.lowest(fast))
        plots.log_ticks(ax, sizes)
        ax.set(title=title, xlabel=r"$\Delta t$")
    axes[0].set_ylabel(_ERROR)
    plots.legend_below(figure, axes[0])
    return figure


def higher_orders(
    titles: Mapping[Problem, str],
    steps: Sequence[int],
    errors: Mapping[tuple[Problem, str], Sequence[float]],
    floor: Mapping[Problem, float],
) -> Figure:
    """`errors` has a curve for each problem and each method."""
    methods = dict.fromkeys(method for _, method in errors)
    figure, axes = plots.panels(2, height=4.2, sharey=True)
    for ax, (problem, title) in zip(axes, titles.items(), strict=True):
        for number, method in enumerate(methods):
            curve = plots.positive(errors[problem, method])
            ax.loglog(steps, curve, label=method, **plots.curve(number))
        if floor[problem] > 0:
            ax.axhline(floor[problem], color=plots.GREY, lw=0.8, ls="-", label="floor")
        ax.set(title=title, xlabel="steps of the coarsest run")
        ax.set_xticks(steps, steps)
        ax.tick_params(axis="x", which="minor", bottom=False, labelbottom=False)
    axes[0].set_ylabel(_ERROR)
    plots.legend_below(figure, axes[0])
    return figure
