"""The forms of one name, and whether two spellings mean one person."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from ..model.names import Name
from ..model.text import EMPTY, WORD, Text, TextLike, join, smallcaps

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_PATTERNS = {
    "normal": "{given} {prefix} {family} {suffix}",
    "normalshort": "{initials} {prefix} {family} {suffix}",
    "inverted": "{prefix} {family} {suffix}, {given}",
    "invertedshort": "{prefix} {family} {suffix}, {initials}",
}
# An article such as "al-" and the letter ayn give no initial.
_NO_INITIAL = re.compile(r"\b[a-z]{2}-(?=\S)|[ʿ‘]")
_LETTER = re.compile(r"[^\W_][\u0300-\u036f]*")
_UNDECOMPOSED = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "’": "'"})


def initials(name: Name, *, terse: bool = False) -> Text:
    """The given names as "J.-P. R.", or tersely as "JPR"."""
    short = name.given_initials or Text(initials_of(str(name.given)))
    return Text(re.sub(r"[.\s-]", "", str(short))) if terse else short


@lru_cache(maxsize=4096)
def initials_of(names: str) -> str:
    """ "Jean-Paul Robert" gives "J.-P. R."."""
    words = []
    for word in re.split(r"\s+|(?<=\.)(?=\w)", _NO_INITIAL.sub("", names)):
        letters = [found[0] for piece in re.split("[-‐‑–]", word) if (found := _LETTER.search(piece))]
        words += ["-".join(f"{letter}." for letter in letters)] if letters else []
    return " ".join(words)


def identity(names: object) -> str:
    """Equal for names that differ only in dots and spaces, as "J. R." and "J.R" do."""
    return re.sub(r"[.\s]", "", str(names))


def uses_prefix(name: Name, default: bool) -> bool:
    """Whether the name has a "van" that counts as part of the family name."""
    return bool(name.prefix) and (default if name.useprefix is None else name.useprefix)


def with_prefix(prefix: Text, family: TextLike) -> Text:
    """ "van Gennep", but "d’Alembert"."""
    return join("" if str(prefix).endswith(("'", "’", "-")) else " ", [prefix, family])


def format_name(
    name: Name,
    form: str,
    *,
    short: bool = False,
    terse: bool = False,
    useprefix: bool = False,
    caps: bool = False,
) -> Text:
    """A name as ``given-family``, ``family-given`` or ``family``, in one of ConTeXt's forms, or by a pattern.

    ``short`` asks for initials, and ``caps`` for a family name in small capitals.
    """
    if name.family_first:
        gap = " " if str(name.family).isascii() else ""
        return name.family if form == "family" else join(gap, [name.family, name.given])
    attached = uses_prefix(name, useprefix)
    family = smallcaps(name.family) if caps else name.family
    prefix = smallcaps(name.prefix) if caps and attached else name.prefix
    if form == "family":
        return with_prefix(prefix, family) if attached else family
    given = initials(name, terse=terse) if short else name.given
    if form == "given-family":
        return join(" ", [given, with_prefix(prefix, family) if prefix else family, name.suffix])
    if form == "family-given":
        if attached:
            family, prefix = with_prefix(Text(prefix, tag=WORD), family), EMPTY
        return join(", ", [join(" ", [family, name.suffix]), join(" ", [given, prefix])])
    pattern = _PATTERNS.get(form, form)
    if "{prefix}" not in pattern or str(prefix).endswith(("'", "’", "-")):
        family, prefix = with_prefix(prefix, family), EMPTY
    parts = {"given": given, "family": family, "prefix": prefix, "suffix": name.suffix}
    parts |= {"initials": initials(name, terse=terse), "g": _first(name.given), "f": _first(name.family)}
    filled = _fill(pattern, parts) if name.given or not name.corporate else family
    return filled if "{suffix}" in pattern else join(" ", [filled, name.suffix])


def _first(part: Text) -> Text:
    found = _LETTER.search(str(part))
    return Text(found[0] if found else "")


def _fill(pattern: str, parts: dict[str, Text]) -> Text:
    """A part that the name lacks takes with it the dot after it, and one of the gaps beside it."""
    before, *pieces = _PLACEHOLDER.split(pattern)
    filled: list[TextLike] = []
    gap = ""
    for key, after in zip(pieces[::2], pieces[1::2], strict=True):
        own = re.match(r"[.)\]]*", after)
        ending, next_gap = (own[0], after[own.end() :]) if own else ("", after)
        if value := parts.get(key):
            filled += [gap if filled else "", value, ending[1:] if _doubles(value, ending) else ending]
            gap = next_gap
        elif ending.strip("."):
            gap = next_gap
        else:
            gap = max(gap, next_gap, key=lambda one: len(one.strip()))
    return Text(before, *filled, gap if parts.get(pieces[-2]) else "")


def _doubles(value: Text, ending: str) -> bool:
    return ending.startswith(".") and str(value).endswith(".")


@lru_cache(maxsize=4096)
def folded_words(text: str) -> tuple[str, ...]:
    # "JR" is two initials, as PubMed writes them.
    spaced = " ".join(text) if len(text) < 4 and text.isupper() else text
    decomposed = unicodedata.normalize("NFKD", spaced.casefold().translate(_UNDECOMPOSED))
    return tuple(re.findall(r"[^\W_]+", "".join(c for c in decomposed if not unicodedata.combining(c))))


def same_person(wanted: Name, name: Name) -> bool:
    """Whether two names agree, apart from accents, initials, and parts that one of them leaves out."""
    same_family = _surname(wanted) == _surname(name)
    if not (wanted.prefix and name.prefix):
        same_family |= folded_words(str(wanted.family).lower()) == folded_words(str(name.family).lower())
    # A file may split "Gabriel García Márquez" at another place.
    return (same_family and _given(wanted, name)) or _all_words(wanted) == _all_words(name)


def _surname(name: Name) -> tuple[str, ...]:
    return folded_words(f"{name.prefix} {name.family}".lower())


def _all_words(name: Name) -> str:
    given, surname = "".join(folded_words(str(name.given))), "".join(_surname(name))
    return surname + given if name.family_first else given + surname


def _given(wanted: Name, name: Name) -> bool:
    ours, theirs = folded_words(str(wanted.given)), folded_words(str(name.given))
    if ours and not theirs:
        return False
    pairs = zip(ours, theirs, strict=False)
    return all(one == two or (min(len(one), len(two)) == 1 and one[0] == two[0]) for one, two in pairs)
