"""Trying a display on families of cases, and recording what was found."""

import inspect
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from sl_book.display import page
from sl_book.evidence import claims
from sl_book.evidence.estimates.bounds import Bound, semi
from sl_book.evidence.estimates.families import SIZES, Case
from sl_book.evidence.estimates.findings import (
    ALLOWED,
    NEGLIGIBLE,
    TOLERANCE,
    Trace,
    judge,
    judge_near_miss,
)
from sl_book.evidence.estimates.terms import VALUES, Velocity
from sl_book.inputs import parameters

__all__ = ["ALLOWED", "NEGLIGIBLE", "TOLERANCE", "Study", "read_parameters"]

Display = Callable[..., Iterator[Bound]]

_EMPTY = "At these orders the display says nothing, since its range of indices is empty."
_EMPTY_REMEDY = "Add 4 to `s`."
_UNSETTLED = (
    f"The constant has probably not settled by $m$ = {SIZES[-1]}: "
    "try an `f` whose derivatives are nearer to 1 in size, or a smaller `s`."
)
_BLUNT = (
    "Some near misses are true when a term vanishes, as it may for a linear $f$ or no viscosity, "
    "and some show only at one order: try a curved `f`, and the defaults for the rest."
)
_FINEST = 1 / 200  # the least scale in u on which the quadrature can follow f


def read_parameters(s: Any, f: str) -> tuple[list[int], Velocity]:
    """The two parameters of a chapter that measures estimates."""
    [s_values] = parameters.read(s=s)
    if min(s_values) < 2:
        raise ValueError("The estimates need s >= 2: leave out s = 1.")
    velocity = Velocity(f)
    _require_smooth(velocity, f, derivatives=max(s_values) + 1)
    return sorted(set(s_values)), velocity


def _require_smooth(f: Velocity, name: str, derivatives: int) -> None:
    """The estimates assume that f is in W^(s+1,inf). A jump would pass for a counterexample."""
    needed = f"{derivatives} bounded derivatives on -1 <= u <= 1"
    rough = ValueError(f"The estimates need {needed}, which f = {name} lacks: give a smooth f.")
    if not np.isfinite(f.taylor(VALUES, derivatives)).all():
        raise rough
    spacing = VALUES[1] - VALUES[0]
    for k in range(derivatives):
        size = float(semi(f, k, math.inf))
        slope = float(semi(f, k + 1, math.inf))
        if np.abs(np.diff(f(VALUES, k))).max() > 1.1 * slope * spacing + 1e-9 * size:
            raise rough
        if slope * _FINEST > size:
            raise ValueError(f"f = {name} varies too fast for these integrals: give a gentler f.")


class Study:
    """Families of cases, on which displays are tried.

    A case maps names to functions and numbers. A display is a function that takes any of those
    names, and yields its lines and their near misses. It may also take an order, `s` or `ell`.
    Its docstring, if it has one, sets out the display in Markdown, and is shown with the verdict.

    Args:
        families: For each name, a function from the size m to a case.
        close: Single cases, named or not, in which an explicit constant is nearly attained.
    """

    def __init__(
        self,
        families: Mapping[str, Callable[[int], Case]],
        s_values: Sequence[int],
        close: Mapping[str, Case] | Sequence[Case] = (),
    ) -> None:
        if not isinstance(close, Mapping):
            close = {f"close case {i}": case for i, case in enumerate(close, 1)}
        self.families = {name: [case(m) for m in SIZES] for name, case in families.items()}
        self.families |= {name: [case] for name, case in close.items()}
        self.s_values = s_values

    def traces(self, display: Display, orders: Sequence[int] | None = None) -> list[Trace]:
        names = inspect.signature(display).parameters
        orders = self.s_values if orders is None else orders
        if "s" not in names and "ell" not in names:
            orders = orders[:1]
        found = []
        for order in orders:
            for family, cases in self.families.items():
                known = [{**case, "s": order, "ell": order} for case in cases]
                runs = [display(*(values[name] for name in names)) for values in known]
                for line, bounds in enumerate(zip(*runs, strict=True)):
                    found.append(Trace(family, order, line, bounds))
        return found

    def check(
        self,
        claim: str,
        display: Display,
        *,
        orders: Sequence[int] | None = None,
        corrected: bool = False,
        covers: Sequence[str] = (),
    ) -> claims.Outcome:
        """Record whether every line of the display holds, and every near miss fails."""
        lines = []
        near_misses = defaultdict(list)
        for trace in self.traces(display, orders):
            if description := trace.bounds[0].miss:
                near_misses[description].append(trace)
            else:
                lines.append(trace)
        findings = judge(lines)
        controls = {name: judge_near_miss(traces) for name, traces in near_misses.items()}

        if statement := inspect.getdoc(display):
            for name, control in controls.items():
                if near_misses[name][0].bounds[0].printed and not control.holds:
                    statement += f"\n\n*Counterexample.* With {name}, {control.text}."
            page.say(statement, part_of=claim)

        evidence = [finding.text for finding in findings]
        if controls:
            outcomes = [f"with {name}, {control.text}" for name, control in controls.items()]
            evidence.append(f"Control: {'; '.join(outcomes)}.")
        missed = [finding for finding in findings if not finding.holds]
        return claims.record(
            claim,
            "numerical",
            " ".join(evidence) or "Nothing was measured.",
            holds=not missed,
            control_holds=not controls or any(control.holds for control in controls.values()),
            corrected=corrected,
            covers=covers,
            asymptotic=not any(finding.explicit for finding in missed),
            undecided="" if lines else f"{_EMPTY} {_EMPTY_REMEDY}",
            advice=_UNSETTLED if missed else _BLUNT,
        )
