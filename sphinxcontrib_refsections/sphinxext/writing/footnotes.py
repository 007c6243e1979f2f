"""One run of numbers for a page's own footnotes and ours."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

from docutils import nodes


def number_footnotes(
    document: nodes.Element, our_marks: Sequence[nodes.Element], where_defined: bool
) -> None:
    """Number each page's automatic footnotes afresh, in the order of their first marks.

    With ``where_defined``, the page's own footnotes take their turn where they stand.
    """
    found = [one for one in document.findall() if isinstance(one, nodes.footnote | nodes.footnote_reference)]
    footnotes = [one for one in found if isinstance(one, nodes.footnote)]
    by_id = {(one.get("docname"), anchor): one for one in footnotes for anchor in one["ids"]}

    def footnote_of(node: nodes.Element) -> nodes.footnote | None:
        return (
            node if isinstance(node, nodes.footnote) else by_id.get((node.get("docname"), node.get("refid")))
        )

    ours = set(our_marks)
    turns = [one for one in found if not where_defined or one in ours or isinstance(one, nodes.footnote)]
    pages: dict[str, list[nodes.footnote]] = {}
    for footnote in dict.fromkeys(map(footnote_of, turns)):
        if footnote is not None:
            pages.setdefault(footnote.get("docname", ""), []).append(footnote)
    for on_page in pages.values():
        taken = {one[0].astext() for one in on_page if one.get("auto") != 1}
        labels = (label for label in map(str, count(1)) if label not in taken)
        for footnote in on_page:
            if footnote.get("auto") == 1:
                footnote[0][:] = [nodes.Text(next(labels))]  # type: ignore[index]
    for mark in found:
        footnote = footnote_of(mark)
        if footnote is None or footnote is mark or footnote.get("auto") != 1:
            continue
        mark[:] = [nodes.Text(footnote[0].astext())]
        if mark in ours:
            mark["ids"] = [f"{mark['refid']}--mark-{len(footnote['backrefs']) + 1}"]
            footnote["backrefs"] += mark["ids"]
