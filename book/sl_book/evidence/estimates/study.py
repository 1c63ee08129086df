"""Trying a display on families of cases, and recording what was found."""

import inspect
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any

import numpy as np

from sl_book.display.page import number
from sl_book.evidence import claims
from sl_book.evidence.estimates.bounds import Bound
from sl_book.evidence.estimates.families import SIZES
from sl_book.evidence.estimates.terms import VALUES, Velocity
from sl_book.inputs import parameters

Case = Mapping[str, Any]
Display = Callable[..., Iterator[Bound]]

TOLERANCE = 1e-5  # on a ratio of two sides: the accuracy of the integrals and maxima
STEADY = 1.2  # a norm that grows by more at a family's last member is not bounded along it
ALLOWED = 1.5  # the growth of a constant at that member; an unbounded one gains about 2 or more
NEGLIGIBLE = 0.1  # of a line's median constant: a smaller one has only suffered cancellation


def read_parameters(s: Any, f: str) -> tuple[list[int], Velocity]:
    """The two parameters of a chapter that measures estimates."""
    [s_values] = parameters.read(s=s)
    if set(s_values) - {3} != {2, 4}:
        raise ValueError(
            "Give s = [2, 4] or [2, 3, 4]: the estimates need s >= 2, some of their sums are empty "
            "below 4, and some near misses show only at 2."
        )
    function = Velocity(f)
    rows = function.taylor(VALUES, 5)
    if not np.isfinite(rows).all():
        raise ValueError(f"f = {f} lacks five derivatives on -1 <= u <= 1: give a smooth f.")
    if not rows[2].any():
        raise ValueError(f"f = {f} is linear, so that many terms vanish: give a curved f.")
    return s_values, function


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
        named = np.array([bound.right.named for bound in self.bounds])
        return bool(np.all(named[-1] <= STEADY * named[:-1].max(axis=0)))

    def constants(self) -> list[float]:
        return [bound.least_constant() for bound in self.bounds]


class Study:
    """Families of cases, on which displays are tried.

    A case maps names to functions and numbers. A display is a function that takes any of those
    names, and yields its lines and their near misses. It may also take an order, `s` or `ell`.

    Args:
        families: For each name, a function from the size m to a case.
        close: Single cases, in which an explicit constant is nearly attained.
    """

    def __init__(
        self,
        families: Mapping[str, Callable[[int], Case]],
        s_values: Sequence[int],
        close: Sequence[Case] = (),
    ) -> None:
        self.families = {name: [case(m) for m in SIZES] for name, case in families.items()}
        self.families |= {f"close case {i}": [case] for i, case in enumerate(close, 1)}
        self.s_values = s_values

    def traces(self, display: Display, orders: Sequence[int]) -> list[Trace]:
        names, found = inspect.signature(display).parameters, []
        for order in orders if {"s", "ell"} & set(names) else orders[:1]:
            for family, cases in self.families.items():
                known = [{**case, "s": order, "ell": order} for case in cases]
                runs = [display(*(values[name] for name in names)) for values in known]
                lines = zip(*runs, strict=True)
                found += [Trace(family, order, i, line) for i, line in enumerate(lines)]
        return found

    def check(
        self,
        claim: str,
        display: Display,
        *,
        orders: Sequence[int] | None = None,
        corrected: bool = False,
        covers: Sequence[str] = (),
    ) -> None:
        """Record whether every line of the display holds, and every near miss fails."""
        groups: dict[str | None, list[Trace]] = {}
        for trace in self.traces(display, orders or self.s_values):
            groups.setdefault(trace.bounds[0].miss, []).append(trace)
        if None not in groups or len(groups) < 2:
            raise ValueError(f"'{claim}' needs a line and a near miss: is s large enough?")
        holds, evidence = _judge(groups.pop(None))
        controls = {name: _refute(traces) for name, traces in groups.items()}
        evidence += " Control: " + "; ".join(f"with {n}, {t}" for n, (_, t) in controls.items())
        survives = any(passes for passes, _ in controls.values())
        claims.record(
            claim, "numerical", f"{evidence}.", holds, survives, corrected=corrected, covers=covers
        )


def _ratio(traces: Sequence[Trace]) -> float:
    """The largest ratio of the two sides."""
    return float(np.max([bound.ratio() for trace in traces for bound in trace.bounds]))


def _growths(traces: Sequence[Trace]) -> list[tuple[float, str]]:
    """How much the constant grows at the last member of each family that tests it."""
    found = [(trace, trace.constants()) for trace in traces if trace.tests_constant]
    growths = []
    for trace, (*earlier, last) in found:
        usual = median(max(c[:-1]) for other, c in found if other.place == trace.place)
        before = max(*earlier, NEGLIGIBLE * usual)
        growth = last / before if 0 < before < math.inf else math.inf
        growths.append((growth if last else 0.0, trace.family))
    return growths


def _judge(traces: Sequence[Trace]) -> tuple[bool, str]:
    """Whether the lines of a display hold, and the evidence."""
    equalities = [t for t in traces if t.bounds[0].equality]
    inequalities = [t for t in traces if t.explicit and not t.bounds[0].equality]
    unspecified = [t for t in traces if not t.explicit]
    findings = []
    if equalities:
        gap = _ratio(equalities) - 1
        text = f"Equality holds to a relative error of {number(gap, 2)}."
        findings.append((gap <= TOLERANCE, text))
    if inequalities:
        ratio = _ratio(inequalities)
        findings.append((ratio <= 1 + TOLERANCE, f"Left over right is at most {number(ratio, 4)}."))
    if unspecified:
        growths = _growths(unspecified)
        growth = max((g for g, _ in growths), default=math.inf)
        tested = {t.place for t in unspecified if t.tests_constant}
        untested = {t.place for t in unspecified} - tested
        count = len({family for _, family in growths})
        text = f"On {count} families the constant's growth is {growth:.2f} (allowed: {ALLOWED:g})."
        text += " No family tests one of the lines." * bool(untested)
        findings.append((growth <= ALLOWED and not untested, text))
    return all(holds for holds, _ in findings), " ".join(text for _, text in findings)


def _refute(traces: Sequence[Trace]) -> tuple[bool, str]:
    """Whether a near miss passes all the same, and how near it comes to doing so."""
    if traces[0].explicit:
        ratio = _ratio(traces)
        return ratio <= 1 + TOLERANCE, f"a ratio of {_size(ratio, 4)}"
    growth, family = max(_growths(traces), default=(0.0, "no family"))
    return growth <= ALLOWED, f"a growth of {_size(growth, 3)} ({family})"


def _size(value: float, digits: int) -> str:
    return "∞" if value == math.inf else number(value, digits)
