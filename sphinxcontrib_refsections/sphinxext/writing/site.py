"""What node makers need to know of the output around a page."""

from __future__ import annotations

from typing import Protocol

from ...resolve.settings import Settings


class Site(Protocol):
    @property
    def settings(self) -> Settings: ...

    def address(self, docname: str, anchor: str) -> str | None:
        """The URI of an anchor, from the page being written. None if the output leaves its page out."""

    def from_root(self, address: str) -> str:
        """Make an address that starts at the site's root start at the page being written."""

    def title(self, docname: str) -> str: ...

    def word(self, key: str) -> str:
        """A word of the project's language."""
