"""Runs a style without Sphinx, and compares its text with what BibLaTeX typesets."""

import json
import re
import unicodedata

from sphinxcontrib_refsections.catalogue import make_formatter
from sphinxcontrib_refsections.formatting.typography import smarten
from sphinxcontrib_refsections.formatting.works import Citation, CitedItem, StyleContext, Work
from sphinxcontrib_refsections.model.problems import Place
from sphinxcontrib_refsections.model.text import EMPH, Text
from sphinxcontrib_refsections.options.style_options import check_options
from sphinxcontrib_refsections.sources.library import Library
from sphinxcontrib_refsections.sphinxext.writing.html import split_volumes
from sphinxcontrib_refsections.tex import decode

_ITEM = re.compile(r"\s*(?:\{([^}]*)\})?([^{},]+)(?:\{([^}]*)\})?")
_INVISIBLE = {0xAD: None, 0x200B: None, 0x200C: None, 0x2060: None, 0x2011: "-"}


def clean(text):
    return " ".join(unicodedata.normalize("NFC", str(text)).translate(_INVISIBLE).split())


def library_of(bibtex):
    library = Library(lambda problem: None)
    library.add_bibtex(bibtex, Place("refs.bib", 1), "refs.bib")
    return library


class Listing:
    """One list of all the entries, with the keys in ``cited`` first."""

    def __init__(self, bibtex, style="numeric", language="en", cited=(), **options):
        self.problems = []
        library = library_of(bibtex)
        options = check_options(options, self.problems.append, None, from_text=False)
        self.style = make_formatter(style, options, StyleContext(self.problems.append, language))
        members = {member for entry in library if entry.type == "set" for member in entry.linked("entryset")}
        entries = dict.fromkeys([*filter(None, map(library.get, cited)), *library])
        self.works = self.style.sort([Work(entry) for entry in entries if entry not in members])
        numbered = [work for work in self.works if self.style.takes_number(work.entry)]
        for number, work in enumerate(numbered, 1):
            work.number = number
        for index, work in enumerate(self.works):
            work.index = index
        self.style.assign_labels(self.works)
        self.by_key = {work.entry.key: work for work in self.works}

    def rich(self, key):
        work = self.by_key[key]
        after = work.index and self.style.reference_after(work, self.works[work.index - 1])
        return after or self.style.reference(work)

    def text(self, key):
        return clean(self.rich(key))

    def label(self, key):
        return clean(self.style.list_label(self.by_key[key]))

    def citation(self, content, form="p", **flags):
        """``content`` is as in a role. A key after "-" has its author suppressed."""
        items = [
            CitedItem(
                key.lstrip("-"), self.by_key.get(key.lstrip("-")), n, decode(pre), decode(post), key[0] == "-"
            )
            for n, (pre, key, post) in enumerate(_ITEM.findall(content))
        ]
        return self.style.citation(Citation(form, tuple(items), **flags))

    def cite(self, content, form="p", **flags):
        return clean(self.citation(content, form, **flags))


def italics(text, inside=False):
    if isinstance(text, str):
        return text if inside else ""
    return "".join(italics(part, inside != (text.tag == EMPH)) for part in text.parts)


def _letters(text):
    return "".join(filter(str.isalnum, clean(text)))


def comparisons(path):
    """Yield (measure, subject, BibLaTeX's, ours) for a case: a .bib file, settings and BibLaTeX's answers."""
    case = json.loads(path.read_text(encoding="utf-8"))
    conf, language = case["conf"], case["conf"]["language"]
    roles = [re.fullmatch(r":cite:(\w+):`(.*)`", one["source"]).groups() for one in case["citations"]]
    cited = [key for _, content in roles for _, key, _ in _ITEM.findall(content)]
    bibtex = (path.parent / case["bib"]).read_text(encoding="utf-8")
    ours = Listing(bibtex, conf["refsections_style"], language, cited, **conf["refsections_options"])
    keys = [entry["key"] for entry in case["entries"]]
    order = [key for key in ours.by_key if key in keys]
    above = dict(zip(order, ["", *order], strict=False))
    for previous, wanted in zip(["", *keys], case["entries"], strict=False):
        key = wanted["key"]
        text = smarten(ours.rich(key), language) if key in above else Text()
        # The recorded text is the entry's first paragraph, and each volume has one of its own.
        text, _ = split_volumes(text)
        yield "text", key, clean(wanted["text"]), clean(text)
        yield "italics", key, _letters("".join(wanted["italic"])), _letters(italics(text))
        yield "label", key, clean(wanted["label"]), ours.label(key) if key in above else ""
        yield "position", key, previous, above.get(key)
    for (form, content), wanted in zip(roles, case["citations"], strict=True):
        text = smarten(ours.citation(content, form), language)
        yield "citation", wanted["source"], clean(wanted["text"]), clean(text)
