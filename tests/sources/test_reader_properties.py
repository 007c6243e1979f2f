import random

import pytest

from sphinxcontrib_refsections.sources.bibtex import document
from sphinxcontrib_refsections.sources.files import decode_bytes
from support.reading import read, use_everything

HEAD = '@string{fog = "Annals of Fog"}\n@preamble{"\\newcommand{\\both}[2]{#1 and #2}"}\n'
TEXT = r"""
@article{work-a,
  author = {M{\"u}ller, Zo\"e and van Dam, Jr., Odo},
  journal = fog,
  month = jan
}

@Book(work-b,
  title = "The {DNA} of $\frac{a}{b_1}$ \emph{herons}",
  date = {2001-02/2003~},
)

@misc{work-c, % why
  note = {\both{x}{\url{http://a.org/~b}} <i>50%</i>} # fog,
  pages = {3--9, 12}}

@inbook{work-d, author = "family=Cole, given=Una", year = 2011, doi = {doi:10.1/a\_b}, crossref = {work-b}}

@online{work-e,
  title = {Recall@K (top)},
  url = {http://a.org},
  keywords = {a, b},
}
"""
ENTRIES = TEXT.split("\n\n")
SPLINTERS = [
    *'{{}}""(),=#%@\\$^_~ \n\x00ü',
    " and ",
    "\\verb",
    "\\href",
    "\\cite[",
    "@a{",
    "\\char",
    "\\both",
]


def damaged(text, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(text) + 1)
        end = start + chance.choice([0, 0, 1, 1, 5, 200])
        text = text[:start] + chance.choice(["", chance.choice(SPLINTERS)]) + text[end:]
    return text


def written(library):
    return {entry.key: (dict(entry.written_fields), len(entry.problems)) for entry in library}


@pytest.mark.parametrize("seed", range(3))
def test_damage_to_one_entry_raises_nothing_and_leaves_the_others(seed):
    chance = random.Random(seed)
    whole = written(read(HEAD + TEXT)[0])
    for _ in range(400):
        number = chance.randrange(len(ENTRIES))
        texts = [damaged(text, chance) if n == number else text for n, text in enumerate(ENTRIES)]
        library, _ = read(HEAD + "\n".join(texts))
        found = written(library)
        for key in whole.keys() - {"work-" + "abcde"[number]}:
            assert found[key][0] == whole[key][0], texts[number]
        use_everything(library)


def test_the_fast_way_through_an_entry_agrees_with_the_careful_one(monkeypatch):
    chance = random.Random(4)
    texts = [HEAD + damaged(chance.choice(ENTRIES), chance) for _ in range(1500)]
    fast = [written(read(text)[0]) for text in texts]
    monkeypatch.setattr(document, "usual_fields", lambda *arguments: None)
    for text, expected in zip(texts, fast, strict=True):
        assert written(read(text)[0]) == expected, text


def test_any_bytes_become_text_that_can_be_written():
    chance = random.Random(5)
    for _ in range(500):
        data = chance.choice([b"", b"\xff\xfe", b"\xfe\xff", b"% coding: utf-7\n@"]) + chance.randbytes(20)
        text = decode_bytes(data, "refs.bib", None, lambda problem: None)
        assert b"\r" not in text.encode()
