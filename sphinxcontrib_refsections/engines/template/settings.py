"""A template's ``options.…`` lines: Bibulous's own options, and any style option."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Any

from ...formatting.works import Options
from ...model.problems import suggestion
from ...model.text import Text
from ...options.style_options import OPTIONS
from ...options.values import FLAG, TEXT, Value, choice, number
from ...tex import decode
from .syntax import TemplateError


@dataclass(frozen=True, slots=True)
class Settings:
    """Those of Bibulous's options that no style option covers."""

    citation_order: str | None = None
    sort_case: bool = False
    period_after_initial: bool = True
    use_name_ties: bool = False
    french_initials: bool = False
    month_abbrev: bool = False
    warnings: bool = True
    #: Ours: an entry whose layout gives no link to the work gets one.
    always_link: bool = False
    undefstr: Text = Text("???")  # noqa: RUF009 - a Text is immutable
    etal_message: Text | None = None
    edmsg1: Text | None = None
    edmsg2: Text | None = None


_ORDERS = {
    **dict.fromkeys(("citenumber", "citenum", "none"), "none"),
    "alpha": "anyt",
    "plain": "nyt",
    **{order: order for order in ("citekey", "nyt", "nty", "nyvt", "anyt", "anyvt", "ynt", "ydnt")},
}
# Three letters of the first name, and the year.
_ALPHA_LABELS = {"maxalphanames": 1, "minalphanames": 1, "labelalphaothers": ""}
_NAME_FORMS = {"first_name_first": "given-family", "last_name_first": "inverted"}
_RENAMED = {
    "use_firstname_initials": "giveninits",
    "terse_inits": "terseinits",
    "sort_with_prefix": "useprefix",
    "show_urls": "print_url",
}
# These steer LaTeX or Bibulous itself. A template that has them still loads.
_WITHOUT_EFFECT = (
    *("backrefs", "backrefstyle", "bibitemsep", "hyperref", "missing_data_exceptions"),
    *("procspie_as_journal", "replace_newlines", "use_abbrevs", "use_csquotes"),
)
_ROLES = ("author", "editor")
_BIBULOUS: Mapping[str, Value] = {
    **{field.name: FLAG for field in fields(Settings)},
    **dict.fromkeys(("undefstr", "etal_message", "edmsg1", "edmsg2"), Value("TeX", decode)),
    **dict.fromkeys((*_RENAMED, "force_sentence_case"), FLAG),
    **dict.fromkeys(_WITHOUT_EFFECT, TEXT),
    **{f"{role}list_format": choice(*_NAME_FORMS) for role in (*_ROLES, "name")},
    **{f"{end}{role}s": number(1, or_all=True) for end in ("max", "min") for role in _ROLES},
    "citation_order": choice(*_ORDERS),
}


def option_kind(name: str) -> Value:
    """The kind of value that an option takes."""
    if name in _BIBULOUS:
        return _BIBULOUS[name]
    if name in OPTIONS:
        return OPTIONS[name].value
    raise TemplateError(f"unknown option {name!r}{suggestion(name, [*_BIBULOUS, *OPTIONS])}")


def split_options(given: Mapping[str, Any]) -> tuple[Settings, Options]:
    """The template's settings, and the defaults that it gives the style options."""
    own = {field.name: given[field.name] for field in fields(Settings) if field.name in given}
    defaults: dict[str, Any] = {ours: given[theirs] for theirs, ours in _RENAMED.items() if theirs in given}
    if given.get("force_sentence_case"):
        defaults["sentence_case"] = "always"
    if order := given.get("citation_order"):
        defaults |= {"sorting": _ORDERS[order], **(_ALPHA_LABELS if order == "alpha" else {})}
        if order == "citekey" and given.get("sort_case"):
            defaults["sorting"] = attrgetter("key")
        if _ORDERS[order].startswith("a"):
            defaults["cite_as"] = "alphabetic"
    if form := given.get("namelist_format"):
        defaults["name_format"] = _NAME_FORMS[form]
    defaults |= {name: value for name, value in given.items() if name in OPTIONS}
    for role in _ROLES:
        most = given.get(f"max{role}s")
        by_role = {
            "name_format": _NAME_FORMS.get(given.get(f"{role}list_format", "")),
            "maxbibnames": most,
            "minbibnames": given.get(f"min{role}s", most),
        }
        for option, value in by_role.items():
            if value is not None:
                defaults[option] = with_roles(defaults.get(option), {role: value})
    return Settings(**own), defaults


def with_roles(below: object, by_role: Mapping[str, object]) -> dict[str, object]:
    """Put values for some roles on top of an option's value, which stays for the other roles."""
    others = below if isinstance(below, Mapping) else {} if below is None else {"*": below}
    return {**({} if "*" in by_role else others), **by_role}
