"""Whether the ratios of P2 and P3 stay bounded, as the mesh is refined."""

from collections.abc import Callable

import numpy as np

from sl_book.display.operators import Witness
from sl_book.evidence.properties import probes
from sl_book.evidence.properties.findings import GRID, Finding, where_it_holds
from sl_book.evidence.properties.operator import Operator, Operators
from sl_core.functions import Array, Function
from sl_core.norms import l2_norm, seminorm

LARGEST_Q = 14  # that is tried
_GROWTH = 1.25  # of a ratio as the cells are halved, above which it counts as unbounded

# The error in derivative `low`, over h^(high - low) times the norm of derivative `high`.
Ratio = Callable[[Operator, Function, int, int], float]


def p2(ratio: Ratio, ladders: Operators) -> Finding:
    """Whether the ratio stays bounded as the mesh is refined, and as a spike narrows."""
    coarsest = ladders["even"][0]
    found = _on_ladders(ratio, ladders, 0, coarsest.s)
    if not found.holds:
        return found
    evidence = f"Numerical evidence: {found.evidence}"
    return _grows_for_a_spike(coarsest) or found._replace(evidence=evidence)


def p3(ratio: Ratio, ladders: Operators) -> Finding:
    """P3, with the largest q for which its ratio stays bounded."""
    s = ladders["even"][0].s
    q = s + 1
    best = _on_ladders(ratio, ladders, s, q)
    if not best.holds:
        return best._replace(evidence=f"It fails already for q = {q}. {best.evidence}")
    while q < LARGEST_Q and (better := _on_ladders(ratio, ladders, s, q + 1)).holds:
        best = better
        q += 1
    reach = f"the largest is q = {q}"
    if q == LARGEST_Q:
        reach = f"as far as round-off lets one see, every q passes up to q = {q}"
    return best._replace(evidence=f"Numerical evidence: {reach}, for which {best.evidence}", q=q)


def _on_ladders(ratio: Ratio, ladders: Operators, low: int, high: int) -> Finding:
    found = {kind: _on_ladder(ratio, ladder, low, high, kind) for kind, ladder in ladders.items()}
    held = [kind for kind in found if found[kind].holds]
    for finding in found.values():
        if not finding.holds:
            return finding._replace(evidence=finding.evidence + where_it_holds(held))
    constants = " and ".join(f"{found[kind].value:.3g} on {kind} meshes" for kind in found)
    largest = max(finding.value for finding in found.values())
    return Finding(True, f"the measured constant is {constants}.", value=largest)


def _on_ladder(ratio: Ratio, ladder: list[Operator], low: int, high: int, kind: str) -> Finding:
    if finding := _misses_a_constant(ladder[0], low):
        return finding

    def row(I_h: Operator, waves: list[probes.Wave]) -> list[float]:
        return [ratio(I_h, v, low, high) for v in waves]

    cells = np.array([I_h.cells for I_h in ladder])
    short = np.array([row(I_h, probes.short_waves(I_h.cells)) for I_h in ladder[:3]])
    worst = probes.short_waves(cells[0])[short[-1].argmax()]
    curves = [("the worst wave", worst, cells[:3], short.max(axis=1))]
    constant = short.max()

    # A long wave shows a wrong order early, while its ratio is still far from the largest.
    # For a rule of high order, the longest one's error is lost in round-off.
    for waves in map(probes.long_waves, (1, 3)):
        long = np.array([row(I_h, waves) for I_h in ladder])
        is_clear = long.all(axis=1)
        constant = max(constant, long.max())
        if is_clear.sum() > 1:
            mean = np.sqrt(np.mean(long[is_clear] ** 2, axis=1))
            curves.insert(0, ("a long wave", waves[0], cells[is_clear], mean))
            break

    for name, v, counts, ratios in curves:
        if start := _start_of_growth(ratios):
            evidence = (
                f"The ratio for {name} grows from {ratios[start]:.2g} on {counts[start]} {kind} "
                f"cells to {ratios[-1]:.2g} on {counts[-1]}."
            )
            coarse = ladder[0]
            witness = Witness(coarse.nodes, v, coarse(v), "the ratio", counts, ratios, "cells")
            return Finding(False, evidence, witness)
    return Finding(True, "", value=float(constant))


def _start_of_growth(ratios: Array) -> int | None:
    """-3 or -2, if the ratios grow over the last two halvings, or the last one."""
    for halvings in (2, 1):
        start = -1 - halvings
        if halvings < len(ratios) and ratios[-1] > _GROWTH**halvings * ratios[start]:
            return start
    return None


def _misses_a_constant(I_h: Operator, k: int) -> Finding | None:
    """A no, if a constant has any error in derivative k: for it, the bound is zero."""
    for value in (1, -1, 1e3):
        v = probes.constant(value)
        gap = v - I_h(v)
        error = I_h.error(v, k) if k else I_h.norm(gap)  # only derivatives magnify round-off
        if error > 1e-11 * abs(value) * I_h.cells**k:
            evidence = f"The constant {value:g} has an error of {error:.2g}, and is allowed none."
            witness = Witness(I_h.nodes, v, I_h(v), "$v - I_hv$", GRID, gap(GRID))
            return Finding(False, evidence, witness)
    return None


def _grows_for_a_spike(I_h: Operator) -> Finding | None:
    """A no, if the rule reads derivative s at a node, where the norm of H^s does not bound it."""
    centre = I_h.nodes[I_h.cells // 2]
    narrowings = np.array([16, 1024, 65536])
    spikes = [probes.spike(centre, I_h.h / narrowing) for narrowing in narrowings]
    ratios = []
    for v, narrowing in zip(spikes, narrowings, strict=True):
        mesh = np.union1d(I_h.halves, centre + np.arange(-7, 8) * I_h.h / narrowing)
        ratios.append(l2_norm(v - I_h(v), mesh) / (I_h.h**I_h.s * seminorm(v, I_h.s, mesh)))
    if ratios[-1] <= 2 * ratios[-2] + 1e-9:
        return None
    evidence = (
        f"The ratio grows from {ratios[-2]:.2g} to {ratios[-1]:.2g} as a spike at a node narrows: "
        f"the rule reads a derivative that a function in H^{I_h.s} need not have there."
    )
    v = spikes[0]
    witness = Witness(I_h.nodes, v, I_h(v), "the ratio", narrowings, np.array(ratios), "h / width")
    return Finding(False, evidence, witness)
