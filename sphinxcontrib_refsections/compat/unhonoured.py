"""Warnings about code that reaches into sphinxcontrib-bibtex where we have nothing in its place."""

from __future__ import annotations

import sys
from inspect import isfunction
from pathlib import Path

from sphinx.util import logging

from ..model.problems import Kind
from .original import EXTENSION

logger = logging.getLogger(__name__)

_CLASSES = {
    "domain": "BibtexDomain",
    "directives": "BibliographyDirective",
    "foot_directives": "FootBibliographyDirective",
    "roles": "CiteRole",
    "foot_roles": "FootCiteRole",
    "transforms": "BibliographyTransform",
}


def warn(what: str, advice: str) -> None:
    logger.warning(f"{what}; {advice}", type="refsections", subtype=Kind.MIGRATION.subtype, once=True)


def warn_of_patches() -> None:
    for module_name, class_name in _CLASSES.items():
        module = sys.modules.get(f"{EXTENSION}.{module_name}")
        for name, member in vars(getattr(module, class_name, object)).items():
            if (
                isfunction(member)
                and module
                and Path(member.__code__.co_filename).name != f"{module_name}.py"
            ):
                warn(
                    f"the patch to {class_name}.{name}() has no effect, since {EXTENSION} does not run",
                    "remove it, or do its work in a post-transform or with refsections_options",
                )
