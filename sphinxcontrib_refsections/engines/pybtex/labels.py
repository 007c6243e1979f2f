"""The names' part of an alphabetic label."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from pybtex.style.labels import alpha

from .entries import written_persons
from .names import WORD_OR_GAP, People, Person

_NO_LETTER = re.compile(r"[\W_]+")
_SPELLED_OUT = re.compile("[a-z]{4}")


def label_letters(people: Sequence[Any]) -> str:
    """Initials, in any script. pybtex drops other scripts, and spells out "O'Donnell"."""
    if len(people) == 1:
        letters = _initials(people[0])
        return letters if len(letters) > 1 else _letters("".join(people[0].last_names))[:3]
    is_cut = len(people) > 4
    shown = people[:3] if is_cut else people
    return "".join("+" if str(one) == "others" else _initials(one) for one in shown) + "+" * is_cut


def familiar_label_letters(people: Sequence[Any]) -> str:
    """pybtex's letters for the names as typed, such as "Chen" for ``{Chen}``, unless they are faulty."""
    ours = label_letters(people)
    if not people or not isinstance(people, People):
        return ours
    if len(written := written_persons(people.source)) != len(people):
        return ours
    shown = written[:3] if len(written) > 4 else written
    families = "".join(word for one in shown for word in (*one.prelast_names, *one.last_names))
    is_split_alike = all(map(_is_split_alike, shown, people))
    if "\\" in families or not _letters(families).isascii() or not is_split_alike:
        return ours
    theirs: str = alpha.LabelStyle().format_lab_names(written)
    # One whole name reads well if it is one word, or all that the label has.
    reads_well = len(people) == 1 and not (people.have_year and " " in families)
    return theirs if reads_well or not _SPELLED_OUT.search(theirs) else ours


def _is_split_alike(typed: Any, read: Any) -> bool:
    """In "Medeiros, Hudson de" the author has kept the particle out of the family name."""
    family = _letters("".join(typed.prelast_names + typed.last_names))
    is_behind = read.prelast_names and typed.middle_names[-len(read.prelast_names) :] == read.prelast_names
    return family == _letters("".join(read.last_names if is_behind else read.prelast_names + read.last_names))


def _initials(person: Any) -> str:
    if isinstance(person, Person) and person.name and person.name.corporate:
        whole = _letters(person.last_names[0])
        return whole if whole.isupper() and " " not in person.last_names[0] else whole[:1]
    pieces = WORD_OR_GAP.findall(" ".join([*person.prelast_names, *person.last_names]))
    return "".join(_letters(piece)[:1] for piece in pieces)


def _letters(word: str) -> str:
    """Letters and digits alone. Latin ones lose their accents."""
    if not word.isascii():
        word = "".join(base if (base := unicodedata.normalize("NFD", c)[0]).isascii() else c for c in word)
    return _NO_LETTER.sub("", word)
