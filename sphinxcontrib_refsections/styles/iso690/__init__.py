"""ISO 690, as OPmac reads it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .styles import ISO690, ISO690AuthorYear

__all__ = ["ISO690", "ISO690AuthorYear"]


def __getattr__(name: str) -> Any:
    # The table of style options imports this package, and the styles import that table.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import styles

    return getattr(styles, name)
