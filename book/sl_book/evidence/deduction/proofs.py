r"""Proofs about non-negative real numbers, decided step by step by z3.

A step may cite only what its `Proof` has made: assumptions, definitions and earlier conclusions.
It passes if they imply its conclusion, if they can hold together, and if its control has a
counterexample. A symbol's name is its TeX.

>>> proof = Proof()
>>> a, b = proof.quantities("a", "b")
>>> small = proof.assume("the premise", a + b <= 1)
>>> proof.line(4 * a * b <= 1, by=[small]).proved, proof.line(5 * a * b <= 1, by=[small]).proved
(True, False)
"""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property

import z3

from sl_book.display import page
from sl_book.evidence import claims
from sl_book.evidence.deduction.premises import Control, Fact, Reason
from sl_book.evidence.deduction.satisfiability import EFFORT, Answer, satisfy, symbols
from sl_book.evidence.deduction.typeset import assignments, in_words, tex

_DEFINITIONS = "the definitions"


class Role(IntEnum):
    """What a symbol may depend on. Each role allows all that the one before it does."""

    DATA = 0  # the problem and the family of interpolants
    SIZE = 1  # h and dt
    QUANTITY = 2  # the numerical solution and the time level


class Proof:
    """The symbols and facts of one chapter. `effort` limits z3's work on each attempt."""

    def __init__(self, effort: int = EFFORT) -> None:
        self._effort = effort
        self._roles: dict[z3.ArithRef, Role] = {}
        self._ranges: dict[z3.ArithRef, z3.BoolRef] = {}  # what is known beyond being non-negative
        self._definitions: dict[z3.ArithRef, Fact] = {}
        self._facts: set[Fact] = set()
        self._assumptions: list[Fact] = []
        self._sequences: dict[z3.ArithRef, tuple[z3.ArithRef, z3.ArithRef]] = {}
        self._open: set[str] = set()  # the induction hypotheses that are not yet discharged

    def data(self, *names: str) -> list[z3.ArithRef]:
        """Positive numbers that do not depend on h, dt or the time level."""
        new = [self._symbol(name, Role.DATA) for name in names]
        self._ranges |= {x: x > 0 for x in new}
        return new

    def sizes(self, *names: str) -> list[z3.ArithRef]:
        """Positive powers of h and dt, which lie strictly between 0 and 1."""
        new = [self._symbol(name, Role.SIZE) for name in names]
        self._ranges |= {x: z3.And(x > 0, x < 1) for x in new}
        return new

    def quantities(self, *names: str) -> list[z3.ArithRef]:
        """Non-negative numbers, such as norms, that may depend on anything."""
        return [self._symbol(name, Role.QUANTITY) for name in names]

    def define(self, name: str, value: z3.ArithRef, *, root: bool = False) -> z3.ArithRef:
        """A new symbol for a non-negative value, or for its square root."""
        if self._ask([value < 0]).outcome != z3.unsat:
            raise ValueError(f"{name} may be negative: every symbol must be non-negative.")
        x = self._symbol(name, self._role(value))
        if self._ask([value == 0]).outcome == z3.unsat:
            self._ranges[x] = x > 0
        definition = (x**2 if root else x) == value
        self._definitions[x] = self._keep(Fact(definition, (_DEFINITIONS,)))
        return x

    def constant(self, name: str, value: z3.ArithRef, *, root: bool = False) -> z3.ArithRef:
        """As `define`, for a value that depends on the data alone."""
        if self._role(value) > Role.DATA:
            raise ValueError(f"{name} is no constant: it depends on h, dt or the time level.")
        return self.define(name, value, root=root)

    def assume(self, name: str, statement: z3.BoolRef) -> Fact:
        """A named lemma, taken on trust here. `list_assumptions` says where it is checked."""
        self._assumptions.append(self._keep(Fact(statement, (name,))))
        return self._assumptions[-1]

    def require(self, name: str, condition: z3.BoolRef) -> Fact:
        """A condition on h and dt, which must be known before the scheme is run."""
        if self._role(condition) > Role.SIZE:
            raise ValueError(f"{name} depends on the run: state it through constants alone.")
        return self.assume(name, condition)

    def sequence(self, first: z3.ArithRef | int, old: z3.ArithRef, new: z3.ArithRef) -> None:
        """Declare the terms 0, n - 1 and n of one sequence."""
        self._sequences[old] = z3.RealVal(first) if isinstance(first, int) else first, new

    def suppose(self, name: str, statement: z3.BoolRef) -> Fact:
        """An induction hypothesis about level n - 1. Only `induction` discharges it."""
        self._open.add(name)
        return self._keep(Fact(statement, (name,), frozenset([name])))

    def line(self, conclusion: z3.BoolRef, *, by: Sequence[Reason] = ()) -> Fact:
        """An inner line, with no verdict. If it fails, so does each step that uses it."""
        cited = self._cite(by)
        proved = not self._objection(conclusion, cited)
        return self._keep(Fact(conclusion, _names(cited), self._supposed(cited), proved))

    def step(
        self,
        claim: str,
        conclusion: z3.BoolRef,
        *,
        by: Sequence[Reason] = (),
        control: Control | None = None,
        printed: Control | None = None,
        covers: Sequence[str] = (),
        cited_as: str = "",
    ) -> Fact:
        """Prove a conclusion, show it, and record the verdict.

        Args:
            control: A near miss, which z3 must refute.
            printed: The paper's form, where it differs. Its counterexample is shown.
            cited_as: Its name in later verdicts, if not the start of `claim`.
        """
        if not (control or printed):
            raise ValueError(f"'{claim}' needs a control: give a near miss that z3 can refute.")
        cited = self._cite(by)
        objection, supposed = self._objection(conclusion, cited), self._supposed(cited)
        page.say(f"$$\n{tex(conclusion)}\n$$")
        sources = page.listed(_names(cited) or ["arithmetic alone"])
        evidence = objection or f"z3 derives it from {sources}."
        if supposed:
            evidence += " It rests on the induction hypothesis."
        refuted = True
        for label, miss in (("As printed,", printed), ("Control:", control)):
            if miss:
                answer = self._try(miss, conclusion, cited)
                refuted &= answer.outcome == z3.sat
                found = "a counterexample" if answer.outcome == z3.sat else "no counterexample"
                evidence += f" {label} {miss.description}, it finds {found}."
                if miss is printed and answer.values:
                    values = assignments(answer.values)
                    page.say(f"**Counterexample** {miss.description}, as printed: {values}.")
        corrected = printed is not None
        claims.record(
            claim, "proof", evidence, not objection, not refuted, corrected=corrected, covers=covers
        )
        name = cited_as or claim.split(": ")[0]
        return self._keep(Fact(conclusion, (name,), supposed, not objection))

    def theorem(
        self,
        claim: str,
        conclusion: z3.BoolRef,
        *,
        by: Sequence[Reason],
        control: Control,
        covers: Sequence[str] = (),
    ) -> Fact:
        """A last step, which may rest on no induction hypothesis."""
        if supposed := self._supposed(self._cite(by)):
            raise ValueError(f"'{claim}' rests on {page.listed(supposed)}: close the induction.")
        return self.step(claim, conclusion, by=by, control=control, covers=covers)

    def induction(
        self, hypotheses: Sequence[Fact], *, base: Sequence[Reason], step: Sequence[Reason]
    ) -> Fact:
        """Prove the hypotheses at level 0 from `base`, and at level n from `step`.

        They then hold at every level, so nothing is conditional on them any longer.
        Returns their statement at level n.
        """
        old = z3.And([fact.statement for fact in self._cite(hypotheses)])
        firsts = [(x, first) for x, (first, _) in self._sequences.items()]
        news = [(x, new) for x, (_, new) in self._sequences.items()]
        declared = {term for pair in firsts for term in pair}
        if any(self._roles[x] == Role.QUANTITY and x not in declared for x in symbols(old)):
            raise ValueError("An induction hypothesis may vary only through declared sequences.")
        own = {name for fact in hypotheses for name in fact.names}
        start = self.line(z3.substitute(old, *firsts), by=base)
        onward = self.line(z3.substitute(old, *news), by=step)
        if start.supposed or onward.supposed - own:
            raise ValueError("The induction rests on a hypothesis that it does not prove.")
        proved = start.proved and onward.proved
        if proved:
            self._open -= own
        return self._keep(Fact(onward.statement, ("induction on $n$",), proved=proved))

    def list_assumptions(self, sources: dict[Fact, str]) -> None:
        """Show every assumption as z3 received it, with where it is itself checked."""
        if missing := [fact.names[0] for fact in self._assumptions if fact not in sources]:
            raise ValueError(f"Say where these are checked: {page.listed(missing)}.")
        everything = [*self._assumptions, *self._definitions.values()]
        if (outcome := self._ask([fact.statement for fact in everything]).outcome) != z3.sat:
            raise ValueError(f"Asked whether all assumptions can hold at once, z3 says {outcome}.")
        rows = [
            (fact.names[0], in_words(fact.statement), sources[fact]) for fact in self._assumptions
        ]
        page.table(["Assumed", "Statement", "Source"], rows)
        page.say("z3 has found numbers that meet all of these, and all the definitions, at once.")

    def list_constants(self) -> None:
        """Show the definition of every constant, in order."""
        constants = [fact for x, fact in self._definitions.items() if self._roles[x] == Role.DATA]
        lines = r" \\ ".join(tex(fact.statement).replace(" = ", " &= ") for fact in constants)
        page.say(f"$$\n\\begin{{aligned}} {lines} \\end{{aligned}}\n$$")

    def _symbol(self, name: str, role: Role) -> z3.ArithRef:
        if (x := z3.Real(name)) in self._roles:
            raise ValueError(f"The symbol {name} is taken: give this one another name.")
        self._roles[x] = role
        return x

    def _role(self, term: z3.ExprRef) -> Role:
        return max((self._roles[x] for x in symbols(term)), default=Role.DATA)

    def _keep(self, fact: Fact) -> Fact:
        self._facts.add(fact)
        return fact

    def _cite(self, reasons: Sequence[Reason]) -> list[Fact]:
        facts = [r if isinstance(r, Fact) else self._definitions.get(r) for r in reasons]
        if not self._facts.issuperset(facts):
            raise ValueError("Cite only this proof's assumptions, definitions and conclusions.")
        return [fact for fact in facts if fact]

    def _supposed(self, cited: list[Fact]) -> frozenset[str]:
        return frozenset(name for fact in cited for name in fact.supposed & self._open)

    def _ask(self, conditions: list[z3.BoolRef]) -> Answer:
        ranges = [self._ranges[x] for x in symbols(*conditions) if x in self._ranges]
        return satisfy(ranges + conditions, self._effort)

    def _objection(self, conclusion: z3.BoolRef, cited: list[Fact]) -> str:
        """Why the conclusion is not proved, or nothing if it is."""
        if not all(fact.proved for fact in cited):
            return "It rests on a line that is not proved."
        if any(fact in self._assumptions and fact.statement.eq(conclusion) for fact in cited):
            return "It merely repeats an assumption."
        hypotheses = [fact.statement for fact in cited]
        if hypotheses and (outcome := self._ask(hypotheses).outcome) != z3.sat:
            return f"Asked whether its hypotheses can hold together, z3 answers {outcome}."
        answer = self._ask([*hypotheses, z3.Not(conclusion)])
        if answer.outcome == z3.sat:
            return f"z3 finds a counterexample: {assignments(answer.values)}."
        return "" if answer.outcome == z3.unsat else "z3 answers unknown within its limit."

    def _try(self, miss: Control, conclusion: z3.BoolRef, cited: list[Fact]) -> Answer:
        """Look for a counterexample to a near miss."""
        hypotheses = [*(fact.statement for fact in cited), *miss.conditions]
        if miss.within is None:
            return self._ask([*hypotheses, z3.Not(miss.edit(conclusion))])
        place = cited.index(self._cite([miss.within])[0])
        hypotheses[place] = miss.edit(hypotheses[place])
        return self._ask([*hypotheses, z3.Not(conclusion)])


def _names(cited: list[Fact]) -> tuple[str, ...]:
    """What a step rests on: each name once, and the definitions last."""
    names = dict.fromkeys(name for fact in cited for name in fact.names)
    return tuple(sorted(names, key=lambda name: name == _DEFINITIONS))


class Norms:
    """Symbols for the norms of one function. `weight` stands for h^(2s) / dt."""

    def __init__(self, proof: Proof, name: str, weight: z3.ArithRef | None = None) -> None:
        self._proof, self._bars, self._weight = proof, rf"\lVert {name}\rVert", weight
        self.l2, self.semi = proof.quantities(self._bars, rf"\lvert {name}\rvert_s")

    @cached_property
    def star(self) -> z3.ArithRef:
        square = self.l2**2 + self.semi**2
        return self._proof.define(rf"{self._bars}_\ast", square, root=True)

    @cached_property
    def weighted(self) -> z3.ArithRef:
        square = self.l2**2 + self._weight * self.semi**2
        return self._proof.define(rf"{self._bars}_\Delta", square, root=True)
