from importlib.util import find_spec

project = "Claude E. Shannon"
author = "The sphinxcontrib-refsections developers"
copyright = author

extensions = ["sphinxcontrib_refsections", "myst_parser"]

refsections_sources = ["publications.bib"]
refsections_options = {
    "sorting": "ydnt",
    "giveninits": True,
    "highlight_names": ["Shannon, Claude E."],
    "link_fields": ["pdf", "code", "slides"],
    "copy_bibtex": True,
}
refsections_backlinks = False

exclude_patterns = ["_build"]
html_theme = "furo" if find_spec("furo") else "alabaster"
html_title = project
