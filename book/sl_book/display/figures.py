"""How the chapters show a convergence study: curves, orders, files, and the check with print."""

from itertools import groupby

from matplotlib.figure import Figure

from sl_book.display import page, plots
from sl_book.evidence import claims
from sl_book.paper import Published, distances
from sl_book.parameters import label
from sl_core.studies import Run, orders

PRINT_UNIT = "Distance from print, in units of the last digit or of one part in 100,000"
_AXES = {"h": "mesh size $h$", "dt": r"time step $\Delta t$"}


def _curves(runs: list[Run]) -> list[list[Run]]:
    return [list(curve) for _, curve in groupby(runs, lambda run: run.operator)]


def draw_errors(
    name: str, runs: list[Run], against: str, slopes: list[int], printed: list[Published]
) -> Figure:
    """Plot error against "h" or "dt", and save it under `name`. `printed` is [] or one a run."""
    figure, ax = plots.panels(height=4.8)
    sizes, positive = [getattr(run, against) for run in runs], [r.error for r in runs if r.error]
    for curve in _curves(runs):
        points = [getattr(run, against) for run in curve], [run.error for run in curve]
        ax.plot(*points, label=label(curve[0].operator), **plots.series(curve[0].operator))
    if printed:
        ax.plot(sizes, [float(p.printed) for p in printed], "k.", ms=4, ls="", label="as printed")
    ax.set(xscale="log", xlabel=_AXES[against], ylabel="relative $L^2$ error")
    if positive:
        ax.set_yscale("log")
        plots.slope_triangle(ax, slopes, max(sizes) / 2.1, min(positive))
    plots.log_ticks(ax, sizes)
    ax.grid(alpha=0.25)
    plots.legend_below(figure, ax)
    values = [p.printed for p in printed] or [""] * len(runs)
    rows = [
        (type(run.operator).__name__.lower(), run.operator.degree, *run[1:], value)
        for run, value in zip(runs, values, strict=True)
    ]
    page.save(name, ["family", "degree", *Run._fields[1:], "printed_error"], rows, figure)
    return figure


def order_text(order: float) -> str:
    return f"{order:z.2f}".replace("-", "−").replace("nan", "–")


def order_table(runs: list[Run], against: str) -> None:
    """Show the observed order between each run and the next, for every operator."""
    curves = _curves(runs)
    counts = [run.cells if against == "h" else run.steps for run in curves[0]]
    header = ["cells" if against == "h" else "steps"]
    header += [f"{a} → {b}" for a, b in zip(counts, counts[1:], strict=False)]
    rows = []
    for curve in curves:
        slopes = orders([getattr(run, against) for run in curve], [run.error for run in curve])
        rows.append([label(curve[0].operator), *map(order_text, slopes)])
    page.table(header, rows)


def key(printed: list[Published]) -> str:
    """The sentence of a caption that says which points are whose."""
    if printed:
        return "Open markers are our runs, and black dots are the published values."
    return "The parameters differ from the paper's, so its values are not shown."


def check_against_print(
    claim: str, points: list[Published], found: list[float], *, cases: str
) -> None:
    """Check that each distance found is at most 1. The control reruns ten of the points."""
    control = "a diffusion offset 0.1% too long", distances(points[:10], offset_factor=1.001)
    claims.measured(claim, PRINT_UNIT, found, at_most=1, cases=cases, control=control)
