"""What a text seems to be, whatever its file is called."""

from __future__ import annotations

import re
from typing import NamedTuple


class Format(NamedTuple):
    name: str
    sign: re.Pattern[str]
    #: The extensions of a format that is read, the usual one first.
    suffixes: tuple[str, ...] = ()
    #: What to do about one that is not.
    advice: str = "export the references as BibTeX, RIS or CSL-JSON instead"


def _opening(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\A\s*+(?:{pattern})", re.I)


def _line(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"^[ \t]*+(?:{pattern})", re.M)


BIBTEX = Format(
    "BibTeX",
    re.compile(
        r"@[ \t]*+(?:(?i:string|preamble)\s*+[{(]|[\w:-]++\s*+[{(][^,={}\n]{0,200}+(?:,\s*+[\w-]++\s*+)?=)"
    ),
    (".bib",),
)
_AGAIN = "download the file itself"
#: Those that a single line tells come after those that their opening does.
FORMATS = (
    Format(
        "a web page",
        _opening(r"(?:<[?!][^>]{0,200}>\s*+){0,3}(?:<!doctype html|<html|<head|<body)"),
        advice=_AGAIN,
    ),
    Format("a Git LFS pointer", _opening("version https://git-lfs"), advice="run 'git lfs pull'"),
    Format("a PDF", _opening("%PDF-")),
    Format("a ZIP, Word or Excel file", _opening("PK\x03\x04")),
    Format("EndNote's XML", _opening(r"(?:<\?xml[^>]*+>\s*+)?<xml>\s*+<records")),
    Format(
        "BibTeXML", re.compile(r"\A\s*+<(?s:.{0,2000}?)<?(?:\w+:)?(?:entry|file)[\s>]"), (".xml", ".bibtexml")
    ),
    Format("XML of another kind", _opening(r"<[?!\w]")),
    Format("CSL-JSON", _opening(r'\{\s*+"|\[\s*+[{\]]'), (".json", ".yaml", ".yml")),
    Format("PubMed's format", _line("PMID- "), (".nbib",)),
    Format("RIS", _line(r"TY[ \t\xa0]{1,3}[-–—]"), (".ris",)),
    Format("a CITATION.cff file", re.compile(r"""^["']?cff-version["']?:""", re.M), (".cff",)),
    BIBTEX,
    Format("EndNote's tagged format (.enw)", _line(r"%0 [A-Z]")),
    Format("Web of Science's plain text", _line(r"FN (?:Clarivate|Thomson|ISI)|PT [JBSC]\nAU ")),
    Format("RefWorks' tagged format", _line("RT (?:Journal|Book|Conference)")),
    Format(
        "a list that LaTeX has formatted", _line(r"\\bibitem|\\entry\{"), advice="name the .bib file instead"
    ),
    Format("YAML", re.compile(r"^(?:references:|entries:|- +[\w-]+:)", re.M), (".yaml", ".yml", ".bibyaml")),
    Format("Bib.TXT", _line(r"\[[^\]\n]*+\]\s*?\n\s*+\w+:"), (".txt",)),
    Format("a table", _opening(r'(?:"?[\w ]++"?[,;\t]){2}[^\n]*?(?:title|author)')),
)


def seems_to_be(text: str, suffix: str) -> Format | None:
    """The format of the text, unless it is the one that the suffix names, or none that is known."""
    text = text[:200_000]
    named = [one for one in FORMATS if suffix in one.suffixes]
    if any(one.sign.search(text) for one in named):
        return None
    return next((one for one in FORMATS if one.sign.search(text)), None)
