"""The headings, labels and entries of lists."""

from __future__ import annotations

from collections.abc import Iterable
from collections.abc import Set as AbstractSet

from ...formatting.works import Work
from ...markup.filters import Candidate
from ...model.entry import Entry
from ...model.text import EMPTY, Text
from ..output import Backlink, ShownEntry, ShownGroup, ShownList
from ..planning.anchors import slug
from ..planning.listing import Listing
from ..planning.plan import Plan
from ..words import capitalized
from .references import References


class ListShower:
    def __init__(self, plan: Plan, references: References) -> None:
        self._plan, self._references = plan, references

    def list(self, listing: Listing) -> ShownList:
        own, interactive = listing.own, self._plan.project.interactive
        title = own.title or ""
        if own.title == "":
            title = capitalized(self._plan.locale(listing).word("references"))
        highlighted: AbstractSet[Entry] = frozenset()
        if own.highlight:
            candidates = (
                Candidate(entry, listing.spot.docname, pages) for entry, pages in listing.entries.items()
            )
            highlighted = set(
                self._plan.selector.accepted(own.highlight, "highlight", listing, candidates) or ()
            )
        title_anchor = self._heading_anchor(title, listing)
        seen: set[Work] = set()
        groups = []
        for heading, works in listing.groups:
            entries = []
            for previous, work in zip([None, *works], works, strict=False):
                entry = self._entry(work, previous, listing, work.entry in highlighted)
                # Under a second keyword's heading, a work leaves its anchor to its first place.
                entries.append(entry._replace(anchor="") if work in seen else entry)
                seen.add(work)
            groups.append(ShownGroup(heading, self._heading_anchor(heading, listing), tuple(entries)))
        variables = listing.options.get("grid_style", {}) if interactive else {}
        download = interactive and listing.options.get("download_bib")
        bibtex = self._bibtex(work.entry for work in listing.works) if download else ""
        return ShownList(
            tuple(groups),
            listing.anchor,
            title,
            title_anchor,
            own.list,
            own.enumtype,
            tuple(variables.items()),
            bibtex,
        )

    def _heading_anchor(self, heading: str, listing: Listing) -> str:
        if not heading:
            return ""
        return self._plan.anchors.take(f"bibliography-{slug(heading)}", listing.spot.docname)

    def _entry(self, work: Work, previous: Work | None, listing: Listing, highlighted: bool) -> ShownEntry:
        plan, entry = self._plan, work.entry
        label = EMPTY
        if listing.own.list == "citation":
            subject = f"the label of {entry.key!r}"
            label = plan.stylebook.guarded(
                listing.formatter, lambda style: Text(style.list_label(work)), subject, entry.place
            )
        text = self._references.text_below(work, previous, listing)
        if not work.label and plan.shelves.free_text(entry) is not None:
            cited_as = entry.get("shorttitle")
            # Readers must find what the citation calls it.
            text = (
                text
                if str(text).startswith(cited_as.split()[0].rstrip(","))
                else Text(f"[{cited_as}] ", text)
            )
        self._references.report_faults(entry, listing.formatter)
        backlinks = tuple(
            Backlink(use.spot.docname, plan.citation_anchors[use]) for use in listing.citers.get(entry, ())
        )
        copy = plan.project.interactive and listing.options.get("copy_bibtex")
        return ShownEntry(
            self._references.subject(entry),
            listing.anchors[entry],
            label,
            text,
            work.number if listing.own.list == "enumerated" else None,
            highlighted,
            backlinks,
            self._bibtex([entry]) if copy else "",
        )

    def _bibtex(self, entries: Iterable[Entry]) -> str:
        from ...sources.writers.bibtex import write_bibtex

        from_sources = [entry for entry in entries if self._plan.shelves.free_text(entry) is None]
        return write_bibtex(from_sources, "written", private=False)
