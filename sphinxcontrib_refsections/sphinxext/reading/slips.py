"""Slips in a directive's layout, which the parsers would pass on as file names, keys or text."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

Warn = Callable[[str], None]

# Not a role, such as :cite:t:`key`.
_OPTION = re.compile(r"\s*:(?P<name>[\w-]+):(?![\w:-]*`)")
_OPTION_WITHOUT_COLON = re.compile(r"\s*(?P<name>[\w-]+):(\s|$)")
_LAYOUT = "write it directly under the directive, with no blank line before it, as ':{}: value'"


def _warn_of_option(found: re.Match[str], warn: Warn) -> None:
    warn(f"{found.string.strip()!r} is not read as an option; {_LAYOUT.format(found['name'])}")


def without_options(lines: Sequence[str], warn: Warn) -> list[str]:
    """The lines of a list's argument or content, but for those that were meant as options."""
    kept = []
    for line in lines:
        if found := _OPTION.match(line) or _OPTION_WITHOUT_COLON.match(line):
            _warn_of_option(found, warn)
        else:
            kept.append(line)
    return kept


def stray_lines(content: Sequence[str], whole_directive: str, warn: Warn) -> int:
    """How many lines at the start of a refsection's content were meant as its argument or options."""
    own_lines = map(str.strip, whole_directive.splitlines())
    for at, line in enumerate(content):
        # A word that has no line of its own stands after the directive's name.
        if at == 0 and re.fullmatch(r"[\w.-]+", word := line.strip()) and word not in own_lines:
            warn(f"a refsection takes no argument; to name it, write ':name: {word}' under it")
        elif (found := _OPTION.match(line)) and _is_refsection_option(found["name"]):
            _warn_of_option(found, warn)
        elif line.strip():
            return at
    return len(content)


def _is_refsection_option(name: str) -> bool:
    """Any other name may start a field list."""
    from ...options.style_options import OPTIONS

    return name in ("name", "style", "sources") or name.replace("-", "_") in OPTIONS
