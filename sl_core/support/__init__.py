"""What the chapters share. Knows nothing of Sphinx or papermill."""
