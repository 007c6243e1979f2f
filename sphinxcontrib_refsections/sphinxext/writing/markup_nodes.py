"""The nodes that only one kind of writer sees, and their visitors."""

from __future__ import annotations

from typing import Any

from docutils import nodes


class refsections_html(nodes.Inline, nodes.TextElement):
    """Its children, between the HTML in ``before`` and ``after``.

    If it is ``finished``, ``before`` is all its HTML, and the children are only for the search index.
    """


class refsections_latex(nodes.Inline, nodes.TextElement):
    """Its children, between the LaTeX in ``before`` and ``after``.

    In both, ``<label>`` stands for the node's ``label``. ``preamble`` holds the definitions that it needs.
    """


class refsections_latex_heading(nodes.Inline, nodes.TextElement):
    """An unnumbered heading, ``depth`` levels below the present one. With 0, a chapter's."""


class refsections_title(nodes.title):
    """A heading that takes no number. Sphinx would give it its page's, as it is in no table of contents."""


class refsections_mark(nodes.footnote_reference):
    """A footnote's mark with more HTML ``attributes``."""


def visit_html(writer: Any, node: nodes.Element) -> None:
    writer.body.append(node["before"])
    if node.get("finished"):
        raise nodes.SkipNode


def depart_html(writer: Any, node: nodes.Element) -> None:
    writer.body.append(node["after"])


def visit_latex(writer: Any, node: nodes.Element) -> None:
    if node.get("preamble", "") not in writer.elements["preamble"]:
        writer.elements["preamble"] += node["preamble"]
    if node.get("is_list") and writer.table:
        writer.table.has_problematic = True  # Its column needs a width, as for Sphinx's own lists.
    writer.body.append(_completed(node["before"], writer, node))


def depart_latex(writer: Any, node: nodes.Element) -> None:
    writer.body.append(_completed(node["after"], writer, node))


def _completed(latex: str, writer: Any, node: nodes.Element) -> str:
    return latex.replace("<label>", writer.idescape(node["label"])) if "label" in node else latex


def visit_latex_heading(writer: Any, node: nodes.Element) -> None:
    writer.pushbody([])


def depart_latex_heading(writer: Any, node: nodes.Element) -> None:
    text = "".join(writer.popbody())
    level = max(writer.sectionlevel, writer.top_sectionlevel - 1) + node["depth"] if node["depth"] else 1
    command = writer.sectionnames[min(level, len(writer.sectionnames) - 1)]
    writer.body.append(f"\n\n\\{command}*{{{text}}}\n")
    if command == "chapter":  # Its pages would pass for the end of the chapter before.
        writer.body.append(f"\\addcontentsline{{toc}}{{chapter}}{{{text}}}\\markboth{{{text}}}{{{text}}}\n")


def visit_html_title(writer: Any, node: nodes.Element) -> None:
    writer.add_secnumber = lambda node: None
    writer.visit_title(node)
    del writer.add_secnumber


def visit_title(writer: Any, node: nodes.Element) -> None:
    writer.visit_title(node)


def depart_title(writer: Any, node: nodes.Element) -> None:
    writer.depart_title(node)


def depart_text_title(writer: Any, node: nodes.Element) -> None:
    numbered, writer.add_secnumbers = writer.add_secnumbers, False
    writer.depart_title(node)
    writer.add_secnumbers = numbered


def visit_with_attributes(writer: Any, node: nodes.Element) -> None:
    """Write a node as the one that it derives from, with its ``more_classes`` and ``attributes``."""
    start = len(writer.body)
    getattr(writer, f"visit_{type(node).__base__.__name__}")(node)  # type: ignore[union-attr]
    # The first citation of a run also opens their list.
    for at in [at for at in range(start, len(writer.body)) if "citation-list" not in writer.body[at]][:1]:
        opening = writer.body[at].replace('class="', f'class="{node["more_classes"]} ', 1)
        writer.body[at] = opening.replace(">", f"{node.get('attributes', '')}>", 1)


def depart_with_attributes(writer: Any, node: nodes.Element) -> None:
    getattr(writer, f"depart_{type(node).__base__.__name__}")(node)  # type: ignore[union-attr]


#: For each node, its visitors by the format of the output.
VISITORS: dict[type[nodes.Element], dict[str, Any]] = {
    refsections_html: {"html": (visit_html, depart_html)},
    refsections_latex: {"latex": (visit_latex, depart_latex)},
    refsections_latex_heading: {"latex": (visit_latex_heading, depart_latex_heading)},
    refsections_title: {"html": (visit_html_title, depart_title), "text": (visit_title, depart_text_title)},
    refsections_mark: {"html": (visit_with_attributes, depart_with_attributes)},
}
