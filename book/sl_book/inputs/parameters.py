"""Notebook parameters as people type them. A name means the same thing in every chapter."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from sl_book.inputs.initial_data import initial_data
from sl_core.checks import MAX_STEPS, positive_number, warn, whole_number
from sl_core.functions import UNIT, Array, Domain
from sl_core.interpolation import Family, Hermite, Spline
from sl_core.mesh import mesh_nodes, read_domain
from sl_core.operators import checked_time_order
from sl_core.reading.parser import parse

Reader = Callable[[Any, str], Any]
FAMILIES = {"spline": Spline, "hermite": Hermite}
_DEGREES = {"linear": 1, "quadratic": 2, "cubic": 3, "quartic": 4, "quintic": 5, "septic": 7}


def read(**given: Any) -> list[Any]:
    """Each parameter in the form that the chapters use, in the order given.

    >>> read(nu="1e-3", meshes="[20, 1/40]", operator="Cubic Hermite")
    [0.001, [20, 40], Hermite(degree=3)]
    """
    domain = _optional(_domain)(given.get("domain"), "domain")
    readers: dict[str, Reader] = (
        _READERS
        | {  # these two depend on the domain, if one is given beside them
            "meshes": partial(_meshes, domain=domain or UNIT),
            "u0": lambda value, _: initial_data(value, domain),
        }
    )
    return [readers[name](value, name) for name, value in given.items()]


def label(operator: Family) -> str:
    """An operator's name in prose, which `read` also understands."""
    family = "Hermite" if isinstance(operator, Hermite) else "spline"
    words = {degree: word for word, degree in _DEGREES.items()}
    word = words.get(operator.degree, f"degree-{operator.degree}")
    return word if operator.degree == 1 else f"{word} {family}"


def meshes_label(nodes: Array) -> str:
    """In prose, the two meshes of a theory chapter: the given one, and a random one like it."""
    kind = "uniform" if np.ptp(np.diff(nodes)) < 1e-12 else "given"
    return f"a {kind} and a random mesh of {len(nodes) - 1} cells"


def _one(value: Any, name: str) -> Any:
    """A parameter's only value, which may stand in a list."""
    if isinstance(value, str):
        is_bracketed = value.strip().startswith("[") and value.strip().endswith("]")
        is_spaced = re.fullmatch(r"[\d.]\S*(\s+[\d.]\S*)+", value.strip())
        has_commas = re.search("[,;]", value) and "(" not in value
        is_decimal = re.fullmatch(r"\s*-?\d+,\d+([eE][-+]?\d+)?\s*", value)
        if is_decimal or not (is_bracketed or is_spaced or has_commas):
            return value  # the parser has advice for a decimal comma
        value = re.split(r"\s+" if is_spaced and not has_commas else "[,;]", _unbracketed(value))
    if not isinstance(value, list | tuple):
        return value
    if len(value) != 1:
        raise ValueError(f"{name} takes one value, not {len(value)}: make a run for each.")
    return value[0]


def _number(value: Any, name: str) -> float:
    value = _one(value, name)
    return float(parse(value.item() if isinstance(value, np.generic) else value, name, {}))


def _positive(value: Any, name: str) -> float:
    return positive_number(_number(value, name), name, or_zero=name == "nu")


def _whole(least: int, most: int) -> Reader:
    def reader(value: Any, name: str) -> int:
        if not (number := _number(value, name)).is_integer():
            raise ValueError(f"{name} must be a whole number, not {value}.")
        return whole_number(int(number), name, least, most)

    return reader


def _unbracketed(text: str) -> str:
    return re.sub(r"^[\[(](.*)[\])]$", r"\1", text.strip(), flags=re.DOTALL)


def _items(value: Any, name: str) -> list[Any]:
    """A list, from a list, a single value, or text such as "[20, 40]", "20,40" or "20 40"."""
    if isinstance(value, str):
        text = _unbracketed(value)
        if re.search(r"(?<![\d.])0,\d+(?![\d./])|\d,0\d", text):
            raise ValueError(
                f"{name} = {value!r} seems to have a comma inside a number: write 0.5 or 1000, "
                "and put a space after each comma of a list."
            )
        _check_for_thousands(text, name)
        spaced = re.fullmatch(r"[\d.]\S*(\s+[\d.]\S*)+", text) and not re.search("[,;]", text)
        parts = text.split() if spaced else re.split("[,;]", text)
        value = [part.strip(" '\"") for part in parts if part.strip()]
    items = list(value) if isinstance(value, list | tuple | range | np.ndarray) else [value]
    if not items:
        raise ValueError(f"{name} is empty: give at least one value.")
    return items


def _check_for_thousands(text: str, name: str) -> None:
    """Text such as 1,500 may be one number or two. But 80,160 looks like a refinement."""
    for found in re.finditer(r"(?:^|(?<=[,;] ))([1-9]\d?)[, ](\d{3})(?=$|[,;] |,\d{3}$)", text):
        first, second = map(int, found.groups())
        doubt = (
            f"{name} = {text!r} is ambiguous: {found[0]} may be the number {first}{found[2]}, or a "
            f"list of {first} and {second}. Write {first}{found[2]}, or [{first}, {second}]."
        )
        if first < 4:
            raise ValueError(doubt)
        if second > 8 * first:
            warn(f"{doubt} It is read as a list.")


def _list_of(reader: Reader) -> Reader:
    return lambda value, name: [reader(item, name) for item in _items(value, name)]


def _optional(reader: Reader) -> Reader:
    nothing = ("", "none", "null", "~")
    return lambda value, name: None if str(value).lower() in nothing else reader(value, name)


def _choice(*options: str) -> Reader:
    def reader(value: Any, name: str) -> str:
        if (word := str(_one(value, name)).strip().lower()) not in options:
            raise ValueError(f"{name} must be one of {', '.join(options)}, not {value!r}.")
        return word

    return reader


def _domain(value: Any, name: str) -> Domain:
    """Two ends, as a list or as text such as "[-1, 1]", "0,2*pi", "0 to 2 pi" or "-1 1"."""
    if isinstance(value, str):
        text = _unbracketed(value)
        ends = re.split(r"[,;]|\bto\b", text)
        value = [end.strip(" '\"") for end in (ends if len(ends) > 1 else text.split())]
    return read_domain(value)


def _mesh(value: Any, name: str, domain: Domain = UNIT) -> int | Array:
    """A number of cells, the width of a cell if below 1, or a list of nodes."""
    numbers = _list_of(_number)(value, name)
    if len(numbers) > 1 and name == "mesh" and min(numbers) > 1:
        raise ValueError(f"mesh takes one value, not {len(numbers)}: make a run for each.")
    if len(numbers) > 1:
        return mesh_nodes(numbers, domain=domain)
    [number] = numbers
    cells = (domain[1] - domain[0]) / number if 0 < number < 1 else number
    if abs(cells - np.rint(cells)) > 1e-6:
        raise ValueError(
            f"{name} needs a whole number of cells, or a width that divides the domain: {value}."
        )
    return len(mesh_nodes(round(min(cells, 1e18)))) - 1


def _meshes(value: Any, name: str, domain: Domain) -> list[int | Array]:
    if isinstance(value, str) and re.match(r"\s*\[\s*\[", value):
        value = re.findall(r"\[[^\[\]]*\]", value)
    items = _items(value, name)
    is_flat = np.ndim(items[0]) == 0 and not re.search(r"[\[,;]|\d\s+\d", str(items[0]))
    if is_flat and len(items) > 1 and _number(items[0], name) == domain[0]:  # one list of nodes
        items = [items]
    return [_mesh(item, name, domain) for item in items]


def _operator(value: Any, name: str) -> Family:
    if not re.fullmatch(r"[A-Za-z]+, *(degree *)?\d+", str(value)):  # as in "spline, 9"
        value = _one(value, name)
    words = re.findall(r"[a-z]+|[\d.]+", str(value).lower())
    families = [FAMILIES[word] for word in words if word in FAMILIES]
    degrees = [_DEGREES.get(word, word) for word in words if word not in (*FAMILIES, "degree")]
    if degrees == [1] and not families:
        return Spline(1)
    if len(families) == 1 and len(degrees) == 1 and str(degrees[0]).isdigit():
        return families[0](int(degrees[0]))
    names = [label(family(degree)) for degree in (1, 3, 5, 7) for family in FAMILIES.values()]
    spellings = {known.lower(): known for known in names}
    near = get_close_matches(str(value).lower(), spellings, n=1, cutoff=0.75)
    hint = f" (did you mean {spellings[near[0]]!r}?)" if near else ""
    raise ValueError(
        f"Unknown {name} {value!r}{hint}. There are {', '.join(spellings.values())}, and higher "
        "odd degrees, as in 'spline 9'. For any other interpolation, run the chapter your_operator."
    )


def _rule(value: Any, name: str) -> Callable:
    from sl_book.inputs.rules import read_rule  # SciPy's splines are slow to import

    return read_rule(value, lambda text: _operator(text, name))


_READERS: dict[str, Reader] = {
    "A": _number,
    "T": _positive,
    "domain": _optional(_domain),
    "dt": _positive,
    "effort": _whole(1, 10**9),
    "family": _list_of(lambda value, name: FAMILIES[_choice(*FAMILIES)(value, name)]),
    **dict.fromkeys(["exact", "f", "flux"], _optional(lambda value, _: value)),  # for `Problem`
    "look_up": _list_of(lambda value, _: str(value).strip("'\" ")),
    "mesh": lambda value, name: mesh_nodes(_mesh(value, name)),
    "nu": _positive,
    "operator": _operator,
    "operators": lambda value, name: list(dict.fromkeys(_list_of(_operator)(value, name))),
    "path": _optional(lambda value, name: parse(value, name, {"h": sp.Symbol("h")})),
    "refinement": _whole(1, 16),
    "residual_tol": _positive,
    "rule": _rule,
    "s": _list_of(_whole(1, 6)),
    "seed": _whole(0, 2**32),
    "spacing": _choice("uniform", "graded", "random"),
    "steps": _optional(_list_of(_whole(1, MAX_STEPS))),
    "time_order": lambda value, name: checked_time_order(_whole(1, 6)(value, name)),
    "tolerance": _optional(_positive),
}


def single(values: list[Any] | None, name: str) -> Any:
    """The one value of a parameter that other chapters take as a list."""
    if values is None or len(values) != 1:
        raise ValueError(f"This chapter holds {name} fixed: give exactly one value.")
    return values[0]


def several(values: list[Any] | None, name: str) -> list[Any]:
    """A list from which an order of convergence is to be measured."""
    if values is None or len(values) < 2:
        raise ValueError(f"Measuring an order takes two values of {name} or more, as in [20, 40].")
    return values


def time_step(path: sp.Expr, h: float) -> float:
    """The time step that a refinement path gives to a mesh of size h."""
    dt = path.subs(sp.Symbol("h"), h)
    if not (dt.is_real and dt > 1 / MAX_STEPS):
        raise ValueError(f"path gives no usable step at h = {h:g}: try a formula like 10*h^2.")
    return float(dt)
