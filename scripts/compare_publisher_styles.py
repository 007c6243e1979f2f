"""Compare apa or ieee with the official CSL style, as pandoc runs it, on any .bib file.

python scripts/compare_publisher_styles.py apa refs.bib [--pandoc-reads] [-v]
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.publishers import Formatted, csl_says, pandoc_says, sample_citations

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("style", choices=("apa", "ieee"))
parser.add_argument("bib", type=Path)
parser.add_argument(
    "--pandoc-reads", action="store_true", help="let pandoc read the file itself, and not our entries"
)
parser.add_argument("-v", "--verbose", action="store_true", help="print each difference")
arguments = parser.parse_args()

ours = Formatted(arguments.bib, arguments.style)
cites = sample_citations(ours.keys)
if arguments.pandoc_reads:
    with tempfile.TemporaryDirectory() as folder:
        # pandoc stops at a key without a comma.
        bibtex = re.sub(r"(?m)^(@\w+\{[^,\s]+)$", r"\1,", arguments.bib.read_text(encoding="utf-8"))
        (copy := Path(folder) / "copy.bib").write_text(bibtex, encoding="utf-8")
        entries, citations = pandoc_says(copy, arguments.style, cites)
else:
    entries, citations = csl_says(ours, cites)

our_entries = ours.entries()
cited = list(zip(map(ours.shown, cites), citations, strict=True))
measures = {
    "entries": [(our_entries.get(key), text) for key, text in entries.items()],
    "citations": cited,
    "citations, but for the narrative form": [
        tuple(ours.in_common_form(cite, text) for text in pair)
        for cite, pair in zip(cites, cited, strict=True)
    ],
}
for measure, pairs in measures.items():
    different = [pair for pair in pairs if pair[0] != pair[1]]
    print(f"{measure}: {len(pairs) - len(different)} of {len(pairs)}, {1 - len(different) / len(pairs):.1%}")
    for one, other in different if arguments.verbose else ():
        print(f"  ours:   {one}\n  pandoc: {other}")
