"""The `sl-book` command: runs the notebooks and builds the book. Knows nothing of numerics.

Its folders are `reading`, `running`, `publishing`, `pages` and `commands`. Each imports only those
before it.
"""
