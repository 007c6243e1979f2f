import pytest

from sphinxcontrib_refsections.model.text import emph
from support.reading import entry_with, faults, read, shown


@pytest.mark.parametrize(
    ("preamble", "source", "expected"),
    [
        (r"\newcommand{\fog}{Annals of Fog}", r"\fog and \fog{}s", "Annals of Fog and Annals of Fogs"),
        (r"\newcommand*\pair[2][x]{#1/#2}", r"\pair{a} \pair[b]c", "x/a b/c"),
        (r"\def\swap#1#2{#2#1}", r"\swap{a}{\swap bc}", "cba"),
        (r"\def\a#1{(#1)}\let\b\a \def\c{\b}", r"\c{x}", "(x)"),
        (r"\def\soft{$'$}", r"Mal\soft cev", "Mal′cev"),
        (r"\def\sharps{\ss}", r"Gau\sharps{} and Ma\sharps e", "Gauß and Maße"),
        (r"\def\a{one}\providecommand{\a}{two}\def\b{one}\renewcommand{\b}{two}", r"\a, \b", "one, two"),
        (r"\def\apj{ApJ}\providecommand{\aj}{AJ}", r"\apj, \aj", "ApJ, Astronomical Journal"),
        (r"\def\polhk#1{\setbox0=\hbox{#1}\ooalign{x}}", r"\polhk{a}", "ą"),
        (r"\def\url#1{#1}\def\a{x}", r"\url{http://a.org}", "<nocase:<link=http://a.org:http://a.org>>"),
        (r"\newcommand{\R}{\mathbb{R}}", r"$\R^n$", r"<math:\mathbb{R}^n>"),
        ("\\newcommand{\\a}{% why\n  fog}", r"\a", "fog"),
    ],
)
def test_a_preamble_defines_macros(preamble, source, expected):
    entry = entry_with(preamble, title=source)
    assert (shown(entry.text("title")), entry.problems) == (expected, [])


def test_macros_are_expanded_before_names_are_split():
    entry = entry_with(r"\def\us{Ashby, Ida and Odo Birch}", author=r"\us and Una Cole")
    assert entry.get("author") == "Ashby, Ida and Birch, Odo and Cole, Una"


def test_settings_give_text_and_functions_and_win_over_the_preamble():
    macros = {"a": "Fog of #1", "\\b": lambda one, two: two + one, "c": lambda: emph("5%")}
    library, _ = read(r"@preamble{{\def\a{no}}} @misc{k, title = {\a{Mars} \b{x}{y} \c}}", macros=macros)
    assert shown(library.get("k").text("title")) == "Fog of Mars yx <emph:5%>"


def test_a_failing_function_costs_only_its_effect():
    entry = read(r"@misc{k, title = {a \b{c}}}", macros={"b": int})[0].get("k")
    assert entry.get("title") == "a c"
    assert "ValueError" in entry.problems[0].message


@pytest.mark.parametrize(
    "preamble",
    [
        r"\def\a{\a\a}",
        r"\def\a{\b}\def\b{\a}",
        r"\def\a{\b x}\def\b#1{\b{#1#1}}",
        r"\def\a{\b}\def\b#1{\b}",
        "".join(
            f"\\def\\{x}{{\\{y}\\{y}\\{y}}}"
            for x, y in zip("abcdefghijklmnop", "bcdefghijklmnopq", strict=True)
        ),
    ],
)
def test_a_runaway_macro_is_left_out(preamble):
    entry = entry_with(preamble, title=r"Amber \a", note="kept")
    assert (entry.get("title"), entry.get("note")) == ("Amber", "kept")
    assert faults(entry.problems) == [("limit", 2)]


def test_a_setting_replaces_an_accent_whose_name_is_a_sign():
    library, _ = read(r"@misc{k, title = {M\"oor and Gr{\"u}n, 5\%}}", macros={'"': "#1e"})
    assert library.get("k").get("title") == "Moeor and Gruen, 5%"
