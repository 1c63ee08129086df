"""The figures of the chapter on convergence."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from sl_book.display import plots
from sl_book.inputs.parameters import label
from sl_core.functions import Array
from sl_core.interpolation import Family

NORMS = [r"$\ast$ norm", r"$\Delta$ norm", "$L^2$ norm"]

# Each box: its text, its place, and the place on the map to which it links.
_BOXES = {
    "P": ("P1, P2", (0, 3), "display-2-5"),
    "foot": ("Lemma 2.1", (1, 3), "map-lemma-2-1"),
    "f": ("Lemma A.2", (2, 3), "map-lemma-a-2"),
    "Taylor": ("Taylor's theorem", (3, 3), "display-3-2"),
    "I_h": ("Lemmas 3.1, 3.3\n$I_h$ is stable", (0, 2), "map-lemma-3-1"),
    "eta": ("Lemmas A.1, A.3\nthe old error, $\\eta$", (1, 2), "map-lemma-a-1"),
    "theta": ("Lemma A.4\nthe wrong foot, $\\theta$", (2, 2), "map-lemma-a-4"),
    "tau": ("(3.11), (3.12)\ntruncation, $\\tau$", (3, 2), "display-3-11"),
    "rho": ("P1, P2, P3\ninterpolation, $\\rho$", (0, 0.9), "display-3-33"),
    "step": ("one step of the error\n(3.29) and (3.49)", (1.5, 0.9), "display-3-29"),
    "3.2": ("Theorem 3.2\nthe $*$ norm", (0.5, -0.2), "map-theorem-3-2"),
    "3.4": ("Theorem 3.4\nthe $\\Delta$ norm and $L^2$", (2.5, -0.2), "map-theorem-3-4"),
}
_USES = {
    "I_h": ["P"],
    "eta": ["foot", "f"],
    "theta": ["f"],
    "tau": ["Taylor"],
    "step": ["I_h", "eta", "theta", "tau", "rho"],
    "3.2": ["step"],
    "3.4": ["step", "3.2"],
}


def proof_diagram() -> Figure:
    """Which result uses which. Each box links to the map of the paper."""
    figure, ax = plots.panels(height=3.9)
    frame = {"boxstyle": "round,pad=0.4", "fc": "white", "ec": plots.BLUE}
    drawn = {}
    for name, (text, place, target) in _BOXES.items():
        url = f"../book/map.html#{target}"
        drawn[name] = ax.text(*place, text, ha="center", va="center", size=9.5, url=url)
        drawn[name].set_bbox(frame | {"url": url})
    for user, sources in _USES.items():
        end = drawn[user]
        for source in sources:
            start = drawn[source]
            arrow = {"arrowstyle": "-|>", "color": plots.GREY}
            arrow |= {"patchA": start.get_bbox_patch(), "patchB": end.get_bbox_patch()}
            ax.annotate("", end.get_position(), start.get_position(), arrowprops=arrow)
    ax.text(1.45, -0.35, "$u_h$ stays bounded", ha="center", va="top", size=9.5, color=plots.GREY)
    ax.set(xlim=(-0.5, 3.5), ylim=(-0.6, 3.3))
    ax.axis("off")
    return figure


def parts(steps: Sequence[int], norms: ArrayLike, total: ArrayLike) -> Figure:
    """The four parts of the error, beside the whole. `norms` has a row for each step."""
    figure, ax = plots.panels(height=3.6)
    names = [r"$\eta$", r"$\theta$", r"$\Delta t\,\tau$", r"$\rho$"]
    for number, column in enumerate(plots.positive(norms).T):
        ax.semilogy(steps, column, label=names[number], **plots.curve(number))
    ax.semilogy(steps, plots.positive(total), "k-", lw=1, label="$e$")
    ax.set(xlabel="step $n$", ylabel="$L^2$ norm")
    plots.legend_below(figure, ax, 5)
    return figure


def three_norms(
    widths: Array, errors: Mapping[Family, Array], promised: Callable[[Family, int], float]
) -> Figure:
    """Each operator's errors, a row to a norm, and a line of the promised slope for each s."""
    figure, axes = plots.panels(3, height=3.7)
    first_of_degree = {operator.s: operator for operator in reversed(list(errors))}
    for norm, ax in enumerate(axes):
        for operator, rows in errors.items():
            curve = plots.positive(rows[norm])
            ax.loglog(widths, curve, label=label(operator), **plots.series(operator) | {"ms": 6})
            if operator in first_of_degree.values():
                guide = curve[0] * (widths / widths[0]) ** promised(operator, norm)
                ax.loglog(widths, guide, "-", color=plots.GREY, lw=0.7)
        ax.set(title=NORMS[norm], xlabel="$h$")
        plots.log_ticks(ax, widths)
    plots.legend_below(figure, axes[0], 4)
    return figure


def landscape(widths: Array, steps: Array, errors: Array, best: Array, s: int) -> Figure:
    """Contours of the error, which has a row for each time step, with the best and the paper's."""
    figure, ax = plots.panels(height=4.2)
    filled = ax.contourf(widths, steps, np.log10(errors), levels=10, cmap="Blues", alpha=0.8)
    ax.contour(filled, colors="k", linewidths=0.3, linestyles="-")
    figure.colorbar(filled, label=r"$\log_{10}$ of the relative $L^2$ error")
    style = {"color": plots.RED, "mfc": "white", "clip_on": False}
    ax.plot(widths, best, "o-", label="best step on each mesh", **style)
    ax.plot(widths, (10 * widths) ** s, "k--", label="the paper's path")
    ax.set(xscale="log", xlabel="$h$")
    ax.set(yscale="log", ylabel=r"$\Delta t$", ylim=(steps.min(), steps.max()))
    plots.log_ticks(ax, [1 / 20, 1 / 40, 1 / 80, 1 / 160])
    plots.legend_below(figure, ax)
    return figure
