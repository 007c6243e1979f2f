import io

import pytest

from sphinxcontrib_refsections import api


def doubts(fields):
    found = api.check(io.StringIO(f"@misc{{k,\n{fields}}}"), doubts=True)
    return [problem for problem in found if problem.kind.is_doubt]


@pytest.mark.parametrize(
    ("fields", "mend"),
    [
        ("year = {19998}", "four figures"),
        ("year = 2001, month = {14}", "from 1 to 12"),
        ("pages = {90--12}", "backwards"),
        ("doi = {https://fog.example/1}", "to 'url'"),
        ("isbn = {978-0-00-000000-1}", "check digit"),
        ("issn = {1234-5678}", "check digit"),
        ("title = {FÃ¶hn}", "'Föhn'"),
        ("author = {Ida Ash, Odo Birch, Una Cole, Gil Fenn}", "Ash, Ida and Birch, Odo"),
        ("author = {Ida Ash & Odo Birch}", "write 'and'"),
        ("author = {Fog Research Council}", "{Fog Research Council}"),
        ("author = {Fogware, Inc}", "{Fogware, Inc}"),
        ("pulbisher = {Stone}", "'publisher'"),
    ],
)
def test_a_doubt_has_its_line_and_a_mend(fields, mend):
    (doubt,) = doubts(fields)
    assert (doubt.place.line, mend in doubt.message) == (2, True)


@pytest.mark.parametrize(
    "fields",
    [
        "date = {0450}",
        "pages = {112--9}",
        "pages = {e90--e12}",
        "isbn = {978-0-00-000000-2}",
        "title = {SÃO PAULO}",
        "author = {{Fog Research Council} and John Center}",
        "adoi = {x}, opturl = {x}, fjournal = {x}, editoratype = {founder}",
    ],
)
def test_what_is_right_raises_no_doubt(fields):
    assert doubts(fields) == []


@pytest.mark.parametrize(
    ("more", "count"),
    [("", 1), ("related = {a}", 0), (r"note = {See \cite{a}}", 0), ("doi = {10.1000/b}", 0)],
)
def test_one_work_under_two_keys(more, count):
    work = "author = {Ida Ash}, title = {Tides}, year = 2001"
    assert len(doubts(f"}}@misc{{a, {work}, doi = {{10.1000/a}}}} @misc{{b, {work}, {more}")) == count
