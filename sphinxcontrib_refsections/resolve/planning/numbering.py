"""Sort each list, group it, number it, and have its style label it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

from ...formatting.works import Work
from ...locales import Locale
from ...model.entry import Entry
from ...model.letters import letters
from ...model.text import Text
from ..words import capitalized
from .listing import Listing, Series
from .stylebook import Stylebook

#: The order of the subheadings of ``:group-by: type``. Other types follow by name.
_TYPE_ORDER = (
    "book",
    "collection",
    "proceedings",
    "article",
    "inproceedings",
    "incollection",
    "inbook",
    "thesis",
    "report",
)
_NUMERALS = dict(m=1000, cm=900, d=500, cd=400, c=100, xc=90, l=50, xl=40, x=10, ix=9, v=5, iv=4, i=1)  # noqa: C408


def form_series(listings: Sequence[Listing]) -> list[Series]:
    """Join the lists on one page that serve one refsection with labels of one kind."""
    series: dict[object, Series] = {}
    for listing in listings:
        own = listing.own
        kind = (listing.style, own.labelprefix, listing.options.get("label_pattern"), own.list, own.enumtype)
        key = (listing.spot.docname, listing.serves, kind) if listing.formatter.shares_labels else listing
        listing.series = shared = series.setdefault(key, Series())
        shared.listings.append(listing)
        for entry, pages in listing.entries.items():
            if entry not in shared.works:
                shared.works[entry] = Work(entry, is_cited=False)
            shared.works[entry].is_cited |= bool(pages)
    return list(series.values())


def arrange(listing: Listing, stylebook: Stylebook, locale: Locale) -> None:
    """Fill ``listing.groups``."""
    unsorted = [listing.series.works[entry] for entry in listing.entries]
    works = stylebook.guarded(listing.formatter, lambda style: style.sort(unsorted), "sorting", listing.place)
    works = [work for work in works if is_printed(work.entry)]
    field = listing.own.group_by.lower()
    if not field:
        listing.groups = [("", works)]
        return
    groups: dict[str, list[Work]] = {}
    for work in works:
        for value in _group_values(work.entry, field):
            groups.setdefault(value, []).append(work)
    order = _group_order(field, str(listing.options.get("sorting", "")), locale)
    values = sorted(groups, key=lambda value: (not value, order(value)))
    listing.groups = [(_heading(value, field, locale), groups[value]) for value in values]


def is_printed(entry: Entry) -> bool:
    return "options" not in entry or "true" not in (
        entry.options.get("skipbib"),
        entry.options.get("dataonly"),
    )


def _group_values(entry: Entry, field: str) -> Sequence[str]:
    if field == "type":
        return [entry.type]
    return (
        (entry.keywords or [""])
        if field == "keywords"
        else [entry.source if field == "source" else entry.get(field)]
    )


def _group_order(field: str, sorting: str, locale: Locale) -> Callable[[str], Any]:
    if field == "type":
        return lambda value: (_TYPE_ORDER.index(value) if value in _TYPE_ORDER else len(_TYPE_ORDER), value)
    if field != "year":
        return locale.sort_key
    # Newest first, unless the list is sorted from the oldest. "In press" is newer than any year.
    sign = 1 if re.match("[yd](?!d)", sorting) else -1
    return lambda value: (sign * (int(value) if re.fullmatch(r"-?[0-9]{1,9}", value) else 10**9), value)


def _heading(value: str, field: str, locale: Locale) -> str:
    if not value:
        value = locale.word("nodate" if field == "year" else "other")
    elif field == "type" and locale.has_word(f"heading_{value}"):
        value = locale.word(f"heading_{value}")
    return capitalized(value)


def number(listings: Sequence[Listing], continues_from: Callable[[Listing, Listing], bool]) -> None:
    """Number the lists, which come in reading order."""
    fresh: dict[Listing, list[Work]] = {}
    follows: dict[Listing, Listing | None] = {}
    latest: dict[Series, Listing] = {}
    numbered: list[Listing] = []
    for listing in listings:
        works = listing.works
        new = [work for work in works if work.index is None]
        for index, work in enumerate(works):
            work.index = index if work.index is None else work.index
        takes_number = listing.formatter.takes_number
        fresh[listing] = [
            work for work in new if listing.own.list == "enumerated" or takes_number(work.entry)
        ]
        if listing.own.start == "continue":
            follows[listing] = next((one for one in reversed(numbered) if continues_from(listing, one)), None)
        else:
            follows[listing] = latest.get(listing.series) if listing.own.start is None else None
        latest[listing.series] = listing
        if listing.own.list != "bullet":
            numbered.append(listing)

    # Lists that count down and continue each other count down as one.
    runs: dict[Listing, list[Listing]] = {}
    for listing in listings:
        before = follows[listing]
        runs[listing] = runs[before] if before and listing.own.reversed and before.own.reversed else []
        runs[listing].append(listing)
    highest: dict[Listing | None, int] = {None: 0}
    for listing in listings:
        if listing is not runs[listing][0]:
            continue
        works = [work for member in runs[listing] for work in fresh[member]]
        start, down = listing.own.start, listing.own.reversed
        first = start if isinstance(start, int) else highest[follows[listing]] + (len(works) if down else 1)
        for offset, work in enumerate(works):
            work.number = first - offset if down else first + offset
        highest.update(dict.fromkeys(runs[listing], first if down else first + len(works) - 1))


def label(series: Series, stylebook: Stylebook) -> None:
    first = series.listings[0]
    works = list(
        dict.fromkeys([*(work for one in series.listings for work in one.works), *series.works.values()])
    )
    stylebook.guarded(first.formatter, lambda style: style.assign_labels(works), "labelling", first.place)
    pattern = first.options.get("label_pattern") or "{n}"
    before, _, after = pattern.partition("{n}")
    before = first.own.labelprefix + before
    for work in works:
        if first.own.list == "enumerated" and work.label and work.number is not None:
            work.label = Text(enumerator(work.number, first.own.enumtype))
        work.series = first.own.labelprefix + pattern
        if work.label and (before or after):
            work.label = Text(before, work.label, after)


def enumerator(value: int, enumtype: str) -> str:
    """A number as an enumerated list of this type shows it."""
    if enumtype == "arabic" or not 0 < value < 5000:
        return str(value)
    text = ""
    if enumtype.endswith("alpha"):
        text = letters(value)
    else:
        for numeral, worth in _NUMERALS.items():
            times, value = divmod(value, worth)
            text += numeral * times
    return text.upper() if enumtype.startswith("upper") else text
