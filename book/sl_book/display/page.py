"""What a chapter puts on its page: computed prose, tables, figures and sliders.

Each is an ordinary notebook output, so it also shows in JupyterLab. The book's build recognises
figures and claims by their "sl_core" metadata.
"""

import base64
import csv
import io
import json
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from IPython.display import display
from matplotlib.figure import Figure

FILES = Path("output")  # beside the running notebook; `sl-book` collects it


def say(text: str, **metadata: Any) -> None:
    """Show Markdown. Prose that quotes a result is written with this."""
    display({"text/markdown": text.strip()}, raw=True, metadata={"sl_core": metadata})


def number(value: float, digits: int = 3) -> str:
    """A number for Markdown, with a power of ten where that reads better.

    >>> [number(v) for v in (0, 20.0, -0.5, 2 / 3, 1e-10, float("nan"))]
    ['0', '20', '−0.5', '0.667', '$10^{-10}$', '–']
    """
    if not math.isfinite(value):
        return "–"
    plain = value == 0 or 1e-2 <= abs(value) < 10**digits - 0.5
    if float(f"{value:.0e}") == value:  # a round number needs no trailing zeros
        digits = len(f"{abs(value):.0f}") if plain else 1
    if plain:
        return f"{value:#.{digits}g}".rstrip(".").replace("-", "−")
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return rf"${mantissa}\times10^{{{int(exponent)}}}$".replace(r"$1\times", "$")


def listed(items: Iterable[object]) -> str:
    """Items as in a sentence: "1, 2 and 3"."""
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def table(
    header: Sequence[object], rows: Iterable[Sequence[object]], digits: int = 3, *, fold: str = ""
) -> None:
    """Show a table. With `fold`, the book's page shows those words, and the table on a click."""
    lines = [header, ["---"] * len(header), *rows]
    cells = [[number(c, digits) if isinstance(c, float) else str(c) for c in row] for row in lines]
    text = "\n".join("| " + " | ".join(row) + " |" for row in cells)
    say(text, **{"fold": fold} if fold else {})


def _laid_out(figure: Figure) -> Figure:
    """Fix the layout, which matplotlib would otherwise redo, slowly, for every file."""
    if engine := figure.get_layout_engine():
        engine.execute(figure)
        figure.set_layout_engine(None)
    return figure


def _svg(figure: Figure) -> str:
    stream = io.StringIO()
    _laid_out(figure).savefig(stream, format="svg", metadata={"Date": None, "Creator": None})
    plt.close(figure)
    return stream.getvalue()


def show(figure: Figure, caption: str, *, alt: str, finding: str = "", links: bool = False) -> None:
    """Show a figure, with a caption and a description for those who cannot see it.

    Args:
        caption: What is drawn. It must be true for any parameters.
        finding: The rest of the caption: what the figure shows with the default parameters.
            The page of a re-run marks it as such.
        links: The parts that were given a `url` can be clicked, and the caption is plain text.
    """
    caption = f"{caption} {finding}".strip()
    metadata = {"sl_core": {"caption": caption, "alt": alt, "links": links}}
    display({"image/svg+xml": _svg(figure), "text/plain": alt}, raw=True, metadata=metadata)
    say(caption, repeats_caption=True, finding=finding)


def slider(
    draw: Callable[[Any], Figure], values: Sequence[Any], label: str, caption: str, *, alt: str
) -> None:
    """Show one frame for each value, under a slider. The middle frame is the one for print."""
    still, frames = len(values) // 2, ""
    model = _laid_out(draw(values[still]))
    for i, value in enumerate(values):
        figure = model if i == still else draw(value)
        figure.set_layout_engine(None)
        for ax, like in zip(figure.axes, model.axes, strict=True):  # so that axes keep still
            ax.set_position(like.get_position())
        image = base64.b64encode(_svg(figure).encode()).decode()
        frames += (
            f'<img class="{"still" if i == still else "frame"}" {"hidden" * (i != still)} '
            f'alt="{escape(alt)} Frame {i + 1}." src="data:image/svg+xml;base64,{image}">'
        )
    swap = "this.closest('figure').querySelectorAll('img').forEach((f,i)=>f.hidden=i!=this.value)"
    html = (
        f'<figure class="slider">{frames}<label>{escape(label)} <input type="range" min="0" '
        f'max="{len(values) - 1}" value="{still}" autocomplete="off" oninput="{swap}"></label>'
        f"<figcaption><p>{escape(caption)}</p></figcaption></figure>"
    )
    display({"text/html": html}, raw=True)


def save(
    name: str,
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    figure: Figure,
    *,
    facts: Mapping[str, Any] | None = None,
) -> None:
    """Write a figure as PDF, SVG and PNG, its points as CSV, and what they came from as JSON."""
    FILES.mkdir(exist_ok=True)
    for suffix in ("pdf", "svg", "png"):
        _laid_out(figure).savefig(FILES / f"{name}.{suffix}", dpi=150)
    with open(FILES / f"{name}.csv", "w", newline="", encoding="utf-8") as stream:
        blanked = [["" if cell != cell else cell for cell in row] for row in rows]  # NaN: no value
        csv.writer(stream).writerows([header, *blanked])
    if facts:
        about = {"format_version": 1, "table": f"{name}.csv", "columns": list(header)}
        text = json.dumps({**about, **facts}, indent=2, ensure_ascii=False)
        (FILES / f"{name}.json").write_text(f"{text}\n", encoding="utf-8")
