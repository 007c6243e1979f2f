"""Reading a text in any format, and comparing entries by what their fields mean."""

import io

from sphinxcontrib_refsections import api
from sphinxcontrib_refsections.render.html import to_html
from sphinxcontrib_refsections.sources.datamodel import FIELD_TYPES
from support import DATA

SAMPLES = DATA / "formats"
FORMATS = {
    "works.json": "csl-json",
    "works.yaml": "yaml",
    "works.bibyaml": "yaml",
    "works.ris": "ris",
    "works.txt": "bibtxt",
    "works.xml": "bibtexml",
    "pubmed.nbib": "nbib",
    "CITATION.cff": "cff",
}


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def read(text, format="bibtex"):
    """The entries by key, and the problems of the file."""
    problems = []
    entries = api.read(io.StringIO(text), from_format=format, report=problems.append)
    return {entry.key: entry for entry in entries}, problems


def read_one(text, format="bibtex"):
    entries, problems = read(text, format)
    assert problems == []
    (entry,) = entries.values()
    return entry


def convert(text, to, format="bibtex", **arguments):
    return api.convert(io.StringIO(text), to, from_format=format, report=lambda problem: None, **arguments)


def meaning(entry):
    """Each field as a style would see it."""
    fields = {"date": entry.date()}
    for field in entry.fields.keys() - {"date", "year", "month", "day", "xdata"}:
        kind = FIELD_TYPES.get(field)
        if kind == "name":
            fields[field] = entry.names(field)
        elif kind == "list":
            fields[field] = [to_html(value) for value in entry.items(field).values], entry.items(field).more
        elif kind == "date":
            fields[field] = entry.date(field)
        elif field == "keywords":
            fields[field] = entry.keywords
        else:
            fields[field] = entry.ranges() if field == "pages" else to_html(entry.text(field))
    return fields
