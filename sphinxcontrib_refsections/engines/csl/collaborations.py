"""Works with thousands of authors, which pandoc tells apart by trying one more name at a time.

A stretch of names that tells no two works apart is handed over as one mark. Pandoc prints each stretch
once, in a run that compares nothing, and that text takes the place of the mark.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import Any, TypeAlias

from ...model.spans import change_span, cut
from ...model.text import Text

Person: TypeAlias = dict[str, Any]

#: So many names at the head of a list stay as they are.
HEAD = 100
_MARK = re.compile("\ue001\\d+\ue001")


class Collaborations:
    def __init__(self, items: Sequence[dict[str, Any]], shorten: bool) -> None:
        lists = [item["author"] for item in items if shorten and len(item.get("author", ())) > HEAD]
        self._telling = {at + near for at in _first_differences(lists) for near in (-2, -1, 0, 1)}
        self._numbers: dict[str, int] = {}
        #: For each stretch, an item that has it between marks. The first is doubled, to show the delimiter.
        self.samples: list[dict[str, Any]] = []
        self.items = [self._shortened(item) if lists else item for item in items]

    def _shortened(self, item: dict[str, Any]) -> dict[str, Any]:
        if len(authors := item.get("author", [])) <= HEAD:
            return item
        kept, last = authors[:HEAD], len(authors) - 2
        for stays, places in groupby(range(HEAD, len(authors)), lambda at: at in self._telling or at >= last):
            people = [authors[at] for at in places]
            if not stays:
                number = self._numbers.setdefault(json.dumps(people), len(self._numbers))
                mark = {"family": f"\ue001{number}\ue001"}
                if number == len(self.samples):
                    marked = [authors[0], mark, mark, *people, mark, authors[-1]]
                    self.samples.append({**item, "id": f"s{number}", "author": marked})
            kept += people if stays else [mark]
        return {**item, "author": kept}


def stretches_in(samples: Iterable[Text]) -> dict[str, Text]:
    """What each mark stands for, from the printed samples."""
    found = {}
    for text in samples:
        if len(marks := list(_MARK.finditer(str(text)))) >= 3:
            delimiter = marks[1].start() - marks[0].end()
            found[marks[0][0]] = cut(text, marks[1].end() + delimiter, marks[2].start() - delimiter)
    return found


def with_stretches(text: Text, stretches: dict[str, Text]) -> Text:
    for mark in reversed(list(_MARK.finditer(str(text)))) if stretches else ():
        text = change_span(text, *mark.span(), partial(_instead, stretches.get(mark[0], Text())))
    return text


def _instead(names: Text, mark: Text) -> Text:
    return names


def _first_differences(lists: Sequence[list[Person]]) -> set[int]:
    """Where any two lists part, by family names or by whole names. Sorted neighbours show each such place."""
    found = set()
    for spell in (lambda person: person.get("family") or person.get("literal", ""), repr):
        for one, other in pairwise(sorted([spell(person) for person in people] for people in lists)):
            differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
            found.add(next(differing, len(one)))
    return found
