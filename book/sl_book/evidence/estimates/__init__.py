"""Measuring the paper's estimates, so that the code for each reads like its display.

`terms` is the algebra of the functions inside a norm, and `bounds` that of the two sides.
`families` makes test functions, and `study` tries a display on them and records the verdict.
"""
