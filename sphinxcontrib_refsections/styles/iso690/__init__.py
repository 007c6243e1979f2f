"""ISO 690, as OPmac reads it."""

from .styles import ISO690, ISO690AuthorYear

__all__ = ["ISO690", "ISO690AuthorYear"]
