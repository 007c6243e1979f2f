"""How CSL's types and variables answer to BibLaTeX's types and fields."""

from __future__ import annotations

#: From BibLaTeX to CSL. Of the types that share a CSL type, the first is the way back.
TYPES = {
    "article": "article-journal",
    "suppperiodical": "article-journal",
    "periodical": "periodical",
    **dict.fromkeys(("book", "collection", "proceedings", "reference", "manual", "commentary"), "book"),
    **dict.fromkeys(("mvbook", "mvcollection", "mvproceedings", "mvreference"), "book"),
    **dict.fromkeys(("incollection", "inbook", "bookinbook", "suppbook", "suppcollection"), "chapter"),
    "inproceedings": "paper-conference",
    "inreference": "entry-encyclopedia",
    "booklet": "pamphlet",
    "online": "webpage",
    "unpublished": "manuscript",
    "misc": "document",
    **dict.fromkeys(("image", "artwork"), "graphic"),
    **dict.fromkeys(("audio", "music"), "song"),
    **dict.fromkeys(("video", "movie"), "motion_picture"),
    "jurisdiction": "legal_case",
    "legal": "treaty",
    "letter": "personal_communication",
    **{same: same for same in ("dataset", "legislation", "patent", "performance", "report", "review")},
    **{same: same for same in ("software", "standard", "thesis")},
}
#: CSL's types that BibLaTeX lacks. The field ``csltype`` remembers them.
NEAREST_TYPES = {
    **dict.fromkeys(("article", "post", "post-weblog"), "online"),
    **dict.fromkeys(("entry", "entry-dictionary"), "inreference"),
    **dict.fromkeys(("bill", "hearing", "regulation"), "legislation"),
    **dict.fromkeys(("figure", "map"), "image"),
    **dict.fromkeys(("collection", "event", "interview"), "misc"),
    **dict.fromkeys(("classic", "musical_score"), "book"),
    "broadcast": "video",
    "review-book": "review",
    "speech": "unpublished",
}
#: The values of ``entrysubtype`` that have a CSL type ``article-…``.
ARTICLE_SUBTYPES = ("magazine", "newspaper")

IN_PERIODICAL = frozenset({"article", "periodical", "suppperiodical", "review"})
IN_BOOK = frozenset({"inbook", "incollection", "inproceedings", "inreference", "bookinbook"})
#: The types whose ``number`` counts within a series.
IN_SERIES = frozenset({kind for kind, csl in TYPES.items() if csl in ("book", "chapter")} | IN_BOOK) - {
    "manual",
    "commentary",
}

# From variables to fields. A variable whose field depends on the type is in none of these.
NAMES = {
    "author": "author",
    "editor": "editor",
    "translator": "translator",
    "container-author": "bookauthor",
}
#: Roles that BibLaTeX gives to further editors, as in ``editoratype = {director}``.
ROLES = (
    *("director", "composer", "illustrator", "interviewer", "recipient", "compiler", "collection-editor"),
    *("editorial-director", "original-author", "reviewed-author", "chair", "contributor", "curator"),
    *("executive-producer", "guest", "host", "narrator", "organizer", "performer", "producer"),
    *("script-writer", "series-creator"),
)
EDITOR_FIELDS = ("editor", "editora", "editorb", "editorc")
DATES = {"issued": "date", "accessed": "urldate", "event-date": "eventdate", "original-date": "origdate"}
OTHER_DATES = ("available-date", "submitted")
TITLES = {
    "title-short": "shorttitle",
    "collection-title": "series",
    "event-title": "eventtitle",
    "original-title": "origtitle",
}
LISTS = {
    "publisher-place": "location",
    "original-publisher": "origpublisher",
    "original-publisher-place": "origlocation",
}
VERBATIM = {"DOI": "doi", "URL": "url"}
TEXTS = {
    **{same: same for same in ("abstract", "edition", "note", "version", "volume")},
    **{name: name.lower() for name in ("ISBN", "ISSN", "PMID", "PMCID")},
    "annote": "annotation",
    "call-number": "library",
    "chapter-number": "chapter",
    "container-title-short": "shortjournal",
    "event-place": "venue",
    "genre": "type",
    "keyword": "keywords",
    "number-of-pages": "pagetotal",
    "number-of-volumes": "volumes",
    "status": "pubstate",
}
#: Variables that BibLaTeX lacks. They are kept as fields of their own names.
OTHER_TEXTS = (
    *("archive", "archive_collection", "archive_location", "archive-place", "authority", "dimensions"),
    *("division", "jurisdiction", "medium", "part-number", "part-title", "printing-number", "references"),
    *("reviewed-genre", "reviewed-title", "scale", "section", "source", "supplement-number"),
    *("collection-number", "citation-label", "year-suffix", "volume-title-short"),
)
CSL_TYPES = frozenset({*TYPES.values(), *NEAREST_TYPES, *(f"article-{one}" for one in ARTICLE_SUBTYPES)})
#: Every variable, in lower case.
VARIABLES = frozenset(
    name.lower()
    for names in (NAMES, ROLES, DATES, OTHER_DATES, TITLES, LISTS, VERBATIM, TEXTS, OTHER_TEXTS)
    for name in (
        *names,
        "title",
        "container-title",
        "volume-title",
        "publisher",
        "page",
        "issue",
        "number",
        "language",
        "citation-key",
    )
)

#: The English words for the keys that BibLaTeX allows in ``type``, ``pubstate``, ``series`` and ``location``.
WORDS = {
    "bathesis": "Bachelor’s thesis",
    "mathesis": "Master’s thesis",
    "phdthesis": "PhD thesis",
    "candthesis": "Candidate thesis",
    "techreport": "technical report",
    "resreport": "research report",
    "software": "computer software",
    "datacd": "CD-ROM",
    "audiocd": "audio CD",
    "inpreparation": "in preparation",
    "inpress": "in press",
    "prepublished": "pre-published",
    "newseries": "new series",
    "oldseries": "old series",
    "countryde": "Germany",
    "countryep": "European Union",
    "countryeu": "European Union",
    "countryfr": "France",
    "countryuk": "United Kingdom",
    "countryus": "United States of America",
    "patreq": "patent request",
    **{
        key + code: f"{country} {words}"
        for key, words in (("patent", "patent"), ("patreq", "patent request"))
        for code, country in (
            *(("de", "German"), ("eu", "European"), ("fr", "French"), ("uk", "British"), ("us", "U.S.")),
        )
    },
}
