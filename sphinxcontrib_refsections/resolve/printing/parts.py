"""Turn bound citations into the ``Citation``s and ``Job``s that styles take."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...formatting.formatter import Formatter
from ...formatting.works import Citation, CitedItem, Job, Work
from ...locales import Locale
from ...markup.notes import read_note
from ...model.entry import Entry
from ...model.problems import Kind, Problem
from ...model.text import EMPTY, Text
from ...options.style_options import check_options
from ..planning.binding import Binding
from ..planning.outline import Cluster, Refsection
from ..planning.plan import Plan
from ..planning.reflists import Refcontext, ReferenceList, style_place
from ..project import Borrowed
from ..words import locale_for


class CitationPart(NamedTuple):
    """The part of a citation that one formatter prints."""

    formatter: Formatter
    citation: Citation
    #: Where its works come from: lists that share labels, or no list.
    refcontext: Refcontext | None


def prepares(formatter: Formatter) -> bool:
    """Whether the formatter needs to see all of its work in advance."""
    return any("prepare" in vars(base) for base in type(formatter).__mro__ if base is not Formatter)


class CitationParts:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._made: dict[Cluster, list[CitationPart]] = {}
        self._formatters: dict[tuple[Refsection, ReferenceList | None], Formatter] = {}
        self._alone: dict[tuple[Refsection, Entry], Work] = {}
        self._unlabelled: set[Work] = set()
        self._borrowed: dict[str, Borrowed | None] = {}

    def of(self, cluster: Cluster) -> list[CitationPart]:
        if cluster not in self._made:
            self._made[cluster] = self._make(cluster)
        return self._made[cluster]

    def note(self, typed: str, cluster: Cluster) -> Text:
        plan, refsection = self._plan, cluster.refsection
        if not typed or plan.project.settings.conventions.notes_are_plain_text:
            return Text(typed) if typed else EMPTY

        def words() -> tuple[Locale, bool]:
            reflist = next((one for _, one in plan.bindings[cluster] if one), None)
            formatter, context = self.formatter(cluster, reflist), plan.formatters.context
            options = getattr(formatter, "options", formatter.given_options)
            return locale_for(options, context.folder, context.language), bool(options.get("abbreviate"))

        def complain(kind: Kind, message: str) -> None:
            plan.report(Problem(kind, message, cluster.record.place))

        return read_note(typed, plan.data_sources.library(refsection).macros, words, complain)

    def borrowed(self, key: str) -> Borrowed | None:
        if key not in self._borrowed:
            self._borrowed[key] = self._plan.project.borrow(key)
        return self._borrowed[key]

    @property
    def asked_to_borrow(self) -> bool:
        return bool(self._borrowed)

    def formatter(self, cluster: Cluster, reflist: ReferenceList | None = None) -> Formatter:
        """The list's style, with the options of the refsections between the list's and the citation."""
        key = (cluster.refsection, reflist)
        if key in self._formatters and not cluster.record.options:
            return self._formatters[key]
        style = reflist.style if reflist else cluster.refsection.style
        options: dict[str, Any] = dict(reflist.options if reflist else cluster.refsection.options)
        around_list = set(reflist.serves.outwards() if reflist else cluster.refsection.outwards())
        for between in reversed([one for one in cluster.refsection.outwards() if one not in around_list]):
            options.update(between.own_options)
        place = style_place(cluster.record.place, "", cluster.refsection)
        self._formatters[key] = formatter = self._plan.formatters.get(style, options, place)
        if cluster.record.options:
            options.update(
                check_options(
                    dict(cluster.record.options), self._plan.report, cluster.record.place, from_text=True
                )
            )
            formatter = self._plan.formatters.get(style, options, place)
        return formatter

    def alone(self, cluster: Cluster, entry: Entry) -> Work:
        """The work for an entry in a footnote or in no list. ``label_alone`` completes it."""
        key = (cluster.refsection, entry)
        if key not in self._alone:
            self._alone[key] = Work(entry)
            self._unlabelled.add(self._alone[key])
        return self._alone[key]

    def label_alone(self, work: Work, formatter: Formatter) -> None:
        if work in self._unlabelled:
            self._unlabelled.remove(work)
            subject = f"labelling {work.entry.key!r}"
            self._plan.formatters.guarded(
                formatter, lambda style: style.assign_labels([work]), subject, work.entry.place
            )

    def _make(self, cluster: Cluster) -> list[CitationPart]:
        if cluster.role.form == "none":
            return []
        pairs = list(enumerate(self._plan.bindings[cluster]))
        runs: list[tuple[Formatter, Refcontext | None, list[CitedItem]]] = []
        first_known = next((binding for _, binding in pairs if binding.reflist), Binding(None))
        for position, binding in pairs:
            item = self._item(cluster, position, binding)
            reflist = binding.reflist if item.work else first_known.reflist
            formatter, refcontext = self.formatter(cluster, reflist), reflist.refcontext if reflist else None
            if formatter.tracks_positions and cluster in (positions := self._plan.positions(formatter)):
                item = replace(item, tracked=positions[cluster][position])
            if (
                runs
                and not cluster.role.footnote
                and (not item.work or _joins(*runs[-1][:2], formatter, refcontext))
            ):
                runs[-1][2].append(item)
            else:
                runs.append((formatter, refcontext, [item]))
        role = cluster.role
        return [
            CitationPart(
                formatter,
                Citation(
                    role.form,
                    tuple(items),
                    role.all_names,
                    role.bracketed,
                    cluster.record.in_footnote,
                    role.footnote,
                ),
                refcontext,
            )
            for formatter, refcontext, items in runs
        ]

    def _item(self, cluster: Cluster, position: int, binding: Binding) -> CitedItem:
        typed, (entry, reflist) = cluster.record.items[position], binding
        key, work = typed.key, None
        if cluster.role.footnote:  # Its notes go into the footnote.
            return CitedItem(key, self.alone(cluster, entry) if entry else None, position)
        if entry and reflist:
            work = reflist.refcontext.works[entry]
        elif borrowed := self.borrowed(key):
            key = borrowed.label
        elif entry:
            work = self.alone(cluster, entry)
        return CitedItem(
            key,
            work,
            position,
            self.note(typed.prenote, cluster),
            self.note(typed.postnote, cluster),
            typed.suppress_author,
        )

    def jobs(self) -> dict[type[Formatter], list[tuple[Formatter, Job]]]:
        """The work of each class of formatter that needs to see it in advance."""
        plan = self._plan
        for cluster in plan.outline.clusters:
            if not all(binding.reflist for binding in plan.bindings[cluster]):
                self.formatter(cluster)
        if not any(map(prepares, plan.formatters.in_use)):
            return {}
        listed: dict[Refcontext, list[Citation]] = {refcontext: [] for refcontext in plan.refcontexts}
        loose: dict[Formatter, tuple[dict[Work, None], list[Citation]]] = {}
        for cluster in sorted(plan.outline.clusters, key=lambda cluster: cluster.rank):
            for formatter, work in self._loose_works(cluster):
                loose.setdefault(formatter, ({}, []))[0][work] = None
            for formatter, citation, refcontext in self.of(cluster):
                (listed[refcontext] if refcontext else loose.setdefault(formatter, ({}, []))[1]).append(
                    citation
                )
        jobs = [
            (one.reflists[0].formatter, Job(list(one.works.values()), cited)) for one, cited in listed.items()
        ]
        jobs += [
            (formatter, Job(list(works), cited, listed=False)) for formatter, (works, cited) in loose.items()
        ]
        by_class: dict[type[Formatter], list[tuple[Formatter, Job]]] = {}
        for formatter, job in jobs:
            if prepares(formatter):
                by_class.setdefault(type(formatter), []).append((formatter, job))
        return by_class

    def _loose_works(self, cluster: Cluster) -> Iterator[tuple[Formatter, Work]]:
        for entry, reflist in self._plan.bindings[cluster]:
            if entry and not reflist and (cluster.role.footnote or cluster.role.form != "none"):
                yield self.formatter(cluster), self.alone(cluster, entry)


def _joins(
    first: Formatter, first_refcontext: Refcontext | None, second: Formatter, refcontext: Refcontext | None
) -> bool:
    return first.can_cite_with(second) and (refcontext is first_refcontext or not prepares(first))


def in_list_order(
    items: Sequence[CitedItem], bindings: Sequence[Binding], docname: str
) -> tuple[CitedItem, ...]:
    """Order a citation's items as their lists do, with the lists of the citing page first."""

    def order(item: CitedItem) -> tuple[int, int, int]:
        reflist = bindings[item.position].reflist
        if not reflist or not item.work:
            return (2, 0, 0)
        return (reflist.location.docname != docname, reflist.location.order, item.work.index or 0)

    return tuple(sorted(items, key=order))
