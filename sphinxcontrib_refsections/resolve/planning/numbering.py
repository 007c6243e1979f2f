"""Sort each list, group it, number it, and have its style label it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

from ...formatting.forthcoming import state_of
from ...formatting.works import Work
from ...locales import Locale
from ...model.entry import Entry
from ...model.letters import letters
from ...model.text import Text
from ..words import capitalized
from .formatters import Formatters
from .reflists import Refcontext, ReferenceList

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
_FORTHCOMING = "\0"
_NUMERALS = dict(m=1000, cm=900, d=500, cd=400, c=100, xc=90, l=50, xl=40, x=10, ix=9, v=5, iv=4, i=1)  # noqa: C408


def form_refcontexts(reflists: Sequence[ReferenceList]) -> list[Refcontext]:
    """Join the lists on one page that serve one refsection with labels of one kind."""
    refcontexts: dict[object, Refcontext] = {}
    for reflist in reflists:
        own = reflist.own
        kind = (reflist.style, own.labelprefix, reflist.options.get("label_pattern"), own.list, own.enumtype)
        key = (reflist.location.docname, reflist.serves, kind) if reflist.formatter.shares_labels else reflist
        reflist.refcontext = shared = refcontexts.setdefault(key, Refcontext())
        shared.reflists.append(reflist)
        for entry, pages in reflist.entries.items():
            if entry not in shared.works:
                shared.works[entry] = Work(entry, is_cited=False)
            shared.works[entry].is_cited |= bool(pages)
    return list(refcontexts.values())


def arrange(reflist: ReferenceList, formatters: Formatters, locale: Locale) -> None:
    """Fill ``reflist.groups``."""
    unsorted = [reflist.refcontext.works[entry] for entry in reflist.entries]
    works = formatters.guarded(
        reflist.formatter, lambda style: style.sort(unsorted), "sorting", reflist.place
    )
    works = [work for work in works if is_printed(work.entry) and reflist.formatter.is_listed(work)]
    field = reflist.own.group_by.lower()
    if not field:
        reflist.groups = [("", works)]
        return
    groups: dict[str, list[Work]] = {}
    for work in works:
        for value in _group_values(work.entry, field):
            groups.setdefault(value, []).append(work)
    if coming := groups.pop(_FORTHCOMING, None):
        groups[_forthcoming_heading(coming, locale)] = coming
    order = _group_order(field, str(reflist.options.get("sorting", "")), locale)
    values = sorted(groups, key=lambda value: (not value, order(value)))
    reflist.groups = [(_heading(value, field, locale), groups[value]) for value in values]


def _forthcoming_heading(works: Sequence[Work], locale: Locale) -> str:
    """The state that they all have, such as "in press", or else the word for any."""
    typed = (state_of(work.entry).lower() for work in works)
    states = {locale.word(key) if locale.has_word(key := one.replace(" ", "")) else one for one in typed}
    return states.pop() if len(states) == 1 else locale.word("forthcoming")


def is_printed(entry: Entry) -> bool:
    return "options" not in entry or "true" not in (
        entry.options.get("skipbib"),
        entry.options.get("dataonly"),
    )


def _group_values(entry: Entry, field: str) -> Sequence[str]:
    if field == "type":
        return [entry.type]
    if field == "year" and state_of(entry):
        return [_FORTHCOMING]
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


def number(
    reflists: Sequence[ReferenceList], continues_from: Callable[[ReferenceList, ReferenceList], bool]
) -> None:
    """Number the lists, which come in reading order."""
    fresh: dict[ReferenceList, list[Work]] = {}
    follows: dict[ReferenceList, ReferenceList | None] = {}
    latest: dict[Refcontext, ReferenceList] = {}
    numbered: list[ReferenceList] = []
    for reflist in reflists:
        works = reflist.works
        new = [work for work in works if work.index is None]
        for index, work in enumerate(works):
            work.index = index if work.index is None else work.index
        takes_number = reflist.formatter.takes_number
        fresh[reflist] = [
            work for work in new if reflist.own.list == "enumerated" or takes_number(work.entry)
        ]
        if reflist.own.start == "continue":
            follows[reflist] = next((one for one in reversed(numbered) if continues_from(reflist, one)), None)
        else:
            follows[reflist] = latest.get(reflist.refcontext) if reflist.own.start is None else None
        latest[reflist.refcontext] = reflist
        if reflist.own.list != "bullet":
            numbered.append(reflist)

    # Lists that count down and continue each other count down as one.
    runs: dict[ReferenceList, list[ReferenceList]] = {}
    for reflist in reflists:
        before = follows[reflist]
        runs[reflist] = runs[before] if before and reflist.own.reversed and before.own.reversed else []
        runs[reflist].append(reflist)
    highest: dict[ReferenceList | None, int] = {None: 0}
    for reflist in reflists:
        if reflist is not runs[reflist][0]:
            continue
        works = [work for member in runs[reflist] for work in fresh[member]]
        start, down = reflist.own.start, reflist.own.reversed
        first = start if isinstance(start, int) else highest[follows[reflist]] + (len(works) if down else 1)
        for offset, work in enumerate(works):
            work.number = first - offset if down else first + offset
        highest.update(dict.fromkeys(runs[reflist], first if down else first + len(works) - 1))


def label(refcontext: Refcontext, formatters: Formatters) -> None:
    first = refcontext.reflists[0]
    works = list(
        dict.fromkeys(
            [*(work for one in refcontext.reflists for work in one.works), *refcontext.works.values()]
        )
    )
    formatters.guarded(first.formatter, lambda style: style.assign_labels(works), "labelling", first.place)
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
