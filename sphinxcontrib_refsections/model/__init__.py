"""Entries, names, dates, rich text and problems: the values that the other parts exchange."""
