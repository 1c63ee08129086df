"""What the two sides of a line, along families of cases, say about it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

import numpy as np

from sl_book.display.page import number
from sl_book.evidence.estimates.bounds import Bound

TOLERANCE = 1e-5  # on a ratio of two sides: the accuracy of the integrals and maxima
STEADY = 1.2  # a norm that grows by more at a family's last member is not bounded along it
ALLOWED = 1.5  # the growth of a constant at that member; an unbounded one gains about 2 or more
NEGLIGIBLE = 0.1  # of a line's median constant: a smaller one has only suffered cancellation


@dataclass(frozen=True)
class Trace:
    """One line of a display, for one order, at each member of one family."""

    family: str
    order: int
    line: int
    bounds: Sequence[Bound]

    @property
    def place(self) -> tuple[int, int]:
        return self.order, self.line

    @property
    def explicit(self) -> bool:
        return self.bounds[0].right.named is None

    @property
    def tests_constant(self) -> bool:
        """Whether the norms that the constant may depend on stay bounded along the family."""
        if self.explicit or len(self.bounds) < 2:
            return False
        *earlier, last = [bound.right.named or () for bound in self.bounds]
        largest = map(max, zip(*earlier, strict=True))
        return all(norm <= STEADY * before for norm, before in zip(last, largest, strict=True))


class Finding(NamedTuple):
    """Whether some lines hold, and the evidence. Only an explicit line can be refuted."""

    holds: bool
    explicit: bool
    text: str


def judge(traces: Sequence[Trace]) -> list[Finding]:
    """A finding for each kind of line: equalities, explicit bounds and unspecified constants."""
    equalities = [trace for trace in traces if trace.bounds[0].equality]
    inequalities = [trace for trace in traces if trace.explicit and not trace.bounds[0].equality]
    unspecified = [trace for trace in traces if not trace.explicit]
    findings = []
    if equalities:
        ratio, _ = _largest_ratio(equalities)
        gap = "round-off" if ratio == 1 else f"a relative {_size(ratio - 1, 2)}"
        text = f"The two sides differ by {gap}."
        findings.append(Finding(ratio <= 1 + TOLERANCE, True, text))
    if inequalities:
        ratio, _ = _largest_ratio(inequalities)
        text = f"Left over right is at most {_size(ratio, 4)}."
        findings.append(Finding(ratio <= 1 + TOLERANCE, True, text))
    if unspecified:
        findings.append(_judge_constants(unspecified))
    return findings


def _judge_constants(traces: Sequence[Trace]) -> Finding:
    growths = _growths(traces)
    growth, family = max(growths, default=(math.inf, "no family"))
    count = len({family for _, family in growths})
    tried = "one family" if count == 1 else f"{count} families"
    text = f"On {tried} the constant's growth is {growth:.2f} (allowed: {ALLOWED:g})."
    if growth > ALLOWED:
        text += f" It is largest with {family}."
    tested = {trace.place for trace in traces if trace.tests_constant}
    untested = {trace.place for trace in traces} - tested
    if untested:
        text += " No family tests one of the lines."
    return Finding(growth <= ALLOWED and not untested, False, text)


def judge_near_miss(traces: Sequence[Trace]) -> Finding:
    """Whether a near miss passes all the same, and how near it comes to doing so."""
    if traces[0].explicit:
        ratio, family = _largest_ratio(traces)
        text = f"the sides are in the ratio {_size(ratio, 4)} ({family})"
        return Finding(ratio <= 1 + TOLERANCE, True, text)
    growth, family = max(_growths(traces), default=(0.0, "no family"))
    text = f"the constant's growth is {_size(growth, 3)} ({family})"
    return Finding(growth <= ALLOWED, False, text)


def _largest_ratio(traces: Sequence[Trace]) -> tuple[float, str]:
    """The largest ratio of the two sides, and the family that has it."""
    ratios = [np.max([bound.ratio() for bound in trace.bounds]) for trace in traces]
    largest = int(np.argmax(ratios))  # a NaN counts as the largest
    return float(ratios[largest]), traces[largest].family


def _growths(traces: Sequence[Trace]) -> list[tuple[float, str]]:
    """How much the constant grows at the last member of each family that tests it."""
    by_line: dict[tuple[int, int], dict[str, list[float]]] = defaultdict(dict)
    for trace in traces:
        if trace.tests_constant:
            by_line[trace.place][trace.family] = [bound.least_constant() for bound in trace.bounds]
    growths = []
    for constants in by_line.values():
        usual = median(max(earlier) for *earlier, _ in constants.values())
        for family, (*earlier, last) in constants.items():
            before = max(*earlier, NEGLIGIBLE * usual)
            growths.append((_growth(before, last), family))
    return growths


def _growth(before: float, last: float) -> float:
    if last == 0:
        return 0.0
    return last / before if 0 < before < math.inf else math.inf


def _size(value: float, digits: int) -> str:
    return "∞" if value == math.inf else number(value, digits)
