"""How sphinxcontrib-bibtex's own code is recognised."""

EXTENSION = "sphinxcontrib.bibtex"


def is_theirs(value: object) -> bool:
    """Whether sphinxcontrib-bibtex defines this class or function, or this object's class."""
    return f"{getattr(value, '__module__', '')}.".startswith(f"{EXTENSION}.")
