"""The phrases that layouts are made of: who made a work, its titles, and where it appeared."""

from __future__ import annotations

from collections.abc import Sequence

from ...formatting.punctuation import COLON, COMMA, SPACE, Part, Separator
from ...formatting.view import EntryView
from ...model.text import EMPTY, Text
from ...model.values import Date
from .titles import Titles

# Further roles of an editor or translator, with their codes in the names of words. Each group gives one.
_FURTHER_ROLES = (
    {"translator": "tr"},
    {"commentator": "co", "annotator": "an"},
    {"introduction": "in", "foreword": "fo", "afterword": "af"},
)
#: CSL's roles that have no words of their own. Those who did not work on this very book are left out.
_NEAREST_ROLES = {
    **dict.fromkeys(("collection-editor", "original-author", "reviewed-author"), ""),
    **dict.fromkeys(("contributor", "guest", "host"), "collaborator"),
    **dict.fromkeys(("chair", "curator"), "organizer"),
    **dict.fromkeys(("script-writer", "series-creator"), "writer"),
    "editorial-director": "editor",
    "executive-producer": "producer",
}
_DOT = Separator(".")
_JOURNAL: tuple[str, ...] = ("journaltitle", "journalsubtitle")
_BOOK = ("booktitle", "booksubtitle", "maintitle")


class Phrases(Titles):
    def creators(self, entry: EntryView, *roles: str) -> Part:
        """The names that lead the entry, from the first of ``roles`` that it has, and an early date."""
        roles = roles or (*entry.asked.get("creators", {}).values(),)
        role = self.leading_role(entry, roles or ("author", "editor", "translator"))
        lead: Part = None
        if role:
            names, title = self.names(entry, role, leading=True), self.role_title(entry, role)
            gap = SPACE if entry.dash else self.separator("author_type_delim", COMMA)
            lead = [entry.dash or names, gap, title]
            entry.leading_names = entry.names(role)
            if role != "author":
                entry.hide(role)
        if not entry.settings["print_date_after_authors"] or entry.outer:
            return lead
        return [lead or self._title_as_lead(entry), SPACE, self.parens(self.leading_date(entry))]

    def _title_as_lead(self, entry: EntryView) -> Text:
        if "label" in entry:
            return entry.text("label")
        if "shorttitle" in entry:
            return self.format_title(entry, entry.text("shorttitle"))
        bare = self.view(entry.work, entry.entry)
        bare.hide("subtitle")
        entry.hide("title")
        return self.field(bare, "title")

    def role_title(self, entry: EntryView, role: str) -> Text:
        """ "editors", or "editor and translator". An author has one only with ``authortype``."""
        names, kind = entry.names(role), entry.text(f"{role}type")
        if role == "author" and not kind:
            return EMPTY
        plural = "s" * (len(names.people) > 1 or names.more)
        return self._with_further_roles(entry, role, f"{kind or role}{plural}") or kind

    def _with_further_roles(self, entry: EntryView, role: str, key: str) -> Text:
        """The word for ``key``, or for the same people's further roles too, which are then hidden."""
        further = {}
        for group in _FURTHER_ROLES if role in ("editor", "translator") else ():
            same = (
                one for one in group if one != role and one in entry and entry.names(one) == entry.names(role)
            )
            if found := next(same, None):
                further[found] = group[found]
        if self.locale.has_word(combined := key + "".join(further.values())):
            entry.hide(*further)
            return self.word(combined)
        return self.word(key) if self.locale.has_word(key) else EMPTY

    def label_date(self, entry: EntryView) -> Date:
        """The date that a work is cited by: its own, its event's, the original's, or that of the visit."""
        dates = (entry.date(field) for field in ("date", "eventdate", "origdate", "urldate"))
        return next(filter(None, dates), None) or Date(literal=Text("nodate"))

    def leading_date(self, entry: EntryView) -> Text:
        """The date after the names, with its letter. The entry's own date is then hidden."""
        suffix = entry.work.year_suffix if entry.key == self.subject(entry.work).key else ""
        date = self.format_date(self.own_date(entry), "comp", suffix) if suffix else self.date(entry)
        date = date or self.format_date(self.label_date(entry), "year", suffix)
        entry.hide("date", "year")
        return date

    def by(self, entry: EntryView, role: str) -> Part:
        """ "edited by A and B" for the role ``editor``. The names are then hidden."""
        if role not in entry:
            return None
        kind = entry.text(f"{role}type")
        if (nearest := _NEAREST_ROLES.get(str(kind))) == "":
            return None
        kind = Text(nearest) if nearest else kind
        key = f"by{kind or ('editor' if role.startswith('editor') else role)}"
        if role in _FURTHER_ROLES[1] or role in _FURTHER_ROLES[2]:
            key = f"with{role}"
        translates = role == "translator" or (
            role == "editor" and entry.names("translator") == entry.names(role)
        )
        words = self._with_further_roles(entry, role, key) or kind
        if translates and "origlanguage" in entry and (role == "translator" or "translator" not in entry):
            words = self._translated_from(entry, words)
        names = self.names(entry, role)
        entry.hide(role)
        return self.lead_in(words, names)

    def _translated_from(self, entry: EntryView, words: Text) -> Text:
        def source(language: Text) -> Text:
            key = f"from{language}"
            return self.word(key) if self.locale.has_word(key) else self.language_name(language)

        origin = str(self.items(entry, "origlanguage", source))
        return words.map_strings(lambda run: self.locale.with_origin(run, origin, self.options["abbreviate"]))

    def byline(self, entry: EntryView) -> Part:
        """What follows a title: its language, and "by A" where the author does not lead the entry."""
        return [
            self.field(entry, "language"),
            None if entry.settings["use_author"] else self.by(entry, "author"),
        ]

    def editors(self, entry: EntryView) -> Part:
        """ "Edited by A. Revised by B"."""
        return [self.by(entry, role) for role in ("editor", "editora", "editorb", "editorc") if role in entry]

    def translators(self, entry: EntryView) -> Part:
        """ "Translated by A. With an introduction by B"."""
        return [self.by(entry, role) for group in _FURTHER_ROLES for role in group if role in entry]

    def contributors(self, entry: EntryView) -> Part:
        """The editors and translators who have not been named yet."""
        return [self.editors(entry), self.translators(entry)]

    def in_volumes(self, entry: EntryView, title: Part) -> Part:
        """ "Collected works. Volume 5: Title" for one volume of several; otherwise just the title."""
        if "maintitle" not in entry:
            return title
        main, volume = self.outer_title(entry, "main"), self.volume(entry) if "volume" in entry else None
        entry.hide("volume", "part")
        return [main, [volume, COLON, title]]

    def book_title(self, entry: EntryView) -> Part:
        """The title of a whole book, after that of the work whose volume it is."""
        if "maintitle" in entry and entry.text("maintitle") == entry.text("title"):
            entry.hide("maintitle")
        return self.in_volumes(entry, self.title(entry))

    def container(self, entry: EntryView) -> Part:
        """The title of the book that holds the work, after that of the work whose volume it is."""
        return self.in_volumes(entry, self.outer_title(entry, "book"))

    def within(self, *parts: Part) -> Part:
        """ "In: ", and the rest of the entry. A word for ``in`` from ``bibstring`` brings its own colon."""
        return [self.word("in"), SPACE if "in" in self.options["bibstring"] else COLON, parts]

    def contained(self, entry: EntryView, *parts: Part) -> Part:
        """``within``, unless the entry does not say what it is in."""
        named = _JOURNAL if entry.type in ("article", "review", "suppperiodical") else _BOOK
        if named is _JOURNAL and self.locale.word("injournal") == "":  # As in Finnish.
            return parts
        named += ("eventtitle",) if entry.type == "inproceedings" else ("series",)
        return self.within(*parts) if any(field in entry for field in named) else parts

    def volume(self, entry: EntryView) -> Text:
        """ "volume 7.2"."""
        return Text(self.field(entry, "volume"), self.field(entry, "part"))

    def volumes(self, entry: EntryView) -> Part:
        """The volume, and how many there are."""
        return [self.volume(entry), self.field(entry, "volumes")]

    def series(self, entry: EntryView) -> Part:
        """The series, with the work's number in it."""
        return [self.field(entry, "series"), SPACE, self.field(entry, "number")]

    def journal(self, entry: EntryView) -> Part:
        """ "Journal 12.3 (2020): Special issue"."""
        if not any(
            field in entry
            for field in (*_JOURNAL, "series", "issuetitle", "volume", "number", "eid", "issue")
        ):
            return self.date(entry)
        return [self.outer_title(entry, "journal"), *self.issue(entry)]

    def issue(self, entry: EntryView) -> Sequence[Part]:
        """What follows the title of a journal. It starts with separators, so unpack it into a layout."""
        dot = self.separator("volume_number_separator", _DOT)
        numbers: Part = [self.field(entry, "volume"), dot, self.field(entry, "number")]
        return [
            *(self.field(entry, "series"), SPACE, numbers),
            *(self.separator("bibeidpunct", COMMA), self.field(entry, "eid")),
            *(SPACE, self.parens(self.field(entry, "issue"), SPACE, self.date(entry))),
            *(COLON, self.outer_title(entry, "issue")),
        ]

    def event(self, entry: EntryView) -> Sequence[Part]:
        """ "Symposium (Lerum, May 1968)". Unpack it into a layout."""
        is_repeat = "eventtitle" not in entry and entry.get("venue") == entry.get("location")  # Zotero's.
        venue = None if is_repeat else self.field(entry, "venue")
        place = self.parens(venue, COMMA, self.field(entry, "eventdate"))
        return [self.field(entry, "eventtitle"), self.field(entry, "eventtitleaddon"), SPACE, place]

    def date(self, entry: EntryView) -> Text:
        """The date of publication, unless it has been printed after the names."""
        if not entry.date():
            return EMPTY
        # Wherever the date stands, it needs the letter that citations have.
        suffix = entry.work.year_suffix
        if (
            suffix
            and not entry.settings["print_date_after_authors"]
            and entry.key == self.subject(entry.work).key
        ):
            return self.format_date(self.own_date(entry), "comp", suffix)
        return Text(self.field_date(entry))

    def imprint(self, entry: EntryView, publisher: str = "publisher") -> Part:
        """ "London: Routledge, 1983". ``publisher`` names the field, such as ``institution``."""
        publisher = entry.asked.get("imprint", {}).get(0, publisher)
        return [self.field(entry, "location"), COLON, self.field(entry, publisher), COMMA, self.date(entry)]

    def pages(self, entry: EntryView) -> Sequence[Part]:
        """ ", pages 12–15". Unpack it into a layout."""
        return [self.separator("bibpagespunct", COMMA), self.field(entry, "pages")]

    def chapter_and_pages(self, entry: EntryView) -> Sequence[Part]:
        """ "Chapter 3, pages 12–15". Unpack it into a layout."""
        comma = self.separator("bibpagespunct", COMMA)
        return [self.field(entry, "chapter"), comma, self.field(entry, "eid"), *self.pages(entry)]

    def printed_links(self, entry: EntryView) -> list[str]:
        """Which of ``doi``, ``eprint`` and ``url`` the options ask for."""
        if (wanted := entry.settings["print_link"]) is not None:
            return [kind for kind in wanted if kind in entry][:1]
        kinds = [kind for kind in ("doi", "eprint", "url") if entry.settings[f"print_{kind}"]]
        if (
            "url" in entry
            and "doi" not in entry
            and "print_url" not in self.given_options
            and not self.address(entry, "url")
        ):
            return (
                [*dict.fromkeys([*kinds, "url"])] if entry.settings["link_titles"] else kinds
            )  # No link can stand for it.
        return kinds

    def links(self, entry: EntryView) -> Part:
        """The DOI, the eprint and the URL with the date of its visit."""
        return [
            [self.field(entry, "url"), SPACE, self.field(entry, "urldate")]
            if kind == "url"
            else self.field(entry, kind)
            for kind in self.printed_links(entry)
        ]

    def publication(self, entry: EntryView) -> Sequence[Part]:
        """What follows the title of a book, from its editors to the pages. Unpack it into a layout."""
        return [
            self.contributors(entry),
            self.field(entry, "edition"),
            self.volumes(entry),
            self.series(entry),
            self.field(entry, "note"),
            self.imprint(entry),
            *self.chapter_and_pages(entry),
        ]

    def in_journal(self, entry: EntryView) -> Sequence[Part]:
        """Where an article stands, from the journal to the pages. Unpack it into a layout."""
        return [self.journal(entry), self.contributors(entry), self.field(entry, "note"), *self.pages(entry)]
