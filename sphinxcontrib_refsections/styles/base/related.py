"""Choosing an entry's layout, and printing other entries inside it: reprints, translations and volumes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import ClassVar

from ...formatting.punctuation import COLON, COMMA, SPACE, Part, capitalize_word
from ...formatting.view import EntryView
from ...model.names import Names
from ...model.text import CLASS, EMPTY, WORD, Text, emph
from .phrases import Phrases

# A long chain of entries that name each other must not exhaust the stack.
_DEEPEST = 8


class Related(Phrases):
    #: A type without a layout of its own gets that of this type.
    kindred_types: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(("review", "suppperiodical"), "article"),
        **dict.fromkeys(("bookinbook", "suppbook"), "inbook"),
        **dict.fromkeys(("mvcollection", "reference"), "collection"),
        **dict.fromkeys(("inreference", "suppcollection"), "incollection"),
        "mvbook": "book",
        "mvproceedings": "proceedings",
        "mvreference": "reference",
    }

    def layout(self, entry: EntryView) -> Part:
        """The entry by the method for its type, for a kindred type, or else for ``misc``."""
        kind = entry.written_type if hasattr(self, f"entry_{entry.written_type}") else entry.type
        while kind != "misc" and not hasattr(self, f"entry_{kind}"):
            kind = self.kindred_types.get(kind, "misc")
        method: Callable[[EntryView], Part] = getattr(self, f"entry_{kind}")
        return method(entry)

    def linked(self, entry: EntryView, field: str) -> list[EntryView]:
        """The entries that a field such as ``related`` names, but not those that lead to this one."""
        if field not in entry or len(entry.path) > _DEEPEST:
            return []
        views = []
        for other in entry.linked(field):
            if other not in entry.shown:
                entry.shown.add(other)
                view = self.view(entry.work, other)
                view.shown, view.path = entry.shown, (*entry.path, entry)
                view.outer = entry if field == "related" else entry.outer
                views.append(view)
        return views

    def related(self, entry: EntryView) -> Part:
        """ "Reprint of …". The method ``related_<relatedtype>`` prints each entry, if there is one."""
        others = self.linked(entry, "related") if entry.settings["related"] else []
        if not others:
            return None
        kind = entry.get("relatedtype")
        keys = [key for key in (f"{kind}s", kind)[len(others) == 1 :] if self.locale.has_word(key)]
        own = self.word_or_text(entry.text("relatedstring"))
        words = Text(own, tag=WORD) if own and not own.tag else own or (self.word(keys[0]) if keys else EMPTY)
        show: Callable[[EntryView, EntryView], Part] = getattr(self, f"related_{kind}", self.related_work)
        shown = [show(other, entry) for other in others]
        # As in BibLaTeX, only a title is elided with the words before it.
        parts = self.lead_in(words, shown) if kind == "reprintfrom" else self.join(words, SPACE, shown)
        return self.parens(parts) if kind in ("origpubin", "origpubas") else parts

    def related_work(self, other: EntryView, entry: EntryView) -> Part:
        role = "author" if "author" in entry else "editor"
        if other.names(role) == self.view(entry.work, entry.entry).names(role):
            other.hide(role)
        return self.layout(other)

    def related_bytranslator(self, other: EntryView, entry: EntryView) -> Part:
        names = self.names(other, "translator")
        title: Part = [names and self.word("astitle"), SPACE, self.title(other)]
        return [names, SPACE, title, SPACE, self.parens(self.imprint(other))]

    def related_multivolume(self, other: EntryView, entry: EntryView) -> Part:
        whole = self.view(entry.work, entry.entry)
        volume = self.join(
            [self.volume(other), COLON, self.title(other)],
            self.by(other, "author") if other.names("author") != whole.names("author") else None,
            self.contributors(other)
            if other.names("editor") not in (whole.names("editor"), Names())
            else None,
            self.date(other),
        )
        return Text(self.close(capitalize_word(volume)), tag=CLASS, value="refsections-volume")

    def related_origpubin(self, other: EntryView, entry: EntryView) -> Part:
        return [self.format_date(other.date(), "year"), SPACE, self._other_publisher(other, entry)]

    def related_origpubas(self, other: EntryView, entry: EntryView) -> Part:
        return [self.title(other), SPACE, self._other_publisher(other, entry)]

    def _other_publisher(self, other: EntryView, entry: EntryView) -> Part:
        if "publisher" not in other or other.items("publisher") == entry.items("publisher"):
            return None
        place = self.field(other, "location") if other.items("location") != entry.items("location") else None
        return [self.word("bypublisher"), SPACE, self.field(other, "publisher"), COMMA, place]

    def related_reprintfrom(self, other: EntryView, entry: EntryView) -> Part:
        if entry.settings["print_date_after_authors"]:
            other.hide("date")
        if "journaltitle" in other:
            return self.in_journal(other)
        return [emph(other.text("maintitle") or other.text("booktitle")), *self.publication(other)]
