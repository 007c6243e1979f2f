"""After any edit an incremental build equals a clean one, and does no more than it must."""

import random
import re
import shutil
import socket
import subprocess
import sys
import time

import pytest

from support import need_module
from support.builds import LIST, SOURCES, clean, page, run_sphinx, set_up, toctree

KEYS = ["abel", "boole", "cantor", "dirac", "cs"]
TEMPLATE = "TEMPLATES:\nbook = <au>, {} <title>.\narticle = book\n"
SETTINGS = [
    "",
    "refsections_style = 'authoryear'",
    "refsections_style = 'template:house.txt'",
    "refsections_scope = 'document'",
    "refsections_scope = 'chapter'\nrefsections_auto_bibliography = True",
    "refsections_backlinks = False",
    "refsections_previews = False",
    "refsections_options = {'sorting': 'none'}",
    "refsections_options = {'bibstring': {'citedin': 'used in'}}",
    "refsections_options = {'sorting': lambda entry: entry.key[::-1]}",
    "refsections_filters = {'short': lambda entry: len(entry.key) < 5}",
    "from house import House\nrefsections_style = House",
    "refsections_style = 'house:House'",
]
HOUSE = "from sphinxcontrib_refsections import {0}\nclass House({0}): pass\n"


class Editor:
    """Makes random edits to a project."""

    def __init__(self, project, seed):
        self.project, self.random = project, random.Random(seed)
        self.names = ["a", "b", "c"]
        set_up(project, {"house.py": HOUSE.format("Numeric"), "house.txt": TEMPLATE.format("")})
        self.conf = (project.source / "conf.py").read_text(encoding="utf-8")
        self.conf += "sys.dont_write_bytecode = True\nhtml_sidebars = {'**': []}\n"
        self.edit_settings()
        self.edit_toctree()
        for name in self.names:
            self.edit_page(name)

    def block(self):
        key, other = self.random.sample(KEYS, 2)
        heading = f"On :cite:t:`{key}`"
        return self.random.choice(
            [
                f":cite:`{key}`",
                f":cite:t:`{key}, {other}`",
                f":footcite:`{key}`",
                f":cite:page:`{key}`",
                f".. only:: html\n\n   :cite:`{key}`",
                f"{heading}\n{'-' * len(heading)}",
                ".. refsection::",
                f".. refsection::\n   :style: alphabetic\n\n   :cite:`{key}`\n\n   .. bibliography::",
                ".. bibliography::",
                ".. bibliography::\n   :scope: project\n   :start: continue",
                f".. bibsource::\n\n   @book{{{key}, title = {{Own {other}}}}}",
            ]
        )

    def edit_page(self, name=None):
        name = name or self.random.choice(self.names)
        body = "\n\n".join(self.block() for _ in range(self.random.randint(0, 4)))
        self.project.write({f"{name}.rst": page(f"Page {name}", body)})

    def edit_toctree(self):
        shown = self.random.sample(self.names, len(self.names) - self.random.randint(0, 1))
        self.project.write({"index.rst": page("Book", toctree(*shown) + LIST)})

    def add_page(self):
        self.names.append(f"n{self.random.randrange(10**6)}")
        self.edit_page(self.names[-1])
        self.edit_toctree()

    def remove_page(self):
        if len(self.names) > 2:
            self.project.write({f"{self.names.pop(self.random.randrange(len(self.names)))}.rst": None})
            self.edit_toctree()

    def edit_bib(self):
        old, new = self.random.choice([(b"Abel,", b"Zeta,"), (b"1854", b"1999"), (b"{cantor", b"{gone")])
        self.project.write({"corners.bib": SOURCES["corners.bib"].replace(old, new)})

    def edit_style_files(self):
        base = self.random.choice(["Numeric", "Alphabetic", "AuthorYear"])
        self.project.write({"house.py": HOUSE.format(base), "house.txt": TEMPLATE.format(base)})

    def edit_settings(self):
        self.project.write({"conf.py": self.conf + self.random.choice(SETTINGS)})

    def edit(self):
        edits = [self.edit_page, self.edit_toctree, self.add_page, self.remove_page, self.edit_bib]
        self.random.choice([*edits, self.edit_page, self.edit_style_files, self.edit_settings])()


def content(build, names):
    """What the pages show. Sphinx does not keep the links to the next and previous page up to date."""
    if (build.out / "index.txt").exists():
        return {name: build.raw(f"{name}.txt") for name in names}
    bodies = {name: build.raw(f"{name}.html") for name in names}
    return {name: re.sub(r'\s*<link rel="(next|prev)".*', "", html) for name, html in bodies.items()}


def our_warnings(build):
    return sorted(line for line in build.warnings if "refsections" in line)


@pytest.mark.parametrize("seed", range(4))
def test_random_edits_with_two_builders_on_one_environment(project, seed):
    editor = Editor(project, seed)
    for step in range(7):
        builder = editor.random.choice(["text", "text", "html"])
        build = project.build(builder)
        fresh = project.build(builder, out=f"fresh{step}", doctrees=f"fresh{step}/.doctrees")
        names = ["index", *editor.names]
        assert content(build, names) == content(fresh, names)
        assert our_warnings(build) == our_warnings(fresh)
        assert "cannot cache" not in build.log
        for _ in range(editor.random.randint(1, 2)):
            editor.edit()


def test_parallel_builds_give_the_same_bytes(project):
    editor = Editor(project, 7)
    for _ in range(8):
        editor.add_page()
    project.write({"conf.py": editor.conf + "\n".join(SETTINGS[-4:-1])})
    for _ in range(2):
        outputs = []
        for jobs in ("1", "2"):
            out = project.folder / jobs
            assert run_sphinx(project, "html", out, "-j", jobs).returncode == 0
            files = [*out.glob("*.html"), out / "objects.inv", out / "searchindex.js"]
            outputs.append({path.name: path.read_bytes() for path in files})
        assert outputs[0] == outputs[1]
        editor.edit_bib()
        for name in editor.names[:7]:
            editor.edit_page(name)


BOOK = {
    "index.rst": page("Book", toctree("one", "two", "plain", "refs")),
    "one.rst": page("One", ":cite:`abel`"),
    "two.rst": page("Two", ":cite:`cantor`"),
    "plain.rst": page("Plain"),
    "refs.rst": page("Refs", LIST),
}
RENAMED = {"corners.bib": SOURCES["corners.bib"].replace(b"Abel,", b"Zeta,")}


@pytest.mark.parametrize("builder", ["text", "html"])
@pytest.mark.parametrize(
    "code", ["", "refsections_filters = {'all': lambda entry: True}"], ids=["plain", "function"]
)
def test_only_what_changed_is_read_and_written(project, builder, code):
    def rebuilt(files):
        build = clean(project.write(files), builder)
        # Sphinx adds the toctree's page to any that is written.
        return build.read_pages, [name for name in build.written_pages if name != "index"]

    clean(set_up(project, BOOK, code), builder)
    assert rebuilt({}) == ([], [])
    assert rebuilt({"corners.bib": SOURCES["corners.bib"].replace(b"Walton", b"Other")}) == ([], [])
    assert rebuilt({"two.rst": page("Two", "More :cite:`cantor`")}) == (["two"], ["two"])
    assert rebuilt({"two.rst": page("Two", ":cite:`cantor, dirac`")}) == (["two"], ["refs", "two"])
    assert rebuilt(RENAMED) == ([], ["one", "refs", "two"])


def test_a_caption_that_nothing_refers_to_rewrites_no_other_page(project):
    files = {**BOOK, "two.rst": page("Two", ".. rubric:: After :cite:`cantor`")}
    clean(set_up(project, files))
    assert "plain" not in clean(project.write(RENAMED)).written_pages


def test_a_build_in_which_nothing_changed_loads_no_style_and_no_source(project):
    code = """
def setup(app):
    heavy = ("resolution", ".library", "pybtex")
    loaded = lambda *_: print([one for one in sys.modules if one.endswith(heavy)])
    app.connect("build-finished", loaded)
"""
    set_up(project, {**BOOK, "two.rst": page("After :cite:`cantor`")}, code)
    first, second = (run_sphinx(project, "html", project.folder / "out").stdout for _ in range(2))
    assert "resolution" in first
    assert second.strip() == "[]"


def test_a_heading_that_cites_survives_its_page_being_read_again(project):
    clean(set_up(project, {**BOOK, "two.rst": page("After :cite:`cantor`")}))
    assert "After [2]" in clean(project.write({"two.rst": page("After :cite:`cantor`", "More.")})).text()


def test_a_warning_is_repeated_until_it_is_dealt_with(project):
    set_up(project, {**BOOK, "two.rst": page("Two", ":cite:`nowhere`")})
    assert [len(project.build().warnings) for _ in range(2)] == [1, 1]


def test_a_source_that_appears_is_noticed_without_reading_a_page(project):
    set_up(project, {**BOOK, "two.rst": page("Two", ":cite:`late`")}, refsections_sources=["*.bib"]).build()
    build = clean(project.write({"more.bib": "@misc{late, title = {Late}}"}))
    assert (build.read_pages, "Late" in build.text("refs.txt")) == ([], True)


def test_a_build_that_was_killed_while_it_wrote(project):
    code = """
import os
def setup(app):
    if os.path.exists(os.path.join(app.srcdir, "die")):
        app.connect("doctree-resolved", lambda app, tree, name: name == "refs" and os._exit(9))
"""
    clean(set_up(project, BOOK, code))
    arguments = (project, "text", project.folder / "text", "-d", project.folder / "doctrees")
    project.write({**RENAMED, "die": ""})
    assert run_sphinx(*arguments).returncode == 9
    assert (project.folder / "text" / "one.txt").read_text(encoding="utf-8").endswith("[2]\n")
    # Back to the first state, which the page that was written no longer shows.
    build = clean(project.write({**SOURCES, "die": None}))
    assert build.text("one.txt").endswith("[1]")


def test_pages_that_a_partial_build_skipped_are_written_by_the_next(project):
    clean(set_up(project, BOOK))
    project.write(RENAMED)
    command = [
        sys.executable,
        "-m",
        "sphinx",
        "-qb",
        "text",
        "-d",
        "doctrees",
        "source",
        "text",
        "source/one.rst",
    ]
    subprocess.run(command, cwd=project.folder, check=True)
    assert clean(project).text("two.txt").endswith("[1]")


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: text[:-20],
        lambda text: "[]",
        lambda text: "9" + text,
        lambda text: text.replace('"pages": {', '"pages": {"x": 1, '),
        lambda text: text.replace('"answers": {', '"answers": {"one": [[[1], 2]]'),
    ],
)
def test_a_damaged_ledger_is_made_again(project, damage):
    clean(set_up(project, BOOK))
    (ledger,) = (project.folder / "doctrees" / "refsections").glob("*.ledger")
    ledger.write_text(damage(ledger.read_text(encoding="utf-8")), encoding="utf-8")
    assert clean(project.write(RENAMED)).text("one.txt").endswith("[2]")
    assert clean(project).written_pages == []


def test_a_deleted_output_folder_is_filled_again(project):
    shutil.rmtree(clean(set_up(project, BOOK), "html").out)
    build = clean(project, "html")
    assert "Niels Abel" in build.raw("refs.html")
    assert (build.out / "_static" / "refsections.css").is_file()


def test_any_callable_may_be_a_setting(project):
    code = """
import functools
def begins(letter, entry):
    return entry.key.startswith(letter)
class Backwards:
    def __call__(self, entry):
        return -ord(entry.key[0])
refsections_filters = {"early": functools.partial(begins, "a")}
refsections_options = {"sorting": Backwards()}
"""
    set_up(project, BOOK, code)
    for _ in range(2):
        build = clean(project, "html")
        assert re.search(r"refsections-is-early[^>]*>2<", build.raw("one.html"))


def test_sphinx_autobuild_picks_up_a_changed_source(project):
    need_module("sphinx_autobuild")
    set_up(project, BOOK)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = str(probe.getsockname()[1])
    listed = project.folder / "out" / "refs.txt"
    command = [sys.executable, "-m", "sphinx_autobuild", "--port", port, "-qb", "text", "source", "out"]

    def shows(name, change):
        for attempt in range(600):
            if listed.is_file() and name in listed.read_text(encoding="utf-8"):
                return True
            if attempt % 50 == 10:  # Again and again, since the watcher starts some time after the build.
                project.write(change)
            time.sleep(0.1)
        return False

    with subprocess.Popen(command, cwd=project.folder, stdout=subprocess.DEVNULL) as server:
        try:
            assert shows("Abel", {})
            assert shows("Zeta", RENAMED)
        finally:
            server.terminate()


LOGGING_STYLE = """
from sphinxcontrib_refsections import Numeric
class Logging(Numeric):
    def reference(self, work):
        print("formats", work.entry.key)
        return super().reference(work) + {}
refsections_style = Logging
"""


def formatted(project):
    return re.findall(r"formats (\w+)", run_sphinx(project, "text", project.folder / "out").stdout)


def test_one_new_citation_formats_one_entry_in_a_style_of_the_user(project):
    set_up(project, BOOK, LOGGING_STYLE.format("''"))
    assert formatted(project) == ["abel", "cantor"]
    project.write({"two.rst": page("Two", ":cite:`cantor, boole`")})
    assert formatted(project) == ["boole"]


def test_a_reference_that_shows_its_number_follows_it(project):
    clean(set_up(project, BOOK, LOGGING_STYLE.format("f' No. {work.number}'")))
    text = clean(project.write({"two.rst": page("Two", ":cite:`cantor, boole`")})).text("refs.txt")
    assert re.findall(r"No\.\s+(\d)", text) == ["1", "2", "3"]


def test_a_preview_that_cites_follows_the_number_of_that_work(project):
    source = "@book{a, title = {A}, note = {See \\cite{z}}} @book{m, title = {M}} @book{z, title = {Z}}"
    files = {
        **BOOK,
        "own.bib": source,
        "one.rst": page("One", ":footcite:`a` :cite:`a`"),
        "two.rst": page("Two"),
    }
    assert "See [2]" in clean(set_up(project, files, refsections_sources=["own.bib"])).text("one.txt")
    assert "See [3]" in clean(project.write({"two.rst": page("Two", ":cite:`m`")})).text("one.txt")


def test_a_long_list_is_indexed_as_before_without_stemming_it_again(project, monkeypatch):
    from snowballstemmer.basestemmer import BaseStemmer

    source = "".join(
        f"@book{{k{at}, title = {{Rowing {'abcdefghijk'[at % 11]}ridges}}}}" for at in range(120)
    )
    files = {
        "own.bib": source + "@book{new, title = {Sailing}}",
        "index.rst": page("Refs", f"{LIST}   :all:"),
    }
    before = clean(set_up(project, files, refsections_sources=["own.bib"]), "html").raw("searchindex.js")
    stemmed, stem = [], BaseStemmer.stemWord
    monkeypatch.setattr(BaseStemmer, "stemWord", lambda self, word: stemmed.append(word) or stem(self, word))
    after = clean(project.write({"own.bib": source + "@book{new, title = {Skating}}"}), "html")
    assert stemmed == ["skating"]
    assert '"bridg"' in before
    assert '"bridg"' in after.raw("searchindex.js")
    assert '"skate"' in after.raw("searchindex.js")
