"""Citations from pandoc's answers, with the labels that the lists really have."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ...formatting.labels import number_runs
from ...formatting.punctuation import with_postnote
from ...formatting.works import Citation, CitedItem, Work
from ...locales.locale import Locale
from ...model.spans import change_span, cut, strip, untag, without_affixes
from ...model.text import EMPH, EMPTY, FOOTNOTE, STRONG, SUB, SUP, WORK, Text, join, strong
from .plan import Question, answers, is_inline, is_prepared
from .stylesheet import MARK, Stylesheet

_LOOKS = {
    ("font-style", "italic"): EMPH,
    ("font-weight", "bold"): STRONG,
    ("vertical-align", "sup"): SUP,
    ("vertical-align", "sub"): SUB,
}
_SHORTEST_RANGE = 3


class Cited:
    """One citation in one style."""

    def __init__(
        self, citation: Citation, style: Stylesheet, locale: Locale, postnote: Callable[[CitedItem], Text]
    ) -> None:
        self._citation, self._style, self._locale, self._postnote = citation, style, locale, postnote
        self._affixes = style.layout.get("prefix", "").strip(), style.layout.get("suffix", "").strip()
        self._looks = [tag for (name, value), tag in _LOOKS.items() if style.layout.get(name) == value]
        self._delimiter = style.layout.get("delimiter", ", " if style.cites_labels else "; ")
        if style.has_notes and is_inline(citation):
            self._affixes, self._looks = ("(", ")"), []
        elif style.has_notes:
            self._looks.append(FOOTNOTE)

    def whole(self, separator: str | None = None) -> Text:
        """As the style gives it: (Ashby, 2011), [1] or a footnote."""
        items = self._citation.items
        text = self._answer(items[0], Question(self._citation)) if items else None
        if text is None or not self._numbers_agree():
            return self._framed(join(self._delimiter if separator is None else separator, self._pieces()))
        text = self._finished(text, items)
        return text if separator is None else self._framed(self._separated(self._unframed(text), separator))

    def without_brackets(self, text: Text) -> Text:
        """Some styles put brackets around the citation, and others around each label."""
        text = self._unframed(text)
        if not self._style.cites_labels:
            return text
        text = untag(text, SUP).replace_tagged(WORK, _unbracketed)
        return _unbracketed(text)

    def narrative(self, *, genitive: bool) -> Text:
        shown = []
        for item in self._citation.items:
            if item.work is None:
                shown.append(self._plain(item))
                continue
            names, rest = self._names_and_rest(item, item.work)
            if not any(part.tag == WORK for part in rest.walk()):
                names = item.link(names)
            # A work without names may go by its label, which needs saying only once.
            if rest and (item.suppress_author or str(names) == str(item.work.label)):
                names = EMPTY
            elif genitive:
                names = self._locale.genitive(names)
            raised = rest and next((one.tag for one in rest.walk() if one.tag), "") in (SUP, FOOTNOTE)
            space = "" if raised else "\u00a0" if self._style.cites_labels else " "
            shown.append(join(" ", [item.prenote, join(space, [names, rest])]))
        return self._locale.join(shown)

    def names(self, item: CitedItem, work: Work) -> Text:
        if not is_prepared(work):
            return Text(item.key)
        if self._citation.all_names:
            return answers(work).all_names
        return self._narrative_answer(item)[0] or answers(work).names

    def _names_and_rest(self, item: CitedItem, work: Work) -> tuple[Text, Text]:
        item = replace(item, prenote=EMPTY)
        if self._style.cites_labels:
            return self.names(item, work), self._framed(self._piece(item))
        names, rest = self._narrative_answer(item)
        if not names and not rest:
            if work.label and not self._style.lists_numbers:
                return self._plain(item), EMPTY
            year = item.link(answers(work).year) if is_prepared(work) else EMPTY
            return self.names(item, work), Text("(", with_postnote(year, self._postnote(item)), ")")
        return self.names(item, work) if names else EMPTY, self._finished(rest, [item])

    def _narrative_answer(self, item: CitedItem) -> tuple[Text, Text]:
        text = self._answer(item, Question(self._citation, item.position, narrative=True))
        if text is None and not item.postnote:
            text = self._answer(item, Question(narrative=True))
        if text is None:
            return EMPTY, EMPTY
        if not self._style.has_notes:
            end = len(str(text).partition(MARK)[0])
            return untag(strip(cut(text, 0, end)), WORK), strip(cut(text, end + 1))
        tags = [None if isinstance(part, str) else part.tag for part in text.parts]
        end = next((at for at, tag in enumerate(tags) if tag in (WORK, FOOTNOTE)), len(tags))
        names, rest = strip(Text(*text.parts[:end])), Text(*text.parts[end:])
        if rest and FOOTNOTE not in tags:
            return without_affixes(names, "", ","), Text("(", rest, ")")
        return names, rest

    def _answer(self, item: CitedItem, question: Question) -> Text | None:
        return answers(item.work).citations.get(question) if item.work and is_prepared(item.work) else None

    def _finished(self, text: Text, items: Sequence[CitedItem]) -> Text:
        """Point each link at its item, and give it the work's label."""
        by_id = {answers(one.work).identifier: one for one in reversed(items) if one.work}

        def relinked(link: Text) -> Text:
            item, content = by_id.get(link.value), Text(*link.parts)
            if item is None or item.work is None:
                return content
            return item.link(self._relabelled(content, item, item.work))

        unmarked = text.map_strings(lambda characters: characters.replace(MARK, ""))
        return strip(unmarked).replace_tagged(WORK, relinked)

    def _relabelled(self, text: Text, item: CitedItem, work: Work) -> Text:
        if self._style.cites_numbers:
            old, new = r"\d+", work.label
        elif self._style.cites_labels:
            old, new = re.escape(str(answers(work).label)), work.label
        elif self._citation.all_names:
            old, new = re.escape(str(self._narrative_answer(item)[0])), answers(work).all_names
        else:
            return text
        found = re.search(old, str(text)) if old and new else None
        return change_span(text, *found.span(), lambda _: new) if found else text

    def _numbers_agree(self) -> bool:
        """Whether pandoc's order and ranges hold for the numbers in the list."""
        items = self._citation.items
        if not self._style.cites_numbers or len(items) == 1:
            return True
        shifts = set()
        for item in items:
            alone = self._answer(item, Question(self._citation, item.position)) or EMPTY
            theirs = re.search(r"\d+", "".join(str(one) for one in alone.walk() if one.tag == WORK))
            if not theirs or not item.work or item.work.number is None:
                return False
            shifts.add((item.work.series, item.work.number - int(theirs[0])))
        return len(shifts) == 1

    def _pieces(self) -> Iterator[Text]:
        """Each item or range. As in pandoc, nothing moves or collapses across a note."""
        groups: list[list[CitedItem]] = []
        for item in self._citation.items:
            if not groups or item.prenote or groups[-1][-1].postnote:
                groups.append([])
            groups[-1].append(item)
        for group in groups:
            if self._style.cites_numbers and self._style.sorts_citations:
                group[bool(group[0].prenote) :] = sorted(group[bool(group[0].prenote) :], key=_order)
            for run in number_runs(group) if self._style.makes_ranges else [[item] for item in group]:
                pieces = [self._piece(item) for item in run]
                yield from [pieces[0] + "–" + pieces[-1]] if len(run) >= _SHORTEST_RANGE else pieces

    def _piece(self, item: CitedItem) -> Text:
        """One item, without the frame of the citation."""
        text = self._answer(item, Question(self._citation, item.position))
        if text is None and not (item.prenote or item.postnote):
            text = self._answer(item, Question())
            if text is not None and self._style.has_notes:
                return without_affixes(self._finished(text, [item]), "(", ")")
        return self._plain(item) if text is None else self._unframed(self._finished(text, [item]))

    def _plain(self, item: CitedItem) -> Text:
        """An item that pandoc has not seen."""
        if item.work is None:
            body = strong(item.key)
        elif item.work.label and (self._style.cites_labels or not self._style.lists_numbers):
            body = item.link(item.work.label)
        else:
            year = answers(item.work).year if is_prepared(item.work) else EMPTY
            body = item.link(join(" ", [None if item.suppress_author else self.names(item, item.work), year]))
        return with_postnote(join(" ", [item.prenote, body]), self._postnote(item))

    def _framed(self, text: Text) -> Text:
        prefix, suffix = self._affixes
        if FOOTNOTE in self._looks:
            suffix = "" if str(text).rstrip("”’").endswith(suffix) else suffix
        text = Text(prefix, text, suffix)
        for tag in self._looks:
            text = Text(text, tag=tag)
        return text

    def _unframed(self, text: Text) -> Text:
        while len(text.parts) == 1 and isinstance(inner := text.parts[0], Text) and inner.tag in self._looks:
            text = Text(*inner.parts)
        return without_affixes(text, *self._affixes)

    def _separated(self, text: Text, separator: str) -> Text:
        links = [at for at, part in enumerate(text.parts) if not isinstance(part, str) and part.tag == WORK]
        parts = list(text.parts)
        for at in range(links[0], links[-1]) if links else ():
            if isinstance(part := parts[at], str):
                parts[at] = part.replace(self._delimiter, separator, 1)
        return Text(*parts)


def _order(item: CitedItem) -> tuple[bool, str, int]:
    work = item.work
    return (False, work.series, work.number) if work and work.number is not None else (True, "", 0)


def _unbracketed(text: Text) -> Text:
    plain = str(text)
    return cut(text, 1, len(plain) - 1) if re.fullmatch(r"\[[^\[\]]*\]|\([^()]*\)", plain) else text
