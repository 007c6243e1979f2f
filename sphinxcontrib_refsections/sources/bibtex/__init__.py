"""The reader of BibTeX and BibLaTeX files: an index first, and each entry when it is asked for."""
