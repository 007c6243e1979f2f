"""Pandoc's documents in JSON: what it is asked, and its answers as rich text."""

from __future__ import annotations

import json
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import Any, Literal, TypeAlias

from ...formatting.punctuation import before_postnote
from ...model import text as tags
from ...model.text import Text, link
from ...render.plain import english_quotes

Node: TypeAlias = dict[str, Any]
Mode: TypeAlias = Literal["NormalCitation", "AuthorInText", "SuppressAuthor"]

_TAG_OF = {
    "Emph": tags.EMPH,
    "Strong": tags.STRONG,
    "SmallCaps": tags.SMALLCAPS,
    "Superscript": tags.SUP,
    "Subscript": tags.SUB,
    "Underline": tags.UNDERLINE,
}
_TYPE_OF = {tag: name for name, tag in _TAG_OF.items()}
_BLOCKS = {"csl-block", "csl-indent", "csl-left-margin", "csl-right-inline"}
_ENTRY = "ref-"
NO_WORK = "none"
_NO_ATTRIBUTES = ("", (), ())
_SPACE: Node = {"t": "Space"}


def write_input(paragraphs: Sequence[Any], language: str, links: bool, **files: str) -> str:
    """A document that lists every reference. The filter adds the version of the format."""
    strings = {"lang": language, "link-citations": str(links), "notes-after-punctuation": "false", **files}
    meta = {name: _node("MetaString", value) for name, value in strings.items()}
    meta["nocite"] = _node("MetaInlines", [cite([cited_item("*")], 0)])
    return json.dumps({"meta": meta, "blocks": [_node("Para", one) for one in paragraphs]})


def cited_item(
    identifier: str, mode: Mode = "NormalCitation", prenote: Text = tags.EMPTY, postnote: Text = tags.EMPTY
) -> Node:
    """Pandoc itself finds the locator in the post-note."""
    comma = before_postnote(postnote).text if postnote else ""
    comma = "{}" + comma if str(postnote).startswith(tags.NO_LOCATOR) else comma
    return {
        "citationId": identifier,
        "citationMode": {"t": mode},
        "citationPrefix": _inlines(prenote),
        "citationSuffix": _inlines(comma + postnote),
        "citationHash": 0,
    }


def cite(items: Iterable[Node], note_number: int) -> Node:
    return _node("Cite", [[{**item, "citationNoteNum": note_number} for item in items], []])


def citing_only(identifiers: Container[str], citation: Node) -> Node:
    """The citation, with no work in the place of each other one."""
    items = citation["c"][0]
    return _node(
        "Cite",
        [[one if one["citationId"] in identifiers else {**one, "citationId": NO_WORK} for one in items], []],
    )


def within_footnote(citation: Node) -> Node:
    """The citation in the middle of a note's sentence, where pandoc makes no second note of it."""
    word = _node("Str", "x")
    return _node("Note", [_node("Para", [word, _SPACE, citation, _SPACE, word])])


def read_output(output: bytes) -> list[Node]:
    return list(json.loads(output)["blocks"])


def citation_in(paragraph: Node) -> list[Node]:
    """The inlines of the one citation that a paragraph was made for."""
    found = next(one for one in paragraph["c"] if one["t"] in ("Cite", "Note"))
    return citation_in(found["c"][0]) if found["t"] == "Note" else list(found["c"][1])


def entries_in(blocks: Sequence[Node]) -> Iterator[tuple[str, list[Node]]]:
    """The id and the inlines of each entry of the list, in order."""
    for entry in blocks[-1]["c"][1] if blocks and blocks[-1]["t"] == "Div" else ():
        (identifier, _, _), content = entry["c"]
        yield identifier.removeprefix(_ENTRY), [one for block in content for one in block["c"]]


def split_margin(inlines: list[Node]) -> tuple[list[Node], list[Node]]:
    """What the style sets in the margin, if anything, and the rest."""
    in_margin = bool(inlines) and inlines[0]["t"] == "Span" and "csl-left-margin" in inlines[0]["c"][0][1]
    return inlines[:in_margin], inlines[in_margin:]


def to_text(inlines: Iterable[Node]) -> Text:
    """A link to an entry becomes a WORK whose value is the entry's id."""
    parts: list[str | Text] = []
    for node in inlines:
        part = node["c"] if node["t"] == "Str" else _convert(node["t"], node.get("c"))
        # Blocks are set apart by a space, whether or not the style gives one.
        if node["t"] == "Span" and _BLOCKS.intersection(node["c"][0][1]):
            parts += [" " * bool(parts and parts[-1] != " "), _trimmed(node["c"][1]), " "]
        elif part != " " or parts[-1:] != [" "]:
            parts.append(part)
    return Text(*parts)


def _trimmed(inlines: list[Node]) -> Text:
    words = [at for at, node in enumerate(inlines) if node["t"] != "Space"]
    return to_text(inlines[words[0] : words[-1] + 1] if words else ())


def _convert(kind: str, content: Any) -> str | Text:
    if kind in _TAG_OF:
        return Text(to_text(content), tag=_TAG_OF[kind])
    if kind == "Span":
        classes = content[0][1]
        return "" if _BLOCKS.intersection(classes) else to_text(content[1])
    if kind == "Link":
        shown, address = to_text(content[1]), content[2][0]
        if address.startswith(f"#{_ENTRY}"):
            return Text(shown, tag=tags.WORK, value=address.removeprefix(f"#{_ENTRY}"))
        return link(address, shown)
    if kind == "Note":
        return Text(*(to_text(block["c"]) for block in content), tag=tags.FOOTNOTE)
    if kind == "Quoted":
        marks = english_quotes(content[0]["t"] == "SingleQuote")
        return Text(marks[0], to_text(content[1]), marks[1])
    if kind in ("Math", "Code"):
        return Text(content[1], tag=tags.MATH if kind == "Math" else tags.CODE)
    return " " if kind in ("Space", "SoftBreak", "LineBreak") else ""


def _inlines(text: Text) -> list[Node]:
    if text.tag == tags.MATH:
        return [_node("Math", [{"t": "InlineMath"}, str(text)])]
    if text.tag == tags.CODE:
        return [_node("Code", [_NO_ATTRIBUTES, str(text)])]
    content = [
        node for part in text.parts for node in (_words(part) if isinstance(part, str) else _inlines(part))
    ]
    if text.tag == tags.LINK:
        return [_node("Link", [_NO_ATTRIBUTES, content, [text.value, ""]])]
    return [_node(_TYPE_OF[text.tag], content)] if text.tag in _TYPE_OF else content


def _words(characters: str) -> Iterator[Node]:
    for word in re.findall(" +|[^ ]+", characters):
        node = _SPACE if word[0] == " " else _node("Str", word)
        # To pandoc, a bare bar parts an item's note from that of the whole citation.
        yield _node("Span", [_NO_ATTRIBUTES, [node]]) if "|" in word else node


def _node(kind: str, content: Any) -> Node:
    return {"t": kind, "c": content}
