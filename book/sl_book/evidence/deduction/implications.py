"""Single implications, about integers or real numbers of either sign, decided by z3."""

from collections.abc import Sequence

import z3

from sl_book.evidence import claims

_EFFORT = 10**7  # in z3's own units of work, so that a busy machine gets the same answer


def check(
    claim: str,
    conclusion: z3.BoolRef,
    hypotheses: Sequence[z3.BoolRef],
    *,
    sources: str,
    control: tuple[str, Sequence[z3.BoolRef]],
) -> claims.Outcome:
    """The hypotheses must be consistent and imply the conclusion. The control's must not."""
    description, weaker = control
    together = _decide(*hypotheses)
    denied = _decide(*hypotheses, z3.Not(conclusion))
    denied_in_control = _decide(*weaker, z3.Not(conclusion))

    consistent = together == z3.sat
    follows = denied == z3.unsat
    refuted = denied_in_control == z3.sat
    evidence = (
        f"z3 {'derives' if follows else 'does not derive'} it from {sources}, "
        f"which {'can' if consistent else 'are not seen to'} hold together. "
        f"Control: {description}, it finds {'a' if refuted else 'no'} counterexample."
    )
    undecided = ""
    if z3.unknown in (together, denied, denied_in_control):
        undecided = "z3 answers unknown within its limit: split the step."
    holds = consistent and follows
    return claims.record(claim, "proof", evidence, holds, not refuted, undecided=undecided)


def _decide(*conditions: z3.BoolRef) -> z3.CheckSatResult:
    solver = z3.Solver()
    solver.set(rlimit=_EFFORT)
    solver.add(*conditions)
    return solver.check()
