"""BibLaTeX's five standard styles."""

from .authoryear import AuthorYear, AuthorYearComp
from .labelled import Alphabetic, Numeric, NumericComp

__all__ = ["Alphabetic", "AuthorYear", "AuthorYearComp", "Numeric", "NumericComp"]
