"""What the resolver is told about a project and the output that is being made of it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..markup import records
from ..sources.library import Library
from .settings import Settings

if TYPE_CHECKING:
    from ..sources.doi.resolver import Resolver


class Borrowed(NamedTuple):
    """An entry in the list of another project."""

    label: str
    address: str
    project: str


@dataclass(frozen=True)
class Project:
    pages: Mapping[str, records.Page]
    root: str
    settings: Settings
    #: The folder from which page names start.
    source_folder: Path = Path()
    holds: Callable[[records.Condition], bool] = lambda condition: True
    #: Pages that the output does not include. They cite nothing.
    left_out: AbstractSet[str] = frozenset()
    borrow: Callable[[str], Borrowed | None] = lambda key: None
    #: The output is HTML, with tooltips, previews, back-links and buttons.
    interactive: bool = False
    #: All pages go into one file.
    merged: bool = False
    #: That file has one namespace for its ids.
    one_page: bool = False
    smart_quotes: bool = True
    #: Gives the service that is asked for DOIs. By default it is one with no settings for TLS.
    doi_resolver: Callable[[], Resolver] | None = None
    #: Whether a path from the site's root leads to something of the project's.
    has_file: Callable[[str], bool] = lambda path: True
    #: Entries that are already read, to use instead of ``settings.sources``.
    library: Library | None = None
