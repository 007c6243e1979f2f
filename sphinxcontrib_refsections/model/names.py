"""People and organisations."""

from __future__ import annotations

from dataclasses import dataclass

from .text import EMPTY, Text, join


@dataclass(frozen=True, slots=True)
class Name:
    """One name. An organisation has only a ``family`` part, and is ``corporate``."""

    family: Text
    given: Text = EMPTY
    prefix: Text = EMPTY
    suffix: Text = EMPTY
    corporate: bool = False
    #: Set where the name itself says whether its prefix belongs to the family name.
    useprefix: bool | None = None
    #: Set where the source spells out the initials (``given-i=…``).
    given_initials: Text = EMPTY
    #: Chinese, Japanese and Korean script: family name first, never shortened or inverted.
    family_first: bool = False

    def __str__(self) -> str:
        """The name as ``von Last, Jr, First``."""
        return str(join(", ", [join(" ", [self.prefix, self.family]), self.suffix, self.given]))


@dataclass(frozen=True, slots=True)
class Names:
    """The names in one field. ``more`` stands for a final "and others"."""

    people: tuple[Name, ...] = ()
    more: bool = False

    def __bool__(self) -> bool:
        return bool(self.people)

    def __str__(self) -> str:
        return " and ".join([*map(str, self.people), *["others"] * self.more])
