"""An argument that is tried as a path may be anything."""

import pytest

from sphinxcontrib_refsections.cli import main
from support.builds import clean, page, set_up

LONG = "n" * 300
ODD_NAMES = [LONG, f"{LONG}/refs", f"{LONG}/*", "a/" * 3000 + "b", "*/" * 1500 + "b", "a\0b/*"]


def test_a_list_may_name_many_files(project):
    names = [f"{'minutes-of-the-society-' * 2}{year}.bib" for year in range(1990, 2000)]
    files = {name: f"@misc{{k{name[-8:-4]}, title = {{Of {name[-8:-4]}}}}}" for name in names}
    text = page("Home", f".. bibliography:: {' '.join(names)}\n   :all:")
    built = clean(set_up(project, {"index.rst": text, **files})).text()
    assert "Of 1990" in built and "Of 1999" in built


@pytest.mark.parametrize("name", ODD_NAMES, ids=range(len(ODD_NAMES)))
def test_an_impossible_name_costs_a_warning(project, name):
    shown = name.replace("\0", "")
    options = [f":sources: {shown}.bib", f":style: {shown}.csl", f":style: csl:{shown}"]
    options += [f":style: template:{shown}", f":locale-file: {shown}"]
    body = "".join(f".. refsection::\n   {one}\n\n.. bibliography::\n   :all:\n\n" for one in options)
    set_up(
        project,
        {
            "index.rst": page("Home", f".. bibliography:: {shown}\n\n{body}"),
            "r.bib": "@misc{k, title={Kept}}",
        },
        refsections_sources=["r.bib", name],
        refsections_style=f"{name}.csl",
        refsections_options={"locale_file": name},
    )
    build = project.build()
    assert "Kept" in build.text()
    assert len(build.warnings) >= 7 and "Error" not in build.log


@pytest.mark.parametrize("name", ODD_NAMES[:-1], ids=range(len(ODD_NAMES) - 1))
def test_the_command_refuses_it(tmp_path, name, capsys):
    (tmp_path / "r.bib").write_text("@misc{k, title={Kept}}")
    assert main(["check", name]) == 2
    assert main(["format", str(tmp_path / "r.bib"), "-o", name]) == 2
    assert main(["format", str(tmp_path / "r.bib"), "--style", f"{name}.csl"]) == 2
