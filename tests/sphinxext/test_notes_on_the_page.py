"""Our notes among the author's own footnotes and punctuation."""

import re

import pytest

from support import need_module
from support.builds import LIST, clean, page, set_up, toctree
from support.csl import need_pandoc

NOTES = "csl:chicago-notes-bibliography-subsequent-ibid"
RST = ":footcite:`boole` [#a]_ :footcite:`abel`\n\n.. rubric:: Notes\n\n.. [#a] Mine.\n"
MYST = "# T\n\n{footcite}`boole` [^a] {footcite}`abel`\n\n[^a]: Mine.\n"


@pytest.mark.parametrize(
    "files",
    [
        {"index.rst": page("T", RST)},
        {"index.rst": page("T", RST + "\n.. footbibliography::")},
        {"index.rst": page("T", RST + "\nWorks\n-----" + LIST)},
        {"index.md": MYST},
        {"index.md": MYST + "\n```{footbibliography}\n```"},
    ],
)
@pytest.mark.parametrize("builder", ["text", "html"])
def test_notes_stand_in_the_order_of_their_numbers(project, files, builder):
    need_module("myst_parser")
    build = clean(set_up(project, files, extensions=["myst_parser"]), builder)
    text = re.sub("<[^>]*>", "", build.raw("index.txt" if builder == "text" else "index.html"))
    assert re.findall("Boole|Mine|Abel", text) == ["Boole", "Mine", "Abel"]


def test_a_footnote_in_the_middle_of_a_page_stays_there(project):
    text = clean(set_up(project, {"index.rst": page("T", RST + "\nMore.")})).text()
    assert re.findall("Boole|Mine|More|Abel", text) == ["Mine", "More", "Boole", "Abel"]


def notes(project, files, **settings):
    need_pandoc(), need_module("myst_parser")
    settings |= {"refsections_style": NOTES, "refsections_at_citations": True}
    return clean(set_up(project, files, extensions=["myst_parser"], **settings))


def test_an_own_footnote_breaks_an_ibid(project):
    body = ":cite:`boole{1}` :cite:`boole{2}` [#a]_ :cite:`boole{3}`\n\n.. [#a] Mine."
    text = notes(project, {"index.rst": page("T", body + LIST)}).text()
    assert re.search(r"\[2\] Ibid\., 2\. \[3\] Mine\. \[4\] Boole, .*, 3\.", text)


@pytest.mark.parametrize(("scope", "opening"), [("project", "[1] Boole, "), ("document", "[1] George Boole")])
def test_no_ibid_opens_a_page(project, scope, opening):
    files = {name: page("T", ":cite:`boole`") for name in ("a.rst", "b.rst")}
    files |= {"index.rst": page("T", toctree("a", "b", "c")), "c.rst": page("T", LIST)}
    assert opening in notes(project, files, refsections_scope=scope).text("b.txt")


def test_the_mark_of_an_at_citation_moves_behind_punctuation(project):
    body = "A [@boole], b [@abel]. Why? [@abel]. C {cite}`boole`.\n\n```{bibliography}\n```"
    assert notes(project, {"index.md": body}).text().startswith("A,[1] b.[2] Why?[3] C[4].")
