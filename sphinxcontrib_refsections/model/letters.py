"""Counting in letters."""


def letters(number: int) -> str:
    """1 is a, 26 is z, and 27 is aa. 0 has no letters."""
    rest, last = divmod(number - 1, 26)
    return letters(rest) + chr(ord("a") + last) if number > 0 else ""
