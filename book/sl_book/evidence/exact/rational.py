"""Verdicts without a tolerance, on fractions and on matrices of them."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from flint import arb, fmpq, fmpq_mat

from sl_book.evidence import claims
from sl_book.evidence.exact.piecewise import Matrix, Number, Piecewise

Sides = tuple[Matrix, Matrix]


def zero(
    claim: str,
    residuals: Sequence[object],
    *,
    cases: str,
    control: tuple[str, object],
    covers: Sequence[str] = (),
) -> None:
    """Check that fractions vanish. They may come in lists, matrices or piecewise polynomials."""
    description, wrong_residuals = control
    ours = _fractions_in(residuals)
    wrong = _fractions_in(wrong_residuals)
    failures = sum(map(bool, ours))
    caught = sum(map(bool, wrong))
    evidence = (
        f"Of {len(ours):,} fractions, {failures or 'none'} differ from zero, for {cases}. "
        f"Control: for {description}, {caught or 'none'} of {len(wrong):,} do."
    )
    holds = bool(ours) and not failures
    claims.record(claim, "rational", evidence, holds, not caught, covers=covers)


def at_most(
    claim: str,
    sides: Sequence[Sides],
    *,
    cases: str,
    control: tuple[str, Sides],
    covers: Sequence[str] = (),
) -> None:
    """Check that each quadratic form on the left is nowhere above the one on its right."""
    outcomes = [is_non_negative(right - left) for left, right in sides]
    description, (left, right) = control
    wrong = description, [is_non_negative(right - left)]
    true(claim, outcomes, cases=cases, control=wrong, covers=covers)


def true(
    claim: str,
    outcomes: Sequence[bool],
    *,
    cases: str,
    control: tuple[str, Sequence[bool]],
    covers: Sequence[str] = (),
) -> None:
    """Check the outcomes of exact comparisons. Every outcome of the control must be false."""
    description, wrong = control
    passes = any(wrong) or not wrong
    evidence = (
        f"{sum(outcomes)} of {len(outcomes)} checks pass, for {cases}. "
        f"Control: {description} is {'not always ' * passes}rejected."
    )
    holds = bool(outcomes) and all(outcomes)
    claims.record(claim, "rational", evidence, holds, passes, covers=covers)


def _fractions_in(value: object) -> list[Number]:
    if isinstance(value, fmpq | int):
        return [value]
    if isinstance(value, fmpq_mat):
        return value.entries()
    if isinstance(value, Piecewise):
        return _fractions_in(value.coefficients(max(1, *map(len, value.pieces))))
    if isinstance(value, list | tuple | np.ndarray):
        return [number for item in value for number in _fractions_in(item)]
    raise TypeError(f"An exact verdict needs fractions, not {type(value).__name__}.")


def is_non_negative(form: fmpq_mat) -> bool:
    """Whether a symmetric matrix is positive semidefinite.

    >>> is_non_negative(fmpq_mat([[1, 2], [2, 4]])), is_non_negative(fmpq_mat([[0, 1], [1, 4]]))
    (True, False)
    """
    if form != form.transpose():
        raise ValueError("The matrix of a quadratic form must be symmetric.")
    if _is_positive(form, range(form.nrows()), arb):
        return True
    # On a largest set of independent columns the form keeps its signs, and loses only its zeros.
    echelon, rank = form.rref()
    independent = []
    for row in echelon.tolist()[:rank]:
        independent.append(next(column for column, entry in enumerate(row) if entry))
    positive = _is_positive(form, independent, arb)
    if positive is None:
        positive = _is_positive(form, independent, fmpq)
    return bool(positive)


def _is_positive(form: fmpq_mat, indices: Sequence[int], number: type) -> bool | None:
    """Whether Gaussian elimination on those rows and columns meets only positive pivots.

    Exact pivots have thousands of digits, so it is far quicker to enclose each in a ball, an `arb`.
    The answer is None if a ball holds numbers of both signs.
    """
    rest = np.array([[number(form[i, j]) for j in indices] for i in indices], object)
    while rest.size:
        pivot = rest[0, 0]
        row = rest[0, 1:]
        if not pivot > 0:
            return False if pivot <= 0 else None
        rest = rest[1:, 1:] - np.outer(row / pivot, row)
    return True


class Interval(NamedTuple):
    """A candidate enclosure, with decimal ends. It is for a check to prove that it is one."""

    low: fmpq
    high: fmpq
    text: str


def around(guess: float, digits: int = 8) -> Interval:
    """The guess to so many digits, give or take one in the last of them.

    >>> around(2 / 3, digits=3)
    Interval(low=333/500, high=167/250, text='[0.666, 0.668]')
    """
    middle = Decimal(f"{guess:.{digits - 1}e}")
    unit = Decimal(10) ** (middle.adjusted() - digits + 1)
    low = middle - unit
    high = middle + unit
    text = f"[{low:f}, {high:f}]"
    return Interval(fmpq(*low.as_integer_ratio()), fmpq(*high.as_integer_ratio()), text)
