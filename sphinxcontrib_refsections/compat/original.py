"""How sphinxcontrib-bibtex's own code is recognised."""

from __future__ import annotations

EXTENSION = "sphinxcontrib.bibtex"


def is_theirs(value: object) -> bool:
    """Whether sphinxcontrib-bibtex defines this class or function, or this object's class."""
    return f"{getattr(value, '__module__', '')}.".startswith(f"{EXTENSION}.")


def their_base(value: object) -> type | None:
    """The class of sphinxcontrib-bibtex's from which this class or object derives."""
    return next(filter(is_theirs, (value if isinstance(value, type) else type(value)).__mro__), None)
