"""The people on one line of RIS or of PubMed's format, as CSL's names."""

from __future__ import annotations

import re

from ...model.names import Name
from ...tex.encode import to_tex
from ..names import parse_names, seems_organisation

_SUFFIX = r"(?:[JS]n?r\.?|II|III|IV|\d(?:nd|rd|th))"
_THEN_INITIALS = re.compile(rf"([^,]*[^\W\dA-Z]) ([A-ZÀ-Þ]{{1,4}}|(?:[A-Z]\.[ -]?){{1,4}})(?: ({_SUFFIX}))?")
_WITH_SUFFIX = re.compile(rf"([^,]+), ?([^,]+?)(?:, ?| )({_SUFFIX})")
_BETWEEN_NAMES = re.compile(r" ?; ?|,? (?:and|&) ")


def people_on(line: str) -> list[dict[str, str]]:
    """EndNote marks an organisation with a final comma, and doubles the commas in its name."""
    if (line.endswith(",") and ";" not in line) or ",," in line:
        return [{"literal": line.rstrip(", ").replace(",,", ",")}]
    people = []
    for part in filter(None, map(str.strip, line.split(";"))):
        if seems_organisation(part):
            people.append({"literal": part})
        else:
            people += [person for name in _BETWEEN_NAMES.split(part) for person in _read(name.strip())]
    return people


def _read(typed: str) -> list[dict[str, str]]:
    """As in a .bib file, but for the two forms that only these formats have."""
    if found := _THEN_INITIALS.fullmatch(typed) or _WITH_SUFFIX.fullmatch(typed):
        people = _read(f"{found[1]}, {found[2]}")
        return [one | ({"suffix": found[3]} if found[3] else {}) for one in people]
    names = parse_names(to_tex(typed), lambda kind, message: None) if typed else None
    return [*map(_as_csl, names.people), *[{"literal": "others"}] * names.more] if names else []


def _as_csl(name: Name) -> dict[str, str]:
    if name.corporate:
        return {"literal": str(name.family)}
    family, given = str(name.family), str(name.given)
    # "MJ" is two initials, but the name in "KIM, JIN" is none.
    if (
        len(given) <= 4
        and given.isalpha()
        and given.isupper()
        and not (family.isupper() and re.search(".[AEIOU]", given))
    ):
        given = " ".join(f"{letter}." for letter in given)
    return {
        "family": family,
        "given": given,
        "dropping-particle": str(name.prefix),
        "suffix": str(name.suffix),
    }
