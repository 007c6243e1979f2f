"""The store that all caches share."""

import pytest

from sphinxcontrib_refsections.model.cache import Cache


def saved(path, **values):
    cache = Cache(path, 1)
    for key, value in values.items():
        cache.put(key, value)
    cache.save()


def test_any_key_and_value_come_back(tmp_path):
    saved(tmp_path / "one", **{"a\tb\nü": ["c\r\n\td\u2028", 3]})
    assert Cache(tmp_path / "one", 1).get("a\tb\nü") == ["c\r\n\td\u2028", 3]
    assert [path.name for path in tmp_path.iterdir()] == ["one"]


@pytest.mark.parametrize(
    "version, damage",
    [
        (2, bytes),
        (1, lambda old: old[:-1]),
        (1, lambda old: old.replace(b"fog", b"bog")),
        (1, lambda old: b"\xff"),
    ],
)
def test_an_old_or_damaged_file_is_empty(tmp_path, version, damage):
    saved(path := tmp_path / "one", weather="fog")
    path.write_bytes(damage(path.read_bytes()))
    assert Cache(path, version).get("weather") is None


def test_what_is_not_asked_for_goes_oldest_first(tmp_path):
    for key in "abcd":
        saved(tmp_path / "one", **{key: "x" * 3_000_000})
    assert [key for key in "abcd" if Cache(tmp_path / "one", 1).get(key)] == ["b", "c", "d"]
