import subprocess
import sys

import pytest

from sphinxcontrib_refsections.engines.csl import pandoc, stylesheet
from sphinxcontrib_refsections.model.problems import Kind, RefsectionsError
from support.csl import Paper, need_pandoc

HOUSE = """<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0"><info/>
<citation><layout prefix="{" suffix="}"><text variable="citation-number"/></layout></citation>
<bibliography><layout><text variable="citation-number" suffix=") "/><text variable="title"/></layout>
</bibliography></style>"""
DEPENDENT = """<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" default-locale="de-DE"><info>
<link href="http://example.org/styles/{}" rel="independent-parent"/></info></style>"""


@pytest.fixture
def started(monkeypatch):
    """The processes that were started. Set ``instead`` to run that Python code in pandoc's place."""

    class Started(list):
        instead = None

    processes, real = Started(), subprocess.Popen

    def record(command, **options):
        processes.append(
            real([sys.executable, "-c", processes.instead] if processes.instead else command, **options)
        )
        return processes[-1]

    monkeypatch.setattr(subprocess, "Popen", record)
    return processes


@pytest.fixture
def house(tmp_path):
    (tmp_path / "house.csl").write_text(HOUSE)

    def build(written="reeds", **options):
        paper = Paper("house.csl", options=options, folder=tmp_path, cache_folder=tmp_path / "cache")
        paper.cite(written)
        return paper.finish()

    return build


def error_of(action):
    with pytest.raises(RefsectionsError) as caught:
        action()
    assert caught.value.problem.kind is Kind.CSL
    return str(caught.value.problem)


def test_one_process_serves_all_jobs_and_styles(started):
    papers = [Paper("csl:ieee"), Paper("csl:nature"), Paper("csl:ieee", listed=False)]
    papers[0].formatter.prepare([paper.job() for paper in papers])
    references = [str(paper.formatter.reference(paper.works["reeds"]))[:8] for paper in papers]
    assert references == ["K. Ives,", "Ives, K.", "K. Ives,"]
    assert len(started) == 1


def test_a_rebuild_starts_pandoc_only_after_a_change(house, started, tmp_path):
    assert house().lines() == house().lines()
    assert len(started) == 1
    house("frost")
    (tmp_path / "house.csl").write_text(HOUSE.replace("{", "/"))
    assert house("frost").texts() == ["/1}"]
    assert len(started) == 3


@pytest.mark.parametrize(
    "damage",
    [lambda old: b"", lambda old: old[:-9], lambda old: old.replace(b"refsections ", b"refsections 0")],
)
def test_a_damaged_or_old_cache_is_rebuilt(house, started, tmp_path, damage):
    before = house().lines()
    path = tmp_path / "cache" / "csl"
    path.write_bytes(damage(path.read_bytes()))
    assert house().lines() == house().lines() == before
    assert len(started) == 2


def test_a_cache_that_cannot_be_written_does_no_harm(house, tmp_path):
    (tmp_path / "cache").touch()
    assert house().texts() == ["{1}"]


def test_a_label_that_is_not_in_the_margin(house):
    paper = house()
    assert str(paper.formatter.list_label(paper.works["reeds"])) == "1)"
    assert str(paper.formatter.reference(paper.works["reeds"])) == "Reeds under ice"


def test_a_hung_pandoc_shows_progress_and_is_stopped(started, monkeypatch):
    started.instead, shown = "import time; time.sleep(600)", []
    monkeypatch.setattr(pandoc, "_PROGRESS_SECONDS", 0)
    paper = Paper("csl:ieee", options={"csl_timeout": 1}, progress=shown.append)
    assert "csl_timeout" in error_of(paper.finish)
    assert "ieee" in shown[0]
    assert started[0].poll() is not None


@pytest.mark.parametrize(
    ("says", "expected"), [("out of memory", "out of memory"), ("refsections:old 2.9", "version 2.9")]
)
def test_a_failed_or_old_pandoc(house, started, says, expected):
    started.instead = f"raise SystemExit({says!r})"
    message = error_of(house)
    assert expected in message
    assert "sphinxcontrib-refsections[csl]" in message


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no signals")
def test_a_pandoc_that_was_killed(house, started):
    started.instead = "import os; os.kill(os.getpid(), 9)"
    assert "pandoc was killed" in error_of(house)


def test_pandoc_on_the_path_serves_without_the_extra(house, monkeypatch, tmp_path):
    folder = need_pandoc().parent
    monkeypatch.setattr(pandoc, "find_spec", lambda name: None)
    monkeypatch.setenv("PATH", str(folder))
    assert house().texts() == ["{1}"]
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "sphinxcontrib-refsections[csl]" in error_of(house)


def test_a_name_needs_the_collection(monkeypatch):
    monkeypatch.setattr(stylesheet, "find_spec", lambda name: None)
    assert "sphinxcontrib-refsections[csl]" in error_of(lambda: Paper("csl:apa"))


def test_names_of_styles():
    assert [path.stem for path in Paper("csl:Nature-Digest").formatter.files] == ["nature-digest", "nature"]
    assert "did you mean 'nature'?" in error_of(lambda: Paper("csl:natrue"))
    assert "did you mean 'chicago-" in error_of(lambda: Paper("csl:chicago"))


def test_a_dependent_file_finds_its_parent_and_keeps_its_language(tmp_path):
    (tmp_path / "house.csl").write_text(HOUSE)
    for parent, expected in [("house", "{1}"), ("ieee", "[1, S. 5]")]:
        (tmp_path / "journal.csl").write_text(DEPENDENT.format(parent))
        paper = Paper("journal.csl", folder=tmp_path)
        paper.cite("|reeds|5")
        assert paper.finish().texts() == [expected]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (None, "does not exist"),
        ("<style>\n<info></style>", "house.csl:2: the CSL file is not well-formed XML"),
        ("<html/>", "not a CSL style"),
        ("<style/>", "has no <citation>"),
        (DEPENDENT.format("nowhere"), "put nowhere.csl beside it"),
        (DEPENDENT.format("house"), "depends on 'house'"),
        (HOUSE.replace('<text variable="title"/>', "<oops/>"), "pandoc cannot use the CSL style 'house.csl'"),
    ],
)
def test_a_wrong_file(tmp_path, content, expected):
    if content:
        (tmp_path / "house.csl").write_text(content)
    assert expected in error_of(lambda: Paper("house.csl", folder=tmp_path).finish())
