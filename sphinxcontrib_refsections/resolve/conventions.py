"""The choices in which projects differ without a setting of ours. A subclass changes them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeVar

from ..model.problems import Problem
from ..model.text import Text, join

if TYPE_CHECKING:
    from ..formatting.formatter import Formatter
    from ..formatting.works import Citation, Options, StyleContext

_Maker = TypeVar("_Maker")


class Conventions:
    """Those of a project that was written for this extension."""

    #: ``:filter:`` cancels ``:cited:`` and ``:notcited:``, with a warning, and does not narrow them.
    filter_overrides_flags = False
    #: Filters see the written type, undecoded fields too, and ``keywords`` as one string.
    filters_see_source_text = False
    #: A page's own citations come before those of the pages in its toctrees.
    page_before_its_toctrees = False
    #: ``:start: continue`` in an enumerated list looks only at enumerated lists in its output file.
    enumeration_continues_per_file = False
    #: The keys of a citation are put in the order of their lists, those on the citing page first.
    cites_in_list_order = False
    #: Links carry the entry's text as their ``title``, in this style if one is named.
    tooltips = True
    tooltip_style = ""
    #: The space before a raised citation or a note style's mark stays.
    keeps_space_before_marks = False
    #: An ordinary footnote takes its number where it is defined, and not at its first mark.
    numbers_own_footnotes_where_defined = False
    #: No TeX and no emphasis is read in a citation's notes.
    notes_are_plain_text = False
    #: More CSS classes for a citation.
    citation_classes: tuple[str, ...] = ()
    #: Markup that stands before each list, and before each group of footnotes.
    list_header = ""
    footnotes_header = ""

    @property
    def inputs(self) -> object:
        """What they were made from, for the test of whether anything changed since the last build."""
        return None

    def make_formatter(self, style: str | type, options: Options, context: StyleContext) -> Formatter:
        """Raises RefsectionsError for a style that cannot be loaded."""
        from ..catalogue import make_formatter

        return make_formatter(style, options, context)

    def node_maker(self, usual: type[_Maker]) -> type[_Maker]:
        """The class that makes the nodes for one kind of output."""
        return usual

    def footnote_citation(self, formatter: Formatter, citation: Citation) -> Text | None:
        """A whole footnote citation, with a link to each work where its mark goes. None leaves it to us."""
        return None

    def join_footnote_citations(self, parts: Sequence[Text]) -> Text:
        """Join the names and marks of one ``footcite:t``."""
        return join(", ", parts)

    # ``count`` numbers the directives of that kind on the page, from 1. None asks for our own id.

    def entry_id(self, key: str, count: int) -> str | None:
        return None

    def list_id(self, count: int) -> str | None:
        return None

    def footnote_id(self, key: str, count: int) -> str | None:
        return None

    def footnotes_id(self, count: int) -> str | None:
        return None

    def is_warning(self, problem: Problem) -> bool:
        """False logs the problem as information, which does not fail a ``-W`` build."""
        return True

    def other_warning_types(self, problem: Problem) -> tuple[tuple[str, str], ...]:
        """More (type, subtype) pairs under which ``suppress_warnings`` silences the problem."""
        return ()
