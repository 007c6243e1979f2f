"""The reference pages, from the one definition of each setting, option and warning."""

import inspect
import json
import re
from collections.abc import Iterator

from docutils import nodes
from live_examples import MarkdownDirective, fenced
from sphinx.application import Sphinx
from sphinx.pycode import ModuleAnalyzer

from sphinxcontrib_refsections.markup.list_options import LIST_OPTIONS
from sphinxcontrib_refsections.model.problems import Kind
from sphinxcontrib_refsections.options.style_options import OPTIONS
from sphinxcontrib_refsections.options.values import ALL
from sphinxcontrib_refsections.resolve.settings import PREFIX, SETTINGS
from sphinxcontrib_refsections.styles.style import INTERNAL, Style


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


def style_members() -> dict[str, dict[str, object]]:
    """What the manual promises of ``Style``, by the layer that first defines it."""
    layers: dict[str, dict[str, object]] = {}
    seen = set(INTERNAL)
    for layer in reversed(Style.__mro__[:-2]):
        own = {name: one for name, one in vars(layer).items() if name[0] != "_" and name not in seen}
        layers[layer.__name__] = own
        seen.update(own)
    return layers


def _described(layer: str, name: str, member: object) -> str:
    owner = next(one for one in Style.__mro__ if one.__name__ == layer)
    comments = ModuleAnalyzer.for_module(owner.__module__).find_attr_docs()
    about = " ".join(comments.get((layer, name), ())) or inspect.getdoc(member) or ""
    if inspect.isfunction(member):
        _, *taken = inspect.signature(member).parameters.values()
        listed = ", ".join(str(one.replace(annotation=one.empty)) for one in taken)
        name += f"({re.sub(r'=(<.*?>|Separator.*)', '=…', listed)})"
    return f"| `{name}` | {' '.join(about.split())} |"


def _style_members() -> Iterator[str]:
    for layer, members in style_members().items():
        alike = [name for name in members if name.startswith(("entry_", "field_", "related_"))]
        yield f"```{{rubric}} {_HEADINGS[layer]}\n```\n\n| Member | What it gives |\n|---|---|"
        yield from (_described(layer, name, one) for name, one in members.items() if name not in alike)
        yield "\n" + ", ".join(f"`{name}`" for name in alike) + "\n"


_HEADINGS = {
    "Formatter": "What every style answers",
    "Core": "Words and punctuation",
    "People": "Names",
    "Fields": "Fields",
    "Titles": "Titles",
    "Phrases": "Phrases",
    "Related": "Related works",
    "Layouts": "Layouts",
    "Order": "Order and labels",
    "Citations": "Citations",
    "Style": "The whole entry",
}
_PAGES = {
    "style-members": _style_members,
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
