"""Checks that leave a record. The ledger and `sl-book verify` are made from these records.

Every check comes with a control: a description of something wrong, and what the same computation
gives for it. The run stops unless the claim passes and the control does not.
"""

import math
import os
from collections.abc import Sequence
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from sl_book.display.page import number, say

# Each kind of evidence has a method and a verdict.
KINDS = {
    "identity": ("symbolic", "exact identity"),
    "proof": ("symbolic", "proved from stated hypotheses"),
    "rational": ("symbolic", "holds in exact arithmetic on the stated cases"),
    "numerical": ("numerical", "holds numerically on the stated cases"),
}


def exact(
    claim: str,
    residuals: Any,
    *,
    cases: str,
    control: tuple[str, Any],
    corrected: bool = False,
    covers: Sequence[str] = (),
) -> None:
    """Check that a sympy expression, or each one of a list, vanishes identically."""

    def vanish(expressions: Any) -> bool:
        flat = sp.flatten([expressions])
        return bool(flat) and all(sp.expand(e) == 0 or sp.simplify(e) == 0 for e in flat)

    holds, control_holds = vanish(residuals), vanish(control[1])
    outcome = {True: "is identically zero", False: "is not zero"}
    evidence = (
        f"The residual {outcome[holds]} for {cases}. "
        f"Control: for {control[0]} it {outcome[control_holds]}."
    )
    record(claim, "identity", evidence, holds, control_holds, corrected=corrected, covers=covers)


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
) -> None:
    """Check that a number, or each one of a list, lies within the given limits."""
    ours, wrong = np.ravel(values).astype(float), np.ravel(control[1]).astype(float)
    limits = at_least, at_most

    def within(v: np.ndarray) -> bool:
        return bool(np.all((at_least <= v) & (v <= at_most)))

    def span(v: np.ndarray) -> str:
        ends = [v.min()] * (at_least > -math.inf) + [v.max()] * (at_most < math.inf)
        near = any(0 < abs(end / limit - 1) < 0.01 for end in ends for limit in limits if limit)
        texts = list(dict.fromkeys(number(end, 5 if near else 3) for end in ends))
        one_sided = len(ends) == 1 and v.size > 1
        return ("up to " if at_most < math.inf else "down to ") * one_sided + " to ".join(texts)

    allowed = " and ".join(
        f"{word} {f'{limit:g}' if limit == 0 or abs(limit) >= 0.01 else number(limit, 1)}"
        for word, limit in zip(("at least", "at most"), limits, strict=True)
        if math.isfinite(limit)
    )
    evidence = (
        f"{quantity}: {span(ours)} (allowed: {allowed.replace(' -', ' −')}), for {cases}. "
        f"Control: {control[0]} gives {span(wrong)}."
    )
    holds, control_holds = bool(np.isfinite([*ours, *wrong]).all()) and within(ours), within(wrong)
    record(claim, "numerical", evidence, holds, control_holds, corrected=corrected, covers=covers)


def record(
    claim: str,
    kind: str,
    evidence: str,
    holds: bool,
    control_holds: bool,
    *,
    corrected: bool = False,
    covers: Sequence[str] = (),
) -> None:
    """Show a verdict and leave its record. Every check ends here.

    Args:
        kind: One of `KINDS`.
        corrected: The printed form fails, and a repaired one was checked.
        covers: The displays, such as "(3.31)", that this very check would catch if they were false.
    """
    method, verdict = KINDS[kind]
    if corrected:
        verdict = "holds once corrected"
    if control_holds:
        evidence += " The control passes, so these parameters cannot tell right from wrong."
    failed = control_holds or not holds
    if failed:
        verdict = "fails"
    entry = {"claim": claim, "method": method, "verdict": verdict, "evidence": evidence}
    text = f"{'✗' if failed else '✓'} **{claim}** ({method}: {verdict}). {evidence}"
    say(text, claim=entry | {"covers": list(covers)}, kind=kind)
    if failed and not os.environ.get("SL_BOOK_KEEP_GOING"):  # `verify` wants every verdict
        raise AssertionError(f"The check of '{claim}' failed. {evidence}")
