"""ISO 690. The files opmac-*.txt hold what OPmac-bib (March 2021) typesets for works.bib in pdfcsplain."""

import pytest

from sphinxcontrib_refsections.render.html import to_html
from sphinxcontrib_refsections.styles.iso690 import ISO690
from support import DATA
from support.biblatex import Listing, clean, italics

WORKS = (DATA / "iso690" / "works.bib").read_text(encoding="utf-8")
THREE = "author = {John Red and Bob Brown and Tom Black}"


def book(fields, style="iso690", kind="book", **options):
    return Listing(f"@{kind}{{a, {fields}}}", style, **options)


@pytest.mark.parametrize("language", ["en", "cs"])
def test_the_text_and_order_are_opmacs(language):
    made = Listing(WORKS, "iso690", language)
    wanted = (DATA / "iso690" / f"opmac-{language}.txt").read_text(encoding="utf-8").splitlines()
    assert [made.text(key) for key in made.by_key] == [clean(line) for line in wanted]
    assert made.problems == []


def test_italics():
    made = Listing(WORKS, "iso690")
    found = [italics(made.rich(key)) for key in ("full", "paper", "part", "doctor")]
    assert found == ["Machines: A Notebook", "Annals of Fog", "Weather", "Snow"]


@pytest.mark.parametrize(
    ("fields", "options", "printed"),
    [
        ("option = {aumax:1}", {}, "RED, John, et al."),
        ("option = {aumax:3}", {}, "RED, John, Bob BROWN, and Tom BLACK."),
        ("option = {auetal}", {}, "RED, John, Bob BROWN, Tom BLACK, et al."),
        ("option = {auetal autrim:1}, lang = {cs}", {}, "RED, J., B. BROWN, T. BLACK a kol."),
        ("langid = {ngerman}", {}, "RED, John, Bob BROWN und Tom BLACK."),
        ("lang = {en}", {"language": "cs"}, "RED, John, Bob BROWN, and Tom BLACK."),
        ("", {"biboptions": "aumax:2 aumin:1"}, "RED, John, et al."),
        (
            "option = {aumax:3 autrim:0}",
            {"biboptions": "aumax:2 autrim:1"},
            "RED, John, Bob BROWN, and Tom BLACK.",
        ),
        ("option = {AUMAX: 2, autrim={3}}", {}, "RED, J., B. BROWN, et al."),
        ("", {"maxbibnames": 2, "giveninits": True, "etal_text": "and others"}, "RED, J. and others."),
        (
            "",
            {"name_format": "inverted", "list_middle_delim": "; ", "list_end_delim_many": "; "},
            "RED, John; BROWN, Bob; BLACK, Tom.",
        ),
        ("option = {aumax:1}", {"family_case": "plain"}, "Red, John, et al."),
        (
            "option = {aumax:1}, year = 2001, title = {T}",
            {"print_date_after_authors": True},
            "RED, John, et al., 2001. T.",
        ),
    ],
)
def test_authors(fields, options, printed):
    made = book(f"{THREE}, {fields}", **options)
    assert (made.text("a"), made.problems) == (printed, [])


def test_small_capitals_and_highlighting():
    made = book(
        r"author = {John Red}, ednote = {By \upper{Oz}}", family_case="smallcaps", highlight_names="Red"
    )
    assert [str(part) for part in made.rich("a").walk() if part.tag == "smallcaps"] == ["Red", "Oz"]
    assert to_html(made.rich("a")).startswith("<strong>")


@pytest.mark.parametrize(
    ("kind", "fields", "printed"),
    [
        ("book", "editor = {Al Ng and Bo Oz}, title = {T}, subtitle = {U}", "NG, Al, and Bo OZ, eds. T: U."),
        ("book", "author = {{Coast Institute}}, edition = 2", "COAST INSTITUTE. 2nd ed."),
        ("book", r"author = {Hill\ University, Faculty\ of\ Arts}", "HILL UNIVERSITY, Faculty of Arts."),
        ("book", "edition = 2, lang = {cs}", "2. vyd."),
        ("book", "edition = {Revised edition}", "Revised edition."),
        ("book", r"edition = {Third}, option = {ednprint:{\EDN\space printing}}", "Third printing."),
        ("book", "maintitle = {All}, volume = 2, title = {Part}", "All. Vol. 2, Part."),
        ("article", "journal = {J}, date = {2011-05}, pages = 7", "J. May, 2011, p. 7."),
        ("incollection", "title = {T}, booktitle = {B}, editor = {Al Ng}", "T. In: Al NG, ed. B."),
        ("inbook", "title = {T}, year = 2001, pages = {1--2}", "T. 2001. pp. 1–2."),
        ("mastersthesis", "school = {S}, year = 2001", "S, 2001. Master’s Thesis."),
        (
            "techreport",
            "title = {T}, number = 4, institution = {I}, year = 2001",
            "T. Technical report 4. I, 2001.",
        ),
        ("patent", "title = {T}, number = 4", "T. Patent 4."),
        ("misc", r"title = {T}, howpublished = {\url{https://a.org}}", "T. https://a.org."),
        (
            "online",
            "title = {T}, year = 2020, url = {https://a.org}, urldate = {2024-01-05}",
            "T [online]. 2020 [cit. 2024-01-05]. Available from https://a.org.",
        ),
        ("misc", r"ednote = {\PUBL}, publisher = {\textbackslash YEAR}, year = 2001", r"\YEAR."),
    ],
)
def test_entries_that_were_not_written_for_opmac(kind, fields, printed):
    assert book(fields, kind=kind).text("a") == printed


def test_identifiers_can_be_left_out():
    fields = "title = {T}, isbn = {1}, doi = {10.1/a}, url = {https://a.org}"
    assert book(fields, print_isbn=False, print_link="doi").text("a") == "T. Available from DOI 10.1/a."


def test_wrong_options_are_reported():
    made = book(f"{THREE}, option = {{aetal aumax:many autrim:1}}")
    assert made.text("a") == "RED, J., B. BROWN, and T. BLACK."
    assert {one.message.partition(": ")[2] for one in made.problems} == {
        "unknown option 'aetal'; did you mean 'auetal'?",
        "aumax must be a whole number from 1, not 'many'",
    }
    assert "did you mean 'aumax'?" in book(THREE, biboptions="aumx:2").problems[0].message


@pytest.mark.parametrize(
    ("kind", "fields", "missing"),
    [
        ("book", "title = {T}", "author/editor address publisher year isbn"),
        ("book", "title = {T}, option = {unpublished}", "author/editor"),
        ("book", "option = {nowarn}", ""),
        ("article", f"{THREE}, title = {{T}}", "journal pages/numbering/eid"),
        ("conference", f"{THREE}, title = {{T}}, date = 2001", "booktitle address publisher"),
        ("thesis", f"{THREE}, title = {{T}}, year = 2001", "address school type"),
        ("bachelorsthesis", f"{THREE}, title = {{T}}, year = 2001, location = {{L}}", "school"),
        ("manual", f"{THREE}, title = {{T}}, ednote = {{E}}", "year"),
        ("misc", "", ""),
    ],
)
def test_mandatory_fields(kind, fields, missing):
    made = book(fields, kind=kind)
    assert made.style.missing_fields(made.works[0].entry) == missing.split()


MARKS = """
@book{late, author = {John Red}, title = {A}, year = 2003}
@book{two, author = {John Red and Al Ash}, title = {C}, year = 2001}
@book{one, author = {John Red}, title = {B}, year = 2001}
@book{mine, author = {Zed Zorn}, key = {@}, title = {D}, year = 2005}
@book{marked, author = {Al Ash}, bibmark = {Atlas}, title = {E}, year = 1999}
"""


def test_order():
    assert list(Listing(MARKS, "iso690").by_key) == ["mine", "marked", "one", "two", "late"]
    assert list(Listing(MARKS, "iso690", sorting="none", cited=["one"]).by_key)[:2] == ["one", "late"]
    lettered = "".join(
        f"@book{{{n}, author = {{Al Ash}}, year = {{{n}}}}}" for n in ("2014", "2013b", "2013a")
    )
    assert list(Listing(lettered, "iso690").by_key) == ["2013a", "2013b", "2014"]


def test_numbered_marks():
    assert Listing(MARKS, "iso690").cite("late,one,two") == "[4, 2, 3]"
    assert Listing(MARKS, "iso690", sortcites=True, min_range=3).cite("late,one,two") == "[2–4]"


def test_author_year_marks():
    made = Listing(MARKS, "iso690-authoryear")
    assert made.cite("two") == "[Red, 2001b]"
    assert made.cite("one,late,marked,mine{5}") == "[Red, 2001a, 2003, Atlas, Zorn, 2005, p. 5]"
    assert made.cite("two", "t") == "Red and Ash [2001b]"
    assert (made.label("two"), made.text("two")) == ("", "RED, John, and Al ASH. C. 2001b.")


@pytest.mark.parametrize(
    ("options", "mark"),
    [
        ({"maxcitenames": 2, "format_brackets": "()"}, "(Red and Ash, 2001)"),
        ({"author_year_separator": " ", "format_parens": "()"}, "(Red 2001b)"),
        ({"biboptions": "noautoletters"}, "[Red, 2001]"),
    ],
)
def test_options_of_author_year_marks(options, mark):
    assert Listing(MARKS, "iso690-authoryear", **options).cite("two") == mark


def test_dashed():
    assert (
        Listing(MARKS.replace("2001", "2004"), "iso690-authoryear", dashed=True).text("one") == "—. B. 2004a."
    )


def test_a_subclass_adds_a_type():
    class House(ISO690):
        def entry_patent(self, entry):
            return [self.creators(entry), "A patent"]

    assert book("author = {Al Ash}", House, "patent").text("a") == "ASH, Al. A patent."
