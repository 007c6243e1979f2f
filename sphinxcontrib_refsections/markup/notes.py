"""The pre-notes and post-notes of citations, in which TeX, ``*emphasis*`` and ``**bold**`` work."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from ..locales import Locale
from ..model.problems import Kind
from ..model.text import NO_LOCATOR, Text, emph, strong
from ..tex import decode
from ..tex.encode import to_tex
from ..tex.macros import Macro, expand

_STARRED = re.compile(r"(?<![\w*\\])(\*\*?)(?=[^\s*])(.+?)(?<=[^\s*])\1(?![\w*])")
_PAGE_AND_FOLLOWING = re.compile(r"^\d+\\psqq?$")


def read_note(
    typed: str,
    macros: Mapping[str, Macro],
    words: Callable[[], tuple[Locale, bool]],
    complain: Callable[[Kind, str], None],
) -> Text:
    """``words`` gives the language, and whether its words are abbreviated."""
    if "\\" in typed:
        typed = _PAGE_AND_FOLLOWING.sub(r"\\ppno~\g<0>", typed)
        typed = expand(typed, {**_page_commands(*words()), **macros}, complain)
    parts = Text(decode(typed, complain)).parts
    return Text(*[_starred(part) if isinstance(part, str) else part for part in parts])


def _page_commands(locale: Locale, short: bool) -> dict[str, Macro]:
    """BibLaTeX's commands for notes."""
    page, pages, one_more, more = (
        to_tex(locale.word(key, short)) for key in ("page", "pages", "sequens", "sequentes")
    )
    return {
        "pno": Macro(page),
        "ppno": Macro(pages),
        "psq": Macro(f"~{one_more}"),
        "psqq": Macro(f"~{more}"),
        # With an invisible character the note is no bare number, and gets no "page".
        "nopp": Macro(NO_LOCATOR),
    }


def _starred(text: str) -> Text:
    pieces = _STARRED.split(text)
    parts: list[str | Text] = [pieces[0]]
    for stars, inner, after in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        parts += [emph(inner) if stars == "*" else strong(inner), after]
    return Text(*parts)
