"""What can be told from a notebook's code without running it."""

import ast
import re
from contextlib import suppress
from typing import Any

# Functions whose first argument is the stem of a figure's files.
_SAVERS = ("page.save", "figures.draw_errors")
_RECORDERS = ("claims.", "formal.proved")
_SAVED_AS = ("csv", "json", "pdf", "png", "svg")
_USES_KERNELS = re.compile(
    r"\b(solve|convergence|Interpolation|Hermite|Spline)\(|\bstudies\.|\boperators?="
)


def parse(cell: Any) -> ast.Module:
    """A cell's Python, without its magics and shell commands. May raise SyntaxError."""
    with suppress(SyntaxError):
        return ast.parse(cell.source)
    from IPython.core.inputtransformer2 import TransformerManager  # slow, and seldom needed

    body = re.sub(r"\A\s*%%.*", "", cell.source)  # a cell magic would hide the lines below it
    return ast.parse(TransformerManager().transform_cell(body))


def _nodes(notebook: Any) -> list[ast.AST]:
    nodes: list[ast.AST] = []
    for cell in notebook.cells:
        if cell.cell_type == "code":
            with suppress(SyntaxError):  # the kernel will report it
                nodes += ast.walk(parse(cell))
    return nodes


def _calls(notebook: Any) -> list[ast.Call]:
    return [node for node in _nodes(notebook) if isinstance(node, ast.Call)]


def _literals(nodes: list[Any]) -> list[str]:
    constants = [node.value for node in nodes if isinstance(node, ast.Constant)]
    return [value for value in constants if isinstance(value, str)]


def strings(notebook: Any) -> list[str]:
    """Every string literal, and every literal piece of an f-string."""
    return _literals(_nodes(notebook))


def claim_titles(notebook: Any) -> list[str]:
    """The literal first arguments of the calls that record a verdict."""
    calls = [call for call in _calls(notebook) if ast.unparse(call.func).startswith(_RECORDERS)]
    return _literals([call.args[0] for call in calls if call.args])


def covered(notebook: Any) -> list[str]:
    """The strings inside every `covers=[...]`."""
    keywords = [keyword for call in _calls(notebook) for keyword in call.keywords]
    lists = [keyword.value for keyword in keywords if keyword.arg == "covers"]
    return _literals([node for value in lists for node in ast.walk(value)])


def saved_files(notebook: Any) -> list[str]:
    """The files in `output/` that the code names with a literal."""
    names = []
    for node in _nodes(notebook):
        match node:
            case ast.Call(func, [ast.Constant(str(stem)), *_]) if ast.unparse(func) in _SAVERS:
                names += [f"{stem}.{suffix}" for suffix in _SAVED_AS]
            case ast.BinOp(ast.Attribute(attr="FILES"), ast.Div(), ast.Constant(str(name))):
                names.append(name)
            case ast.Constant(str(text)) if re.fullmatch(r"output/[\w-]+\.\w+", text):
                names.append(text.removeprefix("output/"))
    return names


def read_as_text(notebook: Any) -> set[str] | None:
    """The names given to `parameters.read`, or None for a notebook that does not use it."""
    reads = [call for call in _calls(notebook) if ast.unparse(call.func) == "parameters.read"]
    if not reads:
        return None
    return {keyword.arg for call in reads for keyword in call.keywords if keyword.arg}


def needs_solver(notebook: Any) -> bool:
    """Whether it seems to run compiled code. A wrong guess costs only time."""
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    return any(_USES_KERNELS.search(text) for text in code)
