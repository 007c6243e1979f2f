"""BibLaTeX for Sphinx: citations and a bibliography for any block, section, page or chapter.

``__init__.pyi`` lists the public names. Each is imported when it is first used.
"""

import re as _re
from importlib import import_module as _import
from pathlib import Path as _Path

from .version import __version__ as __version__

_STUB = _Path(__file__).with_suffix(".pyi").read_text(encoding="utf-8")
_MODULES = {name: module for module, name in _re.findall(r"(?m)^from (\S+) import (\w+)", _STUB)}
# Sphinx would run a `setup` that `import *` brings into conf.py, and the other two would hide names.
__all__ = sorted(_MODULES.keys() - {"setup", "format", "add", "__version__"})


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(_import(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return [*_MODULES]
