"""BibLaTeX for Sphinx: citations and a bibliography for any block, section, page or chapter."""

__version__ = "1.0.0"
