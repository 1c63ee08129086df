"""Identities in sympy: expansions in the time step, and polynomials on one cell."""
