"""The citation roles, and the syntax of their content."""

from __future__ import annotations

import re
from typing import NamedTuple

from .records import Item, WrittenOptions


class Role(NamedTuple):
    """What a role asks of the style. The form ``none`` prints nothing."""

    form: str
    all_names: bool = False
    bracketed: bool = False
    capitalized: bool = False
    footnote: bool = False


_PLAIN_FORMS = "p t g n name year label full title num short serial key type doi url page"

#: The roles of the ``cite`` domain by their short names, and those of ``footcite`` with ``foot:``.
ROLES: dict[str, Role] = {
    **{form: Role(form) for form in _PLAIN_FORMS.split()},
    "ps": Role("p", all_names=True),
    "ts": Role("t", all_names=True),
    "ct": Role("t", capitalized=True),
    "cts": Role("t", all_names=True, capitalized=True),
    "alp": Role("n"),
    "alps": Role("n", all_names=True),
    "labelpar": Role("label", bracketed=True),
    "yearpar": Role("year", bracketed=True),
    "author": Role("name"),
    "authors": Role("name", all_names=True),
    "authorpar": Role("name", bracketed=True),
    "authorpars": Role("name", all_names=True, bracketed=True),
    "cauthor": Role("name", capitalized=True),
    "cauthors": Role("name", all_names=True, capitalized=True),
    "empty": Role("none"),
    "foot:p": Role("none", footnote=True),
    "foot:ps": Role("none", footnote=True),
    "foot:t": Role("name", footnote=True),
    "foot:ts": Role("name", all_names=True, footnote=True),
    "foot:ct": Role("name", capitalized=True, footnote=True),
    "foot:cts": Role("name", all_names=True, capitalized=True, footnote=True),
}

#: The roles that stand outside the two domains.
BARE_ROLES = {"cite": "p", "footcite": "foot:p", "nocite": "empty"}


def domain_roles(domain: str) -> dict[str, str]:
    """Map each role of ``cite`` or ``footcite`` to its name in ``ROLES``."""
    return {
        name.removeprefix("foot:"): name
        for name, role in ROLES.items()
        if role.footnote == (domain != "cite")
    }


_KEY = re.compile(r"\s*([^\s,{}]+)\s*")
_SPACE = re.compile(r"\s*")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)
_TITLED = re.compile(r"[^{}<]*[^{}<\s]\s*<([^<>]+)>", re.DOTALL)
_OPTION = re.compile(r"""\s*([\w-]+)(?:=("[^"]*"|'[^']*'|\S*))?(?:\s+|$)""")


def parse_content(content: str) -> tuple[tuple[Item, ...], WrittenOptions]:
    """Read ``{pre}key{post}, … | option=value …``. Raises ValueError, with what is wrong."""
    if titled := _TITLED.fullmatch(content):
        content = titled[1]
    items: list[Item] = []
    position = 0
    while True:
        prenote, position = _note(content, position)
        key = _KEY.match(content, position)
        if not key:
            raise ValueError("a key is missing")
        postnote, position = _note(content, key.end())
        items.append(Item(key[1].replace("\\", ""), prenote, postnote))
        rest = content[position:]
        if not rest.strip(", \n"):
            return tuple(items), ()
        if rest[0] == "|":
            return tuple(items), _options(rest[1:])
        if rest[0] != ",":
            raise ValueError(f"a comma or a note in braces must follow {key[1]!r}, not {rest[:20]!r}")
        position += 1


def _note(content: str, position: int) -> tuple[str, int]:
    start = _after_space(content, position)
    if not content.startswith("{", start):
        return "", start
    depth = 0
    for brace in _BRACE.finditer(content, start):
        depth += (brace[0] == "{") - (brace[0] == "}")
        if not depth:
            return " ".join(content[start + 1 : brace.start()].split("\n")), _after_space(
                content, brace.end()
            )
    raise ValueError("a note's closing brace is missing")


def _after_space(content: str, position: int) -> int:
    space = _SPACE.match(content, position)
    return space.end() if space else position


def _options(text: str) -> WrittenOptions:
    options, position = [], 0
    while text[position:].strip():
        option = _OPTION.match(text, position)
        if not option:
            raise ValueError(f"options after '|' read name=value, not {text[position:].strip()!r}")
        options.append((option[1], option[2] or ""))
        position = option.end()
    return tuple(options)
