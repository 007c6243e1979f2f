"""Whether a work is yet to be published. Each format and each author says so in another way."""

from __future__ import annotations

import re

from ..model.entry import Entry

_STATES = re.compile(
    r"(?:in ?press|in ?prep(?:aration)?|forthcoming|to appear|to be published|submitted"
    r"|accepted|under review|in review"
    r"|im druck|im erscheinen|sous presse|à paraître|en prensa|no prelo|in corso di stampa)\b",
    re.IGNORECASE,
)


def state_of(entry: Entry) -> str:
    """What says that the work is not out yet, as it is typed; or nothing."""
    date = entry.date()
    if _STATES.match(state := entry.get("pubstate")):
        return state
    if date and date.year is not None:
        # With a year, only a note that is nothing but the state counts: "Accepted" may be old news.
        notes = [entry.get(field).strip("(). ") for field in ("note", "addendum", "pages", "volume")]
        return next((one for one in notes if _STATES.fullmatch(one) and one.lower() != "accepted"), "")
    typed = [entry.get(field).strip("(). ") for field in ("year", "date", "note", "addendum", "howpublished")]
    return next((found[0] for one in typed if (found := _STATES.match(one))), "" if date else state)
