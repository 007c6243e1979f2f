"""Fetch the works that are cited by a DOI that no source has."""

from __future__ import annotations

from ...formatting.works import StyleContext
from ...model.problems import Kind, Place, Problem
from ...sources.doi_spellings import doi_of
from ..project import Project
from .data_sources import DataSources
from .outline import Outline


def fetch_missing(
    project: Project, outline: Outline, data_sources: DataSources, context: StyleContext
) -> bool:
    """Returns whether the sources have changed."""
    settings = project.settings
    if not settings.doi_file or not (missing := _missing(outline, data_sources)):
        return False
    from ...sources.doi.resolver import NoRecord, Resolver
    from ...sources.doi.store import DoiFile

    resolver = project.doi_resolver() if project.doi_resolver else Resolver(settings.doi_resolver)
    libraries = {data_sources.library(one) for one in outline.refsections}
    taken = [key for library in libraries for key in library.keys()]  # noqa: SIM118 - it is no dict
    file = DoiFile(settings.folder / settings.doi_file, settings.encoding, resolver, taken)
    has_changed = False
    for number, (doi, (key, place)) in enumerate(missing.items(), 1):
        context.progress(f"fetching {key} ({number} of {len(missing)})")
        try:
            file.add(doi)
            has_changed = True
        except NoRecord as reason:
            context.report(Problem(Kind.DOI, f"cannot fetch {key!r}: {reason}", place))
    return has_changed


def _missing(outline: Outline, data_sources: DataSources) -> dict[str, tuple[str, Place]]:
    """For each DOI, its first spelling and place."""
    cited = [
        (item.key, one.refsection, one.record.place) for one in outline.clusters for item in one.record.items
    ]
    cited += [(key, one.refsection, one.record.place) for one in outline.lists for key in one.record.keys]
    missing: dict[str, tuple[str, Place]] = {}
    for key, refsection, place in cited:
        if (doi := doi_of(key)) and not data_sources.find(key, refsection):
            missing.setdefault(doi, (key, place))
    return missing
