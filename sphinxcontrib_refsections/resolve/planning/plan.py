"""The passes that need the whole project: select, bind, sort, number, label and name."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TypeVar

from ...formatting.formatter import Formatter
from ...formatting.works import Position
from ...locales import Locale
from ...model.entry import Entry
from ...model.problems import Kind, Problem
from ..project import Project
from ..words import locale_for
from . import numbering
from .anchors import Anchors, key_slug, slug
from .binding import Binding, ListIndex
from .data_sources import DataSources
from .footnotes import Footnote, PageFootnotes
from .formatters import Formatters
from .outline import Cluster, ListDirective, Outline, Refsection
from .positions import track
from .reflists import Refcontext, ReferenceList, automatic_reflist, make_reflists
from .selection import Selector, fill

_Located = TypeVar("_Located", Cluster, ReferenceList, ListDirective)


class Plan:
    """Everything about a project's lists and citations but their text."""

    def __init__(
        self, project: Project, data_sources: DataSources, outline: Outline, formatters: Formatters
    ) -> None:
        self.project, self.data_sources, self.outline, self.formatters = (
            project,
            data_sources,
            outline,
            formatters,
        )
        self.report = formatters.context.report
        self.anchors = Anchors(project.one_page)
        self.reflists = make_reflists(outline, formatters, self.report)
        self.selector = Selector(self.reflists, data_sources, project.settings, self.report)
        self.list_index = ListIndex()
        #: For each citation, one binding for each of its keys.
        self.bindings: dict[Cluster, list[Binding]] = {}
        self._positions: dict[bool, dict[Cluster, list[Position]]] = {}
        self.citation_anchors: dict[Cluster, str] = {}
        self.footnotes: dict[str, list[Footnote]] = {}
        #: For each footnote citation, the footnote of each of its keys.
        self.marks: dict[Cluster, list[Footnote | None]] = {}
        self.footnote_lists = _by_page(outline.footnote_lists)
        self.refcontexts: list[Refcontext] = []

    def select_entries(self) -> None:
        for reflist in self.reflists:
            self.selector.select(reflist)
        self.list_index.add(self.reflists)
        if self.project.settings.auto_bibliography:
            self._add_automatic_lists()
        self.refcontexts = numbering.form_refcontexts(self.reflists)

    def sort(self) -> None:
        for reflist in self.reflists:
            numbering.arrange(reflist, self.formatters, self.locale(reflist))

    def number(self) -> None:
        numbering.number(self.reflists, self._continues_from)

    def label(self) -> None:
        for refcontext in self.refcontexts:
            numbering.label(refcontext, self.formatters)

    def name_anchors(self) -> None:
        for reflist in self.reflists:
            self._name_entries(reflist)
        self._name_citations()
        self._name_footnotes()

    def positions(self, formatter: Formatter) -> dict[Cluster, list[Position]]:
        """Few styles ask for them. Notes that stand without a list start afresh in each refsection."""
        by_list, by_page = formatter.needs_list, self.project.settings.scope == "document"
        if by_list not in self._positions:
            self._positions[by_list] = track(
                self.outline.clusters, self.bindings, by_page=by_page, by_list=by_list
            )
        return self._positions[by_list]

    @cached_property
    def clusters_by_page(self) -> dict[str, list[Cluster]]:
        return _by_page(self.outline.clusters)

    @cached_property
    def reflists_by_page(self) -> dict[str, list[ReferenceList]]:
        return _by_page(self.reflists)

    def locale(self, reflist: ReferenceList) -> Locale:
        return locale_for(reflist.options, self.formatters.context.folder, self.formatters.context.language)

    def _add_automatic_lists(self) -> None:
        wanted: dict[Refsection, dict[Entry, set[str]]] = {}
        first_clusters: dict[Refsection, Cluster] = {}
        # Echoes come last: the text that they repeat may be about to get a list.
        seen: set[Entry] = set()
        for cluster in sorted(self.outline.clusters, key=lambda cluster: (cluster.record.echo, cluster.rank)):
            for matches in () if cluster.role.footnote else self.selector.matches(cluster):
                entry, reflist = self.list_index.bind(cluster, matches)
                if entry and not reflist and not (cluster.record.echo and entry in seen):
                    seen.add(entry)
                    first_clusters.setdefault(cluster.refsection, cluster)
                    wanted.setdefault(cluster.refsection, {}).setdefault(entry, set()).add(
                        cluster.location.docname
                    )
        added = []
        for refsection, pages in wanted.items():
            if refsection.end:
                reflist = automatic_reflist(
                    refsection, refsection.end, first_clusters[refsection].record.place, self.formatters
                )
                self.selector.add_implied(pages, reflist)
                fill(reflist, {entry: frozenset(names) for entry, names in pages.items()})
                added.append(reflist)
        added.sort(key=lambda one: (one.location.order, -len(list(one.serves.outwards()))))
        self.list_index.add(added)
        self.reflists = sorted([*self.reflists, *added], key=lambda one: one.location.order)

    def bind_citations(self) -> None:
        for cluster in self.outline.clusters:
            matches = self.selector.matches(cluster)
            if cluster.role.footnote:
                self.bindings[cluster] = [Binding(found[-1].entry if found else None) for found in matches]
            else:
                self.bindings[cluster] = [self.list_index.bind(cluster, found) for found in matches]

    def gather_footnotes(self) -> None:
        pages: dict[str, PageFootnotes] = {}
        for cluster in sorted(
            (cluster for cluster in self.outline.clusters if cluster.role.footnote),
            key=lambda cluster: cluster.record.echo,
        ):
            docname = cluster.location.docname
            if docname not in pages:
                pages[docname] = PageFootnotes(self.footnote_lists.get(docname, ()))
            pairs = zip(cluster.record.items, self.bindings[cluster], strict=True)
            self.marks[cluster] = [
                pages[docname].footnote(cluster, item, entry) if entry else None for item, (entry, _) in pairs
            ]
        self.footnotes = {docname: page.footnotes for docname, page in pages.items()}

    def _continues_from(self, reflist: ReferenceList, earlier: ReferenceList) -> bool:
        if (
            reflist.own.list != "enumerated"
            or not self.project.settings.conventions.enumeration_continues_per_file
        ):
            return True
        return earlier.own.list == "enumerated" and (
            self.project.merged or earlier.location.docname == reflist.location.docname
        )

    def _name_entries(self, reflist: ReferenceList) -> None:
        conventions, docname = self.project.settings.conventions, reflist.location.docname
        if wanted := conventions.list_id(reflist.ordinal):
            reflist.anchor = self.anchors.take(wanted, docname)
        qualifier = reflist.serves.opened.name if reflist.serves.opened else ""
        for work in reflist.works:
            key = reflist.own.keyprefix + work.entry.key
            wanted = conventions.entry_id(key, reflist.ordinal)
            if wanted and self.anchors.is_taken(wanted, docname):
                self.report(
                    Problem(Kind.DUPLICATE_ID, f"the page already has the id {wanted!r}", reflist.place)
                )
            reflist.anchors[work.entry] = self.anchors.take(
                wanted or f"cite-{key_slug(key)}", docname, qualifier
            )

    def _name_citations(self) -> None:
        reach = self.project.settings.backlinks
        if not self.project.interactive or not reach:
            return
        for cluster in self.outline.clusters:
            if cluster.role.form == "none" or cluster.record.echo:
                continue
            linked = [(entry, reflist) for entry, reflist in self.bindings[cluster] if entry and reflist]
            if linked:
                self.citation_anchors[cluster] = self.anchors.take(
                    f"citing-{key_slug(linked[0][0].key)}", cluster.location.docname
                )
            for entry, reflist in dict.fromkeys(linked):
                if reach == "project" or reflist.location.docname == cluster.location.docname:
                    reflist.citers.setdefault(entry, []).append(cluster)

    def _name_footnotes(self) -> None:
        conventions = self.project.settings.conventions
        for docname, footnotes in self.footnotes.items():
            last = len(self.footnote_lists.get(docname, ())) + 1
            for footnote in footnotes:
                key = footnote.entry.key
                wanted = conventions.footnote_id(key, footnote.home.ordinal if footnote.home else last)
                footnote.anchor = self.anchors.take(wanted or f"footcite-{slug(key)}", docname)


def _by_page(located: Sequence[_Located]) -> dict[str, list[_Located]]:
    pages: dict[str, list[_Located]] = {}
    for one in located:
        pages.setdefault(one.location.docname, []).append(one)
    return pages


def lists_of(bindings: Sequence[Binding]) -> list[ReferenceList]:
    return [binding.reflist for binding in bindings if binding.reflist]
