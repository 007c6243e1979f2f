"""Citations in the copies that Sphinx keeps of headings: for toctrees, ``:ref:``, ``:doc:`` and search."""

from __future__ import annotations

from collections.abc import Container
from typing import TYPE_CHECKING

from docutils import nodes

from .placeholders import LOCATION

if TYPE_CHECKING:
    from sphinx.environment import BuildEnvironment

    from ..resolve.resolution import Resolution
    from .writing.plain import PlainMaker
    from .writing.site import Site


def update_headings(env: BuildEnvironment, resolution: Resolution, site: Site) -> list[str]:
    """Write each citation's present text, unlinked, into the copies. Returns the text of those that cite."""
    from .writing.plain import Around, ShieldingMaker
    from .writing.surroundings import drop_space_before

    maker = ShieldingMaker(site)
    names: dict[tuple[str, str], str] = {}
    headings = []
    for docname, page in sorted(resolution.plan.project.pages.items()):
        if not page.captions:
            continue
        shown = {
            index: maker.inline(citation.text, Around(docname, citation.targets, unlinked=True, marks=False))
            for index, citation in resolution.page(docname).citations.items()
            if any(index in caption.parts for caption in page.captions)
        }
        for caption in page.captions:
            name = ""
            for part in caption.parts:
                text = part if isinstance(part, str) else "".join(one.astext() for one in shown.get(part, ()))
                name = name + text if text else name.rstrip()
            names.update({(docname, anchor): name for anchor in caption.ids})
        slugs = env.metadata[docname].get("myst_slugs", {})  # For Markdown's [](page.md#heading).
        for slug, (line, anchor, text) in slugs.items():
            slugs[slug] = (line, anchor, names.get((docname, anchor), text))
        for tree in filter(None, (copies.get(docname) for copies in (env.titles, env.longtitles, env.tocs))):
            for copy in [one for one in tree.findall(nodes.inline) if LOCATION in one]:
                copy[:] = [node.deepcopy() for node in shown.get(copy[LOCATION][1], ())]
                if not copy.children:
                    drop_space_before(copy)
                headings.append(copy.parent.astext())
    if names:
        labels = env.domaindata["std"]["labels"]
        named = {label: (*goal[:2], names[goal[:2]]) for label, goal in labels.items() if goal[:2] in names}
        labels.update(named)
        headings += [named[label][2] for label in sorted(named)]
    return headings


def protect_copied_headings(document: nodes.Element, headings: Container[str], maker: PlainMaker) -> None:
    """``:ref:`` and ``:doc:`` copy a heading as a bare string, with any name that is cited in it."""
    for reference in list(document.findall(nodes.reference)):
        for text in list(reference.findall(nodes.Text)):
            if str(text) in headings:
                text.parent.replace(text, maker.characters(str(text)))
