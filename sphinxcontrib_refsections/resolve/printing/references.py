"""The text of entries, made once however many lists, tooltips and footnotes show it."""

from __future__ import annotations

import re
from dataclasses import replace

from ...formatting.formatter import Formatter, problems_in
from ...formatting.typography import close_quotations, smarten
from ...formatting.works import Citation, CitedItem, Work
from ...locales import language_tag
from ...markup.filters import FilterError, call_named
from ...model.cache import Cache
from ...model.entry import Entry
from ...model.problems import Kind, Problem
from ...model.text import CITE, POSTNOTE, PRENOTE, WORK, Text, strong
from ...sources.required import missing_fields
from ..output import ENTRY_LINK, EntryInfo
from ..planning.plan import Plan
from ..planning.reflists import ReferenceList
from .kept import kept_reference


class ReferencePrinter:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._texts: dict[tuple[Formatter, Work], Text] = {}
        #: Packed references from an earlier build on the same sources and settings, and those of this one.
        self.kept: Cache | None = None
        #: Whether any text so far cites, and so depends on other works.
        self.has_cited = False
        self._failed_filters: set[str] = set()
        self._subjects: dict[Entry, EntryInfo] = {}

    def text(self, work: Work, formatter: Formatter, reflist: ReferenceList | None = None) -> Text:
        key = (formatter, work)
        if key not in self._texts:
            text = self._plan.data_sources.free_text(work.entry)
            self._texts[key] = self.finished(text or self._formatted(work, formatter), formatter, reflist)
        return self._texts[key]

    def _formatted(self, work: Work, formatter: Formatter) -> Text:
        def make(shown: Work) -> Text:
            subject, place = f"the entry {work.entry.key!r}", work.entry.place
            return self._plan.formatters.guarded(
                formatter, lambda one: Text(one.reference(shown)), subject, place
            )

        if self.kept and formatter.has_stable_references and work.index is not None:
            return kept_reference(self.kept, work, formatter, make)
        return make(work)

    def text_below(self, work: Work, previous: Work | None, reflist: ReferenceList) -> Text | None:
        """The entry, if it reads differently below the one before it."""
        if previous and self._plan.data_sources.free_text(work.entry) is None:
            subject, place = f"the entry {work.entry.key!r}", work.entry.place
            formatters = self._plan.formatters
            if text := formatters.guarded(
                reflist.formatter, lambda style: style.reference_after(work, previous), subject, place
            ):
                return self.finished(Text(text), reflist.formatter, reflist)
        return None

    def finished(self, text: Text, formatter: Formatter, reflist: ReferenceList | None) -> Text:
        """Fill in the citations that fields hold, and curl the quotes."""
        text = text.replace_tagged(CITE, lambda cite: self._cited_in_field(cite, formatter, reflist))
        if self._plan.project.smart_quotes:
            return smarten(text, self._plan.formatters.context.language)
        return close_quotations(text)

    def subject(self, entry: Entry) -> EntryInfo:
        if entry not in self._subjects:
            self._subjects[entry] = EntryInfo(
                entry.key,
                entry.type,
                entry.keywords,
                self._accepting_filters(entry),
                self._other_language(entry),
            )
        return self._subjects[entry]

    def _other_language(self, entry: Entry) -> str:
        field = next((name for name in ("langid", "lang", "language") if name in entry), None)
        tag = language_tag(entry.get(field).removeprefix("lang")) if field else ""
        own = language_tag(self._plan.formatters.context.language or "en")
        is_other = re.fullmatch("[a-z]{2}(_[A-Z]{2})?", tag) and tag[:2] != own[:2]
        return tag.replace("_", "-") if is_other else ""

    def report_faults(self, entry: Entry, formatter: Formatter) -> None:
        """An entry's faults matter once it is printed."""
        plan = self._plan
        if plan.project.settings.strict and plan.data_sources.free_text(entry) is None:
            missing = formatter.missing_fields(entry)
            if missing is None:
                missing = missing_fields(entry, plan.project.settings.required)
            if missing:
                message = (
                    f"the @{entry.written_type} {entry.key!r} lacks {', '.join(missing).replace('/', ' or ')}"
                )
                plan.report(Problem(Kind.MISSING_FIELD, message, entry.place))
        for problem in problems_in(entry, formatter):
            plan.report(problem)

    def _accepting_filters(self, entry: Entry) -> tuple[str, ...]:
        names = []
        for name, function in self._plan.project.settings.filters.items():
            try:
                if call_named(name, function, entry):
                    names.append(name)
            except FilterError as error:
                if name not in self._failed_filters:
                    self._failed_filters.add(name)
                    self._plan.report(Problem(Kind.FILTER, str(error), entry.place))
        return tuple(names)

    def _cited_in_field(self, cite: Text, formatter: Formatter, reflist: ReferenceList | None) -> Text:
        self.has_cited = True
        form, _, keys = cite.value.partition(":")
        refsection = reflist.serves if reflist else self._plan.outline.project
        items, links = [], {}
        for position, key in enumerate(keys.split(",")):
            entry = self._plan.data_sources.find(key, refsection)
            printing = [one for one in reflist.refcontext.reflists if entry in one.anchors] if reflist else []
            other = printing[0] if printing else entry and self._plan.list_index.printed_elsewhere(entry)
            work = (
                other.refcontext.works.get(entry)
                if other and entry and formatter.can_cite_with(other.formatter)
                else None
            )
            if work and other and work.entry in other.anchors:
                links[str(position)] = f"{other.location.docname}#{other.anchors[work.entry]}"
            elif entry:
                work = Work(entry)
            items.append(CitedItem(key, work, position))
        items[0] = replace(items[0], prenote=cite.tagged(PRENOTE))
        items[-1] = replace(items[-1], postnote=cite.tagged(POSTNOTE))

        def cited(style: Formatter) -> Text:
            for item in items:
                if item.work and str(item.position) not in links:
                    style.assign_labels([item.work])
            return style.citation(
                Citation(style.plain_form if form == "cite" else form, tuple(items), in_footnote=True)
            )

        text = self._plan.formatters.guarded(
            formatter, cited, f"citing {keys!r}", reflist.place if reflist else None
        )
        text = text.replace_tagged(CITE, strong)
        return text.replace_tagged(
            WORK,
            lambda link: Text(
                *link.parts, tag=ENTRY_LINK if link.value in links else "", value=links.get(link.value, "")
            ),
        )
