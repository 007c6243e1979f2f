"""Types, variables, options, order and citations of a template."""

import pytest

from sphinxcontrib_refsections.render.html import to_html
from support.template import ARTICLE, messages


@pytest.mark.parametrize(
    ("fields", "layout", "printed"),
    [
        ("video = {Reel 4}", "<video>", "Reel 4"),
        ("title = {The DNA of Fog}", "<title>", "The DNA of Fog"),
        ("journaltitle = {J}, location = {L}, institution = {I}", "<journal> <address> <school>", "J L I"),
        (
            "date = {2011-03-09}",
            "<day> <month> <monthabbrev> <year>; <date>",
            "9 March Mar. 2011; Mar. 9, 2011",
        ),
        ("year = {in press}, month = {Easter}", "<monthname> <year>", "Easter in press"),
        ("pages = {3-9, 12}", "<startpage> <endpage>; <pages>; <pp>", "3 12; 3–9, 12; pp. 3–9, 12"),
        ("pages = {e7}", "<startpage>[--<endpage>]; <pp>", "e7; p. e7"),
        ("edition = 2", "<edition_ordinal> <edition>", "2nd 2"),
        ("edition = {1st ed..}", "<edition_ordinal> ed.", "1st ed."),
        ("edition = 13", "<edition_ordinal>", "13th"),
        ("edition = {Second edition}", "<edition_ordinal> ed.", "Second ed."),
        ("editor = {Al Ng and Bo Oz}", "<editorlist>; <ed>", "Al Ng and Bo Oz; Al Ng and Bo Oz, eds."),
        (
            "author = {Ng, Al and others}",
            "<authorlist> <au> <authorliststr>",
            "Al Ng et al. " * 2 + "Al Ng et al.",
        ),
        ("director = {Ng, Al}, playlist = {P}, play = {Q}", "<directorlist> <playlist>", "Al Ng P"),
        ("title = {T}", "<citekey> <citenum> <citeyear>", "a 1 no date"),
    ],
)
def test_variable(listing, fields, layout, printed):
    assert listing(f"misc = {layout}", f"@misc{{a, {fields}}}").text("a") == printed


@pytest.mark.parametrize(
    ("entry", "printed"),
    [
        ("@periodical{a,", "article"),
        ("@conference{a,", "inproceedings"),
        ("@phdthesis{a,", "phd"),
        ("@thesis{a, type = {phdthesis},", "phd"),
        ("@mastersthesis{a,", "Master’s thesis"),
        ("@report{a,", "report"),
        ("@mvcollection{a,", "book"),
        ("@software{a,", "misc"),
    ],
)
def test_the_line_that_serves_a_type(listing, entry, printed):
    template = """
        Article = {article}
        periodical = article
        inproceedings = {inproceedings}
        phdthesis = [<type>|phd]
        thesis = <type>
        techreport = {report}
        book = {book}
        misc = {misc}
    """
    made = listing(template, entry + " title = {T}}")
    assert (made.text("a"), made.problems) == (printed, [])


def test_a_type_without_a_line(listing):
    made = listing("misc = <title>")
    assert made.text("a").endswith("In: Fog 4 (Mar. 2011), pages 3–9.")
    assert messages(made) == ["1: house.txt has no line for @article, so 'a' gets the standard layout"]
    assert listing("default = <title>!").text("a") == "Amber!"


def test_a_set_prints_its_members(listing):
    bibtex = "@set{s, entryset = {a, b}} @misc{a, title = {A}} @misc{b, title = {B}}"
    assert listing("misc = <title>", bibtex).text("s") == "A; B."


def test_a_gap_is_reported_once_even_when_strict(listing):
    made = listing("article = <note> [<eid>|<number>|]")
    assert made.text("a") == "??? ???"
    assert messages(made) == ["1: house.txt needs <note>, and <eid> or <number>, which 'a' lacks"]
    assert made.style.missing_fields(made.works[0].entry) == ()
    quiet = listing("article = <note>\noptions.warnings = False\noptions.undefstr = '\\emph{n/a}' ## why")
    assert (to_html(quiet.rich("a")), quiet.problems) == ("<em>n/a</em>", [])
    assert quiet.style.missing_fields(made.works[0].entry) is None


NAMES = """@book{a, author = {Philippe Jean-Luc de Mott and Bo Oz and Cy Py}, editor = {Di Qu and Ed Ro},
    title = {The Long {Fog} Road}, year = 2001, month = sep, doi = {10.1/x}, isbn = {12}, pdf = {a.pdf}}"""


@pytest.mark.parametrize(
    ("options", "layout", "printed"),
    [
        ("authorlist_format = 'first_name_first'", "<au>", "Philippe Jean-Luc de Mott, Bo Oz, and Cy Py"),
        (
            "authorlist_format = 'last_name_first'",
            "<au>; <editorlist>",
            "de Mott, Philippe Jean-Luc, Oz, Bo, and Py, Cy; Di Qu and Ed Ro",
        ),
        ('editorlist_format = "last_name_first"', "<editorlist>", "Qu, Di and Ro, Ed"),
        ("namelist_format = last_name_first", "<editorlist>", "Qu, Di and Ro, Ed"),
        ("use_firstname_initials = True", "<au>", "P. J.-L. de Mott, B. Oz, and C. Py"),
        ("giveninits = True; period_after_initial = False", "<au>", "P J-L de Mott, B Oz, and C Py"),
        ("giveninits = True; terse_inits = True", "<au>", "PJL de Mott, B Oz, and C Py"),
        ("giveninits = True; french_initials = True", "<au>", "Ph. J.-L. de Mott, B. Oz, and C. Py"),
        ("giveninits = True; use_name_ties = True", "<au>", "P.\u00a0J.-L. de Mott, B. Oz, and C. Py"),
        (
            "maxauthors = 2; minauthors = 1",
            "<au>; <editorlist>",
            "Philippe Jean-Luc de Mott et al.; Di Qu and Ed Ro",
        ),
        (r"maxeditors = 1; etal_message = , \textit{u.~a.}", "<editorlist>.", "Di Qu, u.\u00a0a."),
        ("edmsg2 = ' (Hrsg.)'", "<ed>", "Di Qu and Ed Ro (Hrsg.)"),
        ("family_case = upper", "<editorlist>", "Di QU and Ed RO"),
        ("month_abbrev = True", "<monthname>", "Sept."),
        ("force_sentence_case = True", "<title>", "The long Fog road"),
        ("backrefs = False; bibitemsep = 0pt", "<year>", "2001"),
        ("print_doi = true; print_isbn = true", "<year>.", "2001. ISBN: 12. DOI: 10.1/x."),
        ("print_doi = true", "doi <doi>", "doi 10.1/x"),
    ],
)
def test_option(listing, options, layout, printed):
    made = listing("\n".join([f"book = {layout}", *(f"options.{one}" for one in options.split("; "))]), NAMES)
    assert (str(made.rich("a")), made.problems) == (printed, [])


def test_the_projects_options_win_role_by_role(listing):
    template = "book = <au>; <editorlist>\noptions.maxauthors = 1\noptions.giveninits = true"
    assert (
        listing(template, NAMES, maxbibnames={"editor": 1}).text("a")
        == "P. J.-L. de Mott et al.; D. Qu et al."
    )
    assert (
        listing(template, NAMES, maxbibnames=9, giveninits=False).text("a").endswith("Cy Py; Di Qu and Ed Ro")
    )


def test_highlighted_names_and_linked_fields(listing):
    text = listing("book = <au>", NAMES, highlight_names="Oz, B.", link_fields="pdf").rich("a")
    assert "<strong>Bo Oz</strong>" in to_html(text)
    assert [part.value for part in text.walk() if part.tag == "link"] == ["a.pdf"]


WORKS = """
@book{d, author = {Zoe Ash and Al Young}, title = {B}, year = 2001, volume = 10}
@book{B, author = {Al Ash}, title = {C}, year = 2001, volume = 2}
@book{a, author = {Al Ashby}, title = {D}, year = 2000}
@book{e, author = {Al Ash}, title = {A}, year = 2003}
@book{c, author = {Al van Aal}, title = {E}, year = 2002}
"""


@pytest.mark.parametrize(
    ("order", "keys"),
    [
        ("citenumber", "edBac"),
        ("none", "edBac"),
        ("citekey", "aBcde"),
        ("alpha", "cadBe"),
        ("nyt", "cdBea"),
        ("plain", "cdBea"),
        ("nty", "cedBa"),
        ("nyvt", "cBdea"),
        ("anyt", "caBed"),
        ("anyvt", "caBed"),
        ("ynt", "adBce"),
        ("ydnt", "ecdBa"),
        ("nyt\noptions.sort_with_prefix = True", "dBeac"),
        ("citekey\noptions.sort_case = True", "Bacde"),
    ],
)
def test_citation_order(listing, order, keys):
    made = listing(f"book = <title>\noptions.citation_order = {order}", WORKS, cited="e")
    assert "".join(made.by_key) == keys


def test_the_default_order_and_the_projects_sorting(listing):
    assert "".join(listing("book = <title>", WORKS, cited="e").by_key) == "edBac"
    template = "book = <title>\noptions.citation_order = citekey"
    assert "".join(listing(template, WORKS, sorting="t").by_key) == "edBac"


def test_alpha_labels(listing):
    made = listing("book = <title>\noptions.citation_order = alpha", WORKS)
    assert [made.label(key) for key in "cdB"] == ["[Aal02]", "[Ash01a]", "[Ash01b]"]


@pytest.mark.parametrize(
    ("cite_as", "label", "p", "t"),
    [
        ("numeric", "[1]", "[1, page 5]", "Ashby and Birch [1]"),
        ("alphabetic", "[AB11]", "[AB11, page 5]", "Ashby and Birch [AB11]"),
        ("authoryear", "", "(Ashby and Birch 2011, page 5)", "Ashby and Birch (2011)"),
    ],
)
def test_citation_forms(listing, cite_as, label, p, t):
    made = listing(f"article = <authorlist>: <title>.\noptions.cite_as = {cite_as}")
    assert (made.label("a"), made.cite("a{5}"), made.cite("a", "t")) == (label, p, t)
    assert made.cite("a", "full") == "Ida Mae Ashby and Odo Birch: Amber"
    assert [made.cite("a", form) for form in ("name", "year", "short")] == ["Ashby and Birch", "2011", "AB11"]


def test_author_year_lists_have_letters_and_dashes(listing):
    bibtex = ARTICLE + ARTICLE.replace("{a,", "{b,").replace("Amber", "Brine")
    made = listing("article = <au> (<year>) <title>", bibtex, cite_as="authoryear", dashed=True)
    assert [made.text(key) for key in "ab"] == [
        "Ida Mae Ashby and Odo Birch (2011a) Amber",
        "— (2011b) Brine",
    ]


def test_an_edit_is_seen_and_the_file_is_named(listing, tmp_path):
    first, again = listing("article = <title>"), listing("article = <title>", supercite=True)
    assert first.style.can_cite_with(again.style)
    assert first.style.files == (tmp_path / "house.txt",)
    assert listing("article = <year> ").text("a") == "2011"
