"""CITATION.cff: the software, its ``preferred-citation`` and its ``references``, as CSL items."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...model.problems import Kind, Place, Problem, Report
from ...model.text import Text
from ..invisible import with_plain_indents
from .csl_items import read_items
from .records import Record, Unreadable
from .yaml_tree import Mapping, TreeReader

_TYPES = {
    **{
        same: same
        for same in ("bill", "book", "hearing", "map", "pamphlet", "patent", "report", "standard", "thesis")
    },
    **dict.fromkeys(
        ("catalogue", "dictionary", "edited-work", "encyclopedia", "manual", "proceedings"), "book"
    ),
    **dict.fromkeys(("audiovisual", "film-broadcast", "multimedia", "video"), "motion_picture"),
    **dict.fromkeys(("data", "database", "dataset"), "dataset"),
    **dict.fromkeys(("conference", "conference-paper"), "paper-conference"),
    **dict.fromkeys(("historical-work", "unpublished"), "manuscript"),
    **dict.fromkeys(("music", "sound-recording"), "song"),
    "art": "graphic",
    "article": "article-journal",
    "blog": "post-weblog",
    "government-document": "report",
    "legal-case": "legal_case",
    "legal-rule": "regulation",
    "magazine-article": "article-magazine",
    "newspaper-article": "article-newspaper",
    "personal-communication": "personal_communication",
    "serial": "periodical",
    "slides": "speech",
    "statute": "legislation",
    "website": "webpage",
}
#: For each variable, the keys that may hold it, the best first.
_VALUES = {
    **{same: (same,) for same in ("title", "abstract", "doi", "edition", "isbn", "issn", "issue", "pmcid")},
    **{same: (same,) for same in ("medium", "section", "version", "volume", "volume-title", "number")},
    "container-title": ("journal", "collection-title"),
    "url": ("url", "repository-code", "repository", "repository-artifact"),
    "keyword": ("keywords",),
    "note": ("notes",),
    "genre": ("thesis-type",),
    "number-of-pages": ("pages",),
    "number-of-volumes": ("number-volumes",),
    "issued": ("date-published", "date-released"),
    "accessed": ("date-accessed", "date-downloaded"),
    "original-date": ("year-original",),
    "issuetitle": ("issue-title",),
}
_PEOPLE = {
    "author": "authors",
    "editor": "editors",
    "collection-editor": "editors-series",
    "translator": "translators",
    "recipient": "recipients",
}
_NAME_PARTS = {
    "family": "family-names",
    "given": "given-names",
    "dropping-particle": "name-particle",
    "suffix": "name-suffix",
}
_STATES = {
    "in-preparation": "in preparation",
    "in-press": "in press",
    "submitted": "submitted",
    "advance-online": "pre-published",
}


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    reader = TreeReader(len(text))
    try:
        root = next(iter(reader.documents(with_plain_indents(text))), None)
    except Unreadable as error:
        report(Problem(error.kind, str(error), Place(file, error.line)))
        return iter(())
    for problem in reader.problems(file):
        report(problem)
    if not isinstance(root, Mapping) or not isinstance(root.get("title"), str) or not root["title"]:
        if text.strip():
            report(Problem(Kind.SYNTAX, "a CITATION.cff file needs 'title:' and 'authors:'", Place(file, 1)))
        return iter(())
    software = _item(root, "software") | {"id": _key(root["title"])}
    items: list[tuple[Any, int]] = [(software, root.line)]
    taken = {software["id"].casefold()}
    references = root.get("references") or []
    for work in filter(
        None,
        [root.get("preferred-citation"), *(references if isinstance(references, list) else [references])],
    ):
        if not isinstance(work, Mapping):
            report(
                Problem(
                    Kind.SYNTAX,
                    "a reference must be a mapping with a 'title:'; it is left out",
                    Place(file, root.line),
                )
            )
            continue
        item, key = _item(work, "generic"), _key(str(work.get("title", "")))
        items.append((item | {"other-ids": "" if key.casefold() in taken else key}, work.line))
        taken.add(key.casefold())
    return read_items(items, file, report, Text)


def _key(title: str) -> str:
    """A role could not hold a comma or a brace."""
    return "-".join(re.sub("[,{}]", "", title).split())


def _item(work: Mapping, usual_type: str) -> dict[str, Any]:
    written = str(work.get("type") or usual_type)
    item = {name: next(filter(None, map(work.get, keys)), None) for name, keys in _VALUES.items()}
    item["type"] = "software" if written.startswith("software") else _TYPES.get(written, "document")
    if item["type"] == "book" and item["container-title"]:
        item["type"] = "chapter"
    if item["type"] != "book":
        item["number-of-pages"] = None
    for identifier in _listed(work.get("identifiers")):
        if isinstance(identifier, dict) and identifier.get("type") in ("doi", "url"):
            item[identifier["type"]] = item[identifier["type"]] or identifier.get("value")
    if work.get("year") and not str(item["issued"]).startswith(str(work["year"])):
        item["issued"] = {"date-parts": [[work["year"], work.get("month")]]}
    item["page"] = "-".join(dict.fromkeys(str(work[end]) for end in ("start", "end") if work.get(end)))
    item["status"] = _STATES.get(str(work.get("status")))
    item["language"] = next(iter(_listed(work.get("languages"))), None)
    item |= {role: [*map(_name, _listed(work.get(key)))] for role, key in _PEOPLE.items()}
    return {name: value for name, value in (item | _bodies(work)).items() if value}


def _bodies(work: Mapping) -> dict[str, Any]:
    """The publisher and the conference, each of which is an entity with a name and a city."""
    publisher, conference = (
        _entity(work.get("publisher") or work.get("institution")),
        _entity(work.get("conference")),
    )
    dates = "/".join(
        dict.fromkeys(str(conference[end]) for end in ("date-start", "date-end") if conference.get(end))
    )
    return {
        "publisher": publisher.get("name"),
        "publisher-place": publisher.get("city") or _entity(work.get("location")).get("name"),
        "event-title": conference.get("name"),
        "event-place": conference.get("city") or conference.get("location"),
        "event-date": dates,
    }


def _entity(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {"name": value}


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []


def _name(person: Any) -> Any:
    if not isinstance(person, dict):
        return person
    parts = {ours: person.get(theirs) for ours, theirs in _NAME_PARTS.items()}
    return (
        parts if parts["family"] or parts["given"] else {"literal": person.get("name") or person.get("alias")}
    )
