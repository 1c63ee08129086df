"""Text to sympy. A formula is mathematics: its syntax tree is translated, and never executed."""

import ast
import cmath
import operator
from collections.abc import Callable, Mapping
from difflib import get_close_matches
from functools import reduce
from itertools import islice, pairwise
from numbers import Real
from typing import Any

import sympy as sp

from sl_core.reading.branches import Floor, Where, choose, heaviside
from sl_core.reading.notation import syntax_tree

MAX_NESTING = 20
MAX_EXPONENT = 1000
_MAX_EXACT = 10**4  # fractions with larger parts become floats, which keeps sympy's powers quick

_IN_SYMPY = "sin cos tan asin acos atan sinh cosh tanh exp log sqrt erf"
FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {  # of one argument
    **{name: getattr(sp, name) for name in _IN_SYMPY.split()},
    "ln": sp.log,
    "abs": sp.Abs,
    "sign": lambda a: Where(a, 1, -1),
    "sech": lambda a: 1 / sp.cosh(a),
    "erfc": lambda a: 1 - sp.erf(a),
    "floor": Floor,
    "ceil": lambda a: -Floor(-a),
    "heaviside": heaviside,
}
_CALLS: dict[str, Callable[..., sp.Expr]] = {
    **FUNCTIONS,
    "min": lambda *values: reduce(lambda a, b: Where(b - a, a, b), values),
    "max": lambda *values: reduce(lambda a, b: Where(a - b, a, b), values),
    "mod": lambda a, b: a - b * Floor(_tamed(a / b)),
    "pow": lambda a, b: a ** _checked_exponent(b),
    "where": choose,
}
_ARGUMENTS = dict(heaviside=[1, 2], min=[2, 3], max=[2, 3], mod=[2], pow=[2], where=[3])
_OPERATIONS: dict[type, Callable[..., sp.Expr]] = {  # a condition is 1 where it holds, and else 0
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.MatMult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _CALLS["pow"],
    ast.Mod: _CALLS["mod"],
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.GtE: lambda a, b: Where(a - b, 1, 0),
    ast.LtE: lambda a, b: Where(b - a, 1, 0),
    ast.Gt: lambda a, b: Where(b - a, 0, 1),
    ast.Lt: lambda a, b: Where(a - b, 0, 1),
    ast.And: lambda a, b: choose(a, choose(b, 1, 0), 0),
    ast.Or: lambda a, b: choose(a, 1, choose(b, 1, 0)),
}


def parse(formula: object, name: str, names: Mapping[str, Any]) -> sp.Expr:
    """Read text, a number or a sympy expression. `names` gives the symbols that it may use."""
    text = as_text(formula, name)
    known = {"pi": sp.pi, "e": sp.E, "E": sp.E} | {k: sp.S(v) for k, v in names.items()}
    try:
        return _translate(syntax_tree(text, known), known, 0)
    except (ValueError, RecursionError) as error:
        shown = repr(text if len(text) <= 60 else text[:57] + "...")
        cause = "it has too many terms" if isinstance(error, RecursionError) else error
        raise ValueError(f"Cannot read {name} = {shown}: {cause}.") from None


def as_text(formula: object, name: str) -> str:
    """Sympy's expressions are printed, with every digit, so that one set of rules applies."""
    if isinstance(formula, bool) or not isinstance(formula, str | Real | sp.Expr):
        raise TypeError(f"{name} must be a formula, as text or in sympy, not {formula!r}.")
    if isinstance(formula, sp.Expr):
        formula = formula.xreplace({a: sp.Float(repr(float(a))) for a in formula.atoms(sp.Float)})
    return str(formula)


def constant(value: object, name: str) -> float:
    """A number, which may be given as a formula such as "0.01/pi"."""
    if isinstance(value, str | sp.Expr):
        return float(parse(value, name, {}))
    if isinstance(value, bool) or not isinstance(value, float | Real):
        raise TypeError(f"{name} must be a number, such as 0.01 or '1/pi', not {value!r}.")
    return float(value)


def is_huge(expression: sp.Expr, terms: int) -> bool:
    """Whether the expression has more than this many terms, without counting them all."""
    return next(islice(sp.preorder_traversal(expression), terms, None), None) is not None


def _translate(node: ast.expr, names: Mapping[str, sp.Expr], nesting: int) -> sp.Expr:
    def inner(child: ast.expr) -> sp.Expr:
        return _translate(child, names, nesting + 1)

    if nesting > MAX_NESTING:
        raise ValueError(f"it is nested deeper than the limit of {MAX_NESTING} levels")
    match node:
        case ast.Constant(value=int() | float() as value):
            if not abs(value) < 1e308:
                raise ValueError("a number in it is too large; keep below 1e308")
            return _tamed(sp.Rational(repr(value + 0)))  # True + 0 is 1
        case ast.Name(id=word) if word in names:
            return names[word]
        case ast.UnaryOp(op=op, operand=operand) if type(op) in _OPERATIONS:
            return _OPERATIONS[type(op)](inner(operand))
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATIONS:
            a = _translate(left, names, nesting)  # a long sum is not deep
            b = inner(right)
            return _tamed(_OPERATIONS[type(op)](a, b))
        case ast.BoolOp(op=op, values=conditions):
            return reduce(lambda a, b: _tamed(_OPERATIONS[type(op)](a, b)), map(inner, conditions))
        case ast.Compare(ops=ops) if all(type(op) in _OPERATIONS for op in ops):
            links = zip(ops, pairwise(map(inner, [node.left, *node.comparators])), strict=True)
            return _tamed(sp.Mul(*[_OPERATIONS[type(op)](*sides) for op, sides in links]))
        case ast.Call(func=ast.Name(id="Piecewise"), args=cases):
            result = sp.nan  # where no case holds
            for case in reversed(cases):
                if not isinstance(case, ast.Tuple) or len(case.elts) != 2:
                    raise ValueError("write Piecewise((value, condition), ..., (value, True))")
                value, condition = map(inner, case.elts)
                result = choose(condition, value, result)
            return _tamed(result)
        case ast.Call(func=ast.Name(id=word), args=arguments) if word.lower() in _CALLS:
            if len(arguments) not in _ARGUMENTS.get(word.lower(), [1]):
                raise ValueError(f"{word} cannot take {len(arguments)} arguments: check its commas")
            return _tamed(_CALLS[word.lower()](*map(inner, arguments)))
        case ast.Name(id=word) | ast.Call(func=ast.Name(id=word)):
            raise ValueError(_advice(word, names))
    raise ValueError("only numbers, with a decimal point, names, signs and functions are allowed")


def _advice(word: str, names: Mapping[str, sp.Expr]) -> str:
    if word.lower() in _CALLS:
        return f"{word} needs its argument in brackets, as in {word}(2*x) or {word}(x)^2"
    if word.lower() in ("nan", "inf", "infinity"):
        return "NaN and infinity are not allowed; give a finite number"
    functions = [*_CALLS, "Piecewise"]
    near = get_close_matches(word.lower(), [*names, *functions], n=1)
    hint = f" (did you mean {near[0]!r}?)" if near else ""
    return f"unknown name {word!r}{hint}; it may use {', '.join([*names, *functions])}"


def _tamed(expression: sp.Expr) -> sp.Expr:
    """The expression with long fractions as floats, once its constants prove real and finite."""
    if is_huge(expression, 10_000):
        raise ValueError("it has too many terms")
    long = [a for a in expression.atoms(sp.Rational) if max(abs(a.p), a.q) > _MAX_EXACT]
    expression = expression.xreplace({a: sp.Float(a, 17) for a in long})
    for part in [expression] if expression.is_number else expression.atoms(sp.Number) - {sp.nan}:
        value = _value(part)
        if not cmath.isfinite(value) or value.imag:
            raise ValueError("a part of it is too large, infinite or not real; check its constants")
    if expression.has(sp.zoo, sp.I):
        raise ValueError("a part of it is infinite or not real; check its divisions and roots")
    for power in expression.atoms(sp.Pow):
        _checked_exponent(power.exp)
    return expression


def _value(number: sp.Expr) -> complex:
    """A constant's value, or infinity. Sympy cannot tell that some, such as tan(e), are finite."""
    if number.is_finite:
        return complex(number)
    try:
        return complex(number.evalf(strict=True))
    except (TypeError, ArithmeticError):  # as for a quotient by a zero in disguise
        return cmath.inf


def _checked_exponent(exponent: sp.Expr) -> sp.Expr:
    if exponent.is_number and abs(exponent) > MAX_EXPONENT:
        raise ValueError(f"an exponent is too large; the limit is {MAX_EXPONENT}")
    return exponent
