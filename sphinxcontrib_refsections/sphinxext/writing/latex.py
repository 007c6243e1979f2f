"""Citations and lists in LaTeX. No ``citation`` nodes: Sphinx would move them to the end of the book."""

from __future__ import annotations

from collections.abc import Sequence
from urllib.parse import quote

from docutils import nodes
from sphinx.util import texescape

from ...model import text as rich
from ...model.text import Text
from ...resolve.output import PrintedEntry, PrintedList, Target
from .latex_characters import runs
from .markup_nodes import refsections_latex, refsections_latex_heading
from .plain import Around, PlainMaker
from .site import Site

_COMMANDS = {rich.SMALLCAPS: r"\textsc{", rich.UNDERLINE: r"\underline{", rich.UPRIGHT: r"\textup{"}
_WIDEST_LABEL = 12
_KEEP_WITH_LAST = r"\csname @itempenalty\endcsname10000 "
#: After so many dashes in a row a page may break all the same, or it might overflow.
_MOST_KEPT = 12
_ANY_BREAK = r"\csname @itempenalty\endcsname-51"
_ESCAPED_BY_SPHINX = {one for one, _ in (*texescape.tex_replacements, *texescape.unicode_tex_replacements)}

# Defined only if the project's own preamble, which comes first, has not.
_LIST = r"""
\makeatletter
\@ifundefined{refsectionslist}{%
\newenvironment{refsectionslist}[1]{\list{}{%
  \settowidth\labelwidth{#1}%
  \ifdim\labelwidth>\z@
    \leftmargin\dimexpr\labelwidth+\labelsep\relax \itemindent\z@
  \else
    \labelsep\z@ \leftmargin1.5em \itemindent-\leftmargin
  \fi
  \itemsep.4\baselineskip \parsep\z@ \def\makelabel##1{\hfil##1}}%
  \sloppy\frenchspacing\clubpenalty4000 \widowpenalty4000 }{\endlist}}{}
\makeatother
"""


def _wrapped(before: str, children: Sequence[nodes.Node] = (), after: str = "", **more: object) -> nodes.Node:
    return refsections_latex("", "", *children, before=before, after=after, **more)


class LatexMaker(PlainMaker):
    # Chapter headings put a link's destination in upper case.
    links_in_headings = False
    targets_write_their_labels = raises_bare_marks = True

    def __init__(self, site: Site, engine: str) -> None:
        super().__init__(site)
        self._knows_unicode = engine != "pdflatex"

    def characters(self, string: str) -> list[nodes.Node]:
        if self._knows_unicode or string.isascii():
            return [nodes.Text(string.replace("\ufffd", "?"))]  # LuaTeX takes it for a fault in its input.
        made: list[nodes.Node] = []
        for text, before, after, preamble in runs(string, _ESCAPED_BY_SPHINX):
            inner = [nodes.Text(text)] if text else []
            made += [_wrapped(before, inner, after, preamble=preamble)] if before or preamble else inner
        return made

    def _parts(self, text: Text, around: Around) -> list[nodes.Node]:
        made: list[nodes.Node] = []
        for node in super()._parts(text, around):
            # The marks 1 and 2 would read as 12.
            if made and all(isinstance(one, nodes.footnote_reference) for one in (made[-1], node)):
                made.append(nodes.superscript("", ","))
            made.append(node)
        return made

    def styled(self, tag: str, children: list[nodes.Node]) -> list[nodes.Node]:
        return [_wrapped(_COMMANDS[tag], children, "}")]

    def internal_link(self, docname: str, anchor: str, children: list[nodes.Node]) -> list[nodes.Node]:
        if self.site.address(docname, anchor) is None:
            return children
        # Sphinx's own links would be in italics, and might be followed by a page number.
        return [_wrapped(r"{\hyperref[<label>]{", children, "}}", label=f"{docname}:{anchor}")]

    def external_link(self, address: str, children: list[nodes.Node]) -> list[nodes.Node]:
        # A PDF's addresses are ASCII, and TeX would act on a brace or a backslash.
        return super().external_link(quote(address, safe="%/:?#[]@!$&'()*+,;=~"), children)

    def page_of(self, target: Target, around: Around) -> list[nodes.Node]:
        if self.site.address(target.docname, target.anchor) is None:
            return super().page_of(target, around)
        command = r"\pageref*{<label>}" if around.unlinked else r"\pageref{<label>}"
        return [_wrapped(command, label=f"{target.docname}:{target.anchor}")]

    def anchor(self, anchor: str, docname: str) -> list[nodes.Node]:
        return [_wrapped(r"\phantomsection\label{<label>}", label=f"{docname}:{anchor}")] if anchor else []

    def whole_list(
        self,
        shown: PrintedList,
        body: list[nodes.Node],
        docname: str,
        ids: list[str],
        slot: nodes.Element | None,
    ) -> list[nodes.Node]:
        anchors = [node for one in ids for node in self.anchor(one, docname)]
        return [nodes.container("", *anchors, *body, classes=slot["classes"] if slot is not None else [])]

    def headed(
        self, heading: str, anchor: str, body: list[nodes.Node], depth: int, in_section: bool
    ) -> list[nodes.Node]:
        if not in_section:
            return [nodes.rubric("", "", *self.characters(heading)), *body]
        return [refsections_latex_heading("", "", *self.characters(heading), depth=depth), *body]

    def labelled(self, entries: Sequence[tuple[Text, PrintedEntry]], docname: str) -> list[nodes.Node]:
        labels = (str(label) for label, _ in entries)
        widest = max(labels, key=lambda label: len(label) + sum(map(str.isupper, label)) / 3)[:_WIDEST_LABEL]
        items = [
            _wrapped("{", self.characters(widest) if widest else [], "}\n"),
            *self.items(entries, docname),
        ]
        begin, end = "\n\n\\begin{refsectionslist}", "\\end{refsectionslist}\n\n"
        return [_wrapped(begin, items, end, preamble=_LIST, is_list=True)]

    def items(self, entries: Sequence[tuple[Text, PrintedEntry]], docname: str) -> list[nodes.Node]:
        items = []
        dashes = 0
        for label, entry in entries:
            dashes = dashes + 1 if entry.dashed else 0
            before, after = (_KEEP_WITH_LAST, _ANY_BREAK) if dashes % _MOST_KEPT else ("", "")
            # In vertical mode, a page could break between an entry's anchor and its text.
            after = rf"}}]{after}\leavevmode "
            items.append(_wrapped(before + r"\item[{", self.inline(label, Around(docname)), after))
            items.append(_wrapped("", self.entry_text(entry, docname), "\n"))
            items += [
                _wrapped(r"\par\nopagebreak\smallskip ", self.inline(one, Around(docname)), "\n")
                for one in entry.paragraphs
            ]
        return items
