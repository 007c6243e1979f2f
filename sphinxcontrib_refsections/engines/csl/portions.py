"""A long list in portions, since pandoc compares every family name with every other to tell people apart."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...formatting.names import folded_words

#: Works in a portion. With fewer, reading the style again costs more than is saved.
SIZE = 100


@dataclass(slots=True)
class Portion:
    """Some citations, by their number, with their works and all that these could be taken for."""

    citations: list[int] = field(default_factory=list)
    works: set[str] = field(default_factory=set)


def portions(
    items: Sequence[Mapping[str, Any]], citations: Sequence[Sequence[str]], all_names: bool
) -> list[Portion]:
    """Each citation is in one portion, and each work in one or more. None, where they save nothing."""
    namesakes = _namesakes(items, all_names)
    wanted: list[tuple[Sequence[str], list[int]]] = [(ids, [at]) for at, ids in enumerate(citations)]
    wanted += [([identifier], []) for identifier in namesakes]
    found = [Portion()]
    for ids, numbers in sorted(wanted, key=lambda one: namesakes[one[0][0]][0]):
        if missing := [one for one in ids if one not in found[-1].works]:
            if len(found[-1].works) >= SIZE:
                found.append(Portion())
                missing = list(ids)
            found[-1].works.update(*(namesakes[one] for one in missing))
        found[-1].citations += numbers
    return found if 2 * sum(len(one.works) ** 2 for one in found) < len(items) ** 2 else []


def _namesakes(items: Sequence[Mapping[str, Any]], all_names: bool) -> dict[str, list[str]]:
    """For each work, those that a chain of shared names ties to it. They share one list."""
    groups = {item["id"]: [item["id"]] for item in items}
    first_with: dict[str, str] = {}
    for item in items:
        for name in _names(item, all_names):
            other = first_with.setdefault(name, item["id"])
            small, large = sorted((groups[other], groups[item["id"]]), key=len)
            if small is not large:
                large += small
                groups.update(dict.fromkeys(small, large))
    return groups


def _names(item: Mapping[str, Any], all_names: bool) -> Iterator[str]:
    """Roughly what a citation could call the work. To take two names for one only costs time."""
    if "author" not in item:
        yield ""
    for people in [item["author"]] if "author" in item else item.values():
        for person in people[: None if all_names else 1] if isinstance(people, list) else ():
            name = person.get("family") or person.get("literal", "") if isinstance(person, dict) else ""
            yield "".join(folded_words(name.lower())[-1:])
