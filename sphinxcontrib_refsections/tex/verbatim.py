"""Addresses and identifiers: TeX's escapes go, and everything else stays."""

from __future__ import annotations

import re
from urllib.parse import quote, unquote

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
    r"\\(?:url|nolinkurl|path|doi|texttt|href)\s*\{((?:[^{}]|\{[^{}]*+\})*+)\}(?:\{.*\})?\.?"
)
_DOI_PREFIX = re.compile(
    r"(?:((?:https?://)?(?:www\.|dx\.)?doi\.org/)|(?:info:|urn:)?doi(?:[:/]\s*|\s+))+", re.I
)
_PROXIED_DOI = re.compile(r"https?://(?:dx[.-])?doi[.-][^/]*/(?=10\.)", re.I)


def unescape(source: str) -> str:
    """The characters that an address or identifier stands for."""
    source = source.strip()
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
    return re.sub(
        r'[\x00-\x20"<>\\^`{}]', lambda found: quote(found[0]), unescape(source).replace("&amp;", "&")
    )


def bare_doi(source: str) -> str:
    """A DOI without ``doi:`` or a resolver's address."""
    doi = unescape(source)
    if prefix := _DOI_PREFIX.match(doi) or _PROXIED_DOI.match(doi):
        doi = doi[prefix.end() :]
        doi = unquote(doi) if "/" in prefix[0] else doi
    return doi.replace("{", "").replace("}", "")


def doi_address(doi: str) -> str:
    return "https://doi.org/" + quote(doi, safe="/:;()")
