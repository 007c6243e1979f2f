"""The reST for an example in MyST. It knows directives, roles, headings, code and links, and no more."""

import re
import textwrap

_DIRECTIVE = re.compile(r"^(`{3,})\{([\w:-]+)\} *([^\n]*)\n(.*?)^\1$", re.MULTILINE | re.DOTALL)
_OPTIONS = re.compile(r"(?::[\w-]+:(?: .*)?\n)*")
_QUOTED_VALUE = re.compile(r"^(:[\w-]+:) '(.*)'$", re.MULTILINE)
_INLINE = re.compile(r"(?:\{(?P<role>[\w:-]+)\})?`(?P<text>[^`]+)`|\[(?P<title>[^]]+)\]\((?P<url>[^)]+)\)")
_HEADING = re.compile(r"^## (.+)$", re.MULTILINE)
_VERBATIM_CONTENT = ("bibsource", "bibliography")


def to_rst(myst: str) -> str:
    parts, position = [], 0
    for directive in _DIRECTIVE.finditer(myst):
        parts += [_text(myst[position : directive.start()]), _directive(*directive.groups()[1:])]
        position = directive.end()
    return "".join([*parts, _text(myst[position:])])


def _directive(name: str, argument: str, body: str) -> str:
    options = _OPTIONS.match(body)[0]
    content = body[len(options) :].strip("\n")
    # MyST reads a value as YAML does, so some values need quotes there that reST would keep.
    inside = _QUOTED_VALUE.sub(r"\1 \2", options)
    if content:
        inside += "\n" + (content if name in _VERBATIM_CONTENT else to_rst(content))
    return (f".. {name}:: {argument}".rstrip() + "\n" + textwrap.indent(inside, "   ")).rstrip()


def _text(myst: str) -> str:
    return _HEADING.sub(lambda heading: f"{heading[1]}\n{'-' * len(heading[1])}", _INLINE.sub(_inline, myst))


def _inline(found: re.Match[str]) -> str:
    # In reST, inline markup starts only after a space or an opening mark. An escaped space prints nothing.
    gap = "" if found.string[: found.start()][-1:] in ("", " ", "\n", "(", "[") else "\\ "
    if found["url"]:
        return f"{gap}`{found['title']} <{found['url']}>`__"
    return gap + (f":{found['role']}:`{found['text']}`" if found["role"] else f"``{found['text']}``")
