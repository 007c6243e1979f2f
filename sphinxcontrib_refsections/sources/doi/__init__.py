"""Fetching works by their DOI: the resolver, and the file that keeps its answers."""
