"""What presents and builds the book. The mathematics is in `sl_core`.

The chapters use `evidence`, `display`, `parameters` and `paper`. `building` runs the chapters,
and imports none of these.
"""
