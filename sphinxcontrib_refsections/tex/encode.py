"""From rich text back to TeX. Letters stay Unicode; only what TeX would misread is spelled out."""

from __future__ import annotations

import re

from ..model.text import (
    BIBSTRING,
    CITE,
    CODE,
    EMPH,
    LINK,
    MATH,
    NOCASE,
    POSTNOTE,
    PRENOTE,
    QUOTE,
    SMALLCAPS,
    SORT_AS,
    STRONG,
    SUB,
    SUP,
    UNDERLINE,
    UPRIGHT,
    WORD,
    Text,
)

# BibTeX counts a brace even after a backslash, so braces go by name.
_SPELLED = str.maketrans(
    {
        **{character: "\\" + character for character in "#$%&_"},
        "\\": r"\textbackslash{}",
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "`": r"\textasciigrave{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
    }
)
# The first character of a ligature, a babel shorthand, an HTML entity, a closing tag or an escaped formula.
_JOINS_NEXT = re.compile(
    r"-(?=-)|'(?=')|\"(?=[aou=])|,(?=,)|&(?=(?:\\#)?\w+;)|\\textless\{\}(?=/)"
    r"|\\\$(?=[A-Za-z]\w?\\\$|[^$_]{0,300}_[^$]{0,300}\$)"
)
_COMMANDS = {
    EMPH: r"\emph",
    STRONG: r"\textbf",
    SMALLCAPS: r"\textsc",
    SUP: r"\textsuperscript",
    SUB: r"\textsubscript",
    CODE: r"\texttt",
    UNDERLINE: r"\underline",
    UPRIGHT: r"\textup",
    QUOTE: r"\enquote",
    WORD: r"\autocap",
    BIBSTRING: r"\bibstring",
    NOCASE: "",
}
_CITE_COMMANDS = {
    "p": r"\parencite",
    "t": r"\textcite",
    "n": r"\citealp",
    "name": r"\citeauthor",
    "year": r"\citeyear",
}


def to_tex(text: Text | str) -> str:
    """TeX with balanced braces that is decoded as ``text`` again."""
    if isinstance(text, str):
        return _JOINS_NEXT.sub(r"\g<0>{}", text.translate(_SPELLED))
    if text.tag == MATH:
        return f"${text}$"
    if text.tag == SORT_AS:
        return rf"{{\noopsort{{{to_tex(text.value)}}}}}"
    if text.tag == CITE:
        form, _, keys = text.value.partition(":")
        prenote, postnote = (to_tex(text.tagged(tag)) for tag in (PRENOTE, POSTNOTE))
        notes = f"[{prenote}]" * bool(prenote) + f"[{postnote}]" * bool(prenote or postnote)
        return _CITE_COMMANDS.get(form, r"\cite") + f"{notes}{{{keys}}}"
    if text.tag == WORD and text.has(BIBSTRING):
        return "".join(map(to_tex, text.parts))
    content = "".join(map(to_tex, text.parts))
    if text.tag == LINK:
        address = address_to_tex(text.value)
        return rf"\url{{{address}}}" if text.parts == (text.value,) else rf"\href{{{address}}}{{{content}}}"
    if text.tag == NOCASE and content.startswith("\\"):
        content = f"{{{content}}}"  # A group that starts with a command does not protect its case.
    return f"{_COMMANDS[text.tag]}{{{content}}}" if text.tag in _COMMANDS else content


def address_to_tex(address: str) -> str:
    """A web address as a field or a command can hold it."""
    return address.replace("\\", "%5C").replace("{", "%7B").replace("}", "%7D")
