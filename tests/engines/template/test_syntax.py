"""Brackets, escapes, TeX and errors in a template's lines."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinxcontrib_refsections.catalogue import make_formatter
from sphinxcontrib_refsections.engines.template.filling import choose, pattern
from sphinxcontrib_refsections.engines.template.reader import read_template
from sphinxcontrib_refsections.formatting.works import StyleContext
from sphinxcontrib_refsections.model.problems import Kind, RefsectionsError
from sphinxcontrib_refsections.model.text import Text
from sphinxcontrib_refsections.render.html import to_html
from sphinxcontrib_refsections.tex.slots import fill
from support.template import messages


@pytest.mark.parametrize(
    ("layout", "printed"),
    [
        ("<title>[, <volume>][, <note>]", "Amber, 4"),
        ("<title>, <note>", "Amber, ???"),
        ("[<note>|<volume>|<title>]", "4"),
        ("[<volume>--<note>|<title>|]", "Amber"),
        ("x [<note>|<eid>|] y", "x ??? y"),
        ("x [<note>|<eid>] y", "x ??? y"),
        ("[<note>|vol. <volume>, <eid>]", "vol. 4, ???"),
        ("x[<note>|<eid>|''] y", "x y"),
        ('x[<note>|""] y', "x y"),
        ("[<note>|none]", "none"),
        ("[<journal>[ <volume>[(<number>)]]]", "Fog 4"),
        ("x[ <note>[ <volume>]]", "x"),
        ("x[ ([<note>][<eid>])]", "x"),
        ("x[ ([<note>][<year>])]", "x (2011)"),
        ("[<journal> [<note>|<eid>|]|<title>|]", "Amber"),
        ("<TITLE>, < year >", "Amber, 2011"),
        (r"{\makeopenbracket}<volume>{\makeclosebracket} a{\makeverticalbar}b", "[4] a|b"),
        (r"{\makelessthan}i{\makegreaterthan}x{\makelessthan}/i{\makegreaterthan}", "<i>x</i>"),
        (r"#<volume> {\makehashsign}\# 5% ## a comment", "#4 ## 5%"),
        ("``<title>,'' <startpage>--<endpage>---<year>", "“Amber,” 3–9—2011"),
        (r"\MakeUppercase{<title> in} \lowercase{<journal>} <journal>", "AMBER IN fog Fog"),
        (r"<title>[, 2nd~ed.].", "Amber, 2nd ed."),
        (r"{\em[in <journal>]}", "in Fog"),
    ],
)
def test_layout(listing, layout, printed):
    made = listing(f"article = {layout}")
    assert made.text("a") == printed
    assert [one.kind for one in made.problems] == [Kind.MISSING_FIELD] * ("???" in printed)


@pytest.mark.parametrize(
    ("layout", "html"),
    [
        (r"\textit{<title>[, <volume>][, <note>]}.", "<em>Amber, 4</em>."),
        (r"{\bf <volume>} \emph<title>", "<strong>4</strong> <em>Amber</em>"),
        (r"x\textsuperscript{<volume>}", "x<sup>4</sup>"),
        (r"x$^{<volume>}$ $x_<volume>$", "x<sup>4</sup> <em>x</em><sub>4</sub>"),
    ],
)
def test_markup_spans_variables_and_brackets(listing, layout, html):
    assert to_html(listing(f"article = {layout}").rich("a")) == html


def test_enquote_follows_the_language(listing):
    bibtex = r"@article{a, title = {On \enquote{Fog}}}"
    assert listing(r"article = \enquote{<title>} x", bibtex, language="de").text("a").startswith("„On ‚Fog‘")


def test_a_full_stop_is_not_doubled(listing):
    bibtex = "@article{a, title = {Why?}, note = {Rare.}, journal = {Ann. Phys.}, series = {A,}}"
    assert (
        listing(r"article = \emph{<title>}. <journal>, <series>, <note>.", bibtex).text("a")
        == "Why? Ann. Phys., A, Rare."
    )


def test_a_value_never_enters_a_formula(listing):
    text = listing(r"article = $\frac{<title>}{2}$", r"@article{a, title = {\textbackslash input}}").rich("a")
    assert "\\input" in str(text)
    assert "math" not in [part.tag for part in text.walk()]


def test_values_are_not_read_again(listing):
    bibtex = r"@article{a, title = {<note> [a|b] \textbackslash emph\{x\} a-{}-b}, note = {No}}"
    assert listing(r"article = \emph{<title>}", bibtex).text("a") == r"<note> [a|b] \emph{x} a--b"


@pytest.mark.parametrize(
    ("layout", "fields", "addresses"),
    [
        (r"\url{<url>}", "url = {https://a.org/~b?c=1&d}", ["https://a.org/~b?c=1&d"]),
        (r"\href{<video>}{watch}", "video = {https://a.org/v}", ["https://a.org/v"]),
        (r"\href{<video>}{watch}", "video = {javascript:alert(1)}", []),
        (r"\href{https://a.org/<video>}{watch}", 'video = {a b"?}', ["https://a.org/a%20b%22%3F"]),
        (r"\doi{<doi>}", "doi = {10.1/a}", ["https://doi.org/10.1/a"]),
        ("<title>", "title = {T}, doi = {10.1/a}", ["https://doi.org/10.1/a"]),
    ],
)
def test_links(listing, layout, fields, addresses):
    text = listing(f"misc = {layout}", f"@misc{{a, {fields}}}").rich("a")
    assert [part.value for part in text.walk() if part.tag == "link"] == addresses
    assert str(text).isascii()


def test_own_variables_and_continued_lines(listing):
    made = listing("""
        #! a first line
        variables.where = <journal>[ <volume>]
        variables.extra = [<note>][<eid>]
        article = <title>, ...   ## goes on
            ## and on
            <where>[; <extra>]...
        book = <title>
    """)
    assert (made.text("a"), made.problems) == ("Amber, Fog 4...", [])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("book = <title>, [<note>", "2: column 17: '[' is not closed"),
        ("book = <title>]", "2: column 15: ']' closes no bracket"),
        ("book = a | b", "2: column 10: '|' stands outside"),
        ("  book = <title, x", "2: column 10: '<' must start a variable"),
        ("book = <title.upper()>", "2: column 8: '<' must start a variable"),
        ("book = a > b", "2: column 10: '>' closes no variable"),
        (r"book = \emph{<title>", "2: column 13: '{' is not closed"),
        (r"book = [\emph{<title>|x}]", "2: column 14: '{' is not closed in this cell"),
        ("book = a}", "2: column 9: '}' closes no brace"),
        ("book = [<a>||<b>]", "2: column 13: only the last cell"),
        ("book = <title> ...\n    [<note>", "3: column 5: '[' is not closed"),
        (r"book = [\texit{<title>}]", r"2: column 9: unknown TeX command \texit"),
        ("book =", "2: column 7: nothing follows"),
        (
            "book = artcle",
            "2: column 8: the type 'artcle' is not defined above this line; did you mean 'article'?",
        ),
        ("comment = <title>", "2: column 1: @comment is no entry type"),
        ("preamble = article", "2: column 1: @preamble is no entry type"),
        ("just words", "2: column 1: expected 'type = …'"),
        ("option.maxauthors = 3", "2: column 1: a name with a dot"),
        ("options.maxauthor = 3", "2: column 1: unknown option 'maxauthor'; did you mean 'maxauthors'?"),
        ("options.citation_order = nyy", "2: column 26: the option 'citation_order' must be one of"),
        ("options.highlight = __import__('os')", "2: column 21: the option 'highlight' must be a function"),
        ("book = " + "[" * 5000, "2: column 48: brackets, braces and variables nest more than 40 deep"),
    ],
    ids=lambda value: value[:30],
)
def test_an_error_names_its_place_and_costs_only_its_line(listing, line, message):
    made = listing(f"article = <title>\n{line}".encode())
    assert made.text("a") == "Amber"
    [problem] = made.problems
    assert (problem.kind, problem.place.file[-9:]) == (Kind.TEMPLATE, "house.txt")
    assert messages(made)[0].startswith(message)


def test_a_type_with_a_faulty_line_gets_the_standard_layout(listing):
    made = listing("article = [<title>")
    assert made.text("a").startswith("Ida Mae Ashby and Odo Birch. “Amber”. In: Fog 4")
    assert len(made.problems) == 1


def test_variables_cannot_grow_without_limit(listing):
    lines = ["variables.v0 = <title>", *(f"variables.v{n + 1} = " + f"<v{n}>" * 9 for n in range(30))]
    made = listing("\n".join([*lines, "article = <title>"]))
    assert made.text("a") == "Amber"
    assert "more than 5,000 pieces" in messages(made)[0]


def test_an_empty_and_a_missing_file(listing, tmp_path):
    assert "no line for any entry type" in listing("").problems[0].message
    with pytest.raises(RefsectionsError, match=r"cannot read absent\.txt"):
        make_formatter("template:absent.txt", {}, StyleContext(print, folder=tmp_path))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_files_as_editors_save_them(listing, encoding, newline):
    text = "ARTICLE\t=\t<title> é [<note>|]  \noptions.undefstr = ‘–’\n".replace("\n", newline)
    assert listing(text.encode(encoding)).text("a") == "Amber é –"


_PIECES = [
    *"[]|<>{}$\\ .#\n=^'",
    "<a>",
    "<b>",
    "...",
    r"\emph",
    r"\url",
    r"\href",
    r"\'",
    "x = ",
    "\U00100003",
]


@given(st.lists(st.sampled_from(_PIECES), max_size=14).map("".join))
def test_any_line_is_an_error_or_prints_cleanly(source):
    template = read_template(f"book = {source}", "house.txt")
    assert template.layouts["book"] or template.problems
    for layout in filter(None, template.layouts.values()):
        pieces = choose(layout.pieces, "a".__eq__)
        text = fill(pattern(pieces), [Text("v") for one in pieces if not isinstance(one, str)])
        assert max(str(text), default="") < "\U00100000"
