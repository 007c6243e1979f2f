"""The examples build without a warning, and show what they promise."""

from support import ROOT, Project, need_module


def test_the_book_builds_through_sphinx_testing():
    need_module("sphinx_testing")
    from sphinx_testing import with_app

    @with_app(buildername="text", srcdir=str(ROOT / "examples" / "book"), copy_srcdir_to_tmpdir=True)
    def build(app, status, warning):
        app.build()
        assert "refsections" not in warning.getvalue()
        chapter = (app.outdir / "computability.txt").read_text(encoding="utf-8")
        assert "[1] Alonzo Church" in chapter and "Shannon" not in chapter

    build()


def test_the_cv_counts_each_kind_of_work_down(tmp_path):
    project = Project(tmp_path)
    project.source = ROOT / "examples" / "cv"
    build = project.build()
    assert build.warnings == []
    text = build.text()
    places = [text.index(f"[{label}] ") for label in ("J7", "J6", "J3", "B2", "B1", "T1")]
    assert places == sorted(places)
    assert "[T1] **C. E. Shannon**" in text
