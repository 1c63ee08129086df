"""A check's record, and the ways in which the pages show it."""

import re
from dataclasses import dataclass
from typing import Any

from sl_book.building.runner import Executed, role

# The kinds of evidence, strongest first, as they are named where room is short.
KINDS = {
    "identity": "exact identity",
    "proof": "machine proof",
    "rational": "exact arithmetic",
    "numerical": "numerical test",
}


@dataclass(frozen=True)
class Check:
    claim: str
    method: str
    verdict: str
    evidence: str
    covers: list[str]
    kind: str

    @property
    def anchor(self) -> str:
        return f"claim-{slug(self.claim)}"

    @property
    def corrected(self) -> bool:
        return self.verdict == "holds once corrected"

    @property
    def badges(self) -> str:
        """The verdict in full. One that does not tell the kind of evidence is followed by that."""
        return self.short_badges if self.corrected else badge(self.kind, self.verdict)

    @property
    def short_badges(self) -> str:
        kind = badge(self.kind, KINDS[self.kind])
        return f"{badge('corrected', self.verdict)} {kind}" if self.corrected else kind


def check_in(output: Any) -> Check | None:
    said = role(output)
    return Check(**said["claim"], kind=said["kind"]) if "claim" in said else None


def checks_in(*chapters: Executed) -> list[Check]:
    outputs = [output for chapter in chapters for output in chapter.outputs]
    return [check for output in outputs if (check := check_in(output))]


def slug(text: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")


def badge(style: str, text: str) -> str:
    return f'<span class="verdict {style}">{text}</span>'


def box(check: Check) -> str:
    return f":::{{admonition}} {check.claim}\n:class: claim\n{check.badges} {check.evidence}\n:::"


def table(style: str, header: list[str], rows: list[list[str]]) -> str:
    """A table with a class for the style sheet."""
    lines = [header, ["---"] * len(header), *rows]
    body = "\n".join("| " + " | ".join(map(_without_bars, line)) + " |" for line in lines)
    return f":::{{table}}\n:class: {style}\n\n{body}\n:::"


def _without_bars(cell: str) -> str:
    """A bar would end the column."""
    return cell.replace(r"\|", r"\Vert ").replace("|", r"\vert{}").replace("\n", " ")


def verdict_table(checks: list[Check], *, linked: bool) -> str:
    rows = []
    for check in checks:
        name = f"[{check.claim}](#{check.anchor})" if linked else f"**{check.claim}**"
        rows.append([f"{name}<br><small>{check.evidence}</small>", check.short_badges])
    return table("verdicts", ["Claim and evidence", "Verdict"], rows)


def linked_kinds(checks: list[Check], *, numbered: bool = True) -> str:
    """A badge for each kind of evidence. It links to one check, and numbers link to the others."""
    groups = {kind: [check for check in checks if check.kind == kind] for kind in KINDS}
    shown = []
    for kind, group in groups.items():
        if group:
            first, *others = group
            more = [f"[{n}](#{check.anchor})" for n, check in enumerate(others, 2)]
            link = f"[{badge(kind, KINDS[kind])}](#{first.anchor})"
            shown.append(f"{link} <small>{' '.join(more)}</small>" if more and numbered else link)
    return "<br>".join(shown)
