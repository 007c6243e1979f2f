"""Roles, their content, and footnotes."""

import pytest

from sphinxcontrib_refsections import Text
from sphinxcontrib_refsections.markup.records import InlineEntry, Item
from sphinxcontrib_refsections.markup.roles import ROLES, parse_content
from sphinxcontrib_refsections.resolve.planning.anchors import key_slug
from sphinxcontrib_refsections.resolve.project import Borrowed
from support.resolve import HERE, Resolved, bibliography, cite, footnotes, refsection, toctree


@pytest.mark.parametrize(
    ("content", "items", "options"),
    [
        ("a,b ,\n c,", [Item("a"), Item("b"), Item("c")], ()),
        ("{see, e.g.,} a {p. 1, 2}, b", [Item("a", "see, e.g.,", "p. 1, 2"), Item("b")], ()),
        (r"a{\emph{passim} \}}", [Item("a", "", r"\emph{passim} \}")], ()),
        (r"DBLP:a/b\_c|d", [Item("DBLP:a/b_c|d")], ()),
        ("some title <a,b>", [Item("a"), Item("b")], ()),
        (
            'a{x | y} | format-parens=[] sep=" / " flag',
            [Item("a", "", "x | y")],
            (("format-parens", "[]"), ("sep", '" / "'), ("flag", "")),
        ),
    ],
)
def test_content(content, items, options):
    assert parse_content(content) == (tuple(items), options)


@pytest.mark.parametrize("content", ["a [p. 3]", "a b", "{see}", "a{p. 3", ",a", "a,,b", "a | =3", "a}"])
def test_malformed_content(content):
    with pytest.raises(ValueError):
        parse_content(content)


@pytest.mark.parametrize(
    ("role", "expected"),
    [
        ("title", "“Amber tides”"),
        ("num", "1"),
        ("short", "Ash11"),
        ("serial", "1"),
        ("key", "ash"),
        ("type", "article"),
        ("doi", "10.5555/ash"),
        ("url", "https://doi.org/10.5555/ash"),
        ("full", "Ashby, Ida (2011). “Amber tides”. In: Annals of Fog"),
        ("yearpar", "(2011)"),
        ("empty", ""),
    ],
)
def test_forms(role, expected):
    assert Resolved([cite("ash", role), bibliography()], style="authoryear").citations() == [expected]


@pytest.mark.parametrize(
    "style", ["numeric-comp", "alphabetic", "authoryear-comp", "apa", "ieee", "iso690", "ams", "pybtex:alpha"]
)
def test_every_role_works_in_every_style(style):
    events = [cite("{see}cole{3}, dunn, nothing", role) for role in ROLES if role != "empty"]
    done = Resolved([*events, bibliography()], style=style)
    assert set(done.kinds) == {"unknown_key", "missing_field"}  # the second for cite:doi and cite:url
    assert all("nothing" in text for text in done.citations())


def test_notes_hold_tex_and_emphasis():
    done = Resolved([cite(r"{*cf.*}ash{\S 2, \textbf{end}}"), bibliography()])
    text = done.pages["index"].citations[0].text
    assert [(part.tag, str(part)) for part in text.walk() if part.tag in ("emph", "strong")] == [
        ("emph", "cf."),
        ("strong", "end"),
    ]
    assert "§" in str(text)


def test_one_citation_can_override_brackets_and_separators():
    local = cite('ash, birch | format-parens=[] citation-separator=" / "')
    done = Resolved([local, cite("ash"), bibliography()], style="authoryear")
    assert done.citations() == ["[Ashby 2011 / Birch 2014]", "(Ashby 2011)"]


def test_works_in_lists_of_different_styles_keep_their_own():
    lists = [bibliography(filter='key == "ash"'), bibliography(filter='key == "birch"', style="authoryear")]
    assert Resolved([cite("ash, birch"), *lists]).citations() == ["[1] (Birch 2014)"]


def test_a_borrowed_entry_shows_its_label():
    borrow = {"far": Borrowed("Far99", "https://example.org/#cite-far", "Other")}.get
    done = Resolved([cite("ash, far{p. 2}"), bibliography()], {"borrow": borrow})
    shown = done.pages["index"].citations[0]
    assert "Far99, p. 2]" in done.citations()[0] and done.kinds == []
    assert shown.targets["1"].address == "https://example.org/#cite-far"


@pytest.mark.parametrize(("reach", "pages"), [("project", ["index", "a"]), ("page", ["index"]), (False, [])])
def test_backlinks(reach, pages):
    project = {
        "index": [cite("ash, ash"), toctree("a"), bibliography()],
        "a": [cite("ash"), cite("ash", "empty")],
    }
    ((entry,),) = Resolved(project, {"interactive": True}, backlinks=reach).entries()
    assert [link.docname for link in entry.backlinks] == pages


def test_anchors_keep_similar_keys_apart():
    slugs = [key_slug(key) for key in ["a:b", "a/b", "a-b", "A-b", "ä-b", "李", "王"]]
    assert len(set(slugs)) == len(slugs) and all(slug.isascii() and ":" not in slug for slug in slugs)


def test_a_work_has_one_footnote_for_each_of_its_notes():
    events = [cite("birch", "foot:p"), footnotes(), cite("birch", "foot:t"), cite("{see}birch{12}", "foot:p")]
    done = Resolved([*events, bibliography()])
    entry = "Odo Birch. Brown herons. Marsh Press, 2014"
    assert done.notes() == [[f"{entry}."], [f"See {entry}, page 12."]]
    assert (done.citations(), done.lists(), done.kinds) == (["*", "Birch*", "*"], [""], [])


def test_footnotes_stay_in_their_refsection():
    inner = refsection(cite("ash", "foot:p"), cite("birch", "foot:p"), footnotes())
    done = Resolved([cite("ash", "foot:p"), inner, footnotes()])
    assert [[note[:3] for note in notes] for notes in done.notes()] == [["Ida", "Odo"], ["Ida"]]


@pytest.mark.parametrize(
    ("style", "citations", "texts"),
    [
        ("numeric", ["[Wade 2020, 1]", "[Wade 2020]"], ["A talk.", "Wade, A. A letter."]),
        ("authoryear", ["(Wade 2020; talk)", "Wade 2020"], ["[talk] A talk.", "Wade, A. A letter."]),
    ],
)
def test_a_bibitem_is_cited_by_its_label(style, citations, texts):
    letter = InlineEntry(HERE, "letter", "Wade 2020", Text("Wade, A. A letter."))
    talk = InlineEntry(HERE, "talk", "", Text("A talk."))
    done = Resolved([letter, talk, cite("letter, talk"), cite("letter", "t"), bibliography()], style=style)
    assert (done.citations(), len(done.links())) == (citations, 3)
    assert [str(entry.text) for entry in done.entries()[0]] == texts


def test_ranges_and_the_last_separator_are_one_option_each():
    local = cite('ash, birch, cole, dunn2 | min-range=3 last-citation-separator=" and "')
    assert Resolved([local, bibliography(all="")]).citations() == ["[1–3 and 5]"]


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        (r"\pno~5, note", "page 5, note"),
        (r"5\psqq", "pages 5 sqq."),
        (r"\nopp 5", "5"),
        (r"\fig{3}", "figure 3"),
    ],
)
def test_commands_in_notes(note, expected):
    done = Resolved([cite(f"ash{{{note}}}"), bibliography()], macros={"fig": "figure #1"})
    assert (done.citations(), done.kinds) == ([f"[1, {expected}]"], [])


def test_an_unknown_command_in_a_note_is_reported():
    assert Resolved([cite(r"ash{\nosuch{3}}"), bibliography()]).kinds == ["tex"]
