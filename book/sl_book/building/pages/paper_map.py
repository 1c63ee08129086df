"""The map: every numbered display of the paper, with its status and its checks."""

from functools import cached_property
from pathlib import Path

import yaml
from click import ClickException

from sl_book.building.pages.verdicts import (
    LABELS,
    Check,
    badge,
    fold,
    linked_kinds,
    slug,
    status_filter,
)

_LAST_IN_SECTION = {"1": 2, "2": 13, "3": 56, "A": 59}
DISPLAYS = [f"({part}.{n})" for part, last in _LAST_IN_SECTION.items() for n in range(1, last + 1)]
_MOST_UNCHECKED = 10
_DECLARED = {"definition": "definition", "classical": "classical", "unchecked": "not checked"}
STATUSES = LABELS | {"corrected": "corrected"} | _DECLARED


class PaperMap:
    """Joins `displays.yaml` to the checks, and refuses to leave a display without a status."""

    def __init__(self, path: Path, checks: list[Check]) -> None:
        self.entries: dict[str, dict[str, str]] = yaml.safe_load(path.read_text(encoding="utf-8"))
        self.checks = {number: _covering(number, checks) for number in DISPLAYS}
        named = {*self.entries, *(number for check in checks for number in check.covers)}
        _refuse(sorted(named - set(DISPLAYS)), "are not in the paper: correct the numbers")
        _refuse(
            [number for number in DISPLAYS if "says" not in self.entries.get(number, {})],
            f"have no line in {path.name}: add one for each",
        )
        _refuse(
            [number for number in DISPLAYS if not self.statuses(number)],
            f"have no status: cover each by a check, or give its status in {path.name}",
        )
        unchecked = self.having("unchecked")
        _refuse([n for n in unchecked if self.checks[n]], "are checked: remove `unchecked`")
        if len(unchecked) > _MOST_UNCHECKED:
            _refuse(unchecked, f"are not checked, and at most {_MOST_UNCHECKED} may be")

    def statuses(self, number: str) -> set[str]:
        found = {check.status for check in self.checks[number]}
        if any(check.corrected for check in self.checks[number]):
            found.add("corrected")
        return found | (self.entries[number].keys() & _DECLARED.keys())

    def having(self, status: str) -> list[str]:
        return [number for number in DISPLAYS if status in self.statuses(number)]

    @cached_property
    def sections(self) -> dict[str, list[str]]:
        """The displays under each heading."""
        sections: dict[str, list[str]] = {}
        for number in DISPLAYS:
            if title := self.entries[number].get("section"):
                sections[title] = numbers = []
            numbers.append(number)
        return sections

    def section_of(self, number: str) -> str:
        return next(title for title, numbers in self.sections.items() if number in numbers)

    def formula(self, number: str) -> str:
        """The display typeset, and what its symbols mean. An older copy of the book has neither."""
        if "tex" not in self.entries[number]:
            return ""
        formula = f"$$\n{self.entries[number]['tex']}\n$$"
        first_of_section = self.sections[self.section_of(number)][0]
        if symbols := self.entries[first_of_section].get("where"):
            return f"{formula}\n\n<small>Here {symbols}.</small>"
        return formula

    def coverage(self) -> str:
        passed = {n: [check for check in self.checks[n] if check.holds] for n in DISPLAYS}
        checked = [number for number in DISPLAYS if passed[number]]
        symbolic = [n for n in checked if any(check.method == "symbolic" for check in passed[n])]
        formal = self.having("formal")
        in_coq = f", {len(formal)} of them in Coq" if formal else ""
        return (
            f"Of the paper's {len(DISPLAYS)} numbered displays, {len(symbolic)} are proved or "
            f"checked exactly{in_coq}. Another {len(checked) - len(symbolic)} are measured on "
            "stated cases, which is evidence and not proof."
        )

    def page(self) -> str:
        counts = {status: len(self.having(status)) for status in STATUSES}
        parts = [status_filter("map-filter", len(DISPLAYS), counts, STATUSES)]
        for title, numbers in self.sections.items():
            parts.append(f"(map-{slug(title)})=\n## {title}")
            parts += ['<table class="map"><tbody>', *map(self._row, numbers), "</tbody></table>"]
        return "\n\n".join(parts)

    def _row(self, number: str) -> str:
        """The number, a sentence that opens to the formula and the checks, and the badges."""
        entry = self.entries[number]
        checks = self.checks[number]
        badges = [linked_kinds(checks)]
        if corrected := [check for check in checks if check.corrected]:
            badges.append(f"[{badge('corrected', 'corrected')}](#{corrected[0].anchor})")
        evidence = [f"- [{check.claim}](#{check.anchor})" for check in checks]
        for status, label in _DECLARED.items():
            if status in entry:
                badges.append(badge(status, label))
                evidence.append(f"- {label.capitalize()}: {entry[status]}")
        target = f'<span id="{formula_anchor(number)}"></span>'
        line = fold("line", entry["says"], target, self.formula(number), "\n".join(evidence))
        start = f'<tr id="display-{slug(number)}"><th scope="row">{number}</th><td>'
        return "\n\n".join([start, line, "</td><td>", " ".join(badges).strip(), "</td></tr>"])


def formula_anchor(number: str) -> str:
    """It lies inside the row's fold, which a browser opens when a link leads there."""
    return f"formula-{slug(number)}"


def _covering(number: str, checks: list[Check]) -> list[Check]:
    """The checks that cover a display, led by those that are named after it."""
    found = [check for check in checks if number in check.covers]
    return sorted(found, key=lambda check: not check.claim.startswith(number))


def _refuse(numbers: list[str], fault: str) -> None:
    if numbers:
        raise ClickException(f"On the map, the displays {', '.join(numbers)} {fault}.")
