"""The figure of the chapter on consistency."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from sl_book.display import plots
from sl_core.functions import Array, Function


def truncation(
    x: Array,
    leading: Array,
    taus: Mapping[float, Function],
    time_steps: Array,
    sizes: Mapping[int, Array],
) -> Figure:
    """Tau for a few steps, over its leading term, and its size in each seminorm for all steps."""
    figure, (left, right) = plots.panels(2, height=3.5)
    left.plot(x, leading, "k-", lw=1, label="leading term")
    for number, (dt, tau) in enumerate(taus.items()):
        style = plots.series(number) | {"ms": 5, "ls": "", "markevery": (4 * number, 8)}
        left.plot(x, tau(x) / dt, label=rf"$\Delta t$ = {dt:.3g}", **style)
    left.set(xlabel="$x$", ylabel=r"$\tau / \Delta t$")

    for s, curve in sizes.items():
        style = plots.series(s) | {"ms": 5, "label": f"$H^{s}$" if s else "$L^2$"}
        right.loglog(time_steps, curve, **style)
    plots.slope_triangle(right, [1], time_steps.max() / 2, plots.lowest(sizes[0]) / 2)
    plots.log_ticks(right, time_steps)
    right.set(xlabel=r"$\Delta t$", ylabel=r"size of $\tau$")
    for ax in (left, right):
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2)
    return figure
