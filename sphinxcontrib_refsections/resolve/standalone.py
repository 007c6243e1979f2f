"""Format entries as one list, with no project around them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..catalogue import make_formatter
from ..formatting.works import Options, StyleContext
from ..markup import records
from ..model.entry import Entry
from ..model.problems import Place
from ..model.text import Text
from ..sources.library import Library
from .project import Project
from .resolution import resolve
from .settings import Settings

_PAGE = "list"


def format_entries(
    library: Library, keys: Sequence[str] | None, style: str | type, options: Options, context: StyleContext
) -> list[tuple[Entry, Text, Text]]:
    """Each entry with its label and text, in the style's order. Without keys, every entry.

    Raises RefsectionsError for a style that cannot be loaded. Other problems go to ``context.report``.
    """
    make_formatter(style, options, context)
    place = Place("")
    items = tuple(map(records.Item, ["*"] if keys is None else keys))
    page = records.Page((records.Cite("empty", items, place), records.Bibliography(place), records.PageEnd()))
    project = Project({_PAGE: page}, _PAGE, Settings(style=style, options=options), library=library)

    report = context.report
    placeless = replace(
        context, report=lambda one: report(one._replace(place=None) if one.place == place else one)
    )
    resolution = resolve(project, placeless)
    (reflist,), ((shown,),) = resolution.plan.reflists, resolution.page(_PAGE).lists.values()
    pairs = zip(reflist.works, shown.groups[0].entries, strict=True)
    return [(work.entry, entry.label, entry.text) for work, entry in pairs]
