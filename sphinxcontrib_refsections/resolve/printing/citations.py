"""The text and links of citations and of their footnotes."""

from __future__ import annotations

from dataclasses import replace

from ...formatting.formatter import Formatter, without_full_stop
from ...formatting.punctuation import with_postnote
from ...formatting.works import Citation, CitedItem, Work
from ...model.entry import Entry
from ...model.text import EMPTY, NO_LOCATOR, STRONG, WORK, Text, capitalize_first, join, strong
from ..output import NOTE_MARK, EntryInfo, PrintedCitation, PrintedNote, Target
from ..planning.binding import Binding
from ..planning.footnotes import Footnote
from ..planning.outline import Cluster
from ..planning.plan import Plan, lists_of
from .parts import CitationPart, CitationParts, in_list_order, prepares
from .references import ReferencePrinter


class CitationPrinter:
    def __init__(self, plan: Plan, citation_parts: CitationParts, references: ReferencePrinter) -> None:
        self._plan, self._citation_parts, self._references = plan, citation_parts, references
        self._targets: dict[tuple[Binding, bool], Target] = {}
        #: For each page with summaries, the entries that each label stands for there.
        self._labelled: dict[str, dict[str, set[Entry]]] = {}

    def citation(self, cluster: Cluster) -> PrintedCitation:
        record, bindings = cluster.record, self._plan.bindings[cluster]
        if record.error or (record.fallback and not self.knows_any(cluster)):
            return PrintedCitation(Text(record.fallback), {})
        if cluster.role.footnote:
            return PrintedCitation(self._footnote_citation(cluster), {})
        targets: dict[str, Target] = {}
        texts = []
        misleads = record.echo and self._label_misleads(cluster)
        for part in self._citation_parts.of(cluster):
            text = self._by_names(part.citation) if misleads else self._text(part, cluster)
            for item in part.citation.items:
                binding = bindings[item.position]
                if item.work and binding.reflist and item.work.entry in binding.reflist.anchors:
                    targets[str(item.position)] = self._target(binding, cluster.location.docname)
                elif not item.work and (
                    borrowed := self._citation_parts.borrowed(record.items[item.position].key)
                ):
                    subject = EntryInfo(record.items[item.position].key)
                    targets[str(item.position)] = Target(
                        subject, address=borrowed.address, tooltip=borrowed.project
                    )
                    text = _link_label(text, item)
            texts.append(text)
        text = texts[0] if len(texts) == 1 else join(" " if cluster.role.form == "p" else ", ", texts)
        text = capitalize_first(text) if cluster.role.capitalized else text
        return PrintedCitation(text, targets, self._plan.citation_anchors.get(cluster, ""))

    def _label_misleads(self, echo: Cluster) -> bool:
        """Whether a summary has a label from its own list that means another work on this page."""
        docname = echo.location.docname
        if docname not in self._labelled:
            labelled = self._labelled[docname] = {}
            shown = [
                one
                for cluster in self._plan.clusters_by_page.get(docname, ())
                for one in self._works(cluster)
            ]
            lists = self._plan.reflists_by_page.get(docname, ())
            for work in (*shown, *(work for reflist in lists for work in reflist.works)):
                labelled.setdefault(str(work.label), set()).add(work.entry)
        around = set(echo.refsection.outwards())
        is_foreign = any(one.serves not in around for one in lists_of(self._plan.bindings[echo]))
        return (
            echo.role.form in ("p", "t", "g", "n", "label", "num")
            and (is_foreign or echo.refsection.is_object)
            and any(
                one.label and self._labelled[docname].get(str(one.label), set()) - {one.entry}
                for one in self._works(echo)
            )
        )

    def _works(self, cluster: Cluster) -> list[Work]:
        bindings = self._plan.bindings[cluster]
        return [reflist.refcontext.works[entry] for entry, reflist in bindings if entry and reflist]

    def _by_names(self, citation: Citation) -> Text:
        formatter = self._plan.formatters.get("authoryear", {})
        items = tuple(replace(item, work=item.work and Work(item.work.entry)) for item in citation.items)
        formatter.assign_labels([item.work for item in items if item.work])
        form = "n" if citation.form == "num" else citation.form
        return self._references.finished(
            formatter.citation(replace(citation, form=form, items=items)), formatter, None
        )

    def knows_any(self, cluster: Cluster) -> bool:
        pairs = zip(cluster.record.items, self._plan.bindings[cluster], strict=False)
        return any(binding.entry or self._citation_parts.borrowed(item.key) for item, binding in pairs)

    def footnote(self, footnote: Footnote) -> PrintedNote:
        formatter = self._citation_parts.formatter(footnote.cluster)
        work = self._citation_parts.alone(footnote.cluster, footnote.entry)
        self._citation_parts.label_alone(work, formatter)
        text = self._references.text(work, formatter)
        prenote, postnote = (
            self._citation_parts.note(footnote.item.prenote, footnote.cluster),
            self._citation_parts.note(footnote.item.postnote, footnote.cluster),
        )
        if postnote:
            postnote = formatter.postnote(CitedItem(work.entry.key, work, postnote=postnote))
            text = with_postnote(without_full_stop(text), postnote) + (
                "" if str(postnote)[-1:] in ".?!" else "."
            )
        if prenote or postnote:
            text = self._references.finished(join(" ", [capitalize_first(prenote), text]), formatter, None)
        self._references.report_faults(footnote.entry, formatter)
        return PrintedNote(
            footnote.anchor, PrintedCitation(text, {}), self._references.subject(footnote.entry)
        )

    def _text(self, part: CitationPart, cluster: Cluster) -> Text:
        formatter, citation, _ = part
        bindings = self._plan.bindings[cluster]
        for item in citation.items:
            if item.work and not bindings[item.position].reflist:
                self._citation_parts.label_alone(item.work, formatter)
        several = len(citation.items) > 1
        if (
            several
            and self._plan.project.settings.conventions.cites_in_list_order
            and not prepares(formatter)
        ):
            citation = replace(
                citation, items=in_list_order(citation.items, bindings, cluster.location.docname)
            )
        citation, stand_ins = self._with_free_entries(citation, formatter)
        subject = f"citing {cluster.record.items[0].key!r}"
        text = self._plan.formatters.guarded(
            formatter, lambda style: self._ask(style, citation), subject, cluster.record.place
        )
        if any(item.postnote for item in citation.items):
            text = text.map_strings(lambda run: run.replace(NO_LOCATOR, ""))
        for item in stand_ins:
            text = _link_label(text, item)
        return self._references.finished(text, formatter, bindings[citation.items[0].position].reflist)

    def _with_free_entries(
        self, citation: Citation, formatter: Formatter
    ) -> tuple[Citation, list[CitedItem]]:
        """A ``bibitem`` has no names and no year: its label, or else its key, stands for them."""
        free_text = self._plan.data_sources.free_text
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
        free_text = self._plan.data_sources.free_text
        if citation.form == "full" and any(
            item.work and free_text(item.work.entry) for item in citation.items
        ):
            return formatter.cite_each(
                citation, lambda _, work: without_full_stop(self._references.text(work, formatter)), "; "
            )
        return formatter.citation(citation)

    def _footnote_citation(self, cluster: Cluster) -> Text:
        marks = [
            Text("*", tag=NOTE_MARK, value=footnote.anchor) if footnote else strong(item.key)
            for item, footnote in zip(cluster.record.items, self._plan.marks[cluster], strict=True)
        ]
        if (own := self._by_conventions(cluster, marks)) is not None:
            return capitalize_first(own) if cluster.role.capitalized else own
        if cluster.role.form == "none":
            return Text(*dict.fromkeys(marks))
        names = [
            self._text(one, cluster) if one.citation.items[0].work else EMPTY
            for one in self._citation_parts.of(cluster)
        ]
        parts = dict.fromkeys(name + mark for name, mark in zip(names, marks, strict=True))
        text = self._plan.project.settings.conventions.join_footnote_citations(list(parts))
        return capitalize_first(text) if cluster.role.capitalized else text

    def _by_conventions(self, cluster: Cluster, marks: list[Text]) -> Text | None:
        parts, role = self._citation_parts, cluster.role
        items = tuple(
            CitedItem(item.key, parts.alone(cluster, entry) if entry else None, position)
            for position, (item, (entry, _)) in enumerate(
                zip(cluster.record.items, self._plan.bindings[cluster], strict=True)
            )
        )
        citation = Citation(role.form, items, role.all_names, before_mark=True)
        conventions = self._plan.project.settings.conventions
        text = self._plan.formatters.guarded(
            parts.formatter(cluster),
            lambda style: conventions.footnote_citation(style, citation),
            f"citing {items[0].key!r}",
            cluster.record.place,
        )
        return text and text.replace_tagged(WORK, lambda link: marks[int(link.value)])

    def _target(self, binding: Binding, docname: str) -> Target:
        entry, reflist = binding
        assert entry and reflist
        # On its own page the entry is its preview, unless a dash may stand for its authors there.
        elsewhere = reflist.location.docname != docname and not self._plan.project.merged
        elsewhere = elsewhere or reflist.formatter.uses_dashes(reflist.refcontext.works[entry])
        if (binding, elsewhere) not in self._targets:
            project, work = self._plan.project, reflist.refcontext.works[entry]
            target = Target(EntryInfo(entry.key), reflist.location.docname, reflist.anchors[entry])
            if project.interactive:
                conventions = project.settings.conventions
                text = tooltip = self._references.text(work, reflist.formatter, reflist)
                if conventions.tooltip_style:
                    other = self._plan.formatters.get(
                        conventions.tooltip_style, reflist.options, project.settings.place
                    )
                    tooltip = self._references.text(work, other, reflist)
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
