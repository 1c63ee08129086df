"""Interpolation without round-off: in fractions, or with 300 digits."""
