"""What each command of `sl-book` does. `cli` has their arguments, and prints their results."""
