"""The passes that need the whole project: select, bind, sort, number, label and name."""

from __future__ import annotations

from collections.abc import Sequence

from ...locales import Locale
from ...model.entry import Entry
from ...model.problems import Kind, Problem
from ..project import Project
from ..words import locale_for
from . import numbering
from .anchors import Anchors, key_slug, slug
from .binding import Binding, Catalogue
from .footnotes import Footnote, PageFootnotes
from .listing import Listing, automatic_listing, make_listings
from .outline import Outline, Placed, Refsection, Use
from .selection import Selector, fill
from .shelves import Shelves
from .stylebook import Stylebook


class Plan:
    """Everything about a project's lists and citations but their text."""

    def __init__(self, project: Project, shelves: Shelves, outline: Outline, stylebook: Stylebook) -> None:
        self.project, self.shelves, self.outline, self.stylebook = project, shelves, outline, stylebook
        self.report = stylebook.context.report
        self.anchors = Anchors(project.one_page)
        self.listings = make_listings(outline, stylebook, self.report)
        self.selector = Selector(self.listings, shelves, project.settings, self.report)
        self.catalogue = Catalogue()
        #: For each citation, one binding for each of its keys.
        self.bindings: dict[Use, list[Binding]] = {}
        self.citation_anchors: dict[Use, str] = {}
        self.footnotes: dict[str, list[Footnote]] = {}
        #: For each footnote citation, the footnote of each of its keys.
        self.marks: dict[Use, list[Footnote | None]] = {}
        self.footnote_lists: dict[str, list[Placed]] = {}
        for placed in outline.footnote_lists:
            self.footnote_lists.setdefault(placed.spot.docname, []).append(placed)

        for listing in self.listings:
            self.selector.select(listing)
        self.catalogue.add(self.listings)
        if project.settings.auto_bibliography:
            self._add_automatic_lists()
        self.series = numbering.form_series(self.listings)
        self._bind_citations()
        self._gather_footnotes()

    def finish(self) -> None:
        """Sort, number and label. Styles have seen their jobs by now."""
        for listing in self.listings:
            numbering.arrange(listing, self.stylebook, self.locale(listing))
        numbering.number(self.listings, self._continues_from)
        for series in self.series:
            numbering.label(series, self.stylebook)
        for listing in self.listings:
            self._name_entries(listing)
        self._name_citations()
        self._name_footnotes()

    def locale(self, listing: Listing) -> Locale:
        return locale_for(listing.options, self.stylebook.context.folder, self.stylebook.context.language)

    def _add_automatic_lists(self) -> None:
        wanted: dict[Refsection, dict[Entry, set[str]]] = {}
        first_uses: dict[Refsection, Use] = {}
        # Echoes come last: the text that they repeat may be about to get a list.
        seen: set[Entry] = set()
        for use in sorted(self.outline.uses, key=lambda use: (use.record.echo, use.rank)):
            for meanings in () if use.role.footnote else self.selector.meanings(use):
                entry, listing = self.catalogue.bind(use, meanings)
                if entry and not listing and not (use.record.echo and entry in seen):
                    seen.add(entry)
                    first_uses.setdefault(use.refsection, use)
                    wanted.setdefault(use.refsection, {}).setdefault(entry, set()).add(use.spot.docname)
        added = []
        for refsection, pages in wanted.items():
            if refsection.end:
                listing = automatic_listing(
                    refsection, refsection.end, first_uses[refsection].record.place, self.stylebook
                )
                self.selector.add_implied(pages, listing)
                fill(listing, {entry: frozenset(names) for entry, names in pages.items()})
                added.append(listing)
        added.sort(key=lambda one: (one.spot.order, -len(list(one.serves.outwards()))))
        self.catalogue.add(added)
        self.listings = sorted([*self.listings, *added], key=lambda one: one.spot.order)

    def _bind_citations(self) -> None:
        for use in self.outline.uses:
            meanings = self.selector.meanings(use)
            if use.role.footnote:
                self.bindings[use] = [Binding(found[-1].entry if found else None) for found in meanings]
            else:
                self.bindings[use] = [self.catalogue.bind(use, found) for found in meanings]

    def _gather_footnotes(self) -> None:
        pages: dict[str, PageFootnotes] = {}
        for use in sorted(
            (use for use in self.outline.uses if use.role.footnote), key=lambda use: use.record.echo
        ):
            docname = use.spot.docname
            if docname not in pages:
                pages[docname] = PageFootnotes(self.footnote_lists.get(docname, ()))
            pairs = zip(use.record.items, self.bindings[use], strict=True)
            self.marks[use] = [
                pages[docname].footnote(use, item, entry) if entry else None for item, (entry, _) in pairs
            ]
        self.footnotes = {docname: page.footnotes for docname, page in pages.items()}

    def _continues_from(self, listing: Listing, earlier: Listing) -> bool:
        if (
            listing.own.list != "enumerated"
            or not self.project.settings.conventions.enumeration_continues_per_file
        ):
            return True
        return earlier.own.list == "enumerated" and (
            self.project.merged or earlier.spot.docname == listing.spot.docname
        )

    def _name_entries(self, listing: Listing) -> None:
        conventions, docname = self.project.settings.conventions, listing.spot.docname
        if wanted := conventions.list_id(listing.ordinal):
            listing.anchor = self.anchors.take(wanted, docname)
        qualifier = listing.serves.opened.name if listing.serves.opened else ""
        for work in listing.works:
            key = listing.own.keyprefix + work.entry.key
            wanted = conventions.entry_id(key, listing.ordinal)
            if wanted and self.anchors.is_taken(wanted, docname):
                self.report(
                    Problem(Kind.DUPLICATE_ID, f"the page already has the id {wanted!r}", listing.place)
                )
            listing.anchors[work.entry] = self.anchors.take(
                wanted or f"cite-{key_slug(key)}", docname, qualifier
            )

    def _name_citations(self) -> None:
        reach = self.project.settings.backlinks
        if not self.project.interactive or not reach:
            return
        for use in self.outline.uses:
            if use.role.form == "none" or use.record.echo:
                continue
            linked = [(entry, listing) for entry, listing in self.bindings[use] if entry and listing]
            if linked:
                self.citation_anchors[use] = self.anchors.take(
                    f"citing-{key_slug(linked[0][0].key)}", use.spot.docname
                )
            for entry, listing in dict.fromkeys(linked):
                if reach == "project" or listing.spot.docname == use.spot.docname:
                    listing.citers.setdefault(entry, []).append(use)

    def _name_footnotes(self) -> None:
        conventions = self.project.settings.conventions
        for docname, footnotes in self.footnotes.items():
            last = len(self.footnote_lists.get(docname, ())) + 1
            for footnote in footnotes:
                key = footnote.entry.key
                wanted = conventions.footnote_id(key, footnote.home.ordinal if footnote.home else last)
                footnote.anchor = self.anchors.take(wanted or f"footcite-{slug(key)}", docname)


def lists_of(bindings: Sequence[Binding]) -> list[Listing]:
    return [binding.listing for binding in bindings if binding.listing]
