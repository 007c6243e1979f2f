"""Our rich text as pybtex's, and back."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Final

from pybtex import richtext

from ...model import text as tags
from ...model.text import Text, TextLike, is_linkable
from ...tex import decode, verbatim

#: Marks the "et al." that stands in a list of names as if it were a person.
ET_AL: Final = "et-al"

_THEIR_TAGS = {
    tags.EMPH: "em",
    tags.STRONG: "strong",
    tags.CODE: "tt",
    tags.SUP: "sup",
    tags.SUB: "sub",
}
_OUR_TAGS = {theirs: ours for ours, theirs in _THEIR_TAGS.items()} | {"i": tags.EMPH, "b": tags.STRONG}
_SYMBOLS = {"ndash": "–", "newblock": " ", "nbsp": "\xa0"}
_RESOLVER = re.compile(r"\Ahttps?://(?:arxiv\.org/abs|(?:dx\.)?doi\.org)/", re.I)
_PLAIN_DOI = re.compile(r"10\.\S*[^\s.,;]")
_NO_PATH = re.compile(r"[:\\\x00-\x1f]|\A\s*/\s*/")
_FINAL_AND = re.compile(r"\s+(?:and|&)\s*\Z|\s+\Z")


class Decoded(str):
    """The characters of a field or a name, which remember their formatting."""

    rich: Text


def decoded(text: Text) -> Decoded:
    value = Decoded(text)
    value.rich = text
    return value


class _Carried(richtext.BaseMultipartText):  # type: ignore[misc]
    """A tag that pybtex lacks. It passes through a style, and pybtex's own backends print its content."""

    def __init__(self, tag: str, value: str, *parts: Any) -> None:
        self.info = (tag, value)
        super().__init__(*parts)


def to_pybtex(text: Text) -> Any:
    return richtext.Text(*[part if isinstance(part, str) else _tagged(part) for part in Text(text).parts])


def _tagged(text: Text) -> Any:
    # Formatting needs braces in TeX, and to pybtex all braces protect case.
    content = richtext.Protected(*[part if isinstance(part, str) else _tagged(part) for part in text.parts])
    if text.tag == tags.NOCASE:
        return content
    if text.tag in _THEIR_TAGS:
        return richtext.Tag(_THEIR_TAGS[text.tag], content)
    return _Carried(text.tag, text.value, content)


def from_pybtex(text: Any, mark: Callable[[Any, Text], Text] | None = None) -> Text:
    """Takes a plain string too. ``mark`` gets each part of a class that is unknown here, and its content."""
    return Text(_converted(text, mark))


def _converted(text: Any, mark: Callable[[Any, Text], Text] | None) -> TextLike:
    if isinstance(text, richtext.String):
        return str(text.value)
    if isinstance(text, richtext.Symbol):
        return _SYMBOLS.get(text.name, "")
    if not isinstance(text, richtext.BaseMultipartText):
        return None if text is None else str(text)
    parts = [_converted(part, mark) for part in text.parts]
    if isinstance(text, richtext.HRef):
        return _link(text.url, Text(*parts))
    if isinstance(text, _Carried):
        return Text(*parts, tag=text.info[0], value=text.info[1])
    if isinstance(text, richtext.Tag):
        return Text(*parts, tag=_OUR_TAGS.get(text.name, ""))
    return mark(text, Text(*parts)) if mark else Text(*parts)


def _link(address: str, shown: Text) -> Text:
    """A link to the web, or to a file of the site. Links cannot nest."""
    address = verbatim.with_scheme(_resolved(address))
    if not is_linkable(address) and (not address or _NO_PATH.search(address)):
        return shown
    return Text(
        shown.replace_tagged(tags.LINK, lambda inner: Text(*inner.parts)), tag=tags.LINK, value=address
    )


def _resolved(address: str) -> str:
    """Styles put the resolver before a field that may be an address already, or start with "doi:"."""
    resolver = _RESOLVER.match(address)
    rest = address[resolver.end() :].strip() if resolver else ""
    is_doi = resolver and "doi" in resolver[0].lower() and not _PLAIN_DOI.fullmatch(rest)
    if is_doi and (doi := verbatim.bare_doi(rest)).startswith("10."):
        return verbatim.doi_address(doi)
    return verbatim.address(rest if re.match("https?://", rest, re.I) else address)


def attach_et_al(text: Text, ending: Text) -> Text:
    """Swap the "and" that a style put before its last person, and that person, for ``ending``."""
    parts: list[str | Text] = []
    for part in text.parts:
        if isinstance(part, str):
            parts.append(part)
        elif part.tag != ET_AL:
            parts.append(attach_et_al(part, ending))
        elif parts and isinstance(before := parts[-1], str):
            before = _FINAL_AND.sub("", before)
            parts[-1:] = [before.removesuffix(",") if str(ending).startswith(",") else before, ending]
        else:
            parts.append(part)
    return Text(*parts, tag=text.tag, value=text.value)


@contextmanager
def our_decoder() -> Iterator[None]:
    """Within this, pybtex reads TeX as we do. Its templates offer no other way to hand them rich text."""
    theirs = vars(richtext.Text)["from_latex"]
    richtext.Text.from_latex = staticmethod(_from_latex)
    try:
        yield
    finally:
        richtext.Text.from_latex = theirs


def _from_latex(latex: str) -> Any:
    return to_pybtex(latex.rich if isinstance(latex, Decoded) else decode(latex))
