"""Run a style's layout on an entry, even one of a type that it lacks or without a field that it needs."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from pybtex.style.formatting import unsrt
from pybtex.style.template import FieldIsMissing, Node

from ...model.entry import Entry
from ...model.text import EMPTY, Text, capitalize_first, join, link
from ...tex.verbatim import doi_address
from .entries import ROLES, decoded_entry
from .richtext import from_pybtex

#: BibTeX's nearest type to each of BibLaTeX's own. Any other is laid out as ``misc``.
_NEAREST_TYPES = {
    **dict.fromkeys(
        ["mvbook", "collection", "mvcollection", "reference", "mvreference", "periodical"], "book"
    ),
    **dict.fromkeys(["bookinbook", "suppbook", "suppcollection", "inreference"], "incollection"),
    **dict.fromkeys(["review", "suppperiodical"], "article"),
    "mvproceedings": "proceedings",
    "report": "techreport",
    "thesis": "phdthesis",
}
_FACTS = {
    **dict.fromkeys(["title", "booktitle", "maintitle", "journal", "series", "type"], ""),
    **{name: f"{name} " for name in ("volume", "number", "chapter", "pages", "edition", "version")},
    **dict.fromkeys(
        ["howpublished", "organization", "institution", "publisher", "address", "year", "note"], ""
    ),
    "isbn": "ISBN ",
    "eprint": "eprint ",
    "url": "URL: ",
    "doi": "doi:",
}
_PHRASES = ("join", "words", "together")


class Layout(NamedTuple):
    text: Text
    #: The fields that the style needs and the entry lacks.
    missing: tuple[str, ...] = ()
    #: The fields that were decoded for it.
    read: tuple[str, ...] = ()
    #: The label that came back with it.
    label: Text = EMPTY


def lay_out(style: Any, theirs: Any, entry: Entry, label: str) -> Layout:
    """``theirs`` is ``entry`` as the style is to see it."""
    missing: list[str] = []
    if _has_layout(style, theirs.type):
        try:
            formatted = style.format_entry(label, theirs)
            return Layout(from_pybtex(formatted.text), label=from_pybtex(formatted.label))
        except (FieldIsMissing, KeyError) as error:
            missing.append(_missing_field(error, theirs))
    else:
        nearest = (entry.type, _nearest_type(entry), "misc")
        theirs.type = next((one for one in nearest if _has_layout(style, one)), nearest[1])
        if entry.type == "thesis":
            theirs.fields.setdefault("type", "Thesis")
    if not missing and not _has_layout(style, theirs.type):
        style = _standard_layouts(style)
    text = _without_gaps(style, theirs, label, missing)
    if text is None:
        theirs.type = theirs.type if _has_layout(unsrt.Style, theirs.type) else "misc"
        text = _without_gaps(_standard_layouts(style), theirs, label, []) or Text()
    return Layout(_with_the_rest(text, theirs, entry) or Text(entry.key), tuple(dict.fromkeys(missing)))


def _has_layout(style: Any, kind: str) -> bool:
    # A type such as @url must not be taken for a helper such as format_url.
    older = f"format_{kind}"
    return hasattr(style, f"get_{kind}_template") or (
        hasattr(style, older) and not hasattr(unsrt.Style, older)
    )


def _nearest_type(entry: Entry) -> str:
    if entry.type == "thesis" and entry.fields.get("type") == "mathesis":
        return "mastersthesis"
    return _NEAREST_TYPES.get(entry.type, entry.type if _has_layout(unsrt.Style, entry.type) else "misc")


def _standard_layouts(style: Any) -> Any:
    """pybtex's layouts with this style's names. Its constructor is left out: it searches for plugins."""
    standard = unsrt.Style.__new__(unsrt.Style)
    standard.format_name, standard.abbreviate_names = style.format_name, style.abbreviate_names
    return standard


def _missing_field(error: Exception, theirs: Any) -> str:
    """Styles that read ``entry.fields[…]`` themselves raise KeyError. Any other KeyError is their fault."""
    if isinstance(error, FieldIsMissing):
        return str(error.field_name)
    name = str(error.args[0]) if error.args else ""
    if name in theirs.fields or name in theirs.persons or not name.isidentifier():
        raise error
    return name


def _without_gaps(style: Any, theirs: Any, label: str, missing: list[str]) -> Text | None:
    """The layout less the phrases that lack a field. None where it cannot be taken apart."""
    context = {"entry": theirs, "style": style, "bib_data": None}
    try:
        if not (template_for := getattr(style, f"get_{theirs.type}_template", None)):
            return from_pybtex(style.format_entry(label, theirs).text)
        template = _pruned(template_for(theirs), context, missing)
        return None if template is None else from_pybtex(template.format_data(context))
    except (FieldIsMissing, KeyError):
        return None


def _pruned(node: Any, context: dict[str, Any], missing: list[str]) -> Any:
    """The node itself if it works, a copy with the children that do, or None."""
    if not isinstance(node, Node):
        return node
    try:
        node.format_data(context)
    except (FieldIsMissing, KeyError) as error:
        if not node.children:
            missing.append(_missing_field(error, context["entry"]))
            return None
    else:
        return node
    children = [_pruned(child, context, missing) for child in node.children]
    if not any(isinstance(child, Node) for child in children) and node.name != "sentence":
        return None
    if node.name in _PHRASES:
        # "In" and "pages" lead to a field, and ")" follows one.
        for position, (old, new) in enumerate(zip(node.children, children.copy(), strict=True)):
            for near in (position - 1, position + 1) if new is not old else ():
                if 0 <= near < len(children) and _belongs_to_field(children[near], before=near < position):
                    children[near] = ""
    copy = node()
    copy.children = [child for child in children if child is not None]
    return copy


def _belongs_to_field(child: Any, *, before: bool) -> bool:
    return isinstance(child, str) and (before or child.strip() in (")", "]", '"', "”"))


def _with_the_rest(text: Text, theirs: Any, entry: Entry) -> Text:
    """Add what the entry has and the text does not show."""
    shown = _folded(str(text))
    rest = []
    for role in (*ROLES, "translator"):
        names = entry.names(role)
        if (
            names
            and (role in theirs.persons or role not in ROLES)
            and _folded(str(names.people[0].family)) not in shown
        ):
            people = join(
                ", ", [join(" ", [one.given, one.prefix, one.family]) for one in names.people], " and "
            )
            rest.append(people if role == "author" else Text(people, f" ({role})"))
    fields = decoded_entry(entry).fields
    for name, lead in _FACTS.items():
        source = name if name != "address" or name in fields else "location"
        if source in theirs.fields and source in fields and not _is_shown(value := fields[source], shown):
            address = {"url": value, "doi": doi_address(value)}.get(name)
            rest.append(Text(lead, link(address, value.rich) if address else value.rich))
    if not rest:
        return text
    more = join(", ", rest)
    more = more if re.match(r"\w+:", str(more)) else capitalize_first(more)
    return join(" ", [text, Text(more, "" if str(more).endswith((".", "?", "!")) else ".")])


def _is_shown(value: str, shown: str) -> bool:
    # A year may have been given its letter.
    return re.search(re.escape(_folded(value)[:-1]) + "[a-z]? ", shown) is not None


def _folded(text: str) -> str:
    """The words alone, each between spaces."""
    return " ".join(["", *re.findall(r"[^\W_]+", text.casefold()), ""])
