"""Resolve projects that are written as lists of events, with no Sphinx."""

import json
import re

from sphinxcontrib_refsections.formatting.works import StyleContext
from sphinxcontrib_refsections.markup import records
from sphinxcontrib_refsections.markup.roles import parse_content
from sphinxcontrib_refsections.model.problems import Place
from sphinxcontrib_refsections.resolve.project import Project
from sphinxcontrib_refsections.resolve.resolution import resolve
from sphinxcontrib_refsections.resolve.settings import check_settings
from support import DATA
from support.biblatex import clean

HERE = Place("page.rst", 1)
END = "end"


def _written(options):
    return tuple((name.rstrip("_"), str(value)) for name, value in options.items())


def cite(content, role="p", **fields):
    items, options = parse_content(content)
    return records.Cite(role, items, HERE, options, **fields)


def bibliography(*sources, keys=(), section=(0, 0), **options):
    return records.Bibliography(HERE, sources, keys, _written(options), section)


def refsection(*events, name="", style="", sources=(), **options):
    return [records.Open(HERE, name, style, sources, _written(options)), *events, END]


def toctree(*pages, hidden=False):
    return records.Toctree(pages, hidden)


def footnotes():
    return records.Footnotes(HERE)


def bibsource(text):
    return records.InlineSource(HERE, text)


def _flattened(events):
    for event in events:
        yield from _flattened(event) if isinstance(event, list) else [event]


def page(events):
    flat, opened = [], []
    for event in _flattened(events):
        if isinstance(event, records.Open):
            opened.append(len(flat))
        flat.append(records.Close(opened.pop()) if event is END else event)
    return records.Page((*flat, records.PageEnd()))


class Resolved:
    """``pages`` is one page's events, or a dict of pages whose root is ``index``."""

    def __init__(self, pages, project=(), language="en", **settings):
        self.problems = []
        pages = pages if isinstance(pages, dict) else {"index": pages}
        checked = check_settings(
            {"sources": ["fog.bib"], **settings}, DATA, lambda name: None, self.problems.append
        )
        described = Project(
            {name: page(events) for name, events in pages.items()}, "index", checked, DATA, **dict(project)
        )
        self.resolution = resolve(described, StyleContext(self.problems.append, language, DATA))
        self.pages = {name: self.resolution.page(name) for name in pages}

    @property
    def kinds(self):
        return [problem.kind.subtype for problem in dict.fromkeys(self.problems)]

    def citations(self, name="index"):
        return [_spaced(shown.text) for shown in self.pages[name].citations.values()]

    def shown_lists(self, name="index"):
        return [shown for lists in self.pages[name].lists.values() for shown in lists]

    def entries(self, name="index"):
        return [
            [entry for group in shown.groups for entry in group.entries] for shown in self.shown_lists(name)
        ]

    def lists(self, name="index"):
        """Each list as one string of labels and keys."""
        return [
            " ".join(f"{entry.label}{entry.subject.key}" for entry in entries)
            for entries in self.entries(name)
        ]

    def links(self, name="index"):
        targets = (
            target for shown in self.pages[name].citations.values() for target in shown.targets.values()
        )
        return [f"{target.docname}#{target.anchor}" for target in targets]

    def notes(self, name="index"):
        return [
            [_spaced(note.content.text) for note in shown.notes]
            for shown in self.pages[name].footnotes.values()
        ]


def differences(case_file):
    """The citations of a recorded case in which BibLaTeX prints something else: (role, theirs, ours)."""
    case = json.loads(case_file.read_text(encoding="utf-8"))
    conf = case["conf"]
    roles = [re.fullmatch(r":cite:(\w+):`(.*)`", one["source"]).groups() for one in case["citations"]]
    ours = Resolved(
        [*(cite(content, role) for role, content in roles), bibliography(all="")],
        language=conf["language"],
        sources=[str(case_file.resolve().parent / case["bib"])],
        style=conf["refsections_style"],
        options=conf["refsections_options"],
    )
    rows = zip(case["citations"], ours.citations(), strict=True)
    return [(one["source"], one["text"], text) for one, text in rows if clean(one["text"]) != clean(text)]


def _spaced(text):
    return " ".join(str(text).split())
