"""The chapters of machine proof and exact arithmetic: what they assume, and their re-runs."""

import json

import in_process
import pytest
import z3

from sl_book.evidence import claims
from sl_book.evidence.deduction import satisfiability, symbols
from sl_book.evidence.deduction.proofs import Proof
from sl_book.evidence.deduction.replay import REPLAYING, replay

MACHINE_PROOFS = ["proof_lemmas", "proof_theorem_32", "proof_theorem_34"]


def test_no_line_that_z3_proves_is_assumed(monkeypatch):
    assumed = set()
    proved = set()
    assume = Proof.assume
    step = Proof.step

    def note_assumption(proof, name, statement):
        assumed.add(name)
        return assume(proof, name, statement)

    def note_step(proof, claim, *arguments, **options):
        fact = step(proof, claim, *arguments, **options)
        assert fact.proved
        proved.update([*fact.names, *options.get("covers", [])])
        return fact

    monkeypatch.setattr(Proof, "assume", note_assumption)
    monkeypatch.setattr(Proof, "step", note_step)
    replay("proof_theorem_34", satisfiability.EFFORT)  # which runs the other two
    assert {"(3.17)", "Lemma 3.1", "(3.27)", "(3.47)"} <= proved and "Lemma A.4" in assumed
    assert not [name for name in assumed for line in proved if line in name]


def test_a_fault_in_the_lemmas_reaches_the_last_theorem(tmp_path, monkeypatch):
    text = (in_process.NOTEBOOKS / "proof_lemmas.ipynb").read_text(encoding="utf-8")
    weakened = text.replace("1 + alpha * dt <= exp_dt", "1 <= exp_dt")
    assert json.loads(weakened) != json.loads(text)
    (tmp_path / "proof_lemmas.ipynb").write_text(weakened, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    theorem = replay("proof_theorem_34", satisfiability.EFFORT)
    assert theorem.eq_3_49.proved and not theorem.eq_3_46.proved


def misprints(term):
    """The term without one hypothesis, summand, factor or power, or with one symbol squared."""
    parts = term.children()
    if z3.is_implies(term):
        condition, conclusion = parts
        hypotheses = condition.children() if z3.is_and(condition) else [condition]
        for dropped in hypotheses:
            yield z3.Implies(z3.substitute(condition, (dropped, z3.BoolVal(True))), conclusion)
        yield from (z3.Implies(condition, wrong) for wrong in misprints(conclusion))
    elif z3.is_app_of(term, z3.Z3_OP_POWER):
        yield parts[0]
    elif z3.is_const(term):
        yield term * term
    else:
        if z3.is_add(term) or z3.is_mul(term):
            yield from parts
        for i, part in enumerate(parts):
            yield from (term.decl()(*parts[:i], m, *parts[i + 1 :]) for m in misprints(part))


@pytest.mark.slow
@pytest.mark.parametrize("chapter", MACHINE_PROOFS)
def test_a_control_notices_each_assumption_that_says_too_much(chapter, monkeypatch):
    answers = {}
    assumptions = []
    assume = Proof.assume

    def remembered(conditions, effort):
        question = z3.And(conditions).sexpr()
        if question not in answers:
            answers[question] = satisfiability.satisfy(conditions, effort)
        return answers[question]

    def note(proof, name, statement):
        if not REPLAYING.get():
            assumptions.append((proof, statement))
        return assume(proof, name, statement)

    def is_noticed(right, wrong):
        def misprinted(proof, name, statement):
            return assume(proof, name, wrong if statement.eq(right) else statement)

        monkeypatch.setattr(Proof, "assume", misprinted)
        try:
            in_process.run(chapter)
        except AssertionError as error:
            return "The check of" in str(error)
        return False

    def implies(proof, first, second):
        return proof._ask([first, z3.Not(second)]).outcome == z3.unsat

    monkeypatch.setattr(symbols, "satisfy", remembered)
    monkeypatch.setattr(claims, "_stops", lambda outcome: not outcome)
    monkeypatch.setattr(Proof, "assume", note)
    in_process.run(chapter)
    stronger = [
        (right, wrong)
        for proof, right in assumptions
        for wrong in misprints(right)
        if implies(proof, wrong, right) and not implies(proof, right, wrong)
    ]
    assert len(stronger) >= 10
    assert [wrong for right, wrong in stronger if not is_noticed(right, wrong)] == []


@pytest.mark.parametrize(
    "chapter, parameters",
    [
        ("proof_lemmas", {"effort": 1}),
        ("proof_interpolation", {"s": 6, "mesh": "0, 1e-9, 0.5, 1"}),
    ],
)
def test_too_little_effort_or_precision_is_amber_with_a_remedy(chapter, parameters):
    page = in_process.run(chapter, **parameters)
    amber = [record["evidence"] for record in page.with_verdict("not shown")]
    assert amber and not page.with_verdict("fails")
    remedies = ("Raise `effort`", "Settle that step", "ease one of these")
    assert all(any(remedy in evidence for remedy in remedies) for evidence in amber)


@pytest.mark.parametrize(
    "chapter, parameters",
    [
        ("proof_interpolation", {"s": "1, 2", "mesh": 1}),
        ("proof_interpolation", {"s": 2, "mesh": 16, "seed": 3}),
        ("proof_constants", {"s": 3, "meshes": "1, 101"}),
    ],
)
def test_other_meshes_stay_green(chapter, parameters):
    page = in_process.run(chapter, **parameters)
    assert page.records and not page.with_verdict("not shown") + page.with_verdict("fails")


@pytest.mark.parametrize(
    "chapter, parameters, remedy",
    [
        ("proof_interpolation", {"mesh": 33}, "at most 32 equal cells"),
        ("proof_interpolation", {"mesh": "0, 1e-14, 1"}, "widen it"),
        ("proof_constants", {"meshes": 501}, "up to 500"),
    ],
)
def test_what_is_too_costly_is_refused(chapter, parameters, remedy):
    with pytest.raises(ValueError, match=remedy):
        in_process.run(chapter, **parameters)
