"""TeX that a publisher or a reference manager has escaped as if it were text."""

from __future__ import annotations

import re

from .commands import FORMATS

_DOLLARS = re.compile(r"((?:\{\\\$\}|\{\\textdollar\}|\\\$){1,2})")
# None of these is how our own writer spells the character, so text that it wrote stays text.
_SPELLINGS = {
    r"{\textbackslash}": "\\",
    r"$\backslash$": "\\",
    r"\backslash": "\\",
    r"{\textasciicircum}": "^",
    r"{\^{}}": "^",
    r"\^{}": "^",
    r"{\_}": "_",
    r"{\{}": "{",
    r"{\}}": "}",
    r"\lbrace": "{",
    r"\rbrace": "}",
    r"\{": "{",
    r"\}": "}",
}
_SPELLINGS |= {r"\textbackslash ": "\\", r"\textasciicircum ": "^", r"\_": "_"}
_ESCAPE = re.compile("|".join(map(re.escape, _SPELLINGS)))


_SIGN_OF_ESCAPES = re.compile(
    r"\\[${}_^]|[_^]\s?\{|\\(?:textdollar|lbrace|textbackslash|backslash|textascii)"
)
_PRICES = re.compile(r"[^\\{^]* ")
_VARIABLE = re.compile(r"[A-Za-z]\w?")
_OPEN = r"(?:\{\\\{\}|\$\\\{\$|\$\\lbrace\$|\{\\textbraceleft\}|\\\{)"
_CLOSE = r"(?:\{\\\}\}|\$\\\}\$|\$\\rbrace\$|\{\\textbraceright\}|\\\})"
_BACKSLASH = r"(?:\{\\textbackslash\}|\$\\backslash\$|\\textbackslash )"
_LEFT_ALONE = (
    r"\\(?:url|href|doi|path|verb|ce|chem|texttt|[sS][iI]|qty|unit)\b(?:\{[^{}]*+\})?|\\\((?:[^\\]|\\[^()])*\\\)"
    r"|\$(?:[^\\$]|\\.)*\$|https?://\S+|\\."
)
_CONTENT = r"(?:[^\\{}$]|\{[^\\{}]*+\}){1,80}"
_WORD = r"(?:[^\W_]|[-+/ ]|\{{1,2}[\w-]++\}{1,2}){1,40}"
_LETTER = r"""[`'^"~][A-Za-z]|(?:AA|aa|AE|ae|OE|oe|ss|[oOlL])(?:\{\}| (?=[a-z]))|(?=\\[&%#])"""
_SCRIPT_MARK = r"(?P<low>\{\\_\}|\\?_)|\{\\textasciicircum\}|\{\\\^\{\}\}|\\\^\{\}|\^"
_MANGLED = re.compile(
    rf"{_OPEN}(?P<word>{_WORD}){_CLOSE}(?=(?P<attached>[a-z])?)"
    rf"|(?!\\){_BACKSLASH}(?P<command>{'|'.join(FORMATS)}) ?{_OPEN}(?P<argument>{_CONTENT}){_CLOSE}"
    rf"|{_BACKSLASH}(?P<letter>{_LETTER})"
    rf"|(?:{_SCRIPT_MARK}) ?{_OPEN}(?P<script>{_CONTENT}){_CLOSE}"
    rf"|(?P<mark>[_^])\{{(?P<bare>{_CONTENT})\}}|{_LEFT_ALONE}",
    re.S,
)
# Chemists write a cluster as {Mo132}, and a lone {X} may be a set.
_MEANT_BRACES = re.compile(r"(?:[A-Z][a-z]?\d+)+|[A-Z]|[^A-Z]*|.* .*[^A-Za-z].*")


def restore_escaped(source: str) -> str:
    r"""Turn ``\${\textbackslash}alpha\$`` into ``$\alpha$``, ``\{DNA\}`` into ``{DNA}``, and the like."""
    if not _SIGN_OF_ESCAPES.search(source):
        return source
    return _MANGLED.sub(_as_meant, _restore_formulas(source))


def _restore_formulas(source: str) -> str:
    pieces = _DOLLARS.split(source)
    at = 2
    while at < len(pieces) - 2:
        content = pieces[at]
        formula = _ESCAPE.sub(lambda found: _SPELLINGS[found[0]], content)
        is_formula = (formula != content and not _PRICES.fullmatch(formula)) or _VARIABLE.fullmatch(content)
        is_text = content.startswith("{}")  # As our writer marks it.
        if is_formula and not is_text and "$" not in formula and formula.count("{") == formula.count("}"):
            pieces[at - 1 : at + 2] = "\\(", formula, "\\)"
            at += 2
        at += 2
    return "".join(pieces)


def _as_meant(found: re.Match[str]) -> str:
    if word := found["word"]:
        bare = word.replace("{", "").replace("}", "")
        starts_word = found["attached"] and bare.isupper()
        return f"{{{word}}}" if starts_word or not _MEANT_BRACES.fullmatch(bare) else found[0]
    if found["command"]:
        return f"\\{found['command']}{{{found['argument']}}}"
    if found["letter"] is not None:
        return found["letter"] and f"\\{found['letter']}"
    if script := found["script"] or found["bare"]:
        is_low = found["low"] or found["mark"] == "_"
        return f"\\text{'sub' if is_low else 'super'}script{{{script}}}"
    return found[0]
