"""The paper's names for its results, as claims and readers write them."""

import re

_KINDS = "Assumption|Corollary|Definition|Figure|Lemma|Proposition|Remark|Section|Table|Theorem"
_NUMBER = r"(?:[A\d]\.\d+|\d+)"
_ONE = rf"(?:(?P<kind>{_KINDS})s?\s*)?(?P<first>P\d|\(?{_NUMBER}\)?)"
_RANGE = re.compile(rf"{_ONE}(?:\s*(?:to|–|-)\s*(?P<last>P\d|\(?{_NUMBER}\)?))?", re.IGNORECASE)
_CITATION = re.compile(
    rf"""\b(?P<one>{_KINDS})\s{_NUMBER}\b
    | \b(?P<several>{_KINDS})s\s{_NUMBER}(?:(?:,\s|,?\s(?:and|or|to)\s|[–-]){_NUMBER})*\b
    | \bP\d\b
    | \([A\d]\.\d+\)""",
    re.VERBOSE,
)
_LISTED_NUMBER = re.compile(rf"(?:(?:{_KINDS})s?\s)?(?P<number>{_NUMBER})")
BEYOND = "Beyond the paper"


def split(text: str) -> list[str]:
    """Each name in the part before the colon, in its usual spelling. Other words stay as they are.

    >>> split("lemmas 3.1 and 3.3: both"), split("a.7, (3.26) to (3.28)"), split("Figures 1 to 2")
    (['Lemma 3.1', 'Lemma 3.3'], ['(A.7)', '(3.26)', '(3.27)', '(3.28)'], ['Figure 1', 'Figure 2'])
    """
    names = []
    kind = ""
    for part in re.split(r"\s*,\s*(?:and\s+)?|\s+and\s+", text.partition(":")[0].strip()):
        found = _RANGE.fullmatch(part)
        if not found:
            names.append(BEYOND if part.lower() == BEYOND.lower() else part)
            continue
        if found["kind"] or found["first"][0] in "(Pp":  # a bare number goes on with the last kind
            kind = (found["kind"] or "").capitalize()
        for number in _numbers(found["first"], found["last"] or found["first"]):
            if kind:
                names.append(f"{kind} {number}")
            else:
                names.append(number if number.startswith("P") else f"({number})")
    return names


def _numbers(first: str, last: str) -> list[str]:
    """From "(3.26)" to "(3.28)", without brackets. If the sections differ, the ends alone."""
    first = first.strip("()").upper()
    last = last.strip("()").upper()
    section = first.rstrip("0123456789")
    if section != last.rstrip("0123456789") or len(last) > 5:
        return list(dict.fromkeys([first, last]))
    start = int(first.removeprefix(section))
    stop = int(last.removeprefix(section))
    return [f"{section}{number}" for number in range(start, stop + 1)] or [first, last]


def is_of_the_paper(name: str) -> bool:
    return _RANGE.fullmatch(name) is not None


def cited_in(prose: str) -> list[tuple[re.Match[str], str]]:
    """Each place where running text cites the paper, with the name in its usual spelling.

    >>> [name for _, name in cited_in("By Lemmas 3.1 and 3.3, P2 gives (A.7) for 3.5 or P23.")]
    ['Lemma 3.1', 'Lemma 3.3', 'P2', '(A.7)']
    """
    found = []
    for citation in _CITATION.finditer(prose):
        if kind := citation["one"] or citation["several"]:
            numbers = _LISTED_NUMBER.finditer(prose, *citation.span())
            found += [(place, f"{kind} {place['number']}") for place in numbers]
        else:
            found.append((citation, citation[0]))
    return found
