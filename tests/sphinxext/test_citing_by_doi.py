"""Citing by DOI, against a stand-in resolver on this machine."""

import json
import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

import pytest

from sphinxcontrib_refsections.cli import main
from sphinxcontrib_refsections.sources.doi import resolver
from sphinxcontrib_refsections.sources.doi_spellings import doi_of
from support.builds import LIST, clean, page, set_up, toctree

ASH = {"author": [{"family": "Ash", "given": "Ida"}], "issued": {"date-parts": [[2011, 3, 4]]}, "score": 1}
RECORDS = {
    "10.5555/a(20)1": {**ASH, "type": "journal-article", "title": "Tides in Kent", "container-title": "Fog"},
    "10.5555/b": {
        **ASH,
        "type": "book",
        "title": "Tides}, x = {\\input{y} <script> 5%\n@misc{z,",
        "DOI": "10.5555/c",
    },
    "10.48550/arxiv.hep-th/9901001": {**ASH, "type": "article", "title": "Strings", "publisher": "arXiv"},
    "10.5555/empty": {"message": "ok"},
    "10.5555/list": [],
}


class Handler(BaseHTTPRequestHandler):
    def do_HEAD(self):
        self.answer(200)

    def do_GET(self):
        doi = unquote(self.path[1:])
        self.server.asked.append((doi, self.headers["User-Agent"]))
        if doi == "10.5555/slow":
            time.sleep(1)
        elif doi == "10.5555/loop":
            self.answer(302, Location=self.path)
        elif doi == "10.5555/busy":
            self.answer(429, **{"Retry-After": "3600"})
        elif doi == "10.5555/huge":
            self.answer(200, b" " * 2**17)
        elif doi == "10.5555/page":
            self.answer(200, b"<html></html>")
        else:
            self.answer(*((200, json.dumps(RECORDS[doi]).encode()) if doi in RECORDS else (404,)))

    def answer(self, status, body=b"", **headers):
        self.send_response(status)
        for name, value in {**headers, "Content-Length": str(len(body))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(resolver, "_LARGEST_ANSWER", 2**16)
    monkeypatch.setattr(resolver, "_READ", 0.5)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.asked, running.address = [], f"http://127.0.0.1:{running.server_port}"
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.shutdown()


def citing(project, address, body, files=(), **settings):
    settings = {"refsections_doi_file": "dois.bib", "refsections_doi_resolver": address, **settings}
    return set_up(project, {"index.rst": page("Home", body + LIST), **dict(files)}, **settings)


@pytest.mark.parametrize(
    ("key", "doi"),
    [
        ("DOI:10.5555/A.b", "10.5555/a.b"),
        ("http://dx.doi.org/10.5555/a%2Fb", "10.5555/a/b"),
        ("arXiv:2401.00001v2", "10.48550/arxiv.2401.00001"),
        ("arxiv:math.GT/0309136", "10.48550/arxiv.math/0309136"),
        ("10.48550/arXiv.2401.00001", "10.48550/arxiv.2401.00001"),
        ("knuth:10.5", ""),
    ],
)
def test_spellings(key, doi):
    assert doi_of(key) == doi


def test_a_work_is_fetched_once_and_appended(project, server):
    files = {"dois.bib": "% mine", "a.md": "# A\n\n[@doi:10.5555/A(20)1, p. 3; @arXiv:hep-th/9901001v2]"}
    settings = {"extensions": ["myst_parser"], "refsections_at_citations": True, "user_agent": "Me"}
    body = ":cite:`https://doi.org/10.5555/a(20)1`" + toctree("a")
    build = clean(citing(project, server.address, body, files, **settings), parallel=2)
    assert "[2, p. 3; 1]" in build.text("a.txt") and "arXiv: hep-th/9901001" in build.text()
    assert server.asked == [("10.5555/a(20)1", "Me"), ("10.48550/arxiv.hep-th/9901001", "Me")]
    stored = (project.source / "dois.bib").read_text(encoding="utf-8")
    assert stored.startswith("% mine\n\n@article{Ash2011Tides,\n") and "score" not in stored
    clean(project, "html")
    assert len(server.asked) == 2 and (project.source / "dois.bib").read_text(encoding="utf-8") == stored


def test_fetched_text_stays_text_and_an_alias_is_found_again(project, server):
    text = clean(citing(project, server.address, ":cite:`10.5555/b`")).text()
    assert "Tides}, x = {\\input{y}" in text and "5% @misc{z" in text
    clean(project, "html")
    assert len(server.asked) == 1


def test_an_entry_of_a_source_needs_no_network(project, server):
    bib = "@misc{a, title={A}, doi={https://doi.org/10.5555/X}} @misc{b, title={B}, eprint={2401.00001v3}}"
    body = ":cite:`10.5555/x, a` :cite:`arXiv:2401.00001`"
    build = clean(citing(project, server.address, body, {"own.bib": bib}, refsections_sources=["own.bib"]))
    assert "[1, 1] [2]" in build.text() and not server.asked and not (project.source / "dois.bib").exists()


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("none", "does not know it"),
        ("slow", "in time"),
        ("loop", "redirects"),
        ("busy", "3600 seconds"),
        ("huge", "is over"),
        ("page", "a web page"),
        ("list", "no CSL-JSON"),
        ("empty", "no title"),
    ],
)
def test_a_bad_answer_costs_one_citation_and_one_warning(project, server, name, said):
    build = citing(
        project, server.address, f":cite:`10.5555/{name}` :cite:`doi:10.5555/{name}, 10.5555/b`"
    ).build()
    [warning] = build.warnings
    assert said in warning and "index.rst:4" in warning and "[1] Ida Ash" in build.text()
    assert (project.source / "dois.bib").read_text(encoding="utf-8").count("doi = ") == 1


def test_without_a_network_the_build_waits_once(project, server, monkeypatch):
    monkeypatch.setattr(resolver, "_CONNECT", 0.3)
    tried, ask = [], resolver.Resolver._ask
    monkeypatch.setattr(resolver.Resolver, "_ask", lambda self, doi: tried.append(doi) or ask(self, doi))
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"http://127.0.0.1:{silent.getsockname()[1]}"
        build = citing(project, address, ":cite:`10.5555/a, 10.5555/b, 10.5555/c`").build()
    assert tried == ["10.5555/a"] and ["cannot be reached" in one for one in build.warnings] == [True] * 3


def test_without_the_setting_nothing_is_asked(project, server):
    [warning] = (
        citing(project, server.address, ":cite:`10.5555/b`", refsections_doi_file=None).build().warnings
    )
    assert "refsections_doi_file" in warning and not server.asked


def test_the_command_adds_what_the_file_lacks(tmp_path, server, capsys):
    file = tmp_path / "refs.bib"
    file.write_text("@misc{Ash2011Tides, doi = {10.5555/B}}\n", encoding="utf-8")
    assert main(["add", str(file), "10.5555/b", "--resolver", server.address, "10.5555/a(20)1", "fog"]) == 1
    printed = capsys.readouterr()
    assert printed.out.split() == ["Ash2011Tides", "Ash2011Tidesa"] and "'fog': it is no DOI" in printed.err
    assert [doi for doi, _ in server.asked] == ["10.5555/a(20)1"]
