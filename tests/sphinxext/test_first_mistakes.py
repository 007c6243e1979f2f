"""What a first project gets wrong or leaves out: one message with its place, and the rest still works."""

import io
import re

import myst_parser
import pytest
from docutils.core import publish_string
from sphinx.util.docutils import docutils_namespace

from sphinxcontrib_refsections import register_docutils

BIB = """\
@book{ash, author={Ash, Ann}, title={Trees}, year=2001}
@book{elm, author={Elm, Ed}, title={Leaves}, year=2020}
"""
START = "Page\n====\n\n"
CITED = ":cite:`ash`\n\n"
LIST = ".. bibliography::\n"
ASH = "[1] Ann Ash. *Trees*. 2001."


@pytest.fixture
def site(project):
    return project.configure(extensions=["myst_parser"], refsections_sources=["refs.bib"]).write(
        {"refs.bib": BIB}
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{LIST}\n   :style: apa\n\n{CITED}", "':style: apa' is not read as an option"),
        (f"{LIST}   :style:apa\n\n{CITED}", "':style:apa' is not read as an option"),
        (f"{LIST}   style: apa\n\n{CITED}", "as ':style: value'"),
        (f"{LIST}   :class:\n\n{CITED}", "the option :class: is wrong"),
        (f".. refsection::\n\n   :style: apa\n\n{CITED}{LIST}", "':style: apa' is not read as an option"),
        (f".. refsection::\n   :giveninits:true\n\n{CITED}{LIST}", "is not read as an option"),
        (f".. refsection:: one\n\n{CITED}{LIST}", "write ':name: one'"),
    ],
)
def test_a_slip_in_the_layout_costs_one_warning(site, text, message):
    build = site.write({"index.rst": START + text}).build()
    [warning] = build.warnings
    assert warning.startswith("index.rst:4: ")
    assert message in warning
    assert build.text().replace(ASH, "").split() == ["Page", "****", "[1]"]


@pytest.mark.skipif(myst_parser.__version__ < "5.2", reason="it does not tell the first line from the others")
def test_a_refsection_with_an_argument_keeps_its_options_in_markdown(site):
    page = "# Page\n\n```{refsection} one\n:style: alphabetic\n```\n\n{cite}`ash`\n\n```{bibliography}\n```\n"
    build = site.write({"index.md": page}).build()
    [warning] = build.warnings
    assert re.match(r"index.md:3: .*takes no argument", warning)
    assert build.text().startswith("Page **** [Ash01] [Ash01]")


@pytest.mark.parametrize("first", ["Word", ":returns: Word", ":cite:t:`ash` Word"])
def test_content_that_only_looks_like_a_slip_is_kept(site, first):
    build = site.write({"index.rst": f"{START}.. refsection::\n\n   {first}\n\n   {LIST}"}).build()
    assert not build.warnings
    assert "Word" in build.text()


def test_plain_docutils_warns_of_a_slip_too():
    log = io.StringIO()
    with docutils_namespace():
        register_docutils()
        publish_string(".. refsection:: one\n", settings_overrides={"warning_stream": log})
    assert re.match(r"<string>:1: .*takes no argument.*\[refsections.option\]", log.getvalue())


@pytest.mark.parametrize(
    "text",
    [
        '.. bibliography:: "My Library.bib" refs.bib\n   :all:\n',
        f".. refsection::\n   :sources: My Library.bib refs.bib\n\n{LIST}   :all:\n",
        f'.. refsection::\n   :sources: refs.bib, "My Library.bib"\n\n{LIST}   :all:\n',
    ],
)
def test_a_file_name_may_have_spaces(site, text):
    build = site.write({"index.rst": START + text, "My Library.bib": "@misc{oak, title={Acorns}}"}).build()
    assert not build.warnings
    assert "Acorns" in build.text()
    assert "Trees" in build.text()


@pytest.mark.parametrize("text", ["k An *old*\n   book.", "k\n   An *old* book.", "k An *old*\n\n   book."])
def test_the_text_of_a_bibitem_may_follow_its_key(site, text):
    build = site.write({"index.rst": f"{START}:cite:`k`\n\n.. bibitem:: {text}\n\n{LIST}"}).build()
    assert not build.warnings
    assert build.text().endswith("[1] An *old* book.")


def test_metadata_cites_nothing(site):
    build = site.write({"index.rst": f":remark: :cite:`elm`\n\n{START}{CITED}{LIST}"}).build()
    assert build.text() == f"Page **** [1] {ASH}"


def test_flags_on_the_command_line(site):
    site.write({"index.md": "# Page\n\n{cite}`ash` @elm\n"})
    flags = {"auto_bibliography": "True", "at_citations": "False", "strict": "maybe"}
    build = site.build(confoverrides={f"refsections_{name}": value for name, value in flags.items()})
    [warning] = build.warnings
    assert re.match(r"<command line>:+ WARNING: refsections_strict is wrong: .* not 'maybe'", warning)
    assert build.text() == f"Page **** [1] @elm References ========== {ASH}"


def test_a_setting_in_the_singular(site):
    [warning] = site.configure(refsection_style="apa").write({"index.rst": START}).build().warnings
    assert re.match(r"conf.py:2: .*did you mean 'refsections_style'", warning)


@pytest.mark.parametrize(
    ("name", "page", "title"),
    [
        ("z.rst", f".. _works:\n\n{LIST}   :title:\n", "References"),
        ("z.rst", f":tocdepth: 1\n\nRead these.\n\n{LIST}   :title: Works\n   :name: works\n", "Works"),
        ("z.md", "---\ntocdepth: 1\n---\n(works)=\n```{bibliography}\n:title:\n```\n", "References"),
    ],
)
def test_a_titled_list_gives_a_page_without_a_heading_its_title(site, name, page, title):
    build = site.write(
        {"index.rst": f"{START}{CITED}:ref:`works`\n\n.. toctree::\n\n   z\n", name: page}
    ).build()
    assert not build.warnings
    assert build.text().endswith(f"[1] {title} * {title}")
    assert build.text("z.txt").replace(" Read these.", "") == f"{title} {'*' * len(title)} {ASH}"


def test_such_a_title_follows_the_settings(site):
    site.write({"index.rst": f"{START}{CITED}.. toctree::\n\n   z\n", "z.rst": f"{LIST}   :title:\n"}).build()
    assert site.build().read_pages == []
    options = {"bibstring": {"references": "Sources"}}
    site.configure(extensions=["myst_parser"], refsections_sources=["refs.bib"], refsections_options=options)
    build = site.build()
    assert build.read_pages == ["z"]
    assert build.text().endswith("* Sources")


def test_a_markdown_link_takes_its_text_from_the_title(site):
    page = "# Page\n\n{cite}`ash` [](#works)\n\n```{bibliography}\n:name: works\n:title: Cited\n```\n"
    assert site.write({"index.md": page}).build().text().startswith("Page **** [1] Cited Cited")


def test_a_list_that_is_a_chapter_is_in_the_contents_and_the_running_head(site):
    root = f"{START}.. toctree::\n\n   a\n\n{LIST}   :title: Q & A\n"
    build = site.write({"index.rst": root, "a.rst": f"{START}{CITED}{LIST}   :title: Own\n"}).build("latex")
    [latex] = [file.read_text(encoding="utf-8") for file in build.out.glob("*.tex")]
    assert (
        "\\chapter*{Q \\& A}\n\\addcontentsline{toc}{chapter}{Q \\& A}\\markboth{Q \\& A}{Q \\& A}" in latex
    )
    assert "\\section*{Own}" in latex
    assert latex.count("\\addcontentsline") == 1


@pytest.mark.parametrize(
    ("name", "section", "note"),
    [
        (
            "index.md",
            "## {}\n\n```{{refsection}}\n```\n\n{}\n\n```{{bibliography}}\n```\n\n",
            "[^a]: {cite}`ash`",
        ),
        ("index.rst", "{}\n---\n\n.. refsection::\n\n{}\n\n.. bibliography::\n\n", ".. [#a] :cite:`ash`"),
    ],
)
def test_a_footnote_cites_in_the_refsection_of_its_mark(site, name, section, note):
    mark = "[^a]" if name.endswith(".md") else "[#a]_"
    page = START + section.format("One", f"First {mark}") + section.format("Two", "Second") + note
    build = site.write({name: page}).build()
    assert not build.warnings
    assert f"First [1] {ASH} Two === Second" in build.text()
    assert build.text().count("Trees") == 1


def test_a_footnote_still_cites_when_its_mark_is_left_out(site):
    page = f"{START}.. only:: html\n\n   Mark [#a]_\n\n.. [#a] :cite:`ash` [#a]_\n\n{LIST}"
    assert site.write({"index.rst": page}).build().text().endswith(ASH)


def test_an_automatic_list_is_a_subsection_also_after_markdown_footnotes(site):
    site.write({"index.md": "# Page\n\nText[^a]\n\n[^a]: {cite}`ash`\n"})
    html = site.build("html", confoverrides={"refsections_auto_bibliography": True}).raw("index.html")
    assert "<h2>References" in html


def test_a_migrated_project_counts_a_footnote_where_it_is_written(project):
    page = f"{START}[#a]_ {CITED}.. [#a] :cite:`elm`\n\n{LIST}   :style: unsrt\n"
    project.write({"index.rst": page, "refs.bib": BIB}).configure(bibtex_bibfiles=["refs.bib"])
    text = project.build().text()
    assert text.index("Trees") < text.index("Leaves")
    text = project.configure(bibtex_bibfiles=["refs.bib"], refsections_style="numeric").build().text()
    assert text.index("Leaves") < text.index("Trees")


def test_a_markdown_link_to_a_heading_shows_its_citation(site):
    index = "# Page\n\n[](a.md#on-trees)\n\n```{toctree}\n:hidden:\na\n```\n\n```{bibliography}\n```\n"
    site.write({"index.md": index, "a.md": "# A\n\n## On{cite}`ash` trees\n"})
    assert site.build(confoverrides={"myst_heading_anchors": 2}).text().startswith("Page **** On[1] trees")


def test_a_footnote_mark_in_a_bibitem_is_raised(site):
    page = f"{START}:cite:`k`\n\n.. bibitem:: k Text [#a]_\n\n.. [#a] Note\n\n{LIST}"
    assert "Text <sup>1</sup>" in site.write({"index.rst": page}).build("html").raw("index.html")
