r"""Proofs about non-negative real numbers, decided step by step by z3.

A step may cite only what its `Proof` has made: assumptions, definitions and earlier conclusions.
It passes if they imply its conclusion, if they can hold together, and if its control has a
counterexample. A step that is not proved stops nothing, and nothing that cites it is proved.

>>> proof = Proof()
>>> a, b = proof.quantities("a", "b")
>>> small = proof.assume("the premise", a + b <= 1)
>>> proof.line(4 * a * b <= 1, by=[small]).proved, proof.line(5 * a * b <= 1, by=[small]).proved
(True, False)
"""

from collections.abc import Sequence
from dataclasses import replace

import z3

from sl_book.display import page
from sl_book.evidence.deduction import reports
from sl_book.evidence.deduction.premises import DEFINITIONS, Control, Doubt, Fact, Reason
from sl_book.evidence.deduction.replay import REPLAYING
from sl_book.evidence.deduction.satisfiability import EFFORT, symbols_in
from sl_book.evidence.deduction.symbols import Renaming, Role, Symbols, renamed
from sl_book.evidence.deduction.typeset import assignments, in_words

Controls = Control | list[Control]


class Proof(Symbols):
    """The facts of one argument. `effort` limits z3's work on each attempt."""

    def __init__(self, effort: int = EFFORT) -> None:
        super().__init__()
        self.effort = effort
        self._facts: set[Fact] = set()
        self._assumptions: list[Fact] = []
        self._listed: set[Fact] = set()  # the assumptions and constants that a page has shown
        self._inductions: dict[str, Fact] = {}  # the one that has closed each hypothesis

    def assume(self, name: str, statement: z3.BoolRef) -> Fact:
        """A named lemma, taken on trust here. `list_assumptions` says where it is checked."""
        return self._trust(Fact(statement, (name,)))

    def given(self, name: str, hypothesis: z3.BoolRef) -> Fact:
        """A hypothesis of the result. A proof that recalls the result must establish it."""
        return self._trust(Fact(hypothesis, (name,), conditions=(hypothesis,)))

    def require(self, name: str, condition: z3.BoolRef) -> Fact:
        """As `given`, for a condition on h and dt that must be known before the scheme is run."""
        if self._role(condition) > Role.SIZE:
            raise ValueError(f"{name} depends on the run: state it through constants alone.")
        return self.given(name, condition)

    def suppose(self, name: str, statement: z3.BoolRef) -> Fact:
        """An induction hypothesis about level n - 1. Only `induction` discharges it."""
        if name in self._inductions:
            raise ValueError(f"An earlier induction has closed {name}: give this one another name.")
        return self._keep(Fact(statement, (name,), frozenset([name])))

    def line(self, conclusion: z3.BoolRef, *, by: Sequence[Reason] = ()) -> Fact:
        """An inner line. It shares the verdict of the step that cites it."""
        return self._keep(self._derive(conclusion, self._cite(by), inner=True))

    def recall(
        self,
        statement: z3.BoolRef,
        source: "Proof",
        result: Fact,
        renaming: Renaming,
        *,
        by: Sequence[Reason] = (),
    ) -> Fact:
        """A line that follows from the result of another proof, with our symbols for its own.

        The hypotheses of that result must follow from `by`. A symbol that is not renamed stands
        for ours of the same name.
        """
        [result] = source._cite([result])
        result = source._rest_on(result.statement, [result])  # with any induction since closed
        if result.supposed:
            raise ValueError(f"{result.names[0]} rests on an induction that is not closed.")

        likenesses = self._likenesses(source, [result.statement, *result.conditions], renaming)
        needs = [self._meet(likeness, definitions) for likeness, definitions in likenesses]
        for condition in result.conditions:
            needs.append(self._meet(renamed(condition, renaming), by))

        theirs = Fact(result.statement, result.names, doubt=result.doubt)
        instance = self._rest_on(renamed(result.statement, renaming), [theirs, *needs])
        return self.line(statement, by=[self._keep(instance)])

    def step(
        self,
        claim: str,
        conclusion: z3.BoolRef,
        *,
        by: Sequence[Reason] = (),
        control: Controls | None = None,
        printed: Control | None = None,
        covers: Sequence[str] = (),
        cited_as: str = "",
    ) -> Fact:
        """Prove a conclusion, show it, and record the verdict.

        Args:
            control: A near miss, or a list of them, which z3 must refute.
            printed: The paper's form, where it differs. Its counterexample is shown.
            cited_as: Its name in later verdicts, if not the start of `claim`.
        """
        if not (control or printed):
            raise ValueError(f"'{claim}' needs a control: give a near miss that z3 can refute.")
        cited = self._cite(by)
        fact = self._derive(conclusion, cited)
        if not REPLAYING.get():
            misses = [control] if isinstance(control, Control) else control or []
            controls = [self._try(miss, conclusion, cited) for miss in misses]
            as_printed = self._try(printed, conclusion, cited) if printed else None
            reports.show_step(claim, fact, as_printed, controls, covers)
        name = cited_as or claim.split(": ")[0]
        return self._keep(replace(fact, names=(name,), doubt=_passed_on(fact.doubt, claim)))

    def theorem(
        self,
        claim: str,
        conclusion: z3.BoolRef,
        *,
        by: Sequence[Reason],
        control: Controls,
        covers: Sequence[str] = (),
        cited_as: str = "",
    ) -> Fact:
        """A last step, which may rest on no induction hypothesis."""
        if supposed := self._rest_on(conclusion, self._cite(by)).supposed:
            raise ValueError(f"'{claim}' rests on {page.listed(supposed)}: close the induction.")
        return self.step(
            claim, conclusion, by=by, control=control, covers=covers, cited_as=cited_as
        )

    def induction(
        self, hypotheses: Sequence[Fact], *, base: Sequence[Reason], step: Sequence[Reason]
    ) -> Fact:
        """Prove the hypotheses at level 0 from `base`, and at level n from `step`.

        Whatever rested on them then rests on this induction. Returns their statement at level n.
        """
        old = z3.And([fact.statement for fact in self._cite(hypotheses)])
        declared = {*self._firsts, *self._firsts.values()}
        varying = {x for x in symbols_in(old) if self._roles[x] == Role.QUANTITY}
        if varying - declared:
            raise ValueError("An induction hypothesis may vary only through declared sequences.")

        own = {name for fact in hypotheses for name in fact.names}
        start = self.line(renamed(old, self._firsts), by=base)
        onward = self.line(renamed(old, self._nexts), by=step)
        if start.supposed or onward.supposed - own:
            raise ValueError("The induction rests on a hypothesis that it does not prove.")

        both = self._rest_on(onward.statement, [start, onward])
        always = replace(both, names=("induction on $n$",), supposed=frozenset())
        self._inductions |= dict.fromkeys(own, always)
        return self._keep(always)

    def list_assumptions(self, sources: dict[Fact, str]) -> None:
        """Show each assumption that no page has shown yet, with where it is itself checked."""
        new = [fact for fact in self._assumptions if fact not in self._listed]
        if missing := [fact.names[0] for fact in new if fact not in sources]:
            raise ValueError(f"Say where these are checked: {page.listed(missing)}.")
        self._listed.update(new)
        if not REPLAYING.get():
            everything = [*self._assumptions, *self._definitions.values()]
            answer = self._ask([fact.statement for fact in everything], self.effort)
            reports.show_assumptions(sources, answer.outcome)

    def list_constants(self) -> None:
        """Show, in order, the definition of each constant that no page has shown yet."""
        constants = [fact for x, fact in self._definitions.items() if self._roles[x] == Role.DATA]
        new = [fact for fact in constants if fact not in self._listed]
        self._listed.update(new)
        if not REPLAYING.get():
            reports.show_constants(new)

    def _trust(self, fact: Fact) -> Fact:
        self._assumptions.append(fact)
        return self._keep(fact)

    def _keep(self, fact: Fact) -> Fact:
        self._facts.add(fact)
        return fact

    def _cite(self, reasons: Sequence[Reason]) -> list[Fact]:
        facts = []
        for reason in reasons:
            if isinstance(reason, Fact) and reason in self._facts:
                facts.append(reason)
            elif reason in self._definitions:
                facts.append(self._definitions[reason])
            else:
                raise ValueError("Cite only this proof's assumptions, definitions and conclusions.")
        return facts

    def _meet(self, condition: z3.BoolRef, reasons: Sequence[Reason]) -> Fact:
        """As `line`, but the condition may be one of the cited facts, word for word."""
        for fact in self._cite(reasons):
            if fact.statement.eq(condition):
                return fact
        return self.line(condition, by=reasons)

    def _rest_on(self, statement: z3.BoolRef, cited: list[Fact]) -> Fact:
        """A statement with all that it inherits from these facts, before z3 is asked about it."""
        supposed = sorted({name for fact in cited for name in fact.supposed})
        inductions = [self._inductions[name] for name in supposed if name in self._inductions]
        grounds = cited + inductions
        doubts = [fact.doubt for fact in grounds if fact.doubt]
        conditions = [condition for fact in grounds for condition in fact.conditions]
        return Fact(
            statement,
            _names(cited),
            supposed=frozenset(supposed).difference(self._inductions),
            conditions=tuple(dict.fromkeys(conditions)),
            doubt=max(doubts, key=lambda doubt: doubt.refuted, default=None),
        )

    def _derive(self, conclusion: z3.BoolRef, cited: list[Fact], *, inner: bool = False) -> Fact:
        fact = self._rest_on(conclusion, cited)
        doubt = self._objection(conclusion, cited)
        if doubt is None:
            return fact
        if fact.doubt and not doubt.refuted:  # an earlier doubt says more than "unknown"
            return fact
        if inner:
            doubt = doubt._replace(reason=f"It needs {in_words(conclusion)}. {doubt.reason}")
        return replace(fact, doubt=doubt)

    def _objection(self, conclusion: z3.BoolRef, cited: list[Fact]) -> Doubt | None:
        """Why the conclusion is not seen to follow from these facts, were they true."""
        if any(fact in self._assumptions and fact.statement.eq(conclusion) for fact in cited):
            return Doubt("It merely repeats an assumption.", refuted=True)
        hypotheses = [fact.statement for fact in cited]
        together = self._ask(hypotheses, self.effort).outcome if hypotheses else z3.sat
        if together != z3.sat:
            reason = f"Asked whether its hypotheses can hold together, z3 answers {together}."
            return Doubt(reason, refuted=together == z3.unsat)
        answer = self._ask([*hypotheses, z3.Not(conclusion)], self.effort)
        if answer.outcome == z3.sat:
            return Doubt(f"z3 finds a counterexample: {assignments(answer.values)}.", refuted=True)
        if answer.outcome == z3.unknown:
            return Doubt("z3 answers unknown within its limit.")
        return None

    def _try(self, miss: Control, conclusion: z3.BoolRef, cited: list[Fact]) -> reports.Trial:
        """Look for a counterexample to a near miss."""
        hypotheses = [fact.statement for fact in cited]
        if miss.within is None:
            conclusion = miss.edit(conclusion)
        else:
            [edited] = self._cite([miss.within])
            hypotheses[cited.index(edited)] = miss.edit(edited.statement)
        answer = self._ask([*hypotheses, *miss.conditions, z3.Not(conclusion)], self.effort)
        return reports.Trial(miss, answer)


def _names(cited: list[Fact]) -> tuple[str, ...]:
    """What a step rests on: each name once, and the definitions last."""
    names = dict.fromkeys(name for fact in cited for name in fact.names)
    return tuple(sorted(names, key=lambda name: name == DEFINITIONS))


def _passed_on(doubt: Doubt | None, claim: str) -> Doubt | None:
    """The doubt of a step, as later steps inherit it. They are not refuted with it."""
    if doubt is None or doubt.inherited:
        return doubt
    verdict = "fails" if doubt.refuted else "is not shown"
    return Doubt(f"It rests on “{claim}”, which {verdict}.", inherited=True)
