"""The styles that lend their labels and citations to a template or a ``.bst`` file, by ``cite_as``."""

from ..styles.biblatex import Alphabetic, AuthorYear, AuthorYearComp, Numeric, NumericComp

CITATION_STYLES = {
    "numeric": Numeric,
    "numeric-comp": NumericComp,
    "alphabetic": Alphabetic,
    "authoryear": AuthorYear,
    "authoryear-comp": AuthorYearComp,
}
