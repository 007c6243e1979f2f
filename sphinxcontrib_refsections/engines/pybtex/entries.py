"""Our entries as pybtex's, with BibTeX's names for what BibLaTeX calls otherwise."""

from __future__ import annotations

import re
from collections.abc import Iterator, MutableMapping
from typing import Any

from pybtex import database
from pybtex.bibtex.utils import split_name_list, split_tex_string
from pybtex.exceptions import PybtexError

from ...locales import load_locale
from ...model.case import with_capitals_protected
from ...model.entry import Entry
from ...model.text import NOCASE, Text, join
from ...sources.addresses import ARXIV, address_of, archive_of
from ...sources.datamodel import FIELD_ALIASES
from ...tex import decode, verbatim
from .names import persons
from .richtext import decoded

ROLES = ("author", "editor")

_ADDRESSES = frozenset(["pubmed", "pdf", "code", "slides", "link", "ee"])
_BRACED_LETTER = re.compile(r"\{\\(?:[^{}]|\{[^{}]*\}){1,12}\}")
_READ_DIFFERENTLY = re.compile(r"[{\\'’]|,(?: and |$)|\b(?:[JS]n?r|I[IV]+)\b| [a-z]+\.?(?: and |$)")
_EXTENDED_NAME = re.compile(r"\b(?:family|given) ?=")
_SOFT_HYPHEN = "\xad"
_ENGLISH = load_locale("en", lambda problem: None)
_THESES = {"phdthesis": "PhD thesis", "mathesis": "Master's thesis", "techreport": "Technical Report"}


class Fields(MutableMapping[str, str]):
    """An entry's fields in any letter case. Each is decoded when a style asks for it."""

    def __init__(self, entry: Entry, as_typed: bool) -> None:
        self._entry, self._as_typed = entry, as_typed
        #: The TeX of each field.
        self.sources = _sources(entry)
        if as_typed:
            empty = {name: "" for name, tex in entry.written_fields.items() if not tex and name not in ROLES}
            self.sources = empty | self.sources
        #: The fields that were decoded so far.
        self.read: list[str] = []
        self._values: dict[str, str] = {}

    def __getitem__(self, name: str) -> str:
        name = name.lower()
        if name not in self._values:
            self._values[name] = value = decoded(self._text(name, self.sources[name]))
            if name == "year":
                # A range of years is printed whole, and labelled by its start.
                value.rich = year_of(self._entry)
        return self._values[name]

    def __setitem__(self, name: str, value: str) -> None:
        self.sources[name.lower()] = self._values[name.lower()] = value

    def __delitem__(self, name: str) -> None:
        del self.sources[name.lower()]
        self._values.pop(name.lower(), None)

    def __contains__(self, name: object) -> bool:
        return str(name).lower() in self.sources

    def __iter__(self) -> Iterator[str]:
        return iter(self.sources)

    def __len__(self) -> int:
        return len(self.sources)

    def __deepcopy__(self, memo: object) -> dict[str, str]:
        """A style may copy an entry before it changes it. That must not copy the database."""
        return dict(self)

    def _text(self, name: str, source: str) -> Text:
        entry = self._entry
        if name in _ADDRESSES or name.endswith("url") or (name == "doi" and self._as_typed):
            return Text(verbatim.unescape(source))
        if self._as_typed and "\\-" in source and "\\\\" not in source:
            return decode(source.replace("\\-", _SOFT_HYPHEN))
        if entry.fields.get(FIELD_ALIASES.get(name, name)) != source:
            return decode(source)
        self.read.append(name)
        text = entry.text(name)
        if entry.keeps_case and name.endswith("title"):
            text = with_capitals_protected(text)
        if "{\\" in source and name.endswith("title"):
            text = _keep_braced_capitals(text, source)
        subtitle = f"{name.removesuffix('title')}subtitle"
        if name in ("title", "booktitle") and subtitle in entry and _is_biblatex(entry):
            return join(
                " " if str(text).endswith(("?", "!", ".", ":")) else ": ", [text, entry.text(subtitle)]
            )
        return text


def year_of(entry: Entry) -> Text:
    """The year as it is typed, or else that of the date."""
    if "year" in entry.fields:
        return entry.text("year")
    date = entry.date()
    return _ENGLISH.date(date, "year", circa=False) if date else Text()


def _is_biblatex(entry: Entry) -> bool:
    """In a BibTeX entry, fields such as ``location`` are an exporter's extras that were never printed."""
    written = entry.written_fields
    return "journaltitle" in written or not written.get("year")


def _sources(entry: Entry) -> dict[str, str]:
    written, fields = entry.written_fields, entry.fields
    sources = {**fields, **{name: tex for name, tex in written.items() if tex}}
    if "type" not in written and (entry.written_type != entry.type or "type" not in fields):
        sources.pop("type", None)
    elif entry.written_type in ("thesis", "report") and _ENGLISH.has_word(kind := fields.get("type", "")):
        sources["type"] = _THESES.get(kind) or _ENGLISH.word(kind).capitalize()
    for theirs in ("journal", "school", "address", "archiveprefix", "primaryclass"):
        ours = FIELD_ALIASES[theirs]
        if ours in fields and (theirs != "address" or ours not in written or _is_biblatex(entry)):
            sources.setdefault(theirs, fields[ours])
    if "year" not in sources and (date := entry.date()):
        sources["year"] = str(date.literal if date.year is None else date.year)
        if date.start and date.start.month and not date.is_range:
            sources.setdefault("month", _ENGLISH.month(date.start.month))
    # pybtex's styles take every eprint for arXiv's.
    if "eprint" in sources and (archive := archive_of(entry)).name and archive is not ARXIV:
        number = sources.pop("eprint")
        if archive.name == "PMID":
            sources.setdefault("pubmed", number)
        elif "url" not in sources and "doi" not in sources:
            address = address_of(entry, "eprint")
            sources.setdefault("url" if address else "note", address or f"{archive.name}: {number}")
    for role in ROLES:
        sources.pop(role, None)
    return sources


def _keep_braced_capitals(text: Text, source: str) -> Text:
    """pybtex leaves the case of ``{\\"U}`` alone, and its users rely on that."""
    capitals = {one for group in _BRACED_LETTER.findall(source) if (one := str(decode(group))).isupper()}
    if not capitals:
        return text
    pattern = re.compile(f"({'|'.join(map(re.escape, sorted(capitals)))})")
    parts = [pattern.split(part) if isinstance(part, str) else [part] for part in Text(text).parts]
    return Text(*[Text(one, tag=NOCASE) if n % 2 else one for run in parts for n, one in enumerate(run)])


def decoded_entry(entry: Entry, *, as_typed: bool = False) -> Any:
    """A fresh entry for a style to print or label. The style may change it.

    ``as_typed`` keeps empty fields, soft hyphens and the address before a DOI, as pybtex's own reader does.
    """
    theirs = _bare(entry)
    theirs.fields = Fields(entry, as_typed)
    for role in ROLES:
        if (names := entry.names(role)) or (as_typed and entry.written_fields.get(role)):
            theirs.persons[role] = people = persons(names, entry.fields.get(role, ""))
            people.have_year = "year" in theirs.fields
    return theirs


def entry_for_sorting(entry: Entry) -> Any:
    """The entry with its TeX undecoded. pybtex sorts by that, and a list must keep its numbers."""
    theirs = _bare(entry)
    theirs.fields.update(_sources(entry))
    for role in ROLES:
        if names := entry.names(role):
            theirs.persons[role] = written_persons(entry.fields[role]) or persons(names)
    return theirs


def _bare(entry: Entry) -> Any:
    theirs = database.Entry(entry.written_type)
    theirs.key = entry.key
    return theirs


def written_persons(source: str) -> list[Any]:
    """pybtex's own reading, or nothing where it has none or the decoded names are the same."""
    if not _READ_DIFFERENTLY.search(source) or _EXTENDED_NAME.search(source):
        return []
    names = split_name_list(source)
    try:
        if any(name.count(",") > 2 and len(split_tex_string(name, ",")) > 3 for name in names):
            return []
        return [database.Person(name) for name in names]
    except PybtexError:
        return []
