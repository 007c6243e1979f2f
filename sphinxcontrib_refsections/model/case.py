"""The case of titles, and the words and fields whose case is not ours to change."""

from __future__ import annotations

import re
from collections.abc import Callable

from .entry import Entry
from .proper_names import PROPER_NAMES
from .spans import change_runs, change_span, is_literal
from .text import NOCASE, SMALLCAPS, SUB, SUP, Text

_WORD = re.compile(r"[^\W_]+")
_WHOLE_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_MINOR_WORD = re.compile(
    "a|an|the|and|but|or|nor|for|so|yet|as|at|by|down|from|in|into|of|on|onto|over|per|till|to|up|via|with"
    "|about|de|van|von|d|la"
)
_LONG_WORD = re.compile(r"(?<![\w'’-])[^\W\d_]{4,}")
_LONG_MINOR_WORD = re.compile(
    "about|across|after|against|among|based|before|between|during|from|into|over|that|their|through|towards?"
    "|under|upon|using|versus|with|within|without"
)
_SENTENCE_END = re.compile(r"(?:[:?!]|\w{3}\.)[)”’'\"]*\s+\W*")
_ARTICLE = re.compile(r"(?i)(?<!part )(?<!type )(?<!vitamin )(?<!group )A\s(?!(?:and|or|in|of|to)\b|[(–—-])")
_NUMERAL_OR_FORMULA = re.compile(r"[IVX]+|[^\W\d]*\d\w*")
_GREEK = re.compile("[µ\u0370-\u03ff\u1f00-\u1fff]")
_GREEK_WORD = re.compile("[\u0370-\u03ff\u1f00-\u1fff]{3}")
_UNIT = re.compile("[cfkmnp]m|[fmnp]s|[kmn]g|m[lL]|pp[bm]|[mn]?mol")
_UNIT_AFTER_NUMBER = re.compile("[KMGT]?(?:Hz|Pa|Gy|Sv|Bq|Wh)|[KMG](?:a|b|pc|yr|bps|bit)")
_OF_CONFERENCE = re.compile(r"\b(?:Proceedings|Proc\.|Conference|Congress|Symposium|Workshop)")
_CONFERENCES = ("inproceedings", "proceedings", "mvproceedings")


def keeps_case(entry: Entry, field: str) -> bool:
    """Whether a field is a name, as that of a journal, a conference or a series is, or cannot protect one."""
    if entry.keeps_case or field.startswith(("journal", "event", "series", "orig")):
        return True
    if field.startswith(("book", "main")) and _OF_CONFERENCE.search(entry.get(field)):
        return True
    if entry.type == "periodical" and "journaltitle" not in entry:
        return not field.startswith("issue")
    return entry.type in _CONFERENCES and (
        entry.type != "inproceedings" or field.startswith(("book", "main"))
    )


def _is_symbol(word: str, whole: str, at: int) -> bool:
    """Whether a change of case would make it another sign: µm, the k of "k-means", the Pa of "5 Pa"."""
    if not word.isascii():
        return bool(_GREEK.search(word)) and not _GREEK_WORD.search(whole)
    if len(word) == 1:
        return whole.startswith("-", at + 1) and word != "a"
    is_counted = whole[max(at - 2, 0) : at].rstrip()[-1:].isdigit()
    return bool(_UNIT.fullmatch(word) or (is_counted and _UNIT_AFTER_NUMBER.fullmatch(word)))


def _is_protected(part: Text) -> bool:
    return part.tag in (NOCASE, SMALLCAPS, SUP, SUB) or is_literal(part)


def _recase(title: Text, words: re.Pattern[str], change: Callable[[str, int, bool], str]) -> Text:
    """Call ``change`` with each word that is no symbol, its offset, and whether it starts a sentence."""
    whole = str(title)
    first = _WORD.search(whole)
    starts = {found.end() for found in _SENTENCE_END.finditer(whole)} | {first.start() if first else 0}

    def recase(word: str, at: int) -> str:
        return word if _is_symbol(word, whole, at) else change(word, at, at in starts)

    return change_runs(
        title,
        _is_protected,
        lambda start, run: words.sub(lambda one: recase(one[0], start + one.start()), run),
    )


def sentence_case(text: Text) -> Text:
    """Lower the capitals of a title, but not in braces, at the start of a sentence, or in "DNA" and "pH"."""
    whole = str(text)
    shouted = whole.isupper() and " " in whole

    if _is_in_sentence_case(text, whole):
        return text

    def lower(word: str, at: int, starts: bool) -> str:
        if word.capitalize() in PROPER_NAMES and word[0].isupper():
            return word.capitalize() if shouted else word
        if shouted:
            if _NUMERAL_OR_FORMULA.fullmatch(word):
                return word
            return word.capitalize() if starts or word[:2] in ("I'", "I’") else word.lower()
        # A lone capital is a name, as in "Part A", unless it is the article.
        is_name = not _ARTICLE.match(whole, at) if len(word) == 1 else not word[1:].islower()
        return word if starts or is_name or not word.isalpha() else word.lower()

    return _recase(text, _WHOLE_WORD if shouted else _WORD, lower)


def _is_in_sentence_case(title: Text, whole: str) -> bool:
    """In such a title every capital is meant. An author who has used braces relies on them instead."""
    words = [word for word in _LONG_WORD.findall(whole)[1:] if not _LONG_MINOR_WORD.fullmatch(word)]
    small = sum(map(str.islower, words))
    return small >= 2 and small > len(words) - small and not title.has(NOCASE)


def opening_capitals(title: Text) -> Text:
    """A title and a subtitle start with a capital, unless the word is in braces or like "iLex"."""
    openings = {found.end() for found in re.finditer(r"^[“‘\"']*|[:?!]\s+", str(title))}

    def capital(word: str, at: int, starts: bool) -> str:
        return word.capitalize() if at in openings and word.isalpha() and word.islower() else word

    return _recase(title, _WORD, capital)


def title_case(title: Text) -> Text:
    """Give a capital to each word in lower case, but to a minor word only where a phrase starts."""

    def capital(word: str, at: int, starts: bool) -> str:
        if _MINOR_WORD.fullmatch(word) and not starts:
            return word
        return word[0].upper() + word[1:] if word.islower() and word.isascii() else word

    return _recase(title, _WHOLE_WORD, capital)


def with_symbols_protected(title: Text) -> Text:
    """For a system that changes case by rules of its own, and would make Mm of µm."""
    whole = str(title)
    for word in _WORD.finditer(whole):
        if word[0].islower() and _is_symbol(word[0], whole, word.start()):
            title = change_span(title, *word.span(), lambda symbol: Text(symbol, tag=NOCASE))
    return title


def with_capitals_protected(title: Text) -> Text:
    """For a system that would lower them: each word with a capital, but the first, gets braces."""
    whole = str(title)

    def protect(part: str | Text, start: int) -> Text:
        if isinstance(part, str):
            pieces = re.split(f"({_WORD.pattern})", part)
            return Text(
                *(
                    Text(piece, tag=NOCASE) if _has_capital(piece, opens=not (start or at > 1)) else piece
                    for at, piece in enumerate(pieces)
                )
            )
        if _is_protected(part):
            return part
        inner = (protect(one, start + at) for at, one in enumerate(part.parts))
        return Text(*inner, tag=part.tag, value=part.value)

    return Text(title, tag=NOCASE) if whole.isupper() and title.tag != NOCASE else protect(title, 0)


def _has_capital(word: str, *, opens: bool) -> bool:
    return word[opens:] != word[opens:].lower()
