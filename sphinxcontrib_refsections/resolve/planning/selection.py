"""Which entries a citation means, and which entries a list prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from ...markup.filters import Candidate, Filter, FilterError
from ...model.entry import Entry
from ...model.problems import Kind, Problem, Report, suggestion
from ...model.text import CITE, Text
from ...sources.doi_spellings import doi_of
from ..settings import Settings
from .data_sources import DataSources
from .misspellings import misspelling
from .outline import Cluster, Refsection
from .reflists import ReferenceList

#: A citation inside one of these fields is printed, and so counts. One in an abstract does not.
_CITING_FIELDS = ("title", "subtitle", "titleaddon", "booktitle", "note", "addendum", "howpublished")
_NOWHERE: frozenset[str] = frozenset()


class KeyMatch(NamedTuple):
    """An entry that a key may mean, and the ``:keyprefix:`` that was taken off the key."""

    prefix: str
    entry: Entry


class _Cited(NamedTuple):
    """Entries in the order of first citation."""

    pages: dict[Entry, frozenset[str]]
    ranks: dict[Entry, int]
    by_page: dict[str, list[Entry]]


Matches: TypeAlias = list[list[KeyMatch]]


class Selector:
    def __init__(
        self, reflists: Sequence[ReferenceList], data_sources: DataSources, settings: Settings, report: Report
    ) -> None:
        self._data_sources, self._settings, self._report = data_sources, settings, report
        self._prefixes = {reflist.own.keyprefix for reflist in reflists} | {""}
        self._prefix_lengths = sorted({len(prefix) for prefix in self._prefixes}, reverse=True)
        self._matches: dict[Cluster, Matches] = {}
        self._cited: dict[tuple[int, str], _Cited] = {}
        self._by_prefix: dict[int, dict[str, list[tuple[Cluster, Entry]]]] = {}
        self._filters: dict[str, Filter] = {}
        # For the latest refsection alone: its lists mostly follow each other.
        self._all: dict[tuple[int, Refsection], list[Entry]] = {}
        self._by_value: dict[str, dict[str, list[Entry]]] = {}
        # First of all, since a list's argument can bring in a file that citations need.
        self._restrictions = {
            one: data_sources.restriction(one.record.sources, one.serves, one.location.docname, one.place)
            for one in reflists
            if one.record.sources
        }

    def matches(self, cluster: Cluster) -> Matches:
        """For each key of a citation, what it may mean. ``nocite`` with ``*`` has a key for every entry."""
        if cluster not in self._matches:
            found = self._matches[cluster] = []
            for item in cluster.record.items:
                if item.key == "*" and cluster.record.role == "empty":
                    entries = self._data_sources.entries(cluster.refsection)
                    found += [[KeyMatch("", entry)] for entry in entries]
                else:
                    found.append(self._matches_of(item.key, cluster.refsection))
        return self._matches[cluster]

    def _matches_of(self, key: str, refsection: Refsection) -> list[KeyMatch]:
        prefixes = dict.fromkeys(
            key[:length] for length in self._prefix_lengths if key[:length] in self._prefixes
        )
        found = ((prefix, self._data_sources.find(key[len(prefix) :], refsection)) for prefix in prefixes)
        return [KeyMatch(prefix, entry) for prefix, entry in found if entry]

    def select(self, reflist: ReferenceList) -> None:
        """Fill ``reflist.entries``."""
        own, cited = reflist.own, self._cited_for(reflist)
        self._check_names([own.group_by] if own.group_by else [], "group-by", reflist)
        chosen = self._filtered(reflist, cited) if own.filter else None
        if chosen is None and (own.all or own.notcited) and not own.filter:
            chosen = [one for one in self._everything(reflist, cited) if own.all or one not in cited.pages]
        elif chosen is None:
            chosen = list(cited.pages)
        if reflist in self._restrictions:
            sources = self._restrictions[reflist]
            chosen = [entry for entry in chosen if entry.source in sources or entry.place.file in sources]
        if named := self._named_entries(reflist):
            wanted = {*chosen, *named}
            chosen = [entry for entry in self._everything(reflist, cited) if entry in wanted]
        fill(reflist, {entry: cited.pages.get(entry, _NOWHERE) for entry in chosen})

    def accepted(
        self, expression: str, option: str, reflist: ReferenceList, candidates: Iterable[Candidate]
    ) -> list[Entry] | None:
        """The entries that an expression accepts, or None, with a warning, if it is wrong."""
        try:
            test = self._filter(expression)
            self._check_names(test.fields, option, reflist)
            return [candidate.entry for candidate in candidates if test.accepts(candidate)]
        except FilterError as error:
            self._report(
                Problem(Kind.FILTER, f"the :{option}: {expression!r} is wrong: {error}", reflist.place)
            )
            return None

    def _check_names(self, names: Iterable[str], option: str, reflist: ReferenceList) -> None:
        # Such filters built without a word before, and must still pass a build with -W.
        for name in () if self._settings.conventions.filters_see_source_text else names:
            if fault := misspelling(name, self._settings, lambda: self._data_sources.library(reflist.serves)):
                self._report(Problem(Kind.FILTER, f"in :{option}:, {fault}", reflist.place))

    def _filter(self, expression: str) -> Filter:
        if expression not in self._filters:
            source_text = self._settings.conventions.filters_see_source_text
            self._filters[expression] = Filter(expression, self._settings.filters, source_text)
        return self._filters[expression]

    def _filtered(self, reflist: ReferenceList, cited: _Cited) -> list[Entry] | None:
        own, docname = reflist.own, reflist.location.docname
        narrows = not self._settings.conventions.filter_overrides_flags
        if not narrows and (own.all or own.cited or own.notcited):
            self._report(
                Problem(Kind.OPTION, ":filter: overrides :all:, :cited: and :notcited:", reflist.place)
            )

        def candidates() -> Iterable[Candidate]:
            test = self._filter(own.filter)
            if test.needs_page:
                entries = sorted(cited.by_page.get(docname, ()), key=cited.ranks.__getitem__)
            elif test.needs_citation or (narrows and own.cited):
                entries = list(cited.pages)
            elif test.needs_value:
                entries = self._with_value(test, *test.needs_value, self._everything(reflist, cited))
            else:
                entries = self._everything(reflist, cited)
            for entry in entries:
                if not (narrows and own.notcited and entry in cited.pages):
                    yield Candidate(entry, docname, cited.pages.get(entry, _NOWHERE))

        return self.accepted(own.filter, "filter", reflist, candidates())

    def _everything(self, reflist: ReferenceList, cited: _Cited) -> list[Entry]:
        key = (id(cited), reflist.serves)
        if key not in self._all:
            self._all = {
                key: list(dict.fromkeys([*cited.pages, *self._data_sources.entries(reflist.serves)]))
            }
            self._by_value = {}
        return self._all[key]

    def _with_value(self, test: Filter, name: str, value: str, everything: list[Entry]) -> list[Entry]:
        """A list for each topic or year must not look at every entry."""
        if name not in self._by_value:
            index = self._by_value[name] = {}
            for entry in everything:
                for one in test.values_of(entry, name):
                    index.setdefault(one, []).append(entry)
        return self._by_value[name].get(value, [])

    def _named_entries(self, reflist: ReferenceList) -> list[Entry]:
        entries = []
        for key in reflist.record.keys:
            if entry := self._data_sources.find(key, reflist.serves):
                entries.append(entry)
            elif not (self._settings.doi_file and doi_of(key)):  # Fetching it has failed, with a warning.
                hint = suggestion(key, self._data_sources.library(reflist.serves).keys())
                self._report(Problem(Kind.UNKNOWN_KEY, f"unknown key {key!r}{hint}", reflist.place))
        return entries

    def _cited_for(self, reflist: ReferenceList) -> _Cited:
        """Lists that serve one refsection share its list of clusters, so this is worked out once for them."""
        key = (id(reflist.clusters), reflist.own.keyprefix)
        if key not in self._cited:
            pages: dict[Entry, set[str]] = {}
            for cluster, entry in self._clusters_by_prefix(reflist.clusters).get(reflist.own.keyprefix, ()):
                pages.setdefault(entry, set()).add(cluster.location.docname)
            self.add_implied(pages, reflist)
            by_page: dict[str, list[Entry]] = {}
            for entry, docnames in pages.items():
                for docname in docnames:
                    by_page.setdefault(docname, []).append(entry)
            ranks = {entry: rank for rank, entry in enumerate(pages)}
            self._cited[key] = _Cited(
                {entry: frozenset(names) for entry, names in pages.items()}, ranks, by_page
            )
        return self._cited[key]

    def _clusters_by_prefix(self, clusters: list[Cluster]) -> dict[str, list[tuple[Cluster, Entry]]]:
        if id(clusters) not in self._by_prefix:
            found = self._by_prefix[id(clusters)] = {}
            # An echo comes last, so that the order is that of the text which it repeats.
            for cluster in sorted(clusters, key=lambda cluster: (cluster.record.echo, cluster.rank)):
                for matches in self.matches(cluster):
                    for prefix, entry in matches:
                        found.setdefault(prefix, []).append((cluster, entry))
        return self._by_prefix[id(clusters)]

    def add_implied(self, pages: dict[Entry, set[str]], reflist: ReferenceList) -> None:
        """Add the works that cited ones cite in their fields, and parents with enough cited children."""
        minimum = reflist.formatter.min_crossrefs
        children: Counter[Entry] = Counter()
        waiting = list(pages)
        for entry in waiting:
            fields = entry.fields
            texts = [entry.text(name) for name in _CITING_FIELDS if "cite" in fields.get(name, "")]
            texts += filter(None, [self._data_sources.free_text(entry)])
            implied = [
                self._data_sources.find(key, reflist.serves) for text in texts for key in _cited_keys(text)
            ]
            if minimum and ("crossref" in fields or "xref" in fields):
                parents = {
                    self._data_sources.one_for(one) for one in entry.linked("crossref") + entry.linked("xref")
                }
                children.update(parents)
                implied += sorted(
                    (one for one in parents if children[one] >= minimum), key=lambda one: one.serial
                )
            for other in filter(None, implied):
                if other not in pages:
                    waiting.append(other)
                pages.setdefault(other, set()).update(pages[entry])


def _cited_keys(text: Text) -> list[str]:
    return [
        key for part in text.walk() if part.tag == CITE for key in part.value.partition(":")[2].split(",")
    ]


def fill(reflist: ReferenceList, entries: dict[Entry, frozenset[str]]) -> None:
    """Give a list its entries. The members of a @set are printed in the set alone."""
    reflist.sets = {
        member: entry
        for entry in entries
        if entry.type == "set"
        for member in entry.linked("entryset")
        if member.type != "set"
    }
    reflist.entries = {entry: pages for entry, pages in entries.items() if entry not in reflist.sets}
