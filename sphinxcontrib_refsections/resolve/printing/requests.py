"""Turn bound citations into the ``Citation``s and ``Job``s that styles take."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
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
from ..planning.listing import Listing, Series, style_place
from ..planning.outline import Refsection, Use
from ..planning.plan import Plan
from ..project import Borrowed
from ..words import locale_for


class Request(NamedTuple):
    """The part of a citation that one formatter prints."""

    formatter: Formatter
    citation: Citation
    #: Where its works come from: lists that share labels, or no list.
    series: Series | None


def prepares(formatter: Formatter) -> bool:
    """Whether the formatter needs to see all of its work in advance."""
    return any("prepare" in vars(base) for base in type(formatter).__mro__ if base is not Formatter)


class Requests:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._made: dict[Use, list[Request]] = {}
        self._formatters: dict[tuple[Refsection, Listing | None], Formatter] = {}
        self._alone: dict[tuple[Refsection, Entry], Work] = {}
        self._unlabelled: set[Work] = set()
        self._borrowed: dict[str, Borrowed | None] = {}

    def of(self, use: Use) -> list[Request]:
        if use not in self._made:
            self._made[use] = self._make(use)
        return self._made[use]

    def note(self, typed: str, use: Use) -> Text:
        plan, refsection = self._plan, use.refsection
        if not typed or plan.project.settings.conventions.notes_are_plain_text:
            return Text(typed) if typed else EMPTY

        def words() -> tuple[Locale, bool]:
            listing = next((one for _, one in plan.bindings[use] if one), None)
            formatter, context = self.formatter(use, listing), plan.stylebook.context
            options = getattr(formatter, "options", formatter.given_options)
            return locale_for(options, context.folder, context.language), bool(options.get("abbreviate"))

        def complain(kind: Kind, message: str) -> None:
            plan.report(Problem(kind, message, use.record.place))

        return read_note(typed, plan.shelves.library(refsection).macros, words, complain)

    def borrowed(self, key: str) -> Borrowed | None:
        if key not in self._borrowed:
            self._borrowed[key] = self._plan.project.borrow(key)
        return self._borrowed[key]

    @property
    def asked_to_borrow(self) -> bool:
        return bool(self._borrowed)

    def formatter(self, use: Use, listing: Listing | None = None) -> Formatter:
        """The list's style, with the options of the refsections between the list's and the citation."""
        key = (use.refsection, listing)
        if key in self._formatters and not use.record.options:
            return self._formatters[key]
        style = listing.style if listing else use.refsection.style
        options: dict[str, Any] = dict(listing.options if listing else use.refsection.options)
        around_list = set(listing.serves.outwards() if listing else use.refsection.outwards())
        for between in reversed([one for one in use.refsection.outwards() if one not in around_list]):
            options.update(between.own_options)
        place = style_place(use.record.place, "", use.refsection)
        self._formatters[key] = formatter = self._plan.stylebook.get(style, options, place)
        if use.record.options:
            options.update(
                check_options(dict(use.record.options), self._plan.report, use.record.place, from_text=True)
            )
            formatter = self._plan.stylebook.get(style, options, place)
        return formatter

    def alone(self, use: Use, entry: Entry) -> Work:
        """The work for an entry in a footnote or in no list. ``label_alone`` completes it."""
        key = (use.refsection, entry)
        if key not in self._alone:
            self._alone[key] = Work(entry)
            self._unlabelled.add(self._alone[key])
        return self._alone[key]

    def label_alone(self, work: Work, formatter: Formatter) -> None:
        if work in self._unlabelled:
            self._unlabelled.remove(work)
            subject = f"labelling {work.entry.key!r}"
            self._plan.stylebook.guarded(
                formatter, lambda style: style.assign_labels([work]), subject, work.entry.place
            )

    def _make(self, use: Use) -> list[Request]:
        if use.role.form == "none":
            return []
        pairs = list(enumerate(self._plan.bindings[use]))
        runs: list[tuple[Formatter, Series | None, list[CitedItem]]] = []
        first_known = next((binding for _, binding in pairs if binding.listing), Binding(None))
        for position, binding in pairs:
            item = self._item(use, position, binding)
            listing = binding.listing if item.work else first_known.listing
            formatter, series = self.formatter(use, listing), listing.series if listing else None
            if runs and not use.role.footnote and (not item.work or _joins(*runs[-1][:2], formatter, series)):
                runs[-1][2].append(item)
            else:
                runs.append((formatter, series, [item]))
        role = use.role
        return [
            Request(
                formatter,
                Citation(
                    role.form,
                    tuple(items),
                    role.all_names,
                    role.bracketed,
                    use.record.in_footnote,
                    role.footnote,
                ),
                series,
            )
            for formatter, series, items in runs
        ]

    def _item(self, use: Use, position: int, binding: Binding) -> CitedItem:
        typed, (entry, listing) = use.record.items[position], binding
        key, work = typed.key, None
        if use.role.footnote:  # Its notes go into the footnote.
            return CitedItem(key, self.alone(use, entry) if entry else None, position)
        if entry and listing:
            work = listing.series.works[entry]
        elif borrowed := self.borrowed(key):
            key = borrowed.label
        elif entry:
            work = self.alone(use, entry)
        return CitedItem(
            key,
            work,
            position,
            self.note(typed.prenote, use),
            self.note(typed.postnote, use),
            typed.suppress_author,
        )

    def jobs(self) -> dict[type[Formatter], list[tuple[Formatter, Job]]]:
        """The work of each class of formatter that needs to see it in advance."""
        plan = self._plan
        for use in plan.outline.uses:
            if not all(binding.listing for binding in plan.bindings[use]):
                self.formatter(use)
        if not any(map(prepares, plan.stylebook.formatters)):
            return {}
        listed: dict[Series, list[Citation]] = {series: [] for series in plan.series}
        loose: dict[Formatter, tuple[dict[Work, None], list[Citation]]] = {}
        for use in sorted(plan.outline.uses, key=lambda use: use.rank):
            for formatter, work in self._loose_works(use):
                loose.setdefault(formatter, ({}, []))[0][work] = None
            for formatter, citation, series in self.of(use):
                (listed[series] if series else loose.setdefault(formatter, ({}, []))[1]).append(citation)
        jobs = [
            (one.listings[0].formatter, Job(list(one.works.values()), cited)) for one, cited in listed.items()
        ]
        jobs += [
            (formatter, Job(list(works), cited, listed=False)) for formatter, (works, cited) in loose.items()
        ]
        by_class: dict[type[Formatter], list[tuple[Formatter, Job]]] = {}
        for formatter, job in jobs:
            if prepares(formatter):
                by_class.setdefault(type(formatter), []).append((formatter, job))
        return by_class

    def _loose_works(self, use: Use) -> Iterator[tuple[Formatter, Work]]:
        for entry, listing in self._plan.bindings[use]:
            if entry and not listing and (use.role.footnote or use.role.form != "none"):
                yield self.formatter(use), self.alone(use, entry)


def _joins(first: Formatter, first_series: Series | None, second: Formatter, series: Series | None) -> bool:
    return first.can_cite_with(second) and (series is first_series or not prepares(first))


def in_list_order(
    items: Sequence[CitedItem], bindings: Sequence[Binding], docname: str
) -> tuple[CitedItem, ...]:
    """Order a citation's items as their lists do, with the lists of the citing page first."""

    def order(item: CitedItem) -> tuple[int, int, int]:
        listing = bindings[item.position].listing
        if not listing or not item.work:
            return (2, 0, 0)
        return (listing.spot.docname != docname, listing.spot.order, item.work.index or 0)

    return tuple(sorted(items, key=order))
