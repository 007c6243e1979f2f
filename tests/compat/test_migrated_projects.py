"""Settings, warnings and users' own styles in a project that came from sphinxcontrib-bibtex."""

import pytest

from support import need_module
from support.compat import BIB, OURS, THEIRS, both, make_project, own_plugins  # noqa: F401


def page(body, options=""):
    return {"index.rst": f"Home\n====\n\n{body}\n\n.. bibliography::\n   {options}\n"}


def build(folder, files, code="", builder="text", **settings):
    return make_project(folder, files, [OURS], code, **settings).build(builder)


def test_our_settings_win(tmp_path):
    files = page(":cite:`three,two{3}`")
    assert "[QdlR99, 3, vABG01]" in build(tmp_path / "a", files).text()
    ours = build(tmp_path / "b", files, refsections_style="numeric", bibtex_default_style="unsrt")
    assert "[1, 2, page 3]" in ours.text().replace("\xa0", " ")
    options = {"format_parens": "()", "giveninits": True}
    mixed = build(tmp_path / "c", files, bibtex_reference_style="author_year", refsections_options=options)
    assert "(Quill and de la Rive, 1999, 3, van" in mixed.text() and "M. J. Quill" in mixed.text()
    other = {**files, "other.bib": "@misc{two, title={Other}}@misc{three, title={More}}"}
    assert "Other." in build(tmp_path / "d", other, refsections_sources=["other.bib"]).text()


PLUGIN = """
    from pybtex.plugin import register_plugin
    from pybtex.style.formatting.unsrt import Style

    class House(Style):
        def format_web_refs(self, e):
            return {!r}

    register_plugin("pybtex.style.formatting", "ieee", House, force=True)
"""


def test_a_plugin_wins_over_a_built_in_style_unless_ours_is_named(tmp_path):
    files, code = page(":cite:`two`"), PLUGIN.format("Mine")
    assert "Mine" in build(tmp_path / "a", files, code, bibtex_default_style="ieee").text()
    assert "Mine" not in build(tmp_path / "b", files, code, refsections_style="ieee").text()
    assert "Mine" in build(tmp_path / "c", files, code, refsections_style="pybtex:ieee").text()


def test_a_changed_plugin_rewrites_its_pages(tmp_path):
    project = make_project(
        tmp_path, page(":cite:`two`"), [OURS], PLUGIN.format("One"), bibtex_default_style="ieee"
    )
    assert "One" in project.build().text()
    conf = (project.source / "conf.py").read_text(encoding="utf-8")
    assert "Two" in project.write({"conf.py": conf.replace("One", "Two")}).build().text()


def test_what_was_passed_over_in_silence_is_no_warning(tmp_path):
    bib = r"""
        @misc{odd, author={A Fog}, title={\unknown{x} $\input{a}$}, date={soon}, crossref={gone}, year=2000}
        @article{empty, author={{}}, title={T}, journal={}, year={}}
        @comment{an { open brace}
        @misc{after, title={After}}
    """
    before, after = (one.build() for one in both(tmp_path, {**page(":cite:`odd,empty`"), "refs.bib": bib}))
    assert not before.warnings and not after.warnings
    files = {**page(":cite:`odd`"), "refs.bib": bib}
    new = make_project(tmp_path / "new", files, [OURS]).configure(refsections_sources=["refs.bib"]).build()
    assert new.warnings


FAULTS = {
    "bibfile_error": (page(""), {"bibtex_bibfiles": ["refs.bib", "gone.bib"]}),
    "bibfile_data_error": ({**page(""), "refs.bib": BIB + "@misc{two, title={Again}}"}, {}),
    "key_not_found": (page(":cite:`gone` :footcite:`lost`", ":filter: False\n\n   none"), {}),
    "duplicate_label": (
        page(
            ":cite:`two,web`\n\n.. bibliography::\n   :style: plain\n   :filter: key == 'web'",
            ":style: plain\n   :filter: key == 'two'",
        ),
        {},
    ),
    "duplicate_id": (page(":cite:`two,three`"), {"bibtex_cite_id": "same"}),
    "filter_overrides": (page("", ":all:\n   :filter: True"), {}),
    "filter_syntax_error": (page("", ":filter: len(key)"), {}),
    "filter_syntax_error in the syntax": (page("", ":filter: key =="), {}),
    "filter_syntax_error with another's words": (page("", ":filter: len(':filter: overrides :list:')"), {}),
    "list_type_error": (page("", ":list: round"), {}),
    "missing_field": ({**page(":cite:`a`"), "refs.bib": "@book{a, title={T}}"}, {}),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_its_names_for_warnings_suppress_ours(fault, tmp_path):
    (files, settings), subtype = FAULTS[fault], fault.split()[0]
    assert build(tmp_path / "other", files, suppress_warnings=["bibtex.other"], **settings).warnings
    assert not build(tmp_path / "one", files, suppress_warnings=[f"bibtex.{subtype}"], **settings).warnings


def test_a_wrong_enumtype_is_no_warning(tmp_path):
    assert not build(tmp_path, page("", ":all:\n   :list: enumerated\n   :enumtype: greek")).warnings


def test_bibtex_suppresses_all(tmp_path):
    assert not build(tmp_path, page(":cite:`gone`", ":list: round"), suppress_warnings=["bibtex"]).warnings


@pytest.mark.parametrize(
    ("setting", "value", "said"),
    [
        ("bibtex_cite_id", "x-{name}", "{key} and {bibliography_count}"),
        ("bibtex_encoding", "utf-9", "an encoding that Python knows"),
        ("bibtex_reference_style", "authoryear", "did you mean 'author_year'"),
        ("bibtex_foot_reference_style", "gone", "refsections_options"),
        ("bibtex_default_style", "alpah", "did you mean 'alpha'"),
    ],
)
def test_a_wrong_setting_gets_one_warning(setting, value, said, tmp_path):
    built = build(tmp_path, page(":cite:`two`"), **{setting: value})
    [warning] = built.warnings
    assert said in warning and "Slow Herons" in built.text()


OWN_TEMPLATES = """
    from dataclasses import dataclass
    from sphinxcontrib.bibtex.plugin import register_plugin
    from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle
    from sphinxcontrib.bibtex.style.referencing.foot import FootReferenceStyle
    from sphinxcontrib.bibtex.style.template import join

    class Starred:
        def inner(self, role_name):
            return join[super().inner(role_name), "*"]

    for name, base in [("own", AuthorYearReferenceStyle), ("own_foot", FootReferenceStyle)]:
        style = dataclass(type("Own", (Starred, base), {}))
        register_plugin("sphinxcontrib.bibtex.style.referencing", name, style, force=True)
"""


def test_own_templates_get_year_letters_and_et_al_and_leave_unknown_keys_to_us(tmp_path):
    need_module(THEIRS)
    bib = "".join(f"@misc{{{key}, author={{A Fog and others}}, title={{{key}}}, year=2011}}" for key in "ab")
    files = {**page(":cite:`a,b` :cite:`gone`"), "refs.bib": bib}
    text = " ".join(build(tmp_path, files, OWN_TEMPLATES, bibtex_reference_style="own").text().split())
    assert "[Fog *et al.*, 2011a*, Fog *et al.*, 2011b*] [**gone**]" in text


def test_an_option_wins_over_own_templates(tmp_path):
    need_module(THEIRS)
    settings = {"bibtex_reference_style": "own", "refsections_options": {"format_parens": "()"}}
    assert "(Reed, 2021)" in build(tmp_path, page(":cite:`web`"), OWN_TEMPLATES, **settings).text()


def test_own_templates_for_footnote_marks_are_run(tmp_path):
    need_module(THEIRS)
    files = page(":footcite:t:`web` and :footcite:p:`web`")
    built = build(tmp_path, files, OWN_TEMPLATES, bibtex_foot_reference_style="own_foot")
    assert not built.warnings and "Reed[1]* and [1]*" in built.text()


def test_a_year_gets_its_letter_only_where_a_citation_needs_it(project):
    works = [("a1", "Ash"), ("a2", "Ash"), ("b1", "Birch"), ("b2", "Birch")]
    bib = "".join(
        f"@misc{{{key}, author={{Ida {name}}}, title={{{key}}}, year=2011}}\n" for key, name in works
    )
    project.configure(bibtex_bibfiles=["refs.bib"], bibtex_reference_style="author_year")
    page = ":cite:t:`a2`\n\n.. bibliography::\n   :all:\n"
    text = project.write({"refs.bib": bib, "index.rst": page}).build().text()
    assert "Ash [2011b]" in text and "A1. 2011a." in text and "B1. 2011." in text
