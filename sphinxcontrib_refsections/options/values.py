"""The kinds of value that settings, list options and style options take."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from ..model.problems import suggestion

#: The value of a limit such as ``maxbibnames`` that nothing reaches.
ALL = 1_000_000


@dataclass(frozen=True, slots=True)
class Value:
    """A kind of value. Where it can be written as text, ``convert`` takes that text too."""

    #: Completes "must be …" in a message, and describes the value in the manual.
    expects: str
    #: Returns the value as styles use it, and accepts its own results. It raises ValueError for
    #: a wrong one; the error's text, if any, is added to the message.
    convert: Callable[[Any], Any]

    def check(self, value: object) -> Any:
        """As ``convert``, with an error that completes a sentence: "must be …, not …"."""
        try:
            return self.convert(value)
        except ValueError as error:
            given = "" if isinstance(value, Mapping) else f", not {value!r}"
            raise ValueError(f"must be {self.expects}{given}{error}") from None


@dataclass(frozen=True, slots=True)
class Option:
    """The one definition of a setting or an option. The manual's reference pages are made from it."""

    name: str
    #: None where the style or the language decides; the description then says how.
    default: Any
    description: str
    value: Value


def unquote(text: str) -> str:
    """Directive text keeps its outer spaces only between quotes."""
    text = text.strip()
    quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" and text[0] not in text[1:-1]
    return text[1:-1] if quoted else text


def split_outside_quotes(text: str, separator: str) -> list[str]:
    """The parts of ``text`` that are not empty. A separator between quotes does not count."""
    parts = re.findall(rf"""(?:"[^"]*"|(?<!\w)'[^']*'|[^{separator}])+""", text)
    return [part.strip() for part in parts if part.strip()]


def _word(value: object) -> str:
    return unquote(str(value)).lower()


def _flag(value: object) -> bool:
    word = _word(value)
    if word in ("true", "yes", "on", "1", ""):
        return True
    if word in ("false", "no", "off", "0"):
        return False
    raise ValueError


def such_that(expects: str, test: Callable[[Any], object]) -> Value:
    """Any value that passes the test, as it is."""

    def convert(value: object) -> object:
        if not test(value):
            raise ValueError
        return value

    return Value(expects, convert)


def _encoding(value: object) -> str | None:
    if value is None:
        return None
    try:
        "".encode(name := codecs.lookup(str(value)).name)
    except LookupError:
        raise ValueError(suggestion(str(value), ["utf-8", "utf-16", "latin-1", "cp1252", "cp1250"])) from None
    return name


def _words(value: object) -> tuple[str, ...]:
    if isinstance(value, str):
        value = value.replace(",", " ").split()
    if not isinstance(value, list | tuple | set | frozenset):
        raise ValueError
    words = [TEXT.convert(word).lower() for word in value]
    return tuple(words if isinstance(value, list | tuple) else sorted(words))


def _pair(value: object) -> object:
    if callable(value):
        return value
    if isinstance(value, str):
        words = [unquote(word) for word in split_outside_quotes(value, r"\s")]
        if value.strip().lower() in ("none", ""):
            return ("", "")
        value = words if len(words) == 2 else tuple(value.strip())
    if isinstance(value, list | tuple) and len(value) == 2:
        return (TEXT.convert(value[0]), TEXT.convert(value[1]))
    raise ValueError


FLAG = Value("true or false", _flag)
TEXT = such_that("text", lambda value: isinstance(value, str))
FILLED = such_that("text that is not empty", lambda value: isinstance(value, str) and value)
FUNCTION = such_that("a function, in conf.py", callable)
PATH = Value(
    "a path", lambda value: TEXT.convert(os.fspath(value) if isinstance(value, os.PathLike) else value)
)
ENCODING = Value("an encoding that Python knows", _encoding)
WEB_ADDRESS = such_that(
    "an address that starts with https:// or http://", lambda value: re.match(r"https?://\w", str(value))
)
WORDS = Value("a list of names", _words)
PAIR = Value("a pair of strings such as () or [], none, or a function", _pair)


def number(least: int = 0, *, or_all: bool = False) -> Value:
    """A whole number from ``least`` up. With ``or_all``, "all" means no limit."""

    def convert(value: object) -> int:
        word = _word(value)
        if or_all and word == "all":
            return ALL
        if not (word.isascii() and word.isdigit() and len(word) < 10) or int(word) < least:
            raise ValueError
        return int(word)

    return Value(f"a whole number from {least}" + (", or all" if or_all else ""), convert)


def choice(*words: str, or_flag: bool = False) -> Value:
    """One of a few words. With ``or_flag``, true and false serve too."""

    def convert(value: object) -> str | bool:
        if (word := _word(value)) in words:
            return word
        try:
            if or_flag:
                return _flag(value)
        except ValueError:
            pass
        raise ValueError(suggestion(word, words))

    return Value("one of " + ", ".join((*("true", "false") * or_flag, *words)), convert)


def table(item: Value, keys: str, *, or_single: bool = False, any_case: bool = True) -> Value:
    """A dict, or the text ``name: value; name: value``. With ``or_single``, one value serves too."""

    def checked(name: str, value: object) -> tuple[str, Any]:
        try:
            return name.lower() if any_case else name, item.convert(value)
        except ValueError as error:
            raise ValueError(f"; {name!r} has {value!r}{error}") from None

    def convert(value: object) -> Any:
        if isinstance(value, str) and re.match(r"\s*[\w*-]+\s*[:=]", value):
            rows = [re.split("[:=]", one, maxsplit=1) for one in split_outside_quotes(value, ";\n")]
            if any(len(one) != 2 for one in rows):
                raise ValueError
            value = {name.strip(): unquote(text) for name, text in rows}
        if isinstance(value, Mapping):
            return dict(checked(TEXT.convert(name), one) for name, one in value.items())
        if or_single:
            return item.convert(value)
        raise ValueError

    by_key = f"a dict by {keys} (as text, 'name: value; …')"
    return Value(f"{item.expects}; or {by_key}" if or_single else f"{by_key} of {item.expects}", convert)


def option(default: object, value: Value, description: str) -> Any:
    """A dataclass's field that users set."""
    about = {"default": default, "description": description, "value": value}
    return field(
        default_factory=lambda: default if default in (None, "") else value.convert(default), metadata=about
    )


def options_of(holder: Any) -> dict[str, Option]:
    """The fields of a dataclass that ``option`` made."""
    return {one.name: Option(one.name, **one.metadata) for one in fields(holder) if one.metadata}
