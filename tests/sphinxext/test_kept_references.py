"""A rebuild formats only the entries that it has not seen, and frees what it no longer needs."""

from sphinxcontrib_refsections import Style
from support import DATA


def test_only_new_entries_are_formatted_again(project, monkeypatch):
    project.configure(refsections_sources=["fog.bib"], refsections_style="authoryear")
    page = "Title\n=====\n\n:cite:`{}`\n\n.. bibliography::\n".format
    project.write({"fog.bib": (DATA / "fog.bib").read_bytes(), "index.rst": page("ash, dunn")}).build()
    formatted, reference = [], Style.reference

    def counted(style, work):
        formatted.append(work.entry.key)
        return reference(style, work)

    monkeypatch.setattr(Style, "reference", counted)
    text = project.write({"index.rst": page("ash, dunn, dunn2")}).build().text()
    assert sorted(formatted) == ["dunn", "dunn2"]
    assert "Ashby, Ida (2011)" in text and "Dunn, Eli (2020a)" in text

    for kept in (project.folder / "doctrees").rglob("*.references"):
        kept.write_bytes(kept.read_bytes().replace(b"Amber", b"Umber"))
    assert "Amber tides" in project.write({"index.rst": page("ash")}).build().text()


def test_a_large_project_can_still_answer_cross_references(project):
    project.configure(refsections_sources=["fog.bib"])
    project.write({f"p{n}.rst": ":orphan:\n\n:cite:`birch`\n" for n in range(101)})
    index = "Title\n=====\n\nSee :any:`birch`.\n\n.. bibliography::\n"
    build = project.write({"fog.bib": (DATA / "fog.bib").read_bytes(), "index.rst": index}).build()
    assert build.warnings == []
    assert "See [1]." in build.text() and build.text("p100.txt") == "[1]"
