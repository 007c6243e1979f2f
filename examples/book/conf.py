from importlib.util import find_spec

project = "A Short History of Counting on Machines"
author = "The sphinxcontrib-refsections developers"
copyright = author

extensions = ["sphinxcontrib_refsections", "myst_parser"]

refsections_sources = ["references.bib"]
refsections_scope = "chapter"
refsections_style = "numeric-comp"

exclude_patterns = ["_build"]
html_theme = "furo" if find_spec("furo") else "alabaster"
html_title = "Counting on Machines"
latex_documents = [("index", "book.tex", project, author, "manual")]
latex_elements = {"extraclassoptions": "openany,oneside"}
