"""PubMed's own format, which it saves as .nbib. Its records are turned into CSL items."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...model.problems import Kind, Place, Problem, Report
from .csl_items import read_items
from .records import Record, one_line, pasted_lines
from .ris import read_date
from .ris_lines import Tags
from .tagged_names import people_on

_TAG = re.compile(r"([A-Z][A-Z0-9]{1,3})[ \xa0]{0,2}[-–—](?:[ \xa0](.*)|$)")
_TEXTS = {
    "PMID": "PMID",
    "PMC": "PMCID",
    "AB": "abstract",
    "VI": "volume",
    "IP": "issue",
    "LA": "language",
    "ISBN": "ISBN",
    "EN": "edition",
    "CTI": "collection-title",
    "PB": "publisher",
}
#: For each role, the tag of the full name, and that of the short one which follows it.
_PEOPLE = {"author": ("FAU", "AU"), "editor": ("FED", "ED")}


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    items = [(_item(tags), tags.line) for tags in _records(text, file, report)]
    return read_items(items, file, report)


def _records(text: str, file: str, report: Report) -> Iterator[Tags]:
    """Each starts with its PMID. An indented line continues a value."""
    found: list[tuple[int, list[list[str]]]] = []
    for number, line in enumerate(pasted_lines(text), 1):
        if tagged := _TAG.match(line):
            if tagged[1] == "PMID" or not found:
                found.append((number, []))
            found[-1][1].append([tagged[1], tagged[2] or ""])
        elif found and line[:1].isspace():
            found[-1][1][-1].append(line)
        elif line.strip():
            message = f"expected a tag such as 'TI  - ', found {line.strip()[:30]!r}; the line is left out"
            report(Problem(Kind.SYNTAX, message, Place(file, number)))
            if not found:
                return
    for start, lines in found:
        yield Tags([(tag, one_line(" ".join(parts))) for tag, *parts in lines], start)


def _item(tags: Tags) -> dict[str, Any]:
    item: dict[str, Any] = {variable: tags.first(tag) for tag, variable in _TEXTS.items()}
    title, book = _without_stop(tags.first("TI")), _without_stop(tags.first("BTI"))
    if book:
        item |= {"type": "chapter" if title else "book", "publisher-place": tags.first("PL")}
        item["container-title"] = book if title else ""
    else:
        journal = tags.first("JT", "TA")
        item |= {
            "type": "article-journal",
            "container-title": journal,
            "ISSN": tags.first("IS").partition(" ")[0],
        }
        item["container-title-short"] = "" if tags.first("TA") == journal else tags.first("TA")
    identifiers = {kind: name for name, _, kind in (one.rpartition(" ") for one in tags.all("AID", "LID"))}
    item |= {
        "title": title or book,
        "issued": read_date(tags.first("DP", "DEP")),
        "DOI": identifiers.get("[doi]"),
        "page": re.sub(r"(\d+)-(\d+)", _in_full, tags.first("PG")),
        "keyword": [word.replace("*", "") for word in tags.all("OT", "MH")],
        "other-ids": f"{item['PMID']},pmid:{item['PMID']}" if item["PMID"] else "",
    }
    # Where a journal has no pages, the publisher's short identifier is the article's number.
    if (
        not item["page"]
        and item["volume"]
        and re.fullmatch(r"[A-Za-z]{0,4}\d{1,8}", identifiers.get("[pii]", ""))
    ):
        item["number"] = identifiers["[pii]"]
    item |= {role: _people(tags, *both) for role, both in _PEOPLE.items()}
    return {variable: value for variable, value in item.items() if value}


def _without_stop(title: str) -> str:
    """PubMed ends each title with a full stop. That of "U.S." stays."""
    return title if re.search(r"\b\w\.\w\.$|\.\.$", title) else title.removesuffix(".")


def _in_full(pages: re.Match[str]) -> str:
    """112-9 is 112-119."""
    first, last = pages.groups()
    return f"{first}-{first[: max(len(first) - len(last), 0)]}{last}"


def _people(tags: Tags, full: str, short: str) -> list[dict[str, str]]:
    people, previous = [], ""
    for tag, value in tags.pairs:
        if tag == "CN" and full == "FAU":
            people.append({"literal": value})
        elif tag == full or (tag == short and previous != full):
            people += people_on(value)
        previous = tag
    return people
