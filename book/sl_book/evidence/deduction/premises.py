"""What a step of a machine proof is given: the facts that it cites, and its near misses."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import z3

from sl_book.display import page
from sl_book.evidence.deduction.typeset import tex


@dataclass(frozen=True, eq=False)
class Fact:
    """A statement that a step may cite."""

    statement: z3.BoolRef
    names: tuple[str, ...]  # for a line with no name of its own, the names of what it rests on
    supposed: frozenset[str] = frozenset()  # the induction hypotheses that it rests on
    proved: bool = True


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


def without(hypothesis: Fact) -> Control:
    """The same step, with one hypothesis left out."""
    description = f"without {page.listed(hypothesis.names or ['an inner line'])}"
    return Control(description, lambda _: z3.BoolVal(True), hypothesis)


def instead(description: str, formula: z3.BoolRef, within: Reason | None = None) -> Control:
    """The same step, with another conclusion, or with another form of one hypothesis."""
    return Control(description, lambda _: formula, within)
