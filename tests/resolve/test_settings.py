import pytest

from support.resolve import Resolved, bibliography, cite


@pytest.mark.parametrize(
    ("settings", "says"),
    [
        ({"stlye": "apa"}, "did you mean 'refsections_style'?"),
        ({"scope": "documents"}, "did you mean 'document'?"),
        ({"style": "numerc"}, "did you mean 'numeric'?"),
        ({"style": 3}, "the name of a style"),
        ({"style": int}, "not a subclass"),
        ({"options": {"sortin": "nty"}}, "did you mean 'sorting'?"),
        ({"options": ["sorting"]}, "must be a dict"),
        ({"encoding": "utf-88"}, "did you mean 'utf-8'?"),
        ({"encoding": "hex"}, "an encoding that Python knows"),
        ({"fields": {"host": "names"}}, "'host' has 'names'"),
        ({"filters": {"mine": "year > 1"}}, "a function"),
        ({"previews": "perhaps"}, "true or false"),
        ({"backlinks": "pages"}, "did you mean 'page'?"),
        ({"sources": ["fog.bib", "fogg.bib"]}, "did you mean 'fog.bib'?"),
    ],
)
def test_a_wrong_setting_costs_one_message(settings, says):
    done = Resolved([cite("ash"), bibliography()], **settings)
    (problem,) = set(done.problems)
    assert says in problem.message
    assert done.citations() == ["[1]"]
