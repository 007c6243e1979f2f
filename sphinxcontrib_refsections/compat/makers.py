"""Lists as the ``citation`` nodes that a migrated project's transforms, themes and stylesheets expect."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from html import escape

from docutils import nodes

from ..model.text import Text
from ..resolve.output import PrintedEntry, PrintedList, Target
from ..sphinxext.writing import html
from ..sphinxext.writing.latex import LatexMaker
from ..sphinxext.writing.markup_nodes import refsections_html
from ..sphinxext.writing.plain import Around, PlainMaker
from .latex_lists import MIGRATED
from .nodes import migrated_citation, migrated_label, migrated_link, migrated_list

#: On a list and its entries: our stylesheet leaves their layout to the theme and the project.
_THEMED = "refsections-themed"


@cache
def migrated_maker(usual: type, its_defaults: bool) -> type:
    if usual is LatexMaker:
        return _LatexMaker
    if not its_defaults:
        return usual
    return _HtmlMaker if usual is html.HtmlMaker else type(usual.__name__, (_Citations, usual), {})


def _without_brackets(label: Text) -> Text | None:
    """None for a label that a ``citation`` cannot show: every writer puts square brackets around it."""
    parts = list(Text(label).parts)
    if not (re.fullmatch(r"\[.+\]", str(label)) and isinstance(parts[0], str) and isinstance(parts[-1], str)):
        return None
    parts[0] = parts[0][1:]
    parts[-1] = str(parts[-1])[:-1]
    return Text(*parts)


class _Citations(PlainMaker):
    def labelled(self, entries: Sequence[tuple[Text, PrintedEntry]], docname: str) -> list[nodes.Node]:
        # The text writer has no room beside a longer label.
        fit = all(entry.anchor and len(str(label)) < 40 for label, entry in entries)
        return (fit and _citations(self, entries, docname)) or super().labelled(entries, docname)


def _citations(
    maker: PlainMaker, entries: Sequence[tuple[Text, PrintedEntry]], docname: str
) -> list[nodes.Node]:
    """Nothing, unless all labels have square brackets."""
    labels = [bare for label, _ in entries if (bare := _without_brackets(label))]
    if len(labels) < len(entries):
        return []
    return [
        nodes.citation(
            "",
            nodes.label("", "", *maker.inline(label, Around(docname))),
            nodes.paragraph("", "", *maker.entry_text(entry._replace(anchor=""), docname)),
            *maker.below(entry, docname),
            ids=[entry.anchor] if entry.anchor else [],
            docname=docname,
        )
        for label, (_, entry) in zip(labels, entries, strict=True)
    ]


class _LatexMaker(LatexMaker):
    def labelled(self, entries: Sequence[tuple[Text, PrintedEntry]], docname: str) -> list[nodes.Node]:
        made = super().labelled(entries, docname)
        assert isinstance(made[0], nodes.Element)
        made[0][MIGRATED] = self.site.word("references")
        return made

    def items(self, entries: Sequence[tuple[Text, PrintedEntry]], docname: str) -> list[nodes.Node]:
        return _citations(self, entries, docname) or super().items(entries, docname)


def _is_themed(shown: PrintedList) -> bool:
    entries = (entry for group in shown.groups for entry in group.entries)
    return not shown.css_variables and (
        shown.kind != "citation" or all(_without_brackets(entry.label) for entry in entries)
    )


class _HtmlMaker(html.HtmlMaker):
    _themed = False

    def bibliography(
        self, shown: PrintedList, docname: str, slot: nodes.Element | None, in_section: bool
    ) -> list[nodes.Node]:
        self._themed = _is_themed(shown)
        return super().bibliography(shown, docname, slot, in_section)

    def link_node(self, target: Target, address: str, children: list[nodes.Node]) -> nodes.Node:
        if target.address:
            return super().link_node(target, address, children)
        link = migrated_link(
            "", "", *children, internal=True, attributes=html.data_attributes(target.subject)
        )
        link["more_classes"] = html.classes_of("refsections-link", target.subject)
        link["refid" if address.startswith("#") else "refuri"] = address.removeprefix("#")
        if target.tooltip:
            link["reftitle"] = target.tooltip
        return link

    def list_classes(self, shown: PrintedList, slot: nodes.Element | None) -> list[str]:
        return [*super().list_classes(shown, slot), *[_THEMED] * self._themed]

    def entry_classes(self, entry: PrintedEntry) -> str:
        return super().entry_classes(entry) + f" {_THEMED}" * self._themed

    def whole_list(
        self,
        shown: PrintedList,
        body: list[nodes.Node],
        docname: str,
        ids: list[str],
        slot: nodes.Element | None,
    ) -> list[nodes.Node]:
        classes = escape(" ".join(self.list_classes(shown, slot)))
        download = [html.wrapped(self._download(shown))] if shown.bibtex else []
        if shown.kind == "citation" or len(body) > 1 or not isinstance(only := body[0], refsections_html):
            style = html.list_style(shown)
            return [migrated_list("", *body, *download, ids=ids, more_classes=classes, attributes=style)]
        # The ul or ol itself is the list.
        attributes = "".join(f' id="{escape(one)}"' for one in ids[:1]) + html.list_style(shown)
        only["before"] = only["before"].replace(' class="', f'{attributes} class="{classes} ', 1)
        return [*[nodes.target(ids=ids[1:])] * (len(ids) > 1), only, *download]

    def entries(self, shown: PrintedList, entries: Sequence[PrintedEntry], docname: str) -> list[nodes.Node]:
        if shown.kind != "citation":
            return super().entries(shown, entries, docname)
        return [self._citation(entry, docname) for entry in entries]

    def _citation(self, entry: PrintedEntry, docname: str) -> nodes.Node:
        around = Around(docname)
        citation = migrated_citation(ids=[entry.anchor] if entry.anchor else [], docname=docname)
        citation["more_classes"] = self.entry_classes(entry)
        citation["attributes"] = html.data_attributes(entry.subject)
        label = _without_brackets(entry.label)
        if label and all(one.docname == docname for one in entry.backlinks):
            citation["backrefs"] = [one.anchor for one in entry.backlinks]
            citation += migrated_label("", "", *self.inline(label, around), more_classes="refsections-label")
        elif entry.label:
            citation += html.wrapped(self._label(entry))
        text, _ = html.split_volumes(entry.text)
        classes = ["refsections-text", *html.language_classes(entry.subject)]
        citation += nodes.paragraph("", "", *self.inline(text, around), classes=classes)
        if after := self.after_text(entry, "citation"):
            citation += html.wrapped(after)
        citation += self.below(entry, docname)
        return citation

    def at_label(self, label: str, entry: PrintedEntry) -> tuple[str, str]:
        return self._backlinks.at_label(label, entry.backlinks)

    def after_text(self, entry: PrintedEntry, kind: str) -> str:
        return (
            super().after_text(entry, kind) if kind == "citation" and not entry.label else self._copy(entry)
        )

    def _can_finish(self, text: Text) -> bool:
        return False
