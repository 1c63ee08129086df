"""The book's Sphinx extension, which `_config.yml` names.

It links the citations of the paper, and adds the pages of the proof's source.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from sl_book.building.pages import citations, coq_pages

_MATHS_AND_STOP = re.compile(r'<span class="math [^>]*>[^<]*</span>[.,;:)]+')


def setup(app: Sphinx) -> dict[str, Any]:
    if Path(app.srcdir, citations.PLACES).exists():  # a plain `jupyter-book build` has none
        app.set_html_assets_policy("always")  # a card needs MathJax, whatever its page holds
        app.add_js_file(citations.CARDS, loading_method="defer")
        app.add_js_file("book.js", loading_method="defer")
        app.connect("html-page-context", _link_citations)
    app.connect("html-collect-pages", _proof_pages)
    app.connect("html-page-context", _keep_punctuation_with_maths)
    app.connect("html-page-context", _unlink_lemmas_on_paper)
    return {"parallel_read_safe": True}


def _link_citations(app: Sphinx, name: str, _template: str, context: Any, _doctree: Any) -> None:
    if "body" not in context:
        return
    places = json.loads(Path(app.srcdir, citations.PLACES).read_text(encoding="utf-8"))
    addresses = {cited: _address(app, name, *place) for cited, place in places.items()}
    context["body"] = citations.link(context["body"], addresses)


def _address(app: Sphinx, source: str, page: str, anchor: str) -> str:
    if app.builder.name == "singlehtml":
        return f"#{anchor or f'document-{page}'}"
    address = app.builder.get_relative_uri(source, page)
    return f"{address}#{anchor}" if anchor else address or "#"


def _proof_pages(app: Sphinx) -> Iterator[tuple[str, dict[str, str], str]]:
    if app.builder.name == "html" and coq_pages.CONTENTS in app.env.found_docs:
        for page in coq_pages.pages(Path(app.srcdir, "formal")):
            yield page.name, {"title": page.title, "body": page.html}, "page.html"


def _keep_punctuation_with_maths(_app: Sphinx, _name: str, _: str, context: Any, __: Any) -> None:
    """A browser may break the line between a formula and its full stop."""
    if "body" in context:
        context["body"] = _MATHS_AND_STOP.sub(r'<span class="nobr">\g<0></span>', context["body"])


def _unlink_lemmas_on_paper(app: Sphinx, _name: str, _template: str, context: Any, _: Any) -> None:
    """The PDF is printed from the single page, which leaves the proof's source out."""
    if app.builder.name == "singlehtml" and "body" in context:
        context["body"] = re.sub(r' href="\.\./formal/[^"]*"', "", context["body"])
