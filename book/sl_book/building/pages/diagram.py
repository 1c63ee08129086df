"""The diagram of the proof, with each box coloured by the evidence for what it names."""

import re

from sl_book.building.pages.results import Results
from sl_book.building.pages.verdicts import KINDS, badge
from sl_book.building.reading import names

# Matplotlib writes a box as a linked frame, and then each line of its text, named in a comment.
_BOX = re.compile(
    r'(?P<link><a xlink:href="[^"]*">\s*)<path (?P<frame>[^>]*/>\s*</a>\s*</g>)'
    r'(?P<text>(?:\s*<a xlink:href="[^"]*">\s*<!--.*?</a>)+)',
    re.DOTALL,
)


def coloured(page: str, results: Results) -> str:
    """Give each box of a linked figure the class of its status, and add a key to the caption."""
    used = set()

    def colour(box: re.Match[str]) -> str:
        text = " ".join(re.findall(r"<!--(.*?)-->", box["text"]))
        status = results.status(*(name for _, name in names.cited_in(text) if name in results))
        if not status:
            return box[0]
        used.add(status)
        frame = f'<title>{KINDS[status]}</title><path class="{status}" {box["frame"]}'
        return f"{box['link']}{frame}{box['text']}"

    page = _BOX.sub(colour, page)
    if not used:
        return page
    key = " ".join(badge(kind, label) for kind, label in KINDS.items() if kind in used)
    meaning = f"A box has the colour of the best evidence for all that it names: {key}"
    if any(check.status == "not-checked" for check in results.checks):
        meaning += "<br>The formal proof was not checked on this machine, and colours no box."
    elif "formal" in used and len(used) > 1:
        meaning += "<br>The formal proof goes its own way, and assumes none of the other boxes."
    return page.replace("</figcaption>", f"<p>{meaning}</p></figcaption>")
