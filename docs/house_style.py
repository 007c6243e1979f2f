# ruff: noqa: RUF012
from sphinxcontrib_refsections import COMMA, SPACE, AuthorYear, strong


class HouseStyle(AuthorYear):
    defaults = {"giveninits": True, "abbreviate": True, "format_quotes": "none"}

    def entry_podcast(self, entry):
        return [
            self.creators(entry),
            self.title(entry),
            [self.field(entry, "show"), COMMA, self.field(entry, "episode")],
            SPACE,
            self.parens(self.field(entry, "duration")),
            self.ending(entry),
        ]

    def field_episode(self, entry):
        return "episode " + entry.text("episode")

    def field_volume(self, entry):
        return strong(super().field_volume(entry))

    def within(self, *parts):
        return parts
