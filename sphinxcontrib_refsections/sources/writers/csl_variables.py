"""The CSL variables of an entry, and the fields from which each is made."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...locales import language_tag
from ...model.case import keeps_case, with_symbols_protected
from ...model.entry import Entry
from ...model.names import Name
from ...model.text import EMPTY, Text, join
from ...model.values import Date, DatePoint
from ...tex import decode
from ..addresses import address_of
from ..formats import csl_model as model
from ..formats.rich_text import to_tagged
from ..formats.tex_values import FIRST_SEASON, date_to_tex, with_acronyms_bare, without_case_hints
from .csl_case import sentence_case, without_implied_hints

_PUBLISHERS = ("institution", "organization", "howpublished", "publisher")
_PANDOC_TYPES = {"document": "", "periodical": "article-journal", "standard": "legislation"}
_PANDOC_TYPES |= {"performance": "speech"}


class Variable(NamedTuple):
    name: str
    value: Any
    fields: tuple[str, ...]


class Variables:
    """With ``like_pandoc``, the variables are those that pandoc makes of the entry in a .bib file."""

    def __init__(self, entry: Entry, *, like_pandoc: bool, for_citeproc: bool = False) -> None:
        self.for_citeproc = for_citeproc
        self.entry = entry
        self.like_pandoc = like_pandoc
        self.language = language_tag(entry.get("langid")).replace("_", "-")
        self.lowers_titles = (
            like_pandoc and not entry.keeps_case and self.language.partition("-")[0] in ("", "en")
        )

    def __iter__(self) -> Iterator[Variable]:
        yield self._type()
        made = set()
        for group in (self._names(), self._titles(), self._dates(), self._special(), self._direct()):
            for name, value, fields in group:
                if value and name not in made:
                    made.add(name)
                    shown = to_tagged(value) if isinstance(value, Text) else value
                    yield Variable(name, shown, tuple(f for f in fields if f in self.entry.fields))

    def _type(self) -> Variable:
        entry = self.entry
        if (remembered := entry.get("csltype")) in model.CSL_TYPES:
            return Variable("type", remembered, ("csltype",))
        kind = model.TYPES.get(entry.type, entry.type if entry.type in model.NEAREST_TYPES else "document")
        if self.like_pandoc:
            kind = _PANDOC_TYPES.get(kind, kind)
        if kind == "article-journal" and (subtype := entry.get("entrysubtype")) in model.ARTICLE_SUBTYPES:
            return Variable("type", f"article-{subtype}", ("entrysubtype",))
        if kind == "manuscript" and any(field in entry for field in ("eventdate", "eventtitle", "venue")):
            kind = "speech"
        return Variable("type", kind, ())

    def _names(self) -> Iterator[Variable]:
        entry = self.entry
        roles = {field: entry.get(f"{field}type") for field in model.EDITOR_FIELDS}
        roles = {f: role for f, role in roles.items() if role in model.ROLES}
        if self.like_pandoc:
            roles = {f: role for f, role in roles.items() if (f, role) == ("editor", "director")}
        for variable, field in model.NAMES.items():
            if field not in roles:
                yield Variable(variable, self._people(field), (field,))
        for field, role in roles.items():
            yield Variable(role, self._people(field), (field, f"{field}type"))
        for role in () if self.like_pandoc else model.ROLES:  # Those for which no editor's field was left.
            yield Variable(role, self._people(role), (role,))

    def _people(self, field: str) -> list[dict[str, Any]]:
        names = self.entry.names(field)
        return [*map(self._person, names.people), *[{"literal": "others"}] * names.more]

    def _person(self, name: Name) -> dict[str, Any]:
        if name.corporate:
            return {"literal": str(name.family)}
        options = self.entry.options
        useprefix = options.get("useprefix") == "true" if name.useprefix is None else name.useprefix
        given = str(name.given).replace("\N{NO-BREAK SPACE}", " ")
        parts = {
            "family": str(name.family),
            "given": re.sub(r"(?<=\b\w\.)(?=\w\b)", " ", given) if self.like_pandoc else given,
            "non-dropping-particle" if useprefix else "dropping-particle": str(name.prefix),
            "suffix": str(name.suffix),
            "comma-suffix": bool(name.suffix) and options.get("juniorcomma") == "true",
        }
        return {part: value for part, value in parts.items() if value}

    def _titles(self) -> Iterator[Variable]:
        entry = self.entry
        is_periodical, in_book = entry.type == "periodical", entry.type in model.IN_BOOK
        is_volume = "maintitle" in entry and not in_book
        if is_periodical and (self.like_pandoc or "issuetitle" in entry):
            yield self._full_title("title", "issue" if "issuetitle" in entry else "")
            yield self._full_title("container-title", "", recase=False)
            yield Variable("container-title-short", self._text("shorttitle"), ("shorttitle",))
        else:
            yield self._full_title("title", "main" if is_volume else "")
        if "maintitle" in entry:
            yield self._full_title("volume-title", "book" if in_book else "")
        if in_book:
            yield self._full_title("container-title", "main" if "maintitle" in entry else "book")
        yield self._full_title("container-title", "journal", recase=False)
        if not self.like_pandoc:
            yield self._full_title("container-title", "book")
        elif is_volume or "shorttitle" not in entry:
            yield Variable("title-short", self._short_title(), ())
        yield Variable("collection-title", self._series(), ("series",))
        for variable, field in model.TITLES.items():
            if not (self.like_pandoc and is_volume and field == "shorttitle"):
                yield Variable(variable, self._title(field), (field,))

    def _title(self, field: str, *, recase: bool = True) -> Text:
        title = self.entry.text(field)
        if not self.like_pandoc:
            title = without_implied_hints(with_acronyms_bare(title) if field == "title" else title)
            return with_symbols_protected(title) if self.for_citeproc else title
        if title and recase and self.lowers_titles and not keeps_case(self.entry, field):
            title = sentence_case(title)
        return with_symbols_protected(title)

    def _full_title(self, variable: str, prefix: str, *, recase: bool = True) -> Variable:
        fields = (f"{prefix}title", f"{prefix}subtitle", f"{prefix}titleaddon")
        title, subtitle, addon = (self._title(field, recase=recase) for field in fields)
        return Variable(variable, title and _joined(".", _joined(":", title, subtitle), addon), fields)

    def _short_title(self) -> Text:
        title = self._title("title")
        for position, part in enumerate(title.parts):
            if isinstance(part, str) and ":" in part:
                return Text(*title.parts[:position], part.partition(":")[0])
        has_more = "subtitle" in self.entry or "titleaddon" in self.entry
        return title if has_more and "maintitle" not in self.entry else EMPTY

    def _series(self) -> Text:
        series = self.entry.get("series")
        if self.like_pandoc and re.fullmatch("[0-9]{1,4}", series):
            ending = "th" if series[-2:-1] == "1" else {"1": "st", "2": "nd", "3": "rd"}.get(series[-1], "th")
            return Text(f"{series}{ending} series")
        words = Text(model.WORDS.get(series))
        return sentence_case(words) if self.lowers_titles else words

    def _dates(self) -> Iterator[Variable]:
        others = {} if self.like_pandoc else {name: name for name in model.OTHER_DATES}
        for variable, field in (model.DATES | others).items():
            if date := self.entry.date(field):
                prefix = field.removesuffix("date")
                parts = ("year", "month", "day") if date.start and date.start.day else ("year", "month")
                fields = (field,) if field in self.entry.fields else tuple(prefix + part for part in parts)
                yield Variable(variable, self._date(date), fields)

    def _date(self, date: Date) -> dict[str, Any]:
        if date.letter and date.start:
            return {"literal": str(date.literal), "date-parts": [[date.start.year]]}
        if date.literal or not date.start:
            return {"literal": str(date.literal) or date_to_tex(date)}
        value: dict[str, Any] = {"date-parts": [self._date_parts(date.start)]}
        if date.is_range:
            value["date-parts"].append(self._date_parts(date.end) if date.end else [0])
        elif date.start.season and not self.like_pandoc:
            value = {"date-parts": [value["date-parts"][0][:1]], "season": date.start.season}
        if any(point and point.approximate for point in (date.start, date.end)):
            value["circa"] = True
        return value

    def _date_parts(self, point: DatePoint) -> list[int]:
        year = point.year if point.year > 0 else point.year - 1  # CSL has no year 0.
        month = FIRST_SEASON + point.season - 1 if point.season else point.month
        return [part for part in (year, month, month and point.day) if part]

    def _special(self) -> Iterator[Variable]:
        """The variables that take more than one field, or whose field depends on the type."""
        entry, text = self.entry, self._text
        if entry.type in model.IN_PERIODICAL:
            yield Variable("issue", _joined(",", text("number"), text("issue")), ("number", "issue"))
            if not self.like_pandoc or "pages" not in entry:
                yield Variable("number", text("eid"), ("eid",))
        else:
            is_in_series = entry.type in model.IN_SERIES and (
                self.like_pandoc or ("collection-number" not in entry and "series" in entry)
            )
            variable = "collection-number" if is_in_series else "number"
            yield Variable(variable, text("number"), ("number",))
        if not self.like_pandoc:
            yield Variable("issue", text("issue"), ("issue",))
        yield Variable("volume", join(".", [text("volume"), text("part")]), ("volume", "part"))
        yield Variable("page", text("pages").map_strings(lambda run: run.replace("–", "-")), ("pages",))
        publishers = [text(field) if field == "howpublished" else self._list(field) for field in _PUBLISHERS]
        if self.like_pandoc or not text("website") or text("website") != _joined(";", *publishers):
            yield Variable("publisher", _joined(";", *publishers), _PUBLISHERS)
        else:
            yield Variable("container-title", entry.text("website"), ("website", *_PUBLISHERS))
        yield Variable("note", _joined(".", text("note"), text("addendum")), ("note", "addendum"))
        if not (
            self.like_pandoc and entry.written_type == "techreport" and "type" not in entry.written_fields
        ):
            yield Variable("genre", model.WORDS.get(entry.get("type").lower()) or text("type"), ("type",))
        yield Variable("status", model.WORDS.get(entry.get("pubstate").lower()), ("pubstate",))
        yield Variable("language", self.language, ("langid",))
        if not self.like_pandoc:
            named = text("language")
            tag = language_tag(str(named)).replace("_", "-") if self.for_citeproc else named
            yield Variable("language", tag, ("language",))
        for variable, field in model.VERBATIM.items():
            if not self.like_pandoc or entry.options.get(field) != "false" or entry.type == "online":
                linked = address_of(entry, field) if field == "url" and self.for_citeproc else ""
                yield Variable(variable, linked or entry.verbatim(field), (field,))
        if "eprinttype" in entry or self.for_citeproc:
            yield Variable("URL", address_of(entry, "eprint"), ("eprint", "eprinttype"))

    def _direct(self) -> Iterator[Variable]:
        if self.like_pandoc and "location" in (written := self.entry.written_fields) and "address" in written:
            # ACM's entries have the publisher's town in one, and the conference's in the other.
            yield Variable("publisher-place", without_case_hints(decode(written["address"])), ())
        for variable, field in model.LISTS.items():
            is_jurisdiction = field == "location" and self.entry.type == "patent"
            yield Variable("jurisdiction" if is_jurisdiction else variable, self._list(field), (field,))
        for variable, field in model.TEXTS.items():
            if variable != "genre":
                yield Variable(variable, self._text(field), (field,))
        if not self.like_pandoc:
            for variable in model.OTHER_TEXTS:
                yield Variable(variable, self._text(variable), (variable,))

    def _text(self, field: str) -> Text:
        return without_case_hints(self.entry.text(field)) if field in self.entry else EMPTY

    def _list(self, field: str) -> Text:
        items = self.entry.items(field)
        values = [model.WORDS.get(str(value), value) for value in items.values]
        gap = " and " if field in ("institution", "organization") and self.like_pandoc else "; "
        return without_case_hints(join(gap, [*values, *["others"] * items.more]))


def is_csl_at_heart(entry: Entry) -> bool:
    """Whether its fields were made from CSL's variables, so that a CSL style is to get those back."""
    return entry.keeps_case or "csltype" in entry


def route_matters(entry: Entry) -> bool:
    """Whether a CSL style would get other variables, if it were taken for the other kind of entry."""
    one, other = (
        {name: value for name, value, _ in Variables(entry, like_pandoc=route, for_citeproc=True)}
        for route in (True, False)
    )
    return one != other


def _joined(mark: str, *parts: Text) -> Text:
    """A part that ends in punctuation gets no further mark."""
    whole = EMPTY
    for part in filter(None, parts):
        separator = " " if str(whole).endswith(tuple("!?.,:;")) else f"{mark} "
        whole = Text(whole, separator, part) if whole else part
    return whole
