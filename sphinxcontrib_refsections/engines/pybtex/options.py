"""The options that only pybtex styles have."""

from __future__ import annotations

from ...options.values import Option, choice

OPTIONS = (
    Option(
        "citation_style",
        "label",
        "What a citation shows in a pybtex style: the label, the names and the year, or a raised label.",
        choice("label", "author_year", "super"),
    ),
)
