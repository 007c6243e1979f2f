"""TeX to rich text, and back."""

from .decoder import decode

__all__ = ["decode"]
