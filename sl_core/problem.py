"""The initial value problem."""

from dataclasses import FrozenInstanceError, dataclass
from html import escape
from numbers import Real
from typing import Any, TypeAlias

import sympy as sp

from sl_core.checks import positive_number
from sl_core.functions import UNIT, Domain, Function, PiecewisePolynomial, shared_domain
from sl_core.mesh import read_domain
from sl_core.reading.agreement import check_exact_solution, check_flux
from sl_core.reading.data import Data, checked_function
from sl_core.reading.formulas import Formula, derivative, t, u, x
from sl_core.reading.parser import as_text, constant, parse
from sl_core.reading.samples import sampled
from sl_core.reading.survey import Survey, warn_of_join

Source: TypeAlias = str | float | sp.Expr | Formula


@dataclass(init=False, eq=False)
class Problem:
    """u_t + f(u) u_x = nu u_xx on a periodic interval, for 0 <= t <= T.

    Args:
        f: The velocity, a formula in u.
        u0: The initial data, read on [a, b) and repeated: a formula in x, a function of an array,
            N samples at a + (b - a) j / N, samples with their own x (a pair (x, values), a Series
            or a DataArray), or a `Solution` to continue for a further time T.
        nu: The viscosity, which may be zero. Formulas can refer to it as `nu`.
        T: The final time. Any number may be a constant formula, such as `"0.01/pi"`.
        exact: The solution as a formula in x and t, if known. It is tested at sample points.
        flux: In place of f, the F of u_t + F(u)_x = nu u_xx. Then f is F'.
        domain: One period (a, b). By default it is that of u0, if it has one, and else (0, 1).

    Its `breaking_time` is when characteristics first cross, so that with nu = 0 a shock forms.

    >>> ring = Problem(flux="u(1 - u)", u0="sin(x)/4", nu=0, T=1, domain=(0, "2*pi"))
    >>> ring.f, round(ring.breaking_time, 6)
    (Formula('1 - 2*u', variable='u'), 2.0)
    """

    f: Formula
    u0: Any  # a Formula, or Data
    nu: float
    T: float
    exact: sp.Expr | None
    domain: Domain

    def __init__(
        self,
        f: Source | None = None,
        u0: Any = None,
        nu: Source | None = None,
        T: Source | None = None,
        exact: str | sp.Expr | None = None,
        *,
        flux: Source | None = None,
        domain: Domain | None = None,
    ) -> None:
        if (f is None) == (flux is None) or u0 is None:
            raise TypeError("Give u0, and either the velocity f or its integral, the flux.")
        self.nu = positive_number(constant(nu, "nu"), "nu", or_zero=True)
        self.T = positive_number(constant(T, "T"), "T")
        inherited = u0.domain if isinstance(u0, Function) else None
        self.domain = (inherited or UNIT) if domain is None else read_domain(domain)
        self._texts: dict[str, str] = {}  # the formulas as they were written

        if flux is None:
            self.f = Formula.parsed(self._read(f, "f", u), "u")
        else:
            F = Formula.parsed(self._read(flux, "flux", u), "u")
            self.f = Formula.parsed(derivative(F.expression, u), "u")
        self.u0 = self._read_data(u0)
        self.initial = Survey(self.u0, self.f, self.domain)
        self.breaking_time = self.initial.breaking_time
        if flux is not None:
            check_flux(F, self.f, self.initial.lowest, self.initial.highest)

        self.exact = None if exact is None else self._read(exact, "exact", x, t)
        if self.exact is not None:
            check_exact_solution(self.exact, self.f, self.u0, self.nu, self.T, self.domain)
        if isinstance(self.u0, Formula):
            warn_of_join(Formula.parsed(self.u0.expression, "x"), self.domain)
        elif callable(u0) and inherited is None:
            warn_of_join(lambda x: self.u0.unrepeated(x.copy()) + 0 * x, self.domain)

    def __setattr__(self, name: str, value: object) -> None:
        if name in vars(self):  # what has been worked out from the old value would be kept
            raise FrozenInstanceError(f"A Problem cannot change: make another with the new {name}.")
        super().__setattr__(name, value)

    def facts(self) -> dict[str, Any]:
        """The problem in plain text and numbers, as a saved solution records it."""
        f = self._texts.get("f", str(self.f.expression))
        equation = f"u_t + ({f}) u_x = {self.nu:g} u_xx"
        facts: dict[str, Any] = {"equation": equation, "f": f, "u0": repr(self.u0), **self._texts}
        if isinstance(self.u0, Data) and self.u0.start is not None:
            facts["start_time"] = self.u0.start
        return facts | {"nu": self.nu, "T": self.T, "domain": list(self.domain)}

    def _repr_html_(self) -> str:
        return facts_table(self.facts())

    def _read(self, formula: object, name: str, *variables: sp.Symbol) -> sp.Expr:
        text = as_text(formula.expression if isinstance(formula, Formula) else formula, name)
        self._texts[name] = text
        symbols = {variable.name: variable for variable in variables}
        return parse(text, name, {**symbols, "nu": self.nu})

    def _read_data(self, u0: Any) -> Function:
        if isinstance(u0, Source | Real):
            return Formula.parsed(self._read(u0, "u0", x), "x", self.domain)
        if not callable(u0):
            return sampled(u0, self.domain)
        shared_domain(u0.domain if isinstance(u0, Function) else None, self.domain)
        if isinstance(u0, PiecewisePolynomial) and hasattr(u0, "elapsed"):  # a Solution
            bare = PiecewisePolynomial(u0.edges, u0.pieces)  # or restarts would form a chain
            return Data(bare, self.domain, u0.elapsed)
        if isinstance(u0, Data) and u0.domain == self.domain:
            return u0
        return checked_function(u0, self.domain)


def facts_table(facts: dict[str, Any]) -> str:
    """How a problem or a solution shows itself in a notebook."""
    rows = []
    for name, fact in facts.items():
        text = f"{fact:.6g}" if isinstance(fact, float) else escape(str(fact))
        rows.append(f"<tr><th>{name}</th><td>{text}</td></tr>")
    return f"<table>{''.join(rows)}</table>"
