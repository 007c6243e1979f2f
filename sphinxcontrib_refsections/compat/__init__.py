"""sphinxcontrib-bibtex's settings and styles, translated into ours."""

from .settings import translate
from .takeover import setup

__all__ = ["setup", "translate"]
