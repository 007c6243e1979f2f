"""The BibLaTeX styles, apa and ieee need nothing of the package that a user's style could not import."""

import ast

import pytest

import sphinxcontrib_refsections as package
from support import ROOT

STYLES = ROOT / "sphinxcontrib_refsections" / "styles"
FILES = [
    *STYLES.glob("biblatex/*.py"),
    *STYLES.glob("apa/*.py"),
    STYLES / "ieee.py",
    STYLES / "publishers.py",
]


@pytest.mark.parametrize("path", sorted(FILES), ids=lambda path: f"{path.parent.name}/{path.name}")
def test_only_public_names_are_used(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    # Imports under TYPE_CHECKING serve annotations alone, and are not at the top level.
    for node in tree.body:
        if isinstance(node, ast.ImportFrom) and node.level:
            source = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            if source == STYLES.parent:
                assert {alias.name for alias in node.names} <= set(package.__all__)
            else:
                assert source.with_suffix(".py") in FILES
    defined = {node.name for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
    used = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
    assert {name for name in used if name.startswith("_")} <= defined
