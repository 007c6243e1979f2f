"""Our names as pybtex's persons, and the forms in which they are printed."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from typing import Any

from pybtex import database
from pybtex.style.names import lastfirst, plain

from ...model.names import Name, Names
from ...model.text import Text, TextLike, join
from ...tex import decode
from .richtext import ET_AL, Decoded, decoded, from_pybtex

_GAP = re.compile("[ \xa0]+")
WORD_OR_GAP = re.compile(r"[^\s-]+|[\s-]")
_GROUP = re.compile(r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*\})*\}")
_TIE = "\xa0"


class Person(database.Person):  # type: ignore[misc]
    """A person whose words are decoded. Without a ``name`` it is the "others" that ends a list."""

    def __init__(self, name: Name | None, braced: Container[str] = ()) -> None:
        self.name = name
        self.before_lineage = ", "
        self.first_names: list[Decoded] = []
        self.middle_names: list[Decoded] = []
        self.prelast_names: list[Decoded] = []
        self.lineage_names: list[Decoded] = []
        if name is None:
            self.last_names = [Decoded("others")]
            self.last_names[0].rich = Text("et al.", tag=ET_AL)
        elif name.corporate or name.family_first:
            gap = " " if str(name.family).isascii() else ""
            self.last_names = [decoded(join(gap, [name.family, name.given]))]
        else:
            given = _words(name.given)
            self.first_names, self.middle_names = given[:1], given[1:]
            self.lineage_names = _words(name.suffix)
            family = [decoded(name.family)] if str(name.family) in braced else _words(name.family)
            # To pybtex, the particle of "Van der Berg" ends with its last word in lower case.
            start = max((n for n, word in enumerate(family[:-1], 1) if word[0].islower()), default=0)
            self.prelast_names, self.last_names = _words(name.prefix) + family[:start], family[start:]


class People(list[Person]):
    """The persons of one role, with what a label needs to know of their entry."""

    #: Their TeX.
    source = ""
    have_year = True


def persons(names: Names, source: str = "") -> People:
    """``source`` is the TeX of the names, in which braces make one word of "{Van Essen}"."""
    braced = {str(decode(group)) for group in _GROUP.findall(source) if " " in group}
    people = People(Person(name, braced) for name in (*names.people, *[None] * names.more))
    people.source = source
    for one in people:
        # "Ida Ashby III" is printed as it is typed.
        if one.lineage_names and f"{one.last_names[-1]} {one.lineage_names[0]}" in source:
            one.before_lineage = " "
    return people


def _words(text: Text) -> list[Decoded]:
    if not text.parts:
        return []
    if text.tag or len(text.parts) > 1 or not isinstance(whole := text.parts[0], str):
        return [decoded(text)]
    return (
        [decoded(Text(word)) for word in _GAP.split(whole) if word] if _GAP.search(whole) else [decoded(text)]
    )


def print_person(person: Any, name_style: Any, abbreviate: bool) -> Text:
    """A name in one of pybtex's name styles, or the family name alone where ``name_style`` is None.

    pybtex's own two are made here: through its templates, names take half of an entry's time.
    """
    form = name_style and type(name_style)
    if form not in (None, plain.NameStyle, lastfirst.NameStyle):
        return from_pybtex(name_style.format(person, abbreviate).format())
    family = Text(_part(person.prelast_names, leads=True), _part(person.last_names))
    if form is None:
        return family
    given = [*person.first_names, *person.middle_names]
    given = [_initials(word) for word in given] if abbreviate else given
    if person.lineage_names:
        family = Text(family, getattr(person, "before_lineage", ", "), _part(person.lineage_names))
    if form is plain.NameStyle:
        return Text(_part(given, leads=True), family)
    return join(", ", [family, _part(given)])


def _part(words: Sequence[str], *, leads: bool = False) -> Text:
    """BibTeX ties the last two words of a part, and anything under three characters to what follows."""
    parts: list[TextLike] = []
    for position, word in enumerate(words):
        if position:
            parts.append(_TIE if position == len(words) - 1 or (position == 1 and len(words[0]) < 3) else " ")
        parts.append(word.rich if isinstance(word, Decoded) else word)
    if leads and words:
        parts.append(_TIE if len(words) == 1 and len(words[0]) < 3 else " ")
    return Text(*parts)


def _initials(word: str) -> str:
    return "".join(f"{piece[0]}." if piece.isalpha() else piece for piece in WORD_OR_GAP.findall(word))
