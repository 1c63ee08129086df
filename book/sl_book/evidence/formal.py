"""The proof in Coq, for a chapter: its text, and the record of its check."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from sl_book.coq import checking, sources
from sl_book.coq.checking import Report
from sl_book.coq.sources import Declaration
from sl_book.display.page import listed, say
from sl_book.evidence import claims

_CONTROL = """
Lemma unproved : 0 = 1. Proof. Admitted.
Theorem control : 1 = 0. Proof. symmetry. exact unproved. Qed.
"""


def folder() -> Path:
    """Where the source files are."""
    return sources.folder()


def declaration(name: str) -> Declaration:
    """A definition, or a theorem without its proof, as the source has it."""
    return sources.find(folder(), name)


def show(*names: str) -> None:
    """Show these definitions and statements, taken from the source."""
    text = "\n\n".join(declaration(name).text for name in names)
    say(f"```coq\n{text}\n```")


def check(name: str, *others: str) -> Report:
    """Whether Coq accepts the present sources, and what these theorems assume."""
    return checking.check(folder(), [name, *others])


def proved(
    claim: str,
    name: str,
    *others: str,
    says: str = "",
    covers: Sequence[str] = (),
    corrected: bool = False,
) -> claims.Outcome:
    """Record that these theorems of Coq prove a claim. Its badge links to the first.

    Coq checks the theorems. That they imply the claim is for the reader to judge, from `says` and
    from their statements.
    """
    lemma = {"file": declaration(name).file, "name": declaration(name).name}
    names = listed(f"`{theorem}`" for theorem in (name, *others))
    report = check(name, *others)
    if report.unavailable and not report.faults:
        why = f"{says} The source states this as {names}. {report.unavailable}".strip()
        return claims.not_checked(claim, "formal", why, covers=covers, lemma=lemma)

    control = _control()
    if report.proved:
        finding = f"Coq {report.version} accepts {names}, {_resting_on(report)}."
    else:
        finding = " ".join([f"The proof of {names} does not stand.", *report.faults])
    is_seen = any("unproved" in assumption for assumption in control.assumptions.get("control", []))
    control_holds = control.proved or not is_seen
    fate = "is not found out" if control_holds else "is rejected"
    evidence = f"{says} {finding} Control: a theorem that rests on an admitted lemma {fate}."
    return claims.record(
        claim,
        "formal",
        evidence.strip(),
        report.proved,
        control_holds,
        corrected=corrected,
        covers=covers,
        lemma=lemma,
    )


def _resting_on(report: Report) -> str:
    axioms = {axiom for assumed in report.assumptions.values() for axiom in assumed}
    if not axioms:
        return "with no axiom"
    names = listed(sorted({f"`{axiom.split('.')[-1]}`" for axiom in axioms}))
    return f"with no axiom but the standard library's {names}"


def _control() -> Report:
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(scratch)
        (project / sources.PROJECT).write_text("Control.v", encoding="utf-8")
        (project / "Control.v").write_text(_CONTROL, encoding="utf-8")
        return checking.check(project, ["control"])
