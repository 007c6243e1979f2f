from dataclasses import replace

import pytest

from sphinxcontrib_refsections.catalogue import make_formatter
from sphinxcontrib_refsections.formatting.works import Citation, CitedItem, Work
from sphinxcontrib_refsections.model.text import CITE, EMPH, LINK, MATH, STRONG, SUP, WORK, Text, emph
from support.csl import Paper, entries, shown

NOTES = "csl:chicago-notes-bibliography-subsequent-ibid"


def tagged(text, tag):
    return [(str(one), one.value) for one in text.walk() if one.tag == tag]


def check(paper, cases, numbers=None):
    for written, form, _, *flags in cases:
        paper.cite(written, form, **dict.fromkeys(flags, True))
    assert paper.finish(numbers).texts() == [case[2] for case in cases]


def test_forms_in_an_author_date_style():
    paper = Paper("csl:apa")
    cases = [
        ("amber", "t", "Ashby & Birch (2011a)"),
        ("see|zinc|5; frost", "t", "see Ashby & Birch (2011b, p. 5) and Everly (2009)"),
        ("frost", "g", "Everly’s (2009)"),
        ("|frost|5-7; reeds", "n", "Everly, 2009, pp. 5–7; Ives, 1998"),
        ("lamps", "name", "Dunn et al."),
        ("lamps", "name", "Dunn, Müller, Everly, & Fox", "all_names"),
        ("lamps", "p", "(Dunn, Müller, Everly, & Fox, 2020)", "all_names"),
        ("lamps", "t", "Dunn, Müller, Everly, & Fox (2020)", "all_names"),
        ("zinc; notes", "year", "2011b, n.d."),
        ("|amber|5", "year", "(2011a, p. 5)", "bracketed"),
        ("-frost", "p", "(2009)"),
        ("frost; see|lost|3", "p", "(Everly, 2009; see lost, p. 3)"),
        ("lost", "t", "lost"),
        ("|frost|a and b", "label", "Everly, 2009, a and b"),
    ]
    check(paper, cases)
    assert [paper.works[key].year_suffix for key in ("amber", "zinc", "frost")] == ["a", "b", ""]
    assert tagged(paper.formatter.citation(paper.citations[11]), STRONG) == [("lost", "")]


@pytest.mark.parametrize(
    ("style", "narrative", "genitive", "bare"),
    [
        ("ieee", "Ashby and Birch [1, p. 5]", "Dunn et al.’s [2]", "1, 2"),
        ("vancouver", "Ashby and Birch (1)", "Dunn et al.’s (2)", "1,2"),
        ("nature", "Ashby and Birch1", "Dunn et al.’s2", "1,2"),
    ],
)
def test_forms_in_numeric_styles(style, narrative, genitive, bare):
    paper = Paper(f"csl:{style}")
    cases = [("|amber|5", "t", narrative), ("lamps", "g", genitive), ("lamps; amber", "n", bare)]
    check(paper, [*cases, ("coast", "name", "Gray and Hill"), ("zinc", "year", "2011")])
    assert tagged(paper.formatter.citation(paper.citations[2]), SUP) == []


def test_each_item_links_by_its_place_as_typed():
    paper = Paper("csl:apa")
    citation = paper.cite("reeds; amber; zinc")
    links = tagged(paper.finish().formatter.citation(citation), WORK)
    assert links == [("Ashby & Birch, 2011a", "1"), ("2011b", "2"), ("Ives, 1998", "0")]


def test_names_link_where_the_style_gives_nothing_else():
    paper = Paper("csl:modern-language-association")
    citation = paper.cite("reeds", "t")
    assert tagged(paper.finish().formatter.citation(citation), WORK) == [("Ives", "0")]


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ((11, 12, 13, 14), "(11–14)"),
        ((4, 3, 2, 1), "(1–4)"),
        ((1, 9, 2, 3), "(1–3,9)"),
        ((1, 5, 2, 7), "(1,2,5,7)"),
    ],
)
def test_ranges_follow_the_numbers_of_the_list(numbers, expected):
    keys = ["amber", "zinc", "herons", "lamps"]
    check(Paper("csl:vancouver"), [("; ".join(keys), "p", expected)], dict(zip(keys, numbers, strict=True)))


def test_labels_with_a_prefix_form_ranges_only_in_their_series():
    paper = Paper("csl:nature")
    citation = paper.cite("amber; zinc; herons; lamps")
    for work in paper.finish().order:
        work.series = "C" if work.entry.key == "lamps" else "J"
        work.label = work.series + work.label
    assert tagged(paper.formatter.citation(citation), SUP) == [("C4,J1–J3", "")]
    assert paper.lines()[0].startswith("J1. Ashby, I. M.")


def test_a_label_style_takes_a_prefix():
    paper = Paper("csl:din-1505-2-alphanumeric")
    paper.cite("|reeds|5")
    work = paper.finish().works["reeds"]
    work.label = "A-" + work.label
    assert paper.texts() == ["[A-Ives98, S.5]"]
    assert str(paper.formatter.list_label(work)) == "[A-Ives98]"


def test_an_entry_keeps_its_own_label():
    bibtex = "@misc{own, title={Free}, shorthand={RFC}} @misc{other, author={Ng, Al}, title={T}, year=2000}"
    numeric, named = Paper("csl:ieee", entries(bibtex)), Paper("csl:apa", entries(bibtex))
    check(numeric, [("own; other", "p", "[1], [RFC]")])
    assert [line.split()[0] for line in numeric.lines()] == ["[RFC]", "[1]"]
    check(named, [("own; other", "p", "(RFC; Ng, 2000)")])


def test_notes():
    cases = [
        ("|reeds|4", "p", "^[Kim Ives, “Reeds Under Ice” (PhD thesis, University of the Fens, 1998), 4.]"),
        ("|reeds|5", "p", "^[Ibid., 5.]"),
        ("reeds", "name", "Ives"),
        ("lost", "p", "^[lost.]"),
        ("see|reeds|6", "p", "^[See Ives, “Reeds Under Ice,” 6.]"),
        ("nebel", "t", "Eva Kranz^[Der Nebel über dem Watt (Deichverlag, 1987).]"),
        ("|reeds|7", "p", "(Ives, “Reeds Under Ice,” 7)", "in_footnote"),
        ("nebel", "t", "Kranz (Der Nebel über dem Watt)", "in_footnote"),
        ("|reeds|8", "n", "Ives, “Reeds Under Ice,” 8"),
        ("nebel", "g", "Kranz’s^[Der Nebel über dem Watt.]"),
    ]
    check(Paper(NOTES), cases)


def test_a_style_without_a_bibliography_lists_its_full_notes():
    paper = Paper("csl:chicago-notes").finish()
    assert "Eva Kranz, Der Nebel über dem Watt (Deichverlag, 1987)." in paper.lines()


def test_works_in_no_list_stand_alone():
    check(Paper("csl:apa", listed=False), [("amber", "p", "(Ashby & Birch, 2011)"), ("zinc", "year", "2011")])
    check(Paper("csl:ieee", listed=False), [("|amber|5; zinc", "p", "[amber, p. 5], [zinc]")])


def test_a_dash_stands_only_below_the_same_names():
    paper = Paper("csl:modern-language-association").finish()
    amber, zinc, reeds = (paper.works[key] for key in ("amber", "zinc", "reeds"))
    assert str(paper.formatter.reference_after(zinc, amber)).startswith("———. “Zinc")
    assert paper.formatter.reference_after(zinc, reeds) is None
    assert str(paper.formatter.reference(zinc)).startswith("Ashby, Ida Mae, and Odo Birch. “Zinc")


def test_two_works_with_one_key():
    paper = Paper("csl:apa", entries("@book{k, author={Ng, Al}, title={One}, year=2000}"))
    paper.works["twin"] = Work(*entries("@book{k, author={Oz, Bo}, title={Two}, year=2001}"))
    check(paper, [("twin; k", "p", "(Ng, 2000; Oz, 2001)")])


def test_the_language_of_the_project():
    cases = [("|reeds|5", "p", "(Ives, 1998, S. 5)"), ("notes", "year", "o. J.")]
    check(Paper("csl:apa", language="de"), cases)
    assert any(
        "Reeds Under Ice [Dissertation]" in line for line in Paper("csl:apa", language="de").finish().lines()
    )
    check(Paper("csl:ieee", language="fr_FR"), [("amber", "t", "Ashby et Birch [1]")])


def test_markup_in_fields_survives():
    bibtex = r"""
    @misc{m, author={Ng, Al}, year=2000, title={$\alpha'<b$ Waves},
      howpublished={\href{https://example.org/x}{Our page}, after \cite{n}}}
    @misc{n, author={Oz, Bo}, year=2001, title={Ripples}}"""
    paper = Paper("csl:apa", entries(bibtex)).finish()
    text = paper.formatter.reference(paper.works["m"])
    assert tagged(text, MATH) == [(r"\alpha'<b", "")]
    assert tagged(text, LINK) == [("Our page", "https://example.org/x")]
    assert [keys for keys, _ in tagged(text, CITE)] == ["n"]
    in_field = Citation("p", (CitedItem("n", paper.works["n"]),))
    assert shown(paper.formatter.citation(in_field)) == "(Oz, 2001)"
    assert shown(paper.formatter.citation(replace(in_field, form="t"))) == "Oz (2001)"


def test_markup_in_notes_survives():
    paper = Paper("csl:apa")
    item = CitedItem(
        "reeds", paper.works["reeds"], 0, emph("cf."), Text("on ", Text("x|y", tag=MATH), " a|b")
    )
    paper.citations.append(Citation("p", (item,)))
    assert paper.finish().texts() == ["(cf. Ives, 1998, on $x|y$ a|b)"]
    assert tagged(paper.formatter.citation(paper.citations[0]), EMPH) == [("cf.", "")]


def test_another_instance_overrides_brackets_and_separators():
    paper = Paper("csl:apa")
    citation = paper.cite("frost; reeds")
    options = {"format_parens": ("<", ">"), "citation_separator": " / "}
    other = make_formatter("csl:apa", options, paper.finish().formatter.context)
    assert shown(other.citation(citation)) == "<Everly, 2009 / Ives, 1998>"


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("apa", ["Birch, O.", "Fox, J.-L.", "Cole, U. van der"]),
        ("ieee", ["O. Birch", "J.-L. Fox", "U. van der Cole"]),
        ("vancouver", ["Birch O.", "Fox JL.", "Cole U van der"]),
        ("chicago-author-date", ["Odo Birch", "Jean-Luc Fox", "Cole, Una van der"]),
    ],
)
def test_highlighted_names(style, expected):
    options = {"highlight_names": ("O. Birch", "Fox, Jean-Luc", "van der Cole, Una", "Ashby, Zoe")}
    paper = Paper(f"csl:{style}", options=options).finish()
    texts = [paper.formatter.reference(paper.works[key]) for key in ("amber", "lamps", "herons")]
    assert [name for text in texts for name, _ in tagged(text, STRONG)] == expected


def test_options_that_all_styles_share():
    bibtex = """@book{old, author={Ng, Al}, title={One}, year=2000, doi={10.5555/1}, pdf={https://example.org/1}}
                @book{new, author={Oz, Bo}, title={Two}, year=2001}"""
    options = {"sorting": "ydnt", "link_fields": {"pdf": "PDF"}, "suppress_fields": ("doi",)}
    paper = Paper("csl:apa", entries(bibtex), options).finish()
    assert paper.lines() == ["Oz, B. (2001). Two.", "Ng, A. (2000). One. [PDF]"]


def test_a_note_that_looks_like_a_variable_stays_a_note():
    source = entries("@book{k, author={Ng, Al}, title={One}, year=2000, note={ID: 7}}")
    assert Paper("csl:chicago-notes-bibliography-annotated", source).finish().lines() == [
        "Ng, Al. One. 2000. ID: 7"
    ]
