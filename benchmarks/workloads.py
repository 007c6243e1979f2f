"""Generated projects: the same pages for bare Sphinx, sphinxcontrib-bibtex and this extension."""

import random
from dataclasses import dataclass
from pathlib import Path

PARAGRAPHS = 10
POOL = 7
SPARE = 20

_SYLLABLES = (
    "an ber cal dor el fin gar hol is jon kel lam mor nes or pel quin ros sten tor ul ven wil yor zan"
)
_ACCENTED = [r"{\"u}", r"{\'e}", r"{\v{s}}", r"{\o}", r"{\c{c}}", r"{\~n}"]
_WORDS = """adaptive analysis bounds channel coastal coupled data diffusion dynamics estimation evidence
    field flow inference kernel lattice learning linear method model network noise optimal phase
    random robust sampling signal sparse spectral stability structure theory tidal transport wave"""


@dataclass(frozen=True)
class Workload:
    name: str
    pages: int
    entries: int
    #: ``one`` list at the end, ``footnotes``, a list on each ``page``, or ``all`` entries in one list.
    lists: str
    #: Ours runs on ``bibtex_*`` settings.
    migrated: bool = False


def _word(rng: random.Random, accents: float = 0.0) -> str:
    parts = rng.choices(_SYLLABLES.split(), k=rng.randint(2, 3))
    if rng.random() < accents:
        parts.insert(1, rng.choice(_ACCENTED))
    return parts[0].title() + "".join(parts[1:])


def _sentence(rng: random.Random, words: int) -> str:
    return " ".join(rng.choices(_WORDS.split(), k=words)).capitalize()


def database(entries: int) -> str:
    """Entries with one to six authors, TeX accents, a DOI and an abstract."""
    rng = random.Random(entries)
    written = []
    for number in range(entries):
        authors = (f"{_word(rng, 0.15)}, {_word(rng, 0.05)}" for _ in range(rng.randint(1, 6)))
        first_page = rng.randint(1, 900)
        fields = {
            "author": " and ".join(authors),
            "title": _sentence(rng, 8),
            "year": rng.randint(1960, 2025),
        }
        kind = rng.choices(["article", "inproceedings", "book"], [7, 2, 1])[0]
        if kind == "book":
            fields |= {"publisher": f"{_word(rng)} Press", "address": _word(rng)}
        else:
            fields["journal" if kind == "article" else "booktitle"] = _sentence(rng, 3).title()
            fields |= {
                "volume": rng.randint(1, 90),
                "pages": f"{first_page}--{first_page + rng.randint(1, 30)}",
            }
        fields |= {"doi": f"10.5555/bench.{number}", "abstract": _sentence(rng, 60)}
        body = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items())
        written.append(f"@{kind}{{key{number},\n{body}}}\n")
    return "\n".join(written)


def _configuration(workload: Workload, tool: str) -> str:
    # A sidebar that lists every page would cost more than all the rest, and drown the figures in noise.
    theme = "html_theme = 'basic'"
    if tool == "bare":
        return f"{theme}\n"
    extension = "sphinxcontrib.bibtex" if tool == "bibtex" else "sphinxcontrib_refsections"
    lines = [theme, f"extensions = [{extension!r}]"]
    if tool == "bibtex" or workload.migrated:
        lines += ["bibtex_bibfiles = ['refs.bib']", "suppress_warnings = ['bibtex']"]
    elif workload.lists == "all":
        lines += ["refsections_sources = ['refs.bib']", "refsections_style = 'authoryear'"]
        lines += ["refsections_options = {'uniquename': True, 'uniquelist': True}"]
    else:
        lines += ["refsections_sources = ['refs.bib']", "refsections_style = 'alphabetic'"]
        lines += ["refsections_scope = 'document'"] * (workload.lists == "page")
    return "\n".join(lines) + "\n"


def _paragraph(workload: Workload, tool: str, rng: random.Random, key: int) -> str:
    role = "footcite:p" if workload.lists == "footnotes" else "cite:p"
    citation = "" if tool == "bare" else f" :{role}:`key{key}`"
    return f"{_sentence(rng, 25)}{citation}. {_sentence(rng, 25)}.\n\n"


def _page_end(workload: Workload, tool: str) -> str:
    if tool == "bare" or workload.lists in ("one", "all"):
        return ""
    if workload.lists == "footnotes":
        return ".. footbibliography::\n"
    return ".. bibliography::\n" + "   :filter: docname in docnames\n" * (tool == "bibtex")


def generate(workload: Workload, tool: str, folder: Path) -> None:
    """Write the project for ``bare``, ``bibtex`` or ``ours``."""
    rng = random.Random(workload.pages)
    files = {"conf.py": _configuration(workload, tool), "refs.bib": database(workload.entries)}
    names = [f"page{number:04}" for number in range(workload.pages)]
    for name in names:
        # The last entries are kept for the new citations of rebuilds.
        pool = rng.sample(range(workload.entries - SPARE), POOL)
        keys = [*pool, *rng.choices(pool, k=PARAGRAPHS - POOL)]
        text = "".join(_paragraph(workload, tool, rng, key) for key in keys)
        files[f"{name}.rst"] = f"{name}\n========\n\n{text}{_page_end(workload, tool)}"
    if workload.lists in ("one", "all"):
        directive = ".. bibliography::\n" + "   :all:\n" * (workload.lists == "all")
        files["references.rst"] = "References\n==========\n\n" + ("" if tool == "bare" else directive)
        names.append("references")
    files["index.rst"] = "Book\n====\n\n.. toctree::\n\n" + "".join(f"   {name}\n" for name in names)
    folder.mkdir(parents=True)
    for name, content in files.items():
        (folder / name).write_text(content, encoding="utf-8")


def add_citation(workload: Workload, tool: str, folder: Path, turn: int) -> None:
    """Cite, on one page, a work that no page has cited."""
    page = folder / f"page{workload.pages // 2:04}.rst"
    paragraph = _paragraph(workload, tool, random.Random(0), workload.entries - 1 - turn % SPARE)
    page.write_text(
        page.read_text(encoding="utf-8").replace("=\n\n", f"=\n\n{paragraph}", 1), encoding="utf-8"
    )
