"""The base class of Python styles."""

from __future__ import annotations

import re
from urllib.parse import quote

from ..formatting.formatter import Formatter, without_full_stop
from ..formatting.functions import highlighted, own_columns, own_list_label
from ..formatting.punctuation import Part, capitalize_word, final_mark
from ..formatting.view import EntryView
from ..formatting.works import Citation, CitedItem, Work
from ..model.text import CLASS, LINK, Text, TextLike, is_linkable, join
from .base.citations import Citations
from .base.layouts import Layouts

#: Members that the manual does not promise. They have no underscore, since released subclasses may use them.
INTERNAL = {
    *("by", "can_cite_with", "chapter_and_pages", "finish", "identifier", "in_journal", "in_volumes"),
    *("inside_quotes", "language_name", "link_fields", "min_crossrefs", "narrative", "own_date", "paged"),
    *("prepare", "proceedings", "publication", "runs_foreign_code", "shares_labels", "type_and_number"),
    *("lead_in", "with_words", "contained"),
}


class Style(Citations, Layouts):
    """BibLaTeX's standard layouts with numbers as labels, in small methods that a subclass overrides.

    ``entry_<type>`` lays out one entry type, ``field_<name>`` prints one field, ``cite_<form>`` gives one
    citation form and ``label`` the label. ``defaults`` changes the defaults of options.
    """

    has_stable_references = True

    def list_label(self, work: Work) -> Text:
        own = own_list_label(self.options, work)
        return self.finish(self.brackets(work.label) if own is None else own)

    def reference(self, work: Work) -> Text:
        style = self.in_language_of(work)
        return style.format_entry(style.view(work))

    def format_entry(self, entry: EntryView) -> Text:
        """The finished entry: its layout, additional fields, the full stop, links and highlighting."""
        text = own_columns(self.options, entry.work).text
        if text is None:
            text = self.close(self.body(entry))
        if self.options["link_fields"]:
            text = join(" ", [text, *self.link_fields(entry)])
        return highlighted(self.options, entry.work, self.finish(text))

    def body(self, entry: EntryView) -> Text:
        """The entry without its final full stop."""
        return capitalize_word(self.join(self.layout(entry), self.additional_fields(entry)))

    def additional_fields(self, entry: EntryView) -> Part:
        """What the option of this name asks for."""
        return [
            field(entry, entry.settings) if callable(field) else self.field(entry, field)
            for field in entry.settings["additional_fields"]
        ]

    def link_fields(self, entry: EntryView) -> list[Text]:
        """ "[pdf]" and "[code]", as ``link_fields`` asks."""
        links = []
        for field, shown in entry.settings["link_fields"].items():
            if address := self.address(entry, field) or _site_path(entry.verbatim(field)):
                target = Text("[", Text(shown, tag=LINK, value=address), "]")
                links.append(Text(target, tag=CLASS, value="refsections-field-link"))
        return links

    def cite_short(self, citation: Citation) -> Text:
        return cite_alphabetically(self, citation)

    def cite_full(self, citation: Citation) -> Text:
        def whole(work: Work) -> TextLike:
            # An abbreviation at the end keeps its dot.
            text = self.reference(work)
            return text if final_mark(self.body(self.view(work))) == "*" else without_full_stop(text)

        return self.cite_each(citation, lambda item, work: whole(work), "; ")


def cite_alphabetically(formatter: Formatter, citation: Citation) -> Text:
    """By the labels that the alphabetic style would give, whatever style lists the works."""
    plain = Style(formatter.given_options, formatter.context)

    def label(item: CitedItem, work: Work) -> Text:
        alone = Work(work.entry)
        return item.link(plain.finish(plain.alphabetic_label(alone) or work.entry.key) + work.year_suffix)

    return formatter.cite_each(citation, label)


def _site_path(path: str) -> str:
    """A relative path as an address. One with a scheme or a drive, or that names another host, gives ""."""
    if is_linkable(path) or re.search(r"[:\\\x00-\x1f]|^\s*/\s*/", path):
        return ""
    return quote(path.strip(), safe="/#?=&%~+,@")
