"""Which entries of its sources a project uses."""

from __future__ import annotations

from ..model.entry import Entry
from .planning.plan import Plan


def used_and_unused(plan: Plan) -> tuple[list[Entry], list[Entry]]:
    """The entries that are cited or listed, or that one of those needs, and the rest. Both in file order."""
    shelves = plan.shelves
    cited = (entry for bindings in plan.bindings.values() for entry, _ in bindings if entry)
    waiting = [*cited, *(entry for listing in plan.listings for entry in listing.entries)]
    used: set[Entry] = set()
    while waiting:
        if (entry := shelves.one_for(waiting.pop())) not in used:
            used.add(entry)
            waiting += [
                other
                for field in ("crossref", "xref", "related", "entryset")
                for other in entry.linked(field)
            ]
    holders = {shelves.library(refsection): refsection for refsection in plan.outline.refsections}
    known = dict.fromkeys(entry for refsection in holders.values() for entry in shelves.entries(refsection))
    from_sources = [entry for entry in known if shelves.free_text(entry) is None]
    return [entry for entry in from_sources if entry in used], [
        entry for entry in from_sources if entry not in used
    ]
