"""The options that are functions of an entry and its index, also with Pergamon's signatures."""

from __future__ import annotations

from collections.abc import Callable
from inspect import signature
from typing import Any, NamedTuple

from ..model.text import EMPTY, Text
from .works import Options, Work


class Columns(NamedTuple):
    """What ``format_reference`` gives. None leaves a column to the style."""

    label: Text | None = None
    text: Text | None = None


_NEITHER = Columns()


def _call(function: Callable[..., Any], work: Work, *before: Text) -> Any:
    """Pergamon's manual has the index both before and after the entry, so the parameter's name decides."""
    try:
        names = list(signature(function).parameters)[len(before) :]
    except ValueError:  # Some built-in functions have no signature.
        names = []
    if names[:1] == ["index"]:
        return function(*before, work.index, work.entry)
    return function(*before, work.entry, work.index)


def _as_text(value: object) -> Text:
    if isinstance(value, str | Text | None):
        return Text(value)
    if isinstance(value, int):
        return Text(str(value))
    raise TypeError(f"an option's function must return a string or a Text, not {value!r}")


def generated_label(options: Options, work: Work) -> Text:
    """What ``label_generator`` gives, if anything. Of Pergamon's pair, the first that is text counts."""
    if not (function := options.get("label_generator")):
        return EMPTY
    label = _call(function, work)
    if isinstance(label, tuple | list) and len(label) == 2:
        label = label[0] if isinstance(label[0], str | Text | int) else label[1]
    return _as_text(label)


def own_columns(options: Options, work: Work) -> Columns:
    """What ``format_reference`` gives: a text, or a list of it alone or of a label and it."""
    function = options.get("format_reference")
    if not function or (given := _call(function, work)) is None:
        return _NEITHER
    if isinstance(given, tuple | list) and len(given) in (1, 2):
        return Columns(_as_text(given[0]) if len(given) == 2 else EMPTY, _as_text(given[-1]))
    return Columns(text=_as_text(given))


def own_list_label(options: Options, work: Work) -> Text | None:
    """What the user's functions put before the entry, or None for the style's label."""
    if function := options.get("reference_label"):
        return _as_text(_call(function, work))
    return own_columns(options, work).label if options.get("format_reference") else None


def highlighted(options: Options, work: Work, text: Text) -> Text:
    """The finished entry as ``highlight`` changes it. None leaves it as it is."""
    if not (function := options.get("highlight")) or (changed := _call(function, work, text)) is None:
        return text
    return _as_text(changed)
