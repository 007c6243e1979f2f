"""Compare apa or ieee with the official CSL style, as pandoc runs it, on any .bib file.

python scripts/compare_publisher_styles.py apa refs.bib [--repair] [-v]
"""

import argparse
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from publishers_support import Formatted, pandoc_says, repaired, sample_citations

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("style", choices=("apa", "ieee"))
parser.add_argument("bib", type=Path)
parser.add_argument(
    "--repair", action="store_true", help="rewrite the fields that pandoc misreads, in its copy"
)
parser.add_argument("-v", "--verbose", action="store_true", help="print each difference")
arguments = parser.parse_args()

ours = Formatted(arguments.bib, arguments.style)
cites = sample_citations(ours.keys)
with tempfile.TemporaryDirectory() as folder:
    copy = Path(folder) / "copy.bib"
    copy.write_text(
        repaired(arguments.bib.read_text(encoding="utf-8"), fully=arguments.repair), encoding="utf-8"
    )
    entries, citations = pandoc_says(copy, arguments.style, cites)

our_entries = ours.entries()
measures = {
    "entries": [(our_entries.get(key), text) for key, text in entries.items()],
    "citations": list(zip(map(ours.shown, cites), citations, strict=True)),
    "citations, narrative ones in pandoc's form": list(
        zip(map(ours.as_in_pandoc, cites), citations, strict=True)
    ),
}
for measure, pairs in measures.items():
    different = [pair for pair in pairs if pair[0] != pair[1]]
    print(f"{measure}: {len(pairs) - len(different)} of {len(pairs)}, {1 - len(different) / len(pairs):.1%}")
    for one, other in different if arguments.verbose else ():
        print(f"  ours:   {one}\n  pandoc: {other}")
