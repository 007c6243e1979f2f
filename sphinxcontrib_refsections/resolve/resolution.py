"""The resolver's entry point: a project's records in; each page's lists, citations and warnings out."""

from __future__ import annotations

import glob
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..formatting.works import Citation, CitedItem, StyleContext
from ..markup import records
from ..markup.roles import ROLES
from ..model.digest import digest
from ..model.entry import Entry
from ..model.text import FOOTNOTE, Text
from .checks import citation_problems
from .output import NOTE_MARK, PageOutput, PrintedCitation, PrintedList, PrintedNote, PrintedNotes
from .planning.data_sources import INLINE_SOURCE, DataSources
from .planning.footnotes import home_of
from .planning.formatters import Formatters, failure
from .planning.outline import Cluster, Location, Outline
from .planning.plan import Plan, lists_of
from .planning.reflists import Refcontext, ReferenceList
from .printing.citations import CitationPrinter
from .printing.lists import ListPrinter
from .printing.parts import CitationParts, prepares
from .printing.references import ReferencePrinter
from .project import Project


class InventoryItem(NamedTuple):
    key: str
    label: str
    docname: str
    anchor: str


class Resolution:
    """Raises RefsectionsError only where the settings ask for the build to stop."""

    def __init__(self, project: Project, context: StyleContext) -> None:
        settings = project.settings
        self.outline = Outline(project, context.report)
        self.data_sources = DataSources(project, context.report)
        self.formatters = Formatters(settings, context)
        # Faults in the settings and sources are worth hearing of before anything is cited.
        self.formatters.get(settings.style, settings.options)
        for refsection in self.outline.refsections:
            self.data_sources.library(refsection)
        while True:
            self.plan = Plan(project, self.data_sources, self.outline, self.formatters)
            self.citation_parts = CitationParts(self.plan)
            if self._prepare_styles():
                break
        self.plan.finish()
        for problem in citation_problems(self.plan, self.citation_parts):
            context.report(problem)

        self.references = references = ReferencePrinter(self.plan)
        self._citations = CitationPrinter(self.plan, self.citation_parts, references)
        self._lists = ListPrinter(self.plan, references)
        self._outputs: dict[str, PageOutput] = {}
        self._signatures: dict[Refcontext, str] = {}
        self._clusters: dict[str, list[Cluster]] = {}
        self._reflists: dict[str, list[ReferenceList]] = {}
        for cluster in self.outline.clusters:
            self._clusters.setdefault(cluster.location.docname, []).append(cluster)
        for reflist in self.plan.reflists:
            self._reflists.setdefault(reflist.location.docname, []).append(reflist)

    def _prepare_styles(self) -> bool:
        """False if a style failed and is out of use, so that the plan must be made again."""
        for kind, jobs in self.citation_parts.jobs().items():
            try:
                kind.prepare(jobs)
            except Exception as error:  # A user's class can raise anything.
                self.formatters.retire(kind, failure(kind, error, "preparing", None))
                return False
        return True

    def page(self, docname: str) -> PageOutput:
        if docname not in self._outputs:
            self._outputs[docname] = self._show_page(docname)
        return self._outputs[docname]

    def page_inputs(self, docname: str) -> str:
        """A hash of what the page takes from the rest of the project, sources and settings aside.

        It is far cheaper than the page's output, which stays the same as long as this does.
        """
        clusters = self._clusters.get(docname, ())
        cited = [one for cluster in clusters for one in lists_of(self.plan.bindings[cluster])]
        refcontext = dict.fromkeys(one.refcontext for one in (*cited, *self._reflists.get(docname, ())))
        around = dict.fromkeys(one for cluster in clusters for one in cluster.refsection.outwards())
        return digest(
            [
                (cluster.location.event, [one and one.location[:2] for _, one in self.plan.bindings[cluster]])
                for cluster in clusters
            ],
            [self._signature(one) for one in refcontext],
            [(one.opened, one.docname, one.inline) for one in around],
            [one.location.event for one in self.plan.footnote_lists.get(docname, ())],
        )

    def loose_citation(self, record: records.Cite, docname: str) -> PrintedCitation | None:
        """A citation that no page recorded, if lists print all its works. It changes no list."""
        first = next(iter(self._clusters.get(docname, ())), None)
        refsection = first.refsection if first else self.outline.project
        cluster = Cluster(
            record._replace(echo=True), ROLES[record.role], Location(docname, -1, 0), refsection, 0
        )
        bindings = [
            self.plan.list_index.bind(cluster, matches) for matches in self.plan.selector.matches(cluster)
        ]
        if cluster.role.footnote or not bindings or not all(binding.reflist for binding in bindings):
            return None
        self.plan.bindings[cluster] = bindings
        return self._citations.citation(cluster)

    def inventory(self) -> list[InventoryItem]:
        """Each listed key with its first entry, and the label by which other projects cite it."""
        items: dict[str, InventoryItem] = {}
        for reflist in self.plan.reflists:
            for entry, anchor in reflist.anchors.items():
                key = reflist.own.keyprefix + entry.key
                if key not in items:
                    items[key] = InventoryItem(
                        key, self._bare_label(entry, reflist), reflist.location.docname, anchor
                    )
        return list(items.values())

    def patterns(self) -> list[str]:
        """The paths and globs of all files that were read or looked for."""
        in_use = self.formatters.in_use
        languages = (one.given_options.get("locale_file") for one in in_use)
        folder = self.plan.project.settings.folder
        files = [
            *(path for one in in_use for path in one.files),
            *(folder / name for name in languages if name),
        ]
        return [*self.data_sources.patterns, *(glob.escape(str(path)) for path in files)]

    def own_sources(self) -> str:
        """A hash of the entries and files that pages bring in."""
        refsections = self.outline.refsections
        lists = [
            (one.location.docname, one.record.sources) for one in self.plan.reflists if one.record.sources
        ]
        opened = [
            (one.docname, one.opened.sources) for one in refsections if one.opened and one.opened.sources
        ]
        return digest(lists, opened, [one.inline for one in refsections if one.inline])

    def depends_only_on_files(self) -> bool:
        """False if the output also depends on code that is not ours, or on another project."""
        return not self.citation_parts.asked_to_borrow and not any(
            one.runs_foreign_code for one in self.formatters.in_use
        )

    def _bare_label(self, entry: Entry, reflist: ReferenceList) -> str:
        work = reflist.refcontext.works[entry]
        if work.label:
            return str(work.label)
        forms = ("name", "year") if prepares(reflist.formatter) else ("n",)
        citations = [Citation(form, (CitedItem(entry.key, work),)) for form in forms]
        return self.formatters.guarded(
            reflist.formatter,
            lambda style: " ".join(str(style.citation(one)) for one in citations),
            "a citation",
            entry.place,
        )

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
                (cluster.location.docname, self.plan.citation_anchors[cluster])
                for cluster in reflist.citers.get(entry, ())
            ]
            place = (
                entry.place.file
                if entry.source != INLINE_SOURCE
                else (entry.fields, self.data_sources.free_text(entry))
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

    def _show_page(self, docname: str) -> PageOutput:
        plan = self.plan
        if docname not in self.outline.page_ends:
            return PageOutput({}, {}, {})
        end = self.outline.page_ends[docname].event
        directives = plan.footnote_lists.get(docname, [])
        notes: dict[int, list[tuple[int, PrintedNote]]] = {}
        for footnote in plan.footnotes.get(docname, ()):
            slot = footnote.home.location.event if footnote.home else end
            notes.setdefault(slot, []).append(
                (footnote.cluster.location.event, self._citations.footnote(footnote))
            )
        citations = {}
        for cluster in self._clusters.get(docname, ()):
            citations[cluster.location.event], made = self._lift_footnotes(
                self._citations.citation(cluster), cluster
            )
            if made:
                home = home_of(cluster, directives)
                notes.setdefault(home.location.event if home else end, []).extend(
                    (cluster.location.event, one) for one in made
                )
        lists: dict[int, list[PrintedList]] = {}
        for reflist in self._reflists.get(docname, ()):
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
            anchor = self.plan.anchors.take(
                f"citenote-{digest(cluster.location.docname)[:4]}", cluster.location.docname
            )
            notes.append(PrintedNote(anchor, PrintedCitation(Text(*content.parts), shown.targets)))
            return Text("*", tag=NOTE_MARK, value=anchor)

        text = shown.text.replace_tagged(FOOTNOTE, lifted)
        return (shown if text is shown.text else shown._replace(text=text)), notes

    def _notes(
        self, found: Sequence[tuple[int, PrintedNote]], ordinal: int | None, docname: str
    ) -> PrintedNotes:
        wanted = self.plan.project.settings.conventions.footnotes_id(ordinal) if ordinal else None
        notes = tuple(note for _, note in sorted(found, key=lambda pair: pair[0]))
        return PrintedNotes(notes, self.plan.anchors.take(wanted, docname) if wanted else "")
