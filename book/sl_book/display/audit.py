"""The figures of the chapters that measure the paper's estimates."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatter
from numpy.typing import ArrayLike

from sl_book.display import plots
from sl_core.functions import Array, Function

Curves = Mapping[str, ArrayLike]  # by label


def second_derivatives(
    shapes: Mapping[str, Callable[[int], Function]], sizes: Sequence[int]
) -> Figure:
    """A panel for each shape, with a curve for each size m, near the place of a spike."""
    figure, axes = plots.panels(len(shapes), height=2.6)
    x = np.linspace(0.68, 0.82, 1500)
    for ax, (title, shape) in zip(axes, shapes.items(), strict=True):
        for m in sizes:
            ax.plot(x, shape(m)(x, 2), lw=1.2, label=f"$m$ = {m}")
        ax.set(xlabel="$x$", title=title)
    axes[0].set_ylabel("second derivative")
    plots.legend_below(figure, axes[0])
    return figure


def worst_functions(X: Function, by_degree: Mapping[int, Function]) -> Figure:
    """The slope of a foot, beside the squares of the functions that it stretches most."""
    figure, (left, right) = plots.panels(2, height=2.6)
    x = np.linspace(-0.5, 0.5, 801)
    left.plot(x, X(x, derivative=1), color=plots.GREY)
    left.set(xlabel="$x$", ylabel="$X'$")
    for degree, phi in by_degree.items():
        square = phi(x) ** 2
        right.plot(x, square / square.mean(), lw=1.2, label=f"degree {degree}")
    right.set(xlabel="$x$", ylabel=r"$\phi^2$, for the worst $\phi$")
    right.legend()
    return figure


def constants(x: ArrayLike, xlabel: str, ylabel: str, panels: Mapping[str, Curves]) -> Figure:
    """Least constants on logarithmic axes, in titled panels. One that vanishes is left out."""
    figure, axes = plots.panels(len(panels), height=3.2, sharey=True, squeeze=False)
    for ax, (title, curves) in zip(axes[0], panels.items(), strict=True):
        ax.set(xscale="log", yscale="log", xlabel=xlabel, title=title)
        for i, (label, values) in enumerate(curves.items()):
            shown = np.where(np.greater(values, 0), values, np.nan)
            ax.plot(x, shown, label=label, **plots.curve(i))
        ax.yaxis.set_major_formatter("{x:g}")
        ax.yaxis.set_minor_formatter(LogFormatter())
        ticks = np.asarray(x, float)
        ax.set_xticks(ticks, [_tick(value) for value in ticks])
        ax.set_xticks([], minor=True)
    axes[0, 0].set_ylabel(ylabel)
    plots.legend_below(figure, axes[0, 0])
    return figure


def _tick(value: float) -> str:
    if value >= 1:
        return f"{value:g}"
    exponent = np.log10(value)
    return (
        f"$10^{{{exponent:.0f}}}$" if np.isclose(exponent, round(exponent)) else f"1/{1 / value:g}"
    )


def errors_over_estimates(
    cells: Array, ratios: Mapping[str, Array], s_of_case: Array, norms: Sequence[str]
) -> Figure:
    """A row for each path and a column for each norm. A ratio is by case, refinement and norm."""
    figure, axes = plots.panels(len(norms), len(ratios), height=6.2, sharex=True, sharey=True)
    for row, (path, ratio) in zip(axes, ratios.items(), strict=True):
        row[0].set_ylabel(f"{path}\n$\\log_2$ of the ratio")
        for norm, ax in enumerate(row):
            for i, s in enumerate(np.unique(s_of_case)):
                style = plots.series(i) | {"marker": "", "lw": 0.7}
                lines = ax.plot(cells, np.log2(ratio[s_of_case == s, :, norm].T), **style)
                lines[0].set_label(f"$s = {s}$")
    for top, bottom, name in zip(axes[0], axes[-1], norms, strict=True):
        top.set_title(name)
        bottom.set(xlabel="cells, over the fewest", xticks=cells)
    plots.legend_below(figure, axes[0, 0])
    return figure
