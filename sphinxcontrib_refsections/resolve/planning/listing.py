"""A list on its way from a directive to numbered works."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ...formatting.formatter import Formatter
from ...formatting.works import Work
from ...markup import records
from ...markup.list_options import ListOptions, read_list_options
from ...model.entry import Entry
from ...model.problems import Kind, Place, Problem, Report, suggestion
from .outline import Outline, Placed, Refsection, Spot, Use
from .stylebook import Stylebook

_SCOPES = ("own", "section", "page", "previous", "project")


@dataclass(eq=False)
class Series:
    """The lists that share their labels, and one work for each of their entries."""

    listings: list[Listing] = field(default_factory=list)
    works: dict[Entry, Work] = field(default_factory=dict)


@dataclass(eq=False)
class Listing:
    record: records.Bibliography
    spot: Spot
    #: Counts the ``bibliography`` directives on its page, from 1. An automatic list has 0.
    ordinal: int
    own: ListOptions
    serves: Refsection
    style: str | type
    options: Mapping[str, Any]
    formatter: Formatter
    #: The citations that count for it, in reading order.
    uses: list[Use]
    #: In the order of first citation, each with the pages that cite it.
    entries: dict[Entry, frozenset[str]] = field(default_factory=dict)
    #: The @set that stands for each of its members.
    sets: dict[Entry, Entry] = field(default_factory=dict)
    series: Series = field(default_factory=Series)
    #: Its works in their final order, under their subheadings.
    groups: list[tuple[str, list[Work]]] = field(default_factory=list)
    anchor: str = ""
    anchors: dict[Entry, str] = field(default_factory=dict)
    #: The citations that link to each entry.
    citers: dict[Entry, list[Use]] = field(default_factory=dict)

    @property
    def place(self) -> Place:
        return self.record.place

    @property
    def works(self) -> list[Work]:
        return list(dict.fromkeys(work for _, works in self.groups for work in works))

    def covers(self, use: Use) -> bool:
        """Whether the citation lies in the stretch of text whose citations count for this list."""
        return bool(self.uses) and self.uses[0].spot.order <= use.spot.order <= self.uses[-1].spot.order


def make_listings(outline: Outline, stylebook: Stylebook, report: Report) -> list[Listing]:
    """One listing for each ``bibliography``, knowing the refsection that it serves."""
    last = outline.lists[-1].refsection if outline.lists else None
    closing = last if last and last.automatic and not last.uses else None
    listings = []
    for placed in outline.lists:
        own, style_options = read_list_options(placed.record, report)
        serves = _served(placed, own.scope, outline, report)
        if serves is closing and not own.scope:
            serves = outline.project
        style, options = serves.style, {**serves.options}
        # A list that serves from afar still heeds the refsection that was written around it.
        around_served = set(serves.outwards())
        for around in reversed([one for one in placed.refsection.outwards() if one not in around_served]):
            style = around.style if around.opened and around.opened.style else style
            options.update(around.own_options)
        style, options = own.style or style, {**options, **style_options}
        formatter = stylebook.get(
            style, options, style_place(placed.record.place, own.style, placed.refsection)
        )
        uses = _uses_in_scope(placed, own.scope, serves, outline)
        listings.append(
            Listing(placed.record, placed.spot, placed.ordinal, own, serves, style, options, formatter, uses)
        )
    return listings


def automatic_listing(refsection: Refsection, end: Spot, place: Place, stylebook: Stylebook) -> Listing:
    """A titled list at the end of a refsection."""
    formatter = stylebook.get(refsection.style, refsection.options, style_place(place, "", refsection))
    own = ListOptions(title="")
    record = records.Bibliography(place)
    return Listing(
        record, end, 0, own, refsection, refsection.style, refsection.options, formatter, refsection.uses
    )


def style_place(place: Place, own_style: str, refsection: Refsection) -> Place:
    """Where the style that applies at ``place`` was named."""
    opened = (around.opened for around in refsection.outwards())
    return place if own_style else next((one.place for one in opened if one and one.style), place)


def _served(placed: Placed, scope: str, outline: Outline, report: Report) -> Refsection:
    if scope in ("", "own", "section", "page"):
        return placed.refsection
    if scope == "project":
        return outline.project
    if served := placed.previous if scope == "previous" else outline.named.get(scope.lower()):
        return served
    if scope == "previous":
        message = "with :scope: previous, a refsection must have ended before the list"
    else:
        names = ", ".join(sorted(outline.named)) or "none has one"
        allowed = f"it must be {', '.join(_SCOPES)} or the name of a refsection ({names})"
        message = f"unknown :scope: {scope}; {allowed}{suggestion(scope, [*_SCOPES, *outline.named])}"
    report(Problem(Kind.SCOPE, message, placed.record.place))
    return placed.refsection


def _uses_in_scope(placed: Placed, scope: str, serves: Refsection, outline: Outline) -> list[Use]:
    if scope == "own":
        return [use for use in serves.uses if use.refsection is serves]
    if scope not in ("section", "page"):
        return serves.uses
    docname = placed.spot.docname
    bounds = placed.record.section if scope == "section" else (0, -1)
    first, last = (
        bisect_left(serves.uses, outline.orders[docname][i], key=lambda use: use.spot.order) for i in bounds
    )
    return [use for use in serves.uses[first:last] if scope == "section" or use.spot.docname == docname]
