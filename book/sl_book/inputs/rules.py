"""The parameter `rule`: a name from the gallery, or file.py:name, whose file is run as code."""

import re
import sys
import unicodedata
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from sl_book.inputs.initial_data import find_file
from sl_book.inputs.rule_gallery import GALLERY
from sl_core.functions import Array, Function
from sl_core.interpolation import Family, Interpolation


def read_rule(value: Any, read_family: Callable[[str], Family]) -> Callable:
    """A function rule(v, nodes), whose `__name__` is what the page and its messages call it."""
    if not isinstance(value, str):  # set in a notebook
        return _named(value, getattr(value, "__name__", repr(value)))
    text = value.strip()
    if found := re.fullmatch(r"(.*\.py)(?::+(.*))?", text, re.IGNORECASE):
        path = find_file(found[1], "rule")
        name = (found[2] or "").strip()
        return _named(_from_file(path, name), f"{path.name}:{name}")
    for name, rule in GALLERY.items():
        if _key(text) == _key(name):
            return _named(rule, name)
    try:
        return _named(read_family(text), text)
    except ValueError:
        raise ValueError(
            f"Unknown rule {text!r}. The gallery has {', '.join(GALLERY)}. Or name one of the "
            "paper's, such as 'cubic spline', or a function of your own, as file.py:name."
        ) from None


def _key(name: str) -> str:
    """A name without its case, its punctuation, and the words that may be left out."""
    plain = unicodedata.normalize("NFKC", name).lower()
    return re.sub(r"[\W_]|interpolation|spline|cubic|truncation", "", plain)


def _from_file(path: Path, name: str) -> Any:
    module = ModuleType(f"rules_in_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # as a dataclass needs
    sys.path.append(str(path.parent))  # so that the file can import its neighbours
    try:
        exec(compile(path.read_bytes(), path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        raise ValueError(
            f"The rule {name} cannot be read, since {path} fails with {cause}"
        ) from error
    if name not in vars(module):
        own = [
            k for k, v in vars(module).items() if getattr(v, "__module__", "") == module.__name__
        ]
        fault = f"has no rule {name!r}" if name else f"needs a name, as in {path.name}:NAME"
        raise ValueError(f"{path} {fault}. It defines {', '.join(own) or 'no function'}.")
    return vars(module)[name]


def _named(rule: Any, name: str) -> Callable:
    if not (callable(rule) or isinstance(rule, Family)):
        raise TypeError(f"The rule {name} must be a function rule(v, nodes), not {rule!r}.")

    def named(v: Function, nodes: Array) -> Callable:
        return Interpolation(rule, nodes)(v) if isinstance(rule, Family) else rule(v, nodes)

    named.__name__ = name
    return named
