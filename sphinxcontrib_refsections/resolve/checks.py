"""Warnings about citations, once the project is resolved."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from ..formatting.works import Citation, CitedItem, Work
from ..model.entry import Entry
from ..model.problems import Kind, Problem, suggestion
from ..sources.library import Library
from .planning.listing import Listing
from .planning.outline import Refsection, Use
from .planning.plan import Plan
from .printing.requests import Requests, prepares

_FORMS_WITH_LABELS = ("p", "t", "g", "n", "label")
# Each suggestion compares a key with all others, which a missing source would multiply.
_MOST_SUGGESTIONS = 50


def citation_problems(plan: Plan, requests: Requests) -> Iterator[Problem]:
    yield from _unresolved_keys(plan, requests)
    yield from _missing_addresses(plan)
    yield from _unused_styles(plan)
    yield from _duplicate_labels(plan)


def _unresolved_keys(plan: Plan, requests: Requests) -> Iterator[Problem]:
    @cache
    def hint(key: str, library: Library) -> str:
        keys = list(library.keys())
        if not keys:
            named = plan.project.settings.sources
            return "; the sources have no entries" if named else "; name your files in refsections_sources"
        return suggestion(key, _alike(key, keys)) if hint.cache_info().currsize < _MOST_SUGGESTIONS else ""

    unlisted: set[tuple[Entry, Refsection]] = set()
    for use in plan.outline.uses:
        record = use.record
        if record.error:
            yield Problem(Kind.ROLE, record.error, record.place)
        if record.echo or (record.role == "empty" and any(item.key == "*" for item in record.items)):
            continue
        for item, (entry, listing) in zip(record.items, plan.bindings[use], strict=True):
            if listing or (entry and (use.role.footnote or use.role.form in ("none", "full"))):
                continue
            if not use.role.footnote and requests.borrowed(item.key):
                continue
            if entry and (entry, use.refsection) not in unlisted:
                unlisted.add((entry, use.refsection))
                yield Problem(
                    Kind.UNLISTED,
                    _unlisted_message(item.key, plan.catalogue.printed_elsewhere(entry)),
                    record.place,
                )
            elif not entry and not (record.fallback and len(record.items) == 1):
                message = f"unknown key {item.key!r}{hint(item.key, plan.shelves.library(use.refsection))}"
                yield Problem(Kind.UNKNOWN_KEY, message, record.place)


def _alike(key: str, keys: list[str]) -> list[str]:
    """In a large database, only keys that start or end like this one are worth comparing."""
    if len(keys) < 2000:
        return keys
    start, end = key[:3].lower(), key[-3:].lower()
    return [one for one in keys if one[:3].lower() == start or one[-3:].lower() == end]


def _unlisted_message(key: str, elsewhere: Listing | None) -> str:
    if elsewhere:
        return (
            f"no list of this refsection prints {key!r}; the list at {elsewhere.place} serves "
            "another refsection, which ':scope: project' would change"
        )
    return (
        f"no list prints {key!r}; add a bibliography directive, or set refsections_auto_bibliography = True"
    )


def _missing_addresses(plan: Plan) -> Iterator[Problem]:
    for use in plan.outline.uses:
        if use.role.form in ("doi", "url"):
            for entry, _ in plan.bindings[use]:
                if entry and "doi" not in entry and use.role.form not in entry:
                    message = f"{entry.key!r} has no {use.role.form}; its key is printed instead"
                    yield Problem(Kind.MISSING_FIELD, message, use.record.place)


def _unused_styles(plan: Plan) -> Iterator[Problem]:
    for refsection in plan.outline.refsections:
        if not refsection.opened or not refsection.opened.style:
            continue
        lists = [one for use in refsection.uses for _, one in plan.bindings[use] if one]
        if lists and all(one.style != refsection.style for one in lists):
            message = (
                f"the :style: {refsection.opened.style} has no effect: the citations take their text "
                f"from the list at {lists[0].place}, whose style wins; give this refsection its own list"
            )
            yield Problem(Kind.UNUSED_STYLE, message, refsection.opened.place)


def _duplicate_labels(plan: Plan) -> Iterator[Problem]:
    together: dict[tuple[str, Refsection], dict[Work, tuple[Use, Listing]]] = {}
    for use in plan.outline.uses:
        if use.role.form in _FORMS_WITH_LABELS and not use.record.echo:
            works = together.setdefault((use.spot.docname, use.refsection), {})
            for entry, listing in plan.bindings[use]:
                if entry and listing:
                    works.setdefault(listing.series.works[entry], (use, listing))
    for works in together.values():
        several_series = len({listing.series for _, listing in works.values()}) > 1
        shown: dict[str, Work] = {}
        for work, (use, listing) in works.items():
            label = str(work.label) or (_name_and_year(work, listing, plan) if several_series else "")
            first = shown.setdefault(label, work)
            if label and first.entry is not work.entry:
                same_list = works[first][1].series is listing.series
                advice = (
                    "give one of them another label"
                    if same_list
                    else "add ':start: continue' or a :labelprefix: to the later list"
                )
                keys = f"{first.entry.key!r} and {work.entry.key!r}"
                message = f"citations here show the label {label!r} for both {keys}; {advice}"
                yield Problem(Kind.DUPLICATE_LABEL, message, use.record.place)


def _name_and_year(work: Work, listing: Listing, plan: Plan) -> str:
    if prepares(listing.formatter):
        return ""
    citation = Citation("n", (CitedItem(work.entry.key, work),))
    return str(
        plan.stylebook.guarded(
            listing.formatter, lambda style: style.citation(citation), "a citation", listing.place
        )
    )
