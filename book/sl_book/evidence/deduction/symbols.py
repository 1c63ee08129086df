"""The symbols of a machine proof: what each may depend on, and how it is defined.

Every symbol is a non-negative real number, and its name is its TeX.
"""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property

import z3

from sl_book.evidence.deduction.premises import DEFINITIONS, Fact
from sl_book.evidence.deduction.satisfiability import EFFORT, Answer, satisfy, symbols_in

Renaming = dict[z3.ArithRef, z3.ArithRef]


class Role(IntEnum):
    """What a symbol may depend on. Each role allows all that the one before it does."""

    DATA = 0  # the problem and the family of interpolants
    SIZE = 1  # h and dt
    QUANTITY = 2  # the numerical solution and the time level


class Symbols:
    """The symbols that one proof has declared."""

    def __init__(self) -> None:
        self._roles: dict[z3.ArithRef, Role] = {}
        self._ranges: dict[z3.ArithRef, z3.BoolRef] = {}  # what is known beyond being non-negative
        self._definitions: dict[z3.ArithRef, Fact] = {}
        self._firsts: Renaming = {}  # from the term n - 1 of each sequence to its term 0
        self._nexts: Renaming = {}  # and to its term n

    def data(self, *names: str) -> list[z3.ArithRef]:
        """Positive numbers that do not depend on h, dt or the time level."""
        new = [self._declare(name, Role.DATA) for name in names]
        self._ranges |= {x: x > 0 for x in new}
        return new

    def sizes(self, *names: str) -> list[z3.ArithRef]:
        """Positive powers of h and dt, which lie strictly between 0 and 1."""
        new = [self._declare(name, Role.SIZE) for name in names]
        self._ranges |= {x: z3.And(x > 0, x < 1) for x in new}
        return new

    def quantities(self, *names: str) -> list[z3.ArithRef]:
        """Non-negative numbers, such as norms, that may depend on anything."""
        return [self._declare(name, Role.QUANTITY) for name in names]

    def define(self, name: str, value: z3.ArithRef, *, root: bool = False) -> z3.ArithRef:
        """A new symbol for a non-negative value, or for its square root."""
        if self._ask([value < 0]).outcome != z3.unsat:
            raise ValueError(f"{name} may be negative: every symbol must be non-negative.")
        x = self._declare(name, self._role(value))
        if self._ask([value == 0]).outcome == z3.unsat:
            self._ranges[x] = x > 0
        left = x**2 if root else x
        self._definitions[x] = Fact(left == value, (DEFINITIONS,))
        return x

    def constant(self, name: str, value: z3.ArithRef, *, root: bool = False) -> z3.ArithRef:
        """As `define`, for a value that depends on the data alone."""
        if self._role(value) > Role.DATA:
            raise ValueError(f"{name} is no constant: it depends on h, dt or the time level.")
        return self.define(name, value, root=root)

    def sequence(self, first: z3.ArithRef | int, old: z3.ArithRef, new: z3.ArithRef) -> None:
        """Declare the terms 0, n - 1 and n of one sequence."""
        self._firsts[old] = z3.RealVal(first) if isinstance(first, int) else first
        self._nexts[old] = new

    def _declare(self, name: str, role: Role) -> z3.ArithRef:
        x = z3.Real(name)
        if x in self._roles:
            raise ValueError(f"The symbol {name} is taken: give this one another name.")
        self._roles[x] = role
        return x

    def _role(self, term: z3.ExprRef) -> Role:
        return max((self._roles[x] for x in symbols_in(term)), default=Role.DATA)

    def _ask(self, conditions: list[z3.BoolRef], effort: int = EFFORT) -> Answer:
        ranges = [self._ranges[x] for x in symbols_in(*conditions) if x in self._ranges]
        return satisfy(ranges + conditions, effort)

    def _known_of(self, x: z3.ArithRef) -> list[z3.BoolRef]:
        """Its range and its definition, where it has them."""
        known = []
        if x in self._ranges:
            known.append(self._ranges[x])
        if x in self._definitions:
            known.append(self._definitions[x].statement)
        return known

    def _likenesses(
        self, source: "Symbols", terms: Sequence[z3.ExprRef], renaming: Renaming
    ) -> list[tuple[z3.BoolRef, list[z3.ArithRef]]]:
        """What must be proved before our symbols may stand for those of `source` in these terms.

        Each needs the range, the definition and the place in a sequence that the other has.
        Beside each statement stand the symbols whose definitions may be cited for it.
        """
        needed = []
        theirs = symbols_in(*terms)
        for x in theirs:  # the list grows, as definitions bring in more symbols
            image = renaming.get(x, x)
            if image not in self._roles or self._roles[image] > source._roles[x]:
                raise ValueError(f"Rename {x} to a symbol of this proof that depends on no more.")

            known = source._known_of(x)
            ours = [renamed(statement, renaming) for statement in known]
            if x in source._firsts:
                if image not in self._firsts:
                    raise ValueError(f"{image} stands for a term of a sequence: declare it so.")
                ours.append(self._firsts[image] == renamed(source._firsts[x], renaming))
                ours.append(self._nexts[image] == renamed(source._nexts[x], renaming))

            definitions = [image] if image in self._definitions else []
            needed += [(statement, definitions) for statement in ours]
            theirs += [y for y in symbols_in(*known) if y not in set(theirs)]
        return needed


def renamed(term: z3.ExprRef, renaming: Renaming) -> z3.ExprRef:
    return z3.substitute(term, *renaming.items())


class Norms:
    """Symbols for the norms of one function. `weight` stands for h^(2s) / dt."""

    def __init__(self, proof: Symbols, name: str, weight: z3.ArithRef | None = None) -> None:
        self._proof = proof
        self._bars = rf"\lVert {name}\rVert"
        self._weight = weight
        self.l2, self.semi = proof.quantities(self._bars, rf"\lvert {name}\rvert_s")

    @cached_property
    def star(self) -> z3.ArithRef:
        square = self.l2**2 + self.semi**2
        return self._proof.define(rf"{self._bars}_\ast", square, root=True)

    @cached_property
    def weighted(self) -> z3.ArithRef:
        square = self.l2**2 + self._weight * self.semi**2
        return self._proof.define(rf"{self._bars}_\Delta", square, root=True)

    def becomes(self, other: "Norms") -> Renaming:
        """From each norm of this function to the same norm of another, where both have it."""
        names = {"l2", "semi", "star", "weighted"} & vars(self).keys() & vars(other).keys()
        return {getattr(self, name): getattr(other, name) for name in sorted(names)}
