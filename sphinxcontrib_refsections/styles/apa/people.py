"""Who made a work, and in what role."""

from __future__ import annotations

import re

from ...formatting.punctuation import SPACE, Part
from ...formatting.view import EntryView
from ...model.names import Name
from ...model.text import EMPTY, Text, capitalize_first, join
from .citations import APACitations

_FURTHER_EDITORS = ("editora", "editorb", "editorc")
_CSL_ROLES = {
    **dict.fromkeys(("collection-editor", "original-author", "reviewed-author", "contributor"), ""),
    **dict.fromkeys(("script-writer", "series-creator"), "writer"),
    "editorial-director": "editor",
    "executive-producer": "execproducer",
    "guest": "guestexpert",
}
# As APA's manual lists them, where one person has several.
_ORDER_OF_ROLES = ("writer", "director")


class APAPeople(APACitations):
    def lead(self, entry: EntryView) -> Text:
        """The authors, or "Noon, A. (Ed.)"."""
        role = self.leading_role(entry)
        if not role:
            return EMPTY
        entry.leading_names = entry.names(role)
        names = entry.dash or self.names(entry, role, leading=True)
        helpers = self.names(entry, "with", leading=True)
        credit = helpers and self.parens(str(self.word("with")), SPACE, helpers)
        return self.join(names, SPACE, self.parens(self.role_word(entry, role)), SPACE, credit)

    def names(self, entry: EntryView, role: str, *, leading: bool = False) -> Text:
        """Annotations add a handle or a role to a leading name: "Noon, A. [@noon]", "Pell, B. (Host)"."""
        handles, roles = self._annotations(entry, role, "username"), self._annotations(entry, role, "role")
        if not (leading and (handles or roles)):
            return super().names(entry, role, leading=leading)
        names = entry.names(role)
        shown = [
            join(
                " ",
                [
                    self._listed(entry, name),
                    self.brackets(handles.get(number)),
                    self.parens(self.roles(roles.get(number, ""))),
                ],
            )
            for number, name in enumerate(names.people, 1)
        ]
        return self.leading_list(self.listing(shown, names.more))

    def _listed(self, entry: EntryView, name: Name) -> Text:
        return self.highlighted(name, self.name(entry, name, "family-given"))

    def _annotations(self, entry: EntryView, role: str, kind: str) -> dict[int, str]:
        """BibLaTeX's ``author+an:role = {1=writer,director; 2=host}``, by the number of the name."""
        typed = entry.verbatim(f"{role}+an:{kind}")
        return {int(number): value.strip(' "') for number, value in re.findall(r"(\d{1,4}) ?=([^;]*)", typed)}

    def roles(self, keys: str, *, short: bool = False) -> Text:
        """ "Writer & Director"."""
        typed = [key.strip() for key in keys.split(",") if key.strip()]
        typed.sort(key=lambda key: _ORDER_OF_ROLES.index(key) if key in _ORDER_OF_ROLES else -1)
        return join(", ", [self._role(key, short=short) for key in typed], " & ")

    def _role(self, key: str, *, short: bool) -> Text:
        known = next((one for one in (f"apa_{key}", key) if self.locale.has_word(one)), "")
        return capitalize_first(Text(self.locale.word(known, short) if known else key))

    def role_word(self, entry: EntryView, role: str) -> Text:
        """ "Eds."."""
        names = entry.names(role)
        kind = entry.get(f"{role}type") or ("editor" if role in _FURTHER_EDITORS else role)
        kind = _CSL_ROLES.get(kind, kind)
        if kind == "author":
            return EMPTY
        plural = f"{kind}s" if len(names.people) > 1 or names.more else kind
        if self.locale.has_word(f"apa_{kind}"):
            return self._role(plural, short=kind == "narrator")
        return self.capital(plural if self.locale.has_word(plural) else kind)

    def capital(self, key: str) -> Text:
        return capitalize_first(Text(str(self.word(key))))

    def contributors(self, entry: EntryView, *roles: str) -> Part:
        """ "A. Noon, Ed.; L. Marsh, Trans.", without those who lead the entry."""
        words: dict[Text, list[Text]] = {}
        for role in roles:
            if (
                role in entry
                and role != self.leading_role(entry)
                and _CSL_ROLES.get(entry.get(f"{role}type")) != ""
            ):
                words.setdefault(self.names(entry, role), []).append(self.role_word(entry, role))
        return join("; ", [join(", ", [names, join(" & ", done)]) for names, done in words.items()])

    def credited(self, entry: EntryView, *roles: str) -> Text:
        """ "A. Noon (Ed.)", for the first of these roles that does not lead the entry."""
        role = next((one for one in roles if one in entry and one != self.leading_role(entry)), "")
        return (
            self.join(self.names(entry, role), SPACE, self.parens(self.role_word(entry, role)))
            if role
            else EMPTY
        )

    def byline_of(self, other: EntryView) -> Text:
        """ "E. Brodsky, Dir.", for a work that the entry speaks of."""
        role = self.leading_role(other)
        if not role:
            return EMPTY
        annotated = ",".join(dict.fromkeys(self._annotations(other, role, "role").values()))
        return join(
            ", ", [self.names(other, role), self.roles(annotated, short=True) or self.role_word(other, role)]
        )
