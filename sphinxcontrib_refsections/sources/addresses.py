"""Where a work is on the web: its DOI, its URL, or its place in an archive of eprints."""

from __future__ import annotations

import re
from typing import NamedTuple
from urllib.parse import quote

from ..model.entry import Entry
from ..model.text import is_linkable
from ..tex.verbatim import doi_address, with_scheme


class Archive(NamedTuple):
    name: str
    #: What stands before an eprint's number in its address.
    address: str = ""


DOI_RESOLVER = "https://doi.org/"
ARXIV = Archive("arXiv", "https://arxiv.org/abs/")
_ARCHIVES = {
    "arxiv": ARXIV,
    "hal": Archive("HAL", "https://hal.science/"),
    "hdl": Archive("HDL", "https://hdl.handle.net/"),
    "jstor": Archive("JSTOR", "https://www.jstor.org/stable/"),
    **dict.fromkeys(("pubmed", "pmid"), Archive("PMID", "https://pubmed.ncbi.nlm.nih.gov/")),
    **dict.fromkeys(("pmcid", "pmc"), Archive("PMCID", "https://pmc.ncbi.nlm.nih.gov/articles/")),
    **dict.fromkeys(
        ("googlebooks", "google books"), Archive("Google Books", "https://books.google.com/books?id=")
    ),
}
#: 2401.00001v2, or hep-th/9901001.
ARXIV_NUMBER = r"(?:\d\d(?:0[1-9]|1[0-2])\.\d{4,5}|[a-z-]+(?:\.[A-Z]{2})?/\d{7})(?:v\d+)?"
_ARXIV = re.compile(rf"(?i:arxiv: ?|abs/)?({ARXIV_NUMBER})(?: ?\[[\w. ,-]*\])?")
_DOI = re.compile(r"(?i:doi: ?)?(10\.\d{4,9}/\S+)")


def archive_of(entry: Entry) -> Archive:
    """The archive that an entry names, or that the form of its eprint shows."""
    if named := entry.get("eprinttype"):
        return _ARCHIVES.get(named.lower()) or Archive(named)
    return ARXIV if _ARXIV.fullmatch(entry.verbatim("eprint")) else Archive("")


def eprint_number(entry: Entry) -> str:
    """The eprint without the name of its archive."""
    typed = entry.verbatim("eprint")
    number = _ARXIV.fullmatch(typed) if archive_of(entry) is ARXIV else None
    return number[1] if number else re.sub("(?i)^arxiv: ?", "", typed)


def address_of(entry: Entry, field: str) -> str:
    """The web address that ``doi``, ``eprint``, or a field such as ``url`` gives; or nothing."""
    value = entry.verbatim(field) if field in entry else ""
    if not value or is_linkable(value):
        return value
    if field == "doi":
        return doi_address(value)
    if doi := _DOI.fullmatch(value):
        return doi_address(doi[1])
    if is_linkable(address := with_scheme(value)):
        return address
    if field == "arxiv" and (number := _ARXIV.fullmatch(value)):
        return ARXIV.address + number[1]
    if field in _ARCHIVES and re.fullmatch(r"[\w-]+", value):  # A field that is named after its archive.
        return _ARCHIVES[field].address + value
    start = archive_of(entry).address if field == "eprint" else ""
    return start and start + quote(eprint_number(entry), safe="/:")
