"""The style of the American Psychological Association, 7th edition."""

from .references import APA

__all__ = ["APA"]
