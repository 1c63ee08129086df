"""The rules of a machine proof: what a step may cite, and each way in which it must fail."""

import pytest
import z3

from sl_book.evidence import claims
from sl_book.evidence.deduction import implications, satisfiability
from sl_book.evidence.deduction.premises import Fact, instead, swap, without
from sl_book.evidence.deduction.proofs import Proof
from sl_book.evidence.deduction.symbols import Norms
from sl_book.evidence.deduction.typeset import assignments, in_words


@pytest.fixture
def proof():
    return Proof()


@pytest.fixture
def records(monkeypatch):
    found = []
    monkeypatch.setenv("SL_BOOK_KEEP_GOING", "1")
    monkeypatch.setattr(claims, "say", lambda _, **metadata: found.append(metadata["claim"]))
    return found


def verdicts(records):
    return [record["verdict"] for record in records]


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
def test_a_step_fails_on_weak_contradictory_or_identical_hypotheses(
    proof, records, premise, reason
):
    [a] = proof.quantities("a")
    assumed = proof.assume("the premise", premise(a))
    proof.step("A claim", a <= 2, by=[assumed], control=without(assumed))
    assert verdicts(records) == ["fails"] and reason in records[0]["evidence"]


def test_a_step_is_not_shown_unless_every_control_is_refuted(proof, records):
    [a] = proof.quantities("a")
    with pytest.raises(ValueError, match="needs a control"):
        proof.step("A claim", a <= a + 1)
    for harmless in (instead("a truth", a <= a + 2), swap(a**2, a), swap(a + 1, 1).where(a < 1)):
        proof.step("A claim", a <= a + 1, control=[instead("a falsehood", a < 0), harmless])
    assert verdicts(records) == ["not shown"] * 3
    assert all("no counterexample" in record["evidence"] for record in records)


def test_unknown_is_not_shown(proof, records):
    a, b, c = proof.quantities("a", "b", "c")
    cauchy = (a + b + c) ** 2 <= 3 * (a**2 + b**2 + c**2)
    assert proof.line(cauchy).proved
    hurried = Proof(effort=1)
    hurried.quantities("a", "b", "c")
    assert not hurried.step("A claim", cauchy, control=instead("a falsehood", a <= b)).proved
    assert verdicts(records) == ["not shown"]
    assert "answers unknown" in records[0]["evidence"] and "`effort`" in records[0]["evidence"]


def test_a_refuted_line_fails_its_step_and_leaves_later_ones_not_shown(proof, records):
    [a] = proof.quantities("a")
    later = proof.line(a <= 2, by=[proof.line(a <= 1)])
    first = proof.step("First", a <= 3, by=[later], control=without(later))
    second = proof.step("Second", a <= 4, by=[first], control=without(first))
    proof.step("Third", a <= 5, by=[second], control=without(second))
    proof.step("Wrong in itself", a <= 1, by=[second], control=without(second))
    assert verdicts(records) == ["fails", "not shown", "not shown", "fails"]
    assert r"It needs $a \le 1$" in records[0]["evidence"]
    assert "“First”, which fails" in records[2]["evidence"]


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
def test_only_a_complete_induction_discharges_its_hypothesis(proof, records, first, factor, holds):
    old, new = proof.quantities("a_{n-1}", "a_n")
    proof.sequence(first, old, new)
    recursion = proof.assume("the recursion", new <= factor * old**2)
    so_far = proof.suppose("the bound at n - 1", old <= 1)
    earlier = proof.line(old <= 2, by=[so_far])
    with pytest.raises(ValueError, match="close the induction"):
        proof.theorem("A claim", old <= 3, by=[earlier], control=without(earlier))
    assert proof.induction([so_far], base=[], step=[so_far, recursion]).proved == holds
    assert (
        proof.theorem("A claim", old <= 3, by=[earlier], control=without(earlier)).proved == holds
    )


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


def test_the_list_of_assumptions_is_complete_and_consistent(proof, records):
    [a] = proof.quantities("a")
    low, high = proof.assume("low", a <= 1), proof.assume("high", a >= 2)
    with pytest.raises(ValueError, match="checked: high"):
        proof.list_assumptions({low: "here"})
    proof.list_assumptions({low: "here", high: "there"})
    assert verdicts(records) == ["fails"]


@pytest.fixture
def lemma():
    """If a <= 1, then a K <= K, where K = 2 C. It comes with its proof."""
    source = Proof()
    [a] = source.quantities("a")
    [C] = source.data("C")
    K = source.constant("K", 2 * C)
    return source, source.line(a * K <= K, by=[source.given("a is small", a <= 1)])


@pytest.mark.parametrize(
    "bound, factor, share, holds",
    [(1, 2, 1, True), (0.5, 2, 2, True), (1, 2, 0.5, False), (2, 2, 1, False), (1, 3, 1, False)],
    ids=["the same", "weaker", "stronger", "hypothesis not met", "another constant"],
)
def test_a_recalled_result_must_follow_from_the_proved_one(
    proof, lemma, bound, factor, share, holds
):
    [b] = proof.quantities("b")
    [C] = proof.data("C")
    K = proof.constant("K", factor * C)
    known = proof.assume("b is small", b <= bound)
    fact = proof.recall(b * K <= share * K, *lemma, {z3.Real("a"): b}, by=[known])
    assert fact.proved == holds


def test_a_constant_cannot_be_renamed_to_what_varies(proof, lemma):
    a, varying = proof.quantities("a", "D")
    proof.data("C")
    for image in (varying, z3.RealVal(1), z3.Real("undeclared")):
        with pytest.raises(ValueError, match="Rename K"):
            proof.recall(a <= 1, *lemma, {z3.Real("K"): image})


@pytest.mark.parametrize("first, holds", [(1, True), (2, False)])
def test_a_recalled_sequence_must_start_as_the_proved_one(proof, first, holds):
    source = Proof()
    for each, start in ((source, 1), (proof, first)):
        [old] = each.quantities("a_{n-1}")
        new = each.define("a_n", old / 2)
        each.sequence(start, old, new)
    so_far = source.suppose("the bound at n - 1", old <= 1)
    with pytest.raises(ValueError, match="not closed"):
        proof.recall(old <= 1, source, so_far, {})
    always = source.induction([so_far], base=[], step=[so_far, new])
    assert proof.recall(new <= 1, source, always, {}).proved == holds


def test_an_implication_needs_consistent_hypotheses_and_a_refuted_control(records):
    n = z3.Int("n")
    for hypotheses, control in [([n > 0], []), ([n >= 0], []), ([n < n], []), ([n > 0], [n > 1])]:
        implications.check("A claim", n >= 1, hypotheses, sources="these", control=("so", control))
    assert verdicts(records) == ["proved from stated hypotheses", "fails", "fails", "not shown"]


def test_a_square_is_renamed_only_where_the_symbol_never_stands_alone():
    a, b = z3.Reals("a b")
    assert satisfiability.satisfy([a**2 == 4, a == 3]).outcome == z3.unsat
    found = satisfiability.satisfy([a**2 == 2, b**2 == 2, b > 1]).values
    assert assignments(found) == r"$a^{2} = 2$, $b \approx 1.414213$"


def test_a_conditional_statement_is_put_in_words():
    a, b = z3.Reals("a b")
    statement = z3.Implies(z3.And(a < b, b < 1), a * (b + 1) <= 2)
    assert in_words(statement) == r"if $a < b$ and $b < 1$, then $a\, (b + 1) \le 2$"
