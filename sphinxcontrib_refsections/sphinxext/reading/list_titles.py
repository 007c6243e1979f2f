"""A list's ``:title:`` where Sphinx needs it while it reads: as a page's title, and as a link's text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from docutils import nodes

from ..placeholders import RECORD, TITLE, refsections_slot
from ..read_with import default_title, take

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.environment import BuildEnvironment

#: On a slot: its title, once that has become the heading of its page.
_HEADS_PAGE = "refsections_heads_page"
_METADATA = (nodes.PreBibliographic, nodes.docinfo, nodes.field_list)


def title_page(env: BuildEnvironment, document: nodes.document) -> None:
    """On a page with no heading, make its one titled list the first section. A toctree needs a title."""
    titled = [one for one in document.children if isinstance(one, refsections_slot) and TITLE in one]
    if len(titled) != 1 or document.next_node(nodes.section):
        return
    slot = titled[0]
    words = slot.pop().astext() if slot.attributes.pop(TITLE) else take(default_title, env)
    record = slot[RECORD]
    slot[RECORD] = record._replace(options=tuple(one for one in record.options if one[0] != "title"))
    title = nodes.title(words, words)
    section = nodes.section("", title, names=[nodes.fully_normalize_name(words)])
    title.source, title.line = section.source, section.line = slot.source, slot.line
    # The fields at the top of the page must stay there.
    start = next(at for at, one in enumerate(document.children) if not isinstance(one, _METADATA))
    section.extend(document.children[start:])
    document[start:] = [section]
    document.note_implicit_target(section)
    slot[_HEADS_PAGE] = words


def label_lists(app: Sphinx, document: nodes.document) -> None:
    """Let ``:ref:`` and Markdown's ``[](#name)`` take their text from a list's title."""
    std = app.env.domaindata["std"]
    for name, anchor in document.nameids.items():
        slot = document.ids.get(anchor)
        if not isinstance(slot, refsections_slot) or name not in std["anonlabels"]:
            continue
        if TITLE in slot or _HEADS_PAGE in slot:
            words = slot.get(_HEADS_PAGE) or slot[TITLE] or take(default_title, app.env)
            std["labels"][name] = (*std["anonlabels"][name], words)
            for link in document.findall(nodes.reference):
                if link.get("refid") == anchor and link.astext() == f"#{name}":
                    link[:] = [nodes.inline("", words, classes=["std", "std-ref"])]
