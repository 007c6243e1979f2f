"""Ids that come from keys, and so stay the same when pages or the database change."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter

from ...model.digest import digest

_UNSAFE = re.compile(r"[^A-Za-z0-9_-]+")


def _ascii(text: str) -> str:
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


def key_slug(key: str) -> str:
    """Safe in HTML, EPUB, LaTeX and Texinfo. A hash keeps ``a:b`` and ``a/b`` apart."""
    if not _UNSAFE.search(key):
        return key
    return f"{_UNSAFE.sub('-', _ascii(key)).strip('-')}-{digest(key)[:4]}".lstrip("-")


def slug(text: str) -> str:
    """Lower-case letters and digits, joined by hyphens, as in docutils' ids. Failing those, a hash."""
    return re.sub(r"[^a-z0-9]+", "-", _ascii(text).lower()).strip("-") or key_slug(text)


class Anchors:
    """Hands out ids that are unique on their page, or in the project where it becomes one page."""

    def __init__(self, one_page: bool) -> None:
        self._one_page = one_page
        self._owners: dict[tuple[str, str], str] = {}
        self._repeats: Counter[tuple[str, str]] = Counter()

    def is_taken(self, wanted: str, docname: str) -> bool:
        return self._owners.get(self._key(wanted, docname)) == docname

    def take(self, wanted: str, docname: str, qualifier: str = "") -> str:
        """A repeated id gets its page's name, or ``qualifier``, or failing those a number."""
        if self._owners.get(self._key(wanted, docname), docname) != docname:
            wanted = f"{wanted}--{key_slug(docname)}"
        if qualifier and self._key(wanted, docname) in self._owners:
            wanted = f"{wanted}--{key_slug(qualifier)}"
        anchor = wanted
        while self._key(anchor, docname) in self._owners:
            self._repeats[docname, wanted] += 1
            anchor = f"{wanted}--{self._repeats[docname, wanted] + 1}"
        self._owners[self._key(anchor, docname)] = docname
        return anchor

    def _key(self, anchor: str, docname: str) -> tuple[str, str]:
        return ("" if self._one_page else docname, anchor)
