"""Each builder, on real builds."""

import json
import re
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.dom import minidom

import pytest

from support import need_program
from support.builds import (
    LIST,
    clean,
    dead_links,
    every_corner,
    ids,
    our_links,
    page,
    repeated_ids,
    set_up,
    toctree,
)

TWO_PAGES = {
    "index.rst": page("Book", toctree("part/one", "refs")),
    "part/one.rst": page("One", ":cite:`boole` and :cite:`euler:a/b`."),
    "refs.rst": page("Refs", LIST),
}


@pytest.mark.parametrize(
    ("builder", "pattern"),
    [("html", "*.html"), ("dirhtml", "*.html"), ("singlehtml", "*.html"), ("epub", "*.xhtml")],
)
def test_every_link_arrives_and_no_id_of_ours_repeats(project, builder, pattern):
    out = clean(every_corner(project), builder).out
    pages = [path.read_text(encoding="utf-8") for path in out.rglob(pattern)]
    assert sum(len(our_links(html)) for html in pages) > 50
    assert dead_links(out, pattern) == []
    # Sphinx's own id1, id2 and so on collide in singlehtml.
    assert [one for html in pages for one in repeated_ids(html) if not re.fullmatch(r"id\d+", one)] == []
    assert not any(re.search(r"<a\b(?:(?!</a>).)*<a\b", html, re.DOTALL) for html in pages)
    if builder == "epub":
        assert all(minidom.parseString(html) for html in pages)
        assert not any("refsections.js" in html for html in pages)


def test_the_data_builders_get_the_text(project):
    every_corner(project)
    clean(project, "dummy")
    tree = minidom.parseString(clean(project, "xml").raw("refs.xml")).toxml()
    assert "Laws of Thought" in tree
    assert "refsections_" not in tree
    assert 'id="cite-boole"' in json.loads(clean(project, "json").raw("refs.fjson"))["body"]


def test_text_has_hanging_labels(project):
    text = clean(set_up(project, TWO_PAGES)).raw("refs.txt")
    assert "[1] George Boole. *Laws of Thought*. Walton, 1854.\n" in text
    assert re.search(r"\[2\] Leonhard Euler.*\n    https://", text)


def test_man_keeps_whole_labels_and_markup_and_prints_no_fragment(project):
    files = {"index.rst": page("Book", ":cite:`abel, dirac`" + LIST + "   :labelprefix: A ")}
    manual = clean(set_up(project, files, man_show_urls=True), "man").raw("t.1")
    assert r"[A1] Niels Abel. \fIEquations\fP" in manual
    assert "cite" not in manual


def test_makeinfo_takes_the_texinfo(project):
    build = clean(every_corner(project), "texinfo")
    command = [need_program("makeinfo"), "--no-split", "t.texi"]
    done = subprocess.run(command, cwd=build.out, capture_output=True, encoding="utf-8", check=True)
    assert [line for line in done.stderr.splitlines() if "@footnote should not" not in line] == []
    assert "[Boo54] George Boole." in build.text("t.info")


def test_gettext_has_the_pages_own_words(project):
    files = {"index.rst": page("Book", "As :cite:t:`abel` says." + LIST + "   :title: Further reading")}
    messages = clean(set_up(project, files), "gettext").raw("index.pot")
    assert re.findall(r'msgid "(.+)"', messages) == ["Book", "As :cite:t:`abel` says.", "Further reading"]


class OnlyThere(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200 if self.path == "/there" else 404)
        self.send_header("Content-Length", "0")
        self.end_headers()

    do_HEAD = do_GET

    def log_message(self, *arguments):
        pass


def test_linkcheck_checks_the_entries_links(project, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), OnlyThere) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        site = f"http://127.0.0.1:{server.server_port}"
        bib = "".join(
            f"@online{{{one}, title = {{T}}, url = {{{site}/{one}}}}}\n" for one in ("there", "gone")
        )
        files = {"own.bib": bib, "index.rst": page("Book", ":cite:`there, gone`" + LIST)}
        try:
            build = set_up(project, files, refsections_sources=["own.bib"]).build("linkcheck")
        finally:
            server.shutdown()
    results = map(json.loads, build.raw("output.json").splitlines())
    assert {(one["uri"], one["status"], one["lineno"]) for one in results} == {
        (f"{site}/there", "working", 6),
        (f"{site}/gone", "broken", 6),
    }


def test_anchors_outlive_changes_to_pages_and_sources(project):
    set_up(project, TWO_PAGES)
    before = [one for one in ids(clean(project, "html").raw("refs.html")) if one.startswith("cite-")]
    project.write({"part/one.rst": page("One", ":cite:`abel, euler:a/b, cantor, boole`")})
    assert len(before) == 2
    assert set(before) < set(ids(clean(project, "html").raw("refs.html")))


@pytest.mark.parametrize("builder", ["html", "singlehtml"])
@pytest.mark.parametrize(("key", "loads"), [("dirac", True), ("abel", False)])
def test_mathjax_loads_for_a_formula_in_a_reference(project, builder, key, loads):
    files = {**TWO_PAGES, "part/one.rst": page("One", f":cite:`{key}`")}
    html = clean(set_up(project, files), builder).raw("refs.html" if builder == "html" else "index.html")
    assert bool(re.search("<script[^>]*mathjax", html, re.IGNORECASE)) == loads


def test_a_page_that_a_merged_output_leaves_out_cites_nothing(project):
    files = {
        "index.rst": page("Book", ":cite:`cantor`\n\n.. only:: html\n\n   .. toctree::\n\n      web" + LIST),
        "web.rst": page("Web", ":cite:`abel`"),
        "orphan.rst": ":orphan:\n\n:cite:`boole`\n",
    }
    tex = clean(set_up(project, files), "latex").raw("t.tex")
    assert ("Cantor" in tex, "Abel" in tex, "Boole" in tex) == (True, False, False)


def test_a_list_in_another_latex_document_is_not_linked(project):
    outputs = [(name, f"{name[-3:]}.tex", "T", "A", "howto") for name in ("part/one", "refs")]
    build = clean(set_up(project, TWO_PAGES, latex_documents=outputs), "latex")
    assert "{[}1{]}" in build.raw("one.tex")
    assert "cite-boole" not in build.raw("one.tex")
    assert "cite-boole" in build.raw("efs.tex")


def test_the_first_page_of_a_toctree_only_document_cites_nothing(project):
    files = {**TWO_PAGES, "index.rst": page("Book", ":cite:`abel`" + toctree("part/one", "refs"))}
    outputs = [("index", "t.tex", "T", "A", "manual", True)]
    tex = clean(set_up(project, files, latex_documents=outputs), "latex").raw("t.tex")
    assert ("Boole" in tex, "Abel" in tex) == (True, False)


def test_the_bib_builder_writes_what_any_output_cites(project):
    body = ":cite:`boole` :footcite:`cantor`\n\n.. only:: latex\n\n   :cite:`abel`" + LIST
    set_up(project, {"index.rst": page("Book", body)}, refsections_sources=["corners.bib"])
    build = clean(project, "bib")
    assert re.findall(r"@\w+\{(.*),", build.raw("cited.bib")) == ["abel", "boole", "cantor"]
    assert re.findall(r"corners.bib:(\d+): (.*)", build.raw("unused.txt")) == [
        ("4", "dirac"),
        ("6", "euler:a/b"),
    ]
    project.write({"corners.bib": (project.source / "corners.bib").read_bytes() + b"@misc{new, title={N}}"})
    assert clean(project, "bib").text("unused.txt").endswith(": new")
