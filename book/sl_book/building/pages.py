"""Write the chapters' pages, and fill each `<!-- name: argument -->` in the prose pages."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

import nbformat
from click import ClickException

from sl_book.building.chapter_page import chapter_page, linked_figure
from sl_book.building.colophon import colophon
from sl_book.building.paper_map import PaperMap
from sl_book.building.runner import Executed, role
from sl_book.building.verdicts import KINDS, Check, block, checks_in, cited_row, linked_kinds


def write_pages(stage: Path, executed: list[Executed]) -> None:
    folder = stage / "notebooks"
    for chapter in executed:
        nbformat.write(chapter_page(chapter, folder), folder / f"{chapter.name}.ipynb")
    results = _Results(stage, executed)
    for path in (stage / "book").glob("*.md"):
        path.write_text(results.fill(path.read_text(encoding="utf-8")), encoding="utf-8")


class _Results:
    """What the prose pages can quote from a run of the chapters."""

    def __init__(self, stage: Path, executed: list[Executed]) -> None:
        self.stage = stage
        self.executed = executed
        self.checks = checks_in(*executed)

    def fill(self, text: str) -> str:
        makers: dict[str, Callable[..., str]] = {
            "colophon": lambda: colophon(self.executed),
            "coverage": lambda: self.paper_map.coverage(),
            "diagram": self.diagram,
            "evidence": self.evidence,
            "headline": self.headline,
            "ledger": self.ledger,
            "map": lambda: self.paper_map.page(),
            "repairs": self.repairs,
            "summary": self.summary,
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

    def ledger(self) -> str:
        parts = []
        for chapter in self.executed:
            if checks := checks_in(chapter):
                title = chapter.notebook.cells[0].source.splitlines()[0].removeprefix("# ")
                parts += [f"## {title}", block("verdicts", *map(cited_row, checks))]
        return "\n\n".join(parts)

    def summary(self) -> str:
        counts = Counter(check.kind for check in self.checks)
        kinds = ", ".join(f"{counts[kind]} by {name}" for kind, name in KINDS.items())
        corrected = sum(check.corrected for check in self.checks)
        return (
            f"**This build ran {len(self.checks)} checks:** {kinds}. "
            f"In {corrected} of them, a printed formula or hypothesis is corrected first."
        )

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
        return "\n\n".join(linked_figure(o) for o in outputs if role(o).get("links"))

    def evidence(self, start: str) -> str:
        return block("verdicts", *map(cited_row, self._named(start)))

    def verdicts(self, starts: str) -> str:
        """A badge for each kind of evidence."""
        checks = self._named(starts)
        return linked_kinds(checks, numbered=False)

    def repairs(self, starts: str) -> str:
        """As `verdicts`, for the checks that reject a printed form."""
        checks = self._named(starts)
        corrected = [check for check in checks if check.corrected]
        if not corrected:
            raise ClickException(f"A page cites a repair of {starts!r}, which no chapter records.")
        return linked_kinds(corrected)

    def _named(self, starts: str) -> list[Check]:
        """The checks whose names start so. Semicolons part several starts."""
        checks = []
        for start in starts.split("; "):
            found = [check for check in self.checks if check.claim.startswith(start)]
            if not found:
                raise ClickException(f"A page cites the check {start!r}, which no chapter records.")
            checks += found
        return checks
