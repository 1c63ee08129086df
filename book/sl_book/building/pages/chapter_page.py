"""An executed notebook as a page: its computed prose, figures and verdicts become Markdown."""

import copy
import json
import re
import shlex
from collections import defaultdict
from collections.abc import Iterator
from itertools import count, groupby
from pathlib import Path
from typing import Any

from nbformat.v4 import new_markdown_cell

from sl_book.building.pages.verdicts import Check, block, chapter_row, check_in, fold
from sl_book.building.reading.source import has_tag, parameter_defaults
from sl_book.building.running.runner import Executed, role

_TABLE_FROM = 3  # verdicts in a row; fewer are shown with their findings


def chapter_page(chapter: Executed, folder: Path) -> Any:
    """The notebook that Sphinx is to read. Its figures are written into `folder`."""
    notebook = copy.deepcopy(chapter.notebook)
    cells = []
    for index, run in enumerate(_runs(notebook.cells)):
        if run[0].cell_type == "code":
            cells += _code_and_outputs(run, folder / f"{chapter.name}-{index}")
            continue
        if run[0].cell_type == "markdown":
            run[0].source = _as_myst(run[0].source)
        cells += run
    notebook.cells = [*cells, new_markdown_cell(_how_to_rerun(chapter))]
    return notebook


def _is_folded(cell: Any) -> bool:
    return has_tag(cell, "hide-input")


def _is_ours(output: Any) -> bool:
    return "sl_core" in output.get("metadata", {})


def _runs(cells: list[Any]) -> list[list[Any]]:
    """Folded cells that follow one another share one fold. Any other cell stands alone."""
    runs: list[list[Any]] = []
    for cell in cells:
        if runs and _is_folded(runs[-1][-1]) and _is_folded(cell):
            runs[-1].append(cell)
        else:
            runs.append([cell])
    return runs


def _code_and_outputs(run: list[Any], image_stem: Path) -> list[Any]:
    """The page's cells for a run of code. Outputs that are not ours stay in their own cell."""
    images = (Path(f"{image_stem}-{number}.svg") for number in count())
    cells = []
    if _is_folded(run[0]):
        listings = [f"````ipython3\n{cell.source}\n````" for cell in run]
        cells.append(new_markdown_cell(fold("hide code", _contents_of_fold(run), *listings)))
    shown: list[Any] = []  # our outputs since the last cell that stays
    for cell in run:
        ours = [output for output in cell.outputs if _is_ours(output)]
        cell.outputs = [output for output in cell.outputs if not _is_ours(output)]
        if cell.outputs or not _is_folded(cell):
            cells += _markdown_cells(shown, images)
            cells.append(_without_folded_input(cell))
            shown = []
        shown += ours
    return cells + _markdown_cells(shown, images)


def _without_folded_input(cell: Any) -> Any:
    if _is_folded(cell):
        cell.metadata.tags = ["remove-input"]
    return cell


def _contents_of_fold(run: list[Any]) -> str:
    outputs = [output for cell in run for output in cell.outputs]
    checks = list(filter(None, map(check_in, outputs)))
    if any(has_tag(cell, "parameters") for cell in run):
        return "the parameters and set-up"
    if checks:
        return "the check" if len(checks) == 1 else "the checks"
    if any("caption" in role(output) for output in outputs):
        return "how this is drawn"
    return "the code"


def _markdown_cells(outputs: list[Any], images: Iterator[Path]) -> list[Any]:
    """Our outputs as Markdown. Verdicts that follow one another make one table."""
    claims = {check.claim for check in filter(None, map(check_in, outputs))}
    notes = defaultdict(list)
    pieces: list[Check | str] = []
    for output in outputs:
        if check := check_in(output):
            pieces.append(check)
        elif role(output).get("part_of") in claims:
            notes[role(output)["part_of"]].append(output.data["text/markdown"])
        elif not role(output).get("repeats_caption"):
            pieces.append(_text(output, images))
    texts = []
    for _, group in groupby(pieces, type):
        neighbours = list(group)
        texts += [piece for piece in neighbours if isinstance(piece, str)]
        if checks := [piece for piece in neighbours if isinstance(piece, Check)]:
            texts.append(_verdict_table(checks, notes))
    return [new_markdown_cell(text) for text in texts]


def _verdict_table(checks: list[Check], notes: dict[str, list[str]]) -> str:
    rows = []
    for check in checks:
        with_finding = len(checks) < _TABLE_FROM and not notes[check.claim]
        rows.append(chapter_row(check, notes[check.claim], with_finding=with_finding))
    return block("verdicts", *rows)


def _text(output: Any, images: Iterator[Path]) -> str:
    said = role(output)
    if said.get("links"):
        return linked_figure(output)
    if said.get("caption"):
        return _figure(output, next(images))
    if said.get("fold"):
        return fold("fold", said["fold"], output.data["text/markdown"])
    return output.data["text/markdown"]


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
