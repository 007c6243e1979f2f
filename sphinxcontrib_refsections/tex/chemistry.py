"""The formulas of mhchem's ``\\ce``."""

from __future__ import annotations

import re

_SCRIPT = re.compile(
    r"\$[^$]*\$|[_^]\{([^{}]*)\}|[_^](\d*+[+-](?!\w)|\d+|\w)|(?<=[A-Za-z)\]])(\d+(?:\.\d+)?)"
)


def with_scripts(formula: str) -> str:
    """The TeX for ``H2O`` or ``Ca^2+``: numbers of atoms are lowered, and charges raised."""
    return _SCRIPT.sub(_script, formula)


def _script(found: re.Match[str]) -> str:
    if not found.lastindex:
        return found[0]
    command = "textsuperscript" if found[0][0] == "^" else "textsubscript"
    return f"\\{command}{{{found[found.lastindex]}}}"
