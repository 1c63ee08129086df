"""What a step of a machine proof is given: the facts that it cites, and its near misses."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import z3

from sl_book.display import page
from sl_book.evidence.deduction.typeset import in_words, tex

DEFINITIONS = "the definitions"  # the name under which any definition is cited


class Doubt(NamedTuple):
    """Why a statement is not proved."""

    reason: str
    refuted: bool = False  # z3 has found the argument wrong, and no verdict has said so yet
    inherited: bool = False  # the trouble is in a step that has a verdict of its own


@dataclass(frozen=True, eq=False)
class Fact:
    """A statement that a step may cite."""

    statement: z3.BoolRef
    names: tuple[str, ...]  # for a line with no name of its own, the names of what it rests on
    supposed: frozenset[str] = frozenset()  # the induction hypotheses that it rests on
    conditions: tuple[z3.BoolRef, ...] = ()  # what another proof must show before it may use this
    doubt: Doubt | None = None

    @property
    def proved(self) -> bool:
        return self.doubt is None

    def _ipython_display_(self) -> None:
        """A cell that ends in a step has shown its verdict already."""


Reason: TypeAlias = Fact | z3.ArithRef  # to cite a defined symbol is to cite its definition


class Control(NamedTuple):
    """A near miss. It edits the conclusion, or the hypothesis `within`."""

    description: str
    edit: Callable[[z3.BoolRef], z3.BoolRef]
    within: Reason | None = None
    conditions: tuple[z3.BoolRef, ...] = ()

    def where(self, *conditions: z3.BoolRef) -> "Control":
        """Ask more of the counterexample, so that it is a telling one."""
        return self._replace(conditions=conditions)


def swap(right: z3.ArithRef, wrong: z3.ArithRef | int, within: Reason | None = None) -> Control:
    """The same step, with one term replaced."""
    wrong = z3.RealVal(wrong) if isinstance(wrong, int) else wrong
    description = f"with ${tex(wrong)}$ for ${tex(right)}$"
    return Control(description, lambda formula: z3.substitute(formula, (right, wrong)), within)


def sharper(*conditions: z3.BoolRef) -> Control:
    """The same step, with 1% off its bound, under these conditions.

    Where a step has no slack, this control passes as soon as an assumption says too much.
    """
    description = "with 1% off its bound"
    if conditions:
        description += f", where {in_words(z3.And(conditions))}"
    return Control(description, _sharpened, conditions=conditions)


def _sharpened(statement: z3.BoolRef) -> z3.BoolRef:
    left, right = statement.children()
    if z3.is_implies(statement):
        return z3.Implies(left, _sharpened(right))
    if z3.is_le(statement) or z3.is_lt(statement):
        return statement.decl()(100 * left, 99 * right)
    if z3.is_ge(statement) or z3.is_gt(statement):  # z3 may turn an inequality round
        return statement.decl()(99 * left, 100 * right)
    raise ValueError("Only an inequality can be sharpened: give this step another control.")


def without(hypothesis: Fact) -> Control:
    """The same step, with one hypothesis left out."""
    description = f"without {page.listed(hypothesis.names or ['an inner line'])}"
    return Control(description, lambda _: z3.BoolVal(True), hypothesis)


def instead(description: str, formula: z3.BoolRef, within: Reason | None = None) -> Control:
    """The same step, with another conclusion, or with another form of one hypothesis."""
    return Control(description, lambda _: formula, within)
