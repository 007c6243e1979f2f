"""What Crossref, DataCite and Zotero add to CSL, turned into CSL's own variables."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from . import csl_model as model

_REGISTRY_TYPES = {
    "journal-article": "article-journal",
    **dict.fromkeys(("book-chapter", "book-section", "book-part", "book-track"), "chapter"),
    **dict.fromkeys(("monograph", "edited-book", "reference-book", "book-set", "book-series"), "book"),
    **dict.fromkeys(("proceedings", "proceedings-series"), "book"),
    **dict.fromkeys(("journal", "journal-volume", "journal-issue"), "periodical"),
    **dict.fromkeys(("report-series", "report-component"), "report"),
    **dict.fromkeys(("component", "grant", "other"), "document"),
    "proceedings-article": "paper-conference",
    "reference-entry": "entry-encyclopedia",
    "posted-content": "article",
    "dissertation": "thesis",
    "peer-review": "review",
    "standard-series": "standard",
    "database": "dataset",
}
#: Older names and Crossref's, each with the variable that it stands for if that is absent.
_OTHER_NAMES = {
    "event": "event-title",
    "shorttitle": "title-short",
    "short-title": "title-short",
    "journalabbreviation": "container-title-short",
    "short-container-title": "container-title-short",
    **dict.fromkeys(("categories", "keywords", "subject"), "keyword"),
    "edition-number": "edition",
    "publisher-location": "publisher-place",
    "article-number": "number",
    "degree": "genre",
    "page-first": "page",
    "part": "part-number",
}
_OTHER_DATES = ("published", "published-print", "published-online", "posted", "approved")
#: Where the registry keeps the work and how often it is cited: no style is to print that.
_BOOKKEEPING = re.compile(
    r"source|archive|member|prefix|score|\S+-count|update-policy|subtype|group-title|copyright|description"
)
_ESCAPED_TAG = re.compile(r"&lt;(/?(?:i|b|em|su[bp]|scp))&gt;")
_PARAGRAPH = re.compile(r"<(?:jats:)?title>[^<>]*+</(?:jats:)?title>|</?(?:jats:)?(?:p|sec|br)\b[^<>]*+>")

_IN_NOTE = re.compile(r"^[ \t]*+([\w.-][\w. -]{0,30}):[ \t]++(\S.*)$|\{:([\w-]++):([^{}]*+)\}", re.M)
_ZOTERO_NAMES = {
    "place": "publisher-place",
    "series-title": "collection-title",
    "publication-title": "container-title",
    "conference-name": "event-title",
    "version-number": "version",
    "num-pages": "number-of-pages",
    "library-catalog": "source",
}
_ZOTERO_BOOKKEEPING = re.compile(r"tex\..*|_eprint|zscc|oclc|google-books-id|page-version-id|mag-id|s2id")
_NAME_VARIABLES = (*model.NAMES, *model.ROLES)


def standard_variables(item: Mapping[str, Any], *, read_note: bool) -> dict[str, Any]:
    """The variables that have values, by their names in lower case: pandoc writes ``doi``."""
    variables = {name.strip().lower(): value for name, value in item.items() if value}
    is_registry = str(variables.get("type")) in _REGISTRY_TYPES or "Crossref" in str(variables.get("source"))
    if is_registry and ("member" in variables or str(variables.get("type")) in _REGISTRY_TYPES):
        variables = _from_crossref(variables)
    for name in [name for name in variables if name in _OTHER_NAMES]:
        variables.setdefault(_OTHER_NAMES[name], variables.pop(name))
    if both := variables.pop("editor-translator", None):
        variables = {"editor": both, "translator": both} | variables
    if read_note and isinstance(note := variables.get("note"), str):
        _take_from_note(note, variables)
    return {name: value for name, value in variables.items() if value}


def has_variables(note: str) -> bool:
    taken = {"note": note}
    _take_from_note(note, taken)
    return taken["note"] != note.strip()


def _from_crossref(given: dict[str, Any]) -> dict[str, Any]:
    variables = {name: value for name, value in given.items() if not _BOOKKEEPING.fullmatch(name)}
    kind = variables["type"] = _REGISTRY_TYPES.get(str(given.get("type")), given.get("type"))
    if (
        isinstance(containers := given.get("container-title"), list)
        and len(containers) == 2
        and kind != "article-journal"
    ):
        variables["collection-title"], variables["container-title"] = containers
    for name in (
        "title",
        "subtitle",
        "container-title",
        "short-container-title",
        "original-title",
        "abstract",
        "degree",
    ):
        text = _first(variables.get(name))
        variables[name] = (
            _PARAGRAPH.sub(" ", _ESCAPED_TAG.sub(r"<\1>", text)) if isinstance(text, str) else text
        )
    if isinstance(event := given.get("event"), dict):
        variables |= {"event": event.get("name"), "event-place": event.get("location")}
    # A thesis is the university's, and a preprint the server's.
    if isinstance(institution := _first(variables.pop("institution", None)), dict) and kind in (
        "thesis",
        "article",
    ):
        variables["publisher"] = institution.get("name") or given.get("publisher")
    if not re.search(r"\d", str(given.get("issued"))):
        variables["issued"] = next(filter(None, map(given.get, _OTHER_DATES)), None)
    if given.get("article-number") == given.get("page"):
        variables.pop("article-number", None)
    return {name: value for name, value in variables.items() if value}


def _first(value: Any) -> Any:
    return value[0] if isinstance(value, list) and value else value


def _take_from_note(note: str, variables: dict[str, Any]) -> None:
    """Zotero's "Extra" has lines such as "original-date: 1927". They give way to the item's own variables."""
    found: dict[str, Any] = {}

    def take(line: re.Match[str]) -> str:
        name, value = (line[1] or line[3]).strip().lower().replace(" ", "-"), (line[2] or line[4]).strip()
        name = _ZOTERO_NAMES.get(name) or _OTHER_NAMES.get(name, name)
        if name in _NAME_VARIABLES:
            family, bars, given = map(str.strip, value.partition("||"))
            found.setdefault(name, []).append(
                {"family": family, "given": given} if bars else {"literal": value}
            )
        elif name == "type" and value in model.CSL_TYPES:
            variables[name] = value
        elif name in model.VARIABLES and name not in ("note", "type"):
            found[name] = value
        elif not _ZOTERO_BOOKKEEPING.fullmatch(name):
            return line[0]
        return ""

    variables["note"] = _IN_NOTE.sub(take, note).strip()
    variables.update({name: value for name, value in found.items() if name not in variables})
