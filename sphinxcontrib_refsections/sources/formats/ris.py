"""RIS. Its records are turned into CSL items, whose model is the nearer one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...model.problems import Kind, Place, Problem, Report
from ..dates import ENGLISH_MONTHS
from .csl_items import read_items
from .records import Record, one_line, pasted_lines

#: The standard asks for two spaces before the dash, which editors and web pages do not always keep.
_TAG = re.compile(r"\ufeff?[ \t]{0,8}([A-Z][A-Z0-9])(?:[ \t\xa0]{1,3}[-–—](?:\s|$)|[ \xa0]{2}-)(.*)")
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
    "publisher": ("PB",),
    "publisher-place": ("CY", "PP"),
    "DOI": ("DO", "DI"),
    "URL": ("UR", "LK", "L2"),
    "language": ("LA",),
    "call-number": ("CN",),
    "archive": ("DB",),
    "archive_location": ("AN",),
    "source": ("DP",),
    "file": ("L1",),
}
_ONE_VALUE_A_LINE = ("AU", "A1", "A2", "A3", "A4", "ED", "KW", "UR")
_PARTS = ("chapter", "paper-conference", "entry-encyclopedia", "entry-dictionary")
_MONTHS = [month[:3].lower() for month in ENGLISH_MONTHS]

_Tags = dict[str, list[str]]


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    items = [(_item(tags), line) for tags, line in _records(text, file, report)]
    if not items and text.strip():
        report(Problem(Kind.SYNTAX, "no RIS record found; each starts with a line 'TY  - '", Place(file, 1)))
    return read_items(items, file, report)


def is_ris(text: str) -> bool:
    return re.search(r"^TY {1,2}- ", text, re.MULTILINE) is not None


def _records(text: str, file: str, report: Report) -> Iterator[tuple[_Tags, int]]:
    """Text between records, such as a database's header, is passed over."""
    lines: list[tuple[str, list[str]]] = []
    start, has_type = 0, False
    for number, line in enumerate([*pasted_lines(text), "TY  - "], 1):
        found = _TAG.match("ER  -" if line.strip() == "ER" else line)
        if not found:
            if lines and line.strip():
                lines[-1][1].append(line)
            continue
        tag = found[1]
        if lines and (tag == "ER" or (tag == "TY" and (has_type or not found[2].strip()))):
            if tag != "ER" or not has_type:
                message = f"this record has no line '{'ER' if has_type else 'TY'}  - '"
                report(Problem(Kind.SYNTAX, message, Place(file, start)))
            yield _tags(lines), start
            lines, has_type = [], False
        if tag != "ER":
            start, has_type = start if lines else number, has_type or tag == "TY"
            lines.append((tag, [found[2]]))


def _tags(lines: list[tuple[str, list[str]]]) -> _Tags:
    tags: _Tags = {}
    for tag, parts in lines:
        values = map(one_line, parts if tag in _ONE_VALUE_A_LINE else [" ".join(parts)])
        tags.setdefault(tag, []).extend(filter(None, values))
    return tags


def _first(tags: _Tags, *names: str) -> str:
    return next((tags[name][0] for name in names if tags.get(name)), "")


def _item(tags: _Tags) -> dict[str, Any]:
    written_type = _first(tags, "TY").upper()
    kind = _TYPES.get(written_type, "document")
    if written_type == "CONF" and not _first(tags, "T2", "BT", "C3", "JO", "JF", "SP", "AU", "A1"):
        kind = "book"  # The proceedings themselves.
    item: dict[str, Any] = {variable: _first(tags, *names) for variable, names in _TEXTS.items()}
    item |= {"type": kind, "keyword": tags.get("KW"), "note": "; ".join(tags.get("N1", []))}
    item["issued"] = _issued(tags)
    item["accessed"] = _date(_first(tags, "Y2"))
    item["URL"] = item["URL"].partition("; ")[0]
    if kind not in ("article-journal", "paper-conference", "chapter", "book"):
        item["genre"] = _first(tags, "M3")
    if re.fullmatch(r"[0-9]{4}/[0-9/]*", item["edition"]):
        item["edition"] = ""  # PubMed's records have the date of the electronic edition here.
    item |= _containers(tags, kind) | _numbers(tags, kind) | _people(tags, written_type, kind)
    return {variable: value for variable, value in item.items() if value}


def _containers(tags: _Tags, kind: str) -> dict[str, str]:
    if kind.startswith("article"):
        journal = _first(tags, "JF", "T2", "JO", "JA", "J2", "J1")
        short = _first(tags, "J2", "JA", "JO", "J1")
        short = "" if short == journal else short
        return {
            "container-title": journal,
            "container-title-short": short,
            "collection-title": _first(tags, "T3"),
        }
    if kind in ("book", "report", "thesis"):
        return {"title": _first(tags, *_TEXTS["title"], "BT"), "collection-title": _first(tags, "T3", "T2")}
    container = _first(tags, *["C3"] * (kind == "paper-conference"), "BT", "T2", "JF", "JO")
    event = _first(tags, "T2") if kind == "paper-conference" and _first(tags, "T2") != container else ""
    return {"container-title": container, "event-title": event, "collection-title": _first(tags, "T3")}


def _numbers(tags: _Tags, kind: str) -> dict[str, str]:
    first, last = _first(tags, "SP"), _first(tags, "EP")
    is_length = kind in ("book", "thesis") and not last and first.isdigit()
    pages = f"{first}-{last}" if first and last and first != last and "-" not in first else first or last
    numbers = {"number-of-pages" if is_length else "page": pages}
    in_periodical = kind.startswith("article") or kind == "periodical"
    numbers["issue" if in_periodical else "number"] = _first(tags, "IS", "CP")
    if in_periodical:
        numbers["number"] = _first(tags, "C7")
    for serial in reversed(tags.get("SN", [])):
        if kind in ("report", "patent", "standard") and not re.fullmatch(r"[0-9X-]{13,17}", serial):
            numbers["number"] = serial
        else:
            is_issn = re.match(r"[0-9]{4}-?[0-9]{3}[0-9Xx](?![0-9-])", serial)
            numbers["ISSN" if is_issn else "ISBN"] = serial
    return numbers


def _people(tags: _Tags, written_type: str, kind: str) -> dict[str, list[Any]]:
    roles = {"AU": "author", "A1": "author", "ED": "editor", "A2": "editor", "A4": "translator"}
    roles["A3"] = "collection-editor" if kind in _PARTS else "contributor"
    if kind == "book" and tags.get("A3"):
        roles |= {"A2": "collection-editor", "A3": "editor"}
    if written_type == "EDBOOK" and not _first(tags, "ED", "A2", "A3"):
        roles["AU"] = "editor"
    people: dict[str, list[Any]] = {}
    for tag, role in roles.items():
        people.setdefault(role, []).extend(map(_name, tags.get(tag, [])))
    return people


def _name(written: str) -> str | dict[str, str]:
    """RIS has "Family, Given, Suffix". EndNote marks an organisation with a final comma."""
    family, *rest = (part.strip() for part in written.split(","))
    if written.endswith(",") or len(rest) > 2:
        return {"literal": written.rstrip(", ").replace(",,", ",")}
    if not rest:
        if initials := re.fullmatch(r"(.*[a-z]) ([A-Z]{1,3}|(?:[A-Z]\. ?){1,3})", written):
            given = " ".join(f"{letter}." for letter in initials[2] if letter.isalpha())
            return {"family": initials[1], "given": given}
        return written if re.match(r"(\w+ )?\w\.[ \w-]", written) else {"family": written}
    prefix = re.match(r"(?:[a-z]+ )*", family)
    particle = prefix[0] if prefix else ""
    parts = (family.removeprefix(particle), particle, *rest)
    return dict(zip(("family", "dropping-particle", "given", "suffix"), parts, strict=False))


def _issued(tags: _Tags) -> dict[str, Any]:
    """The fullest of the dates that agree with the year of publication."""
    year, fuller = _date(_first(tags, "PY", "Y1")), _first(tags, "DA", "Y1")
    known = year.get("date-parts", [[""]])[0]
    other = _date(fuller if re.search("[0-9]{4}", fuller) else f"{known[0]} {fuller}".strip())
    parts = other.get("date-parts", [[]])[0]
    return other if not year or (parts[:1] == known[:1] and len(parts) > len(known)) else year


def _date(written: str) -> dict[str, Any]:
    """The standard's form is ``2014/05/17/other``, in which any part may be empty."""
    if found := re.fullmatch(r"([0-9]{4})(?:[/-]([0-9]{0,2})(?:[/-]([0-9]{0,2}))?(?:[/T ](.*))?)?", written):
        year, month, day, other = found.groups("")
        month = month if 0 < int(month or 0) <= 12 else ""
        parts = [year, month, day if month and int(day or 0) <= 31 else ""]
        return {"date-parts": [list(filter(None, parts))], "season": other}
    words = re.findall(r"[a-z]+|[0-9]+", written.lower())
    years = [word for word in words if re.fullmatch("[0-9]{4}", word)]
    months = [str(_MONTHS.index(word[:3]) + 1) for word in words if word[:3] in _MONTHS]
    if len(years) == 1 and months:
        days = [word for word in words if word.isdigit() and len(word) <= 2 and int(word) <= 31]
        return {"date-parts": [[*years, months[0], *days[:1]]]}
    return {"raw": written} if written else {}
