"""From the text of a template file to its layouts and options. A fault costs only its own line."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...formatting.works import Options
from ...model.problems import Kind, Place, Problem, suggestion
from ...tex.slots import decode_with_slots, slot, without_slots
from .settings import Settings, option_kind, split_options
from .syntax import Cell, Choice, Layout, TemplateError, Variable, parse_layout

_DEFINITION = re.compile(r"\s*(?P<name>[\w.-]+)\s*=\s*")
_COMMENT = re.compile(r"(?<!\\)##")
_QUOTED = re.compile(r"""(?:'([^']*)'|"([^"]*)"|[‘“]([^‘’“”]*)[’”])\s*(?:##.*)?""")
_WORD = re.compile(r"[A-Za-z][\w-]*")


@dataclass(frozen=True, slots=True, eq=False)
class Template:
    #: By entry type. None for a type whose line has an error.
    layouts: Mapping[str, Layout | None]
    settings: Settings
    #: The defaults that the template gives the style options.
    defaults: Options
    problems: Sequence[Problem]


class _Line:
    """One definition, which may be continued over several lines of the file."""

    def __init__(self) -> None:
        self.text = ""
        # The offset in `text`, the line and the column at which each of the file's lines starts.
        self._starts: list[tuple[int, int, int]] = []

    def add(self, number: int, written: str) -> None:
        kept = written.lstrip()
        self._starts.append((len(self.text), number, len(written) - len(kept) + 1))
        self.text += kept

    def position(self, offset: int) -> tuple[int, int]:
        start, number, column = next(one for one in reversed(self._starts) if one[0] <= offset)
        return number, column + offset - start


def _lines(text: str) -> Iterator[_Line]:
    """A line that ends in three dots goes on in the next, unless that one is a definition itself."""
    line, goes_on = _Line(), False
    for number, written in enumerate(text.split("\n"), 1):
        if written.lstrip().startswith("#"):
            continue
        if goes_on and written.strip() and not _DEFINITION.match(written):
            line.text = line.text.removesuffix("...")
        else:
            yield line
            line = _Line()
        definition = _DEFINITION.match(written)
        is_quoted = definition and _QUOTED.fullmatch(written, definition.end())
        code = (
            written
            if is_quoted and written.lstrip().lower().startswith("options.")
            else _COMMENT.split(written)[0]
        )
        line.add(number, code.rstrip())
        goes_on = code.rstrip().endswith("...")
    yield line


def read_template(text: str, file: str) -> Template:
    reader = _Reader(file)
    for line in _lines(without_slots(text)):
        if line.text:
            reader.read(line)
    if not reader.layouts:
        message = "the template has no line for any entry type, such as: book = <authorlist>, <title>."
        reader.problems.append(Problem(Kind.TEMPLATE, message, Place(file)))
    return Template(reader.layouts, *split_options(reader.options), reader.problems)


class _Reader:
    def __init__(self, file: str) -> None:
        self.file = file
        self.layouts: dict[str, Layout | None] = {}
        self.variables: dict[str, Layout] = {}
        self.options: dict[str, Any] = {}
        self.problems: list[Problem] = []

    def complain(self, line: _Line, offset: int, message: str) -> None:
        number, column = line.position(offset)
        self.problems.append(Problem(Kind.TEMPLATE, f"column {column}: {message}", Place(self.file, number)))

    def read(self, line: _Line) -> None:
        found = _DEFINITION.match(line.text)
        if not found:
            return self.complain(line, 0, "expected 'type = …', 'options.name = …' or a comment after ##")
        prefix, _, name = found["name"].lower().rpartition(".")
        try:
            if prefix == "options":
                self.option(line, name.replace("-", "_"), found.end())
            elif prefix == "variables":
                if layout := self.layout(line, found.end()):
                    self.variables[name] = layout
            elif prefix:
                known = suggestion(prefix, ("options", "variables"))
                raise TemplateError(f"a name with a dot starts with 'options.' or 'variables.'{known}")
            else:
                self.entry_type(line, name, found.end())
        except TemplateError as error:
            self.complain(line, error.offset, str(error))

    def option(self, line: _Line, name: str, start: int) -> None:
        kind, value = option_kind(name), line.text[start:]
        if quoted := _QUOTED.fullmatch(value):
            value = quoted[quoted.lastindex or 0]
        try:
            self.options[name] = kind.check(value)
        except ValueError as error:
            raise TemplateError(f"the option {name!r} {error}", start) from None

    def entry_type(self, line: _Line, name: str, start: int) -> None:
        if name in ("comment", "preamble", "string"):
            raise TemplateError(f"@{name} is no entry type, and cannot have a layout")
        self.layouts.setdefault(name, None)
        other = line.text[start:].lower()
        if not _WORD.fullmatch(other):
            self.layouts[name] = self.layout(line, start) or self.layouts[name]
        elif other in self.layouts and other != name:
            self.layouts[name] = self.layouts[other]
        else:
            hint = suggestion(other, self.layouts.keys() - {name})
            raise TemplateError(f"the type {other!r} is not defined above this line{hint}", start)

    def layout(self, line: _Line, start: int) -> Layout | None:
        source = line.text[start:]
        try:
            if not source:
                raise TemplateError("nothing follows the '='")
            layout = parse_layout(source, self.variables)
        except TemplateError as error:
            self.complain(line, start + error.offset, str(error))
            return None
        self.check_tex(line, start, layout)
        return layout

    def check_tex(self, line: _Line, start: int, layout: Layout) -> None:
        """Decode all the cells at once, so that a fault shows before an entry happens to need its cell."""

        def complain(kind: Kind, message: str) -> None:
            command = re.search(r"\\[A-Za-z]+", message)
            offset = line.text.find(command[0], start) if command else start
            # A command that this line lacks was reported with the variable that has it.
            if offset >= 0:
                self.complain(line, offset, message)

        decode_with_slots(_all_cells(layout.pieces), complain)


def _all_cells(cell: Cell) -> str:
    tex = []
    for piece in cell:
        if isinstance(piece, Choice):
            tex += [f"{{{_all_cells(one)}}}" for one in (*piece.cells, piece.otherwise or ())]
        else:
            tex.append(slot(0) if isinstance(piece, Variable) else piece)
    return "".join(tex)
