"""A publisher's style and a user's language file in a real build."""


def test_apa_with_a_language_file(project):
    project.configure(
        language="da",
        refsections_sources=["refs.bib"],
        refsections_style="apa",
        refsections_options={"locale_file": "da.toml"},
    )
    project.write(
        {
            "da.toml": '[words]\nand = "og"\nnodate = "u.å."\npage = 1\n',
            "refs.bib": "@book{a, author = {Berg, Ute and Tal, Jo}, title = {Tåge}}",
            "index.rst": ":cite:t:`a`\n\n.. bibliography::\n",
        }
    )
    build = project.build()
    assert build.text() == "Berg og Tal (u.å.) Berg, U., & Tal, J. (u.å.). *Tåge*."
    [warning] = build.warnings
    assert "da.toml:4" in warning
