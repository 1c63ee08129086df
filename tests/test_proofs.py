"""The rules of a machine proof: what a step may cite, and each way in which it must fail."""

import pytest
import z3

from sl_book.evidence import claims
from sl_book.evidence.deduction import satisfiability
from sl_book.evidence.deduction.premises import Fact, instead, swap, without
from sl_book.evidence.deduction.proofs import Norms, Proof
from sl_book.evidence.deduction.typeset import assignments, in_words


@pytest.fixture
def proof(monkeypatch):
    monkeypatch.delenv("SL_BOOK_KEEP_GOING", raising=False)
    return Proof()


@pytest.fixture
def records(monkeypatch):
    found = []
    monkeypatch.setattr(claims, "say", lambda _, **metadata: found.append(metadata["claim"]))
    return found


def test_a_step_leaves_a_record_that_names_its_hypotheses(proof, records):
    a, b = proof.quantities("a", "b")
    premise = proof.assume("the premise", a + b <= 1)
    line = proof.line(a <= 1, by=[premise])
    proof.step("(1.1): a square", a**2 <= 1, by=[line], control=without(line), covers=["(1.1)"])
    proof.step("(1.2): a sum", a <= 1, by=[premise], printed=swap(a, 2 * a))
    assert [r["verdict"] for r in records] == [
        "proved from stated hypotheses",
        "holds once corrected",
    ]
    assert records[0]["covers"] == ["(1.1)"] and "from the premise." in records[0]["evidence"]


def test_only_the_proofs_own_facts_can_be_cited(proof):
    [a] = proof.quantities("a")
    for smuggled in (a <= 1, a, Fact(a <= 1, ("forged",)), Proof().assume("foreign", a <= 1)):
        with pytest.raises(ValueError, match="Cite only"):
            proof.line(a <= 2, by=[smuggled])


def test_a_fact_that_is_not_cited_is_not_used(proof):
    [a] = proof.quantities("a")
    proof.assume("the premise", a <= 1)
    assert not proof.line(a <= 2).proved


@pytest.mark.parametrize(
    "premise, reason",
    [
        (lambda a: a <= 3, "finds a counterexample"),
        (lambda a: z3.And(a < 1, a > 1), "hold together, z3 answers unsat"),
        (lambda a: a < 0, "hold together, z3 answers unsat"),
        (lambda a: a <= 2, "repeats an assumption"),
    ],
)
def test_a_step_fails_on_weak_contradictory_or_identical_hypotheses(proof, premise, reason):
    [a] = proof.quantities("a")
    assumed = proof.assume("the premise", premise(a))
    with pytest.raises(AssertionError, match=reason):
        proof.step("A claim", a <= 2, by=[assumed], control=without(assumed))


def test_a_step_needs_a_control_that_is_refuted(proof):
    [a] = proof.quantities("a")
    with pytest.raises(ValueError, match="needs a control"):
        proof.step("A claim", a <= a + 1)
    for harmless in (instead("a truth", a <= a + 2), swap(a**2, a), swap(a + 1, 1).where(a < 1)):
        with pytest.raises(AssertionError, match="no counterexample"):
            proof.step("A claim", a <= a + 1, control=harmless)


def test_unknown_is_a_failure(proof):
    a, b, c = proof.quantities("a", "b", "c")
    cauchy = (a + b + c) ** 2 <= 3 * (a**2 + b**2 + c**2)
    assert proof.line(cauchy).proved
    hurried = Proof(effort=1)
    hurried.quantities("a", "b", "c")
    with pytest.raises(AssertionError, match="answers unknown"):
        hurried.step("A claim", cauchy, control=instead("a falsehood", a <= b))


def test_a_failed_line_fails_all_that_rests_on_it(proof):
    [a] = proof.quantities("a")
    later = proof.line(a <= 2, by=[proof.line(a <= 1)])
    with pytest.raises(AssertionError, match="not proved"):
        proof.step("A claim", a <= 3, by=[later], control=without(later))


def test_constants_and_limits_cannot_depend_on_the_run(proof):
    [[C], [dt], [u_h]] = proof.data("C"), proof.sizes("dt"), proof.quantities("u_h")
    hidden = proof.define("K", C * u_h)
    for value in (C / dt, C * u_h, hidden + 1):
        with pytest.raises(ValueError, match="no constant"):
            proof.constant("D", value)
    with pytest.raises(ValueError, match="depends on the run"):
        proof.require("the limit", hidden * dt <= 1)


def test_a_definition_cannot_assert_anything(proof):
    [C] = proof.data("C")
    with pytest.raises(ValueError, match="may be negative"):
        proof.define("D", C - 1)
    with pytest.raises(ValueError, match="is taken"):
        proof.define("C", 2 * C)
    v = Norms(proof, "v")
    assert proof.line(v.l2 <= v.star, by=[v.star]).proved
    assert not proof.line(v.star > 0, by=[v.star]).proved


@pytest.mark.parametrize(
    "first, factor, holds", [(1, 1, True), (2, 1, False), (1, 2, False)], ids=["ok", "base", "step"]
)
def test_only_a_complete_induction_discharges_its_hypothesis(proof, first, factor, holds):
    old, new = proof.quantities("a_{n-1}", "a_n")
    proof.sequence(first, old, new)
    recursion = proof.assume("the recursion", new <= factor * old**2)
    so_far = proof.suppose("the bound at n - 1", old <= 1)
    earlier = proof.line(old <= 2, by=[so_far])
    with pytest.raises(ValueError, match="close the induction"):
        proof.theorem("A claim", old <= 3, by=[earlier], control=without(earlier))
    assert proof.induction([so_far], base=[], step=[so_far, recursion]).proved == holds
    assert bool(proof.line(old <= 3, by=[earlier]).supposed) != holds


def test_an_induction_cannot_lean_on_itself(proof):
    old, new, first, loose = proof.quantities("a_{n-1}", "a_n", "a_0", "b")
    proof.sequence(first, old, new)
    so_far = proof.suppose("the bound at n - 1", old <= 1)
    other = proof.suppose("something else", new <= 1)
    with pytest.raises(ValueError, match="does not prove"):
        proof.induction([so_far], base=[so_far], step=[so_far])
    with pytest.raises(ValueError, match="does not prove"):
        proof.induction([so_far], base=[], step=[other])
    with pytest.raises(ValueError, match="declared sequences"):
        proof.induction([proof.suppose("a loose end", loose <= 1)], base=[], step=[])


def test_the_list_of_assumptions_is_complete_and_consistent(proof):
    [a] = proof.quantities("a")
    low, high = proof.assume("low", a <= 1), proof.assume("high", a >= 2)
    with pytest.raises(ValueError, match="checked: high"):
        proof.list_assumptions({low: "here"})
    with pytest.raises(ValueError, match="at once"):
        proof.list_assumptions({low: "here", high: "there"})


def test_a_square_is_renamed_only_where_the_symbol_never_stands_alone():
    a, b = z3.Reals("a b")
    assert satisfiability.satisfy([a**2 == 4, a == 3]).outcome == z3.unsat
    found = satisfiability.satisfy([a**2 == 2, b**2 == 2, b > 1]).values
    assert assignments(found) == r"$a^{2} = 2$, $b \approx 1.414213$"


def test_a_conditional_statement_is_put_in_words():
    a, b = z3.Reals("a b")
    statement = z3.Implies(z3.And(a < b, b < 1), a * (b + 1) <= 2)
    assert in_words(statement) == r"if $a < b$ and $b < 1$, then $a\, (b + 1) \le 2$"
