"""Count the entries of any .bib file that read here as real BibLaTeX typesets them.

    python scripts/compare_biblatex.py [-v] [--style authoryear] FILE.bib ...

It needs LuaLaTeX, biblatex, Biber, the DejaVu fonts and pdftotext. Of a long file, 200 evenly spaced entries
count. Spaces are not compared, since a PDF does not record them.
"""

import argparse
import re
import shutil
import subprocess
import tempfile
import unicodedata
from pathlib import Path

from record_biblatex import package_options

import sphinxcontrib_refsections as refsections

MOST = 200
# Each entry is one line of a very wide page.
DOCUMENT = r"""
\documentclass{article}
\usepackage[paperwidth=560cm,paperheight=30cm,margin=1cm]{geometry}
\usepackage{fontspec,csquotes}
\setmainfont{DejaVu Serif}[Ligatures={TeX,NoCommon}]
\setmonofont{DejaVu Sans Mono}
\usepackage[%s]{biblatex}
\addbibresource{refs.bib}
\renewcommand\mkbibacro[1]{#1}
\AtBeginDocument{\protected\def\TeX{TeX}\protected\def\LaTeX{LaTeX}\pagestyle{empty}\raggedright}
\defbibenvironment{bibliography}{}{}{\endgraf ENTRY-\texttt{\strfield{entrykey}}-READS }
\begin{document}
\nocite{%s}
\printbibliography[heading=none]
\end{document}
"""


def typeset(bib, keys, style):
    options = package_options({"refsections_style": style, "refsections_options": {"mincrossrefs": 9999}})
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(bib, Path(folder, "refs.bib"))
        Path(folder, "list.tex").write_text(DOCUMENT % (options, ",".join(keys)), encoding="utf-8")
        latex = ["lualatex", "-interaction=batchmode", "list"]
        for command in (latex, ["biber", "list"], latex, ["pdftotext", "-raw", "list.pdf", "-"]):
            done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    parts = re.split(r"ENTRY-(\S+?)-READS", done.stdout.decode(errors="replace"))
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def comparable(text):
    straight = str.maketrans("“”‘’", "\"\"''", "\xad\u200b\u200c\u2060")
    return "".join(unicodedata.normalize("NFKC", text).translate(straight).split())


def compare(bib, style, verbose):
    keys = [entry.key for entry in refsections.read(bib, report=lambda problem: None)]
    keys = keys[:: -(-len(keys) // MOST)]
    theirs = typeset(bib, keys, style)
    keys = [key for key in keys if key in theirs]
    # A label of our own marks where each entry starts.
    options = {"reference_label": lambda entry, index: f"ENTRY-{entry.key}-READS", "mincrossrefs": 9999}
    ours = refsections.format(bib, style, keys, options=options, report=lambda problem: None) if keys else ""
    parts = re.split(r"ENTRY-(\S+?)-READS", ours)
    same = 0
    for key, text in zip(parts[1::2], parts[2::2], strict=True):
        if comparable(text) == comparable(theirs.get(key, "")):
            same += 1
        elif verbose:
            print(f"{key}\n  BibLaTeX: {' '.join(theirs.get(key, '').split())}\n  here:     {text.strip()}")
    print(f"{bib.name}: {same} of {len(keys)}")
    return same, len(keys)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--style", default="numeric")
    parser.add_argument("-v", action="store_true", help="show each difference")
    given = parser.parse_args()
    counts = [compare(file, given.style, given.v) for file in given.files]
    same, total = map(sum, zip(*counts, strict=True))
    print(f"{same} of {total} entries are the same: {same / max(total, 1):.1%}")
