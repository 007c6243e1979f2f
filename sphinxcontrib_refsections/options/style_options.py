"""Every style option, and the check of the values that a user gives."""

from __future__ import annotations

import re
from collections.abc import Mapping
from string import Formatter
from typing import Any

from ..model.problems import Kind, Place, Problem, Report, suggestion
from . import opmac
from .values import (
    ALL,
    FLAG,
    FUNCTION,
    PAIR,
    PATH,
    TEXT,
    WORDS,
    Option,
    Value,
    choice,
    number,
    split_outside_quotes,
    table,
    unquote,
)

#: BibLaTeX's and ConTeXt's names for the common forms of a name.
NAME_FORMS = (
    *("given-family", "family-given", "family-given/given-family"),
    *("normal", "normalshort", "inverted", "invertedshort"),
)
_NAME_PARTS = ("given", "family", "prefix", "suffix", "initials", "g", "f")
_SORTINGS = ("none", "citekey", "source", "nty", "nyt", "nyvt", "anyt", "anyvt", "ynt", "ydnt")
_LINKS = ("doi", "url", "eprint")


def _sorting(value: object) -> object:
    if callable(value):
        return value
    word = str(value).strip().lower()
    if word in _SORTINGS or re.fullmatch("[ntyvad]+", word):
        return word
    raise ValueError(suggestion(word, _SORTINGS))


def _name_format(value: object) -> object:
    if callable(value):
        return value
    text = TEXT.convert(value)
    # ConTeXt spells its forms "invertedshortauthor".
    if (form := text.lower().removesuffix("author")) in NAME_FORMS:
        return form
    parts = [part for part in Formatter().parse(text) if part[1] is not None]
    if not parts:
        raise ValueError(suggestion(text, NAME_FORMS))
    for _, name, specification, conversion in parts:
        if name not in _NAME_PARTS or specification or conversion:
            raise ValueError(f"; the parts are {', '.join(_NAME_PARTS)}")
    return text


def _people(value: object) -> tuple[str, ...]:
    if isinstance(value, str):
        value = [unquote(one) for one in split_outside_quotes(re.sub(r"\s+and\s+", ";", value), ";\n")]
    if not isinstance(value, list | tuple):
        raise ValueError
    return tuple(TEXT.convert(one) for one in value)


def _links(value: object) -> tuple[str, ...]:
    words = tuple(word for word in WORDS.convert(value or ()) if word != "none")
    for word in words:
        if word not in _LINKS:
            raise ValueError(suggestion(word, _LINKS))
    return words


def _link_fields(value: object) -> dict[str, str]:
    if isinstance(value, Mapping) or (isinstance(value, str) and re.search("[:=]", value)):
        return dict(table(TEXT, "field").convert(value))
    return {field: field for field in WORDS.convert(value)}


def _additional(value: object) -> tuple[object, ...]:
    if isinstance(value, list | tuple):
        return tuple(one if callable(one) else TEXT.convert(one).lower() for one in value)
    return (value,) if callable(value) else WORDS.convert(value)


def _connector(value: object) -> object:
    if isinstance(value, list | tuple) and len(value) == 2:
        return (TEXT.convert(value[0]), TEXT.convert(value[1]))
    return TEXT.convert(value)


def _look(value: object) -> object:
    looks = ("italic", "bold", "smallcaps", "quotes", "plain")
    return value if value in looks else PAIR.convert(value)


def _label_pattern(value: object) -> str:
    text: str = TEXT.convert(value)
    if "{n}" not in text or re.search("[{}]", text.replace("{n}", "")):
        raise ValueError
    return text


def _css_value(value: object) -> str:
    if not isinstance(value, str | int | float) or re.search(r"[;{}<>\"'\\]|url\(", str(value), re.I):
        raise ValueError
    return str(value)


def _css_variables(value: object) -> dict[str, str]:
    variables = table(Value("CSS values", _css_value), "name").convert(value)
    if not all(re.fullmatch(r"[\w-]+", name) for name in variables):
        raise ValueError
    return dict(variables)


_LIMIT = number(1, or_all=True)
_ROLE_LIMIT = table(_LIMIT, "role", or_single=True)
_CONNECTOR = Value("text, or a pair of the text and the characters after which it is dropped", _connector)
_LOOK = Value("italic, bold, smallcaps, quotes, plain, a pair of strings, or a function", _look)

# fmt: off
_TABLE = (
    # Order
    Option("sorting", None,
           "The order of a list: `nty` in numeric styles, `anyt` in alphabetic, `nyt` in authoryear. The "
           "letters are name, title, year, volume, alphabetic label and full date; `d` after `y` or `d` "
           "descends. `none` is citation order and `source` file order. A function gets the entry.",
           Value("letters of n t y v a d, none, citekey, source, or a function", _sorting)),
    Option("sortcites", None, "Sort the works in one citation. True in the `-comp` styles.", FLAG),
    Option("maxsortnames", None, "`maxbibnames` for sorting, which it follows by default.", _LIMIT),
    Option("minsortnames", None, "`minbibnames` for sorting, which it follows by default.", _LIMIT),
    Option("mincrossrefs", 2, "List a parent once this many cited entries refer to it; 0 never does.",
           number()),
    # Names
    Option("maxnames", None, "Sets `maxbibnames` and `maxcitenames`.", _LIMIT),
    Option("minnames", None, "Sets `minbibnames` and `mincitenames`.", _LIMIT),
    Option("maxbibnames", ALL, "An entry with more names than this is cut short with “et al.”.", _ROLE_LIMIT),
    Option("minbibnames", 1, "The names that an entry keeps when it is cut short.", _ROLE_LIMIT),
    Option("maxcitenames", 2, "A citation with more names than this is cut short with “et al.”.", _LIMIT),
    Option("mincitenames", 1, "The names that a citation keeps when it is cut short.", _LIMIT),
    Option("etal_text", None, "What ends a list of names that is cut short, with its space: `, and others`.",
           table(TEXT, "role", or_single=True)),
    Option("maxitems", 3, "`maxbibnames` for lists such as `location` and `publisher`.", _LIMIT),
    Option("minitems", 1, "`minbibnames` for lists such as `location` and `publisher`.", _LIMIT),
    Option("name_format", None,
           "How an entry prints a name: a pattern of `{given}`, `{family}`, `{prefix}`, `{suffix}`, "
           "`{initials}` and the first letters `{g}` and `{f}`; or " + ", ".join(f"`{f}`" for f in NAME_FORMS)
           + ". The default is `{given} {family}`; authoryear inverts the first name.",
           table(Value("a pattern such as '{family}, {given}', a named form, or a function", _name_format),
                 "role", or_single=True)),
    Option("giveninits", False, "Shorten given names to initials.", FLAG),
    Option("terseinits", False, "Print initials without dots and spaces.", FLAG),
    Option("useprefix", False, "A prefix such as “van” is sorted and cited with the family name.", FLAG),
    Option("use_author", True, "The author can lead an entry, and name it in labels and sorting.", FLAG),
    Option("use_editor", True, "The editor can stand in for a missing author.", FLAG),
    Option("use_translator", False, "The translator can stand in for a missing author and editor.", FLAG),
    Option("dashed", False, "In lists without labels, a dash replaces the names of the entry above.", FLAG),
    Option("uniquename", False, "Citations add initials or given names where family names are the same.",
           choice("init", "full", "allinit", "allfull", "mininit", "minfull", or_flag=True)),
    Option("uniquelist", False, "Citations add names where lists that are cut short look the same.",
           choice("minyear", or_flag=True)),
    Option("highlight_names", (), "These people are bold wherever they are listed.",
           Value("a list of names (as text, joined by 'and' or ';')", _people)),
    Option("list_middle_delim", None, "Between the names of a list, but the last two: `, `.", TEXT),
    Option("list_end_delim_two", None, "Between two names: ` and `.", TEXT),
    Option("list_end_delim_many", None, "Before the last of three or more names: `, and `.", TEXT),
    Option("author_type_delim", None, "Between a name and its role, as in “Smith, editor”.", TEXT),
    # Labels
    Option("maxalphanames", 3, "An alphabetic label with more names than this is cut short.", _LIMIT),
    Option("minalphanames", 3, "The names that an alphabetic label keeps when it is cut short.", _LIMIT),
    Option("labelalpha", 3, "The letters that an alphabetic label takes from a single name.", number(1)),
    Option("labelalphaothers", "+", "The “et al.” of an alphabetic label.", TEXT),
    Option("key_as_label", False, "The key is the label, in numeric and alphabetic styles.", FLAG),
    Option("label_pattern", None, "A pattern for labels, such as `J{n}`.",
           Value("text with {n} for the number", _label_pattern)),
    Option("label_generator", None, "`function(entry, index)` gives the label, in numeric and alphabetic "
           "styles, or None for the style's. Equal labels get a, b, c.", FUNCTION),
    Option("reference_label", None, "`function(entry, index)` gives what stands before an entry in its list, "
           "with any brackets.", FUNCTION),
    # Citations
    Option("min_range", 3, "This many numbers in a row become a range, in `numeric-comp` and in "
           "any numeric style for which it is set.", number(2)),
    Option("supercite", False, "Citations are raised labels without brackets.", FLAG),
    Option("citation_separator", None, "Between the works of one citation: `, ` in numeric styles, "
           "otherwise `; `.", TEXT),
    Option("last_citation_separator", None, "Before the last work of a citation, such as ` and `. By default "
           "the `citation_separator`.", TEXT),
    Option("author_year_separator", None, "Between the names and the year of a citation: a space.", TEXT),
    Option("ibidpage", False, "“Ibidem” also means the same page, which is then left out.", FLAG),
    Option("citepages", "permit", "In the `verbose` styles, the pages of an article in its first citation: "
           "`permit` them beside the cited page, `suppress` them, `omit` them where a page is cited, or "
           "`separate` the two with “especially”.", choice("permit", "suppress", "omit", "separate")),
    Option("format_parens", ("(", ")"), "Round brackets, as around a year or an authoryear citation.", PAIR),
    Option("format_brackets", ("[", "]"), "Square brackets, as around a label.", PAIR),
    # Entries
    Option("abbreviate", False, "Use short words: “ed.”, “pp.”, “vol.”.", FLAG),
    Option("autolang", False, "An entry has the words of the language in its `langid`.", FLAG),
    Option("bibstring", {}, "Words to change, by BibLaTeX's names. A pair is a long and a short form.",
           table(Value("text", _connector), "word")),
    Option("locale_file", None, "A language file of your own, from the folder of `conf.py`.",
           PATH),
    Option("print_date_after_authors", None, "The date follows the names. True in authoryear.", FLAG),
    Option("dateabbrev", True, "Shorten the names of months, whatever `abbreviate` says.", FLAG),
    Option("datecirca", True, "Print “circa” before an approximate date.", FLAG),
    Option("dateuncertain", False, "Print “?” after an uncertain date.", FLAG),
    Option("dateera", "secular", "How a year before the common era is marked: BCE, BC or a minus sign.",
           choice("secular", "christian", "astronomical")),
    Option("sentence_case", "never", "Put titles in sentence case: those of English entries, or all.",
           choice("never", "english", "always")),
    Option("format_quotes", None, "Around the title of an article: the language's quotation marks.", PAIR),
    Option("format_journaltitle", "italic", "The look of a journal's title.", _LOOK),
    Option("format_issuetitle", "italic", "The look of a special issue's title.", _LOOK),
    Option("subtitlepunct", None, "Between a title and its subtitle: `. `.", TEXT),
    Option("volume_number_separator", None, "Between a journal's volume and number: `.`.", TEXT),
    Option("bibeidpunct", None, "Before an article's electronic identifier: `,`.", TEXT),
    Option("bibpagespunct", None, "Before the pages: `,`.", TEXT),
    Option("period", None, "Between the main parts of an entry, and at its end: `.`.", _CONNECTOR),
    Option("comma", None, "Between the smaller parts of an entry: `,`.", _CONNECTOR),
    Option("related", True, "Print the entries that the field `related` names.", FLAG),
    Option("additional_fields", (), "Fields to print at the end of an entry. A function gets the entry and "
           "the options.", Value("a list of field names and functions", _additional)),
    Option("paragraphs", (), "Fields such as `annotation` to print as paragraphs below an entry.", WORDS),
    Option("suppress_fields", (), "Fields to leave out. In a dict, `*` stands for every type.",
           table(WORDS, "entry type", or_single=True)),
    Option("format_reference", None, "`function(entry, index)` gives the whole text of an entry, or None for "
           "the style's. A pair is the label in the list and the text.", FUNCTION),
    Option("highlight", None, "`function(text, entry, index)` changes a finished entry.", FUNCTION),
    # Links
    Option("link_titles", True, "A title links to the work's DOI or URL.", FLAG),
    Option("print_url", False, "Print the URL. An `@online` entry always does.", FLAG),
    Option("print_doi", False, "Print the DOI.", FLAG),
    Option("print_eprint", True, "Print the eprint, such as an arXiv number.", FLAG),
    Option("print_isbn", False, "Print the ISBN, ISSN or ISRN.", FLAG),
    Option("print_link", None, "Print only the first of these links that an entry has, whatever `print_doi`, "
           "`print_url` and `print_eprint` say.", Value("a list of doi, url and eprint, or none", _links)),
    Option("link_fields", {}, "Fields such as `pdf` and `code` that become links at the end of an entry. "
           "A path starts at the root of the site.",
           Value("a list of fields, or a dict from field to the link's text", _link_fields)),
    # HTML
    Option("details", {}, "Fields such as `abstract` that fold out below an entry. HTML only.",
           Value("a list of fields, or a dict from field to its label", _link_fields)),
    Option("copy_bibtex", False, "Each entry has a button that copies it as BibTeX. HTML only.", FLAG),
    Option("download_bib", False, "The list has a link to its entries as a `.bib` file. HTML only.", FLAG),
    Option("grid_style", {}, "CSS variables for the list. HTML only.",
           Value("a dict of CSS values (as text, 'name: value; …')", _css_variables)),
    # One kind of style
    Option("biboptions", "", "In ISO 690, the defaults for every entry's `option` field.", opmac.DEFAULTS),
    Option("cite_as", None, "In `.bst` files, templates, `ams`, `aps` and `ssa`: the style whose labels and "
           "citations are used.",
           choice("numeric", "numeric-comp", "alphabetic", "authoryear", "authoryear-comp")),
    Option("family_case", None, "In templates and ISO 690: how a list prints family names. `upper` in "
           "ISO 690 and `ssa`.", choice("upper", "smallcaps", "plain")),
    Option("csl_timeout", None, "In CSL styles, the seconds that pandoc may spend on one list before it "
           "counts as hung: 60, and one more for every two works and citations.", number(1)),
    Option("citation_style", "label", "What a citation shows in a pybtex style: the label, the names and the "
           "year, or a raised label.", choice("label", "author_year", "super")),
)
# fmt: on

OPTIONS: Mapping[str, Option] = {option.name: option for option in _TABLE}

# Names that users of BibLaTeX and Pergamon will try.
_ELSEWHERE = {
    **{name: f"print_{name}" for name in ("url", "doi", "isbn", "eprint")},
    **{f"use{role}": f"use_{role}" for role in ("author", "editor", "translator")},
    "firstinits": "giveninits",
    "title": ":title:",
    "filter": ":filter:",
    "show_all": ":all:",
    "resume_after": ":start:",
    "name_fields": "refsections_fields",
    "eval_mode": "refsections_macros",
    "eval_scope": "refsections_macros",
    "style": "refsections_style",
}


def check_options(
    given: Mapping[str, object],
    report: Report,
    place: Place | None,
    *,
    from_text: bool,
    new_words: bool = False,
) -> dict[str, object]:
    """The options that are right, as styles use them. Each wrong one is reported and left out.

    With ``new_words``, ``bibstring`` may have any name, as in the defaults of a style.
    """
    checked: dict[str, Any] = {}
    for written, value in given.items():
        name = str(written).lower().replace("-", "_")
        if (option := OPTIONS.get(name)) is None:
            message = f"unknown style option {written!r}{_nearest(name, from_text=from_text)}"
            report(Problem(Kind.OPTION, message, place))
            continue
        if from_text and isinstance(value, str | None):
            value = unquote(value or "")
        if value is None:
            # Python's None asks for the default, but Pergamon's `sorting: none` is an order.
            checked |= {name: "none"} if name == "sorting" else {}
            continue
        try:
            checked[name] = option.value.check(value)
        except ValueError as error:
            report(Problem(Kind.OPTION, f"the style option {written!r} {error}", place))
    if "bibstring" in checked and not (new_words or "locale_file" in checked):
        from .bibstrings import misspelt

        for key, nearest in misspelt(checked["bibstring"]):
            report(Problem(Kind.OPTION, f"bibstring has no word {key!r}; did you mean {nearest!r}?", place))
    return checked


def _nearest(name: str, *, from_text: bool) -> str:
    if name == "style" and from_text:
        return "; a citation has the style of its list"
    hint = f"; did you mean {_ELSEWHERE[name]!r}?" if name in _ELSEWHERE else suggestion(name, OPTIONS)
    return hint.replace("_", "-") if from_text and "refsections_" not in hint else hint
