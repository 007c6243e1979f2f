"""A user's own language file."""

import re

import pytest

from sphinxcontrib_refsections.locales import load_locale
from sphinxcontrib_refsections.model.problems import Kind
from sphinxcontrib_refsections.model.values import Date, DatePoint
from support import ROOT
from support.biblatex import Listing


@pytest.fixture
def load(tmp_path):
    def load(content, language="nn"):
        path, problems = tmp_path / "own.toml", []
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_locale(language, problems.append, path), problems

    return load


def test_the_file_in_the_manual(tmp_path):
    manual = (ROOT / "docs" / "languages.md").read_text(encoding="utf-8")
    path = tmp_path / "da.toml"
    path.write_text(re.findall(r"```toml\n(.*?)```", manual, re.S)[0], encoding="utf-8")
    bibtex = """
        @book{a, author = {Åberg, Bo}, title = {Siv}, edition = 2, date = {2001-05-04}}
        @book{z, author = {Zahle, Ida and Æbe, Jo}, title = {Tang}, editor = {Ny, Al}, translator = {Ny, Al}}
    """
    listing = Listing(bibtex, language="nn", locale_file=path)
    assert listing.problems == []
    assert [listing.text(key) for key in listing.by_key] == [
        "Ida Zahle og Jo Æbe. Tang. Redigert og omsett av Al Ny.",
        "Bo Åberg. Siv. 2. utgåve. 4. mai 2001.",
    ]


def test_a_file_starts_from_the_projects_language_or_the_one_it_names(load):
    assert load("", "de")[0].word("and") == "und"
    assert load('inherits = "swedish"', "de")[0].word("and") == "och"


def test_a_new_date_pattern_drops_the_inherited_patterns_for_ranges(load):
    locale, _ = load('[dates.long]\nymd = "{d} {month} {year}"')
    days = Date(DatePoint(1968, 5, 1), DatePoint(1968, 5, 7), is_range=True)
    assert str(locale.date(days)) == "1 May 1968–7 May 1968"


def test_an_edited_file_is_read_again(load):
    assert [load(f'[words]\nand = "{word}"')[0].word("and") for word in ("og", "samt")] == ["og", "samt"]


@pytest.mark.parametrize(
    ("fault", "line", "message"),
    [
        ("page = 3", 3, "words.page: must be a string"),
        ("[punctuaton]", 3, "did you mean 'punctuation'?"),
        ('[punctuation]\nquotes = "«»"', 4, "must be an opening and a closing mark"),
        ('[dates.long]\n\nymd = "{mnoth}"', 5, "did you mean 'month'?"),
        ("[dates]\nlong = 1", 4, "must be a table"),
        ('[ordinals]\nmasculine = { "1" = "{}." }', 4, 'with one for "*"'),
        ('[genitive]\n"*" = "s"', 3, "patterns that hold {}"),
        ('[sorting]\norder = ["a /"]', 4, "a list of lines"),
        ('[elisions]\nde = { before = "a" }', 4, "the list `before`"),
    ],
)
def test_a_fault_names_its_line_and_costs_only_that_value(load, fault, line, message):
    locale, [problem] = load(f'[words]\nand = "og"\n{fault}\n')
    assert (problem.kind, problem.place.line, locale.word("and")) == (Kind.LANGUAGE, line, "og")
    assert message in problem.message


@pytest.mark.parametrize(
    ("content", "line", "message"),
    [
        ('[words]\nand = "og\n', 2, "not valid TOML"),
        ('inherits = "xx"', 1, "not a built-in language"),
        (b"\xff\xfe", None, "not UTF-8"),
    ],
)
def test_an_unusable_file_leaves_the_projects_language(load, content, line, message):
    locale, [problem] = load(content, "de")
    assert (problem.place.line, locale.word("and")) == (line, "und")
    assert message in problem.message


def test_a_missing_file_is_reported(tmp_path):
    problems = []
    assert load_locale("de", problems.append, tmp_path / "none.toml").word("and") == "und"
    assert [problem.place.file for problem in problems] == [str(tmp_path / "none.toml")]
