"""A list on its way from a directive to numbered works."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...formatting.formatter import Formatter
from ...formatting.works import Work
from ...markup import records
from ...markup.list_options import ListOptions, read_list_options
from ...model.entry import Entry
from ...model.problems import Kind, Place, Problem, Report, suggestion
from .formatters import Formatters
from .outline import Cluster, ListDirective, Location, Outline, Refsection

_SCOPES = ("own", "section", "page", "previous", "project")


@dataclass(eq=False)
class Refcontext:
    """The lists that share their labels, and one work for each of their entries."""

    reflists: list[ReferenceList] = field(default_factory=list)
    works: dict[Entry, Work] = field(default_factory=dict)


@dataclass(eq=False)
class ReferenceList:
    record: records.Bibliography
    location: Location
    #: Counts the ``bibliography`` directives on its page, from 1. An automatic list has 0.
    ordinal: int
    own: ListOptions
    serves: Refsection
    style: str | type
    options: Mapping[str, Any]
    formatter: Formatter
    #: The citations that count for it, in reading order.
    clusters: list[Cluster]
    #: In the order of first citation, each with the pages that cite it.
    entries: dict[Entry, frozenset[str]] = field(default_factory=dict)
    #: The @set that stands for each of its members.
    sets: dict[Entry, Entry] = field(default_factory=dict)
    refcontext: Refcontext = field(default_factory=Refcontext)
    #: Its works in their final order, under their subheadings.
    groups: list[tuple[str, list[Work]]] = field(default_factory=list)
    anchor: str = ""
    anchors: dict[Entry, str] = field(default_factory=dict)
    #: The citations that link to each entry.
    citers: dict[Entry, list[Cluster]] = field(default_factory=dict)

    @property
    def place(self) -> Place:
        return self.record.place

    @property
    def works(self) -> list[Work]:
        return list(dict.fromkeys(work for _, works in self.groups for work in works))

    def covers(self, cluster: Cluster) -> bool:
        """Whether the citation lies in the stretch of text whose citations count for this list."""
        return (
            bool(self.clusters)
            and self.clusters[0].location.order <= cluster.location.order <= self.clusters[-1].location.order
        )


def make_reflists(outline: Outline, formatters: Formatters, report: Report) -> list[ReferenceList]:
    """One list for each ``bibliography``, knowing the refsection that it serves."""
    read = [(directive, *read_list_options(directive.record, report)) for directive in outline.lists]
    closing = _closing([(directive, own) for directive, own, _ in read])
    reflists = []
    for directive, own, style_options in read:
        serves = _served(directive, own.scope, outline, report)
        if serves in closing and not own.scope:
            serves = outline.project
        style, options = serves.style, {**serves.options}
        # A list that serves from afar still heeds the refsection that was written around it.
        around_served = set(serves.outwards())
        for around in reversed([one for one in directive.refsection.outwards() if one not in around_served]):
            style = around.style if around.opened and around.opened.style else style
            options.update(around.own_options)
        style, options = own.style or style, {**options, **style_options}
        formatter = formatters.get(
            style, options, style_place(directive.record.place, own.style, directive.refsection)
        )
        clusters = _clusters_in_scope(directive, own.scope, serves, outline)
        reflists.append(
            ReferenceList(
                directive.record,
                directive.location,
                directive.ordinal,
                own,
                serves,
                style,
                options,
                formatter,
                clusters,
            )
        )
    with_list = {directive.refsection for directive in outline.lists} | {one.serves for one in reflists}
    reflists += [
        automatic_reflist(one, one.end, one.clusters[0].record.place, formatters)
        for one in outline.refsections
        if one.is_object and one.clusters and one.end and one not in with_list
    ]
    return sorted(reflists, key=lambda one: one.location.order)


def selectiveness(record: records.Bibliography, own: ListOptions) -> int:
    """0 for a list of what is cited, 1 for one of everything, and 2 for any other selection."""
    if own.cited or re.search(r"(?<!not )\b(?:cited|docnames)\b", own.filter):
        return 0
    if own.filter or own.notcited or record.keys or (own.all and record.sources):
        return 2
    return int(own.all)


def _closing(lists: Sequence[tuple[ListDirective, ListOptions]]) -> set[Refsection]:
    """The refsections whose lists serve the project: the last, and back to the list that serves the text."""
    closing = set()
    for directive, own in reversed(lists):
        refsection = directive.refsection
        if refsection.automatic and not refsection.clusters:
            closing.add(refsection)
        if own.scope == "project" or not (selectiveness(directive.record, own) or refsection.is_object):
            break
    return closing


def automatic_reflist(
    refsection: Refsection, end: Location, place: Place, formatters: Formatters
) -> ReferenceList:
    """A titled list at the end of a refsection."""
    formatter = formatters.get(refsection.style, refsection.options, style_place(place, "", refsection))
    own = ListOptions(title="")
    record = records.Bibliography(place)
    return ReferenceList(
        record, end, 0, own, refsection, refsection.style, refsection.options, formatter, refsection.clusters
    )


def style_place(place: Place, own_style: str, refsection: Refsection) -> Place:
    """Where the style that applies at ``place`` was named."""
    opened = (around.opened for around in refsection.outwards())
    return place if own_style else next((one.place for one in opened if one and one.style), place)


def _served(directive: ListDirective, scope: str, outline: Outline, report: Report) -> Refsection:
    if scope in ("", "own", "section", "page"):
        return directive.refsection
    if scope == "project":
        return outline.project
    if served := directive.previous if scope == "previous" else outline.named.get(scope.lower()):
        return served
    if scope == "previous":
        message = "with :scope: previous, a refsection must have ended before the list"
    else:
        names = ", ".join(sorted(outline.named)) or "none has one"
        allowed = f"it must be {', '.join(_SCOPES)} or the name of a refsection ({names})"
        message = f"unknown :scope: {scope}; {allowed}{suggestion(scope, [*_SCOPES, *outline.named])}"
    report(Problem(Kind.SCOPE, message, directive.record.place))
    return directive.refsection


def _clusters_in_scope(
    directive: ListDirective, scope: str, serves: Refsection, outline: Outline
) -> list[Cluster]:
    if scope == "own":
        return [cluster for cluster in serves.clusters if cluster.refsection is serves]
    if scope not in ("section", "page"):
        return serves.clusters
    docname = directive.location.docname
    bounds = directive.record.section if scope == "section" else (0, -1)
    first, last = (
        bisect_left(serves.clusters, outline.orders[docname][i], key=lambda cluster: cluster.location.order)
        for i in bounds
    )
    return [
        cluster
        for cluster in serves.clusters[first:last]
        if scope == "section" or cluster.location.docname == docname
    ]
