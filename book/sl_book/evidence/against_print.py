"""The check that computed errors agree with those that the paper plots."""

from numpy.typing import ArrayLike

from sl_book.display.figures import PRINT_UNIT
from sl_book.evidence import claims
from sl_book.experiments.paper import Published, distances


def check_against_print(
    claim: str, points: list[Published], found: ArrayLike, *, cases: str
) -> None:
    """Check that each distance found is at most 1. The control reruns ten of the points."""
    control = "a diffusion offset 0.1% too long", distances(points[:10], offset_factor=1.001)
    claims.measured(claim, PRINT_UNIT, found, at_most=1, cases=cases, control=control)
