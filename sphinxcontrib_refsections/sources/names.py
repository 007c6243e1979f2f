"""Names, split as BibTeX and biber split them."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import cast

from ..model.names import Name, Names
from ..model.problems import Kind
from ..model.text import EMPTY, Text
from ..tex import decode, symbols
from ..tex.conditionals import choose_branches
from ..tex.scanning import Complain, is_one_group, plain, split_outside_braces
from ..tex.simple import with_letters
from .lists import split_at_and

_COMMA = re.compile(r"(?<!\\),")
_SEMICOLON = re.compile(r"(?<!\\); ")
_SPACE = re.compile(r"(?<!\\)[ ~\xa0\u3000]+")
# The space after these ends a command, and not a word: \v Simon, S\o ren.
_COMMAND_AND_SPACE = re.compile(
    r"\\([bcdHkrtuv]) +(\w)"
    r"|\\(aa|AA|ae|AE|oe|OE|ss|[oOlLij]|d[hj]|D[HJ]|th|TH|cd?prime|textquote\w+) +(?=[a-z])"
)
_EXTENDED = re.compile(r'(?:^|,) ?"?(?:family|given|prefix|suffix)(?:-i)? ?=', re.I)
_EXTENDED_PART = re.compile(r'(?<!\\),(?= ?"?[\w-]+ ?=)')
_CJK_BLOCKS = (
    (0x1100, 0x11FF),
    (0x3005, 0x30FF),
    (0x3400, 0x9FFF),
    (0xAC00, 0xD7AF),
    (0xF900, 0xFAFF),
    (0x20000, 0x323AF),
)
_SUFFIX = re.compile(r"(?:Jr|Sr|Jnr|Snr)\.?|II|III|IV")
_CJK_SEPARATOR = re.compile("[,;，；、]")
_CAPITAL = "A-ZÀ-ÖØ-ÞČŁŠŽА-Я"
_INITIALS = re.compile(rf"(?:[{_CAPITAL}]\.[ ~-]?+)+")
_BEFORE_INITIALS = re.compile(rf"([^,.]+) ({_INITIALS.pattern})")
_BEFORE_BARE_INITIALS = re.compile(rf"([^,.]*[a-zß-ÿ}}]) ([{_CAPITAL}]{{1,3}})")
_AFTER_INITIALS = re.compile(rf"{_INITIALS.pattern}[^.]{{2,}}$")
_BEFORE_LAST = re.compile(r",? \\?& (?=[^{}&]*+$)")
# Most names: "Ashby, Ida J." and "Ida J. Ashby".
_WORD = r"(?!A[nN][dD]\b)[A-ZÀ-ÖØ-Þ][a-zA-Z\xc0-\u024f.]*+(?:-[a-zA-Z.]++)?"
_NO_SUFFIX = r"(?![JS]n?r\b|I[IV])"
_USUAL = re.compile(
    rf"({_WORD}), {_NO_SUFFIX}({_WORD}(?: {_WORD})*)|((?:{_WORD} (?=\S++ ))*{_WORD}) {_NO_SUFFIX}({_WORD})"
    r"(?<!\.)"
)
_ET_AL = re.compile(r",?(?: and)? \{?et\.?[ ~]al\.?\}?$")
# NASA ADS writes "C. -W.".
_SPACED_HYPHEN = re.compile(r"(?:(?<=\b\w\.)|(?<=\}\.))[ ~]?-[ ~]?(?=(?:\w|\{?\\[^ .]{2,6})\.)")
#: Where one of these follows the given names, it is no given name.
_PARTICLES = frozenset(
    symbols.words(
        "af av d' d’ da dal dalla das de degli dei del della dem den der des di do dos du het la las le los"
        " op 't ’t te ten ter und v. van vom von y zu zum zur"
    )
)
_LONG_INITIAL = re.compile(r"\{\\relax ?([^{}]+)\}")


_ORGANISATION = re.compile(
    r"\b(?:Academy|Administration|Agency|Alliance|Association|Authority|Board|Bureau|Cent(?:er|re)s?"
    r"|Collaborat\w+|College|Commission|Committee|Community|Company|Consortium|Contributors|Corporation"
    r"|Council|Department|Developers|Federation|Foundation|Government|Group|Inc|Initiative|Institut\w*"
    r"|Investigators|Laborator\w+|Library|LLC|Ltd|GmbH|Ministry|Museum|Nations|Network|Office|Organi[sz]ation"
    r"|Panel|Program\w*|Project|Services?|Society|Survey|Task Force|Team|Union|Universit\w+"
    r"|\w*(?:gesellschaft|gemeinschaft|ministerium))\b",
    re.I,
)


def seems_organisation(name: str) -> bool:
    """Whether words without a comma name a body: "World Health Organization", but not "John Center"."""
    words = name.split()
    if "," in name or len(words) < 2 or not (found := _ORGANISATION.search(name)):
        return False
    return len(words) > 2 or not (
        found[0] in ("Center", "Board", "Service", "Council") or words[0].endswith(".")
    )


def parse_names(source: str, complain: Complain) -> Names:
    if "\\" in source:
        source = with_letters(source) or choose_branches(source).replace(" \\and ", " and ")
    if " -" in source or "- " in source or "~-" in source:
        source = _SPACED_HYPHEN.sub("-", source)
    if all(usual := tuple(map(_usual_name, source.split(" and ")))):
        return Names(cast("tuple[Name, ...]", usual))
    shortened = _ET_AL.sub("", source) if "al" in source[-5:] else source
    typed, more = split_at_and(shortened)
    # People who list names with commas put "and" before the last one at most.
    is_list = len(typed) == 1 or (len(typed) == 2 and typed[0].count(",") > typed[1].count(","))
    if is_list:
        typed = [*_split_without_and(typed[0]), *typed[1:]]
    people = [name for one in typed if (name := _usual_name(one) or _any_name(one, complain))]
    return Names(tuple(people), more or shortened != source)


def _parts(source: str, separator: re.Pattern[str]) -> list[str]:
    return [part for typed in split_outside_braces(source, separator) if (part := typed.strip())]


def _split_without_and(source: str) -> list[str]:
    """Split a list with commas or semicolons alone, as Scopus, PubMed and people write it."""
    if _is_cjk(source):
        # Two parts around a plain comma are a family name and a given name.
        return [source] if source.count(",") == 1 else _parts(source, _CJK_SEPARATOR)
    if "=" in source:
        return [source]
    if "&" not in source and len(names := _parts(source, _SEMICOLON)) > 1:
        return [_inverted(name) or name for name in names]
    parts = _parts(_BEFORE_LAST.sub(", ", source) if "," in source else source, _COMMA)
    if all(inverted := [_inverted(part) for part in parts]):
        return inverted
    if len(parts) < 2:
        return [source]
    if all(matches := [_BEFORE_BARE_INITIALS.fullmatch(part) for part in parts]):
        return [f"{found[1]}, {'. '.join(found[2])}." for found in matches if found]
    if all(map(_AFTER_INITIALS.match, parts)):
        return parts
    if len(parts) < 3 and not source.endswith(","):
        return [source]
    if all(len(words := _parts(part, _SPACE)) > 1 and not _INITIALS.fullmatch(words[-1]) for part in parts):
        return parts
    return (_paired(parts) if len(parts) > 3 else None) or [source]


def _inverted(source: str) -> str:
    """``Ashby I.J.`` as ``Ashby, I.J.``, or nothing for a name of another form."""
    found = _BEFORE_INITIALS.fullmatch(source)
    return f"{found[1]}, {found[2]}" if found else ""


def _is_cjk(source: str) -> bool:
    if source.isascii():
        return False
    codes = [ord(character) for character in source if character.isalpha()]
    return bool(codes) and all(any(low <= code <= high for low, high in _CJK_BLOCKS) for code in codes)


def _paired(parts: list[str]) -> list[str] | None:
    """Family and given names in turn, with a "Jr." here and there."""
    names, current = [], list[str]()
    for part in parts:
        is_complete = len(current) >= 3 or (len(current) == 2 and not _SUFFIX.fullmatch(current[1]))
        if is_complete and not _SUFFIX.fullmatch(part):
            names.append(", ".join(current))
            current = []
        current.append(part)
    return [*names, ", ".join(current)] if len(current) > 1 else None


_part = lru_cache(maxsize=2**14)(plain)


@lru_cache(maxsize=2**14)
def _usual_name(source: str) -> Name | None:
    usual = _USUAL.fullmatch(source)
    return Name(_part(usual[1] or usual[4]), _part(usual[2] or usual[3])) if usual else None


def _any_name(source: str, complain: Complain) -> Name | None:
    name, faults = _read_with_faults(source)
    for fault in faults:
        complain(*fault)
    return name if name.family else None


@lru_cache(maxsize=2**14)
def _read_with_faults(source: str) -> tuple[Name, tuple[tuple[Kind, str], ...]]:
    faults: list[tuple[Kind, str]] = []
    return _NameReader(lambda kind, message: faults.append((kind, message))).read(source), tuple(faults)


class _NameReader:
    def __init__(self, complain: Complain) -> None:
        self._complain = complain

    def _text(self, words: list[str]) -> Text:
        return decode(" ".join(words), self._complain, protect=False) if words else EMPTY

    def read(self, source: str) -> Name:
        if "\\" in source:
            source = _COMMAND_AND_SPACE.sub(_close_command, source).replace(".\\ ", ". ")
        if source[0] == "{" and is_one_group(source):
            return Name(self._text([source]), corporate=True)
        if "=" in source and _EXTENDED.search(source):
            return self._extended(source)
        parts = [_parts(part, _SPACE) for part in split_outside_braces(source, _COMMA)]
        parts = [part for part in parts if part] or [[]]
        if _is_cjk(source):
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
        prefix = last[:end]
        if not prefix:
            given, prefix = _split_particles(given)
        return Name(
            family,
            self._text(given),
            self._text(prefix),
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
            family_first=_is_cjk(f"{family}{given}"),
        )


def _split_particles(given: list[str]) -> tuple[list[str], list[str]]:
    """Library catalogues write "Beauvoir, Simone de"."""
    end = len(given)
    while end > 1 and given[end - 1] in _PARTICLES:
        end -= 1
    return given[:end], given[end:]


def _close_command(found: re.Match[str]) -> str:
    return f"\\{found[1]}{{{found[2]}}}" if found[1] else f"{{\\{found[3]}}}"


def _is_lower(word: str) -> bool:
    """Whether a word belongs to the "von" part. A group that starts with no command has no case."""
    if word[0].isalpha():
        return word[0].islower()
    if word[0] == "{" and word[1:2] != "\\":
        return False
    return next((letter.islower() for letter in str(decode(word)) if letter.isalpha()), False)
