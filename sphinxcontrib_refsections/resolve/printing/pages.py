"""One page's output: its citations, its lists, and the footnotes that its citations make."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.digest import digest
from ...model.text import FOOTNOTE, Text
from ..output import NOTE_MARK, PageOutput, PrintedCitation, PrintedList, PrintedNote, PrintedNotes
from ..planning.footnotes import home_of
from ..planning.outline import Cluster
from ..planning.plan import Plan
from .citations import CitationPrinter
from .lists import ListPrinter
from .parts import CitationParts
from .references import ReferencePrinter


class PagePrinter:
    def __init__(self, plan: Plan, parts: CitationParts) -> None:
        self._plan = plan
        self.references = ReferencePrinter(plan)
        self.citations = CitationPrinter(plan, parts, self.references)
        self._lists = ListPrinter(plan, self.references)

    def page(self, docname: str) -> PageOutput:
        plan = self._plan
        if docname not in plan.outline.page_ends:
            return PageOutput({}, {}, {})
        end = plan.outline.page_ends[docname].event
        directives = plan.footnote_lists.get(docname, [])
        notes: dict[int, list[tuple[int, PrintedNote]]] = {}
        for footnote in plan.footnotes.get(docname, ()):
            slot = footnote.home.location.event if footnote.home else end
            notes.setdefault(slot, []).append(
                (footnote.cluster.location.event, self.citations.footnote(footnote))
            )
        citations = {}
        for cluster in plan.clusters_by_page.get(docname, ()):
            citations[cluster.location.event], made = self._lift_footnotes(
                self.citations.citation(cluster), cluster
            )
            if made:
                home = home_of(cluster, directives)
                notes.setdefault(home.location.event if home else end, []).extend(
                    (cluster.location.event, one) for one in made
                )
        lists: dict[int, list[PrintedList]] = {}
        for reflist in plan.reflists_by_page.get(docname, ()):
            lists.setdefault(reflist.location.event, []).append(self._lists.list(reflist))
        ordinals = {one.location.event: one.ordinal for one in directives}
        footnotes = {
            slot: self._notes(found, ordinals.get(slot), docname) for slot, found in sorted(notes.items())
        }
        return PageOutput(citations, lists, footnotes)

    def _lift_footnotes(
        self, shown: PrintedCitation, cluster: Cluster
    ) -> tuple[PrintedCitation, list[PrintedNote]]:
        """A note style's citation becomes a mark and a footnote."""
        notes: list[PrintedNote] = []

        def lifted(content: Text) -> Text:
            if cluster.record.in_footnote:
                return Text(*content.parts)
            anchor = self._plan.anchors.take(
                f"citenote-{digest(cluster.location.docname)[:4]}", cluster.location.docname
            )
            notes.append(PrintedNote(anchor, PrintedCitation(Text(*content.parts), shown.targets)))
            return Text("*", tag=NOTE_MARK, value=anchor)

        text = shown.text.replace_tagged(FOOTNOTE, lifted)
        return (shown if text is shown.text else shown._replace(text=text)), notes

    def _notes(
        self, found: Sequence[tuple[int, PrintedNote]], ordinal: int | None, docname: str
    ) -> PrintedNotes:
        wanted = self._plan.project.settings.conventions.footnotes_id(ordinal) if ordinal else None
        notes = tuple(note for _, note in sorted(found, key=lambda pair: pair[0]))
        return PrintedNotes(notes, self._plan.anchors.take(wanted, docname) if wanted else "")
