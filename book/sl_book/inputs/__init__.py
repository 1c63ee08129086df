"""What a reader gives a chapter: its parameters, and files of initial data."""
