"""Rebuilds of a project whose settings name its own functions and classes."""

import pytest

from sphinxcontrib_refsections import Style
from support.builds import LIST, clean, page, set_up

FILES = {"index.rst": page("T", ":cite:`boole`" + LIST)}
OPTION = "import own\nrefsections_options = {'format_reference': own.show}"
STYLE = "refsections_style = 'own:House'"
CLASS = "from sphinxcontrib_refsections import *\n"


@pytest.mark.parametrize(
    ("setting", "code"),
    [
        (OPTION, "def show(*given): return 'OLD'"),
        (OPTION, "WORDS = {'a': 'OLD'}\ndef word(): return WORDS['a']\ndef show(*given): return word()"),
        (OPTION, "import functools\nshow = functools.partial(lambda word, *given: word, 'OLD')"),
        (OPTION, "class S:\n  def __repr__(s): return 'S'\n  def __call__(s, *a): return 'OLD'\nshow = S()"),
        (OPTION, "def show(*given): return open(__file__).read()[-3:]\n# OLD"),
        (STYLE, CLASS + "class House(Numeric):\n  def reference(self, work): return 'OLD'"),
        (STYLE, CLASS + "House = {'OL' 'D': Numeric, 'NE' 'W': Alphabetic}['OLD']"),
    ],
)
def test_an_edit_to_the_code_shows(project, setting, code):
    before = clean(
        set_up(project, {**FILES, "own.py": code}, "sys.dont_write_bytecode = True\n" + setting)
    ).text()
    after = clean(project.write({"own.py": code.replace("OLD", "NEW")})).text()
    assert before != after == clean(project, out="clean", doctrees="clean-trees").text()


def test_code_that_has_not_changed_formats_nothing_again(project, monkeypatch):
    code = CLASS + "import re\nclass House(Numeric):\n  def loud(self, text): return re.sub('a', 'A', text)"
    clean(set_up(project, {**FILES, "own.py": code}, STYLE + "\nrefsections_filters = {'f': lambda e: True}"))
    monkeypatch.setattr(Style, "reference", None)
    assert clean(project).written_pages == []


def test_a_style_that_failed_is_tried_again(project):
    set_up(project, FILES, STYLE, suppress_warnings=["refsections.style"])
    assert "[1]" in clean(project).text()
    assert "[Boo" in clean(project.write({"own.py": CLASS + "House = Alphabetic"})).text()


def test_two_doctree_folders_share_an_output_folder(project):
    set_up(project, FILES, refsections_sources=["own.bib"])
    for title, doctrees in (("Tides", "first"), ("Mists", "second"), ("Tides", "first")):
        project.write({"own.bib": f"@book{{boole, title = {{{title}}}}}"})
        assert title in clean(project, "html", doctrees=doctrees).raw("index.html")
