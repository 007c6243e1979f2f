"""What TeX's commands with arguments, and its font switches, do to text."""

from __future__ import annotations

from ..model.text import CODE, EMPH, NOCASE, QUOTE, SMALLCAPS, STRONG, SUB, SUP, UNDERLINE, UPRIGHT, WORD
from .symbols import MATH_SYMBOLS, words


def by_name(names_by_value: dict[str, str]) -> dict[str, str]:
    return {name: value for value, names in names_by_value.items() for name in names.split()}


#: Command to the tag of its argument.
FORMATS = by_name(
    {
        EMPH: "emph booktitle textit textsl mkbibemph mkbibitalic mathit",
        STRONG: "textbf mkbibbold mathbf bm boldsymbol",
        SMALLCAPS: "textsc",
        CODE: "texttt mathtt code",
        SUP: "textsuperscript mkbibsuperscript up",
        SUB: "textsubscript",
        UNDERLINE: "underline uline ul",
        UPRIGHT: "textup textnormal",
        QUOTE: "enquote mkbibquote textquote",
        WORD: "autocap",
        NOCASE: "NoCaseChange nocase",
        "": "textrm textsf textmd text mbox hbox fbox mathrm mathsf mkbibacro acro textlatin"
        " textcyrillic textgreek textenglish textrussian oldstylenums singleletter smash MakeCapital"
        " operatorname MakeSentenceCase natexlab proglang pkg",
    }
)

SWITCHES = by_name(
    {
        EMPH: "em it sl itshape slshape",
        STRONG: "bf bfseries",
        SMALLCAPS: "sc scshape",
        CODE: "tt ttfamily",
        UPRIGHT: "rm upshape normalfont rmfamily",
    }
)
#: These end the switches before them instead of adding to them.
RESETTING_SWITCHES = frozenset(["it", "sl", "bf", "sc", "tt", "rm", "normalfont"])

#: Command to its number of arguments, and what it prints: strings, and arguments by number.
LAYOUTS: dict[str, tuple[int, tuple[str | int, ...]]] = {
    "mkbibparens": (1, ("(", 1, ")")),
    "mkbibbrackets": (1, ("[", 1, "]")),
    "texorpdfstring": (2, (1,)),
    "printfirst": (2, (1,)),
    "switchargs": (2, (2, 1)),
    "makebox": (1, (1,)),
    "discretionary": (3, (3,)),
    **dict.fromkeys(["rlap", "llap", "eprint", "arxiv", "email"], (1, (1,))),
    **dict.fromkeys(["frac", "nicefrac", "sfrac"], (2, (1, "/", 2))),
    **dict.fromkeys(
        words("foreignlanguage BIBforeignlanguage textlang textcolor colorbox raisebox bibinfo bibfield"),
        (2, (2,)),
    ),
    **dict.fromkeys(
        words(
            "hyphenation selectlanguage color label index vspace phantom hphantom vphantom nocite"
            " fontencoding begin end"
        ),
        (1, ()),
    ),
}

#: Command to the form of citation.
CITATIONS = by_name(
    {
        "cite": "cite Cite",
        "p": "citep Citep parencite Parencite autocite Autocite footcite smartcite supercite shortcite",
        "t": "citet Citet textcite Textcite citeasnoun citeA citeN",
        "n": "citealp citealt citenum citeNP",
        "name": "citeauthor Citeauthor",
        "year": "citeyear citeyearpar",
    }
)

#: Commands of formulas that people also type without dollar signs. Each takes one argument.
OF_FORMULAS = frozenset(
    words("mathbb mathcal mathfrak mathscr sqrt overline hat bar vec tilde check acute grave breve dot ddot")
)

#: These may have a distance or a strength in square brackets.
LINE_BREAKS = frozenset(["\\", "linebreak", "nolinebreak"])

#: An accent over nothing, as in ``\\~{}``.
LONE_ACCENTS = {"~": "~", "^": "^", "'": "´", "`": "`", '"': "¨", "=": "¯", ".": "˙", "r": "˚", "c": "¸"}

#: TeX drops the space after a command. After these, nobody means it to.
KEEP_SPACE = frozenset(["etal", "xspace", "textregistered", "texttrademark", *MATH_SYMBOLS])
