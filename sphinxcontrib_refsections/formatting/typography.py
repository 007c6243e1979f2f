"""Changes to running text: curled quotation marks, and the case of titles."""

from __future__ import annotations

import re
from collections.abc import Callable

from ..locales import load_locale
from ..model.text import CODE, LINK, MATH, NOCASE, Text

_STRAIGHT = re.compile("['\"]")
_BEFORE_OPENING = " \u00a0\u202f([{—–-/“‘„«‚"
# An apostrophe that stands for dropped letters: '90s, 't Hooft, rock 'n' roll.
_ELISION = re.compile(r"\d\d(?![\w.']*')s?\b|(?:t|s|n|em|tis|til)\b(?!-)|s-")
_WORD = re.compile(r"[^\W_]+")
_MINOR_WORD = re.compile(
    "a|an|the|and|but|or|nor|for|so|yet|as|at|by|down|from|in|into|of|on|onto|over|per|till|to|up|via|with"
    "|about|de|van|von|d|la"
)
_WHOLE_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")


def _rewrite(text: Text, keeps: Callable[[Text], bool], change: Callable[[int, str], str]) -> Text:
    """Call ``change`` with the offset and the characters of each run, outside the texts that ``keeps``."""
    offset = 0

    def visit(part: str | Text) -> str | Text:
        nonlocal offset
        if isinstance(part, Text) and not keeps(part):
            return Text(*map(visit, part.parts), tag=part.tag, value=part.value)
        start, offset = offset, offset + len(str(part))
        return change(start, part) if isinstance(part, str) else part

    return Text(visit(text))


def _is_literal(text: Text) -> bool:
    return text.tag in (MATH, CODE) or (text.tag == LINK and " " not in str(text) and "/" in str(text))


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

    return _rewrite(
        text, _is_literal, lambda start, run: _STRAIGHT.sub(lambda m: curl(start + m.start()), run)
    )


def sentence_case(text: Text) -> Text:
    """Lower the capitals of a title, but not in braces, at the start of a sentence, or in "DNA" and "pH"."""
    whole = str(text)
    shouted = whole.isupper() and " " in whole
    first = _WORD.search(whole)
    starts = {found.end() for found in re.finditer(r"(?:[:?!]|\w{3}\.)\s+\W*", whole)}
    starts.add(first.start() if first else 0)

    def lower(at: int, word: str) -> str:
        if at in starts:
            return word.capitalize() if shouted else word
        # A lone capital is a name, as in "vitamin C", unless it is the article.
        is_name = word != "A" if len(word) == 1 else not word[1:].islower()
        return word if is_name and not shouted else word.lower()

    def change(start: int, run: str) -> str:
        return _WORD.sub(lambda found: lower(start + found.start(), found[0]), run)

    return _rewrite(text, lambda part: part.tag == NOCASE or _is_literal(part), change)


def opening_capitals(title: Text) -> Text:
    """A title and a subtitle start with a capital, unless the word is in braces or like "iLex"."""

    def capital(found: re.Match[str]) -> str:
        opens = found[1] or str(title).startswith(found.string)
        return found[1] + found[2].capitalize() if opens and found[2].islower() else found[0]

    return title.map_strings(
        lambda run: re.sub(r"(^|[:?!]\s+)([^\W\d_]+)\b", capital, run), (MATH, CODE, NOCASE)
    )


def title_case(title: Text) -> Text:
    """Give a capital to each word in lower case, but to a minor word only where a phrase starts."""
    first = True

    def recase(found: re.Match[str]) -> str:
        nonlocal first
        word, starts = (
            found[0],
            first or found.string[: found.start()].rstrip().endswith((":", "?", "!", ".")),
        )
        first = False
        if _MINOR_WORD.fullmatch(word) and not starts:
            return word
        return word[0].upper() + word[1:] if word.islower() and word.isascii() else word

    return title.map_strings(lambda run: _WHOLE_WORD.sub(recase, run), (MATH, CODE, NOCASE))
