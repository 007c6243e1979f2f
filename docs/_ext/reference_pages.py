"""The reference pages, from the one definition of each setting, option and warning."""

import json
import re
from collections.abc import Iterator

from docutils import nodes
from live_examples import MarkdownDirective, fenced
from sphinx.application import Sphinx

from sphinxcontrib_refsections.markup.list_options import LIST_OPTIONS
from sphinxcontrib_refsections.model.problems import Kind
from sphinxcontrib_refsections.options.style_options import OPTIONS
from sphinxcontrib_refsections.options.values import ALL
from sphinxcontrib_refsections.resolve.settings import PREFIX, SETTINGS


def _code(value: object) -> str:
    return f"`{json.dumps(value) if isinstance(value, str) else repr(value)}`"


def _with_spaces_shown(text: str) -> str:
    """Put code that starts or ends with a space in quotes, where the space can be seen."""
    return re.sub(r"`([^`]*)`", lambda code: code[0] if code[1] == code[1].strip() else _code(code[1]), text)


def _settings() -> Iterator[str]:
    for name, about in SETTINGS.items():
        yield fenced("confval", f"{about.description}\n\nDefault: {_code(about.default)}", PREFIX + name)


def _list_options() -> Iterator[str]:
    for name, about in LIST_OPTIONS.items():
        yield fenced("list-option", about.description, f":{name.replace('_', '-')}:")


def _style_options() -> Iterator[str]:
    yield " ·\n".join(f"{{style-option}}`{name}`" for name in sorted(OPTIONS)) + "\n"
    for name, option in OPTIONS.items():
        about = f"{_with_spaces_shown(option.description)}\n\nValue: {option.value.expects}."
        if option.default not in (None, "", (), {}):
            about += f" Default: {'all' if option.default == ALL else _code(option.default)}."
        yield fenced("style-option", about, name)


def _warnings() -> Iterator[str]:
    for kind in Kind:
        yield fenced("warning-type", kind.value, f"refsections.{kind.subtype}")


_PAGES = {
    "settings": _settings,
    "list-options": _list_options,
    "style-options": _style_options,
    "warnings": _warnings,
}


class Definitions(MarkdownDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        return self.parsed("\n".join(_PAGES[self.arguments[0]]()))


def setup(app: Sphinx) -> dict[str, bool]:
    # Each is a role too, so a page that names an option which is gone fails the build.
    for name in ("list-option", "style-option", "warning-type"):
        app.add_object_type(name, name, f"pair: %s; {name.replace('-', ' ')}")
    app.add_directive("definitions", Definitions)
    return {"parallel_read_safe": True}
