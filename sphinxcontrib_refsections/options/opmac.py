"""OPmac's ``option`` field, and the style option that gives it defaults."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from ..model.problems import suggestion
from .values import FLAG, TEXT, Value, number

_KINDS: Mapping[str, Value] = {
    **dict.fromkeys(("aumax", "aumin", "edmax", "edmin"), number(1)),
    **dict.fromkeys(("autrim", "edtrim"), number()),
    **dict.fromkeys(("auprint", "edprint", "ednprint", "editionprint", "yearprint"), TEXT),
    **dict.fromkeys(("titlepost", "journalpost"), TEXT),
    **dict.fromkeys(("auetal", "edetal", "urlalso", "unpublished", "nowarn", "noautoletters"), FLAG),
}


class Parsed(NamedTuple):
    values: Mapping[str, Any]
    faults: tuple[str, ...]


@lru_cache(maxsize=512)
def parse_options(source: str) -> Parsed:
    """Read ``aumax:3 auetal auprint:{…}``. Of two values for one option, the first counts."""
    values: dict[str, Any] = {}
    faults = []
    for word in _words(source):
        name, _, value = re.sub(r"^(\w+)=", r"\1:", word).partition(":")
        if (kind := _KINDS.get(name := name.lower())) is None:
            faults.append(f"unknown option {name!r}{suggestion(name, _KINDS)}")
            continue
        try:
            values.setdefault(name, kind.check(value if kind is TEXT else value.strip("{}")))
        except ValueError as error:
            faults.append(f"{name} {error}")
    return Parsed(values, tuple(faults))


def _words(source: str) -> Iterator[str]:
    """Spaces and commas end a word, but not inside braces or after the colon."""
    word, depth = "", 0
    for token in re.findall(r"\\.|.", source, re.S):
        depth = max(0, depth + (token == "{") - (token == "}"))
        if depth or not (token.isspace() or token == ","):
            word += token
        elif word and not word.endswith(":"):
            yield word
            word = ""
    if word:
        yield word


def _global_options(value: object) -> object:
    if faults := parse_options(TEXT.convert(value)).faults:
        raise ValueError(f"; {faults[0]}")
    return value


DEFAULTS = Value("OPmac's options, such as 'aumax:7 aumin:1'", _global_options)
