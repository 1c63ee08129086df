"""Measuring the paper's estimates, so that the code for each reads like its display.

`terms` is the algebra of the functions inside a norm, and `bounds` that of the two sides.
`families` makes test functions and varies them. `study` tries a display on them, and records what
`findings` makes of the numbers. `trajectories` gives a true solution at every time, and `runs` the
norms of the parts of its error.
"""
