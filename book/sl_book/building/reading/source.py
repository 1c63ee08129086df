"""Where the book's source is, and which parameters its notebooks take."""

import ast
import re
import shutil
from collections.abc import Iterable
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

import nbformat
import yaml
from click import ClickException

from sl_book.building.reading import scan

PACKAGE = Path(__file__).parents[2]
SHIPPED = PACKAGE / "_book" if (PACKAGE / "_book").is_dir() else PACKAGE.parents[1]
_CONTENTS = ("_config.yml", "_toc.yml", "book", "notebooks")
_NOT_BOOK = ("_build", "output", "sl_book")


def book_root() -> Path:
    """The current folder if it holds a copy of the book, and otherwise the package's own."""
    here = Path.cwd()
    is_copy = all((here / name).exists() for name in (*_CONTENTS, "book/claims.md"))
    return here if is_copy else SHIPPED


def files(root: Path) -> list[Path]:
    """The book's own files: no results, no package, and nothing that Coq has compiled."""
    found = [*root.glob("formal/_CoqProject"), *root.glob("formal/*.v")]
    found += root.glob("formal/*.md")
    for name in _CONTENTS:
        found += [root / name, *(root / name).rglob("*")]

    def belongs(path: Path) -> bool:
        parts = path.relative_to(root).parts
        return path.is_file() and not any(part[0] == "." or part in _NOT_BOOK for part in parts)

    return sorted(filter(belongs, found))


def copy_book(root: Path, target: Path) -> None:
    """Make a writable copy, whatever the permissions of the source."""
    for path in files(root):
        copy = target / path.relative_to(root)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)


def pages(root: Path) -> list[str]:
    """Every page in the table of contents, as in "book/errata" or "notebooks/p1"."""
    toc = yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    parts = toc.get("parts", [toc])
    names = [entry["file"] for part in parts for entry in part["chapters"]]
    return [toc["root"], *names] if "root" in toc else names


def chapters(root: Path) -> list[Path]:
    """The notebooks, in the order of the table of contents."""
    return [root / f"{name}.ipynb" for name in pages(root) if name.startswith("notebooks/")]


def find_notebook(name: str) -> Path:
    """A chapter by its name, or any notebook by its path."""
    if name.endswith(".ipynb") and Path(name).is_file():
        return Path(name).resolve()
    known = {path.stem: path for path in sorted((book_root() / "notebooks").glob("*.ipynb"))}
    stem = Path(name).name.removesuffix(".ipynb")
    require_known(stem, known, "notebook")
    return known[stem]


def require_known(name: str, known: Iterable[str], kind: str) -> None:
    known = list(known)
    if not known:
        raise ClickException(f"Unknown {kind} {name!r}: there are no {kind}s here.")
    if name not in known:
        hint = f"Did you mean {nearest_first(name, known)[0]!r}?"
        raise ClickException(f"Unknown {kind} {name!r}. {hint} Choose from: {', '.join(known)}.")


def nearest_first(name: str, options: Iterable[str]) -> list[str]:
    return sorted(options, key=lambda option: _likeness(name.lower(), option.lower()), reverse=True)


def _likeness(a: str, b: str) -> tuple[float, int]:
    """Among short names the ratios often tie, and then letters in the same place decide."""
    ratio = SequenceMatcher(None, a, b).ratio()
    letters_in_place = sum(first == second for first, second in zip(a, b, strict=False))
    return ratio, letters_in_place


def read_notebook(path: Path) -> Any:
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, nbformat.ValidationError) as error:
        raise ClickException(f"{path.name} is not a valid notebook: {error}") from None


def title(notebook: Any) -> str:
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"(?m)^# (.*)", prose)
    return heading[1] if heading else ""


def has_tag(cell: Any, tag: str) -> bool:
    return cell.cell_type == "code" and tag in cell.metadata.get("tags", [])


def parameter_defaults(notebook: Any) -> dict[str, str]:
    """The assignments in the `parameters` cells. Papermill's own reader drops some lines."""
    cells = [cell for cell in notebook.cells if has_tag(cell, "parameters")]
    return {name: value for cell in cells for name, value in assignments(cell).items()}


def assignments(cell: Any) -> dict[str, str]:
    """Each name that a cell of parameters sets, with its value as Python source."""
    try:
        statements = scan.parse(cell).body
    except SyntaxError as error:
        raise ClickException(f"A cell of parameters is not valid Python: {error}") from None
    pairs: list[tuple[ast.expr, ast.expr]] = []
    for statement in statements:
        match statement:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
                pairs += zip(targets, values, strict=False)
            case ast.Assign(targets, value):
                pairs += [(target, value) for target in targets]
            case ast.AnnAssign(target, value=ast.expr() as value):
                pairs.append((target, value))
    return {name.id: ast.unparse(value) for name, value in pairs if isinstance(name, ast.Name)}
