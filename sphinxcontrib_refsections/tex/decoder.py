"""TeX to rich text."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from unicodedata import normalize

from ..model import text as tags
from ..model.limits import MAX_DEPTH, MAX_FORMULA
from ..model.problems import Kind
from ..model.text import Text, TextLike, link
from . import codes, commands, units, verbatim
from .chemistry import with_scripts
from .conditionals import choose_branches
from .formulas import decode_formula
from .journals import JOURNALS
from .markup import html_to_tex
from .overescaped import restore_escaped
from .scanning import COMMAND, Complain, TooDeep, concatenate, plain, read_argument, read_optional, skip_space
from .shorthands import replace_shorthands
from .simple import is_plain, replace_ligatures, with_letters
from .symbols import ACCENTS, TEXT_SYMBOLS, words

_RUN = re.compile(r"[^\\{}$]+")
_WORD_IN_BRACES = re.compile(r"\{(\w*+)\}")
_CONTROL = re.compile(r"[\x00-\x1f\x7f]")
_FORMULA_ENDS = {
    # A brace can be read in two ways. Only the first is tried, since nothing goes back into a lookahead.
    "$": re.compile(r"(?!\})(?=((?:[^\\${]|\\.|\{(?:[^\\{}]|\\.)*\}|\{)*))\1\$", re.S),
    "$$": re.compile(r"((?:[^\\$]|\\.)*)\$\$", re.S),
    "(": re.compile(r"((?:[^\\]|\\[^()])*)\\\)"),
    "[": re.compile(r"((?:[^\\]|\\[^\[\]])*)\\\]"),
}
_PRICE = re.compile(r"[^\\_^]*[\s(/–-](?:US|[ACRS])?")
_DIMENSION = re.compile(r"\s*=?\s*-?[\d.]*\s*(?:pt|em|ex|mm|cm|in|mu|sp|bp)?\s*")
_AMOUNT = re.compile(r"\[(?:[0-4]|-?[\d.]+ ?(?:pt|em|ex|mm|cm))\]")
_FIRST_IN_GROUP = re.compile(r"\{\\[a-z]+ +\w")
_NUMERALS = {str(n): roman for n, roman in enumerate(words("I II III IV V VI VII VIII IX X XI XII"), 1)}
_COMBINING = "".join(ACCENTS.values())
_DOTTED = {"ı": "i", "ȷ": "j"}


def decode(source: str, complain: Complain = lambda kind, message: None, *, protect: bool = True) -> Text:
    """Turn TeX into rich text. With ``protect``, what braces keep from a change of case is tagged."""
    if is_plain(source):
        return plain(source)
    if (simple := with_letters(source)) is not None:
        return plain(replace_ligatures(simple))
    if not source.isprintable():
        source = _CONTROL.sub(_replace_control, source)
    source = html_to_tex(normalize("NFC", source))
    source = choose_branches(restore_escaped(source))
    if '"' in source:
        source = replace_shorthands(source)
    try:
        return _Decoder(source, complain, protect).read_all()
    except TooDeep:
        complain(Kind.LIMIT, f"braces and commands nest more than {MAX_DEPTH} deep; the field is plain text")
        return Text(" ".join(re.sub(r"\\[a-zA-Z]*|[{}]", "", source).split()))


def _replace_control(found: re.Match[str]) -> str:
    return " " if found[0].isspace() else ""


class _Decoder:
    def __init__(self, source: str, complain: Complain, protect: bool) -> None:
        self.source = source
        self.complain = complain
        self.at = 0
        self.depth = 0
        #: Whether a plain group, and whether a command's argument, would protect case here.
        self.groups_protect = self.arguments_protect = protect
        self.in_code = False

    def read_all(self) -> Text:
        parts = self.read_parts()
        while self.at < len(self.source):
            self.at += 1  # a brace that closes nothing
            parts += self.read_parts()
        return concatenate(parts)

    def read_parts(self) -> list[TextLike]:
        """Read up to the brace that ends the current group."""
        source = self.source
        parts: list[TextLike] = []
        switches: list[tuple[str, int]] = []
        in_code = self.in_code
        while self.at < len(source) and (first := source[self.at]) != "}":
            if run := _RUN.match(source, self.at):
                self.at = run.end()
                parts.append(run[0] if self.in_code else replace_ligatures(run[0]))
            elif first == "{":
                parts.append(self.group())
            elif first == "$":
                opening = "$$" if source.startswith("$$", self.at) else "$"
                self.at += len(opening)
                parts.append(self.formula(opening))
            elif (name := self.command_name()) not in commands.SWITCHES:
                parts.append(self.command(name))
            else:
                self.at = skip_space(source, self.at)
                tag = commands.SWITCHES[name]
                if name in commands.RESETTING_SWITCHES and switches:
                    _close_switches(parts, switches)
                    tag = "" if tag == tags.UPRIGHT else tag
                self.in_code = in_code or tag == tags.CODE
                switches.append((tag, len(parts)))
                if self.depth + len(switches) > MAX_DEPTH:
                    raise TooDeep
        self.in_code = in_code
        _close_switches(parts, switches)
        return parts

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise TooDeep

    def group(self, *, is_argument: bool = False, may_protect: bool = True) -> Text:
        if is_argument:
            protects = self.arguments_protect and may_protect
        else:
            protects = self.groups_protect and not self.source.startswith("\\", self.at + 1)
        if word := _WORD_IN_BRACES.match(self.source, self.at):
            content, self.at = plain(word[1]), word.end()
        else:
            content = self.group_content(protects)
        # Exporters wrap single punctuation marks in braces; there is no case to protect in those.
        return Text(content, tag=tags.NOCASE) if protects and _has_case(content) else content

    def group_content(self, protects: bool) -> Text:
        self.descend()
        self.at += 1
        before = self.groups_protect, self.arguments_protect
        self.groups_protect = self.groups_protect and not protects
        self.arguments_protect = False
        parts = self.read_parts()
        self.groups_protect, self.arguments_protect = before
        self.at = min(self.at + 1, len(self.source))
        self.depth -= 1
        return concatenate(parts)

    def command_name(self) -> str:
        found = COMMAND.match(self.source, self.at)
        assert found
        self.at = found.end()
        return found[1]

    def argument(self, *, may_protect: bool = True) -> Text:
        self.at = skip_space(self.source, self.at)
        first = self.source[self.at : self.at + 1]
        if first == "{":
            return self.group(is_argument=True, may_protect=may_protect)
        if first == "\\":
            self.descend()
            name = self.command_name()
            result = Text(None if name in commands.SWITCHES else self.command(name))
            self.depth -= 1
            return result
        return plain(self.raw_argument())

    def raw_argument(self) -> str:
        argument, self.at = read_argument(self.source, self.at)
        return argument

    def optional_argument(self) -> str | None:
        argument, self.at = read_optional(self.source, self.at)
        return argument

    def skip_star(self) -> None:
        self.at += self.source.startswith("*", self.at)

    def command(self, name: str) -> TextLike:
        if name in ACCENTS:
            return self.accent(name)
        symbol = TEXT_SYMBOLS.get(name, JOURNALS.get(name))
        if symbol is not None:
            if name in commands.LINE_BREAKS and (amount := _AMOUNT.match(self.source, self.at)):
                self.at = amount.end()
            if name.isalpha() and name not in commands.KEEP_SPACE and name not in JOURNALS:
                self.at = skip_space(self.source, self.at)
            return symbol
        if name in commands.FORMATS:
            return self.formatted(commands.FORMATS[name])
        if name in commands.LAYOUTS:
            return self.laid_out(*commands.LAYOUTS[name])
        if name in commands.CITATIONS:
            return self.citation(commands.CITATIONS[name])
        if name in SPECIAL_COMMANDS:
            return SPECIAL_COMMANDS[name](self)
        if name in ("(", "["):
            return self.formula(name)
        if name in commands.OF_FORMULAS:
            return self.converted(f"\\{name}{{{self.raw_argument()}}}")
        return self.unknown(name)

    def unknown(self, name: str) -> TextLike:
        if not (name.isascii() and name.isalpha()):
            return name
        self.complain(Kind.TEX, f"unknown TeX command \\{name}")
        _, start = read_optional(self.source, self.at + self.source.startswith("*", self.at))
        if self.source.startswith("{", start) and not self.source.startswith("{}", start):
            self.at = start
            return self.argument()
        # As in {\smallcaps text}, this is most likely a switch to some font.
        if _FIRST_IN_GROUP.match(self.source, max(self.at - len(name) - 2, 0)):
            self.at = skip_space(self.source, self.at)
            return None
        # Without an argument the name is the best guess at the text, as in \Matlab.
        return name

    def accent(self, name: str) -> TextLike:
        base = str(self.argument(may_protect=False)).strip()
        if not base:
            return commands.LONE_ACCENTS.get(name, "")
        letter = _DOTTED.get(base[0], base[0])
        marks = len(base) - len(base[1:].lstrip(_COMBINING))
        return normalize("NFC", letter + base[1:marks] + ACCENTS[name]) + base[marks:]

    def formatted(self, tag: str) -> Text:
        self.skip_star()
        in_code = self.in_code
        self.in_code = in_code or tag == tags.CODE
        content = self.argument(may_protect=tag not in (tags.QUOTE, tags.CODE))
        self.in_code = in_code
        return Text(content, tag=tag)

    def laid_out(self, count: int, layout: tuple[str | int, ...]) -> Text:
        self.skip_star()
        self.optional_argument()
        arguments: list[TextLike] = []
        for number in range(1, count + 1):
            arguments.append(self.argument() if number in layout else self.raw_argument())
        return Text(*[piece if isinstance(piece, str) else arguments[piece - 1] for piece in layout])

    def formula(self, opening: str) -> TextLike:
        found = _FORMULA_ENDS[opening].match(self.source, self.at, self.at + MAX_FORMULA)
        if not found or (opening == "$" and self.is_price(found)):
            return opening
        self.at = found.end()
        return self.converted(found[1])

    def converted(self, formula: str) -> Text:
        # A formula has its own depth, and may read its text twice: so few of them may nest.
        self.depth += MAX_DEPTH // 3
        converted = decode_formula(formula, self.nested, self.complain)
        self.depth -= MAX_DEPTH // 3
        if self.groups_protect and converted.tag != tags.MATH and _has_case(converted):
            return Text(converted, tag=tags.NOCASE)
        return converted

    def is_price(self, found: re.Match[str]) -> bool:
        """Whether two dollar signs are those of "from $5 to $10", or stand in different groups."""
        content = found[1]
        if content.count("{") - content.count("\\{") != content.count("}") - content.count("\\}"):
            return True
        digit_follows = self.source[found.end() : found.end() + 1].isdigit()
        return digit_follows and content[:1].isdigit() and _PRICE.fullmatch(content) is not None

    def citation(self, form: str) -> Text:
        self.skip_star()
        first, second = self.optional_argument(), self.optional_argument()
        before, after = (first, second) if second is not None else (None, first)
        keys = [key for typed in self.raw_argument().split(",") if (key := verbatim.unescape(typed))]
        prenote, postnote = (
            Text(self.nested(before), tag=tags.PRENOTE),
            Text(self.nested(after), tag=tags.POSTNOTE),
        )
        content = tags.join(", ", [tags.join(" ", [prenote, ", ".join(keys)]), postnote])
        return Text(content, tag=tags.CITE, value=f"{form}:{','.join(keys)}")

    def measure(self, count: int, spell: Callable[..., str]) -> Text:
        """One of siunitx's commands, with this many arguments."""
        self.optional_argument()
        return self.unchanging(self.nested(spell(*[self.raw_argument() for _ in range(count)])))

    def bibstring(self, *, capital: bool = False) -> Text:
        self.optional_argument()
        name = self.raw_argument().strip()
        return Text(Text(name.capitalize() if capital else name, tag=tags.BIBSTRING), tag=tags.WORD)

    def nested(self, source: str | None) -> Text:
        inner = _Decoder(source or "", self.complain, False)
        inner.depth = self.depth
        inner.descend()
        return inner.read_all()

    def delimited_argument(self) -> str:
        """The argument of ``\\verb`` or ``\\url``, between braces or any two like marks."""
        self.at = skip_space(self.source, self.at)
        mark = self.source[self.at : self.at + 1]
        if mark and mark in "|+!=\"'/#@" and (end := self.source.find(mark, self.at + 1)) > 0:
            content, self.at = self.source[self.at + 1 : end], end + 1
            return content
        if mark != "{" and (word := re.compile(r"[^\s{}]+").match(self.source, self.at)):
            self.at = word.end()
            return word[0]
        return self.raw_argument()

    def unchanging(self, content: Text) -> Text:
        return Text(content, tag=tags.NOCASE) if self.groups_protect else content

    def url(self) -> Text:
        typed = self.delimited_argument()
        return self.unchanging(link(verbatim.with_scheme(verbatim.address(typed)), verbatim.unescape(typed)))

    def href(self) -> Text:
        self.optional_argument()
        address = verbatim.with_scheme(verbatim.address(self.raw_argument()))
        # Links cannot nest.
        shown = self.argument().replace_tagged(tags.LINK, lambda inner: Text(*inner.parts))
        return link(address, shown or address)

    def doi(self) -> Text:
        doi = verbatim.bare_doi(self.raw_argument())
        return self.unchanging(link(verbatim.doi_address(doi), doi))

    def sort_key(self) -> Text:
        return Text(tag=tags.SORT_AS, value=str(self.argument()))

    def dimension(self) -> None:
        found = _DIMENSION.match(self.source, self.at)
        self.at = found.end() if found else self.at

    def horizontal_space(self) -> str:
        self.skip_star()
        return " " if re.match(r"\s*0*\.?0*[1-9]", self.raw_argument()) else ""

    def code(self) -> int:
        code, self.at = codes.read_code(self.source, self.at)
        return code

    def numbered_accent(self) -> TextLike:
        name = codes.ACCENT_AT.get(self.code())
        return name and self.accent(name)

    def chemical(self) -> Text:
        return self.unchanging(self.nested(with_scripts(self.raw_argument())))

    def in_case(self, change: Callable[[str], str]) -> Text:
        return self.argument().map_strings(change)

    def ion(self) -> Text:
        element, stage = self.argument(), str(self.argument())
        numeral = _NUMERALS.get(stage, stage.upper())
        return Text(element, "\xa0", self.unchanging(Text(numeral)))


def _has_case(text: Text) -> bool:
    characters = str(text)
    return characters.lower() != characters.upper()


def _close_switches(parts: list[TextLike], switches: list[tuple[str, int]]) -> None:
    while switches:
        tag, start = switches.pop()
        parts[start:] = [concatenate(parts[start:], tag)]


SPECIAL_COMMANDS: dict[str, Callable[[_Decoder], TextLike]] = {
    "url": _Decoder.url,
    "href": _Decoder.href,
    "doi": _Decoder.doi,
    "ion": _Decoder.ion,
    **dict.fromkeys(["bibstring", "bibsstring", "biblstring", "bibncpstring"], _Decoder.bibstring),
    **dict.fromkeys(
        ["bibcpstring", "bibcpsstring", "bibcplstring"], partial(_Decoder.bibstring, capital=True)
    ),
    **{
        name: partial(_Decoder.measure, count=count, spell=spell)
        for name, (count, spell) in units.COMMANDS.items()
    },
    "accent": _Decoder.numbered_accent,
    **dict.fromkeys(["ce", "chem"], _Decoder.chemical),
    "hspace": _Decoder.horizontal_space,
    "ensuremath": lambda decoder: decoder.converted(decoder.raw_argument()),
    "verb": lambda decoder: Text(decoder.delimited_argument(), tag=tags.CODE),
    **dict.fromkeys(
        ["path", "nolinkurl"],
        lambda decoder: Text(verbatim.unescape(decoder.delimited_argument()), tag=tags.CODE),
    ),
    **dict.fromkeys(["noopsort", "noop", "SortNoop", "sortnoop", "NoopSort"], _Decoder.sort_key),
    **dict.fromkeys(["kern", "hskip", "penalty", "spacefactor", "raise", "lower"], _Decoder.dimension),
    **dict.fromkeys(["char", "symbol", "unicode"], lambda decoder: codes.character(decoder.code())),
    **dict.fromkeys(["uppercase", "MakeUppercase"], lambda decoder: decoder.in_case(str.upper)),
    **dict.fromkeys(["lowercase", "MakeLowercase"], lambda decoder: decoder.in_case(str.lower)),
}
