"""The book as a PDF: the site on one page, printed by Chromium."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from click import ClickException
from playwright.sync_api import Browser, Error, sync_playwright

_BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
_TEXT_WIDTH = 660  # CSS pixels between the margins of an A4 page

# Paper has no sidebar and cannot scroll: list the chapters, unfold solutions, shrink what is wide.
_FIT_TO_PAPER = """() => {
    const contents = document.createElement("nav");
    contents.className = "print-contents";
    contents.innerHTML = "<h2>Contents</h2>";
    for (const chapter of document.querySelectorAll(".toctree-wrapper > section")) {
        const title = chapter.querySelector("h2").textContent.replace(/#$/, "");
        const link = document.createElement("a");
        contents.append(Object.assign(link, {href: "#" + chapter.id, textContent: title}));
    }
    document.querySelector(".toctree-wrapper").before(contents);
    document.querySelectorAll("details:not(.hide)").forEach(fold => fold.open = true);
    for (const box of document.querySelectorAll("div.math, .pst-scrollable-table-container")) {
        const excess = box.scrollWidth / box.clientWidth;
        if (excess > 1) box.style.zoom = 0.98 / excess;
        box.style.overflow = "visible";
    }
}"""


def find_browser() -> str:
    chosen = os.environ.get("SL_BOOK_BROWSER")
    for name in [chosen] if chosen else _BROWSERS:
        if path := shutil.which(name):
            return path
    raise ClickException(
        "Found no Chromium or Chrome. Install one (`sudo apt install chromium` on Debian, "
        "`brew install --cask google-chrome` on macOS), or set SL_BOOK_BROWSER to its path."
    )


@contextmanager
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser())


def print_book(singlehtml: Path, front_page: str, pdf: Path) -> None:
    # Sphinx writes the page under book/, but with links that start from the top folder.
    whole = Path(shutil.copyfile(singlehtml / f"{front_page}.html", singlehtml / "whole.html"))
    try:
        _print(whole, pdf)
    except Error as error:
        raise ClickException(f"The browser could not print: {error.message}") from None


def _print(html: Path, pdf: Path) -> None:
    with browser() as chromium:
        page = chromium.new_page(viewport={"width": _TEXT_WIDTH, "height": 1000})
        page.emulate_media(media="print", color_scheme="light")
        page.goto(html.as_uri(), timeout=300_000)
        page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)")
        page.evaluate(_FIT_TO_PAPER)
        page.pdf(
            path=pdf,
            format="A4",
            margin={"top": "18mm", "bottom": "20mm", "left": "17mm", "right": "17mm"},
            print_background=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template='<p style="font-size:9px;margin:auto"><span class="pageNumber"></p>',
            outline=True,
            tagged=True,
        )
