"""The fields of an entry that say nothing: those that repeat another, and an exporter's bookkeeping."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..model.entry import Entry

#: The second of each pair is left out where it says what the first does.
_REPEATS = (
    ("pages", "eid"),
    ("number", "issue"),
    *((title, "eventtitle") for title in ("booktitle", "journaltitle")),
    *((title, "series") for title in ("booktitle", "journaltitle", "title")),
    ("booktitle", "maintitle"),
    ("title", "subtitle"),
    ("title", "issuetitle"),
    *(("publisher", field) for field in ("organization", "howpublished")),
    *(("institution", field) for field in ("organization", "howpublished")),
    *(
        (field, "note")
        for field in ("title", "journaltitle", "booktitle", "publisher", "howpublished", "type")
    ),
    ("note", "addendum"),
)
_SECONDS = frozenset(second for _, second in _REPEATS)
#: From Web of Science, NASA ADS and library catalogues.
_BOOKKEEPING = {
    "url": re.compile(r"\W*Go to ISI"),
    "eid": re.compile("arXiv:"),
    "note": re.compile(r"ID: \S{8,}$"),
}
_PARTS = "book section|book chapter|chapter|section|inbook|incollection"
_PAPERS = "conference proceedings|conference paper|proceedings paper|inproceedings"
#: What databases write in ``type`` to say again what kind of entry it is.
_OWN_TYPE = {
    "article": re.compile(
        "(?:journal |research |original |review |regular |electronic |magazine |newspaper )?(?:article|paper)"
        f"|journalarticle|jour|review|early access|article in press|data paper|{_PAPERS}|{_PARTS}"
    ),
    **dict.fromkeys(("book", "collection"), re.compile("(?:edited |electronic )?book|monograph")),
    **dict.fromkeys(("inbook", "incollection"), re.compile(f"article|{_PARTS}")),
    **dict.fromkeys(("inproceedings", "proceedings"), re.compile(f"article|{_PAPERS}")),
    "online": re.compile("web ?page|web ?site|online"),
    "misc": re.compile("generic|misc|document"),
}


def idle_fields(entry: Entry) -> Iterator[str]:
    fields = entry.fields
    if not _SECONDS.isdisjoint(fields):
        for first, second in _REPEATS:
            if second in fields and first in fields and _repeats(entry.get(first), entry.get(second)):
                yield second
    for field, bookkeeping in _BOOKKEEPING.items():
        if field in fields and bookkeeping.match(fields[field]):
            yield field
    own = _OWN_TYPE.get(entry.type) if "type" in fields else None
    if own and all(own.fullmatch(part.strip()) for part in entry.get("type").lower().split(";")):
        yield "type"


def _repeats(first: str, second: str) -> bool:
    # ACM numbers the pages of article 12 as 12:1–12:20.
    return _letters(first) == _letters(second) or (second.isdigit() and first.startswith(f"{second}:"))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold())) or text
