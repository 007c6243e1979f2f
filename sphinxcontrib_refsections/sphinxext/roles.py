"""The citation roles. They only leave a placeholder, because Sphinx may run them on throwaway text."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from docutils import nodes, utils
from docutils.parsers.rst.states import Inliner

from ..markup.roles import parse_content
from .placeholders import citation_placeholder


class CitationRole:
    """One role, by its name in ``markup.roles.ROLES``."""

    def __init__(self, role: str) -> None:
        self._role = role

    def __call__(
        self,
        name: str,
        rawtext: str,
        text: str,
        lineno: int,
        inliner: Inliner,
        /,
        options: Mapping[str, Any] | None = None,
        content: Sequence[str] = (),
    ) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        source, line = inliner.reporter.get_source_and_line(lineno)
        typed = utils.unescape(text, restore_backslashes=True)
        try:
            items, written = parse_content(typed)
        except ValueError as fault:
            error = f"cannot read the citation {typed!r}: {fault}; write {{pre-note}}key{{post-note}}, key"
            return [
                citation_placeholder(
                    self._role, (), rawtext, source, line, fallback=f"[{typed}]", error=error
                )
            ], []
        return [citation_placeholder(self._role, items, rawtext, source, line, options=written)], []
