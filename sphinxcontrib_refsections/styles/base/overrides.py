"""A phrase may be overridden by a method that takes the entry alone, though layouts pass it more."""

from collections.abc import Callable
from functools import wraps
from inspect import isfunction, signature
from typing import Any

from ...formatting.view import EntryView


def accept_short_overrides(style: type) -> None:
    # Nor need an override repeat the defaults of these two.
    if isfunction(dates := vars(style).get("format_date")) and dates.__code__.co_argcount == 4:
        given = dates.__defaults__ or ()
        dates.__defaults__ = (*("comp", "")[: max(0, 2 - len(given))], *given)
    if isfunction(names := vars(style).get("names")):
        names.__kwdefaults__ = {"leading": False, **(names.__kwdefaults__ or {})}
    for name in ("creators", "imprint", "ending"):
        method = getattr(style, name, None)
        if callable(method) and len(signature(method, follow_wrapped=False).parameters) == 2:
            setattr(style, name, _adapted(name, method))


def _adapted(name: str, method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def phrase(self: object, entry: EntryView, *details: Any, **named: Any) -> Any:
        # The details wait on the entry, where the override's call of super() finds them.
        before = entry.asked
        if asked := dict[int | str, Any](enumerate(details), **named):
            entry.asked = {**before, name: asked}
        try:
            return method(self, entry)
        finally:
            entry.asked = before

    return phrase
