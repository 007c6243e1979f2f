"""The fields that each type of entry needs, by BibLaTeX's manual."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..model.entry import Entry

_TYPES_BY_FIELDS = {
    "author title journaltitle year/date": "article suppperiodical",
    "author/editor title year/date": "book mvbook booklet manual misc dataset software",
    "author/editor title booktitle year/date": "inbook bookinbook suppbook inreference",
    "author title booktitle year/date": "incollection suppcollection inproceedings",
    "editor title year/date": "collection mvcollection reference mvreference periodical",
    "title year/date": "proceedings mvproceedings",
    "author/editor title year/date doi/eprint/url": "online",
    "author title number year/date": "patent",
    "author title type institution year/date": "report thesis",
    "author title year/date": "unpublished",
    "entryset": "set",
}
REQUIRED = {kind: fields.split() for fields, kinds in _TYPES_BY_FIELDS.items() for kind in kinds.split()}


def missing_fields(entry: Entry, extra: Mapping[str, Sequence[str]]) -> list[str]:
    """What the entry lacks of its type's fields and of ``extra``. "author/editor" stands for either."""
    needed = [*REQUIRED.get(entry.type, ()), *extra.get(entry.type, ()), *extra.get(entry.written_type, ())]
    # BibTeX's @inbook names the book in its title, and the part by chapter or pages.
    if entry.type == "inbook" and ("chapter" in entry or "pages" in entry):
        needed.remove("booktitle")
    return [
        choice for choice in dict.fromkeys(needed) if not any(field in entry for field in choice.split("/"))
    ]
