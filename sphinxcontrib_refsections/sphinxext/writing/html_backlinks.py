"""The links from an entry back to the places that cite it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from html import escape
from typing import NamedTuple

from ...model.text import Text
from ...render.html import to_html
from ...resolve.output import Backlink
from ...resolve.planning.numbering import enumerator
from .site import Site

#: More back-links than this are folded away.
_MOST_IN_LINE = 5


class _Place(NamedTuple):
    docname: str
    href: str


class Backlinks:
    def __init__(self, site: Site) -> None:
        self._site = site

    def at_label(self, label: str, backlinks: Sequence[Backlink]) -> tuple[str, str]:
        """The label and what follows it, as in docutils: one link is the label, several are numbered."""
        links = [f'<a role="doc-backlink" href="{place.href}">' for place in self._places(backlinks)]
        if len(links) < 2:
            return f"{links[0]}{label}</a>" if links else label, ""
        numbered = ",".join(f"{link}{number}</a>" for number, link in enumerate(links, 1))
        return label, f'<span class="backrefs">({numbered})</span>\n'

    def after_text(self, backlinks: Sequence[Backlink]) -> str:
        places = self._places(backlinks)
        if len(places) > _MOST_IN_LINE:
            return self._folded(places)
        if len(places) > 1:
            links = f'<span aria-hidden="true">↑</span> {self._lettered(places)}'
        elif places:
            links = self._link(places[0], "↑", self._name(places[0]))
        else:
            return ""
        return f'<span class="refsections-backlinks">{links}</span>\n'

    def _folded(self, places: Sequence[_Place]) -> str:
        by_page: dict[str, list[_Place]] = {}
        for place in places:
            by_page.setdefault(place.docname, []).append(place)
        rows = []
        for docname, on_page in by_page.items():
            title = to_html(Text(self._site.title(docname)))
            if len(on_page) == 1:
                rows.append(f"<li>{self._link(on_page[0], title, self._name(on_page[0]))}</li>\n")
            else:
                rows.append(f"<li>{title}: {self._lettered(on_page)}</li>\n")
        names = f'title="{self._cited_in} …" aria-label="{self._cited_in}: {len(places)}×"'
        summary = f"<summary {names}>↑ {len(places)}×</summary>"
        return f'<details class="refsections-backlinks">{summary}\n<ul>{"".join(rows)}</ul></details>\n'

    def _lettered(self, places: Sequence[_Place]) -> str:
        """Letters, since numbers would look like citations."""
        letters = ((place, enumerator(number, "loweralpha")) for number, place in enumerate(places, 1))
        return " ".join(self._link(place, one, f"{one}: {self._name(place)}") for place, one in letters)

    def _link(self, place: _Place, shown: str, spoken: str) -> str:
        names = f'title="{self._name(place)}" aria-label="{spoken}"'
        return f'<a role="doc-backlink" href="{place.href}" {names}>{shown}</a>'

    def _name(self, place: _Place) -> str:
        return f"{self._cited_in} {escape(self._site.title(place.docname))}"

    @cached_property
    def _cited_in(self) -> str:
        return escape(self._site.word("citedin"))

    def _places(self, backlinks: Sequence[Backlink]) -> list[_Place]:
        found = ((backlink.docname, self._site.address(*backlink)) for backlink in backlinks)
        return [_Place(docname, escape(address)) for docname, address in found if address]
