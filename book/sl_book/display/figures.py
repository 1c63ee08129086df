"""How the chapters show a convergence study: curves, orders and files."""

from collections.abc import Mapping
from itertools import groupby, pairwise
from typing import Any

from matplotlib.figure import Figure

from sl_book.display import page, plots
from sl_book.experiments.paper import Published
from sl_book.inputs.parameters import label
from sl_core._released import old_names
from sl_core.studies import Run, orders

PRINT_UNIT = "Distance from print, in units of the last digit or of one part in 100,000"
_COLUMNS = ["family", "degree", "cells", "steps", "h", "dt", "error", "printed_error"]
_AXES = {"h": "mesh size $h$", "dt": r"time step $\Delta t$"}


def _curves(runs: list[Run]) -> list[list[Run]]:
    return [list(curve) for _, curve in groupby(runs, lambda run: run.operator)]


def _points(runs: list[Run], against: str) -> tuple[list[float], list[float]]:
    return [getattr(run, against) for run in runs], [run.error for run in runs]


def draw_errors(
    name: str,
    runs: list[Run],
    against: str,
    slopes: list[int],
    printed: list[Published],
    *,
    facts: Mapping[str, Any] | None = None,
) -> Figure:
    """Plot error against "h" or "dt", and save it under `name`, with the problem's `facts`.

    `printed` has a point for each run, or is empty.
    """
    figure, ax = plots.panels(height=4.8)
    for curve in _curves(runs):
        operator = curve[0].operator
        ax.plot(*_points(curve, against), label=label(operator), **plots.series(operator))
    sizes, errors = _points(runs, against)
    if printed:
        values = [float(point.printed) for point in printed]
        ax.plot(sizes, values, "k.", ms=4, ls="", label="as printed")
    ax.set(xscale="log", xlabel=_AXES[against], ylabel="relative $L^2$ error")
    if positive := [error for error in errors if error > 0]:
        ax.set_yscale("log")
        plots.slope_triangle(ax, slopes, max(sizes) / 2.1, min(positive))
    plots.log_ticks(ax, sizes)
    ax.grid(alpha=0.25)
    plots.legend_below(figure, ax)
    described = {**facts, **_settings(runs)} if facts else None
    page.save(name, _COLUMNS, _rows(runs, printed), figure, facts=described)
    return figure


def _settings(runs: list[Run]) -> dict[str, list]:
    """The operators, and for each the cells and steps of its runs."""
    curves = _curves(runs)
    return {
        "operators": [label(curve[0].operator) for curve in curves],
        "cells": [[run.cells for run in curve] for curve in curves],
        "steps": [[run.steps for run in curve] for curve in curves],
    }


def _rows(runs: list[Run], printed: list[Published]) -> list[list[object]]:
    values = [point.printed for point in printed] or [""] * len(runs)
    rows: list[list[object]] = []
    for run, value in zip(runs, values, strict=True):
        family, degree = type(run.operator).__name__.lower(), run.operator.degree
        rows.append([family, degree, run.cells, run.steps, run.h, run.dt, run.error, value])
    return rows


def order_text(order: float) -> str:
    return f"{order:z.2f}".replace("-", "−").replace("nan", "–")


def order_table(runs: list[Run], against: str) -> None:
    """Show the observed order between each run and the next, for every operator."""
    curves = _curves(runs)
    if len(curves[0]) == 1:
        page.say("An observed order takes two runs with each operator, and there is only one.")
        return
    counts = [run.cells if against == "h" else run.steps for run in curves[0]]
    header = ["cells" if against == "h" else "steps"]
    header += [f"{a} → {b}" for a, b in pairwise(counts)]
    rows = []
    for curve in curves:
        slopes = orders(*_points(curve, against))
        rows.append([label(curve[0].operator), *map(order_text, slopes)])
    page.table(header, rows)


def key(printed: list[Published]) -> str:
    """The sentence of a caption that says which points are whose."""
    if printed:
        return "Open markers are our runs, and black dots are the published values."
    return "The parameters differ from the paper's, so its values are not shown."


__getattr__ = old_names(__name__)
