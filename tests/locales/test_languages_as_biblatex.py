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
    "da": {
        "engelsk, med annotering og epilog": "engelsk og annoteret med epilog",
        "engelsk, annot. og epilog": "engelsk og annot. m. epilog",
    },
    "fi": {
        "kirjottanut": "kirjoittanut",
        "Koontanut": "Koonnut",
        "Unionin": "unionin",
        "kääntänyt, ": ("kääntänyt, ", "käänt., "),
        "kääntänyt ja": ("kääntänyt ja", "käänt. ja"),
        "volyymit": "volyymia",
        "240 sivut": "240 sivua",
        "selitykset ja": "selityksin varustanut ja",
    },
    "pl": {
        "Wstȩp": "Wstęp",
        "francuzkiego": "francuskiego",
        "wydruk.": "wydanie.",
        "Wydrukowane.": "W druku.",
        "Wydruk.": "W druku.",
        "240 strony": "240 stron",
        "Komentarze": "Komentarz",
        "Ułożył": "Opracowanie",
        "Uł.": "Oprac.",
        "Rozd.": "Rozdz.",
    },
    "pt": {"circa": "cerca de", "(ca ": "(ca. "},
    "pt_BR": {"circa": "cerca de"},
    "ru": {"240 страницы": "240 страниц", "В печ.": "В печати."},
    "uk": {
        "240 сторінки": "240 сторінок",
        "англійскої": "англійської",
        "В друці": "У друці",
        "звіт. ": "звіт ",
        "по виданню": "за виданням",
        "по вид": "за вид",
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
