import pytest

from support.reading import faults, read

BEFORE = "@book{before,\n  title = {Amber},\n}\n"
AFTER = "\n@book{after,\n  title = {Cold},\n}\n"


def contents(library):
    return {entry.key: dict(entry.written_fields) for entry in library}


def read_between(text):
    """What ``text`` gives between two sound entries, which must come through whole."""
    library, reported = read(BEFORE + text + AFTER)
    found = contents(library)
    assert (found.pop("before"), found.pop("after")) == ({"title": "Amber"}, {"title": "Cold"})
    return found, faults(reported), faults(problem for entry in library for problem in entry.problems)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('@Book { k , TITLE = "a {"} b" , Year=2011,}', {"k": {"title": 'a {"} b', "year": "2011"}}),
        ("@book(k, title = {a)}, year = 2011)", {"k": {"title": "a)", "year": "2011"}}),
        ('@book(k, title = "a @b{c} d")', {"k": {"title": "a @b{c} d"}}),
        ("@book{k} @book(l) @book{m,}", {"k": {}, "l": {}, "m": {}}),
        ("@book{k, a = {50%}}@book{l, a = 1}", {"k": {"a": "50%"}, "l": {"a": "1"}}),
        ("@book{k, % why\n a = 1, % b = {,\n %c = 2\n d = 3 % }\n}", {"k": {"a": "1", "d": "3"}}),
        ("@book{k % why\n, a = {5\n % of\n  all}}", {"k": {"a": "5 % of all"}}),
        ("% @book{k,\n%  a = {b}\n% }", {}),
        ("@comment{\n@book{k, a = 1}\n}\n@Comment{jabref-meta: a;}\n@comment b", {}),
        ("Mail me@example.org (or @me {soon}) }", {}),
        (
            "@book{k, note = {Cite as\n@misc{l,\n a = {b}\n}\n}}",
            {"k": {"note": "Cite as @misc{l, a = {b} }"}},
        ),
        ("@book{k, title = {Recall@K (top)}, a = 1}", {"k": {"title": "Recall@K (top)", "a": "1"}}),
        (r'@book{k, author = "M\"uller", a = "b\"}', {"k": {"author": r"M\"uller", "a": "b\\"}}),
        ("@book{Mü:l/l+e'r(1)&[2], a = 1}", {"Mü:l/l+e'r(1)&[2]": {"a": "1"}}),
        ("@book{http://a.org/?b=1, a = 1}", {"http://a.org/?b=1": {"a": "1"}}),
        ("@book{Van Dam 2001, a = 1}", {"Van Dam 2001": {"a": "1"}}),
        ("@book{k\n  a = 1}", {"k": {"a": "1"}}),
        ("@book{,\n a = 1}\n@book{ a = {2}}", {"refs.bib:4": {"a": "1"}, "refs.bib:6": {"a": "2"}}),
        (
            "@book{k, Count-(Last-5) = {{1}}, Early Date = 2}",
            {"k": {"count-(last-5)": "{1}", "early date": "2"}},
        ),
        ("@book{k, a = , b = {}, month = Sept}", {"k": {"a": "", "b": "", "month": "Sept"}}),
        ("@book{k, keywords = {a}, keywords = {b}, c = 1, c = {1}}", {"k": {"keywords": "a, b", "c": "1"}}),
        ('@string(Ä.b = "x ")\n@book{k, a = ä.B # {y} # 1 # jan}', {"k": {"a": "x y1January"}}),
    ],
)
def test_sound_input(text, expected):
    assert read_between(text) == (expected, [], [])


@pytest.mark.parametrize(
    ("body", "title"),
    [
        ("title = {a}\n year = 2011", "a"),
        ("title = {a}},\n year = 2011", "a"),
        ('title = "a "b" c",\n year = 2011', 'a "b" c'),
        ("title = a b,\n year = 2011", "a b"),
        ("title = {a}, stray,\n year = 2011", "a"),
    ],
)
def test_a_fault_that_hides_nothing_stays_with_its_entry(body, title):
    found, at_once, of_entries = read_between(f"@book{{k,\n {body}\n}}")
    assert (found, at_once) == ({"k": {"title": title, "year": "2011"}}, [])
    assert ("syntax", 5) in of_entries


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("@book{k,\n title = {a {b,\n year = 2011,\n}", 5),
        ("@book{k,\n title = {a b,\n year = {2011},\n}", 5),
        ("@book{k,\n title = {a b},\n year = 2011,\n", 6),
    ],
)
def test_an_open_brace_is_reported_at_once_and_only_once(text, line):
    assert read_between(text) == ({"k": {"title": "a b", "year": "2011"}}, [("syntax", line)], [])


def test_an_open_quote_costs_no_other_field():
    found, _, of_entries = read_between('@book{k,\n title = "a b,\n note = "c",\n}')
    assert (found, of_entries) == ({"k": {"title": "a b", "note": "c"}}, [("syntax", 5)])


@pytest.mark.parametrize("head", ["@book k,", "@{k,"])
def test_a_broken_head_is_reported_at_once(head):
    assert read_between(f"{head}\n title = {{a}}\n}}") == ({}, [("syntax", 4)], [])


def test_text_without_entries_is_reported():
    assert faults(read("% a comment\nTY  - JOUR\n")[1]) == [("syntax", 2)]
    assert read("% a comment\n\n")[1] == []


def test_of_a_repeated_field_the_last_is_used():
    assert read_between("@book{k, a = 1,\n A = 2}") == ({"k": {"a": "2"}}, [], [("duplicate_field", 5)])


def test_an_undefined_string_is_printed_as_typed():
    assert read_between("@book{k,\n journal = Fog}") == ({"k": {"journal": "Fog"}}, [], [("string", 5)])


def test_an_entry_sees_the_definition_before_it_or_else_a_later_one():
    library, _ = read("@a{j, t = s} @string{s = {1}} @a{k, t = s} @string{s = s # {2}} @a{l, t = s}")
    assert [entry.get("t") for entry in library] == ["1", "1", "12"]


def test_growing_strings_are_refused_where_they_are_used():
    chain = "".join(f"@string{{s{n + 1} = s{n} # s{n}}}\n" for n in range(60))
    found, at_once, of_entries = read_between(f"@string{{s0 = {{fog}}}}\n{chain}@book{{k, a = s60, b = 1}}")
    assert (found, at_once, of_entries) == ({"k": {"a": "", "b": "1"}}, [], [("limit", 21)])


def test_deep_braces_are_refused():
    found, at_once, of_entries = read_between(f"@book{{k,\n a = {'{' * 500}b{'}' * 500},\n c = {{1}}\n}}")
    assert (found["k"]["c"], at_once + of_entries) == ("1", [("limit", 5)])


@pytest.mark.parametrize("closers", ["", "}" * 5000])
@pytest.mark.parametrize("body", ["t = {", "t = {a},", 't = "'])
def test_a_file_full_of_open_braces_keeps_its_keys(body, closers):
    library, _ = read("".join(f"@a{{k{n}, {body}\n" for n in range(5000)) + closers)
    assert library.keys()[:4900] == [f"k{n}" for n in range(4900)]
