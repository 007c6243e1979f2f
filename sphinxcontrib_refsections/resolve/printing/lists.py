"""The headings, labels and entries of lists."""

from __future__ import annotations

from collections.abc import Iterable
from collections.abc import Set as AbstractSet

from ...formatting.punctuation import Tracker
from ...formatting.works import Work
from ...markup.filters import Candidate
from ...model.entry import Entry
from ...model.text import BIBSTRING, EMPTY, Text
from ..output import Backlink, PrintedEntry, PrintedGroup, PrintedList
from ..planning.anchors import slug
from ..planning.plan import Plan
from ..planning.reflists import ReferenceList
from ..words import capitalized
from .references import ReferencePrinter


class ListPrinter:
    def __init__(self, plan: Plan, references: ReferencePrinter) -> None:
        self._plan, self._references = plan, references

    def list(self, reflist: ReferenceList) -> PrintedList:
        own, interactive = reflist.own, self._plan.project.interactive
        title = own.title or ""
        if own.title == "":
            title = capitalized(self._plan.locale(reflist).word("references"))
        highlighted: AbstractSet[Entry] = frozenset()
        if own.highlight:
            candidates = (
                Candidate(entry, reflist.location.docname, pages) for entry, pages in reflist.entries.items()
            )
            highlighted = set(
                self._plan.selector.accepted(own.highlight, "highlight", reflist, candidates) or ()
            )
        title_anchor = self._heading_anchor(title, reflist)
        seen: set[Work] = set()
        groups = []
        for heading, works in reflist.groups:
            entries = []
            for previous, work in zip([None, *works], works, strict=False):
                entry = self._entry(work, previous, reflist, work.entry in highlighted)
                # Under a second keyword's heading, a work leaves its anchor to its first place.
                entries.append(entry._replace(anchor="") if work in seen else entry)
                seen.add(work)
            groups.append(PrintedGroup(heading, self._heading_anchor(heading, reflist), tuple(entries)))
        variables = reflist.options.get("grid_style", {}) if interactive else {}
        download = interactive and reflist.options.get("download_bib")
        bibtex = self._bibtex(work.entry for work in reflist.works) if download else ""
        return PrintedList(
            tuple(groups),
            reflist.anchor,
            title,
            title_anchor,
            own.list,
            own.enumtype,
            tuple(variables.items()),
            bibtex,
        )

    def _heading_anchor(self, heading: str, reflist: ReferenceList) -> str:
        if not heading:
            return ""
        return self._plan.anchors.take(f"bibliography-{slug(heading)}", reflist.location.docname)

    def _entry(
        self, work: Work, previous: Work | None, reflist: ReferenceList, highlighted: bool
    ) -> PrintedEntry:
        plan, entry = self._plan, work.entry
        label = EMPTY
        if reflist.own.list == "citation":
            subject = f"the label of {entry.key!r}"
            label = plan.formatters.guarded(
                reflist.formatter, lambda style: Text(style.list_label(work)), subject, entry.place
            )
        dashed = self._references.text_below(work, previous, reflist)
        text = dashed or self._references.text(work, reflist.formatter, reflist)
        if not work.label and plan.data_sources.free_text(entry) is not None:
            cited_as = entry.get("shorttitle")
            # Readers must find what the citation calls it.
            text = (
                text
                if str(text).startswith(cited_as.split()[0].rstrip(","))
                else Text(f"[{cited_as}] ", text)
            )
        paragraphs = [self._field(entry, field, reflist) for field in reflist.options.get("paragraphs", ())]
        folded = reflist.options.get("details", {}) if plan.project.interactive else {}
        details = [
            (self._label(field, folded[field], reflist), self._field(entry, field, reflist))
            for field in folded
        ]
        self._references.report_faults(entry, reflist.formatter)
        backlinks = tuple(
            Backlink(cluster.location.docname, plan.citation_anchors[cluster])
            for cluster in reflist.citers.get(entry, ())
        )
        copy = plan.project.interactive and reflist.options.get("copy_bibtex")
        return PrintedEntry(
            self._references.subject(entry),
            reflist.anchors[entry],
            label,
            text,
            work.number if reflist.own.list == "enumerated" else None,
            highlighted,
            backlinks,
            self._bibtex([entry]) if copy else "",
            bool(dashed),
            tuple(filter(None, paragraphs)),
            tuple(one for one in details if one[1]),
        )

    def _field(self, entry: Entry, field: str, reflist: ReferenceList) -> Text:
        if field not in entry:
            return EMPTY
        locale = self._plan.locale(reflist)
        text = entry.text(field).replace_tagged(BIBSTRING, lambda word: locale.word(str(word)))
        return self._references.finished(Tracker(locale, "", {}).finish(text), reflist.formatter, reflist)

    def _label(self, field: str, given: str, reflist: ReferenceList) -> str:
        return given if given != field else capitalized(self._plan.locale(reflist).word(field))

    def _bibtex(self, entries: Iterable[Entry]) -> str:
        from ...sources.writers.bibtex import write_bibtex

        from_sources = [entry for entry in entries if self._plan.data_sources.free_text(entry) is None]
        return write_bibtex(from_sources, "written", private=False)
