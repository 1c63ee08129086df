"""An executed notebook as a page: its computed prose, figures and verdicts become Markdown."""

import copy
import json
import re
import shlex
from pathlib import Path
from typing import Any

from nbformat.v4 import new_markdown_cell

from sl_book.building.runner import Executed, role
from sl_book.building.source import parameter_defaults
from sl_book.building.verdicts import box, check_in, verdict_table

_TABLE_FROM = 3  # verdicts in one cell


def chapter_page(chapter: Executed, folder: Path) -> Any:
    """The notebook that Sphinx is to read. Its figures are written into `folder`."""
    notebook = copy.deepcopy(chapter.notebook)
    cells = []
    for index, cell in enumerate(_with_folds_joined(notebook.cells)):
        if cell.cell_type == "markdown":
            cell.source = _as_myst(cell.source)
        ours = [
            output for output in cell.get("outputs", []) if "sl_core" in output.get("metadata", {})
        ]
        if _is_folded(cell):
            contents = _contents_of_fold(cell, ours)
            prompts = {
                "code_prompt_show": f"Show {contents}",
                "code_prompt_hide": f"Hide {contents}",
            }
            cell.metadata["mystnb"] = prompts
        for output in ours:
            cell.outputs.remove(output)
        targets = [f"({check.anchor})=" for check in filter(None, map(check_in, ours))]
        if targets:
            cells.append(new_markdown_cell("\n".join(targets)))
        cells.append(cell)
        cells += map(new_markdown_cell, _texts(ours, folder / f"{chapter.name}-{index}"))
    notebook.cells = [*cells, new_markdown_cell(_how_to_rerun(chapter))]
    return notebook


def _is_folded(cell: Any) -> bool:
    return "hide-input" in cell.metadata.get("tags", [])


def _with_folds_joined(cells: list[Any]) -> list[Any]:
    """A folded cell that shows nothing takes in a folded cell after it."""
    joined: list[Any] = []
    for cell in cells:
        if joined and _is_folded(joined[-1]) and not joined[-1].outputs and _is_folded(cell):
            joined[-1].source += f"\n\n{cell.source}"
            joined[-1].outputs = cell.outputs
        else:
            joined.append(cell)
    return joined


def _contents_of_fold(cell: Any, outputs: list[Any]) -> str:
    if "parameters" in cell.metadata.tags:
        return "the parameters and set-up"
    if any(map(check_in, outputs)):
        return "the check"
    if any("caption" in role(output) for output in outputs):
        return "how this is drawn"
    return "the code"


def _texts(outputs: list[Any], image_stem: Path) -> list[str]:
    """Markdown for one cell's outputs."""
    checks = list(filter(None, map(check_in, outputs)))
    texts = []
    for index, output in enumerate(outputs):
        if check := check_in(output):
            if len(checks) < _TABLE_FROM:
                texts.append(box(check))
            elif check == checks[0]:
                texts.append(verdict_table(checks, linked=False))
        elif role(output).get("links"):
            texts.append(linked_figure(output))
        elif role(output).get("caption"):
            texts.append(_figure(output, Path(f"{image_stem}-{index}.svg")))
        elif not role(output).get("repeats_caption"):
            texts.append(output.data["text/markdown"])
    return texts


def _figure(output: Any, image: Path) -> str:
    image.write_text(output.data["image/svg+xml"], encoding="utf-8")
    alt = json.dumps(role(output)["alt"], ensure_ascii=False)
    return f":::{{figure}} {image.name}\n:alt: {alt}\n\n{role(output)['caption']}\n:::"


def linked_figure(output: Any) -> str:
    """A figure set into the page itself, since the links in an image file cannot be clicked."""
    svg = output.data["image/svg+xml"]
    svg = svg[svg.index("<svg") :].replace(' target="_blank"', "")
    svg = re.sub(r"<metadata>.*</metadata>", "", svg, flags=re.DOTALL)
    label = json.dumps(role(output)["alt"], ensure_ascii=False)
    caption = f"<figcaption><p>{role(output)['caption']}</p></figcaption>"
    return (
        f'```{{raw}} html\n<figure class="linked" aria-label={label}>{svg}{caption}</figure>\n```'
    )


def _as_myst(text: str) -> str:
    """Link names like `sl.solve` to the API, and box a cell that quotes "> **Lemma 1.** ..."."""
    text = re.sub(r"`sl\.(\w+)`", r"{py:obj}`sl.\1 <sl_core.\1>`", text)
    if quoted := re.fullmatch(r"> \*\*(.+?)\.?\*\*\s(.*)", text, flags=re.DOTALL):
        body = re.sub(r"(?m)^> ?", "", quoted[2])
        return f":::{{admonition}} {quoted[1]}\n:class: theorem\n{body}\n:::"
    return text


def _how_to_rerun(chapter: Executed) -> str:
    defaults = parameter_defaults(chapter.notebook)
    example = shlex.join(chapter.notebook.metadata.get("sl_core", {}).get("example", []))
    listing = ", ".join(f"`{name} = {value}`" for name, value in defaults.items())
    return (
        f"## Run it yourself\n\nThis chapter ran in {chapter.seconds:.0f} s with {listing}. "
        f"Change any of them with `-p`:\n\n```bash\nsl-book run {chapter.name} {example}\n```\n\n"
        f"Or {{download}}`download the notebook <../downloads/{chapter.name}.ipynb>`."
    )
