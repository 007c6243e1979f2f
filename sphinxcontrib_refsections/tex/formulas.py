"""Formulas: simple ones become text, and the others TeX that is safe to typeset.

That TeX is written afresh from a tree of known commands, so nothing else can reach LaTeX or MathJax.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from unicodedata import normalize

from ..model.problems import Kind
from ..model.text import CODE, EMPH, MATH, STRONG, SUB, SUP, Text, TextLike
from .formula_tree import (
    ARGUMENT_COUNTS,
    FRACTIONS,
    FUNCTIONS,
    MATH_ACCENTS,
    SPACES,
    TEXT_COMMANDS,
    Node,
    parse,
)
from .scanning import Complain, concatenate
from .symbols import ACCENTS, MATH_OPERATORS, MATH_SYMBOLS

# No list of these is complete, and none needs to be: it only tells "unsafe" from "unknown" in the warning.
_UNSAFE = re.compile(
    r"\^\^|\\(?:input|include\w*|(?:open|close)(?:in|out)|read\w*|write|immediate|special|[gex]?def"
    r"|(?:future)?let|(?:re)?new(?:command|environment)|providecommand|Declare\w+|\w+code|csname|scantokens"
    r"|expandafter|makeatletter|usepackage|\w*lua|ShellEscape|pdf\w+|\w+input\w*|InputIfFileExists|require"
    r"|href|url|unicode|style|class|cssId|mmlToken|every\w+|loop)(?![a-zA-Z])"
)
_COMMAND_FOR = {
    symbol: f"\\{name}" for name, symbol in reversed(MATH_SYMBOLS.items()) if not symbol.isascii()
}
_COMMAND_FOR |= {mark: f"\\{mark}" for mark in "%&#$"} | {"−": "-", "–": "-", "µ": "\\mu", "·": "\\cdot"}
_PLAIN_CHARACTER = re.compile(r"[A-Za-z0-9 +*/=<>()\[\]|.,;:!?'~@-]")
_PLAIN_TEXT = re.compile(r"[A-Za-z0-9 +*/=()\[\].,;:!?'@-]*")
_FONTS = {"\\mathrm": "", "\\mathsf": "", "\\mathit": EMPH, "\\mathbf": STRONG, "\\mathtt": CODE}
_TEXT_FONTS = {"textit": EMPH, "textbf": STRONG, "texttt": CODE}
_AS_TEXT = {"-": "−", "'": "′", "~": "\xa0", "\\ast": "*", "\\cdot": "·"}
_RAISED_ALREADY = {"∘": "°", "′": "′", "′′": "″", "°": "°", "®": "®", "™": "™"}
_ACCENT = re.compile(rf"\\(?:{'|'.join(MATH_ACCENTS)})\{{")
_SCRIPT = re.compile("[\\^_']")
# arXiv writes dashes and the like with this command of MathJax's.
_CODE_POINT = re.compile(r"\\unicode\{x([0-9A-Fa-f]{2,5})\}")
_MARKS = {**ACCENTS, "not": "\u0338"}
_RELATIONS = frozenset("=<>+-")


class _CannotTypeset(Exception):
    pass


def decode_formula(source: str, decode_text: Callable[[str], Text], complain: Complain) -> Text:
    """What stands between two dollar signs."""
    source = _CODE_POINT.sub(_character, source)
    if unsafe := _UNSAFE.search(source):
        complain(Kind.TEX, f"a formula with {unsafe[0]} is not safe to typeset, and is printed as typed")
        return Text(f"${source}$")
    nodes = parse(source)
    if not _is_simple(nodes):
        try:
            return Text(_Typesetter(decode_text).sequence(nodes).strip(), tag=MATH)
        except _CannotTypeset:
            pass
    variables = [node for node in nodes if _is_variable(node)]
    # Several capitals are a chemical formula or an acronym.
    is_italic = len(variables) == 1 or any(node.name.islower() for node in variables)
    return _Speller(decode_text, complain).sequence(nodes, italic=is_italic)


def _character(found: re.Match[str]) -> str:
    character = chr(int(found[1], 16))
    return character if character.isprintable() and not character.isascii() else found[0]


def _is_variable(node: Node) -> bool:
    return len(node.name) == 1 and node.name.isascii() and node.name.isalpha()


def _is_relation(node: Node) -> bool:
    return node.name in _RELATIONS or node.name[1:] in MATH_OPERATORS


def _sets_apart(around_space: Sequence[Node]) -> bool:
    """A typed space is kept inside a formula, beside a relation or after a comma."""
    return len(around_space) == 3 and (around_space[0].name == "," or any(map(_is_relation, around_space)))


def _flattened(nodes: Sequence[Node]) -> Iterator[Node]:
    for node in nodes:
        if node.name == "{" or node.name in _FONTS:
            yield from _flattened(node.arguments)
        elif node.name != " ":
            yield node


def _is_simple(nodes: Sequence[Node], *, in_script: bool = False) -> bool:
    """Symbols and numbers with scripts side by side, and no variables in an expression."""
    flat = list(_flattened(nodes))
    for previous, node in zip([Node(""), *flat], flat, strict=False):
        if node.name in ("^", "_"):
            if in_script or previous.name in ("^", "_") or not _is_simple(node.arguments, in_script=True):
                return False
        elif node.arguments or node.name[1:] in FUNCTIONS:
            return False
    has_operation = any(_is_relation(node) or node.name == "(" for node in flat)
    return in_script or not (has_operation and any(map(_is_variable, nodes)))


class _Typesetter:
    def __init__(self, decode_text: Callable[[str], Text]) -> None:
        self._decode_text = decode_text

    def sequence(self, nodes: Sequence[Node]) -> str:
        pieces: list[str] = []
        scripts = ""
        for node in nodes:
            tex = self.node(node)
            if node.name in ("^", "_", "'"):
                # A second script of one kind stops LaTeX. Primes count as a superscript that may go on.
                is_raised = "^" in scripts or ("'" in scripts and pieces[-1] != "'")
                if "_" in scripts if node.name == "_" else is_raised:
                    tex, scripts = "{}" + tex, ""
                scripts += node.name if node.name not in scripts else ""
            elif node.name != " ":
                # TeX lifts an accent out of its braces, and its scripts with it.
                scripts = "^_" if _ACCENT.search(tex) and _SCRIPT.search(tex) else ""
            if pieces and tex[0].isalpha() and pieces[-1][-1].isalpha() and "\\" in pieces[-1]:
                pieces.append(" ")
            pieces.append(tex)
        return "".join(pieces)

    def node(self, node: Node) -> str:
        name = node.name
        if name == "{":
            return f"{{{self.sequence(node.arguments)}}}"
        if name in ("^", "_"):
            (argument,) = node.arguments
            return name + (argument.name if _is_alphanumeric(argument) else self.braced(argument))
        if name[0] != "\\":
            if _PLAIN_CHARACTER.fullmatch(name):
                return name
            if name not in _COMMAND_FOR:
                raise _CannotTypeset
            return _COMMAND_FOR[name]
        if name[1:] in TEXT_COMMANDS:
            # MathJax reads no commands inside \text, and LaTeX would obey them.
            text = str(self._decode_text(node.text)).replace("\xa0", " ")
            if not _PLAIN_TEXT.fullmatch(text):
                raise _CannotTypeset
            return f"{name}{{{text}}}"
        if name[1:] not in ARGUMENT_COUNTS:
            raise _CannotTypeset
        arguments = [self.braced(argument) for argument in node.arguments]
        if name == "\\sqrt" and len(arguments) == 2:
            return f"{name}[{arguments[0]}]{arguments[1]}"
        # Sphinx trims a formula, which would leave the backslash of a final "\ " before the closing one.
        return "~" if name == "\\ " else name + "".join(arguments)

    def braced(self, node: Node) -> str:
        return self.node(node if node.name == "{" else Node("{", (node,)))


def _is_alphanumeric(node: Node) -> bool:
    return len(node.name) == 1 and node.name.isascii() and node.name.isalnum()


class _Speller:
    """Writes any formula as text, as nearly as text can."""

    def __init__(self, decode_text: Callable[[str], Text], complain: Complain) -> None:
        self._decode_text = decode_text
        self._complain = complain

    def sequence(self, nodes: Sequence[Node], *, italic: bool = False, spaced: bool = True) -> Text:
        parts: list[TextLike] = []
        variables: list[str] = []
        accent = ""
        for position, node in enumerate(nodes):
            if italic and _is_variable(node) and not accent:
                variables.append(node.name)
            elif node.name[0] == "\\" and node.name[1:] in _MARKS:
                accent = _MARKS[node.name[1:]]
            elif node.name != " " or (spaced and _sets_apart(nodes[max(0, position - 1) : position + 2])):
                part = self.node(node, spaced)
                parts += [Text(*variables, tag=EMPH), normalize("NFC", f"{part}{accent}") if accent else part]
                variables, accent = [], ""
        return concatenate([*parts, Text(*variables, tag=EMPH)])

    def node(self, node: Node, spaced: bool) -> str | Text:
        name, command = node.name, node.name[1:]
        if name in _AS_TEXT or (not node.arguments and name[0] not in "\\{"):
            return _AS_TEXT.get(name, name)
        if name in ("^", "_"):
            content = self.sequence(node.arguments, spaced=False)
            raised = _RAISED_ALREADY.get(str(content)) if name == "^" else None
            return raised or Text(content, tag=SUP if name == "^" else SUB)
        if command in TEXT_COMMANDS:
            return Text(self._decode_text(node.text), tag=_TEXT_FONTS.get(command, ""))
        if command in FUNCTIONS:
            return " mod " if command == "bmod" else f"{command} "
        if command in SPACES or command in MATH_SYMBOLS:
            return SPACES.get(command, MATH_SYMBOLS.get(command, ""))
        if name != "{" and command not in ARGUMENT_COUNTS:
            if command.isalpha():
                self._complain(Kind.TEX, f"unknown TeX command {name}")
            return self.sequence(node.arguments, spaced=spaced) if node.arguments else command
        if name == "{":
            return self.sequence(node.arguments, spaced=spaced)
        arguments = [self.sequence([argument], spaced=spaced) for argument in node.arguments]
        if command in MATH_ACCENTS:
            return normalize("NFC", f"{arguments[0]}{MATH_ACCENTS[command]}")
        if command in FRACTIONS:
            return Text(_bracketed(arguments[0]), "/", _bracketed(arguments[1]))
        if command == "sqrt":
            return Text(Text(*arguments[:-1], tag=SUP), "√", _bracketed(arguments[-1]))
        return Text(*arguments, tag=_FONTS.get(name, ""))


def _bracketed(text: Text) -> Text:
    return text if str(text).isalnum() else Text("(", text, ")")
