"""One reST file through docutils, with no Sphinx application."""

import io
import subprocess
import sys

import pytest
from docutils.core import publish_string
from sphinx.util.docutils import docutils_namespace

from sphinxcontrib_refsections import RefsectionsError, register_docutils
from support import DATA
from support.builds import ids, our_links, repeated_ids, words

POST = """\
Post
====

.. contents::

First :cite:`boole` :footcite:`cantor`
--------------------------------------

A note [#own]_ and :footcite:`cantor`, as :cite:t:`abel{5}` says.

.. [#own] Own.

.. refsection::
   :style: authoryear

   .. bibitem:: talk

      A *talk*, `online <https://example.org/>`_.

   Inner :cite:p:`dirac` :cite:p:`talk`

   .. bibliography::

.. bibliography::
   :title:
"""


def publish(text, writer="html5", language="en", **settings):
    from docutils.writers import get_writer_class

    log = io.StringIO()
    overrides = {"warning_stream": log, "output_encoding": "utf-8", "language_code": language}
    overrides |= {"use_latex_citations": False, "legacy_column_widths": False}
    with docutils_namespace():
        register_docutils(folder=DATA, **{"sources": ["corners.bib"], **settings})
        output = publish_string(
            text, "post.rst", writer=get_writer_class(writer)(), settings_overrides=overrides
        )
    return output.decode(errors="replace"), log.getvalue()


@pytest.mark.parametrize("writer", ["html5", "html4css1"])
def test_html(writer):
    html, log = publish(POST, writer)
    text = words(html[html.index("<body") :])
    assert log == ""
    assert text.count("First [3]") == 2
    assert "A note [2] and [1], as Abel [2, page 5] says." in text
    assert "Inner (Dirac 1928)" in text
    assert text.index("A talk, online.") < text.rindex("References") < text.index("Georg Cantor")
    assert text.count("First [3] [1]") == 1
    assert repeated_ids(html) == []
    assert {link[1:] for link in our_links(html)} <= set(ids(html))


@pytest.mark.parametrize("writer", ["latex", "xetex", "manpage", "pseudoxml", "docutils_xml"])
def test_other_writers(writer):
    output, log = publish(POST, writer)
    assert [line for line in log.splitlines() if '"math" role not supported' not in line] == []
    assert "Laws of Thought" in output
    assert "Georg Cantor" in output


def test_the_documents_language():
    assert "Literatur" in publish(POST, language="de")[0]


def test_a_page_without_a_title_and_with_a_refsection_first():
    html, log = publish(".. refsection::\n\nPost\n====\n\n:cite:`abel`\n\n.. bibliography::\n")
    assert log == ""
    assert '<h1 class="title">Post</h1>' in html
    assert "Niels Abel" in html


def test_a_warning_has_its_line():
    assert "post.rst:3: (WARNING/2)" in publish("Text.\n\n:cite:`abell`\n")[1]


def test_a_wrong_setting_is_refused_at_once():
    with pytest.raises(RefsectionsError, match="did you mean 'refsections_style'"):
        publish("", stile="apa")


def test_sphinx_is_not_imported():
    code = (
        "import sys, docutils.core, sphinxcontrib_refsections as r; r.register_docutils();"
        "docutils.core.publish_doctree('.. bibitem:: a\\n\\n   A\\n\\n:cite:`a`\\n\\n.. bibliography::');"
        "sys.exit('sphinx' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
