"""Pandoc is handed less at a time, and the text is what it gives for the whole."""

import random

import pytest

from sphinxcontrib_refsections.engines.csl import collaborations, pandoc, plan, portions
from support.csl import Paper, entries

FAMILIES = [
    f"{a}{b}" for a in ("Ash", "Birk", "Cor", "Dun", "Elm", "Öst") for b in ("by", "ley", "ton", "vik")
]
FAMILIES += ["van Dam", "Dam", "d'Arc", "O'Hara", "{Fog Office}"]


@pytest.fixture
def asked(monkeypatch):
    runs, execute = [], pandoc._execute
    monkeypatch.setattr(pandoc, "_execute", lambda *given: runs.extend(given[1]) or execute(*given))
    return runs


def printed(style, bibtex, citations):
    paper = Paper(f"csl:{style}", entries(bibtex))
    for written, form in citations:
        paper.cite(written, form)
    return paper.finish().lines(), paper.texts()


@pytest.mark.parametrize("style", ["apa", "chicago-author-date", "apa-6th-edition"])
def test_portions_read_as_the_whole(style, asked, monkeypatch):
    chance = random.Random(style)

    def entry(number):
        people = [f"{chance.choice(FAMILIES)}, {chance.choice(['Ida', 'Ivo', 'Jo'])}" for _ in range(4)]
        role = chance.choice(["author"] * 40 + ["editor", "annotator"])
        return (
            f"@book{{k{number}, {role} = {{{' and '.join(people[: chance.choice([1, 1, 2, 4])])}}}, "
            f"title = {{Fog {chance.randrange(2)}}}, publisher = {{P{number}}}, "
            f"year = {chance.choice([2001, 2002])}}}"
        )

    bibtex = "\n".join(map(entry, range(120)))
    keys = [[f"k{chance.randrange(120)}" for _ in range(chance.choice([1] * 12 + [2]))] for _ in range(100)]
    citations = [("; ".join(dict.fromkeys(one)), chance.choice("pt")) for one in keys]
    monkeypatch.setattr(portions, "SIZE", 10)
    in_portions = printed(style, bibtex, citations)
    assert len(asked) > 6
    monkeypatch.setattr(plan, "portions", lambda *_: [])
    assert in_portions == printed(style, bibtex, citations)


@pytest.mark.parametrize("style", ["apa", "chicago-author-date", "elsevier-harvard"])
def test_collaborations_read_as_with_every_name(style, asked, monkeypatch):
    team = [f"{family}, {given}" for given in ("Al", "Bo", "Cy", "Di") for family in FAMILIES]
    lists = [team, team, team[:70], [*team, "Zed, Z."], [*team[:90], "Yew, Y.", *team[90:]], team[:3]]
    lists += [[*team[:60], team[60].replace("Cy", "Ed"), *team[61:]], team[::-1], team[::-1]]
    bibtex = "\n".join(
        f"@article{{k{at}, author = {{{' and '.join(people)}}}, title = {{T{at}}}, year = 2012}}"
        for at, people in enumerate(lists)
    )
    citations = [(f"k{at}", form) for at in range(len(lists)) for form in "pt"]
    monkeypatch.setattr(collaborations, "HEAD", 25)
    joined = printed(style, bibtex, citations)
    assert asked[0].references.count('"given"') < 600 or style != "apa"
    monkeypatch.setattr(collaborations, "HEAD", 1000)
    assert joined == printed(style, bibtex, citations)
