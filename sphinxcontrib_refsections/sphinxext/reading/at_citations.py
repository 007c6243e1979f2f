"""Pandoc's ``@`` citations in MyST Markdown, as one more inline rule of its parser.

The parser itself then keeps code, formulas, links and escapes out of it, and reaches all nested
Markdown but no reST. A transform could not: the doctree no longer shows which ``@`` was escaped.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from docutils import nodes

from ...markup.records import Item
from ..domains import CiteDomain
from ..placeholders import AT_SYNTAX, citation_placeholder

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token
    from markdown_it.tree import SyntaxTreeNode
    from sphinx.application import Sphinx
    from sphinx.environment import BuildEnvironment

    from ...markup.at_syntax import AtCitation

_RULE = "refsections_at_citation"
_PARSER_MODULES = ("myst_parser.parsers.sphinx_", "myst_nb.sphinx_")
_TEX_OF_TOKEN = {"em_open": r"\emph{", "strong_open": r"\textbf{", "em_close": "}", "strong_close": "}"}


def setup(app: Sphinx) -> None:
    # After the settings are checked.
    app.connect("builder-inited", _extend_parsers, priority=901)


def _is_on(env: BuildEnvironment) -> bool:
    domain = env.get_domain("cite") if "cite" in env.domaindata else None
    return isinstance(domain, CiteDomain) and domain.build.settings.at_citations


def _extend_parsers(app: Sphinx) -> None:
    """MyST has no hook for plugins, so the function that makes its parsers is wrapped."""
    if not _is_on(app.env):
        return
    for module in filter(None, map(sys.modules.get, _PARSER_MODULES)):
        create = module.create_md_parser
        if getattr(create, "func", None) is not _create_parser:
            vars(module)["create_md_parser"] = partial(_create_parser, create)


def _create_parser(create: Callable[..., MarkdownIt], *arguments: Any, **keywords: Any) -> MarkdownIt:
    parser = create(*arguments, **keywords)
    # Last, so that links, footnotes and spans have the first claim on a bracket.
    parser.inline.ruler.push(_RULE, _tokenize)
    renderer: Any = parser.renderer
    renderer.rules[f"render_{_RULE}"] = partial(_render, renderer)
    return parser


def _tokenize(state: StateInline, silent: bool) -> bool:
    # A silent call looks for the end of a link's text, in which nothing is cited.
    if silent or state.linkLevel or state.src[state.pos] not in "[-@" or "@" not in state.src:
        return False
    # The wrapper outlives the application that asked for it.
    if state.env.get(_RULE) == "off" or not _is_on(state.md.options["document"].settings.env):
        return False

    from markdown_it.common.utils import normalizeReference

    from ...markup.at_syntax import read_citation

    labels = state.env.get("references", {})
    text = state.src[: state.posMax]
    found = read_citation(text, state.pos, lambda label: normalizeReference(label) in labels)
    if found is None:
        return False
    typed = text[state.pos : found.end]
    opening = state.push(f"{_RULE}_open", "", 1)
    opening.meta = {"found": found, "typed": typed, "lines_above": text.count("\n", 0, state.pos)}
    # An image's description and a heading's anchor are made from the text tokens.
    state.push("text", "", 0).content = typed
    state.push(f"{_RULE}_close", "", -1)
    state.pos = found.end
    return True


def _render(renderer: Any, token: SyntaxTreeNode) -> None:
    found: AtCitation = token.meta["found"]
    typed = token.meta["typed"]
    line = (token.map[0] if token.map else 0) + token.meta["lines_above"]

    def parse(markdown: str) -> list[Token]:
        return renderer.md.parseInline(markdown, {**renderer.md_env, _RULE: "off"})[0].children or []

    def add(role: str, written: Iterable[Item], fallback: str = "") -> None:
        items = tuple(
            Item(one.key, _tex(parse(one.prenote)), _tex(parse(one.postnote)), one.suppress_author)
            for one in written
        )
        source = renderer.document["source"]
        node = citation_placeholder(role, items, typed, source, line, fallback=fallback)
        node[AT_SYNTAX] = True
        renderer.current_node += node

    if found.in_text:
        plain = "".join(" " if one.type == "softbreak" else one.content for one in parse(typed))
        # Only an `@name` on its own may be something other than a citation.
        add("p" if found.in_text.suppress_author else "t", [found.in_text], "" if found.bracketed else plain)
    if found.in_text and found.bracketed:
        renderer.current_node += nodes.Text(" ")
    if found.bracketed:
        add("p", found.bracketed)


def _tex(tokens: Iterable[Token]) -> str:
    """A note as the roles take it. TeX's commands, braces and ties keep their meaning."""
    from ...tex.encode import to_tex

    parts = []
    for token in tokens:
        if token.type == "text":
            parts.append(re.sub(r"[$%&#_]", r"\\\g<0>", token.content).replace("*", "{*}"))
        elif token.type == "math_inline":
            parts.append(f"${token.content}$")
        elif token.type in ("code_inline", "myst_role"):
            parts.append(rf"\texttt{{{to_tex(token.content)}}}")
        elif token.type == "link_open":
            parts.append(rf"\href{{{token.attrs['href']}}}{{")
        else:
            parts.append("}" if token.type == "link_close" else _TEX_OF_TOKEN.get(token.type, ""))
    return "".join(parts)
