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
from .output import NOTE_MARK, PageOutput, ShownCitation, ShownList, ShownNote, ShownNotes
from .planning.footnotes import home_of
from .planning.listing import Listing, Series
from .planning.outline import Outline, Spot, Use
from .planning.plan import Plan, lists_of
from .planning.shelves import INLINE_SOURCE, Shelves
from .planning.stylebook import Stylebook, failure
from .printing.citations import CitationShower
from .printing.lists import ListShower
from .printing.references import References
from .printing.requests import Requests, prepares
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
        self.shelves = Shelves(project, context.report)
        self.stylebook = Stylebook(settings, context)
        # Faults in the settings and sources are worth hearing of before anything is cited.
        self.stylebook.get(settings.style, settings.options)
        for refsection in self.outline.refsections:
            self.shelves.library(refsection)
        while True:
            self.plan = Plan(project, self.shelves, self.outline, self.stylebook)
            self.requests = Requests(self.plan)
            if self._prepare_styles():
                break
        self.plan.finish()
        for problem in citation_problems(self.plan, self.requests):
            context.report(problem)

        self.references = references = References(self.plan)
        self._citations = CitationShower(self.plan, self.requests, references)
        self._lists = ListShower(self.plan, references)
        self._outputs: dict[str, PageOutput] = {}
        self._signatures: dict[Series, str] = {}
        self._uses: dict[str, list[Use]] = {}
        self._listings: dict[str, list[Listing]] = {}
        for use in self.outline.uses:
            self._uses.setdefault(use.spot.docname, []).append(use)
        for listing in self.plan.listings:
            self._listings.setdefault(listing.spot.docname, []).append(listing)

    def _prepare_styles(self) -> bool:
        """False if a style failed and is out of use, so that the plan must be made again."""
        for kind, jobs in self.requests.jobs().items():
            try:
                kind.prepare(jobs)
            except Exception as error:  # A user's class can raise anything.
                self.stylebook.retire(kind, failure(kind, error, "preparing", None))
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
        uses = self._uses.get(docname, ())
        cited = [one for use in uses for one in lists_of(self.plan.bindings[use])]
        series = dict.fromkeys(one.series for one in (*cited, *self._listings.get(docname, ())))
        around = dict.fromkeys(one for use in uses for one in use.refsection.outwards())
        return digest(
            [(use.spot.event, [one and one.spot[:2] for _, one in self.plan.bindings[use]]) for use in uses],
            [self._signature(one) for one in series],
            [(one.opened, one.docname, one.inline) for one in around],
            [one.spot.event for one in self.plan.footnote_lists.get(docname, ())],
        )

    def loose_citation(self, record: records.Cite, docname: str) -> ShownCitation | None:
        """A citation that no page recorded, if lists print all its works. It changes no list."""
        first = next(iter(self._uses.get(docname, ())), None)
        refsection = first.refsection if first else self.outline.project
        use = Use(record._replace(echo=True), ROLES[record.role], Spot(docname, -1, 0), refsection, 0)
        bindings = [self.plan.catalogue.bind(use, meanings) for meanings in self.plan.selector.meanings(use)]
        if use.role.footnote or not bindings or not all(binding.listing for binding in bindings):
            return None
        self.plan.bindings[use] = bindings
        return self._citations.citation(use)

    def inventory(self) -> list[InventoryItem]:
        """Each listed key with its first entry, and the label by which other projects cite it."""
        items: dict[str, InventoryItem] = {}
        for listing in self.plan.listings:
            for entry, anchor in listing.anchors.items():
                key = listing.own.keyprefix + entry.key
                if key not in items:
                    items[key] = InventoryItem(
                        key, self._bare_label(entry, listing), listing.spot.docname, anchor
                    )
        return list(items.values())

    def patterns(self) -> list[str]:
        """The paths and globs of all files that were read or looked for."""
        formatters = self.stylebook.formatters
        languages = (one.given_options.get("locale_file") for one in formatters)
        folder = self.plan.project.settings.folder
        files = [
            *(path for one in formatters for path in one.files),
            *(folder / name for name in languages if name),
        ]
        return [*self.shelves.patterns, *(glob.escape(str(path)) for path in files)]

    def own_sources(self) -> str:
        """A hash of the entries and files that pages bring in."""
        refsections = self.outline.refsections
        lists = [(one.spot.docname, one.record.sources) for one in self.plan.listings if one.record.sources]
        opened = [
            (one.docname, one.opened.sources) for one in refsections if one.opened and one.opened.sources
        ]
        return digest(lists, opened, [one.inline for one in refsections if one.inline])

    def depends_only_on_files(self) -> bool:
        """False if the output also depends on code that is not ours, or on another project."""
        return not self.requests.asked_to_borrow and not any(
            one.runs_foreign_code for one in self.stylebook.formatters
        )

    def _bare_label(self, entry: Entry, listing: Listing) -> str:
        work = listing.series.works[entry]
        if work.label:
            return str(work.label)
        forms = ("name", "year") if prepares(listing.formatter) else ("n",)
        citations = [Citation(form, (CitedItem(entry.key, work),)) for form in forms]
        return self.stylebook.guarded(
            listing.formatter,
            lambda style: " ".join(str(style.citation(one)) for one in citations),
            "a citation",
            entry.place,
        )

    def _signature(self, series: Series) -> str:
        if series not in self._signatures:
            self._signatures[series] = digest([list(self._facts(listing)) for listing in series.listings])
        return self._signatures[series]

    def _facts(self, listing: Listing) -> Iterator[object]:
        around = [(one.opened, one.docname) for one in listing.serves.outwards()]
        yield listing.record, listing.spot[:2], listing.style, sorted(listing.options.items()), around
        for entry, pages in listing.entries.items():
            work = listing.series.works[entry]
            citers = [
                (use.spot.docname, self.plan.citation_anchors[use]) for use in listing.citers.get(entry, ())
            ]
            place = (
                entry.place.file
                if entry.source != INLINE_SOURCE
                else (entry.fields, self.shelves.free_text(entry))
            )
            yield (
                entry.key,
                entry.serial,
                place,
                work.number,
                listing.anchors.get(entry),
                sorted(pages),
                citers,
            )

    def _show_page(self, docname: str) -> PageOutput:
        plan = self.plan
        if docname not in self.outline.page_ends:
            return PageOutput({}, {}, {})
        end = self.outline.page_ends[docname].event
        directives = plan.footnote_lists.get(docname, [])
        notes: dict[int, list[tuple[int, ShownNote]]] = {}
        for footnote in plan.footnotes.get(docname, ()):
            slot = footnote.home.spot.event if footnote.home else end
            notes.setdefault(slot, []).append((footnote.use.spot.event, self._citations.footnote(footnote)))
        citations = {}
        for use in self._uses.get(docname, ()):
            citations[use.spot.event], made = self._lift_footnotes(self._citations.citation(use), use)
            if made:
                home = home_of(use, directives)
                notes.setdefault(home.spot.event if home else end, []).extend(
                    (use.spot.event, one) for one in made
                )
        lists: dict[int, list[ShownList]] = {}
        for listing in self._listings.get(docname, ()):
            lists.setdefault(listing.spot.event, []).append(self._lists.list(listing))
        ordinals = {one.spot.event: one.ordinal for one in directives}
        footnotes = {
            slot: self._notes(found, ordinals.get(slot), docname) for slot, found in sorted(notes.items())
        }
        return PageOutput(citations, lists, footnotes)

    def _lift_footnotes(self, shown: ShownCitation, use: Use) -> tuple[ShownCitation, list[ShownNote]]:
        """A note style's citation becomes a mark and a footnote."""
        notes: list[ShownNote] = []

        def lifted(content: Text) -> Text:
            if use.record.in_footnote:
                return Text(*content.parts)
            anchor = self.plan.anchors.take(f"citenote-{digest(use.spot.docname)[:4]}", use.spot.docname)
            notes.append(ShownNote(anchor, ShownCitation(Text(*content.parts), shown.targets)))
            return Text("*", tag=NOTE_MARK, value=anchor)

        text = shown.text.replace_tagged(FOOTNOTE, lifted)
        return (shown if text is shown.text else shown._replace(text=text)), notes

    def _notes(self, found: Sequence[tuple[int, ShownNote]], ordinal: int | None, docname: str) -> ShownNotes:
        wanted = self.plan.project.settings.conventions.footnotes_id(ordinal) if ordinal else None
        notes = tuple(note for _, note in sorted(found, key=lambda pair: pair[0]))
        return ShownNotes(notes, self.plan.anchors.take(wanted, docname) if wanted else "")
