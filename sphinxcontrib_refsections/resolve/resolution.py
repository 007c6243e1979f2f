"""The resolver's entry point: a project's records in; each page's lists, citations and warnings out."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from ..formatting.works import Citation, CitedItem, StyleContext
from ..markup import records
from ..markup.roles import ROLES
from ..model.entry import Entry
from .checks import citation_problems
from .inputs import Inputs
from .output import PrintedCitation
from .planning.data_sources import DataSources
from .planning.fetching import fetch_missing
from .planning.formatters import Formatters, failure
from .planning.outline import Cluster, Location, Outline
from .planning.plan import Plan
from .planning.reflists import ReferenceList
from .printing.pages import PagePrinter
from .printing.parts import CitationParts, prepares
from .project import Project


class InventoryItem(NamedTuple):
    key: str
    label: str
    docname: str
    anchor: str


def resolve(project: Project, context: StyleContext) -> Resolution:
    """Raises RefsectionsError only where the settings ask for the build to stop."""
    outline = Outline(project, context.report)
    data_sources = DataSources(project, context.report)
    formatters = Formatters(project.settings, context)
    _open_early(project, outline, data_sources, formatters)
    if fetch_missing(project, outline, data_sources, context):
        data_sources = DataSources(project, context.report)
    while True:
        plan = Plan(project, data_sources, outline, formatters)
        plan.select_entries()
        plan.bind_citations()
        plan.gather_footnotes()
        parts = CitationParts(plan)
        if _prepare_styles(parts, formatters):
            break
    plan.sort()
    plan.number()
    plan.label()
    plan.name_anchors()
    for problem in citation_problems(plan, parts):
        context.report(problem)
    return Resolution(plan, parts)


def _open_early(
    project: Project, outline: Outline, data_sources: DataSources, formatters: Formatters
) -> None:
    """Faults in the settings and sources are worth hearing of before anything is cited."""
    formatters.get(project.settings.style, project.settings.options)
    if project.interactive and (other := project.settings.conventions.tooltip_style):
        formatters.get(other, project.settings.options, project.settings.place)
    for refsection in outline.refsections:
        data_sources.library(refsection)


def _prepare_styles(parts: CitationParts, formatters: Formatters) -> bool:
    """False if a style failed and is out of use, so that the plan must be made again."""
    for kind, jobs in parts.jobs().items():
        try:
            kind.prepare(jobs)
        except Exception as error:  # A user's class can raise anything.
            formatters.retire(kind, failure(kind, error, "preparing", None))
            return False
    return True


class Resolution:
    """A finished plan. Each page is printed when it is asked for."""

    def __init__(self, plan: Plan, parts: CitationParts) -> None:
        self.plan = plan
        self.inputs = Inputs(plan, parts)
        self.printer = PagePrinter(plan, parts)
        self.page = cache(self.printer.page)

    def loose_citation(self, record: records.Cite, docname: str) -> PrintedCitation | None:
        """A citation that no page recorded, if lists print all its works. It changes no list."""
        first = next(iter(self.plan.clusters_by_page.get(docname, ())), None)
        refsection = first.refsection if first else self.plan.outline.project
        cluster = Cluster(
            record._replace(echo=True), ROLES[record.role], Location(docname, -1, 0), refsection, 0
        )
        bindings = [
            self.plan.list_index.bind(cluster, matches) for matches in self.plan.selector.matches(cluster)
        ]
        if cluster.role.footnote or not bindings or not all(binding.reflist for binding in bindings):
            return None
        self.plan.bindings[cluster] = bindings
        return self.printer.citations.citation(cluster)

    def inventory(self) -> list[InventoryItem]:
        """Each listed key with its first entry, and the label by which other projects cite it."""
        items: dict[str, InventoryItem] = {}
        for reflist in self.plan.reflists:
            for entry, anchor in reflist.anchors.items():
                key = reflist.own.keyprefix + entry.key
                if key not in items:
                    items[key] = InventoryItem(
                        key, self._bare_label(entry, reflist), reflist.location.docname, anchor
                    )
        return list(items.values())

    def _bare_label(self, entry: Entry, reflist: ReferenceList) -> str:
        work = reflist.refcontext.works[entry]
        if work.label:
            return str(work.label)
        forms = ("name", "year") if prepares(reflist.formatter) else ("n",)
        citations = [Citation(form, (CitedItem(entry.key, work),)) for form in forms]
        return self.plan.formatters.guarded(
            reflist.formatter,
            lambda style: " ".join(str(style.citation(one)) for one in citations),
            "a citation",
            entry.place,
        )
