"""The built-in styles need nothing of the package that the manual does not promise to a user's style."""

import ast
import importlib.util

import pytest

import sphinxcontrib_refsections as package
from sphinxcontrib_refsections.styles.style import INTERNAL
from support import ROOT

PACKAGE = ROOT / "sphinxcontrib_refsections"
BASE = {*PACKAGE.glob("styles/base/*.py"), PACKAGE / "styles/style.py"}
STYLES = sorted({*PACKAGE.glob("styles/**/*.py")} - BASE)
TEMPLATES = [PACKAGE / "engines/template/formatter.py", PACKAGE / "engines/template/variables.py"]


def module(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def may_import(path, source, name):
    if name in package.__all__ or source in map(module, STYLES):
        return True
    if path in TEMPLATES:  # An engine also reads its files, and makes its formatter.
        return name == "StyleContext" or source.split(".")[1] not in ("formatting", "styles")
    return source.endswith(".options.opmac")  # ISO 690's own option, which the table of options checks.


@pytest.mark.parametrize("path", STYLES + TEMPLATES, ids=module)
def test_only_promised_names_are_used(path):
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    here = ".".join(path.parent.relative_to(ROOT).parts)
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.level:
            source = importlib.util.resolve_name("." * node.level + (node.module or ""), here)
            assert [one.name for one in node.names if not may_import(path, source, one.name)] == []
    defined = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    assert {name for name in used if name.startswith("_") and not name.endswith("__")} <= {
        "_replace",
        *defined,
    }
    assert not (used | defined) & INTERNAL
