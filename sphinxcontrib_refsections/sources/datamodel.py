"""BibLaTeX's types and fields, and the other names that they go by."""

from __future__ import annotations

from collections.abc import Mapping

from ..tex.scanning import is_one_group
from ..tex.symbols import words

#: A type of BibTeX's or of an exporter's, to BibLaTeX's type and the value that it implies for ``type``.
TYPE_ALIASES = {
    "conference": ("inproceedings", ""),
    "electronic": ("online", ""),
    "www": ("online", ""),
    "webpage": ("online", ""),
    "website": ("online", ""),
    "mastersthesis": ("thesis", "mathesis"),
    "masterthesis": ("thesis", "mathesis"),
    "phdthesis": ("thesis", "phdthesis"),
    "techreport": ("report", "techreport"),
}

FIELD_ALIASES = {
    "address": "location",
    "annote": "annotation",
    "archiveprefix": "eprinttype",
    "art_number": "eid",
    "article-number": "eid",
    "articleno": "eid",
    "groupauthor": "author",
    "hyphenation": "langid",
    "journal": "journaltitle",
    "key": "sortkey",
    "keyword": "keywords",
    "primaryclass": "eprintclass",
    "school": "institution",
}

_FIELDS_BY_TYPE = {
    "name": "afterword annotator author bookauthor commentator editor editora editorb editorc foreword holder"
    " introduction namea nameb namec shortauthor shorteditor sortname translator"
    " execdirector execproducer narrator with",
    "list": "institution language lista listb listc listd liste listf location organization"
    " origlanguage origlocation origpublisher publisher",
    "date": "date eventdate origdate urldate",
    "verbatim": "crossref doi entryset eprint file ids related verba verbb verbc xdata xref",
    "uri": "url pdf adsurl biburl bdsk-url-1 bdsk-url-2",
}
#: Every other field is literal text.
FIELD_TYPES = {field: kind for kind, fields in _FIELDS_BY_TYPE.items() for field in fields.split()}


LITERAL_FIELDS = frozenset(
    words(
        """
        abstract addendum annotation booksubtitle booktitle booktitleaddon bookpagination chapter day
        edition editortype editoratype editorbtype editorctype eid entrysubtype eprintclass eprinttype
        eventtitle eventtitleaddon howpublished indextitle indexsorttitle isan isbn ismn isrn issn issue
        issuesubtitle issuetitle issuetitleaddon iswc journalsubtitle journaltitle journaltitleaddon keywords
        label langid langidopts library mainsubtitle maintitle maintitleaddon month nameaddon note number
        options origtitle pages pagetotal pagination part presort pubstate relatedoptions relatedstring
        relatedtype reprinttitle series shorthand shorthandintro shortjournal shortseries shorttitle sortkey
        sortshorthand sorttitle sortyear subtitle title titleaddon type venue version volume volumes year
        """
    )
)


def standard_type(written: str, mappings: Mapping[str, str]) -> tuple[str, str]:
    """BibLaTeX's type after the user's mappings, and the value that it implies for the field ``type``."""
    mapped = mappings.get(written, written)
    return TYPE_ALIASES.get(mapped, (mapped, ""))


def standard_fields(written: Mapping[str, str]) -> dict[str, str]:
    """The fields that are not empty, under BibLaTeX's names. An alias gives way to the field itself."""
    fields = {}
    for name, value in written.items():
        if value and (value[0] != "{" or value.strip("{} ")):
            standard = FIELD_ALIASES.get(name)
            if standard is None:
                fields[name] = value
            elif not written.get(standard):
                fields[standard] = value
    for name in ("year", "month", "day"):
        if name in fields and not fields[name].strip("{0}"):  # An exporter's way to say "unknown".
            del fields[name]
    if fields.get("date") in ("0", "0000-00", "0000-00-00"):  # But "0000" is 1 BCE.
        del fields["date"]
    # Web of Science doubles the braces of every field but the author, also those of the editors.
    if "unique-id" in fields and is_one_group(editor := fields.get("editor", "")):
        fields["editor"] = editor[1:-1]
    return fields
