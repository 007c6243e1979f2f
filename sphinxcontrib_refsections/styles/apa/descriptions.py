"""A work's title, and what APA adds to it in round and square brackets."""

from __future__ import annotations

import re

from ...formatting.punctuation import COLON, COMMA, SPACE, Part
from ...formatting.view import EntryView
from ...model.text import EMPTY, Text, TextLike, capitalize_first, emph, join
from ...model.values import PageRange
from .people import APAPeople

NBSP = "\u00a0"
#: In other types, ``entrysubtype`` sorts works into classes, and describes nothing.
_DESCRIBED_BY_SUBTYPE = (
    *("audio", "music", "video", "movie", "image", "artwork", "performance", "presentation"),
    *("software", "hardware", "dataset", "online", "misc", "report", "unpublished"),
)
_USUAL_DESCRIPTIONS = {
    "software": "computersoftware",
    "dataset": "dataset",
    **dict.fromkeys(("movie", "video"), "video"),
    **dict.fromkeys(("audio", "music"), "audiorecording"),
}
_STATES_OF_MANUSCRIPTS = {"inpreparation": "maninprep", "submitted": "mansub"}
_SPOKEN_OF = ("reviewof", "commenton")


class APADescriptions(APAPeople):
    def full_title(self, entry: EntryView, kind: str = "") -> Text:
        """ "Title: Subtitle". An addition to it is a description, and stands in square brackets."""
        title, subtitle = (self.title_text(entry, kind + one) for one in ("title", "subtitle"))
        return self.join(title, self.separator("subtitlepunct", COLON), subtitle)

    def own_title(self, entry: EntryView) -> Text:
        """A work that was read in another language goes by its own title, and ``title`` translates that."""
        if self.is_translated_here(entry):
            return self.link_title(entry, entry.text("origtitle"))
        if entry.type in ("audio", "music", "video", "movie", "presentation"):
            return self.link_title(entry, self.full_title(entry))
        return super().own_title(entry)

    def is_translated_here(self, entry: EntryView) -> bool:
        is_translation = any(
            one in entry for one in ("translator", "origlanguage", "origdate", "origpublisher")
        )
        return "origtitle" in entry and not is_translation and entry.get("origtitle") != entry.get("title")

    def description(self, text: Text) -> Text:
        """A text for square brackets. The name of one of APA's words, such as ``tvepisode``, gives it."""
        key = {"video": "onlinevideo", "manunpub": "manuscript"}.get(str(text), str(text))
        return capitalize_first(Text(str(self.word(key))) if self.locale.has_word(f"apa_{key}") else text)

    def subtype(self, entry: EntryView) -> Text:
        return self.description(entry.text("entrysubtype")) if entry.type in _DESCRIBED_BY_SUBTYPE else EMPTY

    def usual_description(self, entry: EntryView) -> Text:
        """What a work is called that does not describe itself."""
        if "titleaddon" in entry or entry.type not in _USUAL_DESCRIPTIONS:
            return EMPTY
        return self.word(_USUAL_DESCRIPTIONS[entry.type])

    def manuscript(self, entry: EntryView) -> Text:
        """ "Manuscript in preparation", if ``howpublished`` or ``pubstate`` says so. It is then hidden."""
        how = entry.get("howpublished")
        if how in ("manunpub", "maninprep", "mansub") or re.match("(?i)manuscript|unpublished", how):
            text = self.description(entry.text("howpublished"))
            entry.hide("howpublished")
            return text
        state = _STATES_OF_MANUSCRIPTS.get(entry.get("pubstate")) if entry.date() else None
        return self.word(state) if state else EMPTY

    def spoken_of(self, entry: EntryView) -> Text:
        """ "Review of the film *Tides*, by A. Noon, Dir."."""
        kind = entry.get("relatedtype")
        others = self.linked(entry, "related") if kind in _SPOKEN_OF and entry.settings["related"] else ()
        if not others:
            return EMPTY
        works = []
        for other in others:
            people = self.byline_of(other) if kind == "reviewof" else EMPTY
            title = self.full_title(other)
            is_part = kind == "commenton" or self.is_part(other)
            by = people and Text(str(self.word("byauthor")), " ", people)
            works.append(self.join(self.quote(title) if is_part else emph(title), COMMA, by))
        words = self.word_or_text(entry.text("relatedstring")) or Text(
            self.locale.word(kind if kind == "reviewof" else f"apa_{kind}")
        )
        return self.join(capitalize_first(words), SPACE, join("; ", works))

    def is_part(self, entry: EntryView) -> bool:
        """Whether it appeared within a journal, a book, a series or an album."""
        is_episode = entry.get("entrysubtype") in ("tvepisode", "podcastepisode", "song")
        return is_episode or bool(self.container_title(entry))

    def labelled(self, key: str, value: TextLike) -> Text:
        """ "Vol. 4", or nothing without a value."""
        return Text(self.capital(key), NBSP, value) if value else EMPTY

    def numbered(self, entry: EntryView, kind: TextLike = None) -> Text:
        """ "Working Paper No. 7"."""
        number = entry.text("number")
        is_bare = (
            _is_number(number)
            or entry.type == "patent"
            or (kind and not str(number).lower().startswith("no"))
        )
        label = self.labelled("number", number) if is_bare else number
        return label and join(" ", [self.title_case(Text(kind)) if self.is_english(entry) else kind, label])

    def page_ranges(self, entry: EntryView) -> Text:
        """ "101–19" is written out as "101–119"."""
        dash = self.locale.range_dash
        ranges = [
            one.first if one.last is None else Text(one.first, dash, _last_page(one))
            for one in entry.ranges()
        ]
        return join(", ", ranges) or entry.text("pages")

    def extent(self, entry: EntryView) -> list[Part]:
        """ "Version 2, 3rd ed., Vol. 2, pp. 70–90"."""
        volume = join(".", [entry.text("volume"), entry.text("part")])
        volumes = entry.text("volumes")
        ranges = entry.ranges()
        unit = "pages" if len(ranges) > 1 or any(one.last is not None for one in ranges) else "page"
        pages = self.page_ranges(entry)
        version = entry.text("version")
        parts = [
            version if str(version).lower().startswith("version") else self.labelled("version", version),
            self.field(entry, "edition"),
            self.labelled("volume", volume)
            or self.labelled("volumes", "1–" + volumes if str(volumes).isdigit() else volumes),
            Text(str(self.word(unit)), NBSP, pages) if pages else self._chapter(entry),
        ]
        return [join(", ", parts)]

    def _chapter(self, entry: EntryView) -> Text:
        chapter = entry.text("chapter")
        if not _is_number(chapter):
            return chapter
        return Text(capitalize_first(Text(self.locale.word("chapter"))), NBSP, chapter)


def _is_number(text: Text) -> bool:
    """ "42", "S2" and "3-4", but not "WP-7"."""
    return re.fullmatch(r"[A-Za-z]?\d+[A-Za-z]*(?:\s*[-–,&]\s*[A-Za-z]*\d+[A-Za-z]*)*", str(text)) is not None


def _last_page(pages: PageRange) -> TextLike:
    first, last = str(pages.first), str(pages.last)
    if first.isdecimal() and last.isdecimal() and len(last) < len(first):
        return first[: -len(last)] + last
    return pages.last
