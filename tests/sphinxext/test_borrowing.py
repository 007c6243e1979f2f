"""Citing the entries of another project, through intersphinx."""

import pytest

from support import Project
from support.builds import LIST, clean, our_links, page, set_up, toctree, words

SITE = "https://theory.example/en/"


def lend(tmp_path, **settings):
    folder = tmp_path / "lender"
    lender = Project(folder / str(len(list(folder.glob("*")))))
    files = {"index.rst": page("Theory", ":cite:`abel, boole, euler:a/b`" + LIST)}
    return (clean(set_up(lender, files, **settings), "html").out / "objects.inv").read_bytes()


def borrow(project, inventory, body, address=SITE, **settings):
    files = {
        "theory.inv": inventory,
        "index.rst": page("Book", toctree("part/one")),
        "part/one.rst": page("One", body),
    }
    settings = {
        "refsections_sources": [],
        "intersphinx_mapping": {"theory": (address, "theory.inv")},
        **settings,
    }
    return set_up(project, files, extensions=["sphinx.ext.intersphinx"], **settings)


@pytest.mark.parametrize(
    ("style", "shown"),
    [("numeric", "[2, page 5]"), ("alphabetic", "[Boo54, page 5]"), ("authoryear", "(Boole 1854, page 5)")],
)
def test_a_citation_has_the_other_projects_label_and_address(project, tmp_path, style, shown):
    inventory = lend(tmp_path, refsections_style=style)
    body = "A :cite:`boole{5}` B :cite:`theory:boole{5}` C :external:cite:p:`boole{5}`"
    html = clean(borrow(project, inventory, body, refsections_style=style), "html").raw("part/one.html")
    assert f"A {shown} B {shown} C {shown}" in words(html)
    assert our_links(html) == [f"{SITE}index.html#cite-boole"] * 3


def test_a_key_with_a_colon_and_a_site_next_door(project, tmp_path):
    borrow(project, lend(tmp_path), ":cite:`euler:a/b, theory:euler:a/b`", "../theory")
    links = our_links(clean(project, "html").raw("part/one.html"))
    assert [link.partition("#")[0] for link in links] == ["../../theory/index.html"] * 2


def test_the_projects_own_entry_comes_first(project, tmp_path):
    body = ":cite:`boole` :cite:`theory:boole`" + LIST
    borrow(project, lend(tmp_path), body, refsections_sources=["corners.bib"])
    links = our_links(clean(project, "html").raw("part/one.html"))
    assert links[:2] == ["#cite-boole", f"{SITE}index.html#cite-boole"]


def test_latex_links_to_the_other_site(project, tmp_path):
    tex = clean(borrow(project, lend(tmp_path), ":cite:`boole`"), "latex").raw("t.tex")
    assert rf"\sphinxhref{{{SITE}index.html\#cite-boole}}{{2}}" in tex


def test_a_new_label_over_there_arrives_here(project, tmp_path):
    assert clean(borrow(project, lend(tmp_path), ":cite:`boole`")).text("part/one.txt").endswith("[2]")
    project.write({"theory.inv": lend(tmp_path, refsections_style="alphabetic")})
    assert clean(project).text("part/one.txt").endswith("[Boo54]")


def test_disabled_reftypes_leave_only_the_named_form(project, tmp_path):
    body = ":cite:`boole` :cite:`theory:boole`"
    build = borrow(project, lend(tmp_path), body, intersphinx_disabled_reftypes=["cite:*"]).build()
    assert build.text("part/one.txt").endswith("[**boole**] [2]")
    assert len(build.warnings) == 1
