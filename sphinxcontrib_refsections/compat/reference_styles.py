"""Read the brackets, separators and names off a reference style written for sphinxcontrib-bibtex."""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from typing import Any

from ..engines.pybtex.look import FormLook, Look, NameLook, Separators, standard_look
from ..model.problems import Kind, suggestion
from ..model.text import Text
from .original import EXTENSION, is_theirs
from .reference_templates import ROLES, ReferenceTemplates

_KINDS = ("label", "author_year", "super")
_KINDS_BY_MODULE = {"basic_label": "label", "basic_author_year": "author_year", "basic_super": "super"}
_TEXTS = {
    "between_names_and_year": "author_year_sep",
    "after_names": "text_reference_sep",
    "after_prenote": "pre_text_sep",
    "before_postnote": "post_text_sep",
}
_LAYOUT_METHODS = ("inner", "outer")
_NAME_METHODS = ("names", "author_or_editor_or_title")
_ADVICE = (
    "in refsections_options, citation_style, format_brackets, citation_separator, author_year_separator, "
    "maxcitenames and etal_text change citations, and refsections_style takes a subclass of Style"
)

_Complain = Callable[[Kind, str], None]


def citation_look(name: str, foot_name: str, complain: _Complain) -> Look:
    """The look for ``bibtex_reference_style`` and ``bibtex_foot_reference_style``."""
    kind = next(
        (one for one in _KINDS if one == name), "author_year" if "author" in name.lower() else "label"
    )
    look = {
        form: replace(one, prints_notes=form in ("p", "n", "t")) for form, one in standard_look(kind).items()
    }
    foot = {"foot": look.pop("foot")}
    look |= _read("bibtex_reference_style", name, _KINDS, look, complain)
    return look | foot | _read("bibtex_foot_reference_style", foot_name, ("foot",), foot, complain)


def _read(
    setting: str, name: str, built_in: tuple[str, ...], look: Look, complain: _Complain
) -> dict[str, FormLook]:
    # Nobody can have registered a style without importing the package.
    if name in built_in and f"{EXTENSION}.plugin" not in sys.modules:
        return {}
    try:
        found = import_module(f"{EXTENSION}.plugin").find_plugin(f"{EXTENSION}.style.referencing", name)
    except ImportError:
        hint = suggestion(name, built_in) or f"; the built-in ones are {', '.join(built_in)}"
        complain(Kind.MIGRATION, f"{setting} = {name!r} names no registered style{hint}; {_ADVICE}")
        return {}
    try:
        style = found()
        read = {form: _form(style, form, one) for form, one in look.items()}
    except Exception as error:  # A user's class can raise anything.
        complain(Kind.MIGRATION, f"{setting} = {name!r} fails: {type(error).__name__}: {error}; {_ADVICE}")
        return {}
    return read


def _form(style: Any, form: str, standard: FormLook) -> FormLook:
    role = ROLES[form]
    part = _parts(style, role)[-1]
    if role not in part.role_names():
        return standard
    changes: dict[str, Any] = {
        ours: _text(getattr(part, theirs)) for ours, theirs in _TEXTS.items() if hasattr(part, theirs)
    }
    changes["kind"] = _kind(part, role) if role in ("p", "alp", "t") else "label"
    if bracket := getattr(part, "bracket", None):
        changes["brackets"] = (_text(bracket.left), _text(bracket.right))
        changes["separators"] = _separators(bracket)
    if person := getattr(part, "person", None):
        # The form of one name comes from the outermost style, and the rest from the part.
        outer = getattr(style, "person", person)
        name_style = None if is_theirs(outer.style_plugin) else type(outer.style_plugin)
        changes["names"] = NameLook(name_style, outer.abbreviate, _separators(person), _text(person.other))
    # The settings above do not reach the marks of footcite:p.
    if (
        (form == "foot" and not is_theirs(style))
        or _has_own_layout(style, role)
        or _overrides(person, _NAME_METHODS)
    ):
        changes["templates"] = ReferenceTemplates(style, form)
    return replace(standard, **changes)


def _parts(style: Any, role: str) -> list[Any]:
    """The styles that serve a role, from the outermost."""
    inner = getattr(style, "role_style", {}).get(role)
    return [style] if inner is None else [style, *_parts(inner, role)]


def _has_own_layout(style: Any, role: str) -> bool:
    parts = _parts(style, role)
    return any(_overrides(owner, _LAYOUT_METHODS) for owner in (*parts, getattr(parts[-1], "bracket", None)))


def _overrides(owner: object, methods: tuple[str, ...]) -> bool:
    return any(callable(one := getattr(owner, name, None)) and not is_theirs(one) for name in methods)


def _kind(part: Any, role: str) -> str:
    modules = [base.__module__.rpartition(".")[2] for base in type(part).__mro__ if is_theirs(base)]
    known = next(filter(None, map(_KINDS_BY_MODULE.get, modules)), None)
    return known or ("author_year" if _shows_year(part.inner(role)) else "label")


def _shows_year(template: Any) -> bool:
    named = getattr(template, "name", "") == "year" or "year" in getattr(template, "args", ())
    return named or any(map(_shows_year, getattr(template, "children", ())))


def _separators(style: Any) -> Separators:
    return Separators(_text(style.sep), _text(style.sep2), _text(style.last_sep))


def _text(value: Any) -> Text | None:
    from ..engines.pybtex.richtext import from_pybtex

    return None if value is None else from_pybtex(value)
