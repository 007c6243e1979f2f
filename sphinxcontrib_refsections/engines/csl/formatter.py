"""The formatter for every CSL style. Pandoc does its work in ``prepare``; the rest looks answers up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Self

from ...formatting.formatter import Formatter
from ...formatting.functions import highlighted, own_columns, own_list_label
from ...formatting.works import Citation, CitedItem, Job, Options, StyleContext, Work
from ...model.entry import Entry
from ...model.text import Text, join, superscript
from ...styles.style import Style
from ..engine import Engine
from .citations import Cited
from .mentions import embolden
from .pandoc import find_pandoc, run_all
from .plan import Plan, answers, is_prepared, own_label
from .stylesheet import Stylesheet

_ROLES = ("author", "editor", "translator", "bookauthor")


class CSLFormatter(Engine):
    def __init__(self, options: Options, context: StyleContext, style: Stylesheet) -> None:
        super().__init__(options, context)
        find_pandoc()
        self._style = style
        self.tracks_positions = style.has_notes
        # It answers for the options that all styles share.
        self._common = Style(
            {"abbreviate": True, **options}, replace(context, language=style.language(context.language))
        )
        #: The style files that were read.
        self.files: tuple[Path, ...] = style.files

    @classmethod
    def prepare(cls, jobs: Sequence[tuple[Self, Job]]) -> None:
        plans = [(one, Plan(job, one._style, one._common)) for one, job in jobs if job.works]
        if not plans:
            return
        cited_in_fields = {key for _, plan in plans for key in plan.references.cited_keys()}
        runs = [
            run
            for one, plan in plans
            for run in plan.runs(cited_in_fields, one.given_options.get("csl_timeout"))
        ]
        context = plans[0][0].context
        outputs = run_all(runs, context.cache("csl", 2), context.progress)
        for _, plan in plans:
            plan.file_answers(outputs)

    def _prepared(self, works: Sequence[Work]) -> None:
        """Catch up on works that were in no job."""
        if late := [work for work in works if not is_prepared(work)]:
            self.prepare([(self, Job(late, ()))])

    @property
    def min_crossrefs(self) -> int:
        # A CSL entry is complete without its parent.
        return int(self.given_options.get("mincrossrefs", 0))

    def sort(self, works: Sequence[Work]) -> list[Work]:
        self._prepared(works)
        if "sorting" in self.given_options:
            return self._common.sort(works)
        return sorted(works, key=lambda work: answers(work).rank) if self._style.sorts_list else list(works)

    def is_listed(self, work: Work) -> bool:
        return not is_prepared(work) or bool(answers(work).reference)

    def takes_number(self, entry: Entry) -> bool:
        return not own_label(entry, self._style)

    def assign_labels(self, works: Sequence[Work]) -> None:
        self._prepared(works)
        for work in works:
            if label := own_label(work.entry, self._style):
                work.label = label
            elif self._style.cites_numbers or (self._style.lists_numbers and answers(work).label):
                work.label = Text(work.entry.key if work.number is None else str(work.number))
            else:
                work.label = answers(work).label

    def list_label(self, work: Work) -> Text:
        if (own := own_list_label(self.given_options, work)) is not None:
            return own
        if not (work.label and answers(work).label):
            return super().list_label(work)
        before, after = answers(work).around_label
        return before + work.label + after

    def reference(self, work: Work) -> Text:
        self._prepared([work])
        return self._decorated(answers(work).reference, work)

    def uses_dashes(self, work: Work) -> bool:
        return answers(work).dashed is not None

    def reference_after(self, work: Work, previous: Work) -> Text | None:
        dashed = answers(work).dashed
        if dashed is None or dashed[1] is not previous or self.given_options.get("dashed") is False:
            return None
        return self._decorated(dashed[0], work)

    def _decorated(self, text: Text, work: Work) -> Text:
        entry, options, common = work.entry, self.given_options, self._common
        if options.get("highlight_names"):
            for name in {name for role in _ROLES for name in entry.names(role).people}:
                if common.highlighted(name, name.family) is not name.family:
                    text = embolden(text, name)
        if (own := own_columns(options, work).text) is not None:
            text = own
        if options.get("link_fields"):
            text = join(" ", [text, *common.link_fields(common.view(work))])
        return highlighted(options, work, text)

    def postnote(self, item: CitedItem) -> Text:
        return self._common.postnote(item)

    def can_cite_with(self, other: Formatter) -> bool:
        return isinstance(other, CSLFormatter) and other.files[-1] == self.files[-1]

    def cite_p(self, citation: Citation) -> Text:
        cited, options = self._cited(citation), self.given_options
        text = cited.whole(options.get("citation_separator"))
        if options.get("supercite") and self._style.cites_labels:
            return superscript(cited.without_brackets(text))
        if self._bracket_option in options and not self._style.has_notes:
            return self._bracketed(cited.without_brackets(text))
        return text

    def cite_n(self, citation: Citation) -> Text:
        cited = self._cited(citation)
        return cited.without_brackets(cited.whole(self.given_options.get("citation_separator")))

    def cite_t(self, citation: Citation) -> Text:
        return self._cited(citation).narrative(genitive=False)

    def cite_g(self, citation: Citation) -> Text:
        return self._cited(citation).narrative(genitive=True)

    def cite_name(self, citation: Citation) -> Text:
        cited = self._cited(citation)
        text = self.cite_each(citation, lambda item, work: item.link(cited.names(item, work)), "; ")
        return self._bracketed(text) if citation.bracketed else text

    def cite_year(self, citation: Citation) -> Text:
        text = self.cite_each(citation, lambda item, work: item.link(answers(work).year))
        return self._bracketed(text) if citation.bracketed else text

    def _cited(self, citation: Citation) -> Cited:
        return Cited(citation, self._style, self._common.locale, self.postnote)

    @property
    def _bracket_option(self) -> str:
        opening = self._style.layout.get("prefix", "").strip()
        square = opening == "[" or (opening != "(" and self._style.cites_labels)
        return "format_brackets" if square else "format_parens"

    def _bracketed(self, text: Text) -> Text:
        return self._common.styled(text, self._common.options[self._bracket_option])
