import sys
from pathlib import Path

from sphinxcontrib_refsections import __version__

HERE = Path(__file__).resolve().parent
sys.path[:0] = [str(HERE / "_ext"), str(HERE)]

project = "sphinxcontrib-refsections"
author = "The sphinxcontrib-refsections developers"
copyright = author
version = release = __version__

extensions = [
    "sphinxcontrib_refsections",
    "myst_parser",
    "sphinx_design",
    "live_examples",
    "reference_pages",
]

refsections_sources = ["examples.bib", "shannon.bib"]
refsections_at_citations = True

exclude_patterns = ["_build"]
nitpicky = True
myst_heading_anchors = 3

html_theme = "furo"
html_title = "Refsections"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
