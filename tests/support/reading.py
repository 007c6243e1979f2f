"""Helpers for the tests of the .bib reader and of the TeX decoder."""

from sphinxcontrib_refsections.model.problems import Place
from sphinxcontrib_refsections.sources.library import Library, ReadOptions
from sphinxcontrib_refsections.tex import decode


def read(text, parent=None, **options):
    """A library of this text, and the list that its file-level faults go to."""
    reported = []
    library = Library(reported.append, ReadOptions(**options), parent)
    library.add_bibtex(text, Place("refs.bib", 1), "refs.bib")
    return library, reported


def entry_with(preamble="", /, **fields):
    body = "".join(f",\n  {name} = {{{value}}}" for name, value in fields.items())
    return read(f"@preamble{{{{{preamble}}}}}\n@misc{{k{body}\n}}")[0].get("k")


def shown(text):
    """Rich text in one line, with ``<tag=value:content>`` for each tag."""
    content = "".join(part if isinstance(part, str) else shown(part) for part in text.parts)
    return f"<{text.tag}{'=' + text.value if text.value else ''}:{content}>" if text.tag else content


def decoded(source, protect=False):
    """What ``source`` decodes to, and the messages of its faults."""
    messages = []
    return shown(decode(source, lambda kind, message: messages.append(message), protect=protect)), messages


def faults(problems):
    return [(problem.kind.subtype, problem.place.line) for problem in problems]


def use_everything(library):
    """Ask each entry for all that it can give."""
    for entry in library:
        for field in entry.fields:
            entry.get(field), entry.text(field), entry.verbatim(field), entry.names(field), entry.items(field)
            entry.date(field), entry.ranges(field), entry.linked(field)
        _ = entry.date(), entry.keywords, entry.options, entry.problems, entry.place
