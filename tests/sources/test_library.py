import codecs

import pytest

from sphinxcontrib_refsections.model.problems import Place, RefsectionsError
from sphinxcontrib_refsections.sources import files
from sphinxcontrib_refsections.sources.library import Library, ReadOptions
from support import need_shared
from support.reading import faults, read, use_everything

SAMPLE = "% Notes\n\n@book{k,\n  title = {Café\n    “fog”},\n}\n"


def read_file(folder, data, **options):
    (folder / "refs.bib").write_bytes(data)
    reported = []
    library = Library(reported.append, ReadOptions(**options))
    library.add_file(folder / "refs.bib")
    return library, faults(reported)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_files_read_alike(tmp_path, encoding, line_end):
    library, reported = read_file(tmp_path, SAMPLE.replace("\n", line_end).encode(encoding))
    entry = library.get("k")
    assert (entry.get("title"), entry.place.line, entry.source, reported) == ("Café “fog”", 3, "refs.bib", [])


def test_windows_1252_is_read_with_a_warning_even_beside_utf_8(tmp_path):
    data = SAMPLE.encode("cp1252") + codecs.BOM_UTF8 + "@book{l, title = {Dvořák}}".encode()
    library, reported = read_file(tmp_path, data)
    assert ([entry.get("title") for entry in library], reported) == (
        ["Café “fog”", "Dvořák"],
        [("encoding", 4)],
    )


def test_a_stray_byte_does_not_spoil_the_utf_8_around_it(tmp_path):
    library, reported = read_file(tmp_path, "@book{k, title = {Dvořák ".encode() + b"\xe9}}")
    assert (library.get("k").get("title"), reported) == ("Dvořák é", [("encoding", 1)])


def test_an_encoding_can_be_declared_or_forced(tmp_path):
    data = "@book{k, title = {Туман}}".encode("cp1251")
    for library, reported in (
        read_file(tmp_path, b"% Encoding: Cp1251\n" + data),
        read_file(tmp_path, data, encoding="cp1251"),
    ):
        assert (library.get("k").get("title"), reported) == ("Туман", [])
    assert read_file(tmp_path, data, encoding="utf-8")[1] == [("encoding", 1)]


def test_a_missing_or_huge_file_is_reported(tmp_path, monkeypatch):
    reported = []
    Library(reported.append).add_file(tmp_path / "none.bib")
    assert faults(reported) == [("file", None)]
    monkeypatch.setattr(files, "MAX_FILE_SIZE", 10)
    library, reported = read_file(tmp_path, SAMPLE.encode())
    assert (library.keys(), reported) == ([], [("limit", None)])


def test_a_txt_file_may_hold_bibtex():
    reported = []
    library = Library(reported.append)
    library.add_text("Exported today\n" + SAMPLE, ".TXT", "refs.txt", "refs.txt")
    assert (library.keys(), reported) == (["k"], [])


def test_lines_count_from_where_the_text_starts():
    library = Library(print)
    library.add_bibtex("\n@book{k}", Place("index.rst", 20), "inline")
    assert library.get("k").place == Place("index.rst", 21)


def test_a_repeated_key():
    text = "@book{k, title = {first}}\n@book{k, title = {second}}"
    library, (problem,) = read(text)
    assert library.get("k").get("title") == "first"
    assert "refs.bib:1" in problem.message
    assert "refs.bib:2" in problem.message
    assert read(text, duplicates="first")[1] == []
    with pytest.raises(RefsectionsError):
        read(text, duplicates="error")


def test_a_key_is_matched_exactly_then_by_ids_then_in_any_case():
    library, _ = read("@book{Ash, IDs = {old, ash}} @book{ASH} @book{Öl} @xdata{x}")
    assert [library.get(key).key for key in ("ASH", "ash", "OLD", "öL")] == ["ASH", "Ash", "Ash", "Öl"]
    assert (library.get("x"), library.get("none"), library.keys()) == (None, None, ["Ash", "ASH", "Öl"])


def test_a_child_shadows_its_parent_and_has_its_strings_and_macros():
    parent, _ = read(r"@string{s = {fog}} @preamble{{\def\m{mist}}} @a{k, t = s, ids = {old}} @a{l}")
    child, reported = read(r"@a{k, t = s # { \m}} @string{s = {other}} @a{m, t = s}", parent)
    assert [(entry.key, entry.serial) for entry in child] == [("l", 2), ("k", 3), ("m", 4)]
    assert [child.get(key).get("t") for key in ("k", "old", "m")] == ["fog mist", "fog mist", "other"]
    assert (parent.get("k").get("t"), parent.get("m"), reported) == ("fog", None, [])


def test_given_strings_and_those_of_earlier_files_are_known():
    library, _ = read("@string{a = {1}}", strings={"B": "2"})
    library.add_bibtex("@book{k, t = a # b}", Place("more.bib"), "more")
    assert library.get("k").get("t") == "12"


def test_a_record_is_an_entry_like_any_other():
    library, _ = read("@collection{whole, title = {Fog}}")
    library.add_record(
        "k", "InCollection", {"Author": "Ida\n Ashby", "crossref": "whole"}, Place("a", 3), "a"
    )
    assert (library.get("k").get("author"), library.get("k").get("booktitle")) == ("Ashby, Ida", "Fog")


@pytest.mark.parametrize(
    ("name", "count"), [("jabref.bib", 20), ("german.bib", 48), ("inspire-pyhf.bib", 75)]
)
def test_real_files(name, count):
    reported = []
    library = Library(reported.append)
    library.add_file(need_shared(f"bib/{name}"))
    assert reported + [problem for entry in library for problem in entry.problems] == []
    assert len(library.keys()) == count
    use_everything(library)
