"""Write the chapters' pages, and fill each `<!-- name: argument -->` in any page."""

import re
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

import nbformat
from click import ClickException

from sl_book.building.pages import coq_pages, diagram, ledger
from sl_book.building.pages.chapter_page import chapter_page, linked_figure
from sl_book.building.pages.colophon import colophon
from sl_book.building.pages.paper_map import PaperMap
from sl_book.building.pages.results import Results
from sl_book.building.pages.statements import Statements
from sl_book.building.pages.verdicts import Check, block, checks_in, cited_row, linked_kinds
from sl_book.building.reading import names, source
from sl_book.building.running.runner import Executed, role


def write_pages(stage: Path, executed: list[Executed]) -> None:
    findings = _Findings(stage, executed)
    statements = Statements(findings.results) if findings.has_map else None
    folder = stage / "notebooks"
    for chapter in executed:
        notebook = chapter_page(chapter, folder)
        is_formal = any(check.lemma for check in checks_in(chapter))
        lemmas = coq_pages.declared_once(stage / "formal") if is_formal else {}
        for cell in notebook.cells:
            if statements and cell.cell_type == "markdown":
                cell.source = coq_pages.link_names(cell.source, lemmas)
                cell.source = findings.fill(diagram.coloured(cell.source, findings.results))
                cell.source = statements.mark(cell.source, f"notebooks/{chapter.name}")
        nbformat.write(notebook, folder / f"{chapter.name}.ipynb")
    if statements:
        statements.write(stage)
    for path in (stage / "book").glob("*.md"):
        path.write_text(findings.fill(path.read_text(encoding="utf-8")), encoding="utf-8")


class _Findings:
    """What the prose pages can quote from a run of the chapters."""

    def __init__(self, stage: Path, executed: list[Executed]) -> None:
        self.stage = stage
        self.executed = executed
        self.checks = checks_in(*executed)
        self.has_map = "book/map" in source.pages(stage)

    def fill(self, text: str) -> str:
        makers: dict[str, Callable[..., str]] = {
            "colophon": lambda: colophon(self.executed),
            "coverage": lambda: self.paper_map.coverage(),
            "diagram": self.diagram,
            "evidence": self.evidence,
            "formal-badge": lambda: ledger.formal_badge(self.checks),
            "formal-files": lambda: coq_pages.contents(self.stage / "formal"),
            "formal-status": lambda: ledger.formal_status(self.checks),
            "headline": self.headline,
            "ledger": lambda: ledger.ledger(self.executed, self.results if self.has_map else None),
            "map": lambda: self.paper_map.page(),
            "repairs": self.repairs,
            "results": self.statuses,
            "summary": lambda: ledger.summary(self.checks),
            "verdicts": self.verdicts,
        }

        def make(comment: re.Match[str]) -> str:
            name, argument = comment.groups()
            return makers[name](argument) if argument else makers[name]()

        # A comment in backticks is an example, and stays.
        return re.sub(rf"(?<!`)<!-- ({'|'.join(makers)})(?:: (.*?))? -->", make, text)

    @cached_property
    def paper_map(self) -> PaperMap:
        return PaperMap(self.stage / "book" / "displays.yaml", self.checks)

    @cached_property
    def results(self) -> Results:
        return Results(self.stage / "book" / "results.yaml", self.paper_map, self.checks)

    def headline(self, name: str) -> str:
        """The sentence that a chapter marked with `page.say(..., headline=True)`."""
        outputs = [o for chapter in self.executed if chapter.name == name for o in chapter.outputs]
        marked = [o.data["text/markdown"] for o in outputs if role(o).get("headline")]
        if not marked:
            raise ClickException(f"A page quotes the headline of {name!r}, which has none.")
        return " ".join(marked)

    def diagram(self) -> str:
        """The figures that chapters showed with `links=True`."""
        outputs = [output for chapter in self.executed for output in chapter.outputs]
        figures = [linked_figure(output) for output in outputs if role(output).get("links")]
        return "\n\n".join(diagram.coloured(figure, self.results) for figure in figures)

    def evidence(self, starts: str) -> str:
        return block("verdicts", *map(cited_row, self._named(starts)))

    def verdicts(self, starts: str) -> str:
        """A badge for each kind of evidence."""
        return linked_kinds(self._named(starts))

    def statuses(self, cited: str) -> str:
        """Each of these results, with the verdict on its statement as a whole."""
        lines = []
        for name in names.split(cited):
            if name not in self.results:
                raise ClickException(f"A page cites {name!r}, which results.yaml does not list.")
            lines.append(f"{name} {self.results.badges(name, linked=True)}")
        return "<br>".join(lines)

    def repairs(self, starts: str) -> str:
        """As `verdicts`, for the checks that reject a printed form."""
        corrected = [check for check in self._named(starts) if check.corrected]
        if not corrected:
            raise ClickException(f"A page cites a repair of {starts!r}, which no chapter records.")
        return linked_kinds(corrected, numbered=True)

    def _named(self, starts: str) -> list[Check]:
        """The checks whose names start so. Semicolons part several starts."""
        checks = []
        for start in starts.split("; "):
            found = [check for check in self.checks if check.claim.startswith(start)]
            if not found:
                raise ClickException(f"A page cites the check {start!r}, which no chapter records.")
            checks += found
        return checks
