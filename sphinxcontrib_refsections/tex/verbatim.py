"""Addresses and identifiers: TeX's escapes go, and everything else stays."""

from __future__ import annotations

import re
from contextlib import suppress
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
_BARE_DOI = re.compile(r"10\.[\w./()-]++(?<!\.)")
_BRACKETED_DOI = re.compile(r"[<(\[]((?:10\.|doi|http).*)[>)\]]\.?", re.I)
# "fog.py" and "v1.ab/x" may be files, so a host must end in a way that tells.
_HOST = re.compile(
    r"www\d?\.|(?:[a-z\d-]+\.)+(?:(?:com|org|net|edu|gov|int|info|io)(?:/|$)|(?<=[a-z]{2}\.)[a-z]{2}/)", re.I
)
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
    if not (is_linkable(typed) or _HOST.match(typed)):
        return typed
    # Mendeley and EndNote put all of a work's addresses into the one field.
    return _NOT_IN_ADDRESS.sub(lambda found: quote(found[0]), _NEXT_ADDRESS.split(typed, 1)[0].rstrip(",;"))


def with_scheme(url: str) -> str:
    return f"https://{url}" if _HOST.match(url) else url


def bare_doi(source: str) -> str:
    """A DOI itself: not encoded, and without the prefix, article number or full stop that came with it."""
    if _BARE_DOI.fullmatch(source):
        return source
    doi = unescape(source).replace("{", "").replace("}", "")
    if bracketed := _BRACKETED_DOI.fullmatch(doi):
        doi = bracketed[1]
    if prefix := _DOI_PREFIX.match(doi) or _PROXIED_DOI.match(doi):
        doi = doi[prefix.end() :]
    if " " in doi and (found := _DOI_AFTER_WORDS.search(doi)):
        doi = found[1]
    if not doi.startswith("10."):
        return doi
    for _ in range(2):  # An address that was copied from a redirect is encoded twice.
        with suppress(UnicodeDecodeError):
            doi = _CONTROL.sub("", unquote(doi, errors="strict"))
    return doi.replace("&lt;", "<").replace("&gt;", ">").removesuffix(" [doi]").rstrip(" .,;")


def doi_address(doi: str) -> str:
    return "https://doi.org/" + quote(doi, safe="/:;()")
