"""Overrides that are written as the manual shows them."""

import pytest

import sphinxcontrib_refsections as package
from sphinxcontrib_refsections import APA, IEEE, ISO690, AuthorYear, Numeric

BIB = """
@thesis{a, author = {Dunn, Ro}, title = {Reeds}, institution = {Fen College},
  date = {2001-03}, type = {phdthesis}}
@collection{b, author = {Not, Me}, editor = {Eel, Al}, title = {Eels},
  publisher = {Weir}, year = 2002, isbn = {12}}
@article{c, author = {Cole, Di}, title = {Mist}, journal = {Damp}, date = {2003-04}, publisher = {Weir}}
@online{d, author = {Fry, Jo}, title = {Sleet}, url = {https://example.org}, urldate = {2020-01-02}}
"""


@pytest.mark.parametrize("base", [Numeric, AuthorYear, APA, IEEE, ISO690])
def test_an_override_that_only_calls_super_changes_nothing(base, tmp_path):
    class Phrases(base):
        def creators(self, entry):
            return super().creators(entry)

        def imprint(self, entry):
            return super().imprint(entry)

        def ending(self, entry):
            return super().ending(entry)

    class More(Phrases):
        def imprint(self, entry):
            return super().imprint(entry)

        def names(self, entry, role, *, leading):
            return super().names(entry, role, leading=leading)

        def format_date(self, date, form, suffix):
            return super().format_date(date, form, suffix)

    (path := tmp_path / "fen.bib").write_text(BIB)
    expected = package.format([path], style=base, options={"print_isbn": True})
    assert "Fen College" in expected
    assert package.format([path], style=More, options={"print_isbn": True}) == expected
