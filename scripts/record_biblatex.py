"""Record what BibLaTeX typesets for the cases in tests/data/biblatex.

    python scripts/record_biblatex.py CASE.json ...

A case names a .bib file, our settings and some citation roles. This script asks BibLaTeX the same question
through ../shared/tools/biblatex-says, and writes the answers into the case.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

SAYS = Path(__file__).resolve().parents[2] / "shared" / "tools" / "biblatex-says"
BABEL = {
    "en": "english",
    "en_US": "american",
    "en_GB": "british",
    "de": "ngerman",
    "fr": "french",
    "es": "spanish",
    "it": "italian",
    "nl": "dutch",
    "cs": "czech",
    "sk": "slovak",
    "sl": "slovene",
    "sv": "swedish",
    "da": "danish",
    "fi": "finnish",
    "nb": "norsk",
    "pl": "polish",
    "pt": "portuguese",
    "pt_BR": "brazilian",
    "ru": "russian",
    "uk": "ukrainian",
}
COMMANDS = {"p": "parencite", "n": "cite", "t": "textcite", "name": "citeauthor", "title": "citetitle"}
OUR_DEFAULTS = {
    "maxbibnames": 99,
    "minbibnames": 1,
    "maxcitenames": 2,
    "mincitenames": 1,
    "maxalphanames": 3,
    "minalphanames": 3,
    "datecirca": True,
    "dateera": "secular",
    **dict.fromkeys(
        ("print_url", "print_doi", "print_isbn", "abbreviate", "uniquename", "uniquelist"), False
    ),
}


def package_options(conf):
    style = conf["refsections_style"]
    options = {
        "style": style,
        **OUR_DEFAULTS,
        **({"dashed": False} if style.startswith(("author", "verbose")) else {}),
    }
    options |= conf["refsections_options"]
    pairs = (
        (name.removeprefix("print_").replace("_", ""), str(value).lower()) for name, value in options.items()
    )
    return ",".join(map("=".join, pairs))


def command(role):
    form, content = re.fullmatch(r":cite:(\w+):`(.*)`", role).groups()
    items = re.findall(r"\s*(?:\{([^}]*)\})?([^{},]+)(?:\{([^}]*)\})?", content)
    if not any(pre or post for pre, _, post in items):
        return f"\\{COMMANDS[form]}{{{content}}}"
    each = "".join(f"[{pre}][{post}]{{{key}}}" for pre, key, post in items)
    return f"\\{COMMANDS[form]}{'s' * (len(items) > 1)}{each}"


def record(path):
    case = json.loads(path.read_text(encoding="utf-8"))
    options, language = package_options(case["conf"]), BABEL[case["conf"]["language"]]
    roles = [citation["source"] for citation in case["citations"]]
    arguments = [path.parent / case["bib"], "--options", options, "--language", language]
    arguments += [f"--cite={command(role)}" for role in roles]
    answer = json.loads(
        subprocess.run([sys.executable, SAYS, *arguments], capture_output=True, check=True).stdout
    )
    for error in dict.fromkeys(answer["latex_errors"]):
        print(f"{path.name}: {error}", file=sys.stderr)
    citations = [
        {"source": role, "text": text} for role, text in zip(roles, answer["citations"], strict=True)
    ]
    head = {"made_with": f"BibLaTeX, {language}: {options}", "bib": case["bib"], "conf": case["conf"]}
    lines = [f'"{name}": {json.dumps(value)}' for name, value in head.items()]
    for name, rows in (("citations", citations), ("entries", answer["entries"])):
        lines.append(
            f'"{name}": [\n' + ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows) + "\n]"
        )
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        record(Path(name))
