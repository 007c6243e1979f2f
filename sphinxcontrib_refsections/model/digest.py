"""Short hashes, for caches and anchors."""

import hashlib


def digest(*values: object) -> str:
    """A short hash of plain values. Anchors hold a part of it, so it must not change."""
    return hashlib.sha1(repr(values).encode(errors="replace"), usedforsecurity=False).hexdigest()[:20]
