"""Which fields pass from a ``crossref`` parent to its child: the defaults of BibLaTeX's manual."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from ..tex.symbols import words

_NEVER_INHERITED = frozenset(
    words(
        "ids crossref xref xdata entryset entrysubtype execute label options presort related"
        " relatedoptions relatedstring relatedtype shorthand shorthandintro sortkey"
    )
)
_DATE_PARTS = frozenset(["date", "year", "month", "day"])

_BOOK_PARTS = "inbook bookinbook suppbook"
_COLLECTION_PARTS = "incollection inreference suppcollection"
#: Parent types, child types, and the prefix that the parent's titles get in the child.
_TITLE_RULES = (
    ("mvbook", f"book {_BOOK_PARTS}", "main"),
    ("mvcollection mvreference", f"collection reference {_COLLECTION_PARTS}", "main"),
    ("mvproceedings", "proceedings inproceedings", "main"),
    ("book", _BOOK_PARTS, "book"),
    ("collection reference", _COLLECTION_PARTS, "book"),
    ("proceedings", "inproceedings", "book"),
    ("periodical", "article suppperiodical", "journal"),
)
#: BibLaTeX has no rule for these, so a child would lose its book. They serve a parent without a booktitle.
_FALLBACK_RULES = (
    ("book proceedings", _COLLECTION_PARTS, "book"),
    ("book collection", "inproceedings", "book"),
    ("collection proceedings", _BOOK_PARTS, "book"),
)


@cache
def _renamings(parent: str, child: str, has_booktitle: bool) -> dict[str, tuple[str, ...]]:
    targets: dict[str, tuple[str, ...]] = {}
    if parent in ("mvbook", "book") and child in _BOOK_PARTS.split():
        targets["author"] = ("author", "bookauthor")
    for parents, children, prefix in _TITLE_RULES if has_booktitle else _TITLE_RULES + _FALLBACK_RULES:
        if parent in parents.split() and child in children.split():
            targets |= {name: (prefix + name,) for name in ("title", "subtitle", "titleaddon")}
            targets |= dict.fromkeys(["shorttitle", "sorttitle", "indextitle", "indexsorttitle"], ())
    return targets


def inherit(child: dict[str, str], child_type: str, parent: Mapping[str, str], parent_type: str) -> None:
    """Add to ``child`` the fields that it lacks."""
    renamings = _renamings(parent_type, child_type, "booktitle" in parent)
    blocked = _NEVER_INHERITED
    if "date" in child:
        blocked |= _DATE_PARTS
    elif "year" in child:
        blocked |= {"date"}
    for name, targets in renamings.items():
        for target in targets if name in parent else ():
            child.setdefault(target, parent[name])
    for name, value in parent.items():
        if name not in renamings and name not in blocked:
            child.setdefault(name, value)
