"""Every page, in headless Chromium at the widths of a phone and a desktop; and the PDF."""

import re
import threading
import unicodedata
from colorsys import rgb_to_hsv
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urldefrag, urlsplit

import pytest
import yaml
from playwright.sync_api import expect
from pypdf import PdfReader

from sl_book.building.pages import pdf, single_run
from sl_book.building.pages.verdicts import LABELS
from sl_book.coq import sources

ROOT = Path(__file__).parents[1]
TOC = yaml.safe_load((ROOT / "_toc.yml").read_text())
PAGES = [TOC["root"], *(entry["file"] for part in TOC["parts"] for entry in part["chapters"])]
PROOF_PAGES = [f"formal/{path.stem}" for path in sources.files(ROOT / "formal")]
ONE_OF_EACH_KIND = ["book/index", "notebooks/figure_3", "notebooks/formal_proof", "formal/Main"]
PHONE = {"width": 390, "height": 800}
DESKTOP = {"width": 1280, "height": 800}
BAD_MATHS = 'mjx-merror, mjx-container [style*="color: red"], .math:not(:has(mjx-container))'
pytestmark = pytest.mark.usefixtures("needs_chromium")


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def site(built):
    handler = partial(QuietHandler, directory=built / "html")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def chromium():
    with pdf.browser() as browser:
        yield browser


@pytest.fixture(scope="module")
def tab(chromium):
    """One for all the tests, since a new tab costs more than most pages."""
    return chromium.new_page()


@pytest.fixture
def visit(tab, site):
    """Open a page. A request that fails, or would leave the site, fails the test."""
    faults = []

    def stop(route):
        faults.append(route.request.url)
        route.abort()

    def note(response):
        if not response.ok:
            faults.append(response.url)

    def go(name, anchor=""):
        tab.goto(f"{site}{name}.html{anchor}")
        tab.evaluate("window.MathJax?.startup?.promise.then(() => 0)")
        return tab

    tab.set_viewport_size(PHONE)
    tab.emulate_media(media="screen")
    tab.mouse.move(0, 0)
    tab.route(lambda url: not url.startswith(site), stop)
    tab.on("response", note)
    yield go
    tab.evaluate("localStorage.clear(); sessionStorage.clear()")
    tab.goto("about:blank")
    tab.remove_listener("response", note)
    tab.unroute_all()
    assert faults == []


def slow_but(quick, cases):
    """`make test` tries a sample of the cases, and `.ci/run` all of them."""
    return [pytest.param(case, marks=[] if case in quick else pytest.mark.slow) for case in cases]


@cache
def anchors_in(path):
    return set(re.findall(r' id="([^"]*)"', path.read_text(encoding="utf-8")))


@pytest.mark.parametrize("name", slow_but(ONE_OF_EACH_KIND, PAGES + PROOF_PAGES))
def test_a_page(visit, site, built, name):
    page = visit(name)
    assert page.locator(BAD_MATHS).all_inner_texts() == []
    prose, unlinked_prose = page.evaluate("""() => {
        const copy = document.querySelector("article").cloneNode(true);
        copy.querySelectorAll("pre, code, mjx-container").forEach(e => e.replaceWith("…"));
        const prose = copy.textContent;
        copy.querySelectorAll("a").forEach(e => e.replaceWith("…"));
        return [prose, copy.textContent] }""")
    assert re.findall(r".*(?:\$|\\[a-zA-Z(]|:::).*", prose) == []
    citation = r"(?<!\.\d\d )\([123A]\.\d+\)|(?:Lemma|Theorem)s? [23A]\.\d|\bP[123]\b"
    assert re.findall(citation, unlinked_prose) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.set_viewport_size(DESKTOP)
    assert page.evaluate("document.documentElement.scrollHeight") <= 10_000

    images = page.eval_on_selector_all(
        "article img", "all => all.map(i => [i.src, i.naturalWidth, i.alt])"
    )
    assert all(width and len(alt) > 20 for _, width, alt in images)
    files = [f"{name}.html", *(s.removeprefix(site) for s, *_ in images if s.startswith(site))]
    assert sum((built / "html" / file).stat().st_size for file in files) < 3e6

    for link in set(page.eval_on_selector_all("a[href]", "all => all.map(a => a.href)")):
        if link.startswith(site):
            target = built / "html" / unquote(urlsplit(link).path[1:])
            assert target.is_file(), link
            if fragment := unquote(urldefrag(link).fragment):
                assert fragment in anchors_in(target), link


def test_the_contents_button(visit):
    page = visit("book/index")
    entry = page.get_by_role("link", name="1. The equation and the scheme").first
    expect(entry).not_to_be_in_viewport()
    page.locator(".primary-toggle:visible").first.click()
    entry.click()
    expect(page).to_have_url(re.compile("scheme.html"))


def in_view(page, selector):
    """The texts of what is shown. Playwright's own selectors crawl through typeset mathematics."""
    return page.evaluate(
        """selector => [...document.querySelectorAll(selector)]
            .filter(e => e.checkVisibility()).map(e => e.textContent)""",
        selector,
    )


def test_the_map_filters_without_javascript(chromium, site):
    with chromium.new_page(java_script_enabled=False) as page:
        page.goto(f"{site}book/map.html")
        rows = page.locator("table.map tbody tr:visible")
        assert rows.count() == 130
        for choice in page.locator(".map-filter label").all()[1:]:
            choice.locator("input").check()
            promised = re.search(r"\((\d+)\)", choice.inner_text())[1]
            assert rows.count() == int(promised)


@pytest.mark.slow
def test_the_claims_filter_without_javascript(chromium, site):
    with chromium.new_page(java_script_enabled=False) as page:
        page.goto(f"{site}book/claims.html")
        assert page.locator("div.check:visible").count() == 0
        theorem = page.locator("details.result:has(#result-theorem-3-2)")
        theorem.locator(".tally").click()
        shown = theorem.locator("div.check:visible")
        everything = shown.count()
        page.get_by_label("corrected").check()
        assert 0 < shown.count() < everything
        assert shown.count() == theorem.locator("div.check .corrected").count()
        expect(page.locator("details.result:has(#result-figure-1)")).to_be_hidden()


def checks_in_view(page):
    return set(in_view(page, "div.check .claim"))


@pytest.mark.slow
def test_the_claims_filter_opens_what_matches(visit):
    page = visit("book/claims")
    everything, *choices = page.query_selector_all(".claims-filter label")
    for choice in choices:
        choice.click()
        promised = re.search(r"\((\d+)\)", choice.inner_text())[1]
        assert len(checks_in_view(page)) == int(promised)
    everything.click()
    page.query_selector(".claims-filter [type=search]").fill("faà BRUNO")
    assert 0 < len(checks_in_view(page)) < 10


def test_a_link_to_a_check_reveals_its_control(visit):
    page = visit("book/claims", "#result-theorem-3-2")
    page.locator("details.result[open] div.check:has(.proof) .badges a").first.click()
    check = page.locator("div.check:has(:target)")
    expect(check).to_be_in_viewport()
    expect(check.locator("details.evidence > p")).to_be_visible()


@pytest.mark.slow
@pytest.mark.parametrize("name", ["book/claims", "book/errata", "notebooks/proof_composition"])
def test_print_shows_every_verdict(visit, name):
    page = visit(name)
    if name == "book/claims":
        page.query_selector(".claims-filter [value=corrected]").check()
        page.query_selector(".claims-filter [type=search]").fill("3.29")
    page.emulate_media(media="print")
    parts = "div.check .verdict, details.evidence > p"
    total = page.evaluate("parts => document.querySelectorAll(parts).length", parts)
    assert len(in_view(page, parts)) == total > 0


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_every_badge_can_be_read(visit, theme):
    page = visit("book/notation")
    page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
    for status in [*LABELS, "corrected", "definition"]:
        text, ground, paper = page.evaluate(
            """status => {
                const badge = document.querySelector("article").appendChild(new Option());
                badge.className = `verdict ${status}`;
                const style = getComputedStyle(badge);
                const paper = getComputedStyle(document.body).backgroundColor;
                return [style.color, style.backgroundColor, paper] }""",
            status,
        )
        ground = paper if ground == "rgba(0, 0, 0, 0)" else ground
        darker, lighter = sorted(map(luminance, [text, ground]))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5, status


def test_a_reruns_verdicts_are_green_amber_red_and_grey(tab):
    outcomes = ["exact identity", "not shown", "fails", "not checked on this machine"]
    boxes = "".join(single_run._box(outcome, "A claim") for outcome in outcomes)
    tab.set_content(f'<body class="single-run">{boxes}</body>')
    tab.add_style_tag(path=ROOT / "book/_static/book.css")
    edges = tab.locator("div").evaluate_all("all => all.map(e => getComputedStyle(e).borderLeft)")
    channels = [map(int, re.findall(r"\d+", edge)[-3:]) for edge in edges]
    green, amber, red, grey = (rgb_to_hsv(*colour) for colour in channels)
    assert [round(12 * hue) % 12 for hue, _, _ in (green, amber, red)] == [5, 1, 0]
    assert grey[1] < 0.15 < min(green[1], amber[1], red[1])  # the saturation


def luminance(colour):
    """As the Web Content Accessibility Guidelines define it."""
    channels = [int(value) / 255 for value in re.findall(r"\d+", colour)[:3]]
    red, green, blue = (
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


CITATIONS = [("(3.29)", r"\eta"), ("Lemma A.3", r"\circ X"), ("P2", "C_s")]


def citation_of(page, name):
    return page.locator(f'article a.cites[data-statement="{name}"]:visible').first


@pytest.mark.parametrize("gesture", ["hover", "focus"])
def test_a_citation_shows_its_statement(visit, gesture):
    page = visit("book/errata")
    for name, _ in CITATIONS:
        getattr(citation_of(page, name), gesture)()
        card = page.locator("#statement-card[role=tooltip]")
        expect(card.locator("strong").first).to_have_text(name)
        expect(card.locator("mjx-container[display]")).to_be_visible()
        expect(card.locator(".verdict").first).to_be_visible()
        expect(card).to_be_in_viewport(ratio=1)
        page.keyboard.press("Escape")
        expect(card).to_be_hidden()


@pytest.mark.parametrize("name, tex", CITATIONS)
def test_a_citation_leads_to_its_statement_without_javascript(chromium, site, name, tex):
    with chromium.new_page(java_script_enabled=False) as page:
        page.goto(f"{site}book/errata.html")
        citation_of(page, name).click()
        statement = page.locator(":target, .theorem:has(:target), p:has(> :target) + .math")
        expect(statement.filter(has_text=tex).first).to_be_in_viewport()


@pytest.mark.slow
def test_every_card_is_typeset(visit):
    page = visit("book/colophon")  # which has no mathematics of its own
    page.evaluate("""async () => {
        document.querySelector("article").innerHTML = Object.values(STATEMENTS).join("");
        await MathJax.typesetPromise([document.querySelector("article")]) }""")
    assert page.locator("mjx-container[display]").count() >= 130 + 12
    assert page.locator(BAD_MATHS).all_inner_texts() == []


def test_a_formal_badge_leads_to_its_lemma(visit):
    page = visit("book/claims")
    badge = page.locator("details.result:has(#result-theorem-3-4) > summary a.lemma")
    expect(badge).to_have_text(re.compile("formal proof|not checked on this machine"))
    badge.click()
    expect(page).to_have_url(re.compile("/formal/"))
    expect(page.locator("pre:target")).to_be_in_viewport()
    expect(page.locator("pre:target")).to_contain_text("Theorem")


def test_the_diagram_links_into_the_map(visit, built):
    page = visit("notebooks/convergence")
    links = page.eval_on_selector_all("figure.linked a", "all => all.map(a => a.href.baseVal)")
    targets = {urldefrag(link).fragment for link in links}
    the_map = (built / "html/book/map.html").read_text(encoding="utf-8")
    assert len(targets) == 12 and all(f'id="{target}"' in the_map for target in targets)
    page.locator("figure.linked a").first.dispatch_event("click")
    expect(page).to_have_url(re.compile("book/map.html#"))


def test_search(visit):
    page = visit("search")
    page.locator("main input[name=q]").fill("Wirtinger")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results")).to_contain_text("P2 and P3")


@pytest.mark.slow
@pytest.mark.parametrize("name, count", [("scheme", 2), ("limits", 1)])
def test_sliders(visit, name, count):
    page = visit(f"notebooks/{name}")
    sliders = page.locator("figure.slider").all()
    assert len(sliders) == count
    for slider in sliders:
        frame = slider.locator("img:visible")
        still = frame.get_attribute("src")
        slider.locator("input").press("End")
        assert frame.get_attribute("src") != still
        page.emulate_media(media="print")
        assert frame.get_attribute("src") == still
        page.emulate_media(media="screen")


@pytest.mark.slow
def test_the_pdf(built):
    pages = PdfReader(built / "book.pdf").pages
    text = unicodedata.normalize("NFKC", "".join(page.extract_text() for page in pages))
    text = re.sub(r"\s", "", text)
    contents = (built / "html/book/index.html").read_text(encoding="utf-8")
    titles = set(re.findall(r">(\d+\. [^<]+)</a>", contents))
    assert len(titles) == sum(name.startswith("notebooks/") for name in PAGES)
    for title in titles:
        assert text.count(title.replace(" ", "")) >= 2  # in the contents, and over its chapter
    assert r"\(" not in text and r"\[" not in text
    ledger = (built / "html/book/claims.html").read_text(encoding="utf-8")
    records = set(re.findall(r"\.html#(claim-[\w-]+)", ledger))
    assert text.count("Gotothecheck") >= len(records) > 100
