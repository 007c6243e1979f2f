"""The directives. Their options are checked when the project is resolved, where warnings can say more."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import Directive, directives
from docutils.statemachine import StringList

from ...markup import records
from ...model.problems import Kind, Place, Problem
from ...model.text import EMPTY
from ..placeholders import RECORD, TITLE, place_at, refsections_marker, refsections_slot
from .nesting import parse_with_sections
from .slips import stray_lines, without_options

_QUOTED_OR_WORD = re.compile(r'"([^"]+)"|(\S+)')
# MyST strips the quotes from an option's value, so there a file's name runs on to its extension.
_QUOTED_OR_FILE = re.compile(r'"([^"]+)"|([^\s,].*?(?:(?:\.\w+|\*)(?=\s)|(?=\s*,|$)))')


def _names(pattern: re.Pattern[str], text: str) -> tuple[str, ...]:
    return tuple(quoted or bare for quoted, bare in pattern.findall(text))


def as_text(value: object) -> str:
    return "" if value is None else " ".join(line.strip() for line in str(value).splitlines())


def warn_in_document(document: nodes.document, problem: Problem) -> None:
    """Report a problem where there is no Sphinx."""
    if problem.kind.is_doubt:
        return
    place: dict[str, Any] = (
        {"source": problem.place.file, "line": problem.place.line} if problem.place else {}
    )
    document.reporter.warning(f"{problem.message} [refsections.{problem.kind.subtype}]", **place)


class _AnyOption(dict[str, Callable[[str], Any]]):
    """Takes every option, so that a wrong one costs a warning and not the directive's content."""

    def __missing__(self, name: str) -> Callable[[str], Any]:
        return as_text

    def __contains__(self, name: object) -> bool:
        return True


class _RecordingDirective(Directive):
    def place(self, lineno: int | None = None) -> Place:
        return place_at(*self.state_machine.get_source_and_line(lineno or self.lineno))

    def warn(self, message: str) -> None:
        problem = Problem(Kind.OPTION, message, self.place())
        if env := getattr(self.state.document.settings, "env", None):
            env.get_domain("cite").build.reporter(problem)
        else:
            warn_in_document(self.state.document, problem)

    def written_options(self, *taken: str) -> records.WrittenOptions:
        return tuple((name, value) for name, value in self.options.items() if name not in taken)

    def holder(self, record: object, kind: type[nodes.Element] = refsections_marker) -> nodes.Element:
        node = kind()
        node[RECORD] = record
        node.source, node.line = self.place()
        return node

    def header(self, which: str) -> list[nodes.Node]:
        """The markup that the project's conventions put before each list or group of footnotes."""
        env = getattr(self.state.document.settings, "env", None)
        markup: str = getattr(env.get_domain("cite").build.settings.conventions, which) if env else ""
        if not markup:
            return []
        if markup.lstrip().startswith(".. "):  # reST, also in a Markdown page
            return self._parse_rst(markup)
        parsed = nodes.Element()
        self.state.nested_parse(StringList(markup.splitlines(), source=self.place().file), 0, parsed)
        return parsed.children

    def _parse_rst(self, markup: str) -> list[nodes.Node]:
        from docutils.parsers.rst import states

        machine = states.RSTStateMachine(state_classes=states.state_classes, initial_state="Body")
        document = self.state.document
        scratch = nodes.document(document.settings, document.reporter, source=document["source"])
        scratch.ids, scratch.id_counter = document.ids, document.id_counter
        lookup = document.reporter.get_source_and_line
        machine.run(StringList(markup.splitlines(), source=self.place().file), scratch, match_titles=False)
        document.reporter.get_source_and_line = lookup
        return scratch.children


class RefsectionDirective(_RecordingDirective):
    has_content = True
    option_spec: ClassVar[_AnyOption] = _AnyOption(name=as_text)

    def run(self) -> list[nodes.Node]:
        options = self.options
        sources = _names(_QUOTED_OR_FILE, options.get("sources", ""))
        written = self.written_options("name", "style", "sources")
        start = self.holder(
            records.Open(self.place(), options.get("name", ""), options.get("style", ""), sources, written)
        )
        stray = stray_lines(list(self.content), self.block_text, self.warn)
        self.content, self.content_offset = self.content[stray:], self.content_offset + stray
        if not self.content:
            return [start]
        start["has_content"] = True
        # The content stays in the page's own flow, where its headings are sections like any other.
        return [start, *parse_with_sections(self), self.holder(records.Close(0))]


class BibliographyDirective(_RecordingDirective):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[_AnyOption] = _AnyOption(name=directives.unchanged)

    def run(self) -> list[nodes.Node]:
        argument = without_options("".join(self.arguments).splitlines(), self.warn)
        sources = _names(_QUOTED_OR_WORD, " ".join(argument))
        keys = tuple(" ".join(without_options(list(self.content), self.warn)).replace(",", " ").split())
        record = records.Bibliography(self.place(), sources, keys, self.written_options("class", "name"))
        slot = self.holder(record, refsections_slot)
        if "class" in self.options:
            classes = [nodes.make_id(word) for word in self.options["class"].split()]
            slot["classes"] += filter(None, classes)
            if not classes or not all(classes):
                self.warn("the option :class: is wrong: it needs names that have a letter")
        self.add_name(slot)
        slot += self.header("list_header")
        if "title" in self.options:
            slot[TITLE] = self.options["title"]
        if slot.get(TITLE):
            slot += (title := nodes.rubric(slot[TITLE], slot[TITLE]))
            title.source, title.line = slot.source, slot.line
        return [slot]


class FootbibliographyDirective(_RecordingDirective):
    def run(self) -> list[nodes.Node]:
        slot = self.holder(records.Footnotes(self.place()), refsections_slot)
        slot += self.header("footnotes_header")
        return [slot]


class BibsourceDirective(_RecordingDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        self.assert_has_content()
        # MyST counts the content's offset from the directive, and docutils from the start of the text.
        in_markdown = type(self.state).__name__ == "MockState"
        first_line = self.content_offset + 1 + (self.lineno if in_markdown else 0)
        return [self.holder(records.InlineSource(self.place(first_line), "\n".join(self.content)))]


class BibitemDirective(_RecordingDirective):
    required_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[dict[str, Callable[[str], Any]]] = {"label": directives.unchanged_required}

    def run(self) -> list[nodes.Node]:
        key, *opening = self.arguments[0].split(maxsplit=1)
        marker = self.holder(records.InlineEntry(self.place(), key, self.options.get("label", ""), EMPTY))
        if opening:  # The text starts right after the key, as it does in LaTeX.
            inline, messages = self.state.inline_text(opening[0], self.lineno)
            marker += [nodes.paragraph(opening[0], "", *inline), *messages]
        else:
            self.assert_has_content()
        # Its text is taken from the tree later, when links and substitutions are resolved.
        self.state.nested_parse(self.content, self.content_offset, marker)
        return [marker]


DIRECTIVES: dict[str, type[Directive]] = {
    "refsection": RefsectionDirective,
    "bibliography": BibliographyDirective,
    "footbibliography": FootbibliographyDirective,
    "bibsource": BibsourceDirective,
    "bibitem": BibitemDirective,
}
