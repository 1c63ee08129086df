"""Turn each "(3.29)", "Lemma A.3" and "P2" in a page's HTML into a link."""

import re
from collections.abc import Mapping

from sl_book.building.reading import names

PLACES = "places.json"  # in the staged book: for each name, the page and anchor of its statement
CARDS = "statements.js"  # among the static files: for each name, the HTML that book.js shows

# All that is not running text: maths, an element whose contents must stay, or any one tag.
_MARKUP = re.compile(
    r'<(?P<maths>span|div) class="math\b.*?</(?P=maths)>'
    r"|<(?P<element>a|button|code|label|pre|script|style|svg)\b.*?</(?P=element)>"
    r"|<!--.*?-->|<[^>]*>",
    re.DOTALL,
)
_TWO_VALUES = re.compile(r"\s*[−-]?[\d.]+ \([\d.]+\)\s*")  # a table's "2.48 (2.5)" cites nothing
_PLAIN_LINK = re.compile(r"<a (?P<rest>[^>]*>(?:<span[^>]*>)?(?P<text>[^<]*)(?:</span>)?</a>)")


def link(html: str, addresses: Mapping[str, str]) -> str:
    """`addresses` gives the link for each name. Any other name stays as it is."""
    pieces = []
    position = 0
    for markup in _MARKUP.finditer(html):
        pieces.append(_linked(html[position : markup.start()], addresses))
        pieces.append(_with_card(markup[0], addresses))
        position = markup.end()
    return "".join([*pieces, _linked(html[position:], addresses)])


def _linked(text: str, addresses: Mapping[str, str]) -> str:
    if _TWO_VALUES.fullmatch(text):
        return text
    for place, name in reversed(names.cited_in(text)):
        if name in addresses:
            start = f'<a class="cites" data-statement="{name}" href="{addresses[name]}">'
            text = f"{text[: place.start()]}{start}{place[0]}</a>{text[place.end() :]}"
    return text


def _with_card(markup: str, addresses: Mapping[str, str]) -> str:
    """A name that its author has linked keeps that link, and gains the card."""
    found = _PLAIN_LINK.fullmatch(markup)
    if found and found["text"] in addresses:
        return f'<a data-statement="{found["text"]}" {found["rest"]}'
    return markup
