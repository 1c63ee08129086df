"""Where the book's source is, and which parameters its notebooks take."""

import ast
import codecs
import shutil
from collections.abc import Iterable
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

import nbformat
import yaml
from click import ClickException

PACKAGE = Path(__file__).parents[1]
SHIPPED = PACKAGE / "_book" if (PACKAGE / "_book").is_dir() else PACKAGE.parents[1]
_CONTENTS = ("_config.yml", "_toc.yml", "book", "notebooks")
_NOT_BOOK = ("output", "sl_book")


def book_root() -> Path:
    """The current folder if it holds a copy of the book, and otherwise the package's own."""
    here = Path.cwd()
    is_copy = all((here / name).exists() for name in (*_CONTENTS, "book/claims.md"))
    return here if is_copy else SHIPPED


def copy_book(root: Path, target: Path) -> None:
    """Make a writable copy, whatever the permissions of the source."""
    for name in _CONTENTS:
        for path in [root / name, *(root / name).rglob("*")]:
            relative = path.relative_to(root)
            if path.is_file() and not any(p[0] == "." or p in _NOT_BOOK for p in relative.parts):
                (target / relative).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, target / relative)


def chapters(root: Path) -> list[Path]:
    """The notebooks, in the order of the table of contents."""
    toc = yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    names = [entry["file"] for part in toc.get("parts", [toc]) for entry in part["chapters"]]
    return [root / f"{name}.ipynb" for name in names if name.startswith("notebooks/")]


def find_notebook(name: str) -> Path:
    """A chapter by its name, or any notebook by its path."""
    if name.endswith(".ipynb") and Path(name).is_file():
        return Path(name).resolve()
    known = {path.stem: path for path in sorted((book_root() / "notebooks").glob("*.ipynb"))}
    require_known(stem := Path(name).name.removesuffix(".ipynb"), known, "notebook")
    return known[stem]


def require_known(name: str, known: Iterable[str], kind: str) -> None:
    if name not in (known := list(known)):
        nearest = max(known, key=lambda option: _likeness(name, option), default=None)
        hint = f" Did you mean {nearest!r}?" if nearest else ""
        raise ClickException(f"Unknown {kind} {name!r}.{hint} Choose from: {', '.join(known)}.")


def _likeness(a: str, b: str) -> tuple[float, int]:
    """Among short names the ratios often tie, and then letters in the same place decide."""
    a, b = a.lower(), b.lower()
    return SequenceMatcher(None, a, b).ratio(), sum(map(str.__eq__, a, b))


def read_notebook(path: Path) -> Any:
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, nbformat.ValidationError) as error:
        raise ClickException(f"{path.name} is not a valid notebook: {error}") from None


def parameter_defaults(notebook: Any) -> dict[str, str]:
    """The assignments in the `parameters` cell. Papermill's own reader drops some lines."""
    cells = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    statements = [statement for cell in cells for statement in ast.parse(cell.source).body]
    return {
        ast.unparse(statement.targets[0]): ast.unparse(statement.value)
        for statement in statements
        if isinstance(statement, ast.Assign)
    }


def read_parameter_file(path: Path) -> dict[str, Any]:
    """YAML with every value left as text, so that the notebook reads it as it would read `-p`."""
    raw = path.read_bytes()
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    else:
        encoding = {0: "utf-16-be", 1: "utf-16-le"}.get(raw.find(0), "utf-8-sig")
    # Bytes from a code page do no harm in a comment. In a value, their stand-in is refused.
    text = raw.decode(encoding, errors="replace").replace("\xa0", " ").replace("\t", " ")
    try:
        tree, values = yaml.compose(text, yaml.BaseLoader), yaml.load(text, yaml.BaseLoader)
    except yaml.YAMLError as error:
        raise ClickException(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None
    if tree is None:
        return {}
    if not isinstance(values, dict):
        raise ClickException(f"{path} must hold lines of the form 'name: value', as in 'nu: 1e-3'.")
    names = [key.value for key, _ in tree.value]
    if repeated := [name for name in values if names.count(name) > 1]:
        raise ClickException(f"{path} sets {repeated[0]!r} more than once: keep one.")
    return values
