"""Ask z3 whether polynomial conditions on non-negative real numbers can all hold."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import z3

# z3 counts its work in units of its own, so the answer does not depend on how busy the machine is.
EFFORT = 300_000
# The order of the variables decides the cost. Each order gets a brief try, and then a full one.
_ORDERS = (0, 1, 3, 4, 5)


class Answer(NamedTuple):
    """`outcome` is z3's sat, unsat or unknown. If sat, `values` pairs terms with their values."""

    outcome: z3.CheckSatResult
    values: Sequence[tuple[z3.ArithRef, z3.ArithRef]] = ()


def symbols_in(*terms: z3.ExprRef) -> list[z3.ArithRef]:
    """The symbols in some terms, in order of appearance."""
    return list(dict.fromkeys(x for term in terms for x in _symbols_of(term)))


@lru_cache(maxsize=4096)  # the same terms recur in many questions, and z3 is slow to take apart
def _symbols_of(term: z3.ExprRef) -> tuple[z3.ArithRef, ...]:
    if term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
        return (term,)
    return tuple(symbols_in(*term.children()))


def satisfy(conditions: Sequence[z3.BoolRef], effort: int = EFFORT) -> Answer:
    """Look for non-negative values of the symbols that meet every condition.

    >>> a, b = z3.Reals("a b")
    >>> satisfy([a + b < a]).outcome, satisfy([a**2 == 2, b == 1]).values
    (unsat, [(a**2, 2), (b, 1)])
    """
    formula, unknowns = _without_squares(z3.And(conditions))
    non_negative = [unknown >= 0 for _, unknown in unknowns]
    formula = z3.And(*non_negative, formula)
    context = z3.Context()  # a fresh one, so that no answer depends on earlier questions
    usual = min(effort, EFFORT)  # so that a greater effort never delays an easy answer
    brief = 1 + usual // 16
    for limit in sorted({brief, usual, effort}):
        for order in _ORDERS:
            solver = z3.Tactic("qfnra-nlsat", context).solver()
            solver.set(rlimit=limit, variable_ordering_strategy=order)
            solver.add(formula.translate(context))
            outcome = solver.check()
            if outcome == z3.unsat:
                return Answer(outcome)
            if outcome == z3.sat:
                model = solver.model().translate(z3.main_ctx())
                values = [(term, model.eval(x, model_completion=True)) for term, x in unknowns]
                return Answer(outcome, values)
    return Answer(z3.unknown)


def _without_squares(
    formula: z3.BoolRef,
) -> tuple[z3.BoolRef, list[tuple[z3.ArithRef, z3.ArithRef]]]:
    """Where a symbol occurs only squared, take its square as the unknown: z3 is then far quicker.

    Returns the new formula, and each unknown after the term that it stands for.
    """
    squares = {x: z3.Real(f"the square of {x.decl().name()}") for x in symbols_in(formula)}
    trial = z3.substitute(formula, *((x**2, square) for x, square in squares.items()))
    unsquared = {x.get_id() for x in symbols_in(trial)}
    unknowns = []
    for x, square in squares.items():
        unknowns.append((x, x) if x.get_id() in unsquared else (x**2, square))
    return z3.substitute(formula, *unknowns), unknowns
