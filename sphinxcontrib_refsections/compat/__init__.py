"""For projects that were written for sphinxcontrib-bibtex: their settings, styles, nodes and extensions."""
