"""Names, split as BibTeX and biber split them."""

from __future__ import annotations

import re
from functools import lru_cache

from ..model.names import Name, Names
from ..model.problems import Kind
from ..model.text import EMPTY, Text
from ..tex import decode
from ..tex.scanning import Complain, is_one_group, split_outside_braces
from .lists import split_at_and

_COMMA = re.compile(r"(?<!\\),")
_SEMICOLON = re.compile(r"(?<!\\); ")
_SPACE = re.compile(r"(?<!\\)[ ~\xa0\u3000]+")
# The space after these ends a command, and not a word: \v Simon, S\o ren.
_COMMAND_AND_SPACE = re.compile(r"\\([bcdHkrtuv]) +(\w)|\\(aa|AA|ae|AE|oe|OE|ss|[oOlLij]) +(?=[a-z])")
_EXTENDED = re.compile(r'(?:^|,) ?"?(?:family|given|prefix|suffix)(?:-i)? ?=', re.I)
_EXTENDED_PART = re.compile(r'(?<!\\),(?= ?"?[\w-]+ ?=)')
_CJK_CHARACTERS = "\u1100-\u11ff\u3005-\u30ff\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U0003134f"
_CJK = re.compile(rf"[{_CJK_CHARACTERS}][{_CJK_CHARACTERS}\s,{{}}]*")
_SUFFIX = re.compile(r"(?:Jr|Sr|Jnr|Snr)\.?|II|III|IV")
_INITIALS = re.compile(r"(?:[^\W\d_a-z]\.[ -]?)+")
_ET_AL = re.compile(r",?(?: and)? \{?et\.?[ ~]al\.?\}?$")
_LONG_INITIAL = re.compile(r"\{\\relax ?([^{}]+)\}")


def parse_names(source: str, complain: Complain) -> Names:
    shortened = _ET_AL.sub("", source) if "al" in source[-5:] else source
    typed, more = split_at_and(shortened)
    if len(typed) == 1 or (len(typed) == 2 and typed[0].count(",") > 2):
        typed = [*_split_without_and(typed[0], complain), *typed[1:]]
    people = []
    for one in typed:
        name, faults = _parse_cached(one)
        for fault in faults:
            complain(*fault)
        if name:
            people.append(name)
    return Names(tuple(people), more or shortened != source)


def _parts(source: str, separator: re.Pattern[str]) -> list[str]:
    return [part for typed in split_outside_braces(source, separator) if (part := typed.strip())]


def _split_without_and(source: str, complain: Complain) -> list[str]:
    """Split a list with commas or semicolons alone, as Scopus and people write it."""
    if source.count(",") + source.count(";") < 1 or _EXTENDED.search(source):
        return [source]
    if "&" not in source and len(names := _parts(source, _SEMICOLON)) > 1:
        return [_family_before_initials(name) or name for name in names]
    parts = _parts(source, _COMMA)
    inverted = [_family_before_initials(part) for part in parts]
    if len(parts) > 1 and all(inverted):
        return inverted
    if len(parts) < 3 or (len(parts) == 3 and any(_SUFFIX.fullmatch(part) for part in parts)):
        return [source]
    if all(len(words := _parts(part, _SPACE)) > 1 and not _INITIALS.fullmatch(words[-1]) for part in parts):
        return parts
    names, current = [], list[str]()
    for part in parts:
        is_complete = len(current) == 3 or (len(current) == 2 and not _SUFFIX.fullmatch(current[1]))
        if is_complete and not _SUFFIX.fullmatch(part):
            names.append(", ".join(current))
            current = []
        current.append(part)
    if len(parts) == 3 or len(current) == 1:
        return [source]
    return [*names, ", ".join(current)]


def _family_before_initials(source: str) -> str:
    """ "Ashby I.J." as "Ashby, I.J.", or nothing for a name of another form."""
    family, _, initials = source.rpartition(" ")
    is_so = family and "," not in family and _INITIALS.fullmatch(initials) and "." not in family
    return f"{family}, {initials}" if is_so else ""


@lru_cache(maxsize=2**15)
def _parse_cached(source: str) -> tuple[Name | None, tuple[tuple[Kind, str], ...]]:
    faults: list[tuple[Kind, str]] = []
    name = _NameReader(lambda kind, message: faults.append((kind, message))).read(source)
    return (name if name.family else None), tuple(faults)


class _NameReader:
    def __init__(self, complain: Complain) -> None:
        self._complain = complain

    def _text(self, words: list[str]) -> Text:
        return decode(" ".join(words), self._complain, protect=False) if words else EMPTY

    def read(self, source: str) -> Name:
        if "\\" in source:
            source = _COMMAND_AND_SPACE.sub(_close_command, source)
        if source[0] == "{" and is_one_group(source):
            return Name(self._text([source]), corporate=True)
        if "=" in source and _EXTENDED.search(source):
            return self._extended(source)
        parts = [_parts(part, _SPACE) for part in split_outside_braces(source, _COMMA)]
        parts = [part for part in parts if part] or [[]]
        if not source.isascii() and _CJK.fullmatch(source.lstrip("{")):
            words = [word for part in parts for word in part]
            return Name(self._text(words[:1]), self._text(words[1:]), family_first=True)
        if len(parts) > 3:
            self._complain(Kind.FIELD, f"the name {source[:80]!r} has too many commas; 'and' separates names")
            return Name(self._text([source]), corporate=True)
        suffix: list[str] = []
        if len(parts) > 1 and _SUFFIX.fullmatch(" ".join(parts[-1])) and len(parts[0]) + len(parts) > 3:
            if len(parts) == 3 or "r" in parts[-1][0]:
                suffix = parts.pop()
        elif len(parts) == 3:
            suffix = parts.pop(1)
        if len(parts) == 1:
            words = parts[0]
            if len(words) > 2 and not suffix and _SUFFIX.fullmatch(words[-1]):
                suffix = [words.pop()]
            start = next((n for n, word in enumerate(words[:-1]) if _is_lower(word)), len(words) - 1)
            given, last = words[:start], words[start:]
        else:
            last, given = parts[0], parts[1]
        end = next((n for n, word in enumerate(last[:-1]) if not _is_lower(word)), max(len(last) - 1, 0))
        if not (family := self._text(last[end:])):
            return Name(self._text(given))
        return Name(
            family,
            self._text(given),
            self._text(last[:end]),
            self._text(suffix),
            given_initials=self._long_initials(given) if "\\relax" in source else EMPTY,
        )

    def _long_initials(self, given: list[str]) -> Text:
        """BibTeX shortens ``{\\relax Th}omas`` to "Th."."""
        if not any(map(_LONG_INITIAL.match, given)):
            return EMPTY
        starts = [found[1] if (found := _LONG_INITIAL.match(w)) else str(decode(w))[:1] for w in given]
        return self._text([f"{start.rstrip('.')}." for start in starts])

    def _spelled_initials(self, source: str) -> Text:
        """As in biber, each letter or group is an initial: ``J-P{Ch}`` is "J.-P. Ch."."""
        letters = source if "{" in source and "\\" not in source else str(self._text([source]))
        if "." in letters:
            return self._text([source])
        initials = [initial.strip("{}") for initial in re.findall(r"\{[^{}]*\}|\S", letters)]
        return Text(" ".join(i if i == "-" else f"{i}." for i in initials).replace(" - ", "-"))

    def _extended(self, source: str) -> Name:
        settings = (part.strip(' "').partition("=") for part in split_outside_braces(source, _EXTENDED_PART))
        values = {name.strip().lower(): value.strip(' ",') for name, _, value in settings}
        family, given, prefix, suffix = (
            self._text([values.get(part, "")]) for part in ("family", "given", "prefix", "suffix")
        )
        if not family:
            family, given = given, EMPTY
        return Name(
            family,
            given,
            prefix,
            suffix,
            useprefix=values["useprefix"].lower() in ("true", "1") if "useprefix" in values else None,
            given_initials=self._spelled_initials(values.get("given-i", "")),
            family_first=_CJK.fullmatch(f"{family}{given}") is not None,
        )


def _close_command(found: re.Match[str]) -> str:
    return f"\\{found[1]}{{{found[2]}}}" if found[1] else f"{{\\{found[3]}}}"


def _is_lower(word: str) -> bool:
    """Whether a word belongs to the "von" part. A group that starts with no command has no case."""
    if word[0].isalpha():
        return word[0].islower()
    if word[0] == "{" and word[1:2] != "\\":
        return False
    return next((letter.islower() for letter in str(decode(word)) if letter.isalpha()), False)
