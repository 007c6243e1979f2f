"""Family names in capitals, as ISO 690 and some publishers list them."""

from __future__ import annotations

from dataclasses import replace

from ..model.names import Name
from ..model.text import smallcaps


def with_family_case(name: Name, case: str | None) -> Name:
    """The name as the option ``family_case`` asks for it."""
    if case == "upper":
        return replace(name, family=name.family.map_strings(str.upper))
    return replace(name, family=smallcaps(name.family)) if case == "smallcaps" else name
