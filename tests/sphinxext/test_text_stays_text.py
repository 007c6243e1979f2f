"""MathJax looks for formulas in each run of text between two tags."""

import json
import re

import pytest

from support.builds import clean, page, set_up, toctree, words

TRAPS = [r"\(\href{javascript:x}{y}\)", r"\[x\]", "$$x$$", r"\begin{equation}x\end{equation}"]
PAGES = {
    "index.rst": page(
        "Home", r":math:`x^2` :cite:t:`k` :footcite:`k` :ref:`head` :doc:`one`" + toctree("one", "two")
    ),
    "one.rst": ".. _head:\n\n" + page("After :cite:title:`k`", ":cite:full:`k` :cite:page:`k` " * 4),
    "two.rst": page("List", ".. bibliography::\n   :group-by: publisher\n   :title:\n"),
}


def typeset_runs(html):
    body = re.sub(r'<(script|code|title)\b.*?</\1>|<span class="math.*?</span>', "<>", html, flags=re.DOTALL)
    return [run for run in re.split("<[^>]*>", body) if re.search(r"\\[(\[a-z]|\$.*\$", run)]


@pytest.mark.parametrize("settings", [{}, {"bibtex_bibfiles": []}, {"refsections_style": "authoryear"}])
def test_text_that_looks_like_a_formula_is_not_typeset(project, settings):
    trap = " ".join(TRAPS)
    item = {"id": "k", "type": "book", "title": trap, "publisher": trap, "author": [{"literal": trap}]}
    files = {**PAGES, "refs.json": json.dumps([{**item, "issued": {"date-parts": [[2011]]}}])}
    build = clean(set_up(project, files, refsections_sources=["refs.json"], **settings), "html")
    for name in ("index.html", "one.html", "two.html"):
        assert typeset_runs(build.raw(name)) == []
        assert trap in words(build.raw(name))


def test_a_real_formula_is_typeset_unless_it_could_make_a_link(project):
    bib = r"@book{k, title = {$\frac{a}{b_1}$ and $\href{javascript:x}{y}$ and "
    bib += r"\(\text{\href{javascript:x}{y}}\)}}"
    files = {"index.rst": page("Home", ".. bibliography::\n   :all:"), "refs.bib": bib}
    html = set_up(project, files, refsections_sources=["refs.bib"]).build("html").raw("index.html")
    assert re.findall(r'<span class="math[^>]*>(.*?)</span>', html) == [r"\(\frac{a}{b_1}\)"]
    assert typeset_runs(html) == []
