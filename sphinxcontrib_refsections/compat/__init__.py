"""The settings and styles of sphinxcontrib-bibtex, translated into ours."""
