"""Titles: their case, their subtitles, their look and their links."""

from __future__ import annotations

from ...formatting.punctuation import PERIOD, Part, as_sentence
from ...formatting.view import EntryView
from ...locales import language_tag
from ...model.case import keeps_case, opening_capitals, sentence_case, title_case
from ...model.text import EMPTY, LINK, Text, TextLike, emph, link
from .fields import Fields


class Titles(Fields):
    def title_text(self, entry: EntryView, field: str) -> Text:
        """A field such as ``title`` or ``subtitle``, in the case that ``sentence_case`` asks for."""
        text = entry.text(field)
        recased = field in ("title", "subtitle") and self.changes_case(entry, field)
        return sentence_case(text) if recased else text

    def changes_case(self, entry: EntryView, field: str) -> bool:
        """Whether ``sentence_case`` may change a field.

        It never changes the name of a journal, a conference or a series, nor a title from a format such as
        CSL-JSON or RIS, in which braces cannot protect a name.
        """
        case = entry.settings["sentence_case"]
        if case == "never" or keeps_case(entry, field):
            return False
        return case == "always" or self.is_english(entry)

    def is_english(self, entry: EntryView) -> bool:
        """By the entry's ``langid`` or ``language``, and failing those by the project's language."""
        named = [entry.get("langid")] if "langid" in entry else [*map(str, entry.items("language").values)]
        tags = (language_tag(one.removeprefix("lang")) for one in named or [self.context.language or "en"])
        return all(tag.partition("_")[0] == "en" for tag in tags)

    def sentence_case(self, title: Text) -> Text:
        """Capitals only where the title and its subtitle start, in braces, and in words such as "DNA"."""
        return opening_capitals(sentence_case(title))

    def title_case(self, title: Text) -> Text:
        """A capital for each word but English's minor ones."""
        return title_case(title)

    def full_title(self, entry: EntryView, kind: str = "") -> Text:
        """A title with its subtitle, unformatted. ``kind`` is a prefix such as ``book`` or ``main``."""
        title, subtitle = f"{kind}title", f"{kind}subtitle"
        text = self.title_text(entry, title) if title in entry else EMPTY
        if subtitle not in entry:
            return text
        gap = self.separator("subtitlepunct", PERIOD)
        return self.join(text, gap, self.title_text(entry, subtitle))

    def link_title(self, entry: EntryView, title: Text) -> Text:
        """The title as a link to the work, if ``link_titles`` is on and there is an address."""
        if not (title and entry.settings["link_titles"]):
            return title
        kinds = (*(entry.settings["print_link"] or ()), "doi", "url")
        address = next(filter(None, (self.address(entry, kind) for kind in kinds)), "")
        if not address or any(part.tag == LINK for part in title.walk()):
            return title
        return link(address, title)

    def format_title(self, entry: EntryView, title: Text) -> Text:
        """Quotation marks for a part of a larger work, italics for a whole one."""
        if entry.type in (
            "article",
            "inbook",
            "incollection",
            "inproceedings",
            "patent",
            "thesis",
            "unpublished",
        ):
            return self.quote(title)
        return as_sentence(title if entry.type.startswith("supp") else emph(title))

    def field_title(self, entry: EntryView) -> TextLike:
        return self.format_title(entry, self.link_title(entry, self.full_title(entry)))

    def field_booktitle(self, entry: EntryView) -> TextLike:
        return as_sentence(emph(self.full_title(entry, "book")))

    def field_maintitle(self, entry: EntryView) -> TextLike:
        return as_sentence(emph(self.full_title(entry, "main")))

    def field_journaltitle(self, entry: EntryView) -> TextLike:
        return self.styled(self.full_title(entry, "journal"), entry.settings["format_journaltitle"])

    def field_issuetitle(self, entry: EntryView) -> TextLike:
        return as_sentence(self.styled(self.full_title(entry, "issue"), entry.settings["format_issuetitle"]))

    def title(self, entry: EntryView) -> Part:
        """The work's own title, linked and formatted."""
        return self.outer_title(entry, "")

    def outer_title(self, entry: EntryView, kind: str) -> Part:
        """The title of the ``book``, ``main`` work, ``journal`` or ``issue`` that holds the work."""
        present = f"{kind}title" in entry or f"{kind}subtitle" in entry
        title: TextLike = getattr(self, f"field_{kind}title")(entry) if present else None
        return [title, self.field(entry, f"{kind}titleaddon")]
