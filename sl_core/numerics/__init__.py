"""The scheme and what it needs. Knows nothing of plots, notebooks or the paper's data."""
