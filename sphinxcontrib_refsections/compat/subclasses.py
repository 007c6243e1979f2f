"""Directives and roles that derive from sphinxcontrib-bibtex's. Their ``super()`` calls reach ours."""

from __future__ import annotations

from copy import copy
from typing import Any

from docutils import nodes
from docutils.parsers.rst import Directive, DirectiveError

from ..markup.roles import ROLES
from ..sphinxext.reading.directives import DIRECTIVES, as_text
from ..sphinxext.roles import CitationRole
from .original import is_theirs, their_base
from .unhonoured import warn

_DIRECTIVES = {"BibliographyDirective": "bibliography", "FootBibliographyDirective": "footbibliography"}


def is_adoptable(value: object) -> bool:
    base = their_base(value)
    return bool(base and base.__name__ in (*_DIRECTIVES, *_ROLES)) and not hasattr(value, "_is_adopted")


def adopted(value: Any) -> Any:
    """The same directive or role, with ours where sphinxcontrib-bibtex's was."""
    base = their_base(value)
    assert base
    if isinstance(value, type):
        return _directive(value, base, DIRECTIVES[_DIRECTIVES[base.__name__]])
    role = copy(value)
    role.__class__ = _bridged(type(value), base, _ROLES[base.__name__])
    return role


def _bridged(own: type, base: type, members: dict[str, Any]) -> type:
    """A class in which ``members`` stand between the user's class and its base."""
    bridge = type(base.__name__, (base,), {"_is_adopted": True, **members})
    return bridge if own is base else type(own.__name__, (own, bridge), {})


def _directive(own: Any, base: Any, ours: type[Directive]) -> type:
    from ..markup.list_options import LIST_OPTIONS
    from ..options.style_options import OPTIONS

    if own is base:
        return ours
    name = f"{own.__module__}.{own.__name__}"
    for method in [one for one in vars(base) if one.startswith("_get_") and not is_theirs(getattr(own, one))]:
        warn(f"{name}.{method}() is not called", "set self.options['filter'] in run() instead")
    known = {*LIST_OPTIONS, *OPTIONS, "class", "name"}
    added = {one for one in own.option_spec or () if one.replace("-", "_") not in known}

    def run_ours(self: Any) -> list[nodes.Node]:
        options = {key: as_text(value) for key, value in self.options.items() if key not in added}
        if options.get("start") == "-1":
            options["start"] = "continue"
        place = (self.lineno, self.content_offset, self.block_text, self.state, self.state_machine)
        return list(ours(self.name, self.arguments, options, self.content, *place).run())

    bridged: Any = _bridged(own, base, {"run": run_ours})

    def run(self: Any) -> Any:
        try:
            return bridged.run(self)
        except DirectiveError:
            raise
        except Exception as error:  # A user's class can raise anything.
            advice = "it may change self.options and add nodes, but not read sphinxcontrib-bibtex's data"
            warn(f"{name}.run() fails with {type(error).__name__}: {error}, and is left out", advice)
            return run_ours(self)

    spec = ours.option_spec and type(ours.option_spec)({**ours.option_spec, **(own.option_spec or {})})
    return type(own.__name__, (bridged,), {"run": run, "option_spec": spec or own.option_spec})


def _result_nodes(self: Any, document: nodes.document, env: object, node: nodes.Element, is_ref: bool) -> Any:
    role = node["reftype"] if node["reftype"] in ROLES else "p"
    return CitationRole(role)(self.name, self.rawtext, node["reftarget"], self.lineno, self.inliner)


def _run_footcite(self: Any) -> Any:
    role = f"foot:{self.name.partition(':')[2]}"
    return CitationRole(role if role in ROLES else "foot:p")(
        self.name, self.rawtext, self.text, self.lineno, self.inliner
    )


_ROLES: dict[str, dict[str, Any]] = {
    "CiteRole": {"result_nodes": _result_nodes},
    "FootCiteRole": {"run": _run_footcite},
}
