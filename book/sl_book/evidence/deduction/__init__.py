"""Proofs whose steps z3 decides."""
