"""Which entries of its sources a project uses."""

from __future__ import annotations

from ..model.entry import Entry
from .planning.plan import Plan


def used_and_unused(plan: Plan) -> tuple[list[Entry], list[Entry]]:
    """The entries that are cited or listed, or that one of those needs, and the rest. Both in file order."""
    data_sources = plan.data_sources
    cited = (entry for bindings in plan.bindings.values() for entry, _ in bindings if entry)
    waiting = [*cited, *(entry for reflist in plan.reflists for entry in reflist.entries)]
    used: set[Entry] = set()
    while waiting:
        if (entry := data_sources.one_for(waiting.pop())) not in used:
            used.add(entry)
            waiting += [
                other
                for field in ("crossref", "xref", "related", "entryset")
                for other in entry.linked(field)
            ]
    holders = {data_sources.library(refsection): refsection for refsection in plan.outline.refsections}
    known = dict.fromkeys(
        entry for refsection in holders.values() for entry in data_sources.entries(refsection)
    )
    from_sources = [entry for entry in known if data_sources.free_text(entry) is None]
    return [entry for entry in from_sources if entry in used], [
        entry for entry in from_sources if entry not in used
    ]
