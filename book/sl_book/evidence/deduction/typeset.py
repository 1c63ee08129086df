"""TeX for z3's formulas, so that a page shows the very statement that was decided."""

from collections.abc import Sequence

import z3

_RELATIONS = {
    z3.Z3_OP_LE: r" \le ",
    z3.Z3_OP_LT: " < ",
    z3.Z3_OP_GE: r" \ge ",
    z3.Z3_OP_GT: " > ",
    z3.Z3_OP_EQ: " = ",
    z3.Z3_OP_AND: r" \quad\text{and}\quad ",
    z3.Z3_OP_IMPLIES: r" \quad\Longrightarrow\quad ",
}


def tex(term: z3.ExprRef) -> str:
    r"""A formula in the order in which it was written. A symbol's name is its TeX.

    >>> a, h = z3.Reals("a h^s")
    >>> print(tex(h**2 / a <= (1 + a) * h - (a - 1)))
    \frac{(h^s)^{2}}{a} \le (1 + a)\, h^s - (a - 1)
    """
    kind = term.decl().kind()
    parts = term.children()
    if z3.is_rational_value(term):
        return term.as_string()
    if z3.is_const(term):
        return term.decl().name()
    if kind == z3.Z3_OP_GE and not z3.is_rational_value(parts[1]):  # the smaller side goes first
        return tex(parts[1] <= parts[0])
    if kind in _RELATIONS:
        return _RELATIONS[kind].join(map(tex, parts))
    if kind == z3.Z3_OP_DIV:
        return rf"\frac{{{tex(parts[0])}}}{{{tex(parts[1])}}}"
    if kind == z3.Z3_OP_POWER:
        return f"{_base(parts[0])}^{{{tex(parts[1])}}}"
    if kind == z3.Z3_OP_MUL:
        return r"\, ".join(text for text in map(_bracketed, parts) if text != "1")
    if kind == z3.Z3_OP_ADD:
        return " + ".join(map(tex, parts))
    if kind == z3.Z3_OP_SUB:
        return f"{tex(parts[0])} - {_bracketed(parts[1])}"
    raise ValueError(f"No TeX is known for {term.decl()}: add it to typeset.py.")


def _base(term: z3.ExprRef) -> str:
    """The base of a power, in brackets unless it is a norm or a symbol with no superscript."""
    text = tex(term)
    is_norm = text.startswith((r"\lVert", r"\lvert"))
    if z3.is_const(term) and (is_norm or "^" not in text):
        return text
    return f"({text})"


def _bracketed(term: z3.ExprRef) -> str:
    if not (z3.is_add(term) or z3.is_sub(term)):
        return tex(term)
    text = tex(term)
    return rf"\Big({text}\Big)" if r"\frac" in text else f"({text})"


def in_words(statement: z3.BoolRef) -> str:
    """Markdown for a statement, with its connectives in words, where a line can break."""
    if z3.is_implies(statement):
        return "if {}, then {}".format(*map(in_words, statement.children()))
    if z3.is_and(statement):
        return " and ".join(map(in_words, statement.children()))
    return f"${tex(statement)}$"


def assignments(values: Sequence[tuple[z3.ArithRef, z3.ArithRef]]) -> str:
    """Markdown for a counterexample. Rational values are exact, and other roots are rounded."""
    texts = []
    for term, value in values:
        if not z3.is_rational_value(value):
            digits = value.as_decimal(6).rstrip("?")
            texts.append(rf"${tex(term)} \approx {digits}$")
        elif value.as_fraction():
            texts.append(f"${tex(term)} = {tex(value)}$")
    if len(texts) < len(values):
        texts.append("and all else 0" if texts else "every number is 0")
    return ", ".join(texts)
