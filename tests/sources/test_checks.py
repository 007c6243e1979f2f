import io

import pytest

from sphinxcontrib_refsections import api


@pytest.mark.parametrize(
    ("first", "second", "is_duplicate"),
    [
        ("number=1", "number=2", False),
        ("pages={1--2}", "pages={77--78}", False),
        ("pages={1--2}", "pages={1}", True),
        ("number=1, pages={1--2}", "", True),
    ],
)
def test_a_column_in_each_issue_is_no_duplicate(first, second, is_duplicate):
    common = "author={A Fog}, title={Editorial}, journal={Mist}, year=2001"
    bibtex = f"@article{{a, {common}, {first}}} @article{{b, {common}, {second}}}"
    assert bool(api.check(io.StringIO(bibtex))) == is_duplicate
