"""The proof in Coq, for a chapter: its text, and the record of its check."""

import tempfile
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from sl_book.cache import digest, file_digest
from sl_book.coq import checking, sources, toolchain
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

    Coq checks the whole proof, so a fault anywhere in it fails every record. That the theorems
    imply the claim is for the reader to judge, from `says` and from their statements.
    """
    theorems = [sources.theorem(folder(), each) for each in (name, *others)]
    lemma = {"file": theorems[0].file, "name": theorems[0].name}
    names = listed(f"`{theorem.name}`" for theorem in theorems)
    report = _whole_proof(_fingerprint())
    if report.unavailable and not report.faults:
        why = f"{says} The source states this as {names}. {report.unavailable}".strip()
        return claims.not_checked(claim, "formal", why, covers=covers, lemma=lemma)

    if report.proved:
        finding = f"Coq {report.version} accepts {names}. The whole proof uses {_axioms(report)}."
        control_holds = not _finds_an_admitted_lemma()
        fate = "is not found out" if control_holds else "is rejected"
        finding += f" Control: a theorem that rests on an admitted lemma {fate}."
    else:
        finding = " ".join([f"The proof that holds {names} does not stand.", *report.faults])
        control_holds = False
    return claims.record(
        claim,
        "formal",
        f"{says} {finding}".strip(),
        report.proved,
        control_holds,
        corrected=corrected,
        covers=covers,
        lemma=lemma,
    )


def _fingerprint() -> str:
    """A checksum of the present sources, and of Coq."""
    checksums = [(path.name, file_digest(path)) for path in sources.files(folder())]
    return digest(checksums, toolchain.identity())


@lru_cache(maxsize=1)
def _whole_proof(_fingerprint: str) -> Report:
    """One check serves all the records of a chapter."""
    return checking.check(folder())


def _axioms(report: Report) -> str:
    names = {f"`{axiom.split('.')[-1]}`" for axiom in report.assumptions[checking.WHOLE]}
    return f"no axiom but the standard library's {listed(sorted(names))}" if names else "no axiom"


def _finds_an_admitted_lemma() -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(scratch)
        (project / sources.PROJECT).write_text("Control.v", encoding="utf-8")
        (project / "Control.v").write_text(_CONTROL, encoding="utf-8")
        report = checking.check(project, ["control"])
    return not report.proved and report.assumptions.get("control") == ["Control.unproved"]
