"""How problems and solutions show themselves in a notebook."""

from html import escape
from typing import Any

import numpy as np

from sl_core.functions import Array


def facts_table(facts: dict[str, Any]) -> str:
    """A table in HTML, with a row for each fact."""
    texts = {k: f"{v:.6g}" if isinstance(v, float) else escape(str(v)) for k, v in facts.items()}
    rows = [f"<tr><th>{name}</th><td>{text}</td></tr>" for name, text in texts.items()]
    return f"<table>{''.join(rows)}</table>"


def sketch(values: Array) -> str:
    """A small graph in SVG of equally spaced values, marked with their range."""
    heights = 110 - 100 * (values - values.min()) / (np.ptp(values) or 1)
    places = np.linspace(70, 420, len(values))
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in zip(places, heights, strict=True))
    return (
        '<svg viewBox="0 0 420 120" style="max-width:420px" role="img" aria-label="Graph of u" '
        f'fill="currentColor" font-size="12"><text y="14">{values.max():.3g}</text>'
        f'<text y="114">{values.min():.3g}</text>'
        f'<polyline points="{points}" fill="none" stroke="currentColor"/></svg>'
    )
