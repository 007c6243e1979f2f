"""The directives. Their options are checked when the project is resolved, where warnings can say more."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import Directive, directives
from docutils.statemachine import StringList

from ..model.problems import Place
from ..model.text import EMPTY
from ..resolve import records
from .nesting import parse_with_sections
from .placeholders import RECORD, TITLE, place_at, refsections_marker, refsections_slot


def _as_text(value: object) -> str:
    return "" if value is None else " ".join(line.strip() for line in str(value).splitlines())


class _AnyOption(dict[str, Callable[[str], Any]]):
    """Takes every option, so that a wrong one costs a warning and not the directive's content."""

    def __missing__(self, name: str) -> Callable[[str], Any]:
        return _as_text

    def __contains__(self, name: object) -> bool:
        return True


class _RecordingDirective(Directive):
    def place(self, lineno: int | None = None) -> Place:
        return place_at(*self.state_machine.get_source_and_line(lineno or self.lineno))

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
        markup: str = getattr(env.get_domain("cite").session.settings.conventions, which) if env else ""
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
    option_spec: ClassVar[_AnyOption] = _AnyOption(name=_as_text)

    def run(self) -> list[nodes.Node]:
        options = self.options
        sources = tuple(options.get("sources", "").replace(",", " ").split())
        written = self.written_options("name", "style", "sources")
        start = self.holder(
            records.Open(self.place(), options.get("name", ""), options.get("style", ""), sources, written)
        )
        if not any(line.strip() for line in self.content):
            return [start]
        start["has_content"] = True
        # The content stays in the page's own flow, where its headings are sections like any other.
        return [start, *parse_with_sections(self), self.holder(records.Close(0))]


class BibliographyDirective(_RecordingDirective):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[_AnyOption] = _AnyOption(
        {"class": directives.class_option, "name": directives.unchanged}
    )

    def run(self) -> list[nodes.Node]:
        sources = tuple(self.arguments[0].split()) if self.arguments else ()
        keys = tuple(" ".join(self.content).replace(",", " ").split())
        record = records.Bibliography(self.place(), sources, keys, self.written_options("class", "name"))
        slot = self.holder(record, refsections_slot)
        slot["classes"] += self.options.get("class", [])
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
    has_content = True
    option_spec: ClassVar[dict[str, Callable[[str], Any]]] = {"label": directives.unchanged_required}

    def run(self) -> list[nodes.Node]:
        self.assert_has_content()
        marker = self.holder(
            records.InlineEntry(self.place(), self.arguments[0], self.options.get("label", ""), EMPTY)
        )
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
