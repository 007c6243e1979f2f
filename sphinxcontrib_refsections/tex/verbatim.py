"""Addresses and identifiers: TeX's escapes go, and everything else stays."""

from __future__ import annotations

import re
from urllib.parse import quote, unquote

from ..model.text import is_linkable
from .scanning import is_one_group

_NAMED = {
    "textunderscore": "_",
    "textasciitilde": "~",
    "texttildelow": "~",
    "sim": "~",
    "textless": "<",
    "textgreater": ">",
    "textasciicircum": "^",
    "textbar": "|",
    "textendash": "-",
    "slash": "/",
    "allowbreak": "",
    "-": "",
}
_ESCAPE = (
    r"(?:\\textbackslash(?:\{\})? ?|\{\\textbackslash\}|\$\\backslash\$|\\)?"
    rf"\\(?:([_%&#$~=^])|({'|'.join(_NAMED)})(?:(?<=-)|(?![a-zA-Z]) ?))(?:\{{\}})?"
)
_ESCAPES = re.compile(rf"\{{{_ESCAPE}\}}|\${_ESCAPE}\$|{_ESCAPE}|\{{([_%&#~])\}}|\$([<>])\$|\\([{{}}])")
_WRAPPED = re.compile(
    r"\\(?:url|nolinkurl|path|doi|texttt|href)\s*\{((?:[^{}]|\{[^{}]*+\})*)\}(?:\{.*\})?\.?"
)
_DOI_PREFIX = re.compile(
    r"(?:((?:https?://)?(?:www\.|dx\.)?doi\.org/)|(?:info:|urn:)?doi(?:[:/]\s*|\s+))+", re.I
)
_DOI_AFTER_WORDS = re.compile(r" (10\.\d{4,9}/\S+)")
_NEXT_ADDRESS = re.compile(r" (?=(?:https?|ftp)://|www\.|files/)")
_NOT_IN_ADDRESS = re.compile(r'[ "<>\\^`{}]')
_CONTROL = re.compile(r"[\x00-\x1f\x7f]")
_BARE_DOI = re.compile(r"10\.[\w./()-]++")
_PROXIED_DOI = re.compile(r"https?://(?:dx[.-])?doi[.-][^/]*/(?=10\.)", re.I)


def unescape(source: str) -> str:
    """The characters that an address or identifier stands for."""
    source = (source if source.isprintable() else _CONTROL.sub("", source)).strip()
    if "\\" not in source and "{" not in source and "$" not in source:
        return source
    for _ in range(2):
        if is_one_group(source):
            source = source[1:-1].strip()
    if wrapped := _WRAPPED.fullmatch(source):
        source = wrapped[1].strip()
    return _ESCAPES.sub(lambda found: _NAMED.get(name := found[found.lastindex or 0], name), source)


def address(source: str) -> str:
    """A URL, with the characters encoded that could end an attribute or a TeX argument."""
    typed = unescape(source)
    if not (is_linkable(typed) or typed.startswith("www.")):
        return typed
    # Mendeley and EndNote put all of a work's addresses into the one field.
    return _NOT_IN_ADDRESS.sub(lambda found: quote(found[0]), _NEXT_ADDRESS.split(typed, 1)[0].rstrip(",;"))


def with_scheme(url: str) -> str:
    return f"https://{url}" if url.startswith("www.") else url


def bare_doi(source: str) -> str:
    """A DOI without ``doi:``, a resolver's address, or the article numbers that EndNote puts before it."""
    if _BARE_DOI.fullmatch(source):
        return source
    doi = unescape(source).replace("{", "").replace("}", "")
    if prefix := _DOI_PREFIX.match(doi) or _PROXIED_DOI.match(doi):
        doi = doi[prefix.end() :]
        doi = _CONTROL.sub("", unquote(doi)) if "/" in prefix[0] else doi
    if " " in doi and (found := _DOI_AFTER_WORDS.search(doi)):
        return found[1]
    return doi


def doi_address(doi: str) -> str:
    return "https://doi.org/" + quote(doi, safe="/:;()")
