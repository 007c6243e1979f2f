"""The HTML that reference managers and publishers leave in fields."""

from __future__ import annotations

import re

_COMMANDS = {
    "i": "textit",
    "em": "emph",
    "italic": "textit",
    "b": "textbf",
    "strong": "textbf",
    "bold": "textbf",
    "sup": "textsuperscript",
    "sub": "textsubscript",
    "inf": "textsubscript",
    "sc": "textsc",
    "scp": "textsc",
    "u": "underline",
    "tt": "texttt",
    "span": "text",
    "p": "text",
}
_AMPERSAND = r"(?:\{\\&\}|\\&|&)"
_LESS = rf"(?:<|\{{\\textless\}}|\\textless(?:\{{\}}| )?|\{{\$<\$\}}|\$(?:<|\\less)\$|{_AMPERSAND}lt;)"
_GREATER = (
    rf"(?:>|\{{\\textgreater\}}|\\textgreater(?:\{{\}})?|\{{\$>\$\}}|\$(?:>|\\greater)\$|{_AMPERSAND}gt;)"
)
_TAG = re.compile(
    rf"{_LESS}(/?)(?:jats:)?\{{?({'|'.join(_COMMANDS)})\}}?"
    rf"""( (?:class|style)=["'][^"'<>]{{0,80}}["'])?{_GREATER}""",
    re.I,
)
_BREAK = re.compile(rf"{_LESS}br ?/?{_GREATER}", re.I)
_MATHML = re.compile(
    r"</?(?:mml:\w+|math|m(?:[inos]|row|text|style|space|su[bp]|subsup|multiscripts|prescripts)"
    r"|semantics|inline-formula|alternatives)(?:[ /][^<>]*+)?>"
)
_ANNOTATION = re.compile(r"<((?:mml:)?annotation|tex-math)[^<>]*+>[^<>]*+</\1>")
_TOKEN = (
    r"\s*+<(?:mml:)?m(?:[ino]|text|row)\b[^<>]*+>"
    r"(?:[^<>]|<(?:mml:)?m[ino]\b[^<>]*+>[^<>]*+</[^<>]*+>){0,80}</[^<>]*+>"
)
_SCRIPTS = re.compile(rf"<(?:mml:)?m(sub|sup)>({_TOKEN})({_TOKEN})\s*+</[^<>]*+>")
_ENTITY = re.compile(rf"{_AMPERSAND}(?:amp;)?(?:(?:\{{\\#\}}|\\?#)([xX]?[0-9a-fA-F]{{1,7}})|(\w{{2,8}}));")


def html_to_tex(source: str) -> str:
    """Replace entities, line breaks and pairs of tags for fonts. Every other tag stays text."""
    # Crossref spells the semicolon of an entity as a formula.
    source = source.replace("$\\mathsemicolon$", ";")
    if "<" in source or "less" in source or "lt;" in source:
        source = _replace_tags(_BREAK.sub(" ", without_mathml(source)))
    return _ENTITY.sub(_replace_entity, source) if "&" in source and ";" in source else source


def without_mathml(source: str) -> str:
    """The text of MathML, with HTML's tags for its simple scripts."""
    if "<math" not in source and "mml:" not in source:
        return source
    source = _SCRIPTS.sub(
        r"\2<\1>\3</\1>", re.sub(r"(?<=>)\s+(?=</?mml:(?!math))|(?<=>)\s+(?=</mml:math)", "", source)
    )
    return _MATHML.sub("", _ANNOTATION.sub("", source))


def _replace_tags(source: str) -> str:
    pieces: list[str] = []
    unclosed: list[tuple[str, str, int]] = []
    done = 0
    for tag in _TAG.finditer(source):
        pieces += [source[done : tag.start()], tag[0]]
        done, name = tag.end(), tag[2].lower()
        if not tag[1]:
            command = "textsc" if "small-caps" in (tag[3] or "") else _COMMANDS[name]
            unclosed.append((name, command, len(pieces) - 1))
        elif unclosed and unclosed[-1][0] == name:
            _, command, opening = unclosed.pop()
            pieces[opening], pieces[-1] = f"\\{command}{{", "}"
    return "".join([*pieces, source[done:]])


def _replace_entity(entity: re.Match[str]) -> str:
    from html import unescape
    from html.entities import html5

    characters = unescape(f"&#{entity[1]};") if entity[1] else html5.get(f"{entity[2]};", "&#")
    if characters.startswith("&#") or not characters:
        return entity[0]
    if characters.isascii() and not characters.isalnum():
        return f'\\symbol{{"{ord(characters[0]):X}}}' if characters.strip() else " "
    return characters
