"""Runs a template without Sphinx."""

import textwrap

import pytest

from support.biblatex import Listing

ARTICLE = """@article{a, author = {Ida Mae Ashby and Odo Birch}, title = {Amber}, journal = {Fog},
    year = 2011, month = mar, volume = 4, pages = {3--9}}"""


@pytest.fixture
def listing(tmp_path):
    def make(template, bibtex=ARTICLE, **settings):
        path = tmp_path / "house.txt"
        path.write_bytes(template if isinstance(template, bytes) else textwrap.dedent(template).encode())
        return Listing(bibtex, f"template:{path}", **settings)

    return make


def messages(listing):
    return list(dict.fromkeys(f"{one.place.line}: {one.message}" for one in listing.problems))
