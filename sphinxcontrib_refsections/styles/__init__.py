"""``Style``, and each style that is written in Python."""
