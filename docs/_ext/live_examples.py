"""Directives whose results come from the extension itself, each in a refsection of its own."""

import json
import re
from typing import Any, ClassVar, NamedTuple

from docutils import nodes
from docutils.parsers.rst import directives
from myst_to_rst import to_rst
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util.docutils import SphinxDirective

from sphinxcontrib_refsections.catalogue import BUILT_IN
from sphinxcontrib_refsections.markup.roles import parse_content

_HEADING = re.compile(r"^## (.+)\n", re.MULTILINE)


def fenced(name: str, content: str = "", argument: str = "", options: dict[str, str] | None = None) -> str:
    """A MyST directive, with a fence longer than any in its content."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", content))])
    lines = [f":{option}: {value}" for option, value in (options or {}).items()]
    return "\n".join([f"{fence}{{{name}}} {argument}", *lines, "", content, fence, ""])


class Example(NamedTuple):
    """What the tests need to build an example again, outside the manual."""

    myst: str
    #: Empty where reST has no such markup.
    rst: str
    style: str


class MarkdownDirective(SphinxDirective):
    def parsed(self, myst: str) -> list[nodes.Node]:
        return self.parse_text_to_nodes(myst, offset=0)


class ExampleDirective(MarkdownDirective):
    """Shows its content as reST, as MyST and as a result. ``:style:`` stands for ``refsections_style``."""

    has_content = True
    option_spec: ClassVar = {
        "style": directives.unchanged_required,
        "myst-only": directives.flag,
        "source-only": directives.flag,
    }

    def run(self) -> list[nodes.Node]:
        myst = "\n".join(self.content).strip("\n")
        example = Example(
            myst, "" if "myst-only" in self.options else to_rst(myst), self.options.get("style", "")
        )
        source = nodes.container("", *self.parsed(_source_tabs(example)), classes=["example-source"])
        if "source-only" in self.options:
            return [nodes.container("", source, classes=["example"])]
        result = nodes.container("", *self._result(example), classes=["example-result"])
        return [nodes.container("", source, result, classes=["example"], example=tuple(example))]

    def _result(self, example: Example) -> list[nodes.Node]:
        # The outer refsection keeps the example's citations to itself; its content is put in below.
        options = {"style": example.style} if example.style else {}
        start, _, end = self.parsed(fenced("refsection", "content", options=options))
        before, *headed = _HEADING.split(example.myst)
        content = self.parsed(before)
        for title, text in zip(headed[::2], headed[1::2], strict=True):
            content.append(nodes.section("", nodes.title(title, title), *self.parsed(text), in_example=True))
        return [start, *content, end]


def _source_tabs(example: Example) -> str:
    sources = [("reST", "rst", example.rst), ("MyST", "markdown", example.myst)]
    tabs = [
        fenced("tab-item", fenced("code-block", text, language, {"force": ""}), title, {"sync": language})
        for title, language, text in sources
        if text
    ]
    setting = f"refsections_style = {json.dumps(example.style)}  # conf.py"
    return fenced("tab-set", "\n".join(tabs)) + (
        fenced("code-block", setting, "python") if example.style else ""
    )


class FlattenExampleSections(SphinxTransform):
    """Once the extension has seen an example's sections, keep them out of the manual's contents."""

    default_priority = 710

    def apply(self, **kwargs: Any) -> None:
        for section in list(self.document.findall(nodes.section)):
            if section.get("in_example"):
                title, *content = section.children
                section.parent.replace(section, [nodes.rubric("", *title.children), *content])


class CitationTable(MarkdownDirective):
    """A row for each citation in the content, and a column for each style among the arguments."""

    required_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        # A key prefix leads each column's citations to the list in its style.
        styles = {f"column{index}-": style for index, style in enumerate(self.arguments[0].split())}
        rows = [["Role", *(f"`{style}`" for style in styles.values())], ["---"] * (len(styles) + 1)]
        for line in filter(None, self.content):
            role, _, content = line.partition(" ")
            keys = "|".join(re.escape(item.key) for item in parse_content(content)[0])
            prefixed = [re.sub(keys, prefix + r"\g<0>", content) for prefix in styles]
            cells = [f"{{{role}}}`{one}`" for one in prefixed]
            rows.append([f"`{role}` `{content}`" if self._varies() else f"`{role}`", *cells])
        table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
        lists = [
            fenced("bibliography", options={"style": style, "keyprefix": prefix, "title": style})
            for prefix, style in styles.items()
        ]
        folded = fenced("dropdown", "\n".join(lists), "The lists that these citations link to")
        return self.parsed(fenced("refsection", f"{table}\n\n{folded}"))

    def _varies(self) -> bool:
        return len({line.partition(" ")[2] for line in self.content if line}) > 1


class Gallery(MarkdownDirective):
    """A section for each built-in style, with the content in that style."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        sections = []
        for style in BUILT_IN:
            sample = self.parsed(fenced("refsection", "\n".join(self.content), options={"style": style}))
            result = nodes.container("", *sample, classes=["example-result"])
            sections.append(nodes.section("", nodes.title(style, style), result, names=[style]))
            self.state.document.note_implicit_target(sections[-1], sections[-1])
        return sections


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("example", ExampleDirective)
    app.add_directive("citation-table", CitationTable)
    app.add_directive("gallery", Gallery)
    app.add_transform(FlattenExampleSections)
    return {"parallel_read_safe": True}
