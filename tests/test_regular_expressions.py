"""Python before 3.11.5 loses its place after a possessive group, as in Debian 12's own Python."""

import re

from support import ROOT

POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{[\d,]+\})\+|\(\?>")


def test_no_group_is_possessive():
    assert POSSESSIVE_GROUP.search("(?:ab)*+")
    found = [
        f"{path.name}:{number}"
        for path in (ROOT / "sphinxcontrib_refsections").rglob("*.py")
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if POSSESSIVE_GROUP.search(line.replace("'()*+", ""))
    ]
    assert found == []
