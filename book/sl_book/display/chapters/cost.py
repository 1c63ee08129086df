"""The figures and tables of the chapter on cost."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.axes import Axes

from sl_book.display import page, plots
from sl_book.experiments.races import FOURIER, ORDERS, Entry, Race, frontier
from sl_book.inputs.parameters import label
from sl_core.interpolation import Family

_ALT = (
    "Error against run time on logarithmic axes, for each order in time and for each interpolant, "
    "beside the Fourier method."
)


def frontiers(race: Race, operators: Sequence[Family], caption: str) -> None:
    figure, (left, right) = plots.panels(2, height=4.6, sharex=True, sharey=True)
    for number, method in enumerate(ORDERS.values()):
        chosen = [entry for entry in race.entries if entry.method == method]
        _curve(left, chosen, label=method, **plots.series(number) | {"ms": 4})
    for operator in operators:
        style = plots.series(operator) | {"ms": 4}
        if operator.degree > 5:  # the book's five colours are taken
            style |= {"color": plots.GREY, "ms": 10}
        chosen = [entry for entry in race.entries if entry.operator == operator]
        _curve(right, chosen, label=label(operator), **style)
    rival = [entry for entry in race.entries if entry.method == FOURIER]
    for ax, title in ((left, "by order in time"), (right, "by interpolant")):
        _curve(ax, rival, label=FOURIER, color="black", ls="-", lw=1, marker="x")
        ax.set(title=title, xlabel="milliseconds")
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2)
    left.set_ylabel("relative $L^2$ error")
    page.show(figure, caption, alt=_ALT)


def _curve(ax: Axes, entries: Iterable[Entry], **style: Any) -> None:
    best = frontier(entries)
    ax.loglog([entry.milliseconds for entry in best], [entry.error for entry in best], **style)


def least_times(race: Race, targets: Sequence[float]) -> None:
    """The least milliseconds in which each method reaches each error, and the winner."""
    rows = []
    for target in targets:
        least = race.least_times(target)
        winner = min(least, key=least.__getitem__)
        rows.append([target, *least.values(), winner if least[winner] < math.inf else "–"])
    page.table(["Error", *ORDERS.values(), FOURIER, "Quickest"], rows)
