"""Timing on a shared machine, and tables in the form of book/benchmarks.md."""

import time
import timeit

import numpy as np


def seconds(run):
    """The processor time of one call, which leaves out any wait for a busy core."""
    return timeit.timeit(run, timer=time.thread_time, number=1)


def elapsed(run):
    """The time on the clock, for work that may use other threads or processes."""
    return timeit.timeit(run, number=1)


def in_turn(runs, rounds, clock=seconds):
    """The least time of each. They take turns, so that a slow spell does not fall on one alone."""
    return np.min([[clock(run) for run in runs] for _ in range(rounds)], axis=0)


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{seconds * 1e3:.3g} ms"


def table(header, rows):
    rule = ["--:" if str(cell)[:1].isdigit() else "---" for cell in rows[0]]
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (header, *rows)]
    print(lines[0], f"|{'|'.join(rule)}|", *lines[1:], "", sep="\n", flush=True)
