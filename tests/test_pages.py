"""How a chapter, a citation and a Coq file become pages, without Sphinx or a browser."""

import re
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from sl_book.building.pages import citations, coq_pages
from sl_book.building.pages.chapter_page import chapter_page
from sl_book.building.pages.statements import Statements
from sl_book.building.running.runner import Executed


def said(text, **metadata):
    return new_output("display_data", {"text/markdown": text}, metadata={"sl_core": metadata})


def verdict(claim, outcome="exact identity"):
    evidence = "It is zero. Control: a miss is not."
    record = {"claim": claim, "method": "symbolic", "verdict": outcome, "evidence": evidence}
    return said("", claim=record | {"covers": []}, kind="identity")


def folded(source, *outputs):
    return new_code_cell(source, metadata={"tags": ["hide-input"]}, outputs=list(outputs))


def page_of(*cells):
    chapter = Executed("only", new_notebook(cells=list(cells)), 0, None)
    return chapter_page(chapter, Path()).cells[:-1]


def test_folded_cells_share_one_fold_and_one_table():
    line = said("$a=b$", part_of="B: two")
    cells = [folded("a", verdict("A: one")), folded("b", line, verdict("B: two"))]
    code, table = page_of(*cells)
    assert re.findall(r"ipython3\n(\w)", code.source) == ["a", "b"]
    first, second = table.source.split('<div class="check')[1:]
    assert re.search(r"It is zero\..*<details.*Control", first, re.DOTALL)
    assert re.search(r"\$a=b\$.*<details.*It is zero", second, re.DOTALL)


def test_other_outputs_keep_their_place():
    printed = new_output("stream", text="printed")
    _, before, kept, after = page_of(
        folded("a", said("before")), folded("b", printed, said("after"))
    )
    assert (before.source, kept.outputs, after.source) == ("before", [printed], "after")


@pytest.mark.parametrize("outcome", ["fails", "not shown", "not checked on this machine"])
def test_a_verdict_short_of_green_is_not_folded_or_green(outcome):
    _, table = page_of(folded("a", verdict("A: one", outcome)))
    assert f"{outcome}</span>" in table.source and "Control" in table.source
    assert "<details" not in table.source and "identity" not in table.source


ADDRESSES = {name: "#" for name in ["(3.29)", "Lemma A.1", "Lemma A.3", "P2"]}


@pytest.mark.parametrize(
    "html, linked",
    [
        ("<td>By (3.29), P2 and Lemma\nA.3.</td>", ["(3.29)", "P2", "Lemma\nA.3"]),
        ("<p>Lemmas A.1, A.2 and A.3</p>", ["Lemmas A.1", "A.3"]),
        ("<td><p>3.31 (3.29)</p></td>", []),
        ("<p>Theorem 3.2 (3.29)</p>", ["(3.29)"]),
        ("<p>Lemmas A.1–A.3, P1-P2, (3.26)–(3.29)</p>", ["Lemmas A.1", "A.3", "P2", "(3.29)"]),
        ("<aside>(P2)</aside>", ["P2"]),
        ("<p>(3.2), 3.29, P23, GP2, Lemma A.31</p>", []),
        ('<pre><span>P2</span></pre><code>P2</code><img alt="P2">', []),
        ('<span class="math notranslate">\\(P2\\)</span><a href="x">see <b>P2</b></a>', []),
    ],
)
def test_citations_are_linked_in_running_text_alone(html, linked):
    result = citations.link(html, ADDRESSES)
    ours = r'<a class="cites"[^>]*>([^<]*)</a>'
    assert re.findall(ours, result) == linked
    assert re.sub(ours, r"\1", result) == html


def test_a_display_is_anchored_on_the_page_and_not_in_the_code_that_prints_it():
    display = r"$$a \le b \tag{A.24}$$"
    listing = f"````ipython3\npage.say(r'''\n{display}\n''')\n````"
    marked = Statements({"(A.24)"}).mark(f"{listing}\n{display}", "notebooks/only")
    assert marked == f"{listing}\n\n(statement-a-24)=\n{display}"


def test_an_authors_link_stays_and_gains_the_card():
    result = citations.link('<a href="x.html"><span class="doc">P2</span></a>', ADDRESSES)
    assert result == '<a data-statement="P2" href="x.html"><span class="doc">P2</span></a>'


FIRST = """(** * The title

    On I_h and [is_small], where a < b. *)
Definition is_small (x : R) := x < 1.

Section Inner.
  (** ** A part *)
  Lemma zero_is_small : is_small 0.
  Proof. (** Qed. is only quoted (* here *) *) unfold is_small. lra. Qed.
End Inner.
"""


def test_a_chapter_links_the_names_of_the_proof_in_its_prose_alone():
    untouched = "`other` [`small`](x.md)\n```coq\n`small`\n```\n"
    linked = coq_pages.link_names(f"{untouched}`small`", {"small": "here"})
    assert linked == f'{untouched}<a href="here">`small`</a>'


def test_a_coq_file_as_a_page(tmp_path):
    (tmp_path / "_CoqProject").write_text("-Q . SL\nFirst.v\nSecond.v\n")
    (tmp_path / "First.v").write_text(FIRST)
    (tmp_path / "Second.v").write_text("Theorem again : is_small 0.\nProof. easy. Qed.\n")
    first, second = coq_pages.pages(tmp_path)
    assert re.findall(r' id="(\w+)"', first.html) == ["is_small", "zero_is_small"]
    assert "<h2>A part</h2>" in first.html and "I<sub>h</sub>" in first.html
    assert "a &lt; b" in first.html and "x &lt; 1" in first.html
    [proof] = re.findall(r"<details>.*?</details>", first.html, re.DOTALL)
    assert "only quoted" in proof and "lra" in proof and "End" not in proof
    assert '<a href="First.html#is_small">is_small</a>' in second.html
    assert "| The title | 10 |" in coq_pages.contents(tmp_path)
