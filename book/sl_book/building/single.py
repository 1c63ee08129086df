"""One notebook, run with the reader's parameters and written as a page that stands alone."""

import base64
import re
import shutil
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from nbconvert import HTMLExporter
from nbconvert.preprocessors import TagRemovePreprocessor

from sl_book.building import layout, overrides
from sl_book.building.output import publish, staging
from sl_book.building.runner import execute, role
from sl_book.building.source import SHIPPED, read_notebook

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="static/book.css">
<script>MathJax = {{tex: {{inlineMath: [["$", "$"]]}}, options: {{enableMenu: false}}}}</script>
<script defer src="static/tex-svg-full.js"></script></head>
<body class="single-run"><p><small>{note}</small></p>{body}</body></html>"""


def run(path: Path, pairs: dict[str, str], file: Path | None, out: Path) -> list[Path]:
    """Write the executed notebook, its page and its files to out/runs/NAME, and list them."""
    notebook = read_notebook(path)
    changes = overrides.apply(notebook, pairs, file)
    variables = {"SL_BOOK_FILE_DIR": str(file.absolute().parent)} if file else {}
    destination = layout.run(out, path)
    with staging(out, [destination]) as stage:
        folder = stage / "output"
        (folder / "static").mkdir(parents=True)
        [done] = execute({path.stem: notebook}, stage, variables=variables)
        nbformat.write(done.notebook, folder / path.name)
        page = _page(done.name, done.notebook, changes)
        (folder / f"{done.name}.html").write_text(page, encoding="utf-8")
        for asset in (layout.MATHJAX / "tex-svg-full.js", SHIPPED / "book/_static/book.css"):
            shutil.copyfile(asset, folder / "static" / asset.name)
        names = sorted(written.name for written in folder.iterdir() if written.is_file())
        publish(out, [(folder, destination)])
    return [destination.folder / name for name in names]


def _page(name: str, notebook: Any, parameters: dict[str, str]) -> str:
    folded = {"hide-input", "remove-input"}
    exporter = HTMLExporter(
        template_name="basic",
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
    exporter.register_preprocessor(TagRemovePreprocessor(remove_input_tags=folded), enabled=True)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if alt := role(output).get("alt"):
                image = base64.b64encode(output.data["image/svg+xml"].encode()).decode()
                source = f"data:image/svg+xml;base64,{image}"
                output.data = {"text/html": f'<img alt="{escape(alt)}" src="{source}">'}
    body, _ = exporter.from_notebook_node(notebook)
    body = re.sub(r'<a href="(?!https?:|#)[^"]*">(.*?)</a>', r"\1", body, flags=re.DOTALL)
    changes = "; ".join(f"{key} = {value}" for key, value in parameters.items())
    note = (
        f"Run with <code>{escape(changes)}</code>. Numbers, tables and figures come from this run; "
        "the text around them was written for the default parameters."
    )
    return _PAGE.format(title=escape(name), note=note if parameters else "", body=body)
