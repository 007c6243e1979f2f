"""The DOI that a key or an entry stands for. It is in lower case, since case does not count in a DOI."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..model.entry import Entry
from ..tex.verbatim import bare_doi
from .addresses import ARXIV, ARXIV_NUMBER, archive_of, eprint_number
from .lists import parse_keys

ARXIV_PREFIX = "10.48550/arxiv."
_DOI = re.compile(r"(?:doi:|(?:https?://)?(?:dx\.|www\.)?doi\.org/)?10\.\d{4,9}(?:\.\d+)*(?:/|%2f)\S+", re.I)
_ARXIV = re.compile(
    rf"(?:arxiv:|https?://arxiv\.org/(?:abs|pdf)/|{re.escape(ARXIV_PREFIX)})({ARXIV_NUMBER})(?:\.pdf)?", re.I
)


def doi_of(key: str) -> str:
    """Empty for a key that is no DOI and no arXiv number."""
    key = bare_doi(key) if _DOI.fullmatch(key) else key
    if arxiv := _ARXIV.fullmatch(key):
        # One DOI serves all versions, and names no subject class.
        return ARXIV_PREFIX + re.sub(r"v\d+$|\.[a-z]{2}(?=/)", "", arxiv[1].lower())
    return key.lower() if _DOI.fullmatch(key) else ""


def dois_of(entry: Entry) -> Iterator[str]:
    """Those by which an entry can be cited. A part of a book does not inherit them."""
    written = entry.written_fields
    spellings = [entry.verbatim(field) for field in ("doi", "url") if field in written]
    spellings += [entry.key, *parse_keys(written.get("ids", ""))]
    if "eprint" in written and archive_of(entry) is ARXIV:
        spellings.append(f"arxiv:{eprint_number(entry)}")
    if "arxiv" in written:
        spellings.append(f"arxiv:{entry.verbatim('arxiv')}")
    # As Google Scholar exports a preprint.
    spellings += re.findall(r"arXiv:\S+", written.get("journal", ""))
    return filter(None, map(doi_of, spellings))
