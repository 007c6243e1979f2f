"""Run the templates of a reference style that has its own ``inner``, ``outer`` or ``names``."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..model.text import Text
from .original import EXTENSION

if TYPE_CHECKING:
    from ..engines.pybtex.look import Cited
    from ..formatting.works import Citation

#: The role that serves each of our forms. ``foot`` is a role of the style for footnotes.
ROLES = {"p": "p", "n": "alp", "t": "t", "name": "author", "year": "year", "label": "label", "foot": "t"}


class ReferenceTemplates:
    def __init__(self, style: Any, form: str) -> None:
        self._style, self._form = style, form

    def __call__(self, citation: Citation, cited: Sequence[Cited]) -> Text | None:
        """None where the style lacks the role, or the entry a field."""
        from pybtex.style.template import FieldIsMissing

        from ..engines.pybtex.richtext import from_pybtex, to_pybtex

        role = "p" if citation.form == "none" else ROLES[self._form]
        role += "par" * citation.bracketed + "s" * citation.all_names
        if role not in self._style.role_names():
            return None
        theirs = import_module(f"{EXTENSION}.style.template")
        info = theirs.FootReferenceInfo if self._form == "foot" else theirs.SphinxReferenceInfo
        references = []
        for number, one in enumerate(cited):
            notes = {"pre_text": to_pybtex(one.item.prenote), "post_text": to_pybtex(one.item.postnote)}
            known = {"key": one.key, "citation_id": str(number), "refname": str(number), **notes}
            # The fields differ between releases, and the rest serve only to make docutils nodes.
            references.append((one.entry, one, info(*map(known.get, info._fields))))

        def marked(text: Any, content: Text) -> Text:
            if isinstance(text, theirs.SphinxReferenceText):
                return cited[int(text.info[0].citation_id)].item.link(content)
            if isinstance(text, theirs.FootReferenceText):
                return cited[int(text.info[0].refname)].item.link(content)
            return content

        run = import_module(f"{EXTENSION}.style.referencing").format_references
        try:
            return from_pybtex(run(self._style, role, references), marked)
        except FieldIsMissing:
            return None
