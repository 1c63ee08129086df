"""The `sl-book` command: runs the notebooks and builds the book. Knows nothing of numerics."""
