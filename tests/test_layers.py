"""Which part of the package may import which."""

import ast
import subprocess
import sys

import pytest

from support import ROOT

PACKAGE = ROOT / "sphinxcontrib_refsections"
ORDER = [
    "model",
    "tex",
    "render",
    "locales",
    "sources",
    "options",
    "markup",
    "formatting",
    "styles",
    "engines",
    "resolve",
    "compat",
    "sphinxext",
]


def imports(path):
    package = path.relative_to(ROOT).parent.parts
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            module = (*base, *filter(None, (node.module or "").split(".")))
            yield from ((*module, alias.name) for alias in node.names)


@pytest.mark.parametrize("layer", [*ORDER[:-1], "api.py", "cli.py"])
def test_data_moves_one_way(layer):
    later = ORDER[ORDER.index(layer) + 1 :] if layer in ORDER else ["sphinxext"]
    files = [PACKAGE / layer] if layer.endswith(".py") else list((PACKAGE / layer).rglob("*.py"))
    assert files
    for path in files:
        for module in imports(path):
            assert module[0] != PACKAGE.name or module[1] not in later, f"{path} imports {module}"
            assert layer == "compat" or module[0] not in ("sphinx", "docutils"), f"{path} imports {module}"


def test_loading_the_extension_loads_no_style_and_no_language(project):
    project.configure().write({"index.rst": "Title\n=====\n"})
    script = (
        "import sys; from sphinx.application import Sphinx;"
        "Sphinx(sys.argv[1], sys.argv[1], sys.argv[2], sys.argv[2], 'html', status=None); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, project.source, project.folder / "out"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "sphinxcontrib_refsections.sphinxext.extension" in loaded
    assert not [
        name for name in loaded if any(part in name for part in ("pybtex", "pandoc", ".csl", ".locales"))
    ]
