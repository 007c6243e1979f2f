"""What pandoc is asked about one job, and its answers, filed with each work."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

from ...formatting.works import Citation, CitedItem, Job, Work
from ...model.entry import Entry
from ...model.spans import change_span, cut, strip
from ...model.text import EMPTY, QUOTE, WORK, Text
from ...styles.style import Style
from . import document
from .collaborations import stretches_in, with_stretches
from .document import Mode, Node
from .pandoc import Run
from .portions import portions
from .references import References
from .stylesheet import MARK, Stylesheet

_DETAIL = "csl"
_NUMBER_FIRST = re.compile(r"\W*\d+[^\w\s]*\s*")
_LABEL_FIRST = re.compile(r"\[[^\]]+\][.:]?\s*|\S+\s+")
_LABEL = re.compile(r"\w(?:.*[\w+])?")


class Question(NamedTuple):
    """Names an answer: for a whole citation or one item of it; with neither, for a citation in a field."""

    citation: Citation | None = None
    position: int | None = None
    narrative: bool = False


@dataclass(slots=True)
class Answers:
    """What pandoc made of one work."""

    identifier: str
    #: Its place in pandoc's list.
    rank: int = 0
    reference: Text = EMPTY
    #: The entry with a dash for its names, and the work below which it reads so.
    dashed: tuple[Text, Work] | None = None
    #: Pandoc's own label, and what the list has around it.
    label: Text = EMPTY
    around_label: tuple[Text, Text] = (EMPTY, EMPTY)
    names: Text = EMPTY
    all_names: Text = EMPTY
    #: With the letter that tells it from others of that year.
    year: Text = EMPTY
    citations: dict[Question, Text] = field(default_factory=dict)


def answers(work: Work) -> Answers:
    found: Answers = work.details[_DETAIL]
    return found


def is_prepared(work: Work) -> bool:
    return _DETAIL in work.details


def own_label(entry: Entry, style: Stylesheet) -> Text:
    """A style without labels can use one only where there are no names to cite."""
    if "shorthand" not in entry and "bibmark" not in entry:
        return EMPTY
    if not style.cites_labels and ("author" in entry or "editor" in entry):
        return EMPTY
    return entry.text("shorthand") or entry.text("bibmark")


class _Paragraph(NamedTuple):
    """One citation for pandoc. It has no question if it only sets the scene for the next."""

    inlines: list[Node]
    cited: Sequence[str] = ()
    question: tuple[Work, Question] | None = None


class Plan:
    """The runs for one job."""

    def __init__(self, job: Job, style: Stylesheet, common: Style) -> None:
        self._job, self._style, self._locale = job, style, common.locale
        self._language = common.context.language
        self._ids = {work: f"w{number}" for number, work in enumerate(job.works)}
        self._works = {identifier: work for work, identifier in self._ids.items()}
        entries = {name: common.view(work) for work, name in self._ids.items()}
        self.references = References(entries, self._language, self._locale, style)
        #: The citations of each history.
        self._batches: list[list[_Paragraph]] = [[]]
        #: The runs by what is read from them. One run may serve several ends.
        self._summary: Run
        self._order: Run
        self._samples: Run | None = None
        self._lists: list[Run] = []
        self._dashed: list[Run] = []
        self._citing: dict[Run, list[_Paragraph]] = {}

    def runs(self, cited_in_fields: Collection[str], timeout: float | None) -> list[Run]:
        style, job = self._style, self._job
        # Pandoc forgets what was cited only between its runs.
        histories: dict[int, list[Citation]] = {}
        for citation in job.citations:
            histories.setdefault(citation.items[0].tracked.history if citation.items else 0, []).append(
                citation
            )
        for number, citations in enumerate(histories.values()):
            if number:
                self._batches.append([])
            for citation in citations:
                if self._batches[-1] and any(item.tracked.after_break for item in citation.items):
                    self._break_ibid()
                self._ask_about(citation)
        for work in job.works:
            if work.entry.key.lower() in cited_in_fields:
                for narrative in (False, True)[: 1 if style.cites_labels else 2]:
                    self._break_ibid()
                    self._ask(Question(narrative=narrative), [CitedItem(work.entry.key, work)])

        return self._runs(timeout or 60 + (len(job.works) + len(job.citations)) / 2)

    def _runs(self, timeout: float) -> list[Run]:
        style, listed = self._style, self._job.listed

        def run(
            paragraphs: list[_Paragraph], only: Collection[str] | None = None, *, listed: bool = listed
        ) -> Run:
            references, inlines = self.references.json(only), [one.inlines for one in paragraphs]
            return Run(style.name, style.variant(listed=listed), self._language, references, inlines, timeout)

        first, *later = self._batches
        parts = {run(paragraphs, works): paragraphs for paragraphs, works in self._portions(first)}
        # Where portions give the text, the whole list is run only for its order, and compares no names.
        self._order = run(first, listed=listed and not parts)
        self._citing = parts or {self._order: first}
        self._lists = list(self._citing)
        for paragraphs in later:
            cited = {one for paragraph in paragraphs for one in paragraph.cited}
            self._citing[run(paragraphs, cited)] = paragraphs
        # Only the resolver knows which entry will stand above which.
        if style.has_dashes and listed:
            self._dashed = [
                replace(one, style=style.variant(listed=True, dashes=True)) for one in self._lists
            ]
        self._summary = replace(
            self._order,
            style=style.summary_style,
            references=self.references.summary_json(),
            paragraphs=[[document.cite([document.cited_item(next(iter(self._works)))], 1)]],
            links=False,
        )
        if samples := self.references.collaborations.samples:
            self._samples = replace(
                self._summary,
                style=style.with_every_name,
                references=json.dumps(samples),
                paragraphs=[[document.cite([document.cited_item(one["id"])], 1)] for one in samples],
            )
        runs = [self._order, self._summary, self._samples, *self._citing, *self._dashed]
        return list(dict.fromkeys(filter(None, runs)))

    def _portions(self, paragraphs: list[_Paragraph]) -> Iterator[tuple[list[_Paragraph], set[str]]]:
        if not (self._style.takes_portions and self._job.listed):
            return
        cited = [one.cited for one in paragraphs]
        first = {one: at for at, ids in reversed(list(enumerate(cited))) for one in ids}
        for portion in portions(self.references.items, cited, self._style.compares_all_names):
            own, works = set(portion.citations), portion.works
            # These decide what is a first citation or an ibid., and which of two like works gets the "a".
            scene = {first[one] for one in works if one in first} | {at - 1 for at in own if at}
            yield (
                [
                    paragraphs[at]
                    if at in own
                    else _Paragraph([document.citing_only(works, *paragraphs[at].inlines)])
                    for at in sorted(own | scene)
                ],
                works,
            )

    def _ask_about(self, citation: Citation) -> None:
        style, form = self._style, citation.form
        items = [item for item in citation.items if item.work and item.work in self._ids]
        if not style.cites_labels:
            items = [item for item in items if item.work and not own_label(item.work.entry, style)]
        complete = len(items) == len(citation.items)

        if form in ("p", "n", "label") or (style.cites_labels and form in ("t", "g")):
            if items and complete and form not in ("t", "g"):
                self._ask(Question(citation), items)
            # Where pandoc's numbers are not the list's, a citation is put together from its items.
            if form in ("t", "g") or not complete or (style.cites_numbers and len(items) > 1):
                for item in items:
                    alone = replace(item, prenote=EMPTY) if form in ("t", "g") else item
                    self._ask(Question(citation, item.position), [alone])
            if not items:
                self._break_ibid()
        in_prose = not (style.cites_labels or style.has_notes)
        wants_names = in_prose and (form == "name" or (citation.all_names and form in ("p", "n", "label")))
        if wants_names or (form in ("t", "g") and not style.cites_labels):
            for item in items:
                self._ask(Question(citation, item.position, narrative=True), [replace(item, prenote=EMPTY)])

    def _ask(self, question: Question, items: Sequence[CitedItem]) -> None:
        nodes = []
        works = [item.work for item in items if item.work]
        for item, work in zip(items, works, strict=True):
            mode: Mode = "AuthorInText" if question.narrative else "NormalCitation"
            if item.suppress_author and not (question.narrative or self._style.cites_labels):
                mode = "SuppressAuthor"
            notes = self._quoted(item.prenote), self._quoted(item.postnote)
            nodes.append(document.cited_item(self._ids[work], mode, *notes))
        batch = self._batches[-1]
        node = document.cite(nodes, len(batch) + 1)
        inline = self._style.has_notes and is_inline(question.citation)
        inlines = [document.within_footnote(node) if inline else node]
        batch.append(_Paragraph(inlines, [self._ids[work] for work in works], (works[0], question)))

    def _break_ibid(self) -> None:
        """Cite nothing, so that the next note does not refer to the one before."""
        if self._style.has_notes:
            batch = self._batches[-1]
            batch.append(_Paragraph([document.cite([document.cited_item(document.NO_WORK)], len(batch) + 1)]))

    def _quoted(self, note: Text) -> Text:
        return note.replace_tagged(QUOTE, lambda quoted: self._locale.quote(Text(*quoted.parts)))

    def file_answers(self, outputs: Mapping[Run, Any]) -> None:
        for work, identifier in self._ids.items():
            work.details[_DETAIL] = Answers(identifier)
        quotation = str(document.to_text(document.citation_in(outputs[self._summary][0])))
        blocks = outputs[self._samples] if self._samples else []
        cited = stretches_in(self._text(document.citation_in(one)) for one in blocks[:-1])
        listed = stretches_in(self._text(inlines) for _, inlines in document.entries_in(blocks))
        for run, paragraphs in self._citing.items():
            for (_, _, asked), paragraph in zip(paragraphs, outputs[run], strict=False):
                if asked:
                    text = with_stretches(self._text(document.citation_in(paragraph)), cited)
                    answers(asked[0]).citations[asked[1]] = _punctuated(text, quotation.partition(".")[2])
        for rank, (identifier, _) in enumerate(document.entries_in(outputs[self._order])):
            answers(self._works[identifier]).rank = rank
        entries = dict(entry for run in self._lists for entry in document.entries_in(outputs[run]))
        for identifier, inlines in entries.items():
            found = answers(self._works[identifier])
            margin, text = self._label_and_text(inlines)
            found.reference = with_stretches(text, listed)
            if label := _LABEL.search(str(margin)):
                found.label = cut(margin, *label.span())
                found.around_label = cut(margin, 0, label.start()), cut(margin, label.end())
        for identifier, inlines in document.entries_in(outputs[self._summary]):
            self._file_summary(self._works[identifier], self._text(inlines))
        for run in self._dashed:
            above = None
            for identifier, inlines in document.entries_in(outputs[run]):
                work, text = self._works[identifier], with_stretches(self._label_and_text(inlines)[1], listed)
                if above and text != answers(work).reference:
                    answers(work).dashed = text, above
                above = work

    def _file_summary(self, work: Work, summary: Text) -> None:
        found, plain = answers(work), str(summary)
        first, last = plain.find(MARK), plain.rfind(MARK)
        found.names = cut(summary, 0, first) or Text(work.entry.key)
        found.all_names = cut(summary, first + 1, last) or found.names
        found.year = cut(summary, last + 1)
        if found.year and self._style.adds_year_suffix and not self._style.cites_labels:
            # Pandoc tells the suffix only as a part of the entry.
            pattern = rf"(?<!\w){re.escape(str(found.year))}(?:-?([a-z]{{1,2}}))?(?!\w)"
            if (year := re.search(pattern, str(found.reference))) and year[1]:
                found.year, work.year_suffix = Text(year[0]), year[1]

    def _label_and_text(self, inlines: list[Node]) -> tuple[Text, Text]:
        if not self._style.lists_labels:
            return EMPTY, self._text(inlines)
        margin, rest = map(self._text, document.split_margin(inlines))
        pattern = _NUMBER_FIRST if self._style.lists_numbers else _LABEL_FIRST
        if margin and (not self._style.lists_numbers or pattern.fullmatch(str(margin))):
            return margin, rest
        text = self._text(inlines)
        label = pattern.match(str(text))
        return (strip(cut(text, 0, label.end())), cut(text, label.end())) if label else (EMPTY, text)

    def _text(self, inlines: list[Node]) -> Text:
        return strip(self.references.restore(document.to_text(inlines)))


def _punctuated(text: Text, closing: str) -> Text:
    """Move a comma or full stop inside this closing quotation mark. Pandoc does not where a link ends."""
    parts = [part if isinstance(part, str) else _punctuated(part, closing) for part in text.parts]
    for at, (link, after) in enumerate(pairwise(parts) if closing else ()):
        if isinstance(link, Text) and link.tag == WORK and isinstance(after, str) and after[0] in ".,":
            words = str(link).removesuffix(closing)
            if words != str(link):
                mark = "" if after[0] == "." and words.endswith((".", "?", "!")) else after[0]
                parts[at] = change_span(link, len(words), len(str(link)), Text(mark).__add__)
                parts[at + 1] = after[1:]
    return Text(*parts, tag=text.tag, value=text.value)


def is_inline(citation: Citation | None) -> bool:
    """Whether a note style must give this citation in place, without a footnote."""
    if citation is None:
        return True
    return (
        citation.in_footnote or citation.form == "n" or (citation.form == "label" and not citation.bracketed)
    )
