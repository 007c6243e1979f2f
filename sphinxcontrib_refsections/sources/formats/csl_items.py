"""From CSL items, as JSON, YAML or RIS gives them, to records."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from html import unescape
from html.entities import html5
from typing import Any

from ...locales import load_locale
from ...model.problems import Kind, Place, Problem, Report
from ...model.text import Text
from ...tex.encode import address_to_tex, to_tex
from . import csl_model as model
from .csl_dialects import standard_variables
from .csl_values import date_fields, names_tex
from .keys import KeyMaker
from .records import Record, Unreadable, one_line
from .rich_text import from_tagged
from .tex_values import items_to_tex, pages_to_tex, with_acronyms_protected, without_case_hints

_TYPES = {csl: kind for kind, csl in reversed(model.TYPES.items())}
_TYPES |= {f"article-{subtype}": "article" for subtype in model.ARTICLE_SUBTYPES} | model.NEAREST_TYPES
_KEYS = {words: key for key, words in model.WORDS.items()}
# Variables are matched in any letter case: pandoc writes `doi`.
_TEXTS = {variable.lower(): field for variable, field in model.TEXTS.items()}
_NOT_FIELDS = ("id", "type", "citation-key", "custom", "schema")
_CORE_TEXTS = ("title", "container-title", "publisher", "page", "issue", "number", "doi", "url", "language")
_ENGLISH = load_locale("en", lambda problem: None)


class Decimal(str):
    """A number that JSON has with a point. A spreadsheet writes volume 12 as 12.0."""

    __slots__ = ()


def read_items(
    items: Sequence[tuple[Any, int]], file: str, report: Report, markup: Callable[[str], Text] = from_tagged
) -> Iterator[Record]:
    """Each item comes with its line. ``markup`` reads the formatting within a text."""
    keys = KeyMaker(str(item["id"]) for item, _ in items if isinstance(item, dict) and "id" in item)
    for item, line in items:
        if isinstance(item, dict) and "message-type" in item:  # An answer of Crossref's own API.
            item = item.get("message")
        if isinstance(item, dict) and not {"id", "type", "title"}.isdisjoint(item):
            yield Item(item, markup).record(keys, Place(file, line), report)
        else:
            message = "expected a CSL item: a mapping with an 'id', a 'type' or a 'title'"
            report(Problem(Kind.SYNTAX, message, Place(file, line)))


class Item:
    """One CSL item, in which every number is a string."""

    def __init__(self, item: Mapping[str, Any], markup: Callable[[str], Text] = from_tagged) -> None:
        #: What our writer adds for the fields that the variables do not give back exactly.
        self.kept = _mapping(_mapping(item.get("custom")).get("biblatex"))
        #: Our writer made it from TeX, whose braces still say which capitals count.
        self.was_tex = self.kept.get("source") == "tex"
        self.variables = {
            name: value.removesuffix(".0")
            if isinstance(value, Decimal) and name not in ("version", "title")
            else value
            for name, value in standard_variables(item, read_note=not self.kept).items()
        }
        self.markup = markup
        self.csl_type = self._plain("type").lower() or "document"
        self.type = _TYPES.get(self.csl_type, self.csl_type)
        if self.kept.get("csl-type") == self.csl_type and isinstance(self.kept.get("type"), str):
            self.type = one_line(self.kept["type"])

    def record(self, keys: KeyMaker, place: Place, report: Report) -> Record:
        key, *other_keys = self._keys() or [keys.make(*self._key_parts())]
        fields = self.type_fields()
        exact = {name.lower(): _mapping(one) for name, one in _mapping(self.kept.get("exact")).items()}
        for variable, value in self.variables.items():
            try:
                # Once the variable has been edited, the fields kept for it are out of date.
                if exact.get(variable, {}).get("value") == value:
                    fields |= _tex_fields(exact[variable].get("fields"))
                else:
                    fields |= self.fields_of(variable, value, fields)
            except Unreadable as error:
                report(Problem(Kind.FIELD, f"{variable!r} of {key!r} is left out: {error}", place))
        fields = _tex_fields(self.kept.get("fields")) | fields
        if other_keys:
            fields["ids"] = ",".join(filter(None, [fields.get("ids"), *other_keys]))
        return Record(
            key, self.type, {name: tex for name, tex in fields.items() if tex}, place.line, not self.was_tex
        )

    def type_fields(self) -> dict[str, str]:
        if (subtype := self.csl_type.removeprefix("article-")) in model.ARTICLE_SUBTYPES:
            return {"entrysubtype": subtype}
        # An unpublished work with an event is taken for a talk.
        has_event = any(name.startswith("event") for name in self.variables)
        is_lost = {"speech": not has_event, "manuscript": has_event}.get(
            self.csl_type, self.csl_type in model.NEAREST_TYPES
        )
        return {"csltype": self.csl_type} if is_lost and not self.was_tex else {}

    def fields_of(self, variable: str, value: Any, taken: Mapping[str, str]) -> dict[str, str]:
        """The fields for one variable, given those that the earlier variables have taken."""
        if variable in model.NAMES:
            return {model.NAMES[variable]: names_tex(value)}
        if variable in model.ROLES:
            free = [field for field in model.EDITOR_FIELDS[1:] if field not in taken]
            if not free:
                return {variable: names_tex(value)}
            return {free[0]: names_tex(value), f"{free[0]}type": variable}
        if variable in model.DATES or variable in model.OTHER_DATES:
            return date_fields(model.DATES.get(variable, variable), value)
        is_known = any(variable in names for names in (_CORE_TEXTS, _TEXTS, model.TITLES, model.LISTS))
        if variable in _NOT_FIELDS or not (is_known or isinstance(value, str)):
            return {}  # Such as the licences and links that registries add.
        if isinstance(value, list):
            value = ("; " if variable in ("publisher", *model.LISTS) else ", ").join(map(one_line, value))
        return self._text_field(variable, one_line(value))

    def _text_field(self, variable: str, value: str) -> dict[str, str]:
        if variable.upper() in model.VERBATIM:
            return {variable: address_to_tex(value)}
        if variable == "file":
            return {variable: value}
        if variable == "other-ids":
            return {"ids": value}
        if variable == "language":
            is_tag = re.fullmatch("[a-z]{2,3}([-_][A-Za-z0-9]+)*", value)
            # By BibLaTeX's name for it, a list leaves out its own language and translates any other.
            name = value.lower() if _ENGLISH.has_word(f"lang{value.lower()}") else to_tex(value)
            return {"langid": value} if is_tag else {"language": name}
        if variable in ("genre", "status") and value in _KEYS:
            return {_TEXTS[variable]: _KEYS[value]}
        text, field = self.markup(value).map_strings(_without_entities), self._field(variable)
        if field == "pages" and all(isinstance(part, str) for part in text.parts):
            return {field: pages_to_tex(str(text))}
        if field in ("publisher", "institution", "organization", *model.LISTS.values()):
            is_plain = all(isinstance(part, str) for part in text.parts)
            return {field: items_to_tex(map(Text, str(text).split("; ")) if is_plain else [text])}
        if variable == "container-title" and self.type == "online" and "publisher" not in self.variables:
            # BibLaTeX prints the name of a web site only from `organization`.
            return {"website": to_tex(text), "organization": items_to_tex([text])}
        if field == "title":
            text = with_acronyms_protected(text)
        is_title = field.endswith("title") or field == "series"
        return {field: to_tex(text if is_title else without_case_hints(text))}

    def _field(self, variable: str) -> str:
        kind, in_periodical = self.type, self.type in model.IN_PERIODICAL
        in_book = kind in model.IN_BOOK or kind.startswith("supp")
        field = _TEXTS.get(variable) or model.TITLES.get(variable) or model.LISTS.get(variable)
        if field:
            return field
        has_volume_title = "volume-title" in self.variables
        match variable:
            case "title":
                if kind == "periodical" and "container-title" in self.variables:
                    return "issuetitle"
                return "maintitle" if has_volume_title and not in_book else "title"
            case "volume-title":
                return "booktitle" if in_book else "title"
            case "container-title" if in_periodical:
                return "title" if kind == "periodical" else "journaltitle"
            case "container-title":
                return "maintitle" if has_volume_title and in_book else "booktitle"
            case "publisher" if kind in ("thesis", "report"):
                return "institution"
            case "publisher":
                return {"online": "organization", "misc": "howpublished"}.get(kind, "publisher")
            case "issue" if in_periodical:
                return "number"
            case "number" if in_periodical:
                return "eid"
            case "collection-number" if kind in model.IN_SERIES and "number" not in self.variables:
                return "number"
            case "jurisdiction" if kind == "patent" and "publisher-place" not in self.variables:
                return "location"
        return "pages" if variable == "page" else variable

    def _plain(self, variable: str) -> str:
        with suppress(Unreadable):
            return one_line(self.variables.get(variable, ""))
        return ""

    def _keys(self) -> list[str]:
        """Zotero's ``id`` is an address that nobody would type."""
        keys = [self._plain("id"), self._plain("citation-key")]
        return list(dict.fromkeys(filter(None, keys[::-1] if "://" in keys[0] else keys)))

    def _key_parts(self) -> tuple[str, str, str]:
        family = year = ""
        with suppress(Unreadable):
            people = self.variables.get("author") or self.variables.get("editor") or ""
            first = people[0] if isinstance(people, list) else people
            name = (first.get("family") or first.get("literal") or "") if isinstance(first, dict) else first
            family = one_line(name).partition(",")[0]
        with suppress(Unreadable):
            year = "".join(date_fields("date", self.variables.get("issued", "")).values())
        return family, year, str(self.markup(self._plain("title")))


def _without_entities(characters: str) -> str:
    """Publishers' records come with HTML's entities in them."""
    return re.sub(r"&#?\w{2,8};", lambda entity: html5.get(entity[0][1:]) or _numbered(entity[0]), characters)


def _numbered(entity: str) -> str:
    return unescape(entity) if entity[1] == "#" else entity


def _mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _tex_fields(value: object) -> dict[str, str]:
    return {name: one_line(tex) for name, tex in _mapping(value).items() if isinstance(tex, str)}
