"""Readers for the formats other than BibTeX."""
