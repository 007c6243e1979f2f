import re
import subprocess

import pytest

from support.csl import WORKS, need_pandoc


@pytest.fixture
def book(project):
    need_pandoc()

    def write(style, page, **settings):
        project.configure(refsections_sources=["refs.bib"], refsections_style=style, **settings)
        return project.write({"refs.bib": WORKS.read_bytes(), "index.rst": f"Book\n====\n\n{page}\n"})

    return write


def test_refsections_share_one_process_and_a_rebuild_needs_none(book, monkeypatch):
    started, real = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *given, **named: started.append(1) or real(*given, **named)
    )
    section = ".. refsection::\n   :style: csl:{}\n\n   {}\n\n   .. bibliography::\n\n"
    page = section.format("apa", ":cite:p:`amber, zinc`") + section.format("ieee", ":cite:t:`zinc{5}`")
    project = book("numeric", page)
    build = project.build()
    assert "(Ashby & Birch, 2011a, 2011b)" in build.text()
    assert "Ashby and Birch [1, p. 5]" in build.text()
    assert book("numeric", page + "More words.").build().text().startswith(build.text())
    assert (len(started), build.warnings) == (1, [])


def test_labels_of_the_list_show_in_citations_which_link_to_it(book):
    page = ":cite:p:`amber, zinc, reeds`\n\n.. bibliography::\n   :start: 7\n   :labelprefix: A"
    project = book("csl:vancouver", page)
    assert "(A7–A9)" in project.build().text()
    html = project.build("html").raw("index.html")
    targets = re.findall(r'<a [^>]*href="#([^"]+)"[^>]*>(?:<span[^>]*>)*A[79]<', html)
    assert len(targets) >= 2
    assert all(f'id="{target}"' in html for target in targets)


def test_a_note_style_gives_footnotes(book):
    page = "One.\\ :cite:p:`reeds{4}` Two.\\ :cite:p:`reeds{5}`\n\n.. bibliography::"
    build = book("csl:chicago-notes-bibliography-subsequent-ibid", page).build()
    assert "One.[1] Two.[2]" in build.text()
    assert "[2] Ibid., 5." in build.text()
    assert build.warnings == []


def test_footcite(book):
    text = book("csl:ieee", ":footcite:t:`amber`\n\n.. footbibliography::").build().text()
    assert re.search(r"Ashby and Birch ?\[1\].*\[1\] I\. M\. Ashby and O\. Birch, “Amber tides", text)


def test_a_wrong_style_costs_one_warning(book):
    build = book("csl:natrue", ":cite:p:`amber`\n\n.. bibliography::").build()
    (warning,) = build.warnings
    assert "did you mean 'nature'?" in warning
    assert "Amber Tides" in build.text()
