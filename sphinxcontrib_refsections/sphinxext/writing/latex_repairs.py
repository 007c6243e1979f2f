"""What Sphinx's own transforms leave in a LaTeX tree that would stop TeX."""

from __future__ import annotations

from docutils import nodes
from sphinx.builders.latex.nodes import footnotemark, footnotetext


def lift_footnotes_from_rubrics(document: nodes.Element) -> None:
    """A rubric is a sectioning command, which cannot hold a footnote's text."""
    for rubric in list(document.findall(nodes.rubric)):
        texts = []
        for footnote in list(rubric.findall(nodes.footnote)):
            footnote.parent.replace(
                footnote, footnotemark("", footnote[0].astext(), refid=footnote["ids"][0])
            )
            texts.append(footnotetext("", *footnote.children, ids=footnote["ids"]))
        after = rubric.parent.index(rubric) + 1
        rubric.parent[after:after] = texts
