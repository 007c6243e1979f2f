"""The few values from the settings that shape a page's tree. Only a page that took one is read again."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .domains import cite_domain

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.environment import BuildEnvironment


def default_title(env: BuildEnvironment) -> str:
    from ..resolve.words import interface_word

    return interface_word("references", cite_domain(env).build.settings, env.config.language)


def notes_at_marks(env: BuildEnvironment) -> bool:
    return not cite_domain(env).build.settings.conventions.numbers_own_footnotes_where_defined


def objects_are_refsections(env: BuildEnvironment) -> bool:
    return cite_domain(env).build.settings.scope == "object"


_NAMES: dict[Callable[[BuildEnvironment], object], str] = {
    default_title: "refsections_default_title",
    notes_at_marks: "refsections_notes_at_marks",
}


def take(value_of: Callable[[BuildEnvironment], object], env: BuildEnvironment) -> Any:
    """Return the value, and note it in the present page's metadata, which Sphinx merges and purges."""
    value = env.metadata[env.docname][_NAMES[value_of]] = value_of(env)
    return value


def outdated_pages(app: Sphinx, env: BuildEnvironment, *changes: object) -> list[str]:
    data, by_object = cite_domain(env).data, objects_are_refsections(env)
    if data.setdefault("by_object", by_object) != by_object:
        data["by_object"] = by_object
        return list(env.all_docs.keys() & env.found_docs)
    return [
        docname
        for docname, fields in env.metadata.items()
        if any(name in fields and fields[name] != value_of(env) for value_of, name in _NAMES.items())
    ]
