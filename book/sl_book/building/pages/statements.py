"""Where the book states each result and display, and the card that a citation of it shows."""

import json
import re
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from sl_book.building.pages import citations
from sl_book.building.pages.paper_map import DISPLAYS, STATUSES, formula_anchor
from sl_book.building.pages.results import Results, result_anchor
from sl_book.building.pages.verdicts import badge, slug
from sl_book.building.reading import names

_STATEMENT = re.compile(
    r"^(?P<fence>`{3,}).*?^(?P=fence)$"  # a listing, whose strings state nothing
    r"|^:::\{admonition\} (?P<title>[^\n]*)\n:class: theorem\n.*?^:::"
    r"|^\$\$.*?\$\$",
    re.DOTALL | re.MULTILINE,
)
_LIMITS_OF_FORMAL_PROOF = (
    "<small>The formal proof takes smooth data, and piecewise smooth functions for $H^s$.</small>"
)
_TAG = re.compile(r"\\tag\{(.*?)\}")


class Statements:
    """A name leads to the first chapter that states it, or else to the map or the claims page."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.in_chapters: dict[str, tuple[str, str]] = {}  # the page and the anchor

    def mark(self, text: str, page: str) -> str:
        """Put an anchor before each theorem box and numbered display that is the first of its name.

        Give the chapters in their order.
        """

        def with_anchors(statement: re.Match[str]) -> str:
            if statement["fence"]:
                return statement[0]
            stated = [f"({number})" for number in _TAG.findall(statement[0])]
            stated += _names_in_title(statement["title"] or "")
            anchors = ""
            for name in stated:
                if name in self.results and name not in self.in_chapters:
                    anchor = f"statement-{slug(name)}"
                    self.in_chapters[name] = page, anchor
                    anchors += f"({anchor})=\n"
            return f"\n{anchors}{statement[0]}" if anchors else statement[0]

        return _STATEMENT.sub(with_anchors, text)

    def write(self, stage: Path) -> None:
        """Leave the places for the Sphinx extension, and the cards for the browser."""
        every_name = [*DISPLAYS, *self.results.entries]
        places = {name: self._place(name) for name in every_name}
        (stage / citations.PLACES).write_text(json.dumps(places), encoding="utf-8")
        markdown = MarkdownIt().use(dollarmath_plugin, renderer=_for_mathjax)
        addresses = {name: f"../{page}.html#{anchor}" for name, (page, anchor) in places.items()}
        cards = {}
        for name in every_name:
            others = {cited: addresses[cited] for cited in addresses if cited != name}
            cards[name] = citations.link(markdown.render(self._card(name)), others)
        script = f"window.STATEMENTS = {json.dumps(cards)};\n"
        (stage / "book/_static" / citations.CARDS).write_text(script, encoding="utf-8")

    def _place(self, name: str) -> tuple[str, str]:
        if name in self.in_chapters:
            return self.in_chapters[name]
        if name in DISPLAYS:
            return "book/map", formula_anchor(name)
        if chapter := self.results.entries[name].chapter:
            return f"notebooks/{chapter}", ""
        return "book/claims", result_anchor(name)

    def _card(self, name: str) -> str:
        limits = _LIMITS_OF_FORMAL_PROOF if self.results.status(name) == "formal" else ""
        return f"{self._statement(name)}\n\n{limits}"

    def _statement(self, name: str) -> str:
        if name not in DISPLAYS:
            return f"**{name}** {self.results.badges(name)}\n\n{self.results.entries[name].says}"
        paper_map = self.results.paper_map
        statuses = [status for status in STATUSES if status in paper_map.statuses(name)]
        badges = " ".join(badge(status, STATUSES[status]) for status in statuses)
        says = paper_map.entries[name]["says"]
        return f"**{name}** {badges}\n\n{says}\n\n{paper_map.formula(name)}"


def _names_in_title(title: str) -> list[str]:
    """With a range, such as "Lemmas A.1 to A.4", spelt out."""
    return [*names.split(title), *(name for _, name in names.cited_in(title))]


def _for_mathjax(tex: str, options: dict[str, Any]) -> str:
    escaped = tex.replace("&", "&amp;").replace("<", "&lt;")
    return rf"\[{escaped}\]" if options["display_mode"] else rf"\({escaped}\)"
