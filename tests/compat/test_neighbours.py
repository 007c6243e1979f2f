"""What a project has built around sphinxcontrib-bibtex: subclasses, transforms, themes, builders, LaTeX."""

import re

import pytest

from support import need_module
from support.builds import LIST, page, repeated_ids, toctree
from support.compat import OURS, THEIRS, make_project, own_plugins  # noqa: F401

BIB = """
@book{ash, author={Ida Ash}, title={Embers}, publisher={Kiln}, year=2001, doi={DOI: 10.5555/a<1>}}
@book{elm, author={Tom Elm}, title={Roots}, publisher={Kiln}, year=2002, doi={https://doi.org/10.5555/e}}
"""
CITING = "See :cite:`elm` and :cite:t:`ash`."


def build(folder, body=CITING + LIST, code="", builder="text", extensions=(OURS,), files=(), **settings):
    files = {"refs.bib": BIB, "index.rst": page("Home", body), **dict(files)}
    code = f"import sys; sys.path.insert(0, {str(folder / 'source')!r})\n{code}"
    return make_project(folder, files, extensions, code, **settings).build(builder)


HOUSE = """
from docutils import nodes
from sphinxcontrib.bibtex.directives import BibliographyDirective
from sphinxcontrib.bibtex.foot_directives import FootBibliographyDirective
from sphinxcontrib.bibtex.roles import CiteRole

class Shelf(BibliographyDirective):
    option_spec = {**BibliographyDirective.option_spec, "shelf": int}
    def run(self):
        self.options.setdefault("style", "unsrt")
        return [nodes.paragraph(text=f"Shelf {self.options['shelf'] + 1}"), *super().run()]

class Notes(FootBibliographyDirective):
    def run(self):
        return [nodes.rubric(text="Notes"), *super().run()]

class Narrative(CiteRole):
    def result_nodes(self, document, env, node, is_ref):
        node["refdomain"], node["reftype"] = "cite", "t"
        return super().result_nodes(document, env, node, is_ref)

def setup(app):
    app.setup_extension("sphinxcontrib.bibtex")
    app.add_directive("bibliography", Shelf, override=True)
    app.add_directive("footbibliography", Notes, override=True)
    app.add_role("citet", Narrative())
"""


@pytest.mark.parametrize("ours_first", [True, False])
def test_subclasses_work_whichever_is_loaded_first(tmp_path, ours_first):
    need_module(THEIRS)
    name = f"house_{ours_first}"
    body = f":citet:`elm` :footcite:`ash`{LIST}   :shelf: 6\n\n.. footbibliography::"
    extensions = [OURS, name] if ours_first else [name, OURS]
    built = build(tmp_path, body, extensions=extensions, files={f"{name}.py": HOUSE})
    assert not built.warnings
    assert "Elm [1] [1] Shelf 7 [1] Tom Elm." in built.text() and "Notes ]- [1] Ida Ash" in built.text()


@pytest.mark.parametrize(
    ("code", "named"),
    [
        (
            """
from sphinxcontrib.bibtex.directives import BibliographyDirective
class Prying(BibliographyDirective):
    def run(self):
        return super().run()[-1]["docname"]
def setup(app): app.add_directive("bibliography", Prying, override=True)
""",
            "Prying.run() fails",
        ),
        (
            """
from sphinxcontrib.bibtex.domain import BibtexDomain
class Mine(BibtexDomain): pass
def setup(app): app.add_domain(Mine, override=True)
""",
            "Mine is not used",
        ),
        (
            "def setup(app): app.connect('env-updated', lambda app, env: env.get_domain('cite').citations)",
            "'citations'",
        ),
        (
            "def setup(app): app.connect('env-updated', lambda _, env: env.domaindata['cite']['citations'])",
            "'citations'",
        ),
    ],
)
def test_what_cannot_be_honoured_gets_one_warning(tmp_path, code, named):
    need_module(THEIRS)
    built = build(tmp_path, code=code)
    [warning] = built.warnings
    assert named in warning and "[Elm02] Tom Elm" in built.text()


def test_a_patched_method_gets_a_warning(tmp_path, monkeypatch):
    need_module(THEIRS)
    monkeypatch.setattr(f"{THEIRS}.domain.BibtexDomain.resolve_xref", lambda *arguments: None)
    [warning] = build(tmp_path).warnings
    assert "BibtexDomain.resolve_xref() has no effect" in warning


def test_the_database_can_be_read(tmp_path):
    code = """
def titles(app, name, source):
    source[0] += "\\n" + app.env.get_domain("cite").bibdata.data.entries["ash"].fields["title"].upper()
def setup(app): app.connect("source-read", titles)
"""
    assert "EMBERS" in build(tmp_path, code=code).text()


def test_a_derived_domain_sees_each_citation(tmp_path):
    code = """
from docutils import nodes
def derive(app, config):
    class Marking(app.registry.domains["cite"]):
        def resolve_xref(self, env, fromdocname, builder, typ, target, *rest):
            made = super().resolve_xref(env, fromdocname, builder, typ, target, *rest)
            made.next_node(nodes.reference)["classes"].append(f"seen-{typ}-{target}")
            return made
    app.add_domain(Marking, override=True)
def setup(app): app.connect("config-inited", derive)
"""
    assert re.findall(r"seen-\w+-\w+", build(tmp_path, code=code, builder="html").raw("index.html")) == [
        "seen-p-elm",
        "seen-t-ash",
    ]


@pytest.mark.parametrize(
    ("builder", "file"), [("html", "index.html"), ("text", "index.txt"), ("latex", "t.tex")]
)
def test_transforms_find_docutils_nodes(tmp_path, builder, file):
    code = """
from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform
class Stamp(SphinxPostTransform):
    default_priority = 6
    def run(self):
        for one in self.document.findall(lambda one: isinstance(one, (nodes.citation, nodes.footnote))):
            one[1] += nodes.Text(f" stamp{one[0].astext()}{one['docname']}{len(one['ids'])}")
def setup(app): app.add_post_transform(Stamp)
"""
    built = build(tmp_path, ":cite:`elm` :footcite:`ash`" + LIST, code, builder, project="t")
    assert sorted(re.findall(r"stamp(\w+)", built.raw(file))) == ["1index1", "Elm02index1"]


@pytest.mark.parametrize("settings", [{}, {"refsections_style": "numeric"}])
def test_footnote_citations_become_sidenotes(tmp_path, settings):
    need_module("sphinx_book_theme")
    theme = {"html_theme": "sphinx_book_theme", "html_theme_options": {"use_sidenotes": True}}
    body = "One [#a]_ two :footcite:t:`ash`.\n\n.. [#a] Mine."
    built = build(tmp_path, body, builder="html", **theme, **settings)
    assert re.findall(r'class="sidenote"><sup>(\d)</sup>(\w+)', built.raw("index.html")) in (
        [("1", "Mine"), ("2", "Ida")],
        [("2", "Mine"), ("1", "Ida")],
    )


def test_a_derived_builder_gets_what_its_parent_gets(tmp_path):
    code = """
from sphinx.builders.singlehtml import SingleFileHTMLBuilder
def setup(app): app.add_builder(type("Poster", (SingleFileHTMLBuilder,), {"name": "poster"}))
"""
    files = {f"{name}.rst": page(name, CITING + LIST) for name in "ab"}
    files["poster.py"] = code
    html = build(tmp_path, toctree("a", "b"), "", "poster", [OURS, "poster"], files).raw("index.html")
    assert not [one for one in repeated_ids(html) if "cit" in one] and 'href="#cite-ash--b"' in html


def test_a_doi_links_to_its_resolver_however_it_is_typed(tmp_path):
    html = build(tmp_path, builder="html").raw("index.html")
    assert re.findall(r'external" href="([^"]*)', html) == [
        "https://doi.org/10.5555/a%3C1%3E",
        "https://doi.org/10.5555/e",
    ]


def test_the_any_role_takes_several_keys(tmp_path):
    built = build(tmp_path, f":any:`elm, ash`{LIST}   :all:")
    assert not built.warnings and "[Ash01, Elm02]" in built.text()


def test_a_label_may_come_from_format_entry_which_runs_once(tmp_path):
    code = """
from pybtex.plugin import register_plugin
from pybtex.style.formatting.plain import Style
class Counting(Style):
    calls = 0
    def format_entry(self, label, entry, bib_data=None):
        self.calls += 1
        return super().format_entry(f"{entry.key}-{self.calls}", entry, bib_data)
register_plugin("pybtex.style.formatting", "counting", Counting)
"""
    text = build(tmp_path, code=code, bibtex_default_style="counting").text()
    assert "See [elm-2] and Ash [ash-1]. [ash-1] Ida Ash" in text


RAW = ".. raw:: latex\n\n   \\{}{{thebibliography}}{}\n"


@pytest.mark.parametrize(
    ("last_page", "expected"),
    [
        (page("Works", "All of them." + LIST), ["refsectionslist", "item", "item"]),
        (".. only:: html\n\n   Works\n   =====" + LIST, ["sphinxthebibliography", "bibitem", "bibitem"]),
        (page("End", CITING + LIST + "\nNext\n----"), ["section*", "refsectionslist", "item", "item"]),
        (
            page("Works", RAW.format("begin", "{9}") + LIST + "\n" + RAW.format("end", "")),
            ["thebibliography", "bibitem", "bibitem"],
        ),
    ],
)
def test_a_latex_list_has_one_heading_and_one_environment(tmp_path, last_page, expected):
    files = {"a.rst": page("Text", CITING), "b.rst": last_page}
    latex = build(tmp_path, toctree("a", "b"), builder="latex", files=files, project="t").raw("t.tex")
    body = latex.partition("\\begin{document}")[2]
    found = re.findall(r"\\(?:begin\{(\w*(?:list|bibliography))\}|(item|bibitem|section\*))", body)
    assert ["".join(one) for one in found] == expected


def test_a_particle_behind_the_given_name_stays_out_of_the_label_and_quotes_are_a_pair(tmp_path):
    bib = "@misc{a, author={Ash, Ida de and Elm, Tom}, title={The `dry' year}, year=2001}"
    text = build(tmp_path, ":cite:`a`" + LIST, files={"refs.bib": bib}).text()
    assert "[AE01] Ida de Ash and Tom Elm. The ‘dry’ year." in text
