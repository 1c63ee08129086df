"""Runs of the solver that chapters share: the paper's, the gallery's and a reader's own."""
