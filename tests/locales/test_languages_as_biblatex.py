"""Our text in each language against what BibLaTeX typesets. Any new difference fails."""

import pytest

from support import DATA
from support.biblatex import comparisons

CASES = sorted((DATA / "languages").glob("*.json"))

# BibLaTeX's text, and ours in its place. The manual lists the kinds.
CORRECTIONS = {
    "es": {"introdución": "introducción"},
    "it": {"Piers. Sam": ("Piers. Traduzione di Sam", "Piers. Trad. di Sam")},
    "sl": {
        "Prevedel Lee": "Prevedel iz nemščine Lee",
        "Prev. Lee": "Prev. iz nem. Lee",
        "Ur. prev.": "Ur., prev.",
        "pagetotals.": ("strani.", "str."),
        "circa": ("okoli", "ok."),
    },
    "sv": {"inpress": "Under tryckning", "circa": ("cirka", "ca")},
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_same_text_and_order(case):
    language, form = case.stem.split("-")
    rows = list(comparisons(case))
    assert len(rows) > 60
    for measure, subject, theirs, ours in rows:
        for wrong, right in CORRECTIONS.get(language, {}).items():
            theirs = theirs.replace(wrong, right if isinstance(right, str) else right[form == "short"])
        assert ours == theirs, (measure, subject)
