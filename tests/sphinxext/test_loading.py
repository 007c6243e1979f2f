"""What loading the extension costs."""

import subprocess
import sys


def test_loading_the_extension_loads_no_style_and_no_language(project):
    project.configure().write({"index.rst": "Title\n=====\n"})
    script = (
        "import sys; from sphinx.application import Sphinx;"
        "Sphinx(sys.argv[1], sys.argv[1], sys.argv[2], sys.argv[2], 'html', status=None); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, project.source, project.folder / "out"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "sphinxcontrib_refsections.sphinxext.wiring" in loaded
    assert not [
        name for name in loaded if any(part in name for part in ("pybtex", "pandoc", ".csl", ".locales"))
    ]
