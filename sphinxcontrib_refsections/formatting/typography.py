"""Quotation marks as they are typed: curling them, and finding the quotations that they enclose."""

from __future__ import annotations

import re

from ..locales import load_locale
from ..model.spans import change_runs, change_span, cut, is_literal, strip
from ..model.text import CODE, MATH, QUOTE, Text

_STRAIGHT = re.compile("['\"]")
_BEFORE_OPENING = " \u00a0\u202f([{—–-/“‘„«‚"
# An apostrophe that stands for dropped letters: '90s, 't Hooft, rock 'n' roll.
_ELISION = re.compile(r"\d\d(?![\w.']*')s?\b|(?:t|s|n|em|tis|til)\b(?!-)|s-")
_DOUBLE_QUOTATION = re.compile(
    r"[“„](?=\S)[^“”„]*[”“](?<=\S.)(?!\w)|(?<![^\s(\[—–/-])[\"”](?=\S)[^\"“”]+[\"”](?!\w)|«[^«»]+»|»[^«»]+«"
)
_SINGLE_QUOTATION = re.compile(r"(?<![^\s(\[—–/-])[‘'](?=\w)(?:[^‘’']|['’](?=\w))+['’](?!\w)")


def smarten(text: Text, language: str) -> Text:
    """Curl straight quotation marks and apostrophes. Code, formulas and addresses stay as they are."""
    whole = str(text)
    if not _STRAIGHT.search(whole):
        return text
    locale = load_locale(language, lambda problem: None)
    # British English quotes with single marks first, but a double mark stays double.
    double, single = sorted((locale.quotes, locale.inner_quotes), key=lambda pair: pair[0] == "‘")
    marks = {'"': double, "'": single}
    opened = {'"': -2, "'": -2}

    def curl(at: int) -> str:
        mark, before, after = whole[at], whole[at - 1 : at], whole[at + 1 : at + 2]
        starts = (before in _BEFORE_OPENING or at - 1 in opened.values()) and after.strip()
        if mark == "'" and starts and (_ELISION.match(whole, at + 1) or "'" not in whole[at + 1 :]):
            return "’"
        if starts:
            opened[mark] = at
            return marks[mark][0]
        if mark == "'" and (opened[mark] < 0 or after.isalnum()):
            return "’"
        opened[mark] = -2
        return marks[mark][1]

    return change_runs(
        text, is_literal, lambda start, run: _STRAIGHT.sub(lambda m: curl(start + m.start()), run)
    )


def close_quotations(text: Text) -> Text:
    """Where quotation marks stay as typed, TeX's `…' must still be a pair."""
    if "‘" not in str(text):
        return text
    return change_runs(text, is_literal, lambda start, run: re.sub(r"(‘[^‘’]*?)'(?!\w)", r"\1’", run))


def with_quotations(text: Text, outer_mark: str = "“") -> Text:
    """Tag what stands between typed quotation marks, for a text that is itself to be quoted.

    Single marks are right as they are, unless the ``outer_mark`` is one too.
    """
    for pattern in (_DOUBLE_QUOTATION, *[_SINGLE_QUOTATION] * (outer_mark == "‘")):
        if not pattern.search(str(text)):
            continue
        prose = str(text.replace_tagged(MATH, _blank).replace_tagged(CODE, _blank))
        for found in reversed(list(pattern.finditer(prose))):
            text = change_span(text, *found.span(), _quotation)
    return text


def _blank(literal: Text) -> str:
    return "x" * len(str(literal))


def _quotation(marked: Text) -> Text:
    return Text(strip(cut(marked, 1, len(str(marked)) - 1)), tag=QUOTE)
