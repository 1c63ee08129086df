"""Checks that leave a record. The ledger and `sl-book verify` are made from these records.

Every check comes with a control: a description of something wrong, and what the same computation
gives for it. A claim holds if it passes and the control does not. It fails if an identity, or a
bound with an explicit constant, is broken. Otherwise it is not shown: the run cannot decide.
"""

import math
import os
from collections.abc import Sequence
from enum import Enum
from typing import Any

import numpy as np
import sympy as sp
from IPython.core.getipython import get_ipython
from numpy.typing import ArrayLike

from sl_book.display.page import number, say

# Each kind of evidence has a method and a verdict.
KINDS = {
    "formal": ("symbolic", "formal proof"),
    "identity": ("symbolic", "exact identity"),
    "proof": ("symbolic", "proved from stated hypotheses"),
    "rational": ("symbolic", "holds in exact arithmetic on the stated cases"),
    "numerical": ("numerical", "holds numerically on the stated cases"),
}

_CONTROL_PASSES = "The control passes too, so these parameters cannot tell right from wrong."
_NO_VALUE = "A value is missing: what is measured vanishes, or is not finite."
_MISSED = "No finite run refutes an order, or a bound with an unknown constant."
_ROUND_OFF = (
    "Round-off could cause a miss of this size. It grows with the degree, with the size of the "
    "data, and as the cells become narrow or unequal: ease one of these."
)
_GENERAL_ADVICE = "Move the parameters towards the chapter's defaults."


class _Silent:
    def _ipython_display_(self) -> None:
        """Show nothing: a cell that ends in a check has shown its verdict already."""


class Outcome(_Silent, Enum):
    """What a check returns. Only `HOLDS` is true, so prose can follow `if outcome:`."""

    HOLDS = "holds"
    NOT_SHOWN = "not shown"
    FAILS = "fails"
    NOT_CHECKED = "not checked on this machine"

    def __bool__(self) -> bool:
        return self is Outcome.HOLDS


_MARKS = {Outcome.HOLDS: "✓", Outcome.NOT_SHOWN: "?", Outcome.FAILS: "✗", Outcome.NOT_CHECKED: "–"}


def exact(
    claim: str,
    residuals: Any,
    *,
    cases: str,
    control: tuple[str, Any],
    corrected: bool = False,
    covers: Sequence[str] = (),
    undecided: str = "",
    advice: str = "",
) -> Outcome:
    """Check that a sympy expression, or each one of a list, vanishes identically.

    `record` explains the options.
    """
    ours = sp.flatten([residuals])
    wrong = sp.flatten([control[1]])
    holds = _vanish(ours)
    control_holds = _vanish(wrong)
    words = {True: "is identically zero", False: "is not zero"}
    evidence = (
        f"The residual {words[holds]} for {cases}. "
        f"Control: for {control[0]} it {words[control_holds]}."
    )
    if not ours:
        undecided = undecided or "There is no case to check."
    return record(
        claim,
        "identity",
        evidence,
        holds,
        control_holds,
        corrected=corrected,
        covers=covers,
        undecided=undecided,
        advice=advice,
    )


def _vanish(expressions: list[Any]) -> bool:
    return all(sp.expand(e) == 0 or sp.simplify(e) == 0 for e in expressions)


def measured(
    claim: str,
    quantity: str,
    values: ArrayLike,
    *,
    at_least: float = -math.inf,
    at_most: float = math.inf,
    cases: str,
    control: tuple[str, ArrayLike],
    corrected: bool = False,
    covers: Sequence[str] = (),
    asymptotic: bool = False,
    round_off: float = 0,
    undecided: str = "",
    advice: str = "",
) -> Outcome:
    """Check that a number, or each one of a list, lies within the given limits.

    A value that is not finite decides nothing. Nor does a miss by less than `round_off`, the most
    that round-off could cause with these parameters. `record` explains the other options.
    """
    ours = np.ravel(values).astype(float)
    wrong = np.ravel(control[1]).astype(float)

    def within(numbers: np.ndarray, margin: float = 0) -> bool:
        finite = numbers[np.isfinite(numbers)]
        return bool(np.all((at_least - margin <= finite) & (finite <= at_most + margin)))

    holds = within(ours)
    complete = ours.size > 0 and wrong.size > 0 and np.isfinite([*ours, *wrong]).all()
    if holds and not complete:
        undecided = undecided or f"{_NO_VALUE} {advice or _GENERAL_ADVICE}"
    if not holds and within(ours, margin=round_off):
        undecided = undecided or _ROUND_OFF
    evidence = (
        f"{quantity}: {_span(ours, at_least, at_most)} "
        f"(allowed: {_allowed(at_least, at_most)}), for {cases}. "
        f"Control: {control[0]} gives {_span(wrong, at_least, at_most)}."
    )
    return record(
        claim,
        "numerical",
        evidence,
        holds,
        within(wrong),
        corrected=corrected,
        covers=covers,
        asymptotic=asymptotic,
        undecided=undecided,
        advice=advice,
    )


def _span(values: np.ndarray, at_least: float, at_most: float) -> str:
    """The values that come nearest to the limits, in words."""
    values = values[np.isfinite(values)]
    if not values.size:
        return "no finite value"
    ends = []
    if at_least > -math.inf:
        ends.append(values.min())
    if at_most < math.inf:
        ends.append(values.max())
    limits = [limit for limit in (at_least, at_most) if limit]
    near_a_limit = any(0 < abs(end / limit - 1) < 0.01 for end in ends for limit in limits)
    digits = 5 if near_a_limit else 3
    text = " to ".join(dict.fromkeys(number(end, digits) for end in ends))
    if len(ends) == 1 and values.size > 1:
        return f"up to {text}" if at_most < math.inf else f"down to {text}"
    return text


def _allowed(at_least: float, at_most: float) -> str:
    parts = []
    for words, limit in {"at least": at_least, "at most": at_most}.items():
        if math.isfinite(limit):
            plain = limit == 0 or abs(limit) >= 0.01
            text = f"{limit:g}".replace("-", "−") if plain else number(limit, 1)
            parts.append(f"{words} {text}")
    return " and ".join(parts)


def record(
    claim: str,
    kind: str,
    evidence: str,
    holds: bool,
    control_holds: bool,
    *,
    corrected: bool = False,
    covers: Sequence[str] = (),
    asymptotic: bool = False,
    undecided: str = "",
    advice: str = "",
    lemma: dict[str, str] | None = None,
) -> Outcome:
    """Show a verdict and leave its record. Every check ends here.

    Args:
        kind: One of `KINDS`.
        corrected: The printed form fails, and a repaired one was checked.
        covers: The displays, such as "(3.31)", that this very check would catch if they were false.
        asymptotic: The claim is an order, a limit or a bound with an unknown constant. No finite
            run refutes it, so a miss is "not shown".
        undecided: Why these parameters cannot decide, and what to change, if the chapter has found
            that they cannot. The claim is then "not shown", whatever was measured.
        advice: The likely cause and what to change, should the claim not be shown otherwise.
        lemma: The "file" and "name" of a formal proof.
    """
    advice = advice or _GENERAL_ADVICE
    outcome = Outcome.NOT_SHOWN
    if undecided:
        evidence += f" {undecided}"
    elif not holds and asymptotic:
        evidence += f" {_MISSED} {advice}"
    elif not holds:
        outcome = Outcome.FAILS
    elif control_holds:
        evidence += f" {_CONTROL_PASSES} {advice}"
    else:
        outcome = Outcome.HOLDS

    verdict = outcome.value
    if outcome:
        verdict = "holds once corrected" if corrected else KINDS[kind][1]
    _show(claim, kind, outcome, verdict, evidence, covers, lemma)
    if _stops(outcome):
        raise AssertionError(f"The check of '{claim}' failed. {evidence}")
    return outcome


def not_checked(
    claim: str,
    kind: str,
    why: str,
    *,
    covers: Sequence[str] = (),
    lemma: dict[str, str] | None = None,
) -> Outcome:
    """Record a claim whose check needs a program that this machine lacks."""
    outcome = Outcome.NOT_CHECKED
    _show(claim, kind, outcome, outcome.value, why, covers, lemma)
    return outcome


def _show(
    claim: str,
    kind: str,
    outcome: Outcome,
    verdict: str,
    evidence: str,
    covers: Sequence[str],
    lemma: dict[str, str] | None,
) -> None:
    method = KINDS[kind][0]
    entry = {"claim": claim, "method": method, "verdict": verdict, "evidence": evidence}
    text = f"{_MARKS[outcome]} **{claim}** ({method}: {verdict}). {evidence}"
    source = {"lemma": lemma} if lemma else {}
    say(text, claim=entry | {"covers": list(covers)}, kind=kind, **source)


def _stops(outcome: Outcome) -> bool:
    """`sl-book` judges by the records. Elsewhere an exception is the only exit status there is."""
    if outcome or os.environ.get("SL_BOOK_KEEP_GOING"):
        return False
    in_a_notebook = get_ipython() is not None  # where the reader sees the verdict
    return outcome is Outcome.FAILS or not in_a_notebook
