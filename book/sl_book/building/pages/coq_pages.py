"""The proof's source files as pages: comments become prose, and proofs fold. No Coq is needed."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from itertools import pairwise
from pathlib import Path

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Keyword, Name

from sl_book.coq import sources

CONTENTS = "book/formal"  # the page that lists them
_PROOF = re.compile(r"\bProof\b.*?\b(?:Qed|Defined)\.", re.DOTALL)
_HEADING = re.compile(r"(\*+)\s+(.*)")
_QUOTED_CODE = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])*)\]")
_INDEX = re.compile(r"(?<![\w'])([A-Za-z]|\|)_(\w(?!\w)|\([^()]*\))")
_POWER = re.compile(r"(?<=\S)\^(\w+|\([^()]*\))")
_CODE_OR_LINK = re.compile(
    r"(?P<fence>`{3,}).*?(?P=fence)|\[[^\[\]]*\]\(|`(?P<name>[^`]*)`", re.DOTALL
)
_TOKEN_CLASSES = {Comment: "c", Keyword: "k"}  # as in Pygments' style sheet


@dataclass(frozen=True)
class Page:
    name: str  # as Sphinx has it, such as "formal/Main"
    title: str
    html: str


def pages(folder: Path) -> Iterator[Page]:
    """A page for each file. A name in it links to its declaration, there or in an earlier file."""
    earlier: dict[str, str] = {}
    for path in sources.files(folder):
        declared = sources.declarations(path)
        own = {found.name: f"{path.stem}.html#{found.name}" for found in declared}
        html = _File(path, earlier | own).html()
        yield Page(f"formal/{path.stem}", path.name, html)
        # Elsewhere, a one-word name is as likely to be a local variable.
        is_statement = path.stem.endswith("Statement")
        earlier |= {name: own[name] for name in own if is_statement or "_" in name}


def declared_once(folder: Path) -> dict[str, str]:
    """For each name that the proof declares just once, its address as seen from a chapter."""
    declared = [found for path in sources.files(folder) for found in sources.declarations(path)]
    counts = Counter(found.name for found in declared)
    return {d.name: address(d.file, d.name) for d in declared if counts[d.name] == 1}


def address(file: str, name: str) -> str:
    return f"../formal/{Path(file).stem}.html#{name}"


def link_names(markdown: str, known: dict[str, str]) -> str:
    """Link each name in backticks to its declaration."""

    def linked(code: re.Match[str]) -> str:
        if code["name"] not in known:
            return code[0]
        return f'<a href="{known[code["name"]]}">{code[0]}</a>'

    return _CODE_OR_LINK.sub(linked, markdown)


def contents(folder: Path) -> str:
    """A Markdown table of the files."""
    rows = ["| File | Topic | Lines |", "|---|---|--:|"]
    for path in sources.files(folder):
        source = path.read_text(encoding="utf-8")
        title = re.match(r"\s*\(\*\* \* (.*?)(?:\n|\*\))", source)
        topic = _prose(title[1], {}).replace("|", "&vert;") if title else ""
        link = f'<a href="../formal/{path.stem}.html">{path.name}</a>'
        rows.append(f"| {link} | {topic} | {len(source.splitlines())} |")
    return "\n".join(rows)


class _File:
    def __init__(self, path: Path, addresses: dict[str, str]) -> None:
        self.name = path.name
        self.addresses = addresses
        self.source = path.read_text(encoding="utf-8")
        line_starts = [0, *(found.end() for found in re.finditer("\n", self.source))]
        self.anchors = {line_starts[d.line - 1]: d.name for d in sources.declarations(path)}
        comments = sources.comments(self.source)
        code = sources.blanked(self.source, comments)
        self.proofs = {found.start(): found.end() for found in _PROOF.finditer(code)}
        self.documentation = {
            comment.start: comment.stop
            for comment in comments
            if self._is_documentation(comment.start)
        }

    def html(self) -> str:
        """Cut the source at each declaration, proof and comment, and show each piece its way."""
        spans = [*self.proofs.items(), *self.documentation.items()]
        cuts = {0, len(self.source), *self.anchors, *(end for span in spans for end in span)}
        pieces = "\n".join(self._piece(start, end) for start, end in pairwise(sorted(cuts)))
        back = f'<a href="../{CONTENTS}.html">All the files of the proof</a>'
        return f'<section class="coq"><h1>{self.name}</h1>\n{pieces}\n<p>{back}</p></section>'

    def _is_documentation(self, start: int) -> bool:
        """A `(** ... *)` that opens its line, outside any proof."""
        in_proof = any(first < start < last for first, last in self.proofs.items())
        opens_line = not self._indent(start).strip()
        return bool(re.match(r"\(\*\*\s", self.source[start:])) and opens_line and not in_proof

    def _indent(self, start: int) -> str:
        return self.source[self.source.rfind("\n", 0, start) + 1 : start]

    def _piece(self, start: int, end: int) -> str:
        text = self.source[start:end]
        if start in self.documentation:
            return _documentation(text.removeprefix("(**").removesuffix("*)"), self.addresses)
        if start in self.proofs:
            indent = " " * len(self._indent(start))
            return f"<details><summary>Proof</summary>{self._code(indent + text)}</details>"
        return self._code(text, self.anchors.get(start)) if text.strip() else ""

    def _code(self, text: str, anchor: str | None = None) -> str:
        tokens = ""
        for kind, token in get_lexer_by_name("coq").get_tokens(text.rstrip()):
            classes = [name for family, name in _TOKEN_CLASSES.items() if kind in family]
            if kind in Name and token in self.addresses:
                weight = ' class="declared"' if token == anchor else ""
                tokens += f'<a{weight} href="{self.addresses[token]}">{token}</a>'
            elif classes:
                tokens += f'<span class="{classes[0]}">{escape(token, quote=False)}</span>'
            else:
                tokens += escape(token, quote=False)
        target = f' id="{anchor}"' if anchor else ""
        return f'<pre class="highlight"{target}>{tokens.rstrip()}</pre>'


def _documentation(comment: str, addresses: dict[str, str]) -> str:
    """The part of coqdoc's markup that the proof uses: headings, lists and quoted code."""
    blocks = []
    text = comment.strip()
    if heading := _HEADING.match(text):
        title = _prose(heading[2], addresses)
        blocks.append(f'<p class="lead">{title}</p>' if heading[1] == "*" else f"<h2>{title}</h2>")
        text = text[heading.end() :]
    for paragraph in re.split(r"\n\s*\n", text):
        opening, *items = re.split(r"(?m)^\s*- ", paragraph)
        if opening.strip():
            blocks.append(f"<p>{_prose(opening, addresses)}</p>")
        if items:
            listed = "".join(f"<li>{_prose(item, addresses)}</li>" for item in items)
            blocks.append(f"<ul>{listed}</ul>")
    return "\n".join(blocks)


def _prose(text: str, addresses: dict[str, str]) -> str:
    html = ""
    for index, piece in enumerate(_QUOTED_CODE.split(" ".join(text.split()))):
        piece = escape(piece, quote=False)
        if index % 2 == 0:  # outside the brackets
            html += _with_scripts(piece)
        elif piece in addresses:
            html += f'<a href="{addresses[piece]}"><code>{piece}</code></a>'
        else:
            html += f"<code>{piece}</code>"
    return html


def _with_scripts(text: str) -> str:
    """Lower and raise what is typed after _ and ^.

    >>> _with_scripts("I_h in H^(s-1), but not is_run")
    'I<sub>h</sub> in H<sup>s-1</sup>, but not is_run'
    """
    text = _INDEX.sub(lambda found: f"{found[1]}<sub>{found[2].strip('()')}</sub>", text)
    return _POWER.sub(lambda found: f"<sup>{found[1].strip('()')}</sup>", text)
