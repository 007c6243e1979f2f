"""RIS. Its records are turned into CSL items, whose model is the nearer one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...model.problems import Kind, Place, Problem, Report
from ..dates import ENGLISH_MONTHS
from .csl_items import read_items
from .records import Record
from .ris_lines import Tags, records
from .tagged_names import people_on

_TYPES = {
    **dict.fromkeys(("JOUR", "EJOUR", "ABST", "INPR"), "article-journal"),
    **dict.fromkeys(("BOOK", "EBOOK", "EDBOOK", "CLSWK", "ANCIENT"), "book"),
    **dict.fromkeys(("CHAP", "ECHAP"), "chapter"),
    **dict.fromkeys(("CONF", "CPAPER"), "paper-conference"),
    **dict.fromkeys(("ELEC", "WEB"), "webpage"),
    **dict.fromkeys(("DATA", "DBASE", "AGGR"), "dataset"),
    **dict.fromkeys(("RPRT", "GOVDOC"), "report"),
    **dict.fromkeys(("UNPB", "UNPD", "MANSCPT"), "manuscript"),
    **dict.fromkeys(("MPCT", "VIDEO", "ADVS"), "motion_picture"),
    **dict.fromkeys(("PCOMM", "ICOMM"), "personal_communication"),
    **dict.fromkeys(("BILL", "UNBILL"), "bill"),
    **dict.fromkeys(("FIGURE", "CHART"), "figure"),
    **dict.fromkeys(("JFULL", "SER"), "periodical"),
    "MGZN": "article-magazine",
    "NEWS": "article-newspaper",
    "THES": "thesis",
    "COMP": "software",
    "ENCYC": "entry-encyclopedia",
    "DICT": "entry-dictionary",
    "PAT": "patent",
    "PAMP": "pamphlet",
    "BLOG": "post-weblog",
    "CASE": "legal_case",
    "STAT": "legislation",
    "LEGAL": "regulation",
    "HEAR": "hearing",
    "STAND": "standard",
    "MAP": "map",
    "ART": "graphic",
    "SOUND": "song",
    "MUSIC": "musical_score",
    "SLIDE": "speech",
}
#: For each variable, the tags that may hold it, the best first.
_TEXTS = {
    "id": ("ID",),
    "title": ("TI", "T1", "CT"),
    "title-short": ("ST",),
    "original-title": ("OP",),
    "abstract": ("AB", "N2"),
    "volume": ("VL",),
    "number-of-volumes": ("NV",),
    "edition": ("ET",),
    "publisher": ("PB", "PU"),
    "publisher-place": ("CY", "PP", "PI"),
    "URL": ("UR", "LK", "L2"),
    "language": ("LA",),
    "file": ("L1",),
}
#: Where the work is kept, by CSL's names; and by names that no style prints, where they are a database's.
_HOLDINGS = {
    "DB": ("archive", "database"),
    "AN": ("archive_location", "accession"),
    "DP": ("source", "provider"),
    "CN": ("call-number", "shelfmark"),
}
_ARCHIVAL = ("manuscript", "personal_communication", "graphic", "map")
_PARTS = ("chapter", "paper-conference", "entry-encyclopedia", "entry-dictionary")
_MONTHS = [month[:3].lower() for month in ENGLISH_MONTHS]
_DOI = re.compile(r"(?i)(?:doi:? ?|https?://(?:dx\.)?doi\.org/)?10\.\d{4,9}/\S+")
_DATABASE = re.compile(
    "(?i)scopus|^WOS:|web of science|proquest|ebsco|ovid|embase|medline|pubmed|NLM|psycinfo"
)
_BOOKKEEPING = re.compile(
    r"(?i)\b(?:export date|cited by|times cited|cited references?|correspondence address|conference code"
    r"|coden|funding (?:details|text)|accession number|last updated|copyright|e-?mail|pmid|pmcid"
    r"|document delivery|references:|language of original|source info|tradenames|chemicals/cas)"
    r"|^(?:doi|id|publisher):|^<\w+[ >]|\S@\S|^\d+$|\[(?:pii|doi|pmid)\]"
)


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    items = [(_item(tags), tags.line) for tags in records(text, file, report)]
    if not items and text.strip():
        report(Problem(Kind.SYNTAX, "no RIS record found; each starts with a line 'TY  - '", Place(file, 1)))
    return read_items(items, file, report)


def _item(tags: Tags) -> dict[str, Any]:
    written_type = tags.first("TY").upper()
    kind = _TYPES.get(written_type, "document")
    if written_type == "CONF" and not tags.first("T2", "BT", "C3", "JO", "JF", "SP", "AU", "A1"):
        kind = "book"  # The proceedings themselves.
    item: dict[str, Any] = {variable: tags.first(*names) for variable, names in _TEXTS.items()}
    item |= {"type": kind, "keyword": tags.all("KW"), "issued": _issued(tags)}
    item["URL"] = item["URL"].partition("; ")[0]
    item["DOI"] = tags.first("DO", "DI") or next(filter(_DOI.fullmatch, tags.all("L3", "M3", "N1")), "")
    if kind not in ("article-journal", "paper-conference", "chapter", "book") and not _DOI.match(
        tags.first("M3")
    ):
        item["genre"] = tags.first("M3")
    if re.fullmatch(r"[0-9]{4}[/-][0-9/-]*", item["edition"]):
        item["edition"] = ""  # PubMed's records have the date of the electronic edition here.
    if kind != "paper-conference" or "through" not in tags.first(
        "Y2"
    ):  # Scopus has the conference's dates here.
        item["accessed"] = read_date(tags.first("Y2"))
    for part in (
        _containers(tags, kind),
        _numbers(tags, kind),
        _notes(tags, kind),
        _people(tags, written_type, kind),
    ):
        item |= {variable: value for variable, value in part.items() if value}
    return {variable: value for variable, value in item.items() if value}


def _notes(tags: Tags, kind: str) -> dict[str, str]:
    """A database's notes are kept as the annotation, which is not printed."""
    is_from_database = any(map(_DATABASE.search, tags.all("DB", "DP", "AN")))
    notes = tags.all("N1")
    own = [note for note in notes if not (is_from_database or _BOOKKEEPING.search(note))]
    is_archival = kind in _ARCHIVAL and not is_from_database
    return {
        "note": "; ".join(own),
        "annote": "; ".join(note for note in notes if note not in own),
        **{names[not is_archival]: tags.first(tag) for tag, names in _HOLDINGS.items()},
    }


def _containers(tags: Tags, kind: str) -> dict[str, str]:
    if kind.startswith("article"):
        journal = tags.first("JF", "T2", "JO", "JA", "J2", "J1", "JI", "J9")
        short = tags.first("J2", "JA", "JO", "J1", "JI")
        short = "" if short == journal else short
        return {
            "container-title": journal,
            "container-title-short": short,
            "collection-title": tags.first("T3"),
        }
    if kind in ("book", "report", "thesis"):
        return {"title": tags.first(*_TEXTS["title"], "BT"), "collection-title": tags.first("T3", "T2")}
    container, event = tags.first("BT", "T2", "JF", "JO"), ""
    if kind == "paper-conference" and tags.first("AN").startswith("WOS:"):
        event = tags.first("CP")  # Web of Science has the authors' affiliations in C3.
    elif kind == "paper-conference":
        container, event = tags.first("C3") or container, tags.first("T2")
    return {
        "container-title": container,
        "event-title": "" if event == container else event,
        "collection-title": tags.first("T3"),
    }


def _numbers(tags: Tags, kind: str) -> dict[str, str]:
    first, last = tags.first("SP"), tags.first("EP")
    is_length = kind in ("book", "thesis") and not last and first.isdigit()
    last = "" if last in ("+", "&") else last  # Web of Science's "and further pages".
    pages = f"{first}-{last}" if first and last and first != last and "-" not in first else first or last
    numbers = {"number-of-pages" if is_length else "page": pages}
    in_periodical = kind.startswith("article") or kind == "periodical"
    # The standard has changed its mind about CP: it was the city, and is the issue.
    copy = tags.first("CP")
    is_issue = copy[:1].isdigit() and len(copy) < 10
    numbers["issue" if in_periodical else "number"] = (
        tags.first("IS") or copy * is_issue or _number(tags.first("M1"))
    )
    if not (is_issue or kind == "paper-conference" or tags.first(*_TEXTS["publisher-place"])):
        numbers["publisher-place"] = copy
    numbers["number" if in_periodical else "eid"] = tags.first("C7")
    numbers["collection-number"] = tags.first("SV")
    for serial in reversed([one.strip() for line in tags.all("SN") for one in line.split(";")]):
        if kind in ("report", "patent", "standard") and not re.fullmatch(r"[0-9X-]{13,17}", serial):
            numbers["number"] = serial
        else:
            is_issn = re.match(r"[0-9]{4}-?[0-9]{3}[0-9Xx](?![0-9-])", serial)
            numbers["ISSN" if is_issn else "ISBN"] = re.sub(r" ?\(\w+\)", "", serial)
    return numbers


def _number(miscellany: str) -> str:
    """EndNote has a number in M1, and others anything."""
    return miscellany if len(miscellany) < 20 and any(map(str.isdigit, miscellany)) else ""


def _people(tags: Tags, written_type: str, kind: str) -> dict[str, list[Any]]:
    roles = {"AU": "author", "A1": "author", "ED": "editor", "A2": "editor", "A4": "translator"}
    roles["A3"] = "collection-editor" if kind in _PARTS else "contributor"
    if kind == "book" and tags.first("A3"):
        roles |= {"A2": "collection-editor", "A3": "editor"}
    if written_type == "EDBOOK" and not tags.first("ED", "A2", "A3"):
        roles["AU"] = roles["A1"] = "editor"
    # Some exporters give the same list under two tags.
    twins = [second for first, second in (("AU", "A1"), ("ED", "A2")) if tags.all(first) == tags.all(second)]
    people: dict[str, list[Any]] = {}
    for tag, line in tags.pairs:
        if tag in roles and tag not in twins:
            people.setdefault(roles[tag], []).extend(people_on(line))
    return people


def _issued(tags: Tags) -> dict[str, Any]:
    """The fullest of the dates that agree with the year of publication."""
    year, fuller = read_date(tags.first("PY", "Y1")), tags.first("DA", "Y1")
    known = year.get("date-parts", [[""]])[0]
    other = read_date(fuller if re.search("[0-9]{4}", fuller) else f"{known[0]} {fuller}".strip())
    parts = other.get("date-parts", [[]])[0]
    return other if not year or (parts[:1] == known[:1] and len(parts) > len(known)) else year


def read_date(written: str) -> dict[str, Any]:
    """The standard's form is ``2014/05/17/other``, in which any part may be empty."""
    if found := re.fullmatch(r"([0-9]{4})(?:[/-]([0-9]{0,2})(?:[/-]([0-9]{0,2}))?(?:[/T ](.*))?)?", written):
        year, month, day, other = found.groups("")
        month = month if 0 < int(month or 0) <= 12 else ""
        parts = [year, month, day if month and int(day or 0) <= 31 else ""]
        return {"date-parts": [list(filter(None, parts))], "season": other}
    words = re.findall(r"[a-z]+|[0-9]+", written.lower())
    years = [word for word in words if re.fullmatch("[0-9]{4}", word)]
    months = [str(_MONTHS.index(word[:3]) + 1) for word in words if word[:3] in _MONTHS]
    if (
        len(years) == 1
        and not months
        and (season := re.search("spring|summer|autumn|fall|winter", written.lower()))
    ):
        return {"date-parts": [years], "season": season[0]}
    if len(years) == 1 and months:
        days = [word for word in words if word.isdigit() and len(word) <= 2 and int(word) <= 31]
        return {"date-parts": [[*years, months[0], *days[:1]]]}
    return {"raw": written} if written else {}
