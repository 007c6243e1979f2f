"""Slips that would otherwise pass in silence, or in a flood of warnings."""

import pytest

from sphinxcontrib_refsections import Text
from sphinxcontrib_refsections.markup.records import InlineEntry
from support.resolve import HERE, Resolved, bibliography, cite, refsection


@pytest.mark.parametrize(
    ("event", "says"),
    [
        (bibliography(filter='autor % "Ash"'), "did you mean 'author'?"),
        (bibliography(filter="type == book"), 'write "book"'),
        (bibliography(highlight="Ashby"), 'write "Ashby"'),
        (bibliography(group_by="yaer"), "did you mean 'year'?"),
        (refsection(all=""), "an option of the bibliography directive"),
        ([cite("birch", "doi"), bibliography()], "'birch' has no doi"),
    ],
)
def test_one_warning(event, says):
    (problem,) = set(Resolved([event]).problems)
    assert says in problem.message


@pytest.mark.parametrize("name", ["award", "featured", "edition", "pages", "school"])
def test_a_field_that_few_or_no_entries_have_is_no_slip(name):
    assert Resolved([bibliography(filter=name)]).problems == []


def test_a_folder_is_no_source():
    (problem,) = Resolved([], sources=["biblatex"]).problems
    assert "'biblatex/*.bib'" in problem.message


def test_a_source_id_may_hold_a_space():
    done = Resolved([bibliography("My", "Library", filter="year == 2011")], sources={"My Library": "fog.bib"})
    assert (done.lists(), done.kinds) == (["[1]ash"], [])


def test_a_function_that_always_fails_is_not_reported_for_every_entry():
    failing = {"filters": {"mine": lambda entry: 1 / 0}, "options": {"format_brackets": lambda text: 1 / 0}}
    done = Resolved([bibliography(all="")], **failing)
    assert len(done.entries()[0]) == 5
    assert sorted(done.kinds) == ["filter", "style", "style", "style"]


def test_a_work_that_a_bibitem_cites_is_listed():
    reply = InlineEntry(HERE, "reply", "", Text("Reply to ", Text("ash", tag="cite", value="p:ash")))
    done = Resolved([reply, cite("reply"), bibliography()])
    assert str(done.entries()[0][1].text) == "Reply to [1]"
