"""Citations and lists in HTML, with the classes that themes and users style."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from html import escape
from itertools import groupby
from typing import NamedTuple
from unicodedata import east_asian_width
from urllib.parse import quote

from docutils import nodes

from ...model.text import CLASS, FIRST_NOTE, LINK, MATH, NOTE_NUMBER, Text, is_linkable
from ...render.html import to_html
from ...resolve.output import (
    CROSS_REFERENCE,
    ENTRY_LINK,
    EntryInfo,
    PrintedEntry,
    PrintedList,
    PrintedNote,
    Target,
)
from ...resolve.planning.anchors import key_slug
from .html_backlinks import Backlinks
from .markup_nodes import refsections_html, refsections_mark
from .plain import Around, ShieldingMaker
from .site import Site

#: In widths of a digit. A wider label pushes its own first line aside, and not the whole list.
_WIDEST_LABEL = 11
_WIDTHS = {**dict.fromkeys("[]()fijlrtI.,:;- ", 0.6), **dict.fromkeys("mwMW+", 1.5)}
_VOLUME = "refsections-volume"
_BRACKETED = re.compile(r"([\[(])(.*)([\])])", re.DOTALL)


def wrapped(before: str, children: Sequence[nodes.Node] = (), after: str = "") -> refsections_html:
    return refsections_html("", "", *children, before=before, after=after)


class _Finished(NamedTuple):
    """HTML that needs no nodes. Sphinx walks every node some twenty times, so a long list saves seconds."""

    html: str
    words: str


def _as_nodes(pieces: Iterable[_Finished | nodes.Node]) -> list[nodes.Node]:
    """One node for each run of finished HTML."""
    made: list[nodes.Node] = []
    for _, run in groupby(pieces, type):
        same = list(run)
        if finished := [one for one in same if isinstance(one, _Finished)]:
            words, html = "\n".join(one.words for one in finished), "".join(one.html for one in finished)
            made.append(refsections_html("", words, before=html, finished=True))
        made += [one for one in same if not isinstance(one, _Finished)]
    return made


def data_attributes(subject: EntryInfo) -> str:
    # Joined by spaces, for CSS's [data-keywords~="…"].
    keywords = " ".join("-".join(keyword.split()) for keyword in subject.keywords)
    data = {"key": subject.key, "type": subject.type, "keywords": keywords}
    return "".join(f' data-{name}="{escape(value)}"' for name, value in data.items())


def classes_of(first: str, subject: EntryInfo) -> str:
    return escape(
        " ".join([first, *(f"refsections-is-{'-'.join(name.split())}" for name in subject.filters)])
    )


def language_classes(subject: EntryInfo | None) -> list[str]:
    """docutils makes the attribute ``lang`` of such a class."""
    return [f"language-{subject.language}"] if subject and subject.language else []


def _id(anchor: str) -> str:
    return f' id="{escape(anchor)}"' if anchor else ""


def _label_width(label: Text) -> float:
    """An estimate for a proportional font, in widths of a digit."""
    return sum(
        _WIDTHS.get(one) or (1.8 if east_asian_width(one) == "W" else 1.2 if one.isupper() else 1)
        for one in str(label)
    )


def list_style(shown: PrintedList) -> str:
    widths = [_label_width(label) for group in shown.groups for one in group.entries if (label := one.label)]
    widest = max((width for width in widths if width <= _WIDEST_LABEL), default=3)
    variables = {"widest-label": f"{widest:.1f}ch"} if widths else {}
    for name, value in shown.css_variables:
        variables[name.replace("_", "-").removeprefix("--").removeprefix("refsections-")] = value
    declared = "; ".join(f"--refsections-{name}: {value}" for name, value in variables.items())
    return f' style="{escape(declared)}"' if declared else ""


def split_volumes(text: Text) -> tuple[Text, list[Text]]:
    """An entry's own text, and the volumes of a multi-volume work, which are paragraphs of their own."""
    own: list[str | Text] = []
    volumes = []
    for part in Text(text).parts:
        if isinstance(part, Text) and (part.tag, part.value) == (CLASS, _VOLUME):
            volumes.append(Text(*part.parts))
            if own and isinstance(own[-1], str):
                own[-1] = own[-1].rstrip()
        else:
            own.append(part)
    return Text(*own) if volumes else text, volumes


def _depends_on_page(part: Text) -> bool:
    """Whether its HTML follows from the project's math renderer, or from the page's address or notes."""
    return part.tag in (MATH, ENTRY_LINK, CROSS_REFERENCE, FIRST_NOTE, NOTE_NUMBER) or (
        part.tag == LINK and not is_linkable(part.value)
    )


def _move_to_page(reference: nodes.Element, docname: str) -> None:
    """Sphinx makes the link relative to the page where it was written, but a ``bibitem`` shows on others."""
    written_on = reference.get("refdoc", docname)
    if written_on == docname:
        return
    if (reference.get("refdomain"), reference.get("reftype")) == ("std", "doc"):
        reference["reftarget"] = posixpath.join("/", posixpath.dirname(written_on), reference["reftarget"])
    reference["refdoc"] = docname


def _bib_link(bibtex: str, name: str, shown: str, attributes: str = "") -> str:
    """The file is in the address: it needs no script, and stays out of search results' summaries."""
    address = "data:application/x-bibtex;charset=utf-8," + quote(bibtex, safe=",=@:/")
    return f'<a{attributes} download="{name}.bib" href="{address}">{shown}</a>'


class HtmlMaker(ShieldingMaker):
    def __init__(self, site: Site, scripted: bool = True) -> None:
        """Without ``scripted``, as in an e-book, there are no previews and no buttons."""
        super().__init__(site)
        self._scripted = scripted
        self._previews: dict[str, Text] = {}
        #: The page of the latest link, and so of the previews.
        self._docname = ""
        self._backlinks = Backlinks(site)

    def _link(self, text: Text, around: Around) -> list[nodes.Node]:
        self._docname = around.docname
        made = super()._link(text, around)
        if text.tag == CROSS_REFERENCE and made and isinstance(made[0], nodes.Element):
            _move_to_page(made[0], around.docname)
        return made

    def work_link(self, target: Target, children: list[nodes.Node]) -> list[nodes.Node]:
        address = (
            self.site.from_root(target.address)
            if target.address
            else self.site.address(target.docname, target.anchor)
        )
        if address is None:
            return children
        if target.preview and self._scripted:
            self._previews[address] = target.preview
        return [self.link_node(target, address, children)]

    def link_node(self, target: Target, address: str, children: list[nodes.Node]) -> nodes.Node:
        kind = "external refsections-borrowed" if target.address else "internal"
        title = f' title="{escape(target.tooltip)}"' if target.tooltip else ""
        classes = classes_of(f"reference {kind} refsections-link", target.subject)
        opening = f'<a class="{classes}" href="{escape(address)}"{data_attributes(target.subject)}{title}>'
        return wrapped(opening, children, "</a>")

    def external_link(self, address: str, children: list[nodes.Node]) -> list[nodes.Node]:
        if re.match(r"[^/]*:|//", address):
            return super().external_link(address, children)
        return [nodes.reference("", "", *children, refuri=self.site.from_root(address))]

    def new_mark(self, note: PrintedNote) -> nodes.footnote_reference:
        subject = note.subject
        title = (
            f' title="{escape(str(note.content.text))}"' if self.site.settings.conventions.tooltips else ""
        )
        classes = classes_of("refsections-mark", subject) if subject else "refsections-mark"
        mark = refsections_mark(more_classes=classes)
        mark["attributes"] = (data_attributes(subject) if subject else "") + title
        return mark

    def free_marks(self) -> None:
        """A theme that makes sidenotes takes any node around a mark for a box, such as an admonition."""
        for citation in dict.fromkeys(mark.parent for mark in self.marks):
            in_paragraph = isinstance(citation.parent, nodes.paragraph)
            if in_paragraph and "refsections-cite" in citation["classes"] and len(citation["ids"]) < 2:
                classes = escape(" ".join(citation["classes"]))
                opening = f'<span class="{classes}"{_id("".join(citation["ids"]))}>'
                citation.parent.replace(citation, [wrapped(opening), *citation.children, wrapped("</span>")])

    def whole_list(
        self,
        shown: PrintedList,
        body: list[nodes.Node],
        docname: str,
        ids: list[str],
        slot: nodes.Element | None,
    ) -> list[nodes.Node]:
        attributes = _id(ids[0] if ids else "") + list_style(shown)
        more_ids = "".join(f"<span{_id(anchor)}></span>" for anchor in ids[1:])
        classes = escape(" ".join(self.list_classes(shown, slot)))
        before = f'<div class="{classes} docutils container"{attributes}>{more_ids}\n'
        return [wrapped(before, body, self._download(shown) + "</div>\n")]

    def list_classes(self, shown: PrintedList, slot: nodes.Element | None) -> list[str]:
        labelled = any(entry.label for group in shown.groups for entry in group.entries)
        kind = "labelled" if labelled else "hanging" if shown.kind == "citation" else shown.kind
        return ["refsections-list", f"refsections-{kind}", *(slot["classes"] if slot is not None else ())]

    def entries(self, shown: PrintedList, entries: Sequence[PrintedEntry], docname: str) -> list[nodes.Node]:
        if shown.kind == "bullet":
            tag, attributes = "ul", 'class="simple"'
        elif shown.kind == "enumerated":
            tag, attributes = "ol", f'class="{shown.enumtype} simple" start="{entries[0].number}"'
        else:
            # No bullets even where our stylesheet is missing, as under plain docutils.
            tag, attributes = "ul", 'role="list" class="citation-list" style="list-style: none"'
        made = _as_nodes(self._entry(entry, shown.kind, docname) for entry in entries)
        return [wrapped(f"<{tag} {attributes}>\n", made, f"</{tag}>\n")]

    def page_extras(self) -> list[nodes.Node]:
        """The previews of entries that the page does not print whole. Few of them need nodes."""
        finished, made = [], []
        for address, text in self._previews.items():
            before = f'<template class="refsections-preview-source" data-href="{escape(address)}">'
            if any(map(_depends_on_page, text.walk())):
                made.append(wrapped(before, self.inline(text, Around(self._docname)), "</template>\n"))
            else:
                finished.append(f"{before}{to_html(text)}</template>\n")
        previews = wrapped("".join(finished), made)
        previews["classes"].append("no-search")
        return [previews] if self._previews else []

    def entry_classes(self, entry: PrintedEntry) -> str:
        return classes_of("refsections-entry" + " refsections-highlight" * entry.highlighted, entry.subject)

    def _entry(self, entry: PrintedEntry, kind: str, docname: str) -> _Finished | nodes.Node:
        classes, attributes = self.entry_classes(entry), _id(entry.anchor) + data_attributes(entry.subject)
        if kind == "citation":
            classes = f"citation {classes}"
            # DPUB-ARIA 1.1 replaces doc-biblioentry with listitem. A browser takes the first role it knows.
            attributes += f' role="{"listitem " * self._scripted}doc-biblioentry"'
        elif entry.number is not None:
            attributes += f' value="{entry.number}"'
        language = f' lang="{entry.subject.language}"' if entry.subject.language else ""
        before = (
            f'<li class="{classes}"{attributes}>{self._label(entry)}<p class="refsections-text"{language}>'
        )
        after = "</p>\n" + self.after_text(entry, kind)
        text, volumes = split_volumes(entry.text)
        around = Around(docname)
        below = self.below(entry, docname) if volumes or entry.paragraphs or entry.details else []
        if not below and self._can_finish(text):
            return _Finished(f"{before}{to_html(text)}{after}</li>\n", str(text))
        if not below:
            return wrapped(before, self.inline(text, around), f"{after}</li>\n")
        return wrapped("", [wrapped(before, self.inline(text, around), after), *below], "</li>\n")

    def below(self, entry: PrintedEntry, docname: str) -> list[nodes.Node]:
        parts = [(f'<p class="{_VOLUME}">', one, "</p>\n") for one in split_volumes(entry.text)[1]]
        parts += [('<p class="refsections-paragraph">', one, "</p>\n") for one in entry.paragraphs]
        parts += [
            (
                f'<details class="refsections-details"><summary>{to_html(Text(label))}</summary>\n<p>',
                one,
                "</p></details>\n",
            )
            for label, one in entry.details
        ]
        return [wrapped(before, self.inline(text, Around(docname)), after) for before, text, after in parts]

    def _can_finish(self, text: Text) -> bool:
        """E-books keep their nodes, for the code that rewrites links there."""
        return self._scripted and not any(map(_depends_on_page, text.walk()))

    def footnote(self, note: PrintedNote, docname: str) -> nodes.footnote:
        made = super().footnote(note, docname)
        made[1]["classes"] += language_classes(note.subject)  # type: ignore[index]
        return made

    def note_text(self, text: Text, around: Around) -> list[nodes.Node]:
        if around.targets or not self._can_finish(text):
            return self.inline(text, around)
        return _as_nodes([_Finished(to_html(text), str(text))])

    def _label(self, entry: PrintedEntry) -> str:
        if not entry.label:
            return ""
        label = to_html(entry.label)
        bracketed = _BRACKETED.fullmatch(label)
        left, label, right = bracketed.groups() if bracketed else ("", label, "")
        label, after = self.at_label(label, entry)
        if bracketed:
            label = f'<span class="fn-bracket">{left}</span>{label}<span class="fn-bracket">{right}</span>'
        return f'<span class="label refsections-label">{label}</span>\n{after}'

    def at_label(self, label: str, entry: PrintedEntry) -> tuple[str, str]:
        """The HTML between a label's brackets, and what follows the label."""
        return label, ""

    def after_text(self, entry: PrintedEntry, kind: str) -> str:
        return self._copy(entry) + self._backlinks.after_text(entry.backlinks)

    def _copy(self, entry: PrintedEntry) -> str:
        """A link that downloads the entry. The script turns it into a button that copies it."""
        if not entry.bibtex or not self._scripted:
            return ""
        return _bib_link(entry.bibtex, key_slug(entry.subject.key), "BibTeX", self._copy_attributes) + "\n"

    @cached_property
    def _copy_attributes(self) -> str:
        copy, copied = escape(self.site.word("copybibtex")), escape(self.site.word("copied"))
        return f' class="refsections-bibtex" data-copy="{copy}" data-copied="{copied}"'

    def _download(self, shown: PrintedList) -> str:
        if not shown.bibtex or not self._scripted:
            return ""
        link = _bib_link(shown.bibtex, "references", escape(self.site.word("downloadbib")))
        return f'<p class="refsections-download">{link}</p>\n'
