"""A migrated project's lists in LaTeX, where Sphinx gave them ``thebibliography`` and its heading."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms.post_transforms import SphinxPostTransform

from ..sphinxext.placeholders import ancestors
from ..sphinxext.writing.markup_nodes import refsections_latex, refsections_latex_heading

#: On the node of a list's environment: the heading to give it, should it have none.
MIGRATED = "refsections_migrated"
_ENVIRONMENT = re.compile(r"^[^%\n]*?\\(begin|end)\s*\{(?:sphinx)?thebibliography\}", re.MULTILINE)
_HEADINGS = (nodes.title, nodes.rubric, refsections_latex_heading)
_FLOW = (nodes.document, nodes.section, nodes.container, nodes.compound, addnodes.start_of_file)
_RAW_HEADING = re.compile(r"\\(?:part|chapter|(?:sub)*section)\b")


class SetLatexLists(SphinxPostTransform):
    # After other code has seen the citation nodes, and before Sphinx moves them to the end of the book.
    default_priority = 740
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        if not any(MIGRATED in one for one in self.document.findall(refsections_latex)):
            return
        landmarks = list(_landmarks(self.document))
        in_environment, has_heading, has_text = False, False, False
        for at, node in enumerate(landmarks):
            if isinstance(node, nodes.raw):
                for found in _ENVIRONMENT.finditer(node.astext()):
                    in_environment = found[1] == "begin"
                has_heading |= bool(_RAW_HEADING.search(node.astext()))
            elif isinstance(node, addnodes.start_of_file):
                has_heading = has_text = False
            elif isinstance(node, _HEADINGS):
                # The first title is the book's.
                has_heading = at > 0 or not isinstance(node, nodes.title)
                has_text = True
            elif MIGRATED in node:
                is_last = at == len(landmarks) - 1
                in_flow = all(isinstance(one, _FLOW) for one in ancestors(node))
                if in_environment:
                    _set(node, "")
                elif has_heading or not in_flow:
                    _set(node, "refsectionslist")
                else:
                    _set_with_heading(node, as_chapter=is_last or not has_text)
                has_heading = True
            else:  # What cites is no list's introduction.
                has_heading, has_text = False, True


def _landmarks(parent: nodes.Element) -> Iterator[nodes.Element]:
    """The headings, starts and ends of files, raw LaTeX, citations and lists, in the order of the book."""
    for node in parent.children:
        if not isinstance(node, nodes.Element):
            continue
        is_latex = isinstance(node, nodes.raw) and "latex" in node.get("format", "").split()
        if (
            is_latex
            or isinstance(node, _HEADINGS)
            or MIGRATED in node
            or "refsections-cite" in node["classes"]
        ):
            yield node
        elif isinstance(node, addnodes.start_of_file):
            yield from (node, *_landmarks(node), node)
        else:
            yield from _landmarks(node)


def _set_with_heading(environment: nodes.Element, *, as_chapter: bool) -> None:
    if as_chapter and any(isinstance(one, nodes.citation) for one in environment.children):
        _set(environment, "sphinxthebibliography")
        return
    heading = refsections_latex_heading("", environment[MIGRATED], depth=0 if as_chapter else 1)
    whole = environment.parent
    whole.parent.insert(whole.parent.index(whole), heading)
    _set(environment, "refsectionslist")


def _set(environment: nodes.Element, name: str) -> None:
    """Give the list this environment, or none, and turn its citations into the items that suit it."""
    widest, *items = environment.children
    environment["before"] = f"\n\n\\begin{{{name}}}" if name else "\n"
    environment["after"] = f"\\end{{{name}}}\n\n" if name else "\n"
    if name == "sphinxthebibliography":  # It adds the brackets.
        assert isinstance(widest, nodes.Element)
        widest[:] = (
            max((one.children[0] for one in items), key=lambda one: len(one.astext())).deepcopy().children
        )
    environment[:] = [widest] if name else []
    for item in items:
        environment += (
            _item(item, as_bibitem=name != "refsectionslist") if isinstance(item, nodes.citation) else item
        )


def _item(citation: nodes.citation, *, as_bibitem: bool) -> list[nodes.Node]:
    labels = [one for one in citation.children if isinstance(one, nodes.label)]
    first, *rest = [one for one in citation.children if one not in labels] or [nodes.paragraph()]
    before, after = (r"\bibitem[{", "}]{<label>}") if as_bibitem else (r"\item[{[", "]}]")
    after += r"\leavevmode" + r"\phantomsection\label{<label>}" * bool(citation["ids"]) + "%\n"
    name = f"{citation['docname']}:{''.join(citation['ids'][:1])}"
    label = refsections_latex(
        "", "", *(part for one in labels for part in one.children), before=before, after=after, label=name
    )
    text = first.children if isinstance(first, nodes.paragraph) else [first]
    return [label, refsections_latex("", "", *text, *rest, before="", after="\n")]
