"""BibLaTeX's standard styles."""

from .authortitle import (
    AuthorTitle,
    AuthorTitleComp,
    AuthorTitleIbid,
    AuthorTitleIcomp,
    AuthorTitleTcomp,
    AuthorTitleTerse,
    AuthorTitleTicomp,
)
from .authoryear import AuthorYear, AuthorYearComp, AuthorYearIbid, AuthorYearIcomp
from .labelled import Alphabetic, Numeric, NumericComp
from .verbose import Verbose, VerboseIbid, VerboseInote, VerboseNote, VerboseTrad1, VerboseTrad2, VerboseTrad3

__all__ = [
    "Alphabetic",
    "AuthorTitle",
    "AuthorTitleComp",
    "AuthorTitleIbid",
    "AuthorTitleIcomp",
    "AuthorTitleTcomp",
    "AuthorTitleTerse",
    "AuthorTitleTicomp",
    "AuthorYear",
    "AuthorYearComp",
    "AuthorYearIbid",
    "AuthorYearIcomp",
    "Numeric",
    "NumericComp",
    "Verbose",
    "VerboseIbid",
    "VerboseInote",
    "VerboseNote",
    "VerboseTrad1",
    "VerboseTrad2",
    "VerboseTrad3",
]
