"""What a machine proof puts on its page: verdicts, assumptions and constants."""

from collections.abc import Sequence
from typing import NamedTuple

import z3

from sl_book.display import page
from sl_book.evidence import claims
from sl_book.evidence.deduction.premises import Control, Doubt, Fact
from sl_book.evidence.deduction.satisfiability import Answer
from sl_book.evidence.deduction.typeset import assignments, in_words, tex

MORE_EFFORT = "Raise `effort`."
_TOO_STRONG = "Look for an assumption that says more than it should."
_FINDINGS = {
    "sat": "finds a counterexample",
    "unsat": "finds no counterexample",
    "unknown": "answers unknown",
}


class Trial(NamedTuple):
    """A near miss, and what z3 found when it looked for a counterexample."""

    miss: Control
    answer: Answer

    @property
    def text(self) -> str:
        return f"{self.miss.description}, it {_FINDINGS[str(self.answer.outcome)]}"


def show_step(
    claim: str, fact: Fact, printed: Trial | None, controls: list[Trial], covers: Sequence[str]
) -> None:
    """The line, any counterexample to its printed form, and the verdict."""
    page.say(in_words(fact.statement), part_of=claim)
    if printed and printed.answer.values:
        values = assignments(printed.answer.values)
        page.say(f"*Counterexample* {printed.miss.description}: {values}.", part_of=claim)

    sources = page.listed(fact.names or ["arithmetic alone"])
    sentences = [fact.doubt.reason if fact.doubt else f"z3 derives it from {sources}."]
    if fact.supposed:
        sentences.append("It rests on the induction hypothesis.")
    if printed:
        sentences.append(f"As printed, {printed.text}.")
    if controls:
        sentences.append(f"Control: {'; '.join(trial.text for trial in controls)}.")

    trials = [printed, *controls] if printed else controls
    outcomes = [trial.answer.outcome for trial in trials]
    claims.record(
        claim,
        "proof",
        " ".join(sentences),
        fact.proved,
        z3.unsat in outcomes,
        corrected=printed is not None,
        covers=covers,
        undecided=_why_undecided(fact.doubt, outcomes),
        advice=_TOO_STRONG,
    )


def _why_undecided(doubt: Doubt | None, controls: list[z3.CheckSatResult]) -> str:
    if doubt is None:
        return f"A control is undecided. {MORE_EFFORT}" if z3.unknown in controls else ""
    if doubt.refuted:
        return ""
    return "Settle that step first." if doubt.inherited else MORE_EFFORT


def show_assumptions(sources: dict[Fact, str], consistent: z3.CheckSatResult) -> None:
    rows = [(fact.names[0], in_words(fact.statement), source) for fact, source in sources.items()]
    page.table(["Assumed", "Statement", "Source"], rows)
    if consistent == z3.sat:
        page.say("z3 has found numbers that meet all of these, and all the definitions, at once.")
        return
    claims.record(
        "Section 3: the assumptions of the machine proof can hold together",
        "proof",
        f"Asked whether all can hold at once, z3 answers {consistent}.",
        holds=False,
        control_holds=False,
        undecided=MORE_EFFORT if consistent == z3.unknown else "",
    )


def show_constants(definitions: list[Fact]) -> None:
    lines = [tex(fact.statement).replace(" = ", " &= ") for fact in definitions]
    body = r" \\ ".join(lines)
    page.say(f"$$\n\\begin{{aligned}} {body} \\end{{aligned}}\n$$")
