import pytest

from support import need_shared
from support.csl import WORKS, Paper, agreement, pandoc_says

CITATIONS = {
    "[@amber]": "amber",
    "[@amber, 105]": "|amber|105",
    "[@amber, 105] ": "|amber|105",
    "[@herons; @zinc; @lamps]": "herons; zinc; lamps",
    "[@zinc; @amber]": "zinc; amber",
    "[see @frost, pp. 5-7; cf. @reeds, chap. 2, passim]": "see|frost|pp. 5-7; cf.|reeds|chap. 2, passim",
    "[@dikes; @amber; @herons; @zinc; @lamps; @maps]": "dikes; amber; herons; zinc; lamps; maps",
    "[-@nebel, 4]": "|-nebel|4",
    "[@frost]": "frost",
    "[@notes; @coast]": "notes; coast",
}
NUMERIC = ["ieee", "nature", "vancouver"]
NAMED = [
    "apa",
    "chicago-author-date",
    "chicago-notes-bibliography",
    "chicago-fullnote-bibliography-with-ibid",
]


@pytest.mark.parametrize(
    "style",
    [*NUMERIC, *NAMED, "modern-language-association", "din-1505-2-alphanumeric", "springer-vs-author-date"],
)
def test_citations_and_entries_read_as_in_pandoc(style, tmp_path):
    paper, typed = Paper(f"csl:{style}"), list(CITATIONS)
    for written in CITATIONS.values():
        paper.cite(written)
    if style in NAMED:
        typed += ["@lamps [p. 40]", "@zinc", "@coast"]
        for written in ("|lamps|p. 40", "zinc", "coast"):
            paper.cite(written, "t")
    paper.finish()
    theirs = pandoc_says(paper.formatter.files[-1], WORKS, typed, tmp_path)
    # Pandoc has no German word for this type, and prints BibLaTeX's key.
    assert paper.texts() + paper.lines() == [line.replace("phdthesis", "Dissertation") for line in theirs]


def test_a_real_file_reads_as_in_pandoc(tmp_path):
    count, same_entries, same_citations = agreement("apa", need_shared("bib/biblatex-examples.bib"), tmp_path)
    assert same_citations == count > 80
    assert same_entries >= 0.95 * count
