"""The figure of the chapter on the three operators."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from sl_book.display import plots
from sl_core.functions import Array


def pitchfork(xi: Array, graphs: Mapping[float, Array], roots: Mapping[float, Array]) -> Figure:
    """The graph of G for a few time steps, beside its roots for many."""
    figure, (left, right) = plots.panels(2)
    for dt, G in graphs.items():
        left.plot(xi, G, label=rf"$\Delta t$ = {dt}")
    left.axhline(0, color=plots.GREY, lw=0.6, ls="-")
    left.set(xlabel=r"$\xi$", ylabel=r"$G(\xi)$")
    left.legend()

    points = [(dt, root) for dt, found in roots.items() for root in found]
    right.plot(*zip(*points, strict=True), ".", ms=3, ls="")
    for place, text in ((1 / 3, "the lemma's bound"), (1, "crossing")):
        right.axvline(place, color=plots.GREY, lw=0.8, ls="--")
        right.text(place - 0.02, 0.02, text, rotation=90, ha="right", c=plots.GREY, size="small")
    right.set(xlabel=r"$\Delta t$", ylabel="roots of $G$")
    return figure
