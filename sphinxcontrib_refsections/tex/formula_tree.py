"""A formula as a tree, and the commands that both LaTeX and MathJax can typeset."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..model.limits import MAX_DEPTH
from .commands import by_name
from .scanning import TooDeep, read_argument
from .symbols import MATH_SYMBOLS, TEXT_SYMBOLS, words

FUNCTIONS = frozenset(
    words(
        "arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim"
        " liminf limsup ln log max min Pr sec sin sinh sup tan tanh bmod"
    )
)
#: Command to combining character.
MATH_ACCENTS = by_name(
    {
        "\u0300": "grave",
        "\u0301": "acute",
        "\u0302": "hat widehat",
        "\u0303": "tilde widetilde",
        "\u0304": "bar overline",
        "\u0306": "breve",
        "\u0307": "dot",
        "\u0308": "ddot",
        "\u030a": "mathring",
        "\u030c": "check",
        "\u0332": "underline",
        "\u20d7": "vec overrightarrow",
    }
)
FRACTIONS = frozenset(["frac", "tfrac", "dfrac"])
#: The argument of these is text, and no formula.
TEXT_COMMANDS = frozenset(["text", "textrm", "textit", "textbf", "textsf", "texttt"])
SPACES = {",": "\u202f", ";": " ", ":": " ", " ": " ", "quad": " ", "qquad": " ", "!": ""}
ARGUMENT_COUNTS = {
    **dict.fromkeys([*MATH_SYMBOLS, *FUNCTIONS, *SPACES, "not"], 0),
    **dict.fromkeys(
        words(
            "mathrm mathit mathbf mathsf mathtt mathcal mathbb mathfrak boldsymbol operatorname sqrt"
            " pmod overleftarrow overbrace underbrace xrightarrow xleftarrow mathop mathbin"
            " mathrel mathord boxed phantom"
        ),
        1,
    ),
    **dict.fromkeys(MATH_ACCENTS, 1),
    **dict.fromkeys([*FRACTIONS, "binom", "tbinom", "dbinom", "overset", "underset", "stackrel"], 2),
}

# Commands of packages, of AMS-TeX and of MathSciNet, to the nearest that needs no package.
_SYNONYMS = by_name(
    {
        "mathbb": "Bbb mathds mathbbm",
        "mathbf": "bold",
        "boldsymbol": "bm pmb mathbold mathbit varvec",
        "mathcal": "mathscr scr Cal EuScript",
        "mathfrak": "frak germ goth",
        "mathrm": "roman mathup",
        "mathsf": "ssf",
        "mathord": "mathnormal",
        "text": "mbox hbox textnormal textup textsc",
        "textit": "emph textsl",
        "bmod": "mod",
        "frac": "nicefrac sfrac cfrac",
        "dots": "dotsc dotsb dotso",
        "odot": "sun",
        "dagger": "dag",
        ",": "thinspace",
        ";": "> enspace \\",
    }
)
_SCRIPTS = {"^": "^", "_": "_", "\\sp": "^", "\\sb": "_", "\\textsuperscript": "^", "\\textsubscript": "_"}
_SWITCHES = {"rm": "mathrm", "it": "mathit", "bf": "mathbf", "sf": "mathsf", "tt": "mathtt", "cal": "mathcal"}
_INFIXES = {"over": "frac", "choose": "binom"}
# Sizes mean little in one line of text, and a wrong \left or \limits stops LaTeX.
_SIZE = re.compile(
    r"(?:left|right|middle)|[bB]igg?[lrm]?|(?:no)?limits|(?:display|text|script|scriptscript)style|mathstrut"
)
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|\s+|.", re.S)


class Node(NamedTuple):
    """A character, a space, a command with its backslash, ``^``, ``_``, or ``{`` for a group."""

    name: str
    arguments: tuple[Node, ...] = ()
    #: The TeX in ``\\text{…}``.
    text: str = ""


def parse(source: str) -> list[Node]:
    """Read any text as a formula. Braces that do not pair are mended."""
    parser = _Parser(source)
    nodes = parser.sequence()
    while parser.at < len(source):
        parser.at += 1
        nodes += parser.sequence()
    return nodes


def _group(nodes: list[Node]) -> Node:
    return Node("{", tuple(nodes))


class _Parser:
    def __init__(self, source: str) -> None:
        self.source = source
        self.at = self.depth = 0

    def token(self, closer: str = "}") -> str:
        """The next token, or nothing at the end of a group."""
        found = _TOKEN.match(self.source, self.at)
        if not found or found[0] in ("}", closer):
            return ""
        self.at = found.end()
        return found[0]

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise TooDeep

    def sequence(self, closer: str = "}") -> list[Node]:
        self.descend()
        nodes: list[Node] = []
        while token := self.token(closer):
            name = token[1:]
            if token[0] == "\\" and name in _SWITCHES:
                nodes.append(Node(f"\\{_SWITCHES[name]}", (_group(_trimmed(self.sequence(closer))),)))
            elif token[0] == "\\" and name in _INFIXES:
                halves = _group(_trimmed(nodes)), _group(_trimmed(self.sequence(closer)))
                nodes = [Node(f"\\{_INFIXES[name]}", halves)]
            elif node := self.node(token):
                nodes.append(node)
        self.depth -= 1
        return nodes

    def argument(self) -> Node:
        self.descend()
        node = None
        while node is None or node.name == " ":
            node = self.node(token) if (token := self.token()) else _group([])
        self.depth -= 1
        return node

    def node(self, token: str) -> Node | None:
        if token == "{":
            group = _group(self.sequence())
            self.at += 1
            return group
        if token in _SCRIPTS:
            return Node(_SCRIPTS[token], (self.argument(),))
        if token[0] == "\\":
            return self.command(_SYNONYMS.get(token[1:], token[1:]))
        return Node(" " if token.isspace() else token)

    def command(self, name: str) -> Node | None:
        if _SIZE.fullmatch(name):
            self.at += name in ("left", "right") and self.source.startswith(".", self.at)
            return None
        if name in TEXT_COMMANDS:
            text, self.at = read_argument(self.source, self.at)
            return Node(f"\\{name}", text=text)
        if name == "ensuremath":
            return _group([self.argument()])
        if name in ("hspace", "mspace"):
            self.argument()
            return Node("\\;")
        if name in _SWITCHES or name in _INFIXES:
            return None
        if name not in ARGUMENT_COUNTS and name in TEXT_SYMBOLS:
            return Node(TEXT_SYMBOLS[name]) if TEXT_SYMBOLS[name] else None
        if name not in ARGUMENT_COUNTS and self.source.startswith("{", self.at):
            argument = self.argument()
            return Node(f"\\{name}", (_group([]) if name in ("begin", "end") else argument,))
        arguments = []
        if name == "sqrt" and self.source.startswith("[", self.at):
            self.at += 1
            arguments.append(_group(self.sequence("]")))
            self.at += self.source.startswith("]", self.at)
        self.at += name == "operatorname" and self.source.startswith("*", self.at)
        arguments += [self.argument() for _ in range(ARGUMENT_COUNTS.get(name, 0))]
        return Node(f"\\{name}", tuple(arguments))


def _trimmed(nodes: list[Node]) -> list[Node]:
    start = 1 if nodes and nodes[0].name == " " else 0
    return nodes[start : -1 if nodes and nodes[-1].name == " " else None]
