"""The author's own marks beside a citation."""

import pytest

from support.builds import LIST, clean, page, set_up

BIB = """
@book{three, author = {Orr, N. and Moss, A. and Sand, B.}, title = {Why reeds?}, year = 2003}
@book{one, author = {Fenn, C.}, title = {Sedge}, year = 2004}
"""


def built(project, body, builder="text", **settings):
    set_up(
        project,
        {"index.rst": page("T", body + LIST), "a.bib": BIB},
        refsections_sources=["a.bib"],
        **settings,
    )
    return clean(project, builder)


def test_one_stop_follows_an_abbreviation_or_a_question(project):
    text = built(
        project, "By :cite:name:`three`. Read :cite:title:`three`. Or :cite:name:`three`... no."
    ).text()
    assert "By Orr et al. Read *Why reeds?* Or Orr et al.... no." in text


def test_one_stop_in_markdown_and_after_emphasis(project):
    files = {"index.md": "# T\n\nBy *{cite:name}`three`*. Yes.\n\n```{bibliography}\n```", "a.bib": BIB}
    set_up(project, files, extensions=["myst_parser"], refsections_sources=["a.bib"])
    assert "By *Orr et al.* Yes." in clean(project).text()


@pytest.mark.parametrize(
    ("body", "wanted"),
    [
        ("Wet :cite:`three` :cite:`one` land", "Wet^2 ^1 land"),
        (r"Wet :cite:`three`\ :cite:`one` land", "Wet^2^,^1 land"),
        (r"5 m\ :sup:`2` :cite:`one` wide", "5 m^2 ^1 wide"),
    ],
)
def test_raised_numbers_stay_apart(project, body, wanted):
    assert wanted in built(project, body, refsections_options={"supercite": True}).text()
