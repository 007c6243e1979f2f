"""Characters that pdfLaTeX does not know by itself, set so that they never stop it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterator
from typing import NamedTuple

# Each macro is robust and has a plain form for PDF bookmarks, since citations stand in headings.
_FALLBACK = r"""
\makeatletter
\DeclareRobustCommand\refsectionschar[1]{\ifcsname u8:\detokenize{#1}\endcsname#1\else?%
  \PackageWarning{refsections}{No font has \detokenize{#1}; try latex_engine = "xelatex"}\fi}
\pdfstringdefDisableCommands{\let\refsectionschar\@firstofone}
\makeatother
"""
# For a book whose own script is Cyrillic or Greek.
_LATIN = r"""
\makeatletter
\@tfor\refsections@letter:=\dh\DH\th\TH\dj\DJ\ng\NG\guilsinglleft\guilsinglright\quotesinglbase\do{%
  \expandafter\DeclareTextSymbolDefault\refsections@letter{T1}}
\DeclareTextAccentDefault{\k}{T1}
\makeatother
"""
# Where the present family lacks the script, LaTeX's own substitute would lose italics and bold.
_SCRIPT = r"""
\makeatletter
\IfFileExists{%(file)s}{%%
  \@ifundefined{T@%(encoding)s}{\input{%(file)s}}{}%%
  \DeclareRobustCommand\refsections%(script)s[2]{{\fontencoding{%(encoding)s}\try@load@fontshape
    \@ifundefined{%(encoding)s/\f@family/m/n}{\edef\@tempa{\sfdefault}\edef\@tempb{\f@family}%%
      \ifx\@tempa\@tempb\fontfamily{cmss}\else\fontfamily{cmr}\fi}{}%%
    \selectfont##1}}%%
}{\DeclareRobustCommand\refsections%(script)s[2]{##2}}
\pdfstringdefDisableCommands{\let\refsections%(script)s\@firstoftwo}
\makeatother
"""
_CYRILLIC = _SCRIPT % {"script": "cyrillic", "encoding": "T2A", "file": "t2aenc.def"}
_GREEK = _SCRIPT % {"script": "greek", "encoding": "LGR", "file": "lgrenc.def"}

_GREEK_LETTERS = "ΆΈ-ΊΌΎ-ΡΣ-ώ" + "".join(one for one in map(chr, range(0x1F00, 0x1FFD)) if one.isalpha())
_SPECIAL = re.compile(
    r"(?P<cyrillic>[Ѐ-џҐґҒғҖ-қҢңҮ-ҳҺһӘәӨө]+)"
    rf"|(?P<greek>[{_GREEK_LETTERS}]{{2,}}|[ΆΈ-ΊΌΎ-ΡΣ-Ω](?=\.))"
    r"|(?P<latin>[ðÐþÞđĐŋŊąĄęĘįĮųŲ‹›‚])"
    r"|(?P<other>[^\x20-\x7e\n\t\xa0-´¶-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’“”„…†‡•‰™№])"
)
_ROMANIZED = """аa бb вv гg дd еe жzh зz иi йy кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ'' ыy
    ь' эe юyu яya ёe єye іi їyi ґg ўw ђdj јj љlj њnj ћc џdz ѕdz ѓg ќk ѐe ѝi ѣe ѳf ѵi ғgh қq ңng үu ұu ҳh һh
    әa өo җzh ҙz"""
_CYRILLIC_IN_LATIN = {one[0]: one[1:] for one in _ROMANIZED.split()}
_GREEK_NAMES = """alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho
    varsigma sigma tau upsilon varphi chi psi omega"""
_GREEK_CAPITALS = "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P - Sigma T Upsilon Phi X Psi Omega"
_SYMBOLS = """≤leq ≥geq ≠neq ≈approx ∼sim ≃simeq ≅cong ≡equiv ∝propto ≪ll ≫gg ≲lesssim ≳gtrsim ∈in ∉notin
    ⊂subset ⊃supset ⊆subseteq ∪cup ∩cap ∧wedge ∨vee ∀forall ∃exists ∂partial ∇nabla ∑sum ∏prod ∫int ∅emptyset
    ⊕oplus ⊗otimes ⊙odot ☉odot ⊥perp ∥parallel ∘circ ⋅cdot ∓mp ∗ast ⋆star ↔leftrightarrow ⇒Rightarrow
    ⇔Leftrightarrow ↦mapsto ℓell ℏhbar ℵaleph ϵepsilon ϕphi ϑvartheta ϖvarpi ϱvarrho ♯sharp ♭flat ⟨langle
    ⟩rangle ∞infty √surd"""
_MATH = {
    **{chr(0x3B1 + at): name for at, name in enumerate(_GREEK_NAMES.split())},
    **{chr(0x391 + at): name for at, name in enumerate(_GREEK_CAPITALS.split())},
    **{symbol[0]: symbol[1:] for symbol in _SYMBOLS.split()},
}
_COMBINING = (
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331\u0326"
)
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvdckbc", strict=True))
_LOOKALIKES = {
    **{
        pair[0]: pair[1:]
        for pair in [
            "ħh",
            "ĦH",
            "ŧt",
            "ŦT",
            "ĸk",
            "ƏE",
            "ẞSS",
            "ŀl\u00b7",
            "ĿL\u00b7",
            "‐-",
            "‑-",
            "‒--",
            "―---",
            "″''",
            "ʺ''",
        ]
    },
    **dict.fromkeys("ʻʿ", "`"),
    **dict.fromkeys("ʼʹʾ′", "'"),
    **dict.fromkeys("\u202f\u2009", r"\,"),
    "µ": r"\textmu{}",  # A chapter's heading would make a Greek capital of the character.
    "−": r"\textminus{}",
    "ə": r"\protect\rotatebox[origin=c]{180}{e}",
}


class Run(NamedTuple):
    """Text, and the LaTeX around it."""

    text: str
    before: str = ""
    after: str = ""
    preamble: str = ""


def runs(text: str, escaped: Container[str]) -> Iterator[Run]:
    """Split text where it needs help. Sphinx itself replaces the characters in ``escaped``."""
    done = 0
    for found in _SPECIAL.finditer(text):
        piece, kind = found[0], found.lastgroup
        if kind == "other" and piece in escaped:
            continue
        if found.start() > done:
            yield Run(text[done : found.start()])
        done = found.end()
        substitute = "".join(map(_substitute, piece))
        if kind == "latin":
            yield Run(piece, preamble=_LATIN)
        elif kind != "other":
            yield Run(
                piece,
                f"\\refsections{kind}{{",
                f"}}{{{substitute}}}",
                _GREEK if kind == "greek" else _CYRILLIC,
            )
        elif substitute == "?" and _may_be_native(piece):
            yield Run(piece, r"\refsectionschar{", "}", _FALLBACK)
        else:
            yield Run("", substitute)
    if done < len(text):
        yield Run(text[done:])


def _may_be_native(character: str) -> bool:
    """Greek and Cyrillic letters may be declared, and still fail outside their own fonts."""
    other_script = "\u0370" <= character <= "\u052f" or "\u1f00" <= character <= "\u1fff"
    return not other_script and unicodedata.category(character)[0] != "C"


def _substitute(character: str) -> str:
    if name := _MATH.get(character):
        return rf"\ensuremath{{\{name}}}" if len(name) > 1 else name
    if latin := _CYRILLIC_IN_LATIN.get(character.lower()):
        return latin.capitalize() if character.isupper() else latin
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    if unicodedata.category(character) in ("Mn", "Cf", "Cc"):
        return ""
    if "DOUBLE-STRUCK CAPITAL" in unicodedata.name(character, "") and character.isalpha():
        letter = unicodedata.normalize("NFKD", character)
        return rf"\ensuremath{{\mathbb{{{letter}}}}}" if letter.isascii() else "?"
    decomposed = unicodedata.normalize("NFKD", character)
    base, marks = decomposed[0], decomposed[1:]
    if base in _MATH and base != character:
        return _substitute(base)
    if decomposed.isascii():
        return re.sub(r"[^\w .,;:()+=/-]|_", "?", decomposed)
    if not base.isascii() or not base.isalpha():
        return "?"
    # An accent above must sit on the letter itself.
    for mark in sorted(marks, key=unicodedata.combining, reverse=True):
        base = f"\\{_ACCENTS[mark]}{{{base}}}" if mark in _ACCENTS else base
    return base
