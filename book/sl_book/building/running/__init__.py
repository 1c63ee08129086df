"""Run the chapters, reuse those that are unchanged, and judge their records."""
