import pytest

from support.reading import entry_with, faults, read


def people(source):
    """Each name as given|prefix|family|suffix."""
    names = entry_with(author=source).names("author")
    return ["|".join(map(str, (n.given, n.prefix, n.family, n.suffix))) for n in names.people]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Ida J. Ashby", "Ida J.||Ashby|"),
        ("Ashby, Ida J.", "Ida J.||Ashby|"),
        ("Ashby I.J.", "I.J.||Ashby|"),
        ("Homer", "||Homer|"),
        (r"Ida~J.\ Ashby", "Ida J.||Ashby|"),
        (r"Fog\ research\ team", "||Fog research team|"),
        ("Jean de La Fontaine", "Jean|de|La Fontaine|"),
        ("de la Vega Cruz, Ana", "Ana|de la|Vega Cruz|"),
        ("Van der Waals, J.", "J.||Van der Waals|"),
        ("Maria do Carmo Da Silva de Souza", "Maria|do|Carmo Da Silva de Souza|"),
        ("{van der} Berg, Jo", "Jo||van der Berg|"),
        ("Jan {van} Hoff", "Jan van||Hoff|"),
        ("al-Farabi, Abu", "Abu||al-Farabi|"),
        (r"{\'E}mile {\'a} Zola", "Émile|á|Zola|"),
        (r"S\o ren \v Simon", "Søren||Šimon|"),
        (r"Ida \ifmmode \check{S}\else \v{S}\fi{}imon", "Ida||Šimon|"),
        ("Ashby, Jr., Ida", "Ida||Ashby|Jr."),
        ("Ashby, Ida, Jr.", "Ida||Ashby|Jr."),
        ("Ida Ashby, Jr.", "Ida||Ashby|Jr."),
        ("Ida Ashby Jr.", "Ida||Ashby|Jr."),
        ("Ida Ashby III", "Ida||Ashby|III"),
        ("Ashby, Ida,", "Ida||Ashby|"),
        ("{Fog and Mist, Inc.}", "||Fog and Mist, Inc.|"),
        ("given=Ida, prefix=van, family={Ash, by}, suffix=II", "Ida|van|Ash, by|II"),
        ("山田 太郎", "太郎||山田|"),
        ("山田, 太郎", "太郎||山田|"),
    ],
)
def test_one_name(source, expected):
    assert people(source) == [expected]


@pytest.mark.parametrize(
    "source",
    [
        "Ashby, I. J. and O. Birch AND and Cole, U.",
        "Ashby, I. J., Birch, O., Cole, U.",
        r"Ashby, I. J., Birch, O., \& Cole, U.",
        "Ashby, I. J., Birch, O., and Cole, U.",
        "Ashby I. J., Birch O., Cole U.",
        "Ashby, I. J.\xa0and O.\xa0Birch and\xa0Cole, U.",
        "I. J. Ashby AND O. Birch And U. Cole",
        "Ashby IJ, Birch O, Cole U",
        "Ashby, I. J.; Birch, O.; Cole, U.",
        "I. J. Ashby, O. Birch, U. Cole",
        "I. J. Ashby, O. Birch, and U. Cole",
        "I. J. Ashby, O. Birch and U. Cole",
    ],
)
def test_lists_as_exporters_and_people_write_them(source):
    assert people(source) == ["I. J.||Ashby|", "O.||Birch|", "U.||Cole|"]


def test_a_long_name_before_and_is_one_name():
    assert people("Vega Cruz, Ana Luz and Odo Birch") == ["Ana Luz||Vega Cruz|", "Odo||Birch|"]


@pytest.mark.parametrize("ending", [" and others", " et al.", ", et~al."])
def test_more_names(ending):
    assert entry_with(author=f"Ida Ashby{ending}").get("author") == "Ashby, Ida and others"


def test_what_a_name_says_of_itself():
    source = r"{Fog Inc.} and 김민수 and family=Rous, given=Jean Pierre, given-i=J-P, useprefix=false"
    firm, korean, extended, thomas = (
        entry_with(author=source + r" and {\relax Th}omas Jo Cole", options="useprefix")
        .names("author")
        .people
    )
    assert (firm.corporate, korean.family_first, extended.useprefix, thomas.useprefix) == (
        True,
        True,
        False,
        True,
    )
    assert (str(extended.given_initials), str(thomas.given_initials)) == ("J.-P.", "Th. J.")


def test_chinese_names_with_commas_between_them():
    assert people("王小明，李四、张三") == ["||王小明|", "||李四|", "||张三|"]


def test_the_editors_of_web_of_science():
    entry = read("@book{k, Editor = {{Ashby, I and Birch, O}}, Unique-ID = {{ISI:1}}}")[0].get("k")
    assert len(entry.names("editor").people) == 2


def test_a_name_that_cannot_be_split_is_printed_as_typed():
    entry = entry_with(author="A, B, C, D, E")
    assert (entry.get("author"), faults(entry.problems)) == ("A, B, C, D, E", [("field", 2)])


def test_latexs_and_separates_names():
    assert people(r"Ida Ashby \and Jo Berg") == ["Ida||Ashby|", "Jo||Berg|"]
