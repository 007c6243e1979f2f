"""Citations in the copies that Sphinx keeps of headings: for toctrees, ``:ref:``, ``:doc:`` and search."""

from __future__ import annotations

from typing import TYPE_CHECKING

from docutils import nodes

from .placeholders import SPOT
from .writing.plain import Around, PlainMaker

if TYPE_CHECKING:
    from sphinx.environment import BuildEnvironment

    from ..resolve.resolution import Resolution


def update_headings(env: BuildEnvironment, resolution: Resolution, maker: PlainMaker) -> list[str]:
    """Write each citation's present text, unlinked, into the copies. Returns the headings that cite."""
    shown: dict[tuple[str, int], list[nodes.Node]] = {}
    names: dict[tuple[str, str], str] = {}
    headings = []
    for docname, page in sorted(resolution.plan.project.pages.items()):
        for caption in page.captions:
            for index in (part for part in caption.parts if isinstance(part, int)):
                text = resolution.heading_citation(docname, index)
                shown[docname, index] = maker.inline(text, Around(docname, unlinked=True, marks=False))
            pieces = (
                p if isinstance(p, str) else "".join(n.astext() for n in shown[docname, p])
                for p in caption.parts
            )
            name = "".join(pieces)
            names.update({(docname, anchor): name for anchor in caption.ids})
            headings.append(name)
        if page.captions:
            for tree in filter(
                None, (copies.get(docname) for copies in (env.titles, env.longtitles, env.tocs))
            ):
                for copy in list(tree.findall(nodes.inline)):
                    if copy.get(SPOT) in shown:
                        copy[:] = [node.deepcopy() for node in shown[copy[SPOT]]]
    if names:
        labels = env.domaindata["std"]["labels"]
        labels.update(
            {label: (*goal[:2], names[goal[:2]]) for label, goal in labels.items() if goal[:2] in names}
        )
    return headings
