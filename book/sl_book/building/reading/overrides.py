"""Put the values of `-p` and `-f` into a notebook.

A chapter reads its parameters from text, which keeps `1/3` and `0.1` exact. Any other notebook gets
the types that papermill would give it.
"""

import ast
import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
import yaml
from click import ClickException, echo
from papermill.iorw import NoDatesSafeLoader
from papermill.translators import PythonTranslator

from sl_book.building.reading import scan
from sl_book.building.reading.source import assignments, has_tag, parameter_defaults, require_known

_INJECTED = "injected-parameters"  # papermill's tag


def apply(notebook: Any, pairs: dict[str, str], file: Path | None) -> dict[str, str]:
    """Inject the values, and return all that now differ from the defaults, as Python source."""
    changes: dict[str, str] = {}
    for cell in notebook.cells:
        if has_tag(cell, _INJECTED):  # by an earlier run
            changes |= assignments(cell)
    from_file = read_parameter_file(file) if file else {}
    if file and not from_file:
        echo(
            f"Warning: {file} is empty, or holds only comments, so it sets no parameter.", err=True
        )
    texts = from_file | pairs
    if not texts:
        return changes

    known = parameter_defaults(notebook) | changes
    read = scan.read_as_text(notebook)
    for name, text in texts.items():
        require_known(name, known, "parameter")
        if read is not None and (name in read or not _is_typed(known[name])):
            value = text
        elif file and name not in pairs:
            value = read_parameter_file(file, NoDatesSafeLoader)[name]
        else:
            value = _as_papermill_reads(text)
        changes[name] = PythonTranslator.translate(value)
    _inject(notebook, changes)
    return changes


def _is_typed(default: str) -> bool:
    """Whether a default is a number, a truth value or a list, as opposed to text or None."""
    with suppress(ValueError):
        return not isinstance(ast.literal_eval(default), str | None)
    return False


def _as_papermill_reads(text: str) -> Any:
    """The rule of papermill's own -p, which it does not export."""
    for number in (int, float):
        with suppress(ValueError):
            return number(text)
    return {"True": True, "False": False, "None": None}.get(text, text)


def _inject(notebook: Any, changes: dict[str, str]) -> None:
    """Set each value after every `parameters` cell that has it. Papermill sees only the first."""
    nbformat.v4.upgrade(notebook)
    defaults = parameter_defaults(notebook)
    strays = [name for name in changes if name not in defaults]  # papermill lets these in
    cells = _setting(strays, changes)
    for cell in notebook.cells:
        if not has_tag(cell, _INJECTED):
            cells.append(cell)
        if has_tag(cell, "parameters"):
            cells += _setting([name for name in assignments(cell) if name in changes], changes)
    notebook.cells = cells


def _setting(names: list[str], changes: dict[str, str]) -> list[Any]:
    """A cell that sets these names, if there are any."""
    lines = ["# Parameters", *(f"{name} = {changes[name]}" for name in names)]
    cell = nbformat.v4.new_code_cell("\n".join(lines), metadata={"tags": [_INJECTED]})
    return [cell] if names else []


def read_parameter_file(path: Path, loader: Any = yaml.BaseLoader) -> dict[str, Any]:
    """YAML in any common encoding. The default loader leaves every value as text."""
    raw = path.read_bytes()
    encoding = json.detect_encoding(raw)  # YAML marks its encodings as JSON does
    # Bytes from a code page do no harm in a comment. In a value, their stand-in is refused.
    text = raw.decode(encoding, errors="replace").replace("\xa0", " ").replace("\t", " ")
    try:
        tree = yaml.compose(text, yaml.BaseLoader)
        values = yaml.load(text, loader)
    except yaml.YAMLError as error:
        raise ClickException(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None
    if tree is None or not tree.value:
        return {}
    if not isinstance(values, dict):
        raise ClickException(f"{path} must hold lines of the form 'name: value', as in 'nu: 1e-3'.")
    names = [key.value for key, _ in tree.value]
    if repeated := [name for name in values if names.count(name) > 1]:
        raise ClickException(f"{path} sets {repeated[0]!r} more than once: keep one.")
    if loader is yaml.BaseLoader:
        for key, node in tree.value:
            written = text[node.start_mark.index : node.end_mark.index]
            if re.fullmatch(r"\[[\d, ]*\d,\d{3}[\d, ]*\]", written):
                values[key.value] = written  # YAML would hide that [1,500] may be one number
    return values
