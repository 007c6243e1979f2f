"""What the styles of publishers share: titles with a colon, the names of publishers, and bare addresses."""

from __future__ import annotations

import re
from typing import ClassVar

from ..formatting.punctuation import COLON, PERIOD, Separator
from ..formatting.view import EntryView
from ..formatting.works import Options, Work
from ..model.entry import Entry
from ..model.text import EMPTY, Text, TextLike, capitalize_first, join
from .style import Style

_LAST_WORD = "last-word"  # no full stop follows it
_PUBLISHERS = ("institution", "organization", "howpublished", "publisher")
_ISSUED = ("book", "mvbook", "collection", "mvcollection", "proceedings", "reference", "inbook", "thesis")
_ADDRESS = re.compile(r"https?://|\bwww\.|\b10\.\d{4,9}/")
_BOOKKEEPING = re.compile(
    r"(?:id|arxiv|publisher|place|number|issue|issn|isbn|oclc|pmid|pmcid|_eprint|library catalog|section|type"
    r"|version number|page version id|publication title|google-books-id|series title|num pages|citation key"
    r"|export date|cited by|zscc)\b ?[:\d]|\W*(?:online\W+)?(?:last )?(?:accessed|visited|retrieved)",
    re.I,
)
_ORDINAL_WORDS = (
    *(
        "first",
        "second",
        "third",
        "fourth",
        "fifth",
        "sixth",
        "seventh",
        "eighth",
        "ninth",
        "tenth",
        "eleventh",
    ),
    *(
        "twelfth",
        "thirteenth",
        "fourteenth",
        "fifteenth",
        "sixteenth",
        "seventeenth",
        "eighteenth",
        "nineteenth",
        "twentieth",
    ),
)
_ORDINAL = re.compile(
    rf"(?:([0-9]{{1,3}}) ?(?:st|nd|rd|th|d|e|ème)?|({'|'.join(_ORDINAL_WORDS)}))"
    r"\.?(?:\s*(?:edition|edn?)\.?)?"
)


class PublisherStyle(Style):
    defaults: ClassVar[Options] = {
        "abbreviate": True,
        "giveninits": True,
        "link_titles": False,
        "print_link": ("doi", "url", "eprint"),
        "sentence_case": "english",
    }
    sorts_noted_work = True
    #: The fields in which "and" is printed as typed.
    lists_with_and: tuple[str, ...] = ("institution", "organization")

    def wording(self, language: str) -> str:
        """Plain English is American: commas go inside quotation marks."""
        return "en_US" if language in ("", "en") else language

    def title_text(self, entry: EntryView, field: str) -> Text:
        """A title in sentence case, unless it is a name, and without a catalogue's " :" or "?:"."""
        text = entry.text(field)
        if not text:
            return text
        text = text.map_strings(lambda run: re.sub(r"(?<=[?!]) ?:(?= )|(?<=\w) (?=: )", "", run))
        return self.sentence_case(text) if self.changes_case(entry, field) else text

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
        """A field such as ``location``, as "Hull; Cork". In the name of an institution, "and" stays."""
        return join(" and " if field in self.lists_with_and else "; ", entry.items(field).values)

    def publishers(self, entry: EntryView) -> Text:
        """Whoever issued the work."""
        shown = (
            entry.text(f) if f == "howpublished" else self.plain_list(entry, f)
            for f in _PUBLISHERS
            if f in entry
        )
        return join("; ", {str(one): one for one in shown}.values())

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
        for kind in self._allowed_links(entry):
            if address := self.address(entry, kind) or (kind == "url" and entry.verbatim(kind)):
                return kind, address
        return "", ""

    def _allowed_links(self, entry: EntryView) -> list[str]:
        return [
            kind
            for kind in entry.settings["print_link"]
            if self.given_options.get(f"print_{kind}", True) and entry.options.get(kind) != "false"
        ]

    def unlinked_eprint(self, entry: EntryView) -> Text:
        """An eprint that has no address, where the entry has no other link: "RePEc: 12345"."""
        if self.first_link(entry)[0] or "eprint" not in self._allowed_links(entry):
            return EMPTY
        return self.field(entry, "eprint") if "eprinttype" in entry else entry.text("eprint")

    def is_placed(self, entry: EntryView) -> bool:
        """Whether its journal, book, publisher or university tells a reader where to find it."""
        if self.container_title(entry):
            return entry.type != "article" or any(one in entry for one in ("volume", "pages", "eid", "doi"))
        return entry.type in _ISSUED and any(field in entry.entry for field in ("publisher", "institution"))

    def remark(self, entry: EntryView) -> Text:
        """The ``note`` of a work that other fields do not place, or that is where to find it."""
        note = entry.text("note")
        if not note or "note" in entry.settings["additional_fields"]:
            return EMPTY
        address = self.first_link(entry)[1]
        if _ADDRESS.search(str(note)):
            return EMPTY if address else note
        # Reference managers keep their own data here, and arXiv's export repeats the number.
        is_bookkeeping = _BOOKKEEPING.match(str(note)) and (address or self.container_title(entry))
        return EMPTY if is_bookkeeping or self.is_placed(entry) else note

    def view(self, work: Work, entry: Entry | None = None) -> EntryView:
        """Catalogues give the length of a whole book in ``pages``, as "xiii+402"."""
        view = super().view(work, entry)
        is_whole = view.type in _ISSUED and view.type != "inbook" and "chapter" not in view
        if is_whole and "pages" in view and all(one.last is None for one in view.ranges()):
            view.hide("pages")
        return view

    def as_statement(self, text: Text) -> Text:
        """A field as a sentence of its own: with a capital, and with no full stop after an address."""
        words = str(text).split()
        if words and words[0].isalpha() and words[0].islower():
            text = capitalize_first(text)
        return self.unstopped(text) if words and _ADDRESS.search(words[-1]) else text

    def field_edition(self, entry: EntryView) -> TextLike:
        """ "2nd ed." also for "2nd", "Second" and "second edition"."""
        found = _ORDINAL.fullmatch(entry.get("edition").lower())
        if not found:
            return super().field_edition(entry)
        number = int(found[1]) if found[1] else _ORDINAL_WORDS.index(found[2]) + 1
        return Text(self.locale.ordinal(number, "edition"), "\u00a0", self.word("edition"))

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
