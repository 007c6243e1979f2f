"""The rules of refsections."""

from sphinxcontrib_refsections.markup.records import Condition
from support.resolve import Resolved, bibliography, bibsource, cite, refsection, toctree


def test_each_refsection_has_its_own_numbers():
    done = Resolved(
        [refsection(cite("cole, birch"), bibliography()), refsection(cite("cole"), bibliography())]
    )
    assert done.lists() == ["[1]birch [2]cole", "[1]cole"]
    assert done.citations() == ["[2, 1]", "[1]"]
    assert done.links() == ["index#cite-cole", "index#cite-birch", "index#cite-cole--2"]
    assert done.kinds == []


def test_an_outer_list_holds_nested_citations_and_the_inner_list_gives_their_text():
    done = Resolved([cite("ash"), refsection(cite("dunn"), bibliography()), bibliography()])
    assert done.lists() == ["[1]dunn", "[1]ash [2]dunn"]
    assert done.citations() == ["[1]", "[1]"]
    assert done.kinds == []


def test_a_citation_falls_to_the_outer_list_if_the_inner_one_lacks_it():
    done = Resolved(
        [cite("ash"), refsection(cite("dunn"), bibliography(filter='type == "book"')), bibliography()]
    )
    assert done.citations() == ["[1]", "[2]"]


def test_style_and_options_are_inherited():
    inner = refsection(cite("cole"), bibliography(), format_parens="[]")
    done = Resolved([refsection(inner, style="authoryear", maxcitenames=1)])
    assert done.citations() == ["[Cole et al. 2009]"]


def test_the_lists_style_wins_and_the_unused_style_is_reported():
    done = Resolved([refsection(cite("ash"), style="authoryear"), bibliography()])
    assert (done.citations(), done.kinds) == (["[1]"], ["unused_style"])


def test_a_refsections_options_reach_citations_that_an_outer_list_serves():
    done = Resolved([refsection(cite("ash"), format_brackets="()"), cite("ash"), bibliography()])
    assert done.citations() == ["(1)", "[1]"]


def test_a_list_on_the_citing_page_comes_first_and_then_reading_order():
    pages = {
        "index": [toctree("b", "a", "c")],
        "a": [cite("ash"), bibliography()],
        "b": [bibliography()],
        "c": [cite("ash")],
    }
    done = Resolved(pages)
    assert (done.links("a"), done.links("c")) == (["a#cite-ash"], ["b#cite-ash"])


def test_reading_order_is_toctree_order_and_then_orphans_by_name():
    pages = {
        "index": [cite("dunn"), toctree("z"), cite("cole"), bibliography()],
        "z": [cite("birch"), toctree("index")],
        "b": [cite("ash")],
        "a": [cite("dunn2")],
    }
    assert Resolved(pages, options={"sorting": "none"}).lists() == [
        "[1]dunn [2]birch [3]cole [4]dunn2 [5]ash"
    ]


def test_a_page_is_read_before_the_pages_of_its_hidden_toctree():
    pages = {"index": [toctree("a", hidden=True), cite("dunn"), bibliography()], "a": [cite("ash")]}
    assert Resolved(pages, options={"sorting": "none"}).lists() == ["[1]dunn [2]ash"]


def test_a_deep_chain_of_toctrees_is_walked():
    pages = {f"p{n}": [toctree(f"p{n + 1}")] for n in range(3000)}
    done = Resolved({"index": [toctree("p0"), bibliography()], **pages, "p3000": [cite("ash")]})
    assert done.lists() == ["[1]ash"]


BOOK = {
    "index": [toctree("one", "two", "end")],
    "one": [cite("dunn"), toctree("sub"), bibliography()],
    "sub": [cite("ash"), bibliography(scope="page")],
    "two": [cite("cole"), bibliography()],
    "end": [
        bibliography(filter='cited and type == "article"'),
        bibliography(filter='cited and type != "article"'),
    ],
}


def test_a_chapter_takes_in_its_pages_and_the_closing_page_serves_the_project():
    done = Resolved(BOOK, scope="chapter")
    assert done.lists("one") == ["[1]ash [2]dunn"]
    assert done.lists("end") == ["[1]ash [2]cole", "[3]dunn"]


def test_a_pages_own_refsection_leaves_out_the_pages_under_it():
    assert Resolved(BOOK, scope="document").lists("one") == ["[1]dunn"]


def test_a_page_that_cites_nothing_serves_the_project_only_at_the_end():
    pages = {"index": [toctree("a", "b")], "a": [bibliography()], "b": [cite("ash"), bibliography()]}
    assert Resolved(pages, scope="document").lists("a") == [""]


def test_two_works_with_one_key_are_both_in_the_outer_list():
    done = Resolved([cite("ash"), refsection(cite("ash"), sources=("fog-local.bib",)), bibliography()])
    (entries,) = done.entries()
    assert [str(entry.text)[:9] for entry in entries] == ["Zoe Alder", "Ida Ashby"]
    assert len({entry.anchor for entry in entries}) == 2
    assert (done.citations(), done.kinds) == (["[2]", "[1]"], [])


def test_one_file_in_two_refsections_gives_one_work():
    local = {"sources": ("fog-local.bib",)}
    second = refsection(bibsource("@misc{x, title={X}}"), cite("zinc"), **local)
    assert Resolved([refsection(cite("zinc"), **local), second, bibliography()]).lists() == ["[1]zinc"]


def test_inline_entries_are_known_only_in_their_refsection():
    done = Resolved([refsection(cite("x"), bibsource("@misc{x, title={X}}")), cite("x"), bibliography()])
    assert (done.citations(), done.kinds) == (["[1]", "[x]"], ["unknown_key"])


def test_an_unlisted_work_is_shown_unlinked_with_one_warning():
    done = Resolved([cite("ash"), cite("ash", "t")])
    assert (done.citations(), done.links(), done.kinds) == (["[ash]", "Ashby [ash]"], [], ["unlisted"])


def test_an_unknown_key_is_bold_and_the_nearest_is_suggested():
    done = Resolved([cite("brich, ASH"), bibliography()])
    assert done.citations() == ["[brich, 1]"]
    assert [str(part) for part in done.pages["index"].citations[0].text.walk() if part.tag == "strong"] == [
        "brich"
    ]
    assert [problem.message for problem in done.problems] == ["unknown key 'brich'; did you mean 'birch'?"]


def test_lists_on_a_page_share_their_labels():
    lists = [bibliography(filter='type == "book"'), bibliography(filter="year == 2020")]
    assert Resolved(lists).lists() == ["[1]birch [2]dunn2", "[3]dunn [2]dunn2"]
    done = Resolved([cite("dunn2, dunn"), *lists], style="authoryear")
    assert done.citations() == ["(Dunn 2020a; Dunn 2020b)"]


def test_one_label_for_two_works_is_reported():
    pages = {
        "index": [cite("ash"), cite("birch"), toctree("a", "b")],
        "a": [bibliography(filter='key == "ash"')],
        "b": [bibliography(filter='key == "birch"')],
    }
    (problem,) = Resolved(pages).problems
    assert "'ash' and 'birch'" in problem.message and ":start: continue" in problem.message
    pages["b"] = [bibliography(filter='key == "birch"', start="continue")]
    assert Resolved(pages).problems == []


def test_automatic_lists_hold_what_no_other_list_prints():
    events = [cite("birch"), refsection(cite("ash, dunn"), bibliography(filter='key == "dunn"'))]
    done = Resolved(events, auto_bibliography=True)
    assert done.lists() == ["[1]dunn", "[2]ash", "[1]birch"]
    assert [shown.title for shown in done.shown_lists()] == ["", "References", "References"]
    assert done.kinds == []


def test_content_that_is_left_out_cites_nothing():
    pages = {
        "index": [Condition("only", "staff", 2), cite("ash"), cite("cole"), bibliography()],
        "orphan": [cite("dunn")],
    }
    done = Resolved(pages, {"holds": lambda condition: False, "left_out": {"orphan"}})
    assert done.lists() == ["[1]cole"]


def test_an_echo_links_to_the_list_of_the_text_that_it_repeats():
    pages = {"index": [cite("ash", echo=True), toctree("api")], "api": [cite("ash")]}
    done = Resolved(pages, scope="document", auto_bibliography=True)
    assert (done.lists(), done.links(), done.kinds) == ([], ["api#cite-ash"], [])
