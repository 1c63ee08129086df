"""Read the book without running it: its files, its notebooks' code, and a reader's parameters."""
