"""pybtex's styles, and users' subclasses of them, on our entries."""

import copy
import itertools

import pytest
from pybtex import database, richtext
from pybtex.plugin import find_plugin
from pybtex.style.formatting import toplevel, unsrt
from pybtex.style.labels import BaseLabelStyle
from pybtex.style.template import field, href, join, sentence, words

from sphinxcontrib_refsections.engines.pybtex import formatter, pybtex_factory, pybtex_style_names
from sphinxcontrib_refsections.engines.pybtex.formatter import PybtexFormatter
from sphinxcontrib_refsections.engines.pybtex.richtext import from_pybtex
from sphinxcontrib_refsections.formatting.works import Citation, CitedItem, StyleContext, Work
from sphinxcontrib_refsections.model.problems import Kind, Place
from sphinxcontrib_refsections.model.text import Text
from sphinxcontrib_refsections.options.style_options import check_options
from sphinxcontrib_refsections.render.html import to_html
from sphinxcontrib_refsections.sources.library import Library
from support import DATA, need_module
from support.compat import own_plugins  # noqa: F401

ARTICLE = """@article{moon, author = {Mara Jo Quill and Ben van Brack and Cy Dorn}, title = {Paper Moons},
    journal = {Fog}, year = 2011, doi = {10.1/x}, url = {https://example.org/m}, pdf = {m.pdf}}"""


class Listed:
    """The entries of a text, sorted and labelled as the resolver does it."""

    def __init__(self, bibtex, style="alpha", like_pybtex=False, cache=None, **options):
        self.problems = []
        library = Library(self.problems.append)
        library.add_bibtex(bibtex, Place("refs.bib", 1), "refs.bib")
        options = check_options(options, pytest.fail, None, from_text=False)
        style = find_plugin("pybtex.style.formatting", style)
        context = StyleContext(self.problems.append, cache_folder=cache)
        self.style = PybtexFormatter(options, context, style=style, like_pybtex=like_pybtex)
        self.works = self.style.sort([Work(entry) for entry in library])
        for index, work in enumerate(self.works):
            work.index, work.number = index, index + 1
        self.style.assign_labels(self.works)
        self.labels = [str(work.label) for work in self.works]
        self.rich = [self.style.reference(work) for work in self.works]
        self.texts = [" ".join(str(text).split()) for text in self.rich]
        context.save_caches()

    def cite(self, form, *keys, notes=(), **flags):
        works = {work.entry.key: work for work in self.works}
        pairs = itertools.zip_longest(keys, notes, fillvalue="")
        items = [
            CitedItem(key, works.get(key), n, postnote=Text(note)) for n, (key, note) in enumerate(pairs)
        ]
        return " ".join(str(self.style.citation(Citation(form, tuple(items), **flags))).split())


def test_finds_styles_by_name():
    assert {"alpha", "plain", "unsrt", "unsrtalpha"} <= set(pybtex_style_names())
    assert isinstance(pybtex_factory("plain")({}, StyleContext(print)), PybtexFormatter)
    assert [pybtex_factory(name) for name in ("", ".bib", "fog")] == [None] * 3


class Initials(unsrt.Style):
    default_name_style = "lastfirst"

    def __init__(self):
        super().__init__(abbreviate_names=True)


@pytest.mark.parametrize("name", ["alpha", "plain", "unsrt", "unsrtalpha", "apa7", Initials])
@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::SyntaxWarning")
def test_plain_bibtex_reads_as_in_pybtex_to_the_last_tie(name):
    if name == "apa7":
        need_module("formatting")
    bibtex = (DATA / "migration.bib").read_text(encoding="utf-8")
    style = find_plugin("pybtex.style.formatting", name)()
    expected = style.format_entries(list(database.parse_string(bibtex, "bibtex").entries.values()))
    listed = Listed(bibtex, name, like_pybtex=True)
    assert list(zip(listed.labels, map(to_html, listed.rich), strict=True)) == [
        (one.label, to_html(from_pybtex(one.text))) for one in expected
    ]


@pytest.mark.parametrize(
    ("bibtex", "expected"),
    [
        (
            "@article{a, author={A Fog}, title={T}, subtitle={S}, journaltitle={J}, date={2011-03-04}}",
            "A Fog. T: s. J, March 2011.",
        ),
        (
            "@book{a, author={A Fog}, title={T}, publisher={P}, location={Rome}, date={1990/1992}}",
            "A Fog. T. P, Rome, 1990–1992.",
        ),
        (
            "@book{a, author={A Fog}, title={T}, publisher={P}, location={Rome}, year=1990}",
            "A Fog. T. P, 1990.",
        ),
        (
            "@inproceedings{a, author={A Fog}, title={T}, crossref={z}}@proceedings{z, title={Z}, year=2011}",
            "A Fog. T. In Z. 2011.",
        ),
        (
            "@thesis{a, author={A Fog}, title={T}, type={mathesis}, institution={U}, date=2011}",
            "A Fog. T. Master's thesis, U, 2011.",
        ),
        ("@thesis{a, author={A Fog}, title={T}, institution={U}, date=2011}", "A Fog. T. Thesis, U, 2011."),
        (
            "@report{a, author={A Fog}, title={T}, institution={U}, date=2011}",
            "A Fog. T. Technical Report, U, 2011.",
        ),
        ("@movie{a, title={T}, editor={A Fog}, publisher={P}, year=1948}", "T. 1948. A Fog (editor), P."),
        ("@url{a, title={T}, url={https://example.org}}", "T. URL: https://example.org."),
        ("@book{a, author={A Fog}, title={T}, year=2011}", "A Fog. T. 2011."),
        ("@inproceedings{a, author={A Fog}, title={T}, year=2011}", "A Fog. T. 2011."),
        ("@article{a, title={T}, volume=3, year=2011, publisher={P}}", "T. 2011. Volume 3, P."),
        ("@article{a,}", "a"),
        ("@misc{a, author={A Fog and others}, title={T}}", "A Fog et al. T."),
        ("@misc{a, author={A Fog and B Gale and others}, title={T}}", "A Fog, B Gale, et al. T."),
        (
            '@misc{a, author={family=Fog, given=A, prefix=de}, title={40% of {\\"U}ber}}',
            "A de Fog. 40% of Über.",
        ),
        ("@misc{a, title={T}, doi={https://doi.org/10.1/a\\_b}, url={}}", "T. doi:10.1/a_b."),
        ("@misc{a, title={On \\enquote{x}}}", "On “x”."),
        ("@set{a, entryset={b,c}}@misc{b, title={B}}@misc{c, title={C}}", "B. C."),
    ],
)
def test_entries_that_pybtex_gets_wrong(bibtex, expected):
    assert Listed(bibtex, "unsrt").texts[0] == expected


def test_markup_survives_sentence_case():
    title = r"On \emph{Ardea} And $\frac{N}{X}$ At \href{https://example.org/A}{The Site}"
    [html] = map(to_html, Listed(f"@misc{{a, title={{{title}}}}}").rich)
    assert html.startswith("On <em>Ardea</em> and ") and r"\frac{N}{X}" in html
    assert 'href="https://example.org/A"' in html and ">The Site</a>" in html


@pytest.mark.parametrize(
    ("fields", "target"),
    [
        ("url={javascript:alert(1)}", None),
        ("url={papers/a.pdf}", "papers/a.pdf"),
        ("eprint={https://example.org/a}", "https://example.org/a"),
        ("doi={https://doi.org/10.1/a}", "https://doi.org/10.1/a"),
    ],
)
def test_link_targets(fields, target):
    [text] = Listed(f"@misc{{a, {fields}}}", like_pybtex=True).rich
    assert [part.value for part in text.walk() if part.tag == "link"] == ([target] if target else [])


@pytest.mark.parametrize(
    ("author", "label"),
    [
        ('M{\\"o}wenbach, A and Dvo{\\v{r}}ek, B', "MD11"),
        ("O'Donnell, A and {Le Bihan}, D", "OLB11"),
        ("{Chen}, A", "Che11"),
        ("{World Health Organization}", "Wor11"),
        ("{IPCC}", "IPCC11"),
        ("Берестова, Т", "Бер11"),
        ("A Fog and others", "F+11"),
    ],
)
def test_alphabetic_labels(author, label):
    assert Listed(f"@misc{{a, author={{{author}}}, year=2011}}").labels == [label]


@pytest.mark.parametrize(
    ("fields", "label"),
    [
        ("author={{Chen}, A}, year=2011", "Chen11"),
        ("author={{Marshwood}, A}, year=2011", "Marshwood11"),
        ("author={{FOG TC 1-2}}, year=2011", "FOGT1211"),
        ("author={O'Dea, A and Fog, B}, year=2011", "ODeaF11"),
        ("author={{Harbour Office}}", "HarbourOffice"),
        ("author={{Harbour Office}}, year=2011", "Har11"),
        ("author={{Marshwood}, A and {Quill}, B}, year=2011", "MQ11"),
        ('author={H{\\"a}rn, A and Fog, B}, year=2011', "HF11"),
        ("author={{Берестова}, Т}, year=2011", "Бер11"),
    ],
)
def test_a_migrated_label_changes_only_where_it_was_faulty(fields, label):
    assert Listed(f"@misc{{a, {fields}}}", like_pybtex=True).labels == [label]


def test_a_migrated_project_keeps_undated_works_and_soft_hyphens_as_they_were():
    bibtex = r"@misc{a, author={A Fog}, title={Har\-bour}}@misc{b, author={A Fog}, title={Pier}}"
    listed = Listed(bibtex, like_pybtex=True, citation_style="author_year")
    assert listed.cite("p", "a", "b") == "[Fog, n.d., Fog, n.d.]"
    assert listed.texts[0] == "A Fog. Har\xadbour."
    assert Listed(bibtex, citation_style="author_year").cite("p", "a") == "[Fog, n.d.-a]"


def test_a_suffix_gets_a_comma_only_where_one_is_typed():
    listed = Listed("@misc{a, author={Ida Ashby III and Berg, Jr., Jo}, year=2011}")
    assert listed.texts == ["Ida Ashby III and Jo Berg, Jr. 2011."]
    assert listed.cite("name", "a") == "Ashby and Berg"


def test_order_is_pybtexs_so_that_numbers_stay():
    bibtex = '@misc{a, author={{\\"O}z, A}}@misc{b, author={Zed, A}}@misc{c, author={Fog, A}, shorthand={F}}'
    assert [work.entry.key for work in Listed(bibtex, "plain").works] == ["c", "b", "a"]
    assert [work.entry.key for work in Listed(bibtex, "plain", sorting="nty").works] == ["c", "a", "b"]
    assert Listed(bibtex, "plain").labels[0] == "F"


def test_a_missing_field_is_reported_only_where_it_was_before():
    book = "@book{a, author={A Fog}, title={T}}"
    [problem] = Listed(book, like_pybtex=True).problems
    assert problem.kind is Kind.MISSING_FIELD and "publisher and year in a" in problem.message
    listed = Listed(book)
    assert not listed.problems and listed.style.missing_fields(listed.works[0].entry) == ("publisher", "year")


class NameAndYear(BaseLabelStyle):
    def format_labels(self, sorted_entries):
        for entry in sorted_entries:
            yield f"{entry.persons['author'][0].last_names[0]} {entry.fields['Year']} {entry.key}"


class Direct(unsrt.Style):
    default_label_style = NameAndYear

    def get_article_template(self, e):
        old = "old" if int(e.fields["year"]) < 2020 else "new"
        e.fields["note"] = old
        return toplevel[
            sentence[richtext.Text.from_latex(e.fields["title"]), e.fields["journal"], field("note")]
        ]

    def format_memo(self, context):
        return words[href(join["https://example.org/", field("handle", raw=True)])["memo"]].format_data(
            context
        )


def test_styles_that_read_the_entry_themselves():
    common = 'author={M{\\"u}ller, A}, title={On \\emph{X}}, date={2011}'
    listed = Listed(
        f"@article{{a, {common}, journal={{J}}}}@memo{{b, {common}, handle=7}}@article{{c, {common}}}", Direct
    )
    assert listed.labels[0] == "Müller 2011 a"
    assert to_html(listed.rich[0]) == "On <em>X</em>, J, old."
    assert listed.texts[1:] == ["memo", "A Müller. On X. 2011. old."]


def test_pybtex_is_left_as_it_was():
    Listed(ARTICLE)
    assert str(richtext.Text.from_latex(r"\emph{a}")) != "a"


TWINS = """@misc{b, author={A Fog}, title={B}, year=2011}@misc{a, author={A Fog}, title={A}, year=2011}
    @misc{c, title={C}}"""


def test_years_get_letters_only_where_citations_show_them():
    listed = Listed(TWINS, citation_style="author_year")
    assert listed.cite("p", "a", "b", "c") == "[Fog, 2011a, Fog, 2011b, C, n.d.]"
    assert listed.texts == ["C.", "A Fog. A. 2011a.", "A Fog. B. 2011b."]
    assert Listed(TWINS).texts[1] == "A Fog. A. 2011."


def test_sortcites_puts_keys_in_the_order_of_the_list():
    listed = Listed(TWINS, "unsrt", sortcites=True, last_citation_separator=" & ")
    assert listed.cite("p", "z", "c", "b") == "[1, 3 & z]"


def test_a_repeated_key_keeps_each_of_its_notes():
    listed = Listed(TWINS, "unsrt")
    assert listed.cite("p", "a", "a", "a", "b", "b", "z", notes=["x", "", "y"]) == "[2, x, 2, y, 1, z]"


@pytest.mark.parametrize(
    ("options", "form", "expected"),
    [
        ({}, "g", "Quill et al.’s [QvBD11]"),
        ({"format_brackets": "()"}, "t", "Quill et al. (QvBD11)"),
        ({"key_as_label": True}, "p", "[moon]"),
        ({"supercite": True}, "t", "Quill et al.QvBD11"),
        ({"maxcitenames": 3, "list_end_delim_many": " & "}, "name", "Quill, van Brack & Dorn"),
        ({"mincitenames": 2, "etal_text": " u. a."}, "name", "Quill, van Brack u. a."),
        (
            {"citation_style": "author_year", "format_parens": "()", "author_year_separator": " "},
            "p",
            "(Quill et al. 2011)",
        ),
    ],
)
def test_options_in_citations(options, form, expected):
    assert Listed(ARTICLE, **options).cite(form, "moon") == expected


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"giveninits": True}, "M. J. Quill, B. van Brack, and C. Dorn."),
        ({"name_format": "{family}, {initials}"}, "Quill, M. J., van Brack, B., and Dorn, C. Paper"),
        ({"name_format": "family-given/given-family"}, "Quill, Mara Jo, Ben van Brack, and"),
        ({"maxbibnames": 2}, "Mara Jo Quill et al. Paper moons."),
        ({"highlight_names": ["B. van Brack"]}, "<strong>Ben van Brack</strong>, and Cy"),
        ({"sentence_case": "never"}, "Paper Moons."),
        ({"print_link": ["doi", "url"]}, "2011. <a"),
        ({"print_url": False, "suppress_fields": ["doi"], "additional_fields": ["pdf"]}, "2011. m.pdf."),
        ({"link_fields": ["pdf"]}, "[pdf]"),
        ({"highlight": lambda text, entry, index: f"{entry.key}: " + text}, "moon: Mara"),
    ],
)
def test_options_in_entries(options, expected):
    assert expected in to_html(Listed(ARTICLE, **options).rich[0]).replace("\xa0", " ")


class Copying(unsrt.Style):
    def format_entry(self, label, entry, bib_data=None):
        entry = copy.deepcopy(entry)
        entry.persons["author"][0].first_names = []
        parts = [(one.prelast_names, one.last_names) for one in entry.persons["author"]]
        entry.fields["note"] = f"{parts} {entry.to_string('bibtex').split()[0]}"
        return super().format_entry(label, entry, bib_data)


def test_a_style_may_copy_change_and_write_an_entry():
    [text] = Listed(
        "@misc{a, author={{Van Essen}, D and Van der Berg, J}, title={On \\emph{X}}}", Copying
    ).texts
    assert text.startswith(
        "Van Essen and J Van der Berg. On X. [([], ['Van Essen']), (['Van', 'der'], ['Berg'])] @misc"
    )


def test_layouts_are_kept_between_builds(tmp_path, monkeypatch):
    made = []
    lay_out = formatter.lay_out
    monkeypatch.setattr(formatter, "lay_out", lambda *given: made.append(given[2].key) or lay_out(*given))

    def laid_out(bibtex, **options):
        expected = Listed(bibtex, like_pybtex=True, **options)
        made.clear()
        listed = Listed(bibtex, like_pybtex=True, cache=tmp_path, **options)
        assert (listed.rich, listed.problems) == (expected.rich, expected.problems)
        assert [one.entry.problems for one in listed.works] == [one.entry.problems for one in expected.works]
        return sorted(made)

    bibtex = ARTICLE + r"@book{odd, title={\odd $\frac{1}{2}$}}"
    assert laid_out(bibtex) == ["moon", "odd"]
    assert laid_out(bibtex) == []
    assert laid_out(bibtex.replace("Dorn", "Dawn")) == ["moon"]
    [file] = tmp_path.glob("*.pybtex")
    file.write_bytes(file.read_bytes().replace(b"Paper", b"Vapor"))
    assert laid_out(bibtex) == ["moon", "odd"]
    file.write_bytes(b"\xff")
    assert laid_out(bibtex) == ["moon", "odd"]
    assert laid_out(bibtex, giveninits=True) == ["moon", "odd"]
    monkeypatch.setattr(unsrt.Style, "format_web_refs", lambda self, e: "Patched.")
    assert laid_out(bibtex) == ["moon", "odd"]
