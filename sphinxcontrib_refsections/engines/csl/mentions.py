"""Finding a person in an entry that pandoc has formatted, in whatever form the style gives names."""

from __future__ import annotations

import re

from ...model.names import Name
from ...model.spans import change_span
from ...model.text import Text, strong


def embolden(text: Text, name: Name) -> Text:
    """The whole name in bold wherever it stands; failing that, the first mention of the family name."""
    family = _pattern(str(name.family))
    prefix = rf"(?:{_pattern(str(name.prefix))}\s?)?" if name.prefix else ""
    suffix = rf"(?:,?\s{_pattern(str(name.suffix))})?" if name.suffix else ""
    # A given name is whole or an initial, and any but the first may be missing.
    words = [rf"(?:{_pattern(word)}|{re.escape(word[0])}\.?)" for word in re.findall(r"\w+", str(name.given))]
    given = "".join([*words[:1], *(rf"(?:[\s.-]{{0,2}}{word})?" for word in words[1:])])
    late_prefix = rf"(?:\s{_pattern(str(name.prefix))})?" if name.prefix else ""
    whole = (
        rf"{prefix}{family}{suffix},?\s?{given}{late_prefix}{suffix}|{given}\.?\s?{prefix}{family}{suffix}"
    )

    plain = str(text)
    found = list(re.finditer(rf"(?<![\w-])(?:{whole})(?![\w-])", plain, re.IGNORECASE)) if given else []
    found = found or list(re.finditer(rf"(?<!\w){prefix}{family}(?!\w)", plain, re.IGNORECASE))[:1]
    for mention in found:
        text = change_span(text, *mention.span(), strong)
    return text


def _pattern(part: str) -> str:
    """Pandoc curls apostrophes, and may change the kind of a space."""
    return r"\s".join(re.sub("['’]", "['’]", re.escape(word)) for word in part.split())
