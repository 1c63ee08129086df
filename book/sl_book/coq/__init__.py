"""The formal proof: its sources, and what Coq makes of them. Chapters and commands both use it."""
