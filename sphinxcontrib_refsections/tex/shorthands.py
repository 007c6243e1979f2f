"""Babel's German shorthands, as in ``M"uller``."""

from __future__ import annotations

import re

_REPLACEMENTS = dict(zip("aouAOUs`'=~", "äöüÄÖÜß„“--", strict=True)) | {"-": "", "|": ""}
_QUOTE = re.compile(r'(?<!\\)"(.?)')
_UNMISTAKABLE = re.compile(r'(?<=[A-Za-z])"[aou=][A-Za-z]|"`\w|\{"[aouAOUs]\}')


def replace_shorthands(source: str) -> str:
    """Replace them only where no ``"`` of the field can be a quotation mark."""
    if not _UNMISTAKABLE.search(source) or not _REPLACEMENTS.keys() >= set(_QUOTE.findall(source)):
        return source
    source = re.sub(r'\{("[aouAOUs])\}', r"\1", source)
    return _QUOTE.sub(lambda found: _REPLACEMENTS[found[1]], source)
