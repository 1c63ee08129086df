"""The book's plot style. Series differ in marker and dash too, so colour is never needed."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator
from numpy.typing import ArrayLike

from sl_core.functions import Array
from sl_core.interpolation import Family, Hermite, Spline

# The palette of Okabe and Ito, which readers with any common colour blindness can tell apart.
BLUE, RED, GREEN, PURPLE, ORANGE = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00"
GREY = "#666666"
_COLOURS = [BLUE, RED, GREEN, PURPLE, ORANGE]
_DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1))]
_MARKERS = [("o", 15), ("D", 5), ("s", 10), ("v", 9), ("^", 9)]  # sizes nest where curves meet
_USUAL = [Spline(3), Hermite(3), Spline(5), Hermite(5), Spline(1)]
_STYLE: Any = {
    "axes.prop_cycle": plt.cycler(color=_COLOURS, linestyle=_DASHES),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": "medium",
    "font.size": 10.5,
    "legend.fontsize": "small",
    "legend.frameon": False,
    "svg.hashsalt": "sl_core",
}


def panels(
    columns: int = 1, rows: int = 1, *, height: float = 3.2, **kw: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the text, and its axes."""
    plt.rcParams.update(_STYLE)
    return plt.subplots(rows, columns, figsize=(6.8, height), layout="constrained", **kw)


def series(which: int | Family) -> dict[str, Any]:
    """The style of a numbered curve, or of an operator, which keeps it throughout the book."""
    if isinstance(which, Family):
        return _operator_style(which)
    marker, size = _MARKERS[which % 5]
    line = {"color": _COLOURS[which % 5], "ls": _DASHES[which % 5], "lw": 1.3}
    return line | {"marker": marker, "ms": size, "mfc": "none", "mew": 1.2}


def curve(number: int) -> dict[str, Any]:
    """As `series`, with markers of one size, for curves that do not lie on one another."""
    return series(number) | {"ms": 6}


def _operator_style(operator: Family) -> dict[str, Any]:
    if operator.degree == 1:
        operator = Spline(1)  # the two families coincide
    if operator in _USUAL:
        return series(_USUAL.index(operator))
    initial = type(operator).__name__[0]
    lettered = {"marker": f"${initial}{operator.degree}$", "ms": 13, "mew": 0.6}
    return series(operator.degree + operator.carried) | lettered


def positive(values: ArrayLike) -> Array:
    """The values, for a logarithmic axis: any that has no logarithm becomes a gap."""
    numbers = np.asarray(values, float)
    return np.where(numbers > 0, numbers, np.nan)


def log_ticks(ax: Axes, values: ArrayLike) -> None:
    """Mark the x axis at the given sizes, as fractions 1/n where they are such."""
    ticks = np.unique(np.asarray(values, float))
    ax.set_xticks(ticks, [_as_fraction(size) for size in ticks])
    ax.xaxis.set_minor_locator(NullLocator())


def _as_fraction(size: float) -> str:
    n = round(1 / size)
    return f"1/{n}" if abs(1 / size - n) < 1e-6 else f"{size:.2g}"


def slope_triangle(ax: Axes, slopes: list[int], x: float, y: float) -> None:
    """Triangles on logarithmic axes, with their sharp corner at (x, y). None if y is missing."""
    if not 0 < y < np.inf:
        return
    for slope in slopes:
        top = y * 2**slope
        ax.plot([x, 2 * x, 2 * x, x], [y, y, top, y], color=GREY, lw=0.8, ls="-")
        ax.annotate(str(slope), (2 * x, top), (4, -4), textcoords="offset points", color=GREY)


def lowest(values: ArrayLike) -> float:
    """The least positive value, or infinity."""
    return float(np.nanmin(positive(values), initial=np.inf))


def legend_below(figure: Figure, ax: Axes, columns: int = 3) -> None:
    handles, labels = ax.get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=columns, handlelength=3.5)
