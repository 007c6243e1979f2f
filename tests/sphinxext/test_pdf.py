"""The LaTeX output, compiled."""

import json
import re
import shutil
import subprocess
import unicodedata
from xml.etree import ElementTree

import pytest

from support import ROOT, need_module, need_program, need_shared
from support.builds import LIST, clean, every_corner, page, set_up, toctree


def compiled(build, engine="pdflatex", name="t", runs=2):
    """The text of each page."""
    command = [need_program(engine), "-interaction=nonstopmode", "-halt-on-error", f"{name}.tex"]
    for _ in range(runs):
        done = subprocess.run(command, cwd=build.out, capture_output=True, check=False)
        log = done.stdout.decode(errors="replace")
        assert done.returncode == 0, log[-1500:]
    if runs > 1:
        assert not re.search(r"undefined references|multiply.defined|has been referenced but", log), log[
            -3000:
        ]
    command = [need_program("pdftotext"), "-layout", "-enc", "UTF-8", f"{name}.pdf", "-"]
    text = subprocess.run(command, cwd=build.out, capture_output=True, encoding="utf-8", check=True).stdout
    return [" ".join(one.split()) for one in unicodedata.normalize("NFC", text).split("\f")]


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_every_corner_compiles(project, engine):
    build = clean(every_corner(project, latex_engine=engine), "latex")
    text = " ".join(compiled(build, engine))
    for name in ("Dvořák", "Łukasiewicz", "Erdős", "Þórðarson", "Чебышёв", "Γιώργος"):
        assert name in text
    assert "Thị Hường" in text or engine == "pdflatex"
    assert "Again1,3" in text.replace(" ", "")
    tex = build.raw("t.tex")
    assert r"\textsc{Spin}" in tex
    assert r"\(\int_0^1 \frac{a}{b}\)" in tex
    assert "thebibliography" not in tex


def test_lists_stay_in_their_chapters_and_cite_page_finds_them(project):
    files = {
        "index.rst": page("Book", toctree("one", "two")),
        "one.rst": page("One", "Listed on page :cite:page:`boole`.\n\n.. raw:: latex\n\n   \\newpage" + LIST),
        "two.rst": page("Two", ":cite:`abel`" + LIST + "   :title:\n   :group-by: year"),
    }
    pages = compiled(clean(set_up(project, files, refsections_scope="chapter"), "latex"))
    first = next(at for at, text in enumerate(pages) if "Listed on page 2." in text)
    assert "[1] George Boole." in pages[first + 1]
    assert "References 1824 [1] Niels Abel." in pages[first + 2]


def test_latin_letters_in_a_russian_book(project):
    files = {"index.rst": page("Book", LIST + "   :all:")}
    assert "Þórðarson" in " ".join(compiled(clean(set_up(project, files, language="ru"), "latex"), runs=1))


def test_no_character_stops_pdflatex(project):
    spans = ((0xA1, 0x530), (0x1E00, 0x2300), (0x4E00, 0x4E10), (0xFB00, 0xFB07), (0x1F600, 0x1F603))
    characters = [one for span in spans for one in map(chr, range(*span)) if one.isprintable()]
    title = " ".join(f"{one} {one}{one}" for one in characters)
    files = {
        "own.bib": f"@misc{{all, title = {{{title}}}, url = {{https://example.org/я^é}}}}",
        "index.rst": page("Book", LIST + "   :all:"),
    }
    build = clean(set_up(project, files, refsections_sources=["own.bib"]), "latex")
    assert "ž žž" in " ".join(compiled(build, runs=1))
    assert "https://example.org/\\%D1\\%8F" in build.raw("t.tex")


def in_every_place(project, **settings):
    """Characters of every kind in chapter headings, captions, footnotes, labels and lists."""
    spans = [
        (1, 0x250),
        (0x2B0, 0x530),
        (0x1E9E, 0x1F10),
        (0x2000, 0x2300),
        (0xFB00, 0xFB07),
        (0xFFF0, 0x10000),
    ]
    codes = [
        *(code for span in spans for code in range(*span)),
        *range(0x530, 0x110000, 4001),
        0xD800,
        0xFDD0,
    ]
    titles = ["".join(f"a{chr(code)} " for code in codes[at : at + 40]) for at in range(0, len(codes), 40)]
    items = [
        {"id": f"k{n}", "type": "book", "title": title, "keyword": title, "URL": f"https://a.example/{title}"}
        for n, title in enumerate(titles)
    ]
    bib = r"@book{tex, title={\char0 \char127 \char65535 &\#1; &\#xFFFE;}, shorthand={µ\char65533}}"
    odd = "\0\1\v\f\x1b\x7f\x85\ufffd\uffff µ ÿ α я 中 ≤ é"
    bib += rf"@book{{odd, title={{{odd} $\frac{{{odd}}}{{\text{{{odd}}}}}$ \texttt{{{odd}}} \url{{http://a.b/{odd}}}}},"
    bib += f"author={{{odd}}}, keywords={{{odd}}}, doi={{10.1/{odd}}}}}"
    part = "{0}\n{1}\n\n.. table:: {0}\n\n   = =\n   a b\n   = =\n\n:footcite:`{2}` :cite:`{2}`\n\n".format
    keys = [*(item["id"] for item in items), "tex", "odd"]
    text = "".join(part(f":cite:title:`{key}`", "-" * 30, key) for key in keys)
    files = {"own.json": json.dumps(items), "own.bib": bib, "index.rst": page("Book", text + LIST)}
    return set_up(project, files, refsections_sources=["own.json", "own.bib"], **settings)


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_no_character_stops_tex_in_a_heading_or_a_caption(project, engine):
    build = in_every_place(project, latex_engine=engine).build("latex")
    assert "až" in " ".join(compiled(build, engine))


def test_no_character_spoils_an_e_book(project):
    files = [
        one for one in in_every_place(project).build("epub").out.iterdir() if one.suffix in (".xhtml", ".ncx")
    ]
    assert len([ElementTree.parse(one) for one in files]) > 2


def test_no_page_opens_with_a_dash(project):
    works = (
        f"@book{{k{n}, author={{Ida Ash{n // 4:02}}}, title={{T}}, year={1900 + n}}}" for n in range(240)
    )
    files = {"own.bib": "".join(works), "index.rst": page("Book", LIST + "   :all:\n   :dashed:")}
    set_up(project, files, refsections_sources=["own.bib"], refsections_style="authoryear")
    openings = [
        re.search(r"Ash\d|—", text) for text in compiled(clean(project, "latex"), runs=1) if "—" in text
    ]
    assert len(openings) > 4 and all(found[0] != "—" for found in openings)


def test_without_its_fonts_cyrillic_is_romanized(project):
    files = {"index.rst": page("Book", ":cite:`ru`" + LIST)}
    build = clean(set_up(project, files), "latex")
    (build.out / "t.tex").write_text(build.raw("t.tex").replace("t2aenc.def", "absent.def"), encoding="utf-8")
    assert "Pafnutiy Chebyshev" in " ".join(compiled(build, runs=1))


def test_real_bibliographies_compile(project):
    sources = [str(need_shared(f"bib/{name}.bib")) for name in ("russian", "nasa-ads", "mathscinet-mathlib")]
    files = {"index.rst": page("Book", LIST + "   :all:\n   :print-url:\n   :print-doi:")}
    build = set_up(project, files, refsections_sources=sources).build("latex")
    assert "[200]" in " ".join(compiled(build, runs=1))


def test_the_example_book_compiles(project):
    need_module("myst_parser")
    ignored = shutil.ignore_patterns("_build")
    shutil.copytree(ROOT / "examples" / "book", project.source, dirs_exist_ok=True, ignore=ignored)
    build = clean(project, "latex")
    assert "[1] Alonzo Church." in " ".join(compiled(build, name="book"))
    assert all("refsectionslist" in chapter for chapter in build.raw("book.tex").split(r"\chapter{")[1:])
