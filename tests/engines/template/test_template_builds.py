"""Templates and ISO 690 in real builds."""

BIB = "@article{a, author = {Ida Ashby}, title = {Amber}, journal = {Fog}, year = 2011}"
PAGE = "Case\n====\n\nSee :cite:t:`a`.\n\n.. bibliography::\n"


def test_an_edit_to_a_template_rebuilds_the_list(project):
    project.configure(refsections_sources=["refs.bib"], refsections_style="template:house.txt")
    project.write({"refs.bib": BIB, "index.rst": PAGE, "house.txt": "article = <title>, <year>."})
    first = project.build()
    assert "See Ashby [1]." in first.text()
    assert ("Amber, 2011." in first.text(), first.warnings) == (True, [])

    edited = project.write({"house.txt": "article = <journal>: <volume>\nbook = [<title>"}).build()
    assert "Fog: ???" in edited.text()
    assert edited.read_pages == []
    gap, error = sorted(edited.warnings, reverse=True)
    assert error.startswith("house.txt:2: WARNING: column 8: '[' is not closed")
    assert gap.startswith("refs.bib:1: WARNING: house.txt needs <volume>")


def test_iso690_has_its_own_mandatory_fields(project):
    project.configure(refsections_sources=["refs.bib"], refsections_style="iso690", refsections_strict=True)
    [warning] = project.write({"refs.bib": BIB, "index.rst": PAGE}).build().warnings
    assert "lacks pages or numbering or eid" in warning
