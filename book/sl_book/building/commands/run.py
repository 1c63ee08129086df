"""One notebook, run with the reader's parameters and written as a page that stands alone."""

import base64
import re
import shutil
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from nbconvert import HTMLExporter
from nbconvert.filters import markdown2html_mistune
from nbconvert.preprocessors import TagRemovePreprocessor

from sl_book.building.publishing import layout
from sl_book.building.publishing.output import publish, staging
from sl_book.building.reading import overrides
from sl_book.building.reading.source import SHIPPED, read_notebook
from sl_book.building.running.runner import Executed, execute, role

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="static/book.css">
<style>{style}</style>
<script>MathJax = {{tex: {{inlineMath: [["$", "$"]]}}, options: {{enableMenu: false}}}}</script>
<script defer src="static/tex-svg-full.js"></script></head>
<body class="single-run">{heading}{body}</body></html>"""
_STYLE = """
.check { margin: 1em 0; padding: 0.1em 1em; border-left: 4px solid; font-size: 0.92em; }
.check.green { border-color: #009e73; background: #009e7314; }
.check.amber { border-color: #e69f00; background: #e69f0026; }
.check.red { border-color: #a01830; background: #a018301a; }
.check.grey { border-color: #5a6068; background: #5a606814; }
"""
_COLOURS = {"not shown": "amber", "fails": "red", "not checked on this machine": "grey"}
_FINDING_TAG = "default-finding"  # of a Markdown cell that reports on the default run
_FINDING_LABEL = "*With the default parameters, not those of this run:*"


@dataclass(frozen=True)
class Rerun:
    files: list[Path]
    claims: list[dict[str, Any]]  # the records of its checks
    changes: dict[str, str]  # the parameters that the reader set


def rerun(path: Path, pairs: dict[str, str], file: Path | None, out: Path) -> Rerun:
    """Write the executed notebook, its page and its files to out/runs/NAME. No verdict stops it."""
    notebook = read_notebook(path)
    changes = overrides.apply(notebook, pairs, file)
    variables = {"SL_BOOK_KEEP_GOING": "1"}
    if file:
        variables["SL_BOOK_FILE_DIR"] = str(file.absolute().parent)
    destination = layout.run(out, path)
    with staging(out, [destination]) as stage:
        folder = stage / "output"
        (folder / "static").mkdir(parents=True)
        [done] = execute({path.stem: notebook}, stage, variables=variables)
        if changes:
            _label_findings(done)
        nbformat.write(done.notebook, folder / path.name)
        (folder / f"{done.name}.html").write_text(_page(done, changes), encoding="utf-8")
        for asset in (layout.MATHJAX / "tex-svg-full.js", SHIPPED / "book/_static/book.css"):
            shutil.copyfile(asset, folder / "static" / asset.name)
        names = sorted(written.name for written in folder.iterdir() if written.is_file())
        publish(out, [(folder, destination)])
    return Rerun([destination.folder / name for name in names], done.claims, changes)


def _label_findings(done: Executed) -> None:
    """Mark the prose that reports on the default run, since it may not be true of this one."""
    for cell in done.notebook.cells:
        is_finding = _FINDING_TAG in cell.metadata.get("tags", [])
        if is_finding and not cell.source.startswith(_FINDING_LABEL):
            cell.source = f"{_FINDING_LABEL} {cell.source}"
    for output in done.outputs:
        if finding := role(output).get("finding"):
            caption = output.data["text/markdown"].removesuffix(finding)
            output.data["text/markdown"] = f"{caption}{_FINDING_LABEL} {finding}"


def _page(done: Executed, changes: dict[str, str]) -> str:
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
    body = re.sub(r'<a href="(?!https?:|#)[^"]*">(.*?)</a>', r"\1", body, flags=re.DOTALL)
    return _PAGE.format(title=escape(done.name), style=_STYLE, heading=heading, body=body)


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
        "fails": "**These checks fail.**",
        "not shown": "**Not shown.** This run neither confirms nor refutes these claims:",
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
