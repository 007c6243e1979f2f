"""A template as a style: its layouts, on top of the labels and citations of a standard style."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any, ClassVar

from ...formatting.punctuation import PERIOD, Part, Separator, capitalize_word
from ...formatting.sorting import sort_criteria
from ...formatting.view import EntryView
from ...formatting.works import Options, StyleContext, Work
from ...model.entry import Entry
from ...model.problems import Kind, Problem, RefsectionsError
from ...model.spans import change_span
from ...model.text import LINK, QUOTE, Text, link
from ...sources.datamodel import TYPE_ALIASES
from ...sources.files import read_text
from ...styles.biblatex import Numeric
from ...tex.slots import fill
from ..citation_styles import CITATION_STYLES
from .filling import Gap, choose, pattern
from .reader import Template, read_template
from .settings import with_roles
from .syntax import Layout, Variable
from .variables import Variables, role_of

# Where a template has no line for a type, that of the next type serves.
_KINDRED = {**Numeric.kindred_types, "collection": "book"}
# A line for `misc` would lose the journal, the book or the school of these.
_NOT_MISC = ("article", "book", "inbook", "incollection", "inproceedings", "proceedings", "report", "thesis")
# Options such as `print_doi` add these to an entry whose layout has not printed them.
_IDENTIFIERS = ("doi", "url", "eprint", "isbn", "issn")


def load_formatter(path: Path, options: Options, context: StyleContext) -> TemplateStyle:
    """Raises RefsectionsError if the file cannot be read."""
    problems: list[Problem] = []
    text = read_text(path, None, problems.append)
    if text is None:
        raise RefsectionsError(problems[-1]._replace(kind=Kind.TEMPLATE))
    template = _read(text, str(path))
    for problem in (*problems, *template.problems):
        context.report(problem)
    citations = options.get("cite_as") or template.defaults.get("cite_as", "numeric")
    # A value for one role leaves the other roles as the template has them.
    by_role = {
        name: with_roles(template.defaults.get(name), options[name])
        for name in ("maxbibnames", "minbibnames", "name_format", "etal_text")
        if isinstance(options.get(name), Mapping)
    }
    return _style_class(template, path, citations)({**options, **by_role}, context)


_read = lru_cache(maxsize=32)(read_template)


@lru_cache(maxsize=64)
def _style_class(template: Template, path: Path, citations: str) -> type[TemplateStyle]:
    """One class for each template, so that its options are defaults and its works can share a citation."""
    sorting = "nyt" if citations.startswith("authoryear") else "anyt" if citations == "alphabetic" else "none"
    members = {"template": template, "files": (path,), "defaults": {"sorting": sorting, **template.defaults}}
    return type(path.stem, (TemplateStyle, CITATION_STYLES[citations]), members)


class TemplateStyle(Variables):
    defaults: ClassVar[Options] = {"print_eprint": False, "print_date_after_authors": False}

    def _warn(self, kind: Kind, message: str, entry: Entry) -> None:
        if self.template.settings.warnings:
            self.context.report(Problem(kind, f"{self.files[0].name} {message}", entry.place))

    def sort_key(self, work: Work, names_shown: int | None = None) -> tuple[Any, ...]:
        if "sorting" in self.given_options or not self.template.settings.citation_order:
            return super().sort_key(work, names_shown)
        entry = self.subject(work)
        collate = str if self.template.settings.sort_case else self.locale.sort_key
        title = self.sort_text(entry.text("sortkey") or entry.text("sorttitle") or entry.text("title"))
        key: list[Any] = [self.locale.sort_key(entry.get("presort", "mm"))]
        for letter, descending in sort_criteria(self.options["sorting"]):
            if letter in "yd":
                year = self.sort_number(entry, letter)
                key.append(-year if descending else year)
            elif letter == "v":
                key.append(self.sort_number(entry, "v"))
            elif letter == "a":
                key.append(collate(self.sort_text(self.alphabetic_label(work))))
            else:
                key.append(collate((self._first_family_name(entry) if letter == "n" else "") or title))
        return tuple(key)

    def _first_family_name(self, entry: EntryView) -> str:
        """Bibulous sorts by this alone, where BibLaTeX goes on to the given names and the other authors."""
        if "sortkey" in entry:
            return self.sort_text(entry.text("sortkey"))
        return self.first_name_key(entry).partition("  ")[0]

    def _line_for(self, entry: EntryView) -> str | None:
        """The type whose line serves the entry."""
        kind = next((one for one in _types_to_try(entry) if one in self.template.layouts), None)
        if kind in TYPE_ALIASES and entry.get("type") == TYPE_ALIASES[kind][1]:
            # The line for @phdthesis says in its own words what the type implies.
            entry.hide("type")
        return kind

    def missing_fields(self, entry: Entry) -> Sequence[str] | None:
        """The usual rules apply, unless the template has warned of this entry already."""
        view = self.view(Work(entry))
        layout = self.template.layouts.get(self._line_for(view) or "")
        pieces = choose(layout.pieces, lambda name: self.variable(view, name)) if layout else ()
        return () if self.template.settings.warnings and any(isinstance(one, Gap) for one in pieces) else None

    def layout(self, entry: EntryView) -> Part:
        kind = self._line_for(entry)
        if layout := self.template.layouts.get(kind or ""):
            return self.sentence(self._filled(layout, entry))
        if self.template.layouts and kind is None and entry.type != "set":
            message = f"has no line for @{entry.written_type}, so {entry.key!r} gets the standard layout"
            self._warn(Kind.TEMPLATE, message, entry)
        text = super().close(capitalize_word(self.join(super().layout(entry))))
        entry.hide(*_IDENTIFIERS)
        return self.sentence(text)

    def _filled(self, layout: Layout, entry: EntryView) -> Text:
        value = cache(lambda name: self.variable(entry, name))
        pieces = choose(layout.pieces, value)
        slots = [piece for piece in pieces if not isinstance(piece, str)]
        undefined = self.template.settings.undefstr
        values = [value(one.name) if isinstance(one, Variable) else undefined for one in slots]
        if gaps := [" or ".join(f"<{name}>" for name in one.names) for one in slots if isinstance(one, Gap)]:
            message = f"needs {', and '.join(dict.fromkeys(gaps))}, which {entry.key!r} lacks"
            self._warn(Kind.MISSING_FIELD, message, entry)
        if slots and isinstance(slots[0], Variable) and (role := role_of(entry, slots[0].name)):
            entry.leading_names = entry.names(role)
            values[0] = entry.dash or values[0]
        entry.hide(*(one.name for one in slots if isinstance(one, Variable) and one.name in _IDENTIFIERS))
        return fill(pattern(pieces), values, self._inside_quotation)

    def _inside_quotation(self, value: Text) -> Text:
        """The template has typed the outer marks."""
        inner = Text(*self.quote(value).parts) if self.options["format_quotes"] is None else value
        return inner.replace_tagged(QUOTE, lambda quoted: Text("‘", *quoted.parts, "’"))

    def body(self, entry: EntryView) -> Text:
        """The template's text, and what options such as ``print_doi`` add to it."""
        text = self.join(self.layout(entry))
        if self.template.settings.always_link:
            text = self._with_link(entry, text)
        # The standard styles print the URL of every @online entry; here the template decides.
        entry.settings = {**entry.settings, "print_url": self.options["print_url"]}
        numbers = self.fields(entry, "isbn", "issn") if entry.settings["print_isbn"] else None
        added = self.join(numbers, self.links(entry), self.additional_fields(entry))
        return self.sentence(super().close(self.join(text, added))) if added else text

    def _with_link(self, entry: EntryView, text: Text) -> Text:
        """Where no title is printed that could be the link, the journal or the rest of the entry is."""
        if text.has(LINK) or not entry.settings["link_titles"]:
            return text
        whole = self.view(entry.work, entry.entry)
        address = next(filter(None, (self.address(whole, kind) for kind in ("doi", "url", "eprint"))), "")
        if not address:
            typed = whole.verbatim("url") or whole.verbatim("eprint")
            is_lost = typed not in str(text) and not entry.settings["print_link"]
            return self.sentence(self.join(text, self.sealed(typed)) + ".") if is_lost else text
        for field in ("title", "journaltitle", "booktitle", "institution"):
            if (name := whole.get(field)) and (start := str(text).find(name)) >= 0:
                return change_span(text, start, start + len(name), partial(link, address))
        return link(address, text)

    def close(self, text: Text, separator: Separator = PERIOD) -> Text:
        """A template prints its own full stop, or none."""
        return text


def _types_to_try(entry: Entry) -> Iterator[str]:
    """The types whose line may serve an entry, best first."""
    kind, stated = entry.type, entry.get("type")
    if entry.written_type != kind:
        yield entry.written_type
    yield from (alias for alias, meaning in TYPE_ALIASES.items() if stated and meaning == (kind, stated))
    while True:
        yield kind
        # A line for @phdthesis would call any thesis a doctoral one.
        yield from (alias for alias, meaning in TYPE_ALIASES.items() if meaning[0] == kind != "thesis")
        if kind not in _KINDRED:
            break
        kind = _KINDRED[kind]
    if kind != "set":
        yield from ("default",) if kind in _NOT_MISC else ("default", "misc")
