"""Turn the chapters' results into the site and the PDF."""
