"""What the writers share: fields that need no other entry, and keys that every format can hold."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence

from ...model.case import with_capitals_protected
from ...model.entry import Entry
from ...tex.commands import CITATIONS
from ...tex.encode import address_to_tex, to_tex
from ...tex.verbatim import unescape
from ..datamodel import FIELD_ALIASES
from ..formats.keys import KeyMaker
from ..formats.records import field_type, is_balanced
from ..formats.tex_values import items_to_tex, names_to_tex, with_acronyms_bare, without_case_hints
from ..library import Library
from .csl_variables import Variables, route_matters

#: Paths on the owner's computer, their notes, and a reference manager's bookkeeping.
PRIVATE_FIELD = re.compile(
    r"file|pdf|local-url|annote|annotation|owner|timestamp|groups|review|priority|ranking|rating|read(status)?"
    r"|printed|relevance|qualityassured|(creation|modification)date|date-(added|modified)"
    r"|comment.*|bdsk-.*|mendeley-.*|__markedentry"
)
KEY_FIELDS = ("crossref", "xref", "related", "entryset")
_CITATION = re.compile(rf"(\\(?:{'|'.join(CITATIONS)})\*?(?:\[[^\[\]]*+\]){{0,2}}\{{)([^{{}}]*+)(?=\}})")
_NOT_IN_KEY = re.compile(r"[\s,{}=]+|^%")
_NOT_IN_NAME = re.compile(r"[^\w+-]+")


def standalone_fields(entry: Entry, written_keys: Collection[str] = ()) -> dict[str, str]:
    """The entry's own fields and the inherited ones. ``crossref`` stays if the parent is written too."""
    fields = dict(entry.fields)
    fields.pop("xdata", None)
    if "crossref" in fields and not any(parent.key in written_keys for parent in entry.linked("crossref")):
        del fields["crossref"]
    for alias, tex in entry.written_fields.items():
        if tex and alias in FIELD_ALIASES and entry.written_fields.get(FIELD_ALIASES[alias]):
            fields[alias] = tex  # It gives way to BibLaTeX's own field, but is not to be lost.
    return {name: tex if is_balanced(tex) else _encoded_afresh(entry, name) for name, tex in fields.items()}


def fields_for_tex(entry: Entry, written_keys: Collection[str]) -> dict[str, str]:
    """``standalone_fields``, with what an entry from another format needs to print as it did."""
    fields = standalone_fields(entry, written_keys)
    if not entry.keeps_case:
        return fields
    for name in fields.keys() & {"title", "subtitle", "booktitle", "maintitle", "issuetitle", "shorttitle"}:
        fields[name] = to_tex(with_capitals_protected(entry.text(name)))
    if route_matters(entry):
        fields.setdefault("csltype", next(iter(Variables(entry, like_pandoc=False))).value)
    return fields


def _encoded_afresh(entry: Entry, field: str) -> str:
    match field_type(field):
        case "name":
            return names_to_tex(entry.names(field))
        case "list":
            return items_to_tex(entry.items(field).values, entry.items(field).more)
        case "verbatim" | "uri":
            return address_to_tex(entry.verbatim(field))
    return to_tex(entry.text(field))


def plain_name(name: str) -> str:
    """The name of a field or type, without the characters that would end it."""
    name = _NOT_IN_NAME.sub("-", name).strip("-")
    return name if re.match(r"[^\W\d]", name) else f"x-{name}"


def with_new_keys(entries: Sequence[Entry], *, generate: bool) -> Sequence[Entry]:
    """The entries under generated keys, or else with each key mended that BibTeX could not read.

    The fields that name other entries follow.
    """
    unfit = entries if generate else [entry for entry in entries if _NOT_IN_KEY.search(entry.key)]
    if not unfit:
        return entries
    maker = KeyMaker(() if generate else (entry.key for entry in entries))
    new_keys = {
        entry.key: _generated(entry, maker) if generate else maker.unique(_NOT_IN_KEY.sub("_", entry.key))
        for entry in unfit
    }
    spellings = {alias.strip(): entry.key for entry in unfit for alias in entry.get("ids").split(",")}
    folded = {old.casefold(): new_keys[key] for old, key in (spellings | {k: k for k in new_keys}).items()}

    def rename(keys: str) -> str:
        old = [key for key in map(unescape, keys.split(",")) if key]
        return ",".join(new_keys.get(key) or folded.get(key.casefold(), key) for key in old)

    library = Library(lambda problem: None)
    written_keys = {entry.key for entry in entries}
    for entry in entries:
        fields = {
            name: rename(tex) if name in KEY_FIELDS else _CITATION.sub(lambda c: c[1] + rename(c[2]), tex)
            for name, tex in standalone_fields(entry, written_keys).items()
        }
        key = new_keys.get(entry.key, entry.key)
        library.add_record(key, entry.type, fields, entry.place, entry.source, entry.keeps_case)
    return list(library)


def _generated(entry: Entry, maker: KeyMaker) -> str:
    people = (entry.names("author") or entry.names("editor") or entry.names("translator")).people
    return maker.make(str(people[0].family) if people else "", entry.get("year"), entry.get("title"))


def twin(entry: Entry, fields: Mapping[str, str]) -> Entry:
    """An entry of the same type with these fields, to see how they would be read."""
    library = Library(lambda problem: None)
    library.add_record(entry.key, entry.type, fields, entry.place, entry.source)
    return next(iter(library))


def same_value(one: Entry, other: Entry, field: str) -> bool:
    """Whether two entries mean the same by a field, however they spell it."""
    if field in ("year", "month", "day") and ("date" in one.fields) != ("date" in other.fields):
        field = "date"
    if field in one.fields and one.fields[field] == other.fields.get(field):
        return True
    return _meaning(one, field) == _meaning(other, field)


def _meaning(entry: Entry, field: str) -> object:
    match field_type(field):
        case "name":
            return entry.names(field)
        case "list":
            items = entry.items(field)
            return [*map(without_case_hints, items.values)], items.more
        case "date":
            return entry.date(field)
    if field == "pages":
        return entry.ranges()
    if field == "keywords":
        return entry.keywords
    # Styles change the case of titles only.
    text = with_acronyms_bare(entry.text(field)) if field == "title" else entry.text(field)
    return text if "title" in field or field == "series" else without_case_hints(text)
