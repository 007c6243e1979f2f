"""Projects that use every role, option and setting read the same with either extension."""

import pytest

from support.compat import BIB, both, markup, own_plugins, paragraphs  # noqa: F401

ROLES = """p ps alp alps t ts ct cts label labelpar year yearpar
    author authors authorpar authorpars cauthor cauthors"""
CONTENTS = ["three", "{cf.}two{ch. 2, *3*}, Key:One_1", "five,nameless,edited", "{see}three{12}"]
CITATIONS = "".join(
    f"{role} " + " and ".join(f":cite:{role}:`{content}`" for content in CONTENTS) + " too.\n\n"
    for role in ROLES.split()
)
EVERY_ROLE = {
    "index.rst": f"Home\n====\n\n{CITATIONS}"
    ":cite:`part` :cite:`Title <master>` :any:`two`.\n\n"
    ".. toctree::\n\n   other\n\n:cite:`draft`\n\n.. bibliography::\n",
    "other.rst": "Other\n=====\n\n:cite:t:`web,three` :cite:p:`leaflet` :cite:empty:`doctor`.\n",
}
FOOTNOTES = {
    "index.rst": """
        Home
        ====

        One :footcite:`three` [#plain]_ :footcite:p:`two, three` :footcite:ps:`Key:One_1`.

        .. [#plain] An ordinary footnote.

        .. footbibliography::

        :footcite:t:`three,five` :footcite:ts:`three`
        :footcite:ct:`three,nameless` :footcite:cts:`three,edited`.

        .. footbibliography::

        .. footbibliography::
    """
}
FILTERS = [
    'type == "phdthesis" or key == "key:one_1"',
    'year and year <= "2001" and not editor',
    'author % "M.ller|^van alpha, ann and"',
    '"paper" in keywords or "Sons" in publisher',
    'journal == "Annals of Fog" or school or address',
    'cited and docname in docnames and {"index"} & docnames',
    'key in {"web"} | {"part"} and True',
    "False",
]
LISTS = [
    ":cited:\n:style: unsrt\n:labelprefix: A",
    ":notcited:\n:style: plain\n:labelprefix: B",
    ":all:\n:style: unsrtalpha\n:keyprefix: k-\n:labelprefix: C",
    ":list: enumerated\n:enumtype: upperroman\n:start: 3",
    ":list: enumerated\n:enumtype: loweralpha\n:start: continue",
    ":list: enumerated",
    ":list: bullet\n:filter: False\n\nreport\nweb",
    *(f":list: bullet\n:filter: {one}" for one in FILTERS),
]
EVERY_OPTION = {
    "index.rst": "Home\n====\n\n:cite:`two,three,k-five`\n\n"
    + "".join(
        ".. bibliography:: refs.bib\n   " + one.replace("\n", "\n   ") + "\n\nThen.\n\n" for one in LISTS
    )
    + ".. toctree::\n\n   other\n",
    "other.rst": "Other\n=====\n\n:cite:`extra`\n\n.. bibliography:: /more.bib\n\n"
    ".. bibliography:: more.bib\n   :list: enumerated\n   :start: continue\n",
    "more.bib": "@article{extra, author={A Fog}, title={More}, journal=fog, year=2000}",
}
# No footnotes: MyST moves the other extension's, in a way that depends on its version.
MARKDOWN = {"index.md": "# Home\n\n{cite:t}`{see}three{p. 2}` {cite}`two`\n\n```{bibliography}\n:all:\n```\n"}
IDS = {
    "bibtex_cite_id": "Ref_{bibliography_count}:{key}",
    "bibtex_footcite_id": "note-{footbibliography_count}-{key}",
    "bibtex_bibliography_id": "list-{bibliography_count}",
    "bibtex_footbibliography_id": "notes-{footbibliography_count}",
    "bibtex_bibliography_header": ".. rubric:: Sources",
    "bibtex_footbibliography_header": "*Notes*",
}
CUSTOM = """
    from dataclasses import dataclass, field
    import pybtex.plugin
    import sphinxcontrib.bibtex.plugin
    from pybtex.richtext import Tag
    from pybtex.style.formatting.unsrt import Style
    from pybtex.style.labels import BaseLabelStyle
    from sphinxcontrib.bibtex.style.referencing import BracketStyle, GroupReferenceStyle, PersonStyle
    from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle
    from sphinxcontrib.bibtex.style.referencing.foot import FootReferenceStyle

    def brackets(*arguments):
        return field(default_factory=lambda: BracketStyle(*arguments))

    def person():
        return PersonStyle("lastfirst", True, "; ", " & ", " + ", Tag("strong", " u. a."))

    @dataclass
    class Round(AuthorYearReferenceStyle):
        bracket_parenthetical: BracketStyle = brackets("(", ")", "; ", " / ", " // ")
        bracket_textual: BracketStyle = brackets("<", Tag("em", ">"), " - ")
        bracket_author: BracketStyle = brackets("{", "}")
        bracket_year: BracketStyle = brackets("|", "|", "+")
        person: PersonStyle = field(default_factory=person)
        author_year_sep: str = " "
        text_reference_sep: str = "~"
        pre_text_sep: str = ": "
        post_text_sep: str = " @ "

    @dataclass
    class Foot(FootReferenceStyle):
        bracket_textual: BracketStyle = brackets("", "", "; ", " and ")
        person: PersonStyle = field(default_factory=person)
        text_reference_sep: str = " "

    class Keys(BaseLabelStyle):
        def format_labels(self, sorted_entries):
            return [entry.key + entry.fields.get("year", "") for entry in sorted_entries]

    class House(Style):
        default_label_style = Keys
        default_name_style = "lastfirst"

        def format_web_refs(self, e):
            return f"({len(e.persons.get('author', []))})"

    group = "sphinxcontrib.bibtex.style.referencing"
    for name, style in [("round", Round), ("spaced", Foot)]:
        sphinxcontrib.bibtex.plugin.register_plugin(group, name, style, force=True)
    pybtex.plugin.register_plugin("pybtex.style.formatting", "house", House, force=True)
    bibtex_reference_style, bibtex_foot_reference_style, bibtex_default_style = "round", "spaced", "house"
"""
TEMPLATES = """
    from dataclasses import dataclass, field
    from sphinxcontrib.bibtex.plugin import register_plugin
    from sphinxcontrib.bibtex.style import template
    from sphinxcontrib.bibtex.style.referencing import PersonStyle
    from sphinxcontrib.bibtex.style.referencing.foot import FootReferenceStyle
    from sphinxcontrib.bibtex.style.referencing.label import LabelReferenceStyle

    class Team(PersonStyle):
        def author_or_editor_or_title(self, full):
            return template.join["team ", super().author_or_editor_or_title(full)]

    @dataclass
    class Linked(LabelReferenceStyle):
        person: PersonStyle = field(default_factory=Team)

        def inner(self, role_name):
            if role_name != "p":
                return super().inner(role_name)
            linked = template.reference[template.join(sep="/")[template.entry_label, template.year]]
            return template.join(sep=" ")[template.post_text, linked, template.pre_text]

        def outer(self, role_name, children):
            return super().outer(role_name, children[::-1] if role_name == "year" else children)

    @dataclass
    class Foot(FootReferenceStyle):
        person: PersonStyle = field(default_factory=Team)

    for name, style in [("linked", Linked), ("team", Foot)]:
        register_plugin("sphinxcontrib.bibtex.style.referencing", name, style, force=True)
    bibtex_reference_style, bibtex_foot_reference_style = "linked", "team"
"""
CASES = {
    "defaults": (EVERY_ROLE, {}),
    "author-year": (
        EVERY_ROLE,
        {
            "bibtex_reference_style": "author_year",
            "bibtex_default_style": "plain",
            "bibtex_tooltips": False,
            **IDS,
        },
    ),
    "super": (
        {**EVERY_ROLE, "refs.bib": BIB.encode("latin-1")},
        {
            "bibtex_reference_style": "super",
            "bibtex_default_style": "unsrt",
            "bibtex_tooltips_style": "apa7",
            "bibtex_encoding": "latin-1",
        },
    ),
    "custom": (EVERY_ROLE, {"code": CUSTOM}),
    "templates": (EVERY_ROLE, {"code": TEMPLATES}),
    "footnote-templates": (FOOTNOTES, {"code": TEMPLATES}),
    "options": (EVERY_OPTION, {"bibtex_bibfiles": ["refs.bib", "more.bib"]}),
    "options-with-ids": (EVERY_OPTION, {"bibtex_bibfiles": ["refs.bib", "more.bib"], **IDS}),
    "footnotes": (FOOTNOTES, {}),
    "custom-footnotes": (FOOTNOTES, {"code": CUSTOM, **IDS}),
    "markdown": (
        MARKDOWN,
        {"extensions": ["myst_parser"], "bibtex_default_style": "apa7"},
    ),
}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::SyntaxWarning")
def test_text_markup_and_anchors_stay_the_same(case, tmp_path):
    files, settings = CASES[case]
    pages = [f"{name.partition('.')[0]}.html" for name in files if not name.endswith(".bib")]
    projects = both(tmp_path, files, **settings)
    before, after = (project.build("text") for project in projects)
    assert not before.warnings and not after.warnings
    assert paragraphs(after) == paragraphs(before)
    before, after = (project.build("html") for project in projects)
    assert not after.warnings
    assert markup(after, pages) == markup(before, pages)
