"""The figures of the chapter on the predicted error."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sl_book.display import plots
from sl_book.experiments.paper import Published
from sl_book.inputs.parameters import label
from sl_core.functions import Array
from sl_core.interpolation import Family

Errors = Mapping[int, float]  # for each number of cells, or of steps
_ERROR = "relative $L^2$ error"


def _points(errors: Errors) -> tuple[Array, Array]:
    return 1 / np.array(list(errors)), plots.positive(list(errors.values()))


def _line_and_markers(ax: Axes, operator: Family, line: Errors, markers: Errors) -> None:
    style = plots.series(operator)
    style["ms"] *= 0.75
    ax.loglog(*_points(line), **style | {"marker": ""})
    ax.loglog(*_points(markers), **style | {"ls": ""})
    ax.plot([], [], label=label(operator), **style)


def three_figures(
    curves: list[list[Published]], predict: Callable[[int, Family], Errors]
) -> Figure:
    """The paper's curves, each with the prediction for its figure and its operator."""
    figure, axes = plots.panels(3, height=4.2, sharey=True)
    for curve in curves:
        number = curve[0].figure
        operator = curve[0].operator
        printed = {(p.steps if number == 2 else p.cells): float(p.printed) for p in curve}
        _line_and_markers(axes[number - 1], operator, predict(number, operator), printed)
    for number, ax in enumerate(axes, 1):
        ax.set(title=f"Figure {number}", xlabel=r"$\Delta t$" if number == 2 else "$h$")
        plots.log_ticks(ax, [1 / 20, 1 / 80, 1 / 320])
    axes[0].set_ylabel(_ERROR)
    plots.legend_below(figure, axes[0])
    return figure


def scallops(predicted: Errors, time_error: Errors, printed: Errors, further: Errors) -> Figure:
    """The error of linear interpolation against the time step."""
    figure, ax = plots.panels(height=3.2)
    ax.loglog(*_points(predicted), label="predicted")
    ax.loglog(*_points(time_error), label="time error alone")
    ax.plot(*_points(printed), "ko", ms=5, ls="", label="printed")
    ax.plot(*_points(further), "ks", mfc="none", ls="", label="further runs")
    ax.set(xlabel=r"$\Delta t$", ylabel=_ERROR, ylim=(1e-4, None))
    plots.log_ticks(ax, [1 / steps for steps in printed])
    plots.legend_below(figure, ax, 4)
    return figure


def short_steps(
    predicted: Mapping[Family, Errors], measured: Mapping[Family, Errors], marked_step: float
) -> Figure:
    figure, ax = plots.panels(height=3.4)
    for operator in predicted:
        _line_and_markers(ax, operator, predicted[operator], measured[operator])
    ax.axvline(marked_step, color=plots.GREY, lw=0.8, ls=":")
    ax.set(xlabel=r"$\Delta t$", ylabel=_ERROR)
    plots.legend_below(figure, ax)
    return figure


def ratios(measured: Array, predicted: Array, groups: Mapping[str, Sequence[bool]]) -> Figure:
    """Predicted over measured, for the runs that each group selects."""
    figure, ax = plots.panels(height=2.9)
    ax.axhspan(0.95, 1.05, color=plots.GREY, alpha=0.15, lw=0)
    for number, (name, chosen) in enumerate(groups.items()):
        style = plots.curve(number) | {"ls": "", "ms": 5}
        ax.semilogx(measured[chosen], predicted[chosen] / measured[chosen], label=name, **style)
    ax.set(xlabel="measured error", ylabel="predicted over measured")
    plots.legend_below(figure, ax)
    return figure
