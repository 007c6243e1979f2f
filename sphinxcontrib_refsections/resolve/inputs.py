"""What the output depends on, as hashes and paths: how a rebuild knows what to print again."""

from __future__ import annotations

import glob
from collections.abc import Iterator
from functools import cached_property

from ..formatting.formatter import fingerprint_of
from ..model.digest import digest
from .planning.data_sources import INLINE_SOURCE
from .planning.plan import Plan, lists_of
from .planning.reflists import Refcontext, ReferenceList
from .printing.parts import CitationParts


class Inputs:
    def __init__(self, plan: Plan, parts: CitationParts) -> None:
        self._plan, self._parts = plan, parts
        self._signatures: dict[Refcontext, str] = {}

    def page(self, docname: str) -> str:
        """A hash of what the page takes from the rest of the project, sources and settings aside.

        It is far cheaper than the page's output, which stays the same as long as this does.
        """
        clusters = self._plan.clusters_by_page.get(docname, ())
        cited = [one for cluster in clusters for one in lists_of(self._plan.bindings[cluster])]
        refcontexts = dict.fromkeys(
            one.refcontext for one in (*cited, *self._plan.reflists_by_page.get(docname, ()))
        )
        around = dict.fromkeys(one for cluster in clusters for one in cluster.refsection.outwards())
        return digest(
            [
                (
                    cluster.location.event,
                    [one and one.location[:2] for _, one in self._plan.bindings[cluster]],
                )
                for cluster in clusters
            ],
            [self._plan.positions.get(cluster) for cluster in clusters] if self._tracks_positions else None,
            [self._signature(one) for one in refcontexts],
            [(one.opened, one.docname, one.inline) for one in around],
            [one.location.event for one in self._plan.footnote_lists.get(docname, ())],
        )

    @cached_property
    def _tracks_positions(self) -> bool:
        return any(one.tracks_positions for one in self._plan.formatters.in_use)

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

    def _facts(self, reflist: ReferenceList) -> Iterator[object]:
        around = [(one.opened, one.docname) for one in reflist.serves.outwards()]
        yield reflist.record, reflist.location[:2], reflist.style, sorted(reflist.options.items()), around
        for entry, pages in reflist.entries.items():
            work = reflist.refcontext.works[entry]
            citers = [
                (cluster.location.docname, self._plan.citation_anchors[cluster])
                for cluster in reflist.citers.get(entry, ())
            ]
            place = (
                entry.place.file
                if entry.source != INLINE_SOURCE
                else (entry.fields, self._plan.data_sources.free_text(entry))
            )
            yield (
                entry.key,
                entry.serial,
                place,
                work.number,
                reflist.anchors.get(entry),
                sorted(pages),
                citers,
            )
