"""What the styles of publishers share: titles with a colon, the names of publishers, and bare addresses."""

from __future__ import annotations

from typing import ClassVar

from ..formatting.punctuation import COLON, PERIOD, Separator
from ..formatting.view import EntryView
from ..formatting.works import Options
from ..model.text import EMPTY, Text, TextLike, capitalize_first, join
from .style import Style

_LAST_WORD = "last-word"  # no full stop follows it
_PUBLISHERS = ("institution", "organization", "howpublished", "publisher")


class PublisherStyle(Style):
    defaults: ClassVar[Options] = {
        "abbreviate": True,
        "giveninits": True,
        "link_titles": False,
        "print_link": ("doi", "url", "eprint"),
        "sentence_case": "english",
    }
    sorts_noted_work = True

    def wording(self, language: str) -> str:
        """Plain English is American: commas go inside quotation marks."""
        return "en_US" if language in ("", "en") else language

    def title_text(self, entry: EntryView, field: str) -> Text:
        """Any title but a journal's is put in sentence case."""
        text, case = entry.text(field), entry.settings["sentence_case"]
        if not text or case == "never" or field.startswith("journal"):
            return text
        return self.sentence_case(text) if case == "always" or self.is_english(entry) else text

    def full_title(self, entry: EntryView, kind: str = "") -> Text:
        """ "Title: Subtitle. Addition"."""
        title, subtitle, addon = (
            self.title_text(entry, kind + one) for one in ("title", "subtitle", "titleaddon")
        )
        return self.join(title, self.separator("subtitlepunct", COLON), subtitle, addon)

    def own_title(self, entry: EntryView) -> Text:
        """The work's title, with that of the whole if it is one volume of several."""
        title = self.link_title(entry, self.full_title(entry))
        return title if "booktitle" in entry else self.join(self.full_title(entry, "main"), COLON, title)

    def container_title(self, entry: EntryView) -> Text:
        """The title of the journal or the book that the work is a part of."""
        if entry.type.startswith(("in", "supp", "bookin")) and "booktitle" in entry:
            return self.join(self.full_title(entry, "main"), COLON, self.full_title(entry, "book"))
        return self.full_title(entry, "journal")

    def plain_list(self, entry: EntryView, field: str) -> Text:
        """A field such as ``location``, as "Hull; Cork"."""
        return join("; ", entry.items(field).values)

    def publishers(self, entry: EntryView) -> Text:
        """Whoever issued the work."""
        present = (field for field in _PUBLISHERS if field in entry)
        return join(
            "; ", [entry.text(f) if f == "howpublished" else self.plain_list(entry, f) for f in present]
        )

    def kind(self, entry: EntryView) -> Text:
        """The field ``type`` in full, as "Master’s thesis". A ``@techreport`` that sets none has none."""
        kind = entry.get("type")
        if kind == "techreport" and "type" not in entry.written_fields:
            return EMPTY
        return capitalize_first(
            Text(self.locale.word(kind)) if self.locale.has_word(kind) else entry.text("type")
        )

    def first_link(self, entry: EntryView) -> tuple[str, str]:
        """The kind and address of the one link to print. ``print_doi`` and the like rule a kind out."""
        for kind in entry.settings["print_link"]:
            allowed = self.given_options.get(f"print_{kind}", True) and entry.options.get(kind) != "false"
            if allowed and (address := self.address(entry, kind) or (kind == "url" and entry.verbatim(kind))):
                return kind, address
        return "", ""

    def standard_number(self, entry: EntryView) -> Text:
        """The ISBN or ISSN, if ``print_isbn`` asks for it."""
        if not entry.settings["print_isbn"]:
            return EMPTY
        return self.field(entry, "isbn") or self.field(entry, "issn")

    def unstopped(self, *parts: TextLike) -> Text:
        """A text, such as an address, that takes no full stop if it ends the entry."""
        return Text(*parts, tag=_LAST_WORD)

    def close(self, text: Text, separator: Separator = PERIOD) -> Text:
        last: str | Text = text
        while isinstance(last, Text) and last.parts and last.tag != _LAST_WORD:
            last = last.parts[-1]
        return text if isinstance(last, Text) and last.parts else super().close(text, separator)
