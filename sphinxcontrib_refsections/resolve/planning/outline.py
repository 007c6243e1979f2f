"""Walk the project in reading order, and find the refsection of each citation and list."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...markup import records
from ...markup.list_options import read_refsection_options
from ...markup.roles import ROLES, Role
from ...model.problems import Kind, Problem, Report
from ..project import Project


class Location(NamedTuple):
    """An event's page and its index there, and its place in reading order."""

    docname: str
    event: int
    order: int


@dataclass(eq=False)
class Refsection:
    parent: Refsection | None
    style: str | type
    options: Mapping[str, Any]
    docname: str = ""
    #: Its directive. The project has none, nor has a refsection that ``refsections_scope`` makes.
    opened: records.Open | None = None
    own_options: Mapping[str, Any] = field(default_factory=dict)
    end: Location | None = None
    inline: list[records.InlineSource | records.InlineEntry] = field(default_factory=list)
    #: Its citations in reading order, nested refsections included and footnote citations left out.
    clusters: list[Cluster] = field(default_factory=list)

    @property
    def automatic(self) -> bool:
        return self.parent is not None and self.opened is None

    @property
    def is_object(self) -> bool:
        return bool(self.opened and self.opened.is_object)

    def outwards(self) -> Iterator[Refsection]:
        """Yield this refsection and each one around it."""
        current: Refsection | None = self
        while current:
            yield current
            current = current.parent


@dataclass(eq=False, slots=True)
class Cluster:
    """A citation in its place."""

    record: records.Cite
    role: Role
    location: Location
    refsection: Refsection
    #: Its place in the order of citation.
    rank: int
    #: Equal for citations with no footnote of the author's and no end of a page between them.
    passage: int = 0


class ListDirective(NamedTuple):
    """A ``bibliography`` or ``footbibliography`` in its place."""

    record: Any
    location: Location
    refsection: Refsection
    #: Counts the directives of its kind on the page, from 1.
    ordinal: int
    #: The last refsection that ended before it.
    previous: Refsection | None


class Outline:
    """The refsections of a project, and what stands in them."""

    def __init__(self, project: Project, report: Report) -> None:
        pages, root, settings = project.pages, project.root, project.settings
        self.project = Refsection(None, settings.style, settings.options, root)
        self.refsections = [self.project]
        self.named: dict[str, Refsection] = {}
        self.clusters: list[Cluster] = []
        self.lists: list[ListDirective] = []
        self.footnote_lists: list[ListDirective] = []
        #: For each page, in reading order, the place in that order of each of its events.
        self.orders: dict[str, list[int]] = {}
        self.page_ends: dict[str, Location] = {}
        self._pages, self._root, self._settings, self._report = pages, root, settings, report
        self._holds, self._left_out = project.holds, project.left_out
        self._order = self._passage = 0
        self._last_ended: Refsection | None = None

        reachable = {name for page in pages.values() for name in _toctree_pages(page)}
        for docname in [root, *sorted(pages.keys() - reachable), *sorted(pages)]:
            self._read_from(docname)
        self.project.end = self.page_ends.get(root)

    def _read_from(self, docname: str) -> None:
        # A stack of generators, since toctrees may nest deeper than Python's calls.
        walks = [self._walk(docname, self.project, chapter=False)]
        while walks:
            child = next(walks[-1], None)
            if child:
                walks.append(self._walk(*child))
            else:
                walks.pop()

    def _walk(
        self, docname: str, around: Refsection, chapter: bool
    ) -> Iterator[tuple[str, Refsection, bool]]:
        """Take in one page, yielding each page of its toctrees where it is to be read."""
        if docname in self.orders or docname not in self._pages:
            return
        events = self._pages[docname].events
        orders = self.orders[docname] = []
        scope = self._settings.scope
        automatic = chapter or scope == "document"
        stack = [(-1, self._open(around, docname, None) if automatic else around)]
        counts = {records.Bibliography: 0, records.Footnotes: 0}
        skip_to = 0
        self._passage += 1
        first_rank: int | None = None
        for index, event in enumerate(events):
            self._order += 1
            orders.append(self._order)
            if index < skip_to:
                continue
            location, current = Location(docname, index, self._order), stack[-1][1]
            match event:
                case records.Cite() if docname not in self._left_out:
                    self._cite(
                        event, location, current, location.order if first_rank is None else first_rank + index
                    )
                case records.NoteBreak():
                    self._passage += 1
                case records.Open():
                    stack.append((index, self._open(current, docname, event)))
                case records.Close(opened):
                    while any(start == opened for start, _ in stack):
                        self._close(stack.pop()[1], location)
                case records.Bibliography() | records.Footnotes():
                    counts[type(event)] += 1
                    directive = ListDirective(event, location, current, counts[type(event)], self._last_ended)
                    (self.lists if isinstance(event, records.Bibliography) else self.footnote_lists).append(
                        directive
                    )
                case records.InlineSource() | records.InlineEntry():
                    current.inline.append(event)
                case records.Condition() if not self._holds(event):
                    skip_to = event.end
                case records.Toctree(children, hidden):
                    # Readers meet the rest of this page before pages that it does not show.
                    if first_rank is None and (hidden or self._settings.conventions.page_before_its_toctrees):
                        first_rank = self._order
                        self._order += len(events)
                    # A page's own refsection holds that page alone.
                    outer = around if scope == "document" and len(stack) == 1 else current
                    outer = next(one for one in outer.outwards() if not one.is_object)
                    for child in children:
                        yield child, outer, scope == "chapter" and docname == self._root
                    self._passage += 1
                case records.PageEnd():
                    self.page_ends[docname] = location
                    while len(stack) > (0 if automatic else 1):
                        self._close(stack.pop()[1], location)
        orders.append(self._order + 1)

    def _cite(self, record: records.Cite, location: Location, refsection: Refsection, rank: int) -> None:
        cluster = Cluster(record, ROLES[record.role], location, refsection, rank, self._passage)
        self.clusters.append(cluster)
        if cluster.role.footnote:
            self._passage += 1
        else:
            for around in refsection.outwards():
                # The summaries of a class's members are not the class's own text.
                if not (
                    around.is_object and (record.echo or (around is not refsection and refsection.is_object))
                ):
                    around.clusters.append(cluster)

    def _open(self, parent: Refsection, docname: str, record: records.Open | None) -> Refsection:
        refsection = Refsection(parent, parent.style, parent.options, docname, record)
        self.refsections.append(refsection)
        if record is None:
            return refsection
        refsection.own_options = read_refsection_options(record, self._report)
        refsection.options = {**parent.options, **refsection.own_options}
        refsection.style = record.style or parent.style
        if record.name:
            first = self.named.setdefault(record.name.lower(), refsection)
            if first.opened and first is not refsection:
                message = f"the refsection at {first.opened.place} already has the name {record.name!r}"
                self._report(Problem(Kind.SCOPE, message, record.place))
        return refsection

    def _close(self, refsection: Refsection, location: Location) -> None:
        refsection.end = location
        self._last_ended = refsection


def _toctree_pages(page: records.Page) -> Iterator[str]:
    for event in page.events:
        if isinstance(event, records.Toctree):
            yield from event.pages
