"""Every page, in headless Chromium at the width of a phone; and the PDF."""

import re
import threading
import unicodedata
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urldefrag, urlsplit

import pytest
import yaml
from playwright.sync_api import expect
from pypdf import PdfReader

from sl_book.building import pdf

TOC = yaml.safe_load((Path(__file__).parents[1] / "_toc.yml").read_text())
PAGES = [TOC["root"], *(entry["file"] for part in TOC["parts"] for entry in part["chapters"])]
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


@pytest.fixture
def visit(chromium, site):
    """Open a page. A request that fails, or would leave the site, fails the test."""
    page, faults = chromium.new_page(viewport={"width": 390, "height": 800}), []

    def stop(route):
        faults.append(route.request.url)
        route.abort()

    def go(name):
        page.goto(f"{site}{name}.html")
        page.evaluate("window.MathJax?.startup?.promise.then(() => 0)")
        return page

    page.route(lambda url: not url.startswith(site), stop)
    page.on("response", lambda response: response.ok or faults.append(response.url))
    yield go
    page.close()
    assert faults == []


@pytest.mark.parametrize("name", PAGES)
def test_a_page(visit, site, built, name):
    page = visit(name)
    assert page.locator(BAD_MATHS).all_inner_texts() == []
    prose = page.evaluate("""() => {
        const copy = document.querySelector("article").cloneNode(true);
        copy.querySelectorAll("pre, code, mjx-container").forEach(e => e.remove());
        return copy.textContent }""")
    assert re.findall(r".*(?:\$|\\[a-zA-Z(]|:::).*", prose) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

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
                assert f'id="{fragment}"' in target.read_text(encoding="utf-8"), link


def test_the_contents_button(visit):
    page = visit("book/index")
    entry = page.get_by_role("link", name="1. The equation and the scheme").first
    expect(entry).not_to_be_in_viewport()
    page.locator(".primary-toggle:visible").first.click()
    entry.click()
    expect(page).to_have_url(re.compile("scheme.html"))


def test_the_map_filters_without_javascript(chromium, site):
    with chromium.new_page(java_script_enabled=False) as page:
        page.goto(f"{site}book/map.html")
        rows = page.locator("table.map tbody tr:visible")
        assert rows.count() == 130
        for choice in page.locator(".map-filter label").all()[1:]:
            choice.locator("input").check()
            promised = re.search(r"\((\d+)\)", choice.inner_text())[1]
            assert rows.count() == int(promised)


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
