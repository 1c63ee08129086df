"""A formula as people type or paste it, rewritten in Python's syntax."""

import ast
import re
import unicodedata
from collections.abc import Container

MAX_LENGTH = 2000
_SPELLINGS = {  # a pattern, and what replaces it
    r"[−‐‑‒–—]": "-",
    r"\.?\*\*|\.?\^": "**",
    r"[×·⋅∗]|\.\*": "*",
    r"÷|\./": "/",
    r"\b(np|numpy|math|sp|sympy)\.": "",
    r"π|(?<![A-Za-z])(Pi|PI|pi)(?=[xtu]?\b)": " pi ",
    r"\barc(?=sin|cos|tan)": "a",
    r"(?<=min|max)imum\b|(?<=ceil)ing\b|(?<=pow)er\b|(?<=abs)olute\b|\bf(?=abs)": "",
    "√": " sqrt",
    "ν": " nu ",
    "≤": "<=",
    "≥": ">=",
    "&+": " and ",
    r"\|+": " or ",
}
_TOKEN = re.compile(
    r"(?P<number>(\d[\d_]*\.?[\d_]*|\.\d[\d_]*)([eE][+-]?\d+)?)|(?P<name>[A-Za-z]\w*)"
    r"|\*\*|[<>]=?|[-+*/%(),]|(?P<stray>\S)",
    re.ASCII,
)


def syntax_tree(text: str, variables: Container[str]) -> ast.expr:
    """The tree of a formula. A product that was written without its sign becomes `@`."""
    if len(text) > MAX_LENGTH:
        raise ValueError(f"it is longer than the limit of {MAX_LENGTH} characters")
    text = re.sub(
        "[⁻⁰¹²³⁴-⁹]+", lambda power: f"^({unicodedata.normalize('NFKC', power[0])})", text
    )
    text = _respelt(text, variables)
    if re.search(r"\d\s*[eE]\s*[+-]\s+\d|\d(\s+[eE]|[eE]\s)\s*[+-]\d", text):
        raise ValueError("a number such as 1e-3 has no spaces, and a product with e needs its *")
    code = _with_products(" ".join(text.split()), variables)
    try:
        tree = ast.parse(code, mode="eval").body
    except (SyntaxError, MemoryError):
        raise ValueError("check its brackets and decimal points; write |a| as abs(a)") from None
    for node in ast.walk(tree):
        if isinstance(node, ast.BinOp) and code.startswith(" @", node.end_col_offset):
            _refuse_if_ambiguous(node, code)
        is_list = isinstance(node, ast.Tuple) and node is tree
        is_long_call = isinstance(node, ast.Call) and len(node.args) > 2
        is_long_list = is_long_call and ast.unparse(node).lower().startswith(("min", "max"))
        has_decimal_comma = re.search(r"(?<![\d.])\d+,\d+(?![\d.])", text)
        if is_list:
            advice = ", and write 0.5 with a decimal point" if has_decimal_comma else ""
            raise ValueError(f"it takes one value and not a list, so leave out the comma{advice}")
        if is_long_list and re.search(r"\d,\d", text):
            raise ValueError("write 0.5 with a decimal point, and a space after any other comma")
    return tree


def _respelt(text: str, variables: Container[str]) -> str:
    """Apply `_SPELLINGS`, but not to a variable whose own name looks like one of them."""
    for pattern, replacement in _SPELLINGS.items():
        for found in reversed(list(re.finditer(pattern, text))):
            word = re.split(r"\W", text[found.start() :], maxsplit=1, flags=re.ASCII)[0]
            if word == "pi" or word not in variables:
                text = text[: found.start()] + replacement + text[found.end() :]
    return text


def _with_products(text: str, variables: Container[str]) -> str:
    words = [""]
    after_factor = False
    for token in _TOKEN.finditer(text):
        word = token[0]
        if token["stray"]:
            raise ValueError(f"{word!r} has no place in a formula; use + - * / ^ < > and ( )")
        is_name = token["name"] and word not in ("and", "or")
        is_call = word == "(" and words[-1].isidentifier() and words[-1] not in variables
        if after_factor and token["number"]:
            raise ValueError(f"'{words[-1]} {word}' is ambiguous; put * or ^ before the number")
        if after_factor and (is_name or word == "(") and not is_call:
            words.append("@")
        words.append(word)
        after_factor = bool(is_name or token["number"] or word == ")")
    return " ".join(words[1:])


def _refuse_if_ambiguous(node: ast.BinOp, code: str) -> None:
    """A factor follows this operation with no sign. Could it be meant as part of the operation?"""
    if isinstance(node.op, ast.Div | ast.Mod):
        raise ValueError("a quotient like 1/2x is ambiguous; write (1/2)*x or 1/(2*x)")
    if isinstance(node.op, ast.Pow) and not code[: node.end_col_offset].endswith(")"):
        is_exponential = isinstance(node.left, ast.Constant) or ast.unparse(node.left) in "eE"
        if is_exponential or not isinstance(node.right, ast.Constant):
            raise ValueError("a power like e^2x is ambiguous; write e^(2*x) or e^2*x")
