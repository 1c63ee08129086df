"""The page of one notebook that was run with the reader's parameters. It stands alone."""

import base64
import re
from html import escape
from typing import Any

from nbconvert import HTMLExporter
from nbconvert.filters import markdown2html_mistune
from nbconvert.preprocessors import TagRemovePreprocessor

from sl_book.building.running.outcomes import FAILS, NOT_CHECKED, NOT_SHOWN
from sl_book.building.running.runner import Executed, role

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="static/book.css">
<script>MathJax = {{tex: {{inlineMath: [["$", "$"]]}}, options: {{enableMenu: false}}}}</script>
<script defer src="static/tex-svg-full.js"></script></head>
<body class="single-run">{heading}{body}</body></html>"""
_COLOURS = {NOT_SHOWN: "amber", FAILS: "red", NOT_CHECKED: "grey"}
_FINDING_TAG = "default-finding"  # of a Markdown cell that reports on the default run
_FINDING_LABEL = "*With the default parameters, not those of this run:*"


def label_findings(done: Executed) -> None:
    """Mark the prose that reports on the default run, since it may not be true of this one."""
    for cell in done.notebook.cells:
        is_finding = _FINDING_TAG in cell.metadata.get("tags", [])
        if is_finding and not cell.source.startswith(_FINDING_LABEL):
            cell.source = f"{_FINDING_LABEL} {cell.source}"
    for output in done.outputs:
        if finding := role(output).get("finding"):
            caption = output.data["text/markdown"].removesuffix(finding)
            output.data["text/markdown"] = f"{caption}{_FINDING_LABEL} {finding}"


def html(done: Executed, changes: dict[str, str]) -> str:
    heading = _parameters(changes) + _verdicts_to_note(done.claims)
    for output in done.outputs:
        if alt := role(output).get("alt"):
            alt = "A figure of this run. Its caption follows." if changes else alt
            output.data = {"text/html": _image(output.data["image/svg+xml"], alt)}
        elif record := role(output).get("claim"):
            output.data = {"text/html": _box(record["verdict"], output.data["text/markdown"])}
    exporter = HTMLExporter(
        template_name="basic",
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
    folded = {"hide-input", "remove-input"}
    exporter.register_preprocessor(TagRemovePreprocessor(remove_input_tags=folded), enabled=True)
    body, _ = exporter.from_notebook_node(done.notebook)
    body = re.sub(r'<a href="(?!https?:)[^"]*">(.*?)</a>', r"\1", body, flags=re.DOTALL)
    return _PAGE.format(title=escape(done.name), heading=heading, body=body)


def _parameters(changes: dict[str, str]) -> str:
    if not changes:
        return ""
    listing = "; ".join(f"{name} = {value}" for name, value in changes.items())
    return (
        f"<p><small>Run with <code>{escape(listing)}</code>. "
        "Numbers, tables, figures and verdicts come from this run.</small></p>"
    )


def _verdicts_to_note(records: list[dict[str, Any]]) -> str:
    """A box for each verdict that is not green, which lists its checks."""
    leads = {
        FAILS: "**These checks fail.**",
        NOT_SHOWN: "**Not shown.** This run neither confirms nor refutes these claims:",
    }
    boxes = ""
    for verdict, lead in leads.items():
        items = [f"- {record['claim']}" for record in records if record["verdict"] == verdict]
        if items:
            boxes += _box(verdict, "\n".join([lead, "", *items]))
    return boxes


def _box(verdict: str, markdown: str) -> str:
    colour = _COLOURS.get(verdict, "green")
    return f'<div class="check {colour}">{markdown2html_mistune(markdown)}</div>'


def _image(svg: str, alt: str) -> str:
    encoded = base64.b64encode(svg.encode()).decode()
    return f'<img alt="{escape(alt)}" src="data:image/svg+xml;base64,{encoded}">'
