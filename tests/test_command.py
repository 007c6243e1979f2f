import io
import json
import os
import subprocess
import sys

import pytest

from sphinxcontrib_refsections import __version__, api
from sphinxcontrib_refsections.cli import main
from sphinxcontrib_refsections.model.problems import RefsectionsError
from support.formats import SAMPLES

WORKS = str(SAMPLES / "works.bib")
FENN = "@book{fenn, author={Gil Fenn}, title={Fog maps}, year=2020}\n"
FAULTY = r"""@article{a, author={Ida Ash}, title={Tides \odd{x}}, journal={J}, year=2001, doi={10.1000/x}}
@article{b, author={Una Cole}, title={Rivers \odd{y}}, year=2002, doi={https://doi.org/10.1000/X}}
@artcle{c, author={I. Ash}, title={{TIDES} x.}, year=2001, note={\cite{none}}, urldate={soon}}
@book{a, title={Again}}
"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    (tmp_path / "fenn.bib").write_text(FENN)
    (tmp_path / "faulty.bib").write_text(FAULTY)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main(arguments)
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run


def test_check_lists_faults_by_line(run):
    status, out, _ = run("check", "faulty.bib")
    assert status == 1
    assert out.splitlines() == [
        "faulty.bib:1: unknown TeX command \\odd",
        "faulty.bib:2: the @article 'b' lacks a required field: journaltitle",
        "faulty.bib:2: 'b' is likely a duplicate of 'a' at faulty.bib:1: the same DOI",
        "faulty.bib:3: the note of 'c' cites 'none', which is in no source",
        "faulty.bib:3: the urldate of 'c' is no date: 'soon'; it is printed as typed",
        "faulty.bib:3: 'c' has the unknown type 'artcle'; did you mean 'article'?",
        "faulty.bib:3: 'c' is likely a duplicate of 'a' at faulty.bib:1:"
        " the same title, first author and year",
        "faulty.bib:4: the key 'a' at faulty.bib:4 is already used at faulty.bib:1; the first is used",
    ]


def test_a_doubt_fails_only_a_strict_check(run):
    text = FENN.replace("2020", "20020").encode()
    status, out, _ = run("check", "-", stdin=text)
    assert (status, "doubt: the year" in out) == (0, True)
    assert run("check", "--strict", "-", stdin=text)[:2] == (1, out)


def test_check_takes_more_rules_and_fewer(run):
    assert run("check", WORKS) == (0, "", "")
    assert run("check", "f?nn.bib", "--require", "book=doi/url")[1].endswith("field: doi or url\n")
    assert run("check", "fenn.bib", "--require", "book=doi", "--ignore", "missing_field") == (0, "", "")


def test_volumes_of_one_work_are_no_duplicates():
    volumes = "".join(f"@book{{v{n}, author={{A B}}, title={{T}}, year=2001, volume={n}}}" for n in (1, 2))
    assert api.check(io.StringIO(volumes)) == []


def test_convert_reads_standard_input_and_writes_a_file(run, tmp_path):
    ris = (SAMPLES / "works.ris").read_text(encoding="utf-8").encode("utf-16")
    assert run("convert", "-", "--from", "ris", "--to", "csl-json", "-o", "out.json", stdin=ris) == (
        0,
        "",
        "",
    )
    assert json.loads((tmp_path / "out.json").read_bytes())[0]["author"][0]["family"] == "Åsby"


@pytest.mark.parametrize("suffix", ["bib", "json", "yaml", "bibyaml", "xml"])
def test_the_format_of_standard_input_is_recognised(run, suffix):
    assert run("check", "-", stdin=(SAMPLES / f"works.{suffix}").read_bytes()) == (0, "", "")


def test_convert_says_when_it_leaves_an_entry_out(run):
    status, out, err = run("convert", "faulty.bib", "--to", "bibtxt", "fenn.bib")
    assert (status, out.count("type:")) == (1, 4)
    assert err.startswith("faulty.bib:4: ")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([], "[1] Gil Fenn. Fog maps. 2020.\n"),
        (["--to", "markdown"], "\\[1\\] Gil Fenn. *Fog maps*. 2020.\n"),
        (["--style", "alphabetic", "--option", "giveninits"], "[Fen20] G. Fenn. Fog maps. 2020.\n"),
        (["--style", "pybtex:plain"], "[1] Gil Fenn. Fog maps. 2020.\n"),
        (
            ["--to", "html"],
            '<div class="refsections-list">\n<p class="refsections-entry" data-key="fenn" data-type="book">'
            '<span class="refsections-label">[1]</span> <span class="refsections-text">'
            "Gil Fenn. <em>Fog maps</em>. 2020.</span></p>\n</div>\n",
        ),
    ],
)
def test_format(run, arguments, expected):
    assert run("format", "fenn.bib", *arguments)[:2] == (0, expected)


def test_format_takes_keys_after_options_and_a_language(run):
    status, out, err = run("format", WORKS, "--language", "de", "cole", "--style", "numeric", "fen")
    assert (status, len(out.splitlines())) == (1, 1)
    assert "Una Cole und Harbour Board" in out
    assert "did you mean 'fenn'?" in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "usage:"),
        (["convert", "none.bib", "--to", "bibtex"], "cannot read none.bib"),
        (["check", "none.bib"], "cannot read none.bib"),
        (["check", "fenn.bib", "--ignore", "all"], "unknown kind 'all'"),
        (["check", "fenn.bib", "--quiet"], "unrecognized arguments: --quiet"),
        (["convert", "fenn.bib", "--to", "bibtex", "-o", "none/a.bib"], "cannot write"),
        (["convert", "fenn.bib", "--to", "bibtex", "-o", "./fenn.bib"], "would overwrite the input"),
        (["format", "fenn.bib", "--style", "numerc"], "did you mean 'numeric'?"),
        (["format", "fenn.bib", "--option", "maxbibnames=x"], "must be a whole number"),
    ],
)
def test_a_job_that_cannot_be_done_ends_with_2(run, arguments, message):
    status, out, err = run(*arguments)
    assert status == 2
    assert message in out + err


def test_version(run):
    assert run("--version") == (0, f"refsections {__version__}\n", "")


def test_the_functions_warn_and_raise():
    with pytest.warns(UserWarning, match="already used"):
        assert len(api.read(io.StringIO(FAULTY))) == 3
    with pytest.raises(RefsectionsError, match="did you mean 'csl-json'"):
        api.convert(WORKS, "csljson")
    assert api.format(io.StringIO(FENN), keys="fenn", options={"giveninits": True}).startswith("[1] G. Fenn")


def test_the_module_writes_utf8_and_needs_no_sphinx():
    command = [sys.executable, "-X", "importtime", "-m", "sphinxcontrib_refsections", "format", WORKS]
    done = subprocess.run(
        command, capture_output=True, check=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert "Åsby" in done.stdout.decode()
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert imported & {"argparse", "sphinx", "docutils", "pybtex"} == {"argparse"}


def test_a_closed_pipe_is_no_error():
    command = [sys.executable, "-m", "sphinxcontrib_refsections", "convert", "-", "--to", "bibtex"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes) as process:
        process.stdout.close()
        process.stdin.write(FENN.encode())
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize(
    ("option", "message"),
    [("--require=article", "is not TYPE=FIELDS"), ("--encoding=ansi-9", "no encoding 'ansi-9'")],
)
def test_a_wrong_argument_is_refused(run, option, message):
    status, out, err = run("check", "fenn.bib", option)
    assert (status, out) == (2, "")
    assert message in err


def test_format_takes_keys_with_commas(run):
    _, out, _ = run("format", "fenn.bib", "fenn,", "b,fenn", "--source", "faulty.bib")
    assert [line[:12] for line in out.splitlines() if line] == ["[1] Una Cole", "[2] Gil Fenn"]


@pytest.mark.parametrize(("language", "warned"), [("xx", True), ("de_AT", False), ("czech", False)])
def test_format_says_when_a_language_is_not_built_in(run, language, warned):
    status, _, err = run("format", "fenn.bib", "--language", language)
    assert (status, "the words are English" in err) == (0, warned)
