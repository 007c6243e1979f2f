"""Citations and lists in HTML, with the classes that themes and users style."""

from __future__ import annotations

import re
from collections.abc import Sequence
from html import escape
from itertools import groupby
from urllib.parse import quote

from docutils import nodes

from ...model.text import MATH, Text
from ...render.html import to_html
from ...resolve.numbering import enumerator
from ...resolve.output import Backlink, ShownEntry, ShownList, ShownNote, Subject, Target
from .markup_nodes import refsections_html, refsections_mark
from .plain import Around, PlainMaker
from .site import Site

#: More back-links than this are folded away.
_MOST_BACKLINKS = 5
_WIDEST_LABEL = 10
_BRACKETED = re.compile(r"([\[(])(.*)([\])])", re.DOTALL)


def _wrapped(before: str, children: Sequence[nodes.Node] = (), after: str = "") -> refsections_html:
    return refsections_html("", "", *children, before=before, after=after)


def _data(subject: Subject) -> str:
    # Joined by spaces, for CSS's [data-keywords~="…"].
    keywords = " ".join("-".join(keyword.split()) for keyword in subject.keywords)
    data = {"key": subject.key, "type": subject.type, "keywords": keywords}
    return "".join(f' data-{name}="{escape(value)}"' for name, value in data.items())


def _classes(first: str, subject: Subject) -> str:
    return escape(
        " ".join([first, *(f"refsections-is-{'-'.join(name.split())}" for name in subject.filters)])
    )


def _id(anchor: str) -> str:
    return f' id="{escape(anchor)}"' if anchor else ""


class HtmlMaker(PlainMaker):
    def __init__(self, site: Site, scripted: bool = True) -> None:
        """Without ``scripted``, as in an e-book, there are no previews and no buttons."""
        super().__init__(site)
        self._scripted = scripted
        self._previews: dict[str, Text] = {}
        self._cited_in = ""

    def work_link(self, target: Target, children: list[nodes.Node]) -> list[nodes.Node]:
        kind = "external refsections-borrowed" if target.address else "internal"
        address = (
            self.site.from_root(target.address)
            if target.address
            else self.site.address(target.docname, target.anchor)
        )
        if address is None:
            return children
        if target.preview and self._scripted:
            self._previews[address] = target.preview
        title = f' title="{escape(target.tooltip)}"' if target.tooltip else ""
        classes = _classes(f"reference {kind} refsections-link", target.subject)
        return [
            _wrapped(
                f'<a class="{classes}" href="{escape(address)}"{_data(target.subject)}{title}>',
                children,
                "</a>",
            )
        ]

    def external_link(self, address: str, children: list[nodes.Node]) -> list[nodes.Node]:
        if re.match(r"[^/]*:|//", address):
            return super().external_link(address, children)
        return [nodes.reference("", "", *children, refuri=self.site.from_root(address))]

    def new_mark(self, note: ShownNote) -> nodes.footnote_reference:
        subject = note.subject
        title = (
            f' title="{escape(str(note.content.text))}"' if self.site.settings.conventions.tooltips else ""
        )
        classes = _classes("refsections-mark", subject) if subject else "refsections-mark"
        mark = refsections_mark(more_classes=classes)
        mark["attributes"] = (_data(subject) if subject else "") + title
        return mark

    def whole_list(
        self,
        shown: ShownList,
        body: list[nodes.Node],
        docname: str,
        ids: list[str],
        slot: nodes.Element | None,
    ) -> list[nodes.Node]:
        widest = max(len(str(entry.label)) for group in shown.groups for entry in group.entries)
        # Labels of letters are wider than the digits that the unit counts.
        lettered = any(
            not str(entry.label)[1:-1].isdigit() for group in shown.groups for entry in group.entries
        )
        width = min(widest, _WIDEST_LABEL) * (1.1 if lettered else 1) - 0.5
        style = [("widest-label", f"{width:.1f}ch")] if widest else []
        style += [
            (name.removeprefix("--").removeprefix("refsections-").replace("_", "-"), value)
            for name, value in shown.css_variables
        ]
        declared = escape("; ".join(f"--refsections-{name}: {value}" for name, value in style))
        kind = "labelled" if widest else "hanging" if shown.kind == "citation" else shown.kind
        classes = " ".join(
            [
                "refsections-list",
                f"refsections-{kind}",
                *(slot["classes"] if slot is not None else ()),
                "docutils container",
            ]
        )
        before = f'<div class="{escape(classes)}"{_id(ids[0] if ids else "")}' + (
            f' style="{declared}">' if style else ">"
        )
        before += "".join(f"<span{_id(anchor)}></span>" for anchor in ids[1:])
        return [_wrapped(before + "\n", body, self._download(shown) + "</div>\n")]

    def entries(self, shown: ShownList, entries: Sequence[ShownEntry], docname: str) -> list[nodes.Node]:
        made = [self._entry(entry, shown.kind, docname) for entry in entries]
        if shown.kind == "citation":
            return [_wrapped('<div role="list" class="citation-list">\n', made, "</div>\n")]
        if shown.kind == "bullet":
            return [_wrapped('<ul class="simple">\n', made, "</ul>\n")]
        return [
            _wrapped(f'<ol class="{shown.enumtype} simple" start="{entries[0].number}">\n', made, "</ol>\n")
        ]

    def page_extras(self) -> list[nodes.Node]:
        self.has_math |= any(part.tag == MATH for text in self._previews.values() for part in text.walk())
        templates = [
            f'<template class="refsections-preview-source" data-href="{escape(address)}">{to_html(text)}</template>\n'
            for address, text in self._previews.items()
        ]
        return [_wrapped("".join(templates))] if templates else []

    def _entry(self, entry: ShownEntry, kind: str, docname: str) -> nodes.Node:
        classes = _classes("refsections-entry" + " refsections-highlight" * entry.highlighted, entry.subject)
        attributes = _id(entry.anchor) + _data(entry.subject)
        at_label = (
            kind == "citation" and bool(entry.label) and self.site.settings.conventions.backlinks_at_label
        )
        if kind == "citation":
            before = f'<div class="citation {classes}"{attributes} role="doc-biblioentry">\n'
            before += self._label(entry, entry.backlinks if at_label else ())
        else:
            value = "" if entry.number is None else f' value="{entry.number}"'
            before = f'<li class="{classes}"{attributes}{value}>'
        end = "</div>\n" if kind == "citation" else "</li>\n"
        extras = ("" if at_label else self._backlinks(entry.backlinks)) + self._copy(entry)
        text = self.inline(entry.text, Around(docname))
        return _wrapped(f'{before}<p class="refsections-text">', text, f"</p>\n{extras}{end}")

    def _label(self, entry: ShownEntry, backlinks: Sequence[Backlink]) -> str:
        if not entry.label:
            return ""
        label = to_html(entry.label)
        bracketed = _BRACKETED.fullmatch(label)
        left, inner, right = bracketed.groups() if bracketed else ("", label, "")
        links = [
            f'<a role="doc-backlink" href="{escape(address)}">' for address, _ in self._addresses(backlinks)
        ]
        if len(links) == 1:
            inner = f"{links[0]}{inner}</a>"
        if bracketed:
            inner = f'<span class="fn-bracket">{left}</span>{inner}<span class="fn-bracket">{right}</span>'
        numbered = ",".join(f"{link}{number}</a>" for number, link in enumerate(links, 1))
        several = f'<span class="backrefs">({numbered})</span>\n' if len(links) > 1 else ""
        return f'<span class="label refsections-label">{inner}</span>\n{several}'

    def _addresses(self, backlinks: Sequence[Backlink]) -> list[tuple[str, str]]:
        found = ((self.site.address(*backlink), backlink.docname) for backlink in backlinks)
        return [(address, docname) for address, docname in found if address]

    def _backlinks(self, backlinks: Sequence[Backlink]) -> str:
        places = self._addresses(backlinks)
        if not places:
            return ""
        self._cited_in = self._cited_in or escape(self.site.word("citedin"))

        def link(address: str, docname: str, shown: str) -> str:
            name = f"{self._cited_in} {escape(self.site.title(docname))}"
            spoken = name if shown == "↑" else f"{shown}: {name}"
            names = f'title="{name}" aria-label="{spoken}"'
            return f'<a role="doc-backlink" href="{escape(address)}" {names}>{shown}</a>'

        def lettered(some: Sequence[tuple[str, str]]) -> str:
            return " ".join(
                link(*place, enumerator(number, "loweralpha")) for number, place in enumerate(some, 1)
            )

        if len(places) <= _MOST_BACKLINKS:
            links = (
                link(*places[0], "↑")
                if len(places) == 1
                else f'<span aria-hidden="true">↑</span>&#160;{lettered(places)}'
            )
            return f'<span class="refsections-backlinks">{links}</span>\n'
        pages = [
            f"<li>{escape(self.site.title(docname))}: {lettered(list(some))}</li>"
            for docname, some in groupby(places, key=lambda place: place[1])
        ]
        summary = f'<summary title="{self._cited_in} …">↑&#160;{len(places)}×</summary>'
        return f'<details class="refsections-backlinks">{summary}<ul>{"".join(pages)}</ul></details>\n'

    def _copy(self, entry: ShownEntry) -> str:
        """The script turns this into a button. Without it, the entry folds out to be selected."""
        if not entry.bibtex or not self._scripted:
            return ""
        copy, copied = escape(self.site.word("copybibtex")), escape(self.site.word("copied"))
        content = f"<summary>{copy}</summary><pre>{escape(entry.bibtex, False)}</pre>"
        return f'<details class="refsections-bibtex" data-copied="{copied}">{content}</details>\n'

    def _download(self, shown: ShownList) -> str:
        if not shown.bibtex or not self._scripted:
            return ""
        address = "data:application/x-bibtex;charset=utf-8," + quote(shown.bibtex, safe=",=@:/.-")
        link = f'<a download="references.bib" href="{address}">{escape(self.site.word("downloadbib"))}</a>'
        return f'<p class="refsections-download">{link}</p>\n'
