"""The ``bibtex_…`` settings as ours."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..model.problems import Kind, Problem, Report

if TYPE_CHECKING:
    from sphinx.config import Config

    from ..resolve.settings import Settings, SourcePattern

DEFAULTS: dict[str, Any] = {
    "bibtex_bibfiles": None,
    "bibtex_encoding": "utf-8-sig",
    "bibtex_default_style": "alpha",
    "bibtex_reference_style": "label",
    "bibtex_foot_reference_style": "foot",
    "bibtex_tooltips": True,
    "bibtex_tooltips_style": "",
    "bibtex_bibliography_header": "",
    "bibtex_footbibliography_header": "",
    "bibtex_cite_id": "",
    "bibtex_footcite_id": "",
    "bibtex_bibliography_id": "",
    "bibtex_footbibliography_id": "",
}
_ID_VARIABLES: dict[str, dict[str, object]] = {
    "bibtex_cite_id": {"key": "key", "bibliography_count": 1},
    "bibtex_footcite_id": {"key": "key", "footbibliography_count": 1},
    "bibtex_bibliography_id": {"bibliography_count": 1},
    "bibtex_footbibliography_id": {"footbibliography_count": 1},
}


def translate(config: Config, settings: Settings, report: Report) -> Settings:
    """Fill the settings that the user left out from the ``bibtex_…`` ones, if the project has any."""
    written = {*vars(config).get("_raw_config", ()), *config.overrides}
    if all(name not in written and config[name] == default for name, default in DEFAULTS.items()):
        return settings

    from ..resolve.settings import SETTINGS
    from .conventions import BibtexConventions
    from .reference_styles import citation_look

    def complain(kind: Kind, message: str) -> None:
        report(Problem(kind, message, settings.place))

    values = dict(DEFAULTS)
    for name in DEFAULTS:
        try:
            values[name] = _checked(name, config[name])
        except ValueError as error:
            complain(Kind.SETTING, f"{name} is wrong: it {error}")

    its_defaults = "style" not in settings.given
    files: tuple[SourcePattern, ...] = values["bibtex_bibfiles"] or ()
    ours = {
        "sources": files,
        # Detection reads UTF-8 too, and does better on a file that is not.
        "encoding": None if values["bibtex_encoding"] == "utf-8-sig" else values["bibtex_encoding"],
        "style": values["bibtex_default_style"],
        "backlinks": "page" if its_defaults else SETTINGS["backlinks"].default,
        "previews": values["bibtex_tooltips"],
    }
    conventions = BibtexConventions(
        values,
        citation_look(values["bibtex_reference_style"], values["bibtex_foot_reference_style"], complain),
        [settings.folder / one.pattern for one in files],
        its_defaults=its_defaults,
    )
    changes = {name: value for name, value in ours.items() if name not in settings.given}
    return replace(settings, **changes, conventions=conventions)


def _checked(name: str, value: Any) -> Any:
    """Raises ValueError."""
    from ..resolve.settings import SETTINGS

    if value is None:
        return False if name == "bibtex_tooltips" else DEFAULTS[name]
    if name == "bibtex_bibfiles":
        return SETTINGS["sources"].value.check(value.split(",") if isinstance(value, str) else value)
    if name == "bibtex_encoding":
        return SETTINGS["encoding"].value.check(value)
    if name == "bibtex_tooltips":
        return bool(value)
    if isinstance(value, type) and name in ("bibtex_default_style", "bibtex_tooltips_style"):
        return value
    if not isinstance(value, str):
        raise ValueError(f"must be text, not {value!r}")
    if variables := _ID_VARIABLES.get(name):
        try:
            value.format(**variables)
        except (AttributeError, LookupError, TypeError, ValueError):
            raise ValueError(
                f"has only the variables {' and '.join(f'{{{one}}}' for one in variables)}"
            ) from None
    return value or DEFAULTS[name]
