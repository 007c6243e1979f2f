"""Stand in for sphinxcontrib.bibtex, whether it is loaded before us, after us, or not at all."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from docutils.parsers.rst import directives, roles
from sphinx.extension import Extension

from ..sphinxext.domains import FootciteDomain
from ..sphinxext.writing.markup_nodes import depart_with_attributes, visit_with_attributes
from .domain import MigratedDomain, ShowCitationsToDomain
from .latex_lists import SetLatexLists
from .nodes import NODES
from .original import EXTENSION, is_theirs, their_base
from .settings import DEFAULTS
from .subclasses import adopted, is_adoptable
from .unhonoured import warn, warn_of_patches

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.environment import BuildEnvironment

#: The release whose behaviour we provide, which is what ``needs_extensions`` asks about.
_VERSION = "2.7.0"


@contextmanager
def standing_in(app: Sphinx) -> Iterator[None]:
    """Add domains, roles and directives within this."""
    if EXTENSION in app.extensions:
        _undo_its_setup(app)
    _pose_as_it(app)
    derived = [(table, name, one) for table in _tables() for name, one in table.items() if is_adoptable(one)]
    _drop_derived_domains(app)
    yield
    for table, name, one in derived:
        table[name] = one
    app.add_domain(MigratedDomain, override=True)
    for node in NODES:
        app.add_node(node, override=True, html=(visit_with_attributes, depart_with_attributes))
    app.add_post_transform(SetLatexLists)
    app.add_post_transform(ShowCitationsToDomain)
    # Domains are made right after this event.
    app.connect("config-inited", _drop_derived_domains, priority=999)
    app.connect("env-before-read-docs", _adopt_subclasses, priority=999)


def _pose_as_it(app: Sphinx) -> None:
    # Sphinx loads no extension whose name it already knows.
    app.extensions[EXTENSION] = Extension(
        EXTENSION, sys.modules[__name__], version=_VERSION, parallel_read_safe=True, parallel_write_safe=True
    )
    for name, default in DEFAULTS.items():
        if name not in app.config:
            app.add_config_value(name, default, "env")


def _tables() -> list[dict[str, Any]]:
    # docutils has no call that lists or removes directives and roles.
    return [vars(directives)["_directives"], vars(roles)["_roles"]]


def _undo_its_setup(app: Sphinx) -> None:
    registry = app.registry
    registry.post_transforms[:] = [one for one in registry.post_transforms if not is_theirs(one)]
    listeners = [one for listeners in app.events.listeners.values() for one in listeners]
    for listener in listeners:
        if is_theirs(listener.handler):
            app.disconnect(listener.id)


def _drop_derived_domains(app: Sphinx, *_: object) -> None:
    for ours in (MigratedDomain, FootciteDomain):
        found = app.registry.domains.get(ours.name)
        if found and their_base(found):
            app.registry.domains[ours.name] = ours
            if not is_theirs(found):
                warn(
                    f"the domain {found.__module__}.{found.__name__} is not used: its base does not run",
                    f"derive it from app.registry.domains[{ours.name!r}], or do its work in a post-transform",
                )


def _adopt_subclasses(app: Sphinx, env: BuildEnvironment, *_: object) -> None:
    if EXTENSION not in sys.modules:
        return
    warn_of_patches()
    domains = [env.get_domain(name) for name in ("cite", "footcite")]
    for table in (*_tables(), *(one.roles for one in domains), *(one.directives for one in domains)):
        table.update({name: adopted(one) for name, one in table.items() if is_adoptable(one)})
