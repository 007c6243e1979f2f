"""Finding a language's file, and what it inherits."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from ..model.problems import Kind, Place, Problem, Report, suggestion
from .locale import Locale
from .tags import language_tag

#: The languages that have a file of their own.
LANGUAGES = (
    *(
        "en",
        "en_US",
        "en_GB",
        "de",
        "fr",
        "es",
        "it",
        "nl",
        "pt",
        "pt_BR",
        "cs",
        "sk",
        "sl",
        "pl",
        "ru",
        "uk",
    ),
    *("sv", "da", "nb", "fi", "zh", "zh_TW", "ja", "ko"),
)

_FOLDER = Path(__file__).with_name("data")
# The patterns for one end of a range fit only the full date that they were written for.
_RANGE_PATTERNS = ("md", "yd", "d")


def load_locale(language: str, report: Report, extra_file: Path | None = None) -> Locale:
    """The locale for a language as Sphinx or babel names it; English words if it has no file.

    ``extra_file`` is a user's language file. Its faults are reported, and cost only the faulty values.
    """
    tag = language_tag(language or "en")
    if extra_file is None:
        return _built_in_locale(tag)
    try:
        text = extra_file.read_text(encoding="utf-8-sig")
    except (OSError, ValueError) as error:
        reason = "it is not UTF-8" if isinstance(error, UnicodeError) else getattr(error, "strerror", error)
        report(Problem(Kind.LANGUAGE, f"cannot read the language file: {reason}", Place(str(extra_file))))
        return _built_in_locale(tag)
    locale, problems = _user_locale(tag, text, str(extra_file))
    for problem in problems:
        report(problem)
    return locale


def built_in_language(language: str) -> str | None:
    """The built-in language that serves this one: ``de`` for ``de_AT`` or ``ngerman``."""
    tag = language_tag(language)
    return next((one for one in (tag, tag.partition("_")[0]) if one in LANGUAGES), None)


@cache
def _built_in_locale(tag: str) -> Locale:
    return Locale(tag, _built_in_data(built_in_language(tag) or "en"))


@cache
def _built_in_data(tag: str) -> Mapping[str, Any]:
    import tomllib

    data = tomllib.loads((_FOLDER / f"{tag}.toml").read_text(encoding="utf-8"))
    return (
        data if tag == "en" else _merged(_built_in_data(tag.partition("_")[0] if "_" in tag else "en"), data)
    )


@lru_cache(maxsize=16)
def _user_locale(tag: str, text: str, name: str) -> tuple[Locale, list[Problem]]:
    import tomllib

    from .checking import checked, line_of

    problems: list[Problem] = []

    def complain(path: tuple[str, ...], message: str) -> None:
        problems.append(
            Problem(Kind.LANGUAGE, f"{'.'.join(path)}: {message}", Place(name, line_of(path, text)))
        )

    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        line = re.search(r"at line (\d+)", str(error))
        place = Place(name, int(line[1]) if line else len(text.splitlines()))
        return _built_in_locale(tag), [Problem(Kind.LANGUAGE, f"the file is not valid TOML: {error}", place)]
    parent = built_in_language(tag) or "en"
    if "inherits" in data:
        asked = str(data.pop("inherits"))
        if found := built_in_language(asked):
            parent = found
        else:
            hint = suggestion(asked, LANGUAGES) or f"; choose from {', '.join(LANGUAGES)}"
            complain(("inherits",), f"{asked!r} is not a built-in language{hint}")
    return Locale(tag, _merged(_built_in_data(parent), checked(data, complain))), problems


def _merged(parent: Mapping[str, Any], child: Mapping[str, Any]) -> dict[str, Any]:
    merged = {section: {**values, **child.get(section, {})} for section, values in parent.items()}
    merged["genitive"] = child.get("genitive") or parent["genitive"]
    for form in ("long", "short"):
        own = child.get("dates", {}).get(form, {})
        stale = (*_RANGE_PATTERNS, *["m"] * (form == "short")) if "ymd" in own else ()
        inherited = {parts: pattern for parts, pattern in parent["dates"][form].items() if parts not in stale}
        merged["dates"][form] = {**inherited, **own}
    return merged
