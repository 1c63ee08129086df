"""The plausible ways to get a display wrong, as edits to the right sides of its function."""

import ast
import copy
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import sympy as sp

_NORMS = {"norm", "semi", "star", "weighted"}  # each takes a function, and then an order
_PAIRS = [("v1", "v2"), ("w1", "w2"), ("X1", "X2"), ("v", "new"), ("v", "w"), ("e_old", "e")]


@dataclass(frozen=True)
class Mutant:
    """A function that yields only the lines that one edit touches."""

    name: str
    function: ast.FunctionDef


def mutants(display: ast.FunctionDef, in_case: Iterable[str]) -> list[Mutant]:
    """`in_case` names what a case holds. A mutant may use any of it."""
    display = copy.deepcopy(display)
    names = {argument.arg for argument in display.args.args} | set(in_case)
    display.args.args = [ast.arg(name) for name in sorted(names)]
    _keep_lines(display, [line for line in _yields(display) if not _is_control(line)])
    found = {}
    for index, (owner, side) in enumerate(_right_sides(display)):
        for position, node in enumerate(_parts(side)):
            for edit in _edits(node, names, whole=node is side and isinstance(owner, ast.Yield)):
                mutant = _edited(display, index, position, edit)
                found[mutant.name] = mutant
    return list(found.values())


def _edited(display: ast.FunctionDef, index: int, position: int, edit: ast.expr) -> Mutant:
    function = copy.deepcopy(display)
    owner, side = _right_sides(function)[index]
    target = _parts(side)[position]

    class Replace(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            return edit if node is target else self.generic_visit(node)

    Replace().visit(owner)
    if isinstance(owner, ast.Yield):
        _keep_lines(function, [owner])
    name = ast.unparse(owner.value if isinstance(owner, ast.Yield) else owner)
    return Mutant(name, ast.fix_missing_locations(function))


def _yields(function: ast.FunctionDef) -> list[ast.Yield]:
    return [node for node in ast.walk(function) if isinstance(node, ast.Yield)]


def _is_control(line: ast.Yield) -> bool:
    return _called(line.value) in ("miss", "misprint")


def _keep_lines(function: ast.FunctionDef, lines: list[ast.Yield]) -> None:
    """Silence the other lines."""
    for node in ast.walk(function):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Yield):
            node.value = node.value if node.value in lines else ast.Constant(None)


def _right_sides(function: ast.FunctionDef) -> list[tuple[ast.Yield | ast.Assign, ast.expr]]:
    """The right side of each line, and each assignment that feeds one."""
    sides = []
    for line in _yields(function):
        match line.value:
            case ast.Compare(comparators=[right]) | ast.Call(args=[_, right]):
                sides.append((line, right))
            case _:
                raise ValueError(f"{function.name}: cannot find the sides of {ast.unparse(line)}.")
    assignments = [node for node in ast.walk(function) if isinstance(node, ast.Assign)]
    for _, side in sides:  # the list grows, until no name is left to follow
        used = {node.id for node in _parts(side) if isinstance(node, ast.Name)}
        for assignment in [a for a in assignments if ast.unparse(a.targets[0]) in used]:
            assignments.remove(assignment)
            if not _is_a_choice(assignment):
                sides.append((assignment, assignment.value))
    return sides


def _is_a_choice(assignment: ast.Assign) -> bool:
    """It picks the function on which the line is tried, or splits the left side into terms."""
    return ast.unparse(assignment.targets[0]) in ("v", "phi", "terms")


def _parts(node: ast.AST) -> list[ast.AST]:
    """The subexpressions, short of orders, exponents and ranges, which are indices."""
    match node:
        case ast.BinOp(left, ast.Pow()):
            children = [left]
        case ast.BinOp(left, _, right):
            children = [left, right]
        case ast.Call(ast.Attribute(value, "d")):
            children = [value]
        case ast.Call(ast.Attribute(value), arguments):
            children = [value, *arguments]
        case ast.Call(ast.Name(name), arguments) if name in _NORMS:
            children = arguments[:1]
        case ast.Call(ast.Name(name), arguments) if name not in ("W", "D", "range"):
            children = [argument for argument in arguments if not _is_index(argument)]
        case ast.GeneratorExp(element) | ast.UnaryOp(_, element):
            children = [element]
        case _:
            children = []
    return [node, *(part for child in children for part in _parts(child))]


def _is_index(node: ast.AST) -> bool:
    return {n.id for n in ast.walk(node) if isinstance(n, ast.Name)} <= {"s", "k", "ell"}


def _edits(node: ast.AST, names: set[str], whole: bool) -> Iterator[ast.expr]:
    texts = [*_of_arithmetic(node), *_of_norms(node), *_swaps(node, names)]
    if whole and not _is_product(node) and not _is_constant(node):
        texts.append(f"({ast.unparse(node)}) ** 2")
    for text in texts:
        yield ast.parse(text, mode="eval").body


def _of_arithmetic(node: ast.AST) -> Iterator[str]:
    """Drop or square a factor, or drop a term, an operator or a norm in a constant."""
    match node:
        case ast.BinOp(left, ast.Mult(), right):
            for factor, other in ((left, right), (right, left)):
                if not _is_product(factor) and not _is_constant(factor):
                    yield ast.unparse(other)
                    if not isinstance(factor, ast.Constant):
                        yield f"({ast.unparse(factor)}) ** 2 * ({ast.unparse(other)})"
        case ast.BinOp(left, ast.Div(), ast.Constant(divisor)):
            yield f"({ast.unparse(left)}) / {2 * divisor}"
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            yield ast.unparse(left)
            yield ast.unparse(right)
        case ast.Call(ast.Name("S_V" | "I_h"), [argument]):
            yield ast.unparse(argument)
        case ast.Call(ast.Name("C_P"), arguments):
            for dropped in arguments:
                kept = [ast.unparse(argument) for argument in arguments if argument is not dropped]
                yield f"C_P({', '.join(kept)})"


def _of_norms(node: ast.AST) -> Iterator[str]:
    """Lower an order, or take a seminorm for a norm, or the L2 norm for the maximum."""
    name = _called(node)
    arguments = [ast.unparse(argument) for argument in getattr(node, "args", [])]
    if name == "sup" and arguments[0] != "f":
        yield f"l2({arguments[0]})"
    for place in [0, 1] if name == "W" else [1] if name in _NORMS else []:
        if arguments[place] != "0":
            lowered = arguments.copy()
            lowered[place] = _one_less(arguments[place])
            yield f"{name}({', '.join(lowered)})"
    if name in ("norm", "semi") and arguments[2] == "inf" and arguments[0] != "f":
        yield f"{name}({arguments[0]}, {arguments[1]}, 2)"
    if name == "norm" and ".d(" not in arguments[0]:  # for a derivative, the two are equivalent
        yield f"semi({', '.join(arguments)})"
    if name in ("star", "weighted"):
        yield f"semi({arguments[0]}, {arguments[1]}, 2)"


def _one_less(order: str) -> str:
    lowered = sp.sympify(order) - 1
    least = lowered.subs({"s": 2, "ell": 2, "k": 1})
    return str(lowered) if least >= 0 else f"max({lowered}, 0)"


def _swaps(node: ast.AST, names: set[str]) -> Iterator[str]:
    """Take one function for its fellow."""
    for pair in _PAIRS:
        if isinstance(node, ast.Name) and node.id in pair:
            fellow = pair[1 - pair.index(node.id)]
            if fellow in names:
                yield fellow


def _called(node: ast.AST | None) -> str | None:
    return ast.unparse(node.func) if isinstance(node, ast.Call) else None


def _is_product(node: ast.AST) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)


def _is_constant(node: ast.AST) -> bool:
    """An unspecified constant. To drop it would be to claim a value, which is no misreading."""
    return _called(node) == "C_P" or (isinstance(node, ast.Name) and node.id in ("C", "C_2"))
