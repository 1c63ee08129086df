"""Read the proof's source files. None of this needs Coq."""

import os
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

PROJECT = "_CoqProject"
STATEMENTS = ("Theorem", "Lemma", "Corollary", "Proposition", "Fact", "Remark", "Example")
_DEFINITIONS = ("Definition", "Fixpoint", "Inductive", "Variant", "Record", "Class", "Instance")
_DECLARATION = re.compile(
    r"(?m)^[ \t]*(?P<text>(?:(?:Local|Global|Program|#\[[^\]]*\])\s+)*"
    rf"(?P<keyword>{'|'.join(STATEMENTS + _DEFINITIONS)})\s+(?P<name>[\w']+)[\s\S]*?\.(?=\s|$))"
)
_SHORTCUT = re.compile(
    r"\b(Admitted|Admit\s+Obligations|admit|Axioms?|Conjectures?|Parameters?|bypass_check"
    r"|Unset\s+(Guard|Positivity|Universe)\s+Checking)\b(?!')"
)
_PACKAGE = Path(__file__).parents[1]


@dataclass(frozen=True)
class Declaration:
    """A definition, or the statement of a theorem.

    Attributes:
        file: As `_CoqProject` lists it, such as "Main.v".
        text: The source, without any proof.
        comment: The text of the `(** ... *)` just above it, if there is one.
    """

    file: str
    line: int
    keyword: str
    name: str
    text: str
    comment: str

    @property
    def full_name(self) -> str:
        return f"{module(self.file)}.{self.name}"


def folder() -> Path:
    """The sources of the book in which we are running, and otherwise those of the package."""
    here = Path.cwd()
    books = [here, here.parent] if here.name == "notebooks" else [here]
    for book in books:
        if _has_proof(book):
            return book / "formal"
    typed_in = Path(os.environ.get("SL_BOOK_CWD", here))  # `sl-book run` works in a scratch folder
    shipped = _PACKAGE / "_book" if (_PACKAGE / "_book").is_dir() else _PACKAGE.parents[1]
    return (typed_in if _has_proof(typed_in) else shipped) / "formal"


def _has_proof(book: Path) -> bool:
    return (book / "_toc.yml").is_file() and (book / "formal" / PROJECT).is_file()


def module(file: str) -> str:
    return "SL." + file.removesuffix(".v")


def files(folder: Path) -> list[Path]:
    """The files that `_CoqProject` lists, in its order."""
    listing = re.sub(r"#.*", "", (folder / PROJECT).read_text(encoding="utf-8"))
    names = dict.fromkeys(word for word in listing.split() if word.endswith(".v"))
    for name in names:
        if Path(name).name != name or not (folder / name).is_file():
            raise ValueError(f"{PROJECT} lists {name}, which is not a file in {folder}.")
    return [folder / name for name in names]


def declarations(path: Path) -> list[Declaration]:
    return list(_declarations(path.name, path.read_text(encoding="utf-8")))


@lru_cache(maxsize=256)
def _declarations(file: str, source: str) -> list[Declaration]:
    remarks = comments(source)
    found = []
    for match in _DECLARATION.finditer(blanked(source, remarks)):
        start, end = match.span("text")
        declaration = Declaration(
            file=file,
            line=_line(source, start),
            keyword=match["keyword"],
            name=match["name"],
            text=source[start:end],
            comment=_comment_above(source, remarks, start),
        )
        found.append(declaration)
    return found


def all_declarations(folder: Path) -> list[Declaration]:
    return [found for path in files(folder) for found in declarations(path)]


def find(folder: Path, name: str) -> Declaration:
    """A declaration by its name, or by a longer one such as "Main.section_4"."""
    known = all_declarations(folder)
    matches = [found for found in known if f".{found.full_name}".endswith(f".{name}")]
    if not matches:
        raise ValueError(f"No file of {folder / PROJECT} declares {name!r}: check the name.")
    if len(matches) > 1:
        choices = " or ".join(found.full_name for found in matches)
        raise ValueError(f"{name!r} is declared more than once: write {choices}.")
    return matches[0]


def theorem(folder: Path, name: str) -> Declaration:
    found = find(folder, name)
    if found.keyword not in STATEMENTS:
        raise ValueError(f"{name} is a {found.keyword}, and proves nothing: name a theorem.")
    return found


def shortcuts(path: Path) -> list[str]:
    """Each place that assumes a statement, or turns off one of Coq's checks."""
    source = path.read_text(encoding="utf-8")
    code = blanked(source, comments(source))
    return [
        f"{path.name}, line {_line(code, match.start())}: `{match[0]}` has no place in a proof."
        for match in _SHORTCUT.finditer(code)
    ]


def _line(source: str, position: int) -> int:
    return source.count("\n", 0, position) + 1


def comments(source: str) -> list[slice]:
    """Where the comments are. They nest, and a string hides their brackets."""
    found = []
    openings = []
    for token in re.finditer(r'\(\*|\*\)|"[^"]*"', source):
        if token[0] == "(*":
            openings.append(token.start())
        elif token[0] == "*)" and openings:
            start = openings.pop()
            if not openings:
                found.append(slice(start, token.end()))
    return found


def blanked(source: str, comments: list[slice]) -> str:
    """The code, with spaces for the comments, so that all else keeps its place."""
    characters = list(source)
    for comment in comments:
        characters[comment] = re.sub(r".", " ", source[comment])
    return "".join(characters)


def _comment_above(source: str, comments: list[slice], position: int) -> str:
    earlier = [comment for comment in comments if comment.stop <= position]
    if not earlier or not re.fullmatch(r" *\n? *", source[earlier[-1].stop : position]):
        return ""
    documentation = re.fullmatch(r"\(\*\*\s+([^*].*)\*\)", source[earlier[-1]], re.DOTALL)
    return " ".join(documentation[1].split()) if documentation else ""
