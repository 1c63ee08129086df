"""A check's record, and the ways in which the pages show it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sl_book.building.pages import coq_pages
from sl_book.building.reading import names
from sl_book.building.running.runner import Executed, role

# The kinds of evidence, strongest first, as they are named where room is short.
KINDS = {
    "formal": "formal proof",
    "identity": "exact identity",
    "proof": "machine proof",
    "rational": "exact arithmetic",
    "numerical": "numerical test",
}
# The verdicts that are not green. Like a kind, each key is a class in the style sheet.
SHORTFALLS = {
    "not-checked": "not checked on this machine",
    "not-shown": "not shown",
    "fails": "fails",
}
LABELS = {
    "formal": KINDS["formal"],
    "formal-part": "formal proof of a part",
    **KINDS,
    **SHORTFALLS,
    "not-checked": f"Coq: {SHORTFALLS['not-checked']}",  # it stands beside badges that were checked
}
_IN_PART = "in part"  # as in the claim "Lemma A.3, in part: ..."
_START_OF_CONTROL = re.compile(r"\s+(?=Control:)")


@dataclass(frozen=True)
class Check:
    claim: str
    method: str
    verdict: str
    evidence: str
    covers: list[str]
    kind: str
    lemma: dict[str, str] | None = None  # of a formal check: its "file" and its "name"

    @property
    def anchor(self) -> str:
        return f"claim-{slug(self.claim)}"

    @property
    def corrected(self) -> bool:
        return self.verdict == "holds once corrected"

    @property
    def status(self) -> str:
        """The kind of evidence if the claim holds, and otherwise the shortfall."""
        shortfalls = {verdict: status for status, verdict in SHORTFALLS.items()}
        if self.verdict in shortfalls:
            return shortfalls[self.verdict]
        if self.kind == "formal" and self.is_named_after(_IN_PART):
            return "formal-part"
        return self.kind

    @property
    def holds(self) -> bool:
        return self.status not in SHORTFALLS

    def is_named_after(self, name: str) -> bool:
        return name in names.split(self.claim)

    def link(self, text: str) -> str:
        """A link to the evidence: the Coq lemma if there is one, and otherwise the check."""
        if not self.lemma:
            return f"[{text}](#{self.anchor})"
        address = coq_pages.address(self.lemma["file"], self.lemma["name"])
        return f'<a class="lemma" href="{address}">{text}</a>'

    def badges(self, *, linked: bool) -> str:
        status = badge(self.status, LABELS[self.status])
        if linked or self.lemma:
            status = self.link(status)
        return f"{status} {badge('corrected', self.verdict)}" if self.corrected else status


def check_in(output: Any) -> Check | None:
    said = role(output)
    if "claim" not in said:
        return None
    return Check(**said["claim"], kind=said["kind"], lemma=said.get("lemma"))


def checks_in(*chapters: Executed) -> list[Check]:
    outputs = [output for chapter in chapters for output in chapter.outputs]
    return [check for output in outputs if (check := check_in(output))]


def slug(text: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")


def badge(style: str, text: str) -> str:
    return f'<span class="verdict {style}">{text}</span>'


def block(style: str, *parts: str) -> str:
    """Markdown inside an element that has a class. The blank lines keep it Markdown."""
    return "\n\n".join([f'<div class="{style}">', *parts, "</div>"])


def fold(style: str, summary: str, *parts: str) -> str:
    """Markdown behind a click."""
    opening = f'<details class="{style}"><summary>'
    return "\n\n".join([opening, summary, "</summary>", *parts, "</details>"])


def table(style: str, header: list[str], rows: list[list[str]]) -> str:
    """A table with a class for the style sheet."""
    lines = [header, ["---"] * len(header), *rows]
    body = "\n".join("| " + " | ".join(map(_without_bars, line)) + " |" for line in lines)
    return f":::{{table}}\n:class: {style}\n\n{body}\n:::"


def _without_bars(cell: str) -> str:
    """A bar would end the column."""
    return cell.replace(r"\|", r"\Vert ").replace("|", r"\vert{}").replace("\n", " ")


def chapter_row(check: Check, notes: Sequence[str], *, with_finding: bool) -> str:
    """A verdict where it is checked. The notes, such as the line itself, are always in view."""
    title = f"({check.anchor})=\n{_title(check, linked=False)}"
    if not check.holds:  # its reason must not be missed
        return _row(check, title, *notes, check.evidence)
    if not with_finding:
        return _row(check, title, *notes, fold("evidence", "evidence", check.evidence))
    finding, *control = _START_OF_CONTROL.split(check.evidence, maxsplit=1)
    folds = [fold("evidence", "control", text) for text in control]
    return _row(check, title, *notes, finding, *folds)


def cited_row(check: Check) -> str:
    """A verdict on another page, which links to where it is checked."""
    evidence = f"{check.evidence} [Go to the check.](#{check.anchor})"
    return _row(check, _title(check, linked=True), fold("evidence", "evidence", evidence))


def _title(check: Check, *, linked: bool) -> str:
    badges = check.badges(linked=linked)
    return f'<span class="claim">{check.claim}</span> <span class="badges">{badges}</span>'


def _row(check: Check, *parts: str) -> str:
    return block(f"check is-{check.status}", *parts)


def linked_kinds(checks: list[Check], *, numbered: bool = False) -> str:
    """A badge for each kind of evidence. It links to one check; numbers can link to the others."""
    shown = []
    for status, label in LABELS.items():
        if group := [check for check in checks if check.status == status]:
            first, *others = group
            shown.append(first.link(badge(status, label)))
            if others and numbered:
                more = " ".join(check.link(str(n)) for n, check in enumerate(others, 2))
                shown.append(f"<small>{more}</small>")
    return " ".join(shown)


def status_filter(style: str, total: int, counts: dict[str, int], labels: dict[str, str]) -> str:
    """Radio buttons. The style sheet hides what lacks the status, so no script is needed."""
    choices = {"all": f"all {total}"}
    choices |= {status: f"{labels[status]} ({n})" for status, n in counts.items() if n}
    buttons = ""
    for status, text in choices.items():
        chosen = " checked" if status == "all" else ""
        buttons += (
            f'<label><input type="radio" name="status" value="{status}"{chosen}> {text}</label>'
        )
    return f'<fieldset class="filter {style}"><legend>Show</legend>{buttons}</fieldset>'
