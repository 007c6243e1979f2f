"""The options that only CSL styles have."""

from ...options.values import Option, number

OPTIONS = (
    Option(
        "csl_timeout",
        None,
        "In CSL styles, the seconds that pandoc may spend on one list before it counts as hung: "
        "60, and one more for every two works and citations.",
        number(1),
    ),
)
