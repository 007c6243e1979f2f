"""The style options that templates bring."""

from ...options.values import Option, choice

OPTIONS = (
    Option(
        "cite_as",
        None,
        "In templates, and in `ams`, `aps` and `ssa`: the style whose labels and citations are used.",
        choice("numeric", "numeric-comp", "alphabetic", "authoryear", "authoryear-comp"),
    ),
    Option(
        "family_case",
        None,
        "In templates and ISO 690: how a list prints family names. `upper` in ISO 690 and `ssa`.",
        choice("upper", "smallcaps", "plain"),
    ),
)
