"""Turn executed notebooks into the book's pages, and fill the pages that summarise them."""

import copy
import json
import platform
import re
import shlex
import subprocess
from collections import Counter
from importlib import metadata
from pathlib import Path
from typing import Any

import nbformat
from click import ClickException

from sl_book.building.runner import Executed, role
from sl_book.building.source import SHIPPED, parameter_defaults

_STYLES = {"exact identity": "exact", "holds once corrected": "corrected"}


def write_pages(stage: Path, executed: list[Executed]) -> None:
    for chapter in executed:
        nbformat.write(_chapter(stage, chapter), stage / "notebooks" / f"{chapter.name}.ipynb")
    claims = [claim for chapter in executed for claim in chapter.claims]
    makers = {
        "ledger": lambda _: _ledger(executed),
        "summary": lambda _: _summary(claims),
        "headline": lambda name: _headline(executed, name),
        "evidence": lambda start: _evidence(claims, start),
        "colophon": lambda _: _colophon(executed),
    }
    for path in (stage / "book").glob("*.md"):
        text = path.read_text(encoding="utf-8")
        text = re.sub(r"(?m)<!-- (\w+):? ?(.*) -->$", lambda m: makers[m[1]](m[2]), text)
        path.write_text(text, encoding="utf-8")


def _anchor(claim: dict[str, str]) -> str:
    return "claim-" + re.sub(r"[^a-z0-9]+", "-", claim["claim"].lower()).strip("-")


def _badge(claim: dict[str, str]) -> str:
    style = _STYLES.get(claim["verdict"], "numerical")
    return f'<span class="verdict {style}">{claim["verdict"]}</span>'


def _chapter(stage: Path, chapter: Executed) -> Any:
    """The notebook with its computed prose, figures and claims moved into Markdown cells."""
    notebook, cells = copy.deepcopy(chapter.notebook), []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _as_myst(cell.source)
        outputs, texts = cell.get("outputs", []), []
        for output in [output for output in outputs if "sl_core" in output.get("metadata", {})]:
            outputs.remove(output)
            if claim := role(output).get("claim"):
                cells.append(nbformat.v4.new_markdown_cell(f"({_anchor(claim)})="))
                texts.append(
                    f":::{{admonition}} {claim['claim']}\n:class: claim\n"
                    f"{_badge(claim)} {claim['evidence']}\n:::"
                )
            elif caption := role(output).get("caption"):
                image = stage / "notebooks" / f"{chapter.name}-{len(cells)}-{len(texts)}.svg"
                image.write_text(output.data["image/svg+xml"], encoding="utf-8")
                alt = json.dumps(role(output)["alt"], ensure_ascii=False)
                texts.append(f":::{{figure}} {image.name}\n:alt: {alt}\n\n{caption}\n:::")
            elif not role(output).get("repeats_caption"):
                texts.append(output.data["text/markdown"])
        cells += [cell, *map(nbformat.v4.new_markdown_cell, texts)]
    notebook.cells = [*cells, nbformat.v4.new_markdown_cell(_how_to_rerun(chapter))]
    return notebook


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


def _ledger(executed: list[Executed]) -> str:
    lines = []
    for chapter in (chapter for chapter in executed if chapter.claims):
        title = chapter.notebook.cells[0].source.splitlines()[0].removeprefix("# ")
        lines += ["", f"## {title}", "", "| Claim and evidence | Verdict |", "|---|---|"]
        for claim in chapter.claims:
            text = f"[{claim['claim']}](#{_anchor(claim)})<br><small>{claim['evidence']}</small>"
            text = text.replace(r"\|", r"\Vert ").replace("|", r"\vert{}")  # a bar ends a column
            lines.append(f"| {text} | {_badge(claim)}<br><small>{claim['method']}</small> |")
    return "\n".join(lines)


def _summary(claims: list[dict[str, str]]) -> str:
    counts = Counter(_STYLES.get(claim["verdict"]) for claim in claims)
    return (
        f"**This build ran {len(claims)} checks.** {counts['exact']} are exact identities, "
        f"{counts[None]} hold numerically on the stated cases, and {counts['corrected']} hold once "
        "a printed formula or hypothesis is corrected."
    )


def _headline(executed: list[Executed], name: str) -> str:
    """The sentence that a chapter marked with `page.say(..., headline=True)`."""
    outputs = [o for chapter in executed if chapter.name == name for o in chapter.outputs]
    return " ".join(o.data["text/markdown"] for o in outputs if role(o).get("headline"))


def _evidence(claims: list[dict[str, str]], start: str) -> str:
    found = [claim for claim in claims if claim["claim"].startswith(start)]
    if not found:
        raise ClickException(f"A page cites the check {start!r}, which no chapter records.")
    return "\n".join(f"- [{c['claim']}](#{_anchor(c)}). {c['evidence']}" for c in found)


def _commit() -> str:
    if (SHIPPED / ".git").exists():
        command = ["git", "-C", str(SHIPPED), "describe", "--always", "--abbrev=12", "--dirty"]
        return subprocess.run(command, capture_output=True, text=True).stdout.strip() or "unknown"
    origin = json.loads(metadata.distribution("sl-core").read_text("direct_url.json") or "{}")
    return origin.get("vcs_info", {}).get("commit_id", "not recorded in this installation")


def _colophon(executed: list[Executed]) -> str:
    packages = "sl-core numpy scipy sympy numba matplotlib papermill jupyter-book sphinx"
    rows = {
        "Commit": _commit(),
        "Platform": f"{platform.system()} on {platform.machine()}",
        "Python": platform.python_version(),
        **{name: metadata.version(name) for name in packages.split()},
        "Notebook run times, summed": f"{sum(chapter.seconds for chapter in executed):.0f} s",
    }
    return "| Item | This build |\n|---|---|\n" + "\n".join(
        f"| {k} | {v} |" for k, v in rows.items()
    )
