"""Text to sympy. A formula is mathematics: its syntax tree is translated, and never executed."""

import ast
import cmath
import operator
import re
from collections.abc import Callable, Mapping
from difflib import get_close_matches
from numbers import Real
from typing import Any

import sympy as sp

MAX_LENGTH = 2000
MAX_NESTING = 20
MAX_EXPONENT = 1000
_MAX_EXACT = 10**4  # fractions with larger parts become floats, which keeps sympy's powers quick

FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    name: getattr(sp, name)
    for name in ("sin", "cos", "tan", "atan", "sinh", "cosh", "tanh", "exp", "log", "sign")
} | {"sqrt": sp.sqrt, "abs": sp.Abs, "Abs": sp.Abs, "ln": sp.log, "sech": lambda a: 1 / sp.cosh(a)}
_ARITHMETIC: dict[type, Callable[..., sp.Expr]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_TYPOGRAPHY = str.maketrans({"^": "**", "−": "-", "×": "*", "·": "*", "π": "pi", "ν": "nu"})


def parse(formula: object, name: str, names: Mapping[str, Any]) -> sp.Expr:
    """Read text, a number or a sympy expression. `names` gives the symbols that it may use."""
    if isinstance(formula, bool) or not isinstance(formula, str | int | float | sp.Expr):
        raise TypeError(f"{name} must be a formula, as text or in sympy, not {formula!r}.")
    known = {"pi": sp.pi, "e": sp.E, "E": sp.E} | {k: sp.S(v) for k, v in names.items()}
    if isinstance(formula, sp.Expr):  # printed with every digit, so that one set of rules applies
        formula = formula.xreplace({a: sp.Float(a, 17) for a in formula.atoms(sp.Float)})
    text = str(formula)
    try:
        return _translate(_syntax_tree(text), known, 0)
    except (ValueError, RecursionError) as error:
        shown = repr(text if len(text) <= 60 else text[:57] + "...")
        cause = "it has too many terms" if isinstance(error, RecursionError) else error
        raise ValueError(f"Cannot read {name} = {shown}: {cause}.") from None


def constant(value: object, name: str) -> float:
    """A number, which may be given as a formula such as "0.01/pi"."""
    if isinstance(value, str | sp.Expr):
        return float(parse(value, name, {}))
    if isinstance(value, bool) or not isinstance(value, float | Real):
        raise TypeError(f"{name} must be a number, such as 0.01 or '1/pi', not {value!r}.")
    return float(value)


def _syntax_tree(text: str) -> ast.expr:
    if len(text) > MAX_LENGTH:
        raise ValueError(f"it is longer than the limit of {MAX_LENGTH} characters")
    text = " ".join(text.translate(_TYPOGRAPHY).split())
    if re.search(r"\d,\d", text):
        raise ValueError("write a decimal point in place of the comma, as in 0.5")
    if stray := re.search(r"[^A-Za-z0-9_.+\-*/() ]", text):
        raise ValueError(f"{stray[0]!r} has no place in a formula; use + - * / ^ and ( )")
    number = r"(?<![\w.])((?>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?))"
    if joined := re.search(number + r" ?([A-Za-z]\w*|\()", text):
        raise ValueError(f"a product needs its sign, as in {joined[1]}*{joined[2]}")
    try:
        return ast.parse(text, mode="eval").body
    except (SyntaxError, MemoryError):
        raise ValueError("check that brackets match and that each product has its *") from None


def _translate(node: ast.expr, names: Mapping[str, sp.Expr], nesting: int) -> sp.Expr:
    if nesting > MAX_NESTING:
        raise ValueError(f"it is nested deeper than the limit of {MAX_NESTING} levels")
    match node:
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            if not abs(value) < 1e308:
                raise ValueError("a number in it is too large; keep below 1e308")
            return _tamed(sp.Rational(repr(value)))
        case ast.Name(id=word) if word in names:
            return names[word]
        case ast.UnaryOp(op=op, operand=operand) if type(op) in _ARITHMETIC:
            return _ARITHMETIC[type(op)](_translate(operand, names, nesting + 1))
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _ARITHMETIC:
            a, b = _translate(left, names, nesting), _translate(right, names, nesting + 1)
            if isinstance(op, ast.Pow) and b.is_number and abs(b) > MAX_EXPONENT:
                raise ValueError(f"an exponent is too large; the limit is {MAX_EXPONENT}")
            return _tamed(_ARITHMETIC[type(op)](a, b))
        case ast.Call(func=ast.Name(id=word), args=[argument], keywords=[]) if word in FUNCTIONS:
            return _tamed(FUNCTIONS[word](_translate(argument, names, nesting + 1)))
        case ast.Name(id=word) | ast.Call(func=ast.Name(id=word)):
            if word in FUNCTIONS or word in names:
                usage = f"{word}(...) with one argument" if word in FUNCTIONS else f"{word}*(...)"
                raise ValueError(f"write {usage}")
            if word.lower() in ("nan", "inf", "infinity"):
                raise ValueError("NaN and infinity are not allowed; give a finite number")
            near = get_close_matches(word.lower(), [*names, *FUNCTIONS], n=1)
            hint = f" (did you mean {near[0]!r}?)" if near else ""
            allowed = f"{', '.join(names)} and the functions {', '.join(FUNCTIONS)}"
            raise ValueError(f"unknown name {word!r}{hint}; it may use {allowed}")
    raise ValueError("only numbers, names, + - * / ^ and the listed functions are allowed")


def _tamed(expression: sp.Expr) -> sp.Expr:
    """The expression with long fractions as floats, once its constants prove real and finite."""
    long = [a for a in expression.atoms(sp.Rational) if max(abs(a.p), a.q) > _MAX_EXACT]
    expression = expression.xreplace({a: sp.Float(a, 17) for a in long})
    for part in [expression] if expression.is_number else expression.atoms(sp.Number):
        value = complex(part) if part.is_finite else cmath.inf
        if not cmath.isfinite(value) or value.imag:
            raise ValueError("a part of it is too large, infinite or not real; check its constants")
    if expression.has(sp.zoo, sp.I):
        raise ValueError("a part of it is infinite or not real; check its divisions and roots")
    if any(p.exp.is_number and abs(p.exp) > MAX_EXPONENT for p in expression.atoms(sp.Pow)):
        raise ValueError(f"an exponent is too large; the limit is {MAX_EXPONENT}")
    return expression
