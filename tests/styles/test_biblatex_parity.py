"""The five styles against what BibLaTeX typesets. A difference that is not on the list fails."""

import pytest

from support import DATA, need_shared
from support.biblatex import comparisons

OWN = sorted((DATA / "biblatex").glob("*.json"))


def known(cases):
    lines = (DATA / "biblatex" / "known-differences.txt").read_text(encoding="utf-8").splitlines()
    rows = [tuple(line.split(maxsplit=2)) for line in lines if line and not line.startswith("#")]
    return {row for row in rows if row[0] in {case.stem for case in cases}}


def check(cases):
    rows = {(case.stem, *row[:2]): row[2:] for case in cases for row in comparisons(case)}
    different = {where: texts for where, texts in rows.items() if texts[0] != texts[1]}
    assert {where: texts for where, texts in different.items() if where not in known(cases)} == {}
    assert known(cases) - set(different) == set(), "these are no longer different"
    return len(rows)


@pytest.mark.parametrize("case", OWN, ids=lambda case: case.stem)
def test_our_own_entries(case):
    assert check([case]) > 100


def test_real_bibliographies():
    assert check(sorted(need_shared("biblatex").glob("*.json"))) > 4000


def test_the_examples_of_the_apa_manual():
    rows = [row for row in comparisons(need_shared("biblatex/apa/apa-manual.json")) if row[0] == "text"]
    assert len(rows) == 88
    assert [row[1] for row in rows if row[2] != row[3]] == []
