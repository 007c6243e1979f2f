"""Each kind of style with footnotes, :start:, :group-by:, bibitem and two refsections."""

import pytest

from support import need_module
from support.csl import need_pandoc

BIB = """
@book{a, author = {Ashby, Ida}, title = {Amber}, year = 2011, publisher = {Marsh}}
@book{b, author = {Birch, Odo}, title = {Brown}, year = 2009, publisher = {Marsh}}
@book{d, author = {Dunn, Eli}, title = {Dry}, year = 2020, publisher = {Marsh}}
"""
PAGE = """
Title
=====

.. refsection::

   One :cite:`a` :cite:t:`b` :footcite:`d`.

   .. bibliography::
      :start: 5
      :group-by: year

.. refsection::

   Two :cite:`b` :cite:t:`own`.

   .. bibitem:: own
      :label: Own

      Free *text*.

   .. bibliography::
      :start: continue
"""


def built(project, style, code=""):
    if style.startswith("csl:"):
        need_pandoc()
    if style.startswith("pybtex:"):
        need_module("pybtex")
    project.configure(code, refsections_sources=["refs.bib"], refsections_style=style)
    build = project.write({"refs.bib": BIB, "house.txt": "book = <au>, <title>.", "index.rst": PAGE}).build()
    assert build.warnings == []
    return build.text()


@pytest.mark.parametrize("style", ["pybtex:unsrt", "template:house.txt", "aps", "csl:ieee", "ieee"])
def test_numbers_groups_notes_and_free_entries(project, style):
    text = built(project, style)
    assert "One [5] Birch [6] [1]. 2011 ==== [5] I" in text
    assert "2009 ==== [6] O" in text
    assert "Two [7] [Own]. [7] O" in text
    assert "Dry" in text.partition("[Own] Free *text*. [1] E")[2]


def test_a_csl_style_takes_the_functions_for_labels_and_entries(project):
    functions = "'reference_label': lambda index, entry: entry.key, 'highlight': lambda text, *_: '★' + text"
    assert "==== a ★I. Ashby" in built(project, "csl:ieee", f"refsections_options = {{{functions}}}")
