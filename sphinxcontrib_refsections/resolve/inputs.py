"""What the output depends on, as hashes and paths: how a rebuild knows what to print again."""

from __future__ import annotations

import glob
from collections.abc import Iterator
from functools import cached_property

from ..formatting.formatter import fingerprint_of, runs_users_code
from ..formatting.works import Position
from ..model.digest import digest
from ..model.entry import Entry
from .planning.data_sources import INLINE_SOURCE
from .planning.outline import Cluster
from .planning.plan import Plan, lists_of
from .planning.reflists import Refcontext, ReferenceList
from .printing.kept import disambiguation
from .printing.parts import CitationParts


class Inputs:
    def __init__(self, plan: Plan, parts: CitationParts) -> None:
        self._plan, self._parts = plan, parts
        self._signatures: dict[Refcontext | ReferenceList, str] = {}

    def page(self, docname: str, *, narrow: bool = False) -> str:
        """A hash of what the page takes from the rest of the project, sources and settings aside.

        It is far cheaper than the page's output, which stays the same as long as this does. A ``narrow``
        one leaves out the works that the page does not cite. It holds unless a field or a note cites.
        """
        clusters = self._plan.clusters_by_page.get(docname, ())
        narrow = narrow and self._works_stand_alone and not any(one.record.echo for one in clusters)
        cited = (
            [] if narrow else [one for cluster in clusters for one in lists_of(self._plan.bindings[cluster])]
        )
        refcontexts = dict.fromkeys(
            one.refcontext for one in (*cited, *self._plan.reflists_by_page.get(docname, ()))
        )
        around = dict.fromkeys(one for cluster in clusters for one in cluster.refsection.outwards())
        return digest(
            [
                (
                    cluster.location.event,
                    [one and one.location[:2] for _, one in self._plan.bindings[cluster]],
                    list(self._cited_works(cluster)) if narrow else None,
                )
                for cluster in clusters
            ],
            [tracked.get(cluster) for tracked in self._positions for cluster in clusters],
            [self._signature(one) for one in refcontexts],
            [(one.opened, one.docname, one.inline) for one in around],
            [one.location.event for one in self._plan.footnote_lists.get(docname, ())],
        )

    @cached_property
    def _works_stand_alone(self) -> bool:
        """Whether a citation of one work needs its label, but not its place in the list."""
        return all(
            one.has_stable_references and not runs_users_code(one) for one in self._plan.formatters.in_use
        )

    def _cited_works(self, cluster: Cluster) -> Iterator[object]:
        bindings = self._plan.bindings[cluster]
        yield self._plan.citation_anchors.get(cluster)
        for entry, reflist in bindings:
            if entry and reflist:
                work = reflist.refcontext.works[entry]
                yield self._list_signature(reflist), self._identity(entry), reflist.anchors.get(entry)
                yield work.label, work.series, disambiguation(work), work.index is None
                if len(bindings) > 1 or cluster.role.form == "num":
                    yield work.index, work.number, work.details.get("order")

    @cached_property
    def _positions(self) -> list[dict[Cluster, list[Position]]]:
        trackers = {one.needs_list: one for one in self._plan.formatters.in_use if one.tracks_positions}
        return [self._plan.positions(trackers[kind]) for kind in sorted(trackers)]

    def patterns(self) -> list[str]:
        """The paths and globs of all files that were read or looked for."""
        in_use = self._plan.formatters.in_use
        languages = (one.given_options.get("locale_file") for one in in_use)
        folder = self._plan.project.settings.folder
        files = [
            *(path for one in in_use for path in one.files),
            *(folder / name for name in languages if name),
        ]
        return [*self._plan.data_sources.patterns, *(glob.escape(str(path)) for path in files)]

    def own_sources(self) -> str:
        """A hash of the entries and files that pages bring in."""
        refsections = self._plan.outline.refsections
        lists = [
            (one.location.docname, one.record.sources) for one in self._plan.reflists if one.record.sources
        ]
        opened = [
            (one.docname, one.opened.sources) for one in refsections if one.opened and one.opened.sources
        ]
        return digest(lists, opened, [one.inline for one in refsections if one.inline])

    def code(self) -> str | None:
        """A hash of the project's own styles. None if the output depends on more than files and code."""
        plan = self._plan
        libraries = map(plan.data_sources.library, plan.outline.refsections)
        if (
            self._parts.asked_to_borrow
            or plan.formatters.has_failed
            or any(one.has_plugins for one in libraries)
        ):
            return None
        if not plan.formatters.runs_foreign_code:
            return ""
        prints = [fingerprint_of(one) for one in plan.formatters.in_use]
        return digest(prints) if all(prints) else None

    def _signature(self, refcontext: Refcontext) -> str:
        if refcontext not in self._signatures:
            self._signatures[refcontext] = digest(
                [list(self._facts(reflist)) for reflist in refcontext.reflists]
            )
        return self._signatures[refcontext]

    def _list_signature(self, reflist: ReferenceList) -> str:
        if reflist not in self._signatures:
            around = [(one.opened, one.docname) for one in reflist.serves.outwards()]
            self._signatures[reflist] = digest(
                reflist.record, reflist.location[:2], reflist.style, sorted(reflist.options.items()), around
            )
        return self._signatures[reflist]

    def _identity(self, entry: Entry) -> object:
        if entry.source == INLINE_SOURCE:
            return entry.key, entry.serial, entry.fields, self._plan.data_sources.free_text(entry)
        return entry.key, entry.serial, entry.place.file

    def _facts(self, reflist: ReferenceList) -> Iterator[object]:
        yield self._list_signature(reflist)
        for entry, pages in reflist.entries.items():
            citers = [
                (cluster.location.docname, self._plan.citation_anchors[cluster])
                for cluster in reflist.citers.get(entry, ())
            ]
            number = reflist.refcontext.works[entry].number
            yield self._identity(entry), number, reflist.anchors.get(entry), sorted(pages), citers
