"""Timing on a shared machine, and tables in the form of book/benchmarks.md."""

import time

import numpy as np


def seconds(run):
    """The time of one call. Waiting for a busy core is left out, and so is a second thread."""
    wall, processor = time.perf_counter(), time.process_time()
    run()
    return min(time.perf_counter() - wall, time.process_time() - processor)


def in_turn(runs, rounds, clock=seconds):
    """The least time of each. They take turns, so that a slow spell does not fall on one alone."""
    return np.min([[clock(run) for run in runs] for _ in range(rounds)], axis=0)


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{seconds * 1e3:.3g} ms"


def table(header, rows):
    rule = ["--:" if str(cell)[:1].isdigit() else "---" for cell in rows[0]]
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (header, *rows)]
    print(lines[0], f"|{'|'.join(rule)}|", *lines[1:], "", sep="\n", flush=True)
