"""Fields with several values: lists, page ranges, keys, keywords and options."""

from __future__ import annotations

import re

from ..model.text import Text
from ..model.values import Items, PageRange
from ..tex import decode
from ..tex.scanning import Complain, is_one_group, plain, split_outside_braces
from ..tex.verbatim import unescape

_AND = re.compile(r"\s[aA][nN][dD](?=\s)")
_COMMA = re.compile(r"(?<!\\)[,;]")
_PLAIN_RANGE = re.compile(r"(\w+)(?: ?-{1,3} ?(\w+))?")
_DASH_COMMAND = re.compile(
    r"\{\\(?:texte[nm]dash|ndash)\}|\\(?:texte[nm]dash|bibrangedash)\b(?:\{\})?|\{-+\}"
)
_LONG_DASH = re.compile(r"(?<!\\)-{2,}|[–—‒―−]+")
_FIRM = re.compile(
    r"\S+ and (?:Sons?|Company|Co|Bros|Brothers|Associates|Partners|Francis|Hall(?:/CRC)?|Row|Unwin|Schuster"
    r"|Hudson|Giroux|Winston|Kegan|Breach|Claypool|Littlefield|Bartlett|Wilkins|Ruprecht|Stoughton|Nicolson"
    r"|Windus|Faber|Warburg|Boyd|Bacon|Business|Humblot|Wiksell|Wagnalls|Wang|World|Wishart|Spottiswoode)"
)
# "Society for Industrial" goes on, and "University of Chicago Press" is at its end.
_BODY = re.compile(
    r"\b(?:Society|Institute|Association|Academy|Cent(?:er|re)|Department|Ministry|Office|Council|Bureau"
    r"|Organi[sz]ation|University|School|Faculty|Agency) (?:of|for|on) "
)
_COMPLETE = re.compile(r"\b(?:Press|Publish\w+|Books|Verlag|Inc|Ltd|Machinery|Linguistics)\W*$|\)$| and ")
_HYPHEN = re.compile(r"(?<!\\)[-‐‑]")


def split_at_and(source: str) -> tuple[list[str], bool]:
    """The TeX of each value, and whether "and others" ends the list."""
    values = list(filter(None, map(str.strip, split_outside_braces(f" {source} ", _AND))))
    more = len(values) > 1 and values[-1].lower() == "others"
    return (values[:-1] if more else values), more


def parse_items(source: str, complain: Complain) -> Items:
    values, more = split_at_and(source)
    return Items(tuple(filter(None, [decode(value, complain) for value in values])), more)


def with_firms_whole(items: Items) -> Items:
    """Join the halves of a publisher's name that has "and" in it, though no braces say so."""
    joined: list[Text] = []
    for value in items.values:
        if joined and _is_one_firm(str(joined[-1]), str(value)):
            joined[-1] += Text(" and ", value)
        else:
            joined.append(value)
    return Items(tuple(joined), items.more)


def _is_one_firm(before: str, after: str) -> bool:
    last, first = before.split()[-1:], after.split()[:1]
    is_open = _BODY.search(before) and not _COMPLETE.search(before)
    return bool(is_open or _FIRM.fullmatch(" and ".join(last + first).rstrip(".,")))


def parse_ranges(source: str, complain: Complain) -> tuple[PageRange, ...]:
    if usual := _PLAIN_RANGE.fullmatch(source):
        return (PageRange(plain(usual[1]), plain(usual[2]) if usual[2] else None),)
    source = _DASH_COMMAND.sub("--", source[1:-1] if is_one_group(source) else source)
    parts = [part.strip() for part in split_outside_braces(source, _COMMA)]
    return tuple(_parse_range(part, complain) for part in parts if part)


def _parse_range(source: str, complain: Complain) -> PageRange:
    # In "3-1--3-12" the hyphens belong to the page numbers.
    ends = split_outside_braces(source, _LONG_DASH)
    if len(ends) == 1:
        ends = split_outside_braces(source, _HYPHEN)
    if len(ends) != 2 or not ends[0].strip():
        return PageRange(decode(source, complain, protect=False))
    first, last = (decode(end.strip(" ~\xa0"), complain, protect=False) for end in ends)
    return PageRange(first, last)


def parse_keys(source: str) -> list[str]:
    return [key for part in source.split(",") if (key := unescape(part))]


def parse_keywords(source: str) -> tuple[str, ...]:
    if is_one_group(source):
        source = source[1:-1]
    words = (str(decode(part)).strip() for part in split_outside_braces(source, _COMMA))
    return tuple(dict.fromkeys(filter(None, words)))


def parse_options(source: str) -> dict[str, str]:
    settings = (part.partition("=") for part in split_outside_braces(source, _COMMA) if part.strip())
    return {name.strip().lower(): value.strip(" {}") or "true" for name, _, value in settings}


def single_spaced(source: str) -> str:
    """Collapse white space, but not no-break spaces."""
    if "\n" not in source and "  " not in source and "\t" not in source and "\r" not in source:
        return source
    return re.sub(r"[ \t\n\r]{2,}|[\t\n\r]", " ", source)
