"""The text and links of citations and of their footnotes."""

from __future__ import annotations

from dataclasses import replace

from ...formatting.formatter import Formatter, without_full_stop
from ...formatting.works import Citation, CitedItem
from ...model.text import EMPTY, STRONG, WORK, Text, capitalize_first, join, strong
from ..output import NOTE_MARK, ShownCitation, ShownNote, Subject, Target
from ..planning.binding import Binding
from ..planning.footnotes import Footnote
from ..planning.outline import Use
from ..planning.plan import Plan
from .references import References
from .requests import Request, Requests, in_list_order, prepares


class CitationShower:
    def __init__(self, plan: Plan, requests: Requests, references: References) -> None:
        self._plan, self._requests, self._references = plan, requests, references
        self._targets: dict[tuple[Binding, bool], Target] = {}

    def citation(self, use: Use) -> ShownCitation:
        record, bindings = use.record, self._plan.bindings[use]
        if record.error or (record.fallback and not self.knows_any(use)):
            return ShownCitation(Text(record.fallback), {})
        if use.role.footnote:
            return ShownCitation(self._footnote_citation(use), {})
        targets: dict[str, Target] = {}
        texts = []
        for request in self._requests.of(use):
            text = self._text(request, use)
            for item in request.citation.items:
                binding = bindings[item.position]
                if item.work and binding.listing and item.work.entry in binding.listing.anchors:
                    targets[str(item.position)] = self._target(binding, use.spot.docname)
                elif not item.work and (borrowed := self._requests.borrowed(record.items[item.position].key)):
                    subject = Subject(record.items[item.position].key)
                    targets[str(item.position)] = Target(
                        subject, address=borrowed.address, tooltip=borrowed.project
                    )
                    text = _link_label(text, item)
            texts.append(text)
        text = texts[0] if len(texts) == 1 else join(" " if use.role.form == "p" else ", ", texts)
        text = capitalize_first(text) if use.role.capitalized else text
        return ShownCitation(text, targets, self._plan.citation_anchors.get(use, ""))

    def knows_any(self, use: Use) -> bool:
        pairs = zip(use.record.items, self._plan.bindings[use], strict=False)
        return any(binding.entry or self._requests.borrowed(item.key) for item, binding in pairs)

    def footnote(self, footnote: Footnote) -> ShownNote:
        formatter = self._requests.formatter(footnote.use)
        work = self._requests.alone(footnote.use, footnote.entry)
        self._requests.label_alone(work, formatter)
        text = self._references.text(work, formatter)
        prenote, postnote = (
            self._requests.note(footnote.item.prenote, footnote.use),
            self._requests.note(footnote.item.postnote, footnote.use),
        )
        if postnote:
            postnote = formatter.postnote(CitedItem(work.entry.key, work, postnote=postnote))
            text = Text(without_full_stop(text), ", ", postnote, "" if str(postnote)[-1:] in ".?!" else ".")
        if prenote or postnote:
            text = self._references.finished(join(" ", [capitalize_first(prenote), text]), formatter, None)
        self._references.report_faults(footnote.entry, formatter)
        return ShownNote(footnote.anchor, ShownCitation(text, {}), self._references.subject(footnote.entry))

    def _text(self, request: Request, use: Use) -> Text:
        formatter, citation, _ = request
        bindings = self._plan.bindings[use]
        for item in citation.items:
            if item.work and not bindings[item.position].listing:
                self._requests.label_alone(item.work, formatter)
        several = len(citation.items) > 1
        if (
            several
            and self._plan.project.settings.conventions.cites_in_list_order
            and not prepares(formatter)
        ):
            citation = replace(citation, items=in_list_order(citation.items, bindings, use.spot.docname))
        citation, stand_ins = self._with_free_entries(citation, formatter)
        subject = f"citing {use.record.items[0].key!r}"
        text = self._plan.stylebook.guarded(
            formatter, lambda style: self._ask(style, citation), subject, use.record.place
        )
        for item in stand_ins:
            text = _link_label(text, item)
        return self._references.finished(text, formatter, bindings[citation.items[0].position].listing)

    def _with_free_entries(
        self, citation: Citation, formatter: Formatter
    ) -> tuple[Citation, list[CitedItem]]:
        """A ``bibitem`` has no names and no year: its label, or else its key, stands for them."""
        free_text = self._plan.shelves.free_text
        free = [item for item in citation.items if item.work and free_text(item.work.entry) is not None]
        if not free or citation.form not in ("p", "t", "g", "n") or prepares(formatter):
            return citation, []
        changed = {
            item.position: replace(item, suppress_author=True)
            if item.work.label
            else replace(item, key=item.work.entry.get("shorttitle"), work=None)
            for item in free
            if item.work
        }
        items = tuple(changed.get(item.position, item) for item in citation.items)
        return replace(citation, items=items), [item for item in changed.values() if not item.work]

    def _ask(self, formatter: Formatter, citation: Citation) -> Text:
        free_text = self._plan.shelves.free_text
        if citation.form == "full" and any(
            item.work and free_text(item.work.entry) for item in citation.items
        ):
            return formatter.cite_each(
                citation, lambda _, work: without_full_stop(self._references.text(work, formatter)), "; "
            )
        return formatter.citation(citation)

    def _footnote_citation(self, use: Use) -> Text:
        marks = [
            Text("*", tag=NOTE_MARK, value=footnote.anchor) if footnote else strong(item.key)
            for item, footnote in zip(use.record.items, self._plan.marks[use], strict=True)
        ]
        if use.role.form == "none":
            return Text(*dict.fromkeys(marks))
        names = [
            self._text(one, use) if one.citation.items[0].work else EMPTY for one in self._requests.of(use)
        ]
        parts = dict.fromkeys(name + mark for name, mark in zip(names, marks, strict=True))
        text = self._plan.project.settings.conventions.join_footnote_citations(list(parts))
        return capitalize_first(text) if use.role.capitalized else text

    def _target(self, binding: Binding, docname: str) -> Target:
        entry, listing = binding
        assert entry and listing
        # On its own page the entry is its preview, unless a dash may stand for its authors there.
        elsewhere = listing.spot.docname != docname and not self._plan.project.merged
        elsewhere = elsewhere or listing.formatter.uses_dashes(listing.series.works[entry])
        if (binding, elsewhere) not in self._targets:
            project, work = self._plan.project, listing.series.works[entry]
            target = Target(Subject(entry.key), listing.spot.docname, listing.anchors[entry])
            if project.interactive:
                conventions = project.settings.conventions
                text = tooltip = self._references.text(work, listing.formatter, listing)
                if conventions.tooltip_style:
                    other = self._plan.stylebook.get(
                        conventions.tooltip_style, listing.options, project.settings.place
                    )
                    tooltip = self._references.text(work, other, listing)
                target = target._replace(
                    subject=self._references.subject(entry),
                    tooltip=str(tooltip) if conventions.tooltips else "",
                    preview=text if project.settings.previews and elsewhere else EMPTY,
                )
            self._targets[binding, elsewhere] = target
        return self._targets[binding, elsewhere]


def _link_label(text: Text, item: CitedItem) -> Text:
    """A label with no work behind it reaches the style as an unknown key, and comes back bold."""
    link = Text(item.key, tag=WORK, value=str(item.position))
    return text.replace_tagged(STRONG, lambda bold: link if str(bold) == item.key else bold)
