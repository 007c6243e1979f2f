"""Warnings about citations, once the project is resolved."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from ..formatting.works import Citation, CitedItem, Work
from ..model.entry import Entry
from ..model.problems import Kind, Problem, suggestion
from ..sources.addresses import address_of
from ..sources.doi_spellings import doi_of
from ..sources.library import Library
from .planning.outline import Cluster, Refsection
from .planning.plan import Plan
from .planning.reflists import ReferenceList
from .printing.parts import CitationParts, prepares

_FORMS_WITH_LABELS = ("p", "t", "g", "n", "label")
# Each suggestion compares a key with all others, which a missing source would multiply.
_MOST_SUGGESTIONS = 50


def citation_problems(plan: Plan, citation_parts: CitationParts) -> Iterator[Problem]:
    yield from _unresolved_keys(plan, citation_parts)
    yield from _missing_addresses(plan)
    yield from _missing_files(plan)
    yield from _unused_styles(plan)
    yield from _duplicate_labels(plan)


def _unresolved_keys(plan: Plan, citation_parts: CitationParts) -> Iterator[Problem]:
    @cache
    def hint(key: str, library: Library) -> str:
        keys = list(library.keys())
        if not keys:
            named = plan.project.settings.sources
            return "; the sources have no entries" if named else "; name your files in refsections_sources"
        return suggestion(key, _alike(key, keys)) if hint.cache_info().currsize < _MOST_SUGGESTIONS else ""

    unlisted: set[tuple[Entry, Refsection]] = set()
    for cluster in plan.outline.clusters:
        record = cluster.record
        if record.error:
            yield Problem(Kind.ROLE, record.error, record.place)
        if record.echo or (record.role == "empty" and any(item.key == "*" for item in record.items)):
            continue
        for item, (entry, reflist) in zip(record.items, plan.bindings[cluster], strict=True):
            if reflist or (entry and (cluster.role.footnote or cluster.role.form in ("none", "full"))):
                continue
            if not cluster.role.footnote and citation_parts.borrowed(item.key):
                continue
            if entry and not citation_parts.formatter(cluster).needs_list:
                continue
            if entry and (entry, cluster.refsection) not in unlisted:
                unlisted.add((entry, cluster.refsection))
                yield Problem(
                    Kind.UNLISTED,
                    _unlisted_message(item.key, plan.list_index.printed_elsewhere(entry)),
                    record.place,
                )
            elif not entry and doi_of(item.key):
                if not plan.project.settings.doi_file:  # Otherwise fetching it has failed, with a warning.
                    advice = "no source has this DOI; to fetch it, set refsections_doi_file = 'dois.bib'"
                    yield Problem(Kind.UNKNOWN_KEY, f"unknown key {item.key!r}: {advice}", record.place)
            elif not entry and not (record.fallback and len(record.items) == 1):
                message = (
                    f"unknown key {item.key!r}{hint(item.key, plan.data_sources.library(cluster.refsection))}"
                )
                yield Problem(Kind.UNKNOWN_KEY, message, record.place)


def _alike(key: str, keys: list[str]) -> list[str]:
    """In a large database, only keys that start or end like this one are worth comparing."""
    if len(keys) < 2000:
        return keys
    start, end = key[:3].lower(), key[-3:].lower()
    return [one for one in keys if one[:3].lower() == start or one[-3:].lower() == end]


def _unlisted_message(key: str, elsewhere: ReferenceList | None) -> str:
    if elsewhere:
        return (
            f"no list of this refsection prints {key!r}; the list at {elsewhere.place} serves "
            "another refsection, which ':scope: project' would change"
        )
    return (
        f"no list prints {key!r}; add a bibliography directive, or set refsections_auto_bibliography = True"
    )


def _missing_addresses(plan: Plan) -> Iterator[Problem]:
    for cluster in plan.outline.clusters:
        if cluster.role.form in ("doi", "url"):
            for entry, _ in plan.bindings[cluster]:
                if entry and "doi" not in entry and cluster.role.form not in entry:
                    message = f"{entry.key!r} has no {cluster.role.form}; its key is printed instead"
                    yield Problem(Kind.MISSING_FIELD, message, cluster.record.place)


def _missing_files(plan: Plan) -> Iterator[Problem]:
    for reflist in plan.reflists:
        for field in reflist.options.get("link_fields", ()):
            for entry in reflist.entries:
                path = entry.verbatim(field) if field in entry else ""
                if path and not address_of(entry, field) and not plan.project.has_file(path):
                    message = (
                        f"doubt: the {field} of {entry.key!r} is {path!r}, but the project has no such file"
                    )
                    yield Problem(Kind.DOUBT_LINK, message, entry.place)


def _unused_styles(plan: Plan) -> Iterator[Problem]:
    for refsection in plan.outline.refsections:
        if not refsection.opened or not refsection.opened.style:
            continue
        lists = [one for cluster in refsection.clusters for _, one in plan.bindings[cluster] if one]
        if lists and all(one.style != refsection.style for one in lists):
            message = (
                f"the :style: {refsection.opened.style} has no effect: the citations take their text "
                f"from the list at {lists[0].place}, whose style wins; give this refsection its own list"
            )
            yield Problem(Kind.UNUSED_STYLE, message, refsection.opened.place)


def _duplicate_labels(plan: Plan) -> Iterator[Problem]:
    together: dict[tuple[str, Refsection], dict[Work, tuple[Cluster, ReferenceList]]] = {}
    for cluster in plan.outline.clusters:
        if cluster.role.form in _FORMS_WITH_LABELS and not cluster.record.echo:
            works = together.setdefault((cluster.location.docname, cluster.refsection), {})
            for entry, reflist in plan.bindings[cluster]:
                if entry and reflist:
                    works.setdefault(reflist.refcontext.works[entry], (cluster, reflist))
    for works in together.values():
        several_refcontexts = len({reflist.refcontext for _, reflist in works.values()}) > 1
        shown: dict[str, Work] = {}
        for work, (cluster, reflist) in works.items():
            label = str(work.label) or (_name_and_year(work, reflist, plan) if several_refcontexts else "")
            first = shown.setdefault(label, work)
            if label and first.entry is not work.entry:
                same_list = works[first][1].refcontext is reflist.refcontext
                advice = (
                    "give one of them another label"
                    if same_list
                    else "add ':start: continue' or a :labelprefix: to the later list"
                )
                keys = f"{first.entry.key!r} and {work.entry.key!r}"
                message = f"citations here show the label {label!r} for both {keys}; {advice}"
                yield Problem(Kind.DUPLICATE_LABEL, message, cluster.record.place)


def _name_and_year(work: Work, reflist: ReferenceList, plan: Plan) -> str:
    if prepares(reflist.formatter):
        return ""
    citation = Citation("n", (CitedItem(work.entry.key, work),))
    return str(
        plan.formatters.guarded(
            reflist.formatter, lambda style: style.citation(citation), "a citation", reflist.place
        )
    )
