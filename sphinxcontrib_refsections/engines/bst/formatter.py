"""A ``.bst`` file as a style: its order, text and labels, in the citations of a standard style."""

from __future__ import annotations

import re
import shutil
import subprocess
from collections.abc import Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import ClassVar

import pybtex

from ...formatting.punctuation import PERIOD, Separator
from ...formatting.view import EntryView
from ...formatting.works import Citation, Options, StyleContext, Work
from ...model.digest import digest
from ...model.entry import Entry
from ...model.names import Name
from ...model.packing import packed, unpacked
from ...model.problems import Kind, Place, Problem, RefsectionsError
from ...model.spans import change_span
from ...model.text import EMPTY, LINK, Text, TextLike, link, strong
from ...sources.files import is_file, read_text
from ...styles.style import Style
from ...version import __version__
from ..citation_styles import CITATION_STYLES
from .bbl import Item, read_items
from .database import Record, record_of
from .expansion import Runaway
from .interpreter import BstError, parse, run

#: Cited against the alphabet, so that a style shows whether it sorts.
_SAMPLES = [
    Record(
        key, "book", {"author": f"Al {key}", "title": "T", "publisher": "P", "address": "A", "year": "2001"}
    )
    for key in ("Zed", "Abe")
]


def load_formatter(name: str, options: Options, context: StyleContext) -> BstStyle:
    """Raises RefsectionsError if the file cannot be found, read or run."""
    path = _find(name, context.folder)
    problems: list[Problem] = []
    source = read_text(path, None, problems.append)
    if source is None:
        raise RefsectionsError(problems[-1]._replace(kind=Kind.STYLE))
    cache = context.cache("styles.bst", (__version__, pybtex.__version__))
    if (usual := cache.get(digest(source))) is None:
        cache.put(
            digest(source), usual := _usual_citations(_items(source, path, _SAMPLES, year_letters=False))
        )
    return _style_class(source, path, options.get("cite_as") or usual)(options, context)


def _find(name: str, folder: Path) -> Path:
    spellings = [name] if name.endswith(".bst") else [f"{name}.bst", name]
    if own := next((folder / one for one in spellings if is_file(folder / one)), None):
        return own
    kpsewhich = shutil.which("kpsewhich")
    if kpsewhich and re.fullmatch(r"\w[\w.+-]*", name):
        found = subprocess.run([kpsewhich, spellings[0]], capture_output=True, text=True, check=False).stdout
        if found.strip():
            return Path(found.strip())
    asked = "nor does kpsewhich know it" if kpsewhich else "and there is no kpsewhich to ask TeX for it"
    raise RefsectionsError(Problem(Kind.STYLE, f"there is no file {spellings[0]!r} in {folder}, {asked}"))


def _items(source: str, path: Path, records: Sequence[Record], *, year_letters: bool) -> list[Item]:
    try:
        items = list(read_items(run(parse(source), records), year_letters=year_letters))
        if not items and records is _SAMPLES:
            raise BstError(r"it writes no \bibitem")
    except (BstError, Runaway) as error:
        reason = (
            "the macros that it defines call each other without end" if isinstance(error, Runaway) else error
        )
        place = Place(str(path), getattr(error, "line", None))
        raise RefsectionsError(Problem(Kind.STYLE, f"the style {path.name} fails: {reason}", place)) from None
    return items


def _usual_citations(samples: Sequence[Item]) -> str:
    """Journals that cite by number often have natbib's labels too, but they do not sort by name."""
    first = samples[0]
    if first.names:
        return "authoryear" if first.key == "Abe" else "numeric"
    return "alphabetic" if first.label and not str(first.label).isdigit() else "numeric"


@lru_cache(maxsize=32)
def _style_class(source: str, path: Path, citations: str) -> type[BstStyle]:
    members: dict[str, object] = {"source": source, "files": (path,), "cited_as": citations}
    # As in natbib and LaTeX.
    by_year = {"defaults": {"author_year_separator": ", "}, "plain_form": "t"}
    members |= by_year if "year" in citations else {"between_works": ", "}
    return type(path.stem, (BstStyle, CITATION_STYLES[citations]), members)


class BstStyle(Style):
    source: ClassVar[str]
    cited_as: ClassVar[str]
    # An entry may depend on the one above it, and a label on all the others.
    shares_labels = has_stable_references = False

    def _run(self, works: Sequence[Work]) -> list[Work]:
        """Give each work its item. Returns those that the file prints, in its order."""
        by_key = {work.entry.key: work for work in works}
        records = [self._record(work, by_key) for work in works]
        cache = self.context.cache("styles.bst", (__version__, pybtex.__version__))
        year_letters = "year" in self.cited_as
        key = digest(self.source, records, year_letters)
        if (kept := cache.get(key)) is None:
            items = _items(self.source, self.files[0], records, year_letters=year_letters)
            cache.put(key, kept := [[item.key, *map(packed, item[1:])] for item in items])
        printed = {}
        for key, *texts in kept:
            if key in by_key:
                printed[key] = by_key[key]
                by_key[key].details["bst"] = Item(key, *map(unpacked, texts))
        return list(printed.values())

    def _problems_in(self, entry: Entry) -> Sequence[Problem]:
        """A journal's file defines strings of its own, such as ``prl``."""
        defined = parse(self.source).macros.keys() & {
            value.lower() for value in entry.written_fields.values()
        }
        return [
            problem
            for problem in entry.problems
            if problem.kind is not Kind.STRING
            or not any(repr(name) in problem.message.lower() for name in defined)
        ]

    def _record(self, work: Work, listed: dict[str, Work]) -> Record:
        program = parse(self.source)
        record = record_of(work.entry, listed, program.macros, program.functions)
        hidden = {
            name
            for name in ("doi", "url", "eprint", "isbn")
            if self.given_options.get(f"print_{name}") is False
        }
        if self.options["suppress_fields"]:
            view = self.view(work)
            hidden |= {name for name in record.fields if name in work.entry and name not in view}
        return record._replace(
            fields={name: tex for name, tex in record.fields.items() if name not in hidden}
        )

    def _item(self, work: Work) -> Item:
        if "bst" not in work.details:
            self._run([work])
        item: Item = work.details.setdefault("bst", Item(work.entry.key, EMPTY))
        return item

    def sort(self, works: Sequence[Work]) -> list[Work]:
        if "sorting" not in self.given_options:
            return self._run(works)
        printed = set(self._run(ordered := super().sort(works)))
        return [work for work in ordered if work in printed]

    def own_label(self, entry: Entry) -> Text:
        return EMPTY

    def label(self, work: Work) -> TextLike:
        return (self.cited_as == "alphabetic" and self._item(work).label) or super().label(work)

    def assign_labels(self, works: Sequence[Work]) -> None:
        super().assign_labels(works)
        for work in works:
            letter = re.search(r"(?<=\d{4})[a-z]+$", str(self._item(work).year))
            work.year_suffix = letter[0] if letter else ""

    def who(self, work: Work, citation: Citation) -> Text:
        item = self._item(work)
        return (item.all_names if citation.all_names else item.names) or super().who(work, citation)

    def year(self, work: Work) -> Text:
        year = str(self._item(work).year)
        return Text(re.sub(r"(?<=\d{4})[a-z]+$", work.year_suffix, year)) if year else super().year(work)

    def reference_after(self, work: Work, previous: Work) -> Text | None:
        return None

    def close(self, text: Text, separator: Separator = PERIOD) -> Text:
        """The file prints its own full stop, or none."""
        return text

    def body(self, entry: EntryView) -> Text:
        text = self._with_highlights(entry, self._with_links(entry, self._item(entry.work).text))
        asked = [
            kind
            for kind in self.printed_links(entry)
            if f"print_{kind}" in self.given_options or self.options["print_link"]
        ]
        lacking = [self.field(entry, kind) for kind in asked if entry.verbatim(kind) not in str(text)]
        added = self.join(lacking, self.additional_fields(entry))
        return super().close(self.join(self.sentence(text), added)) if added else text or Text(entry.key)

    def _with_links(self, entry: EntryView, text: Text) -> Text:
        """A DOI that is printed becomes a link. Failing any link, the title does."""
        doi = entry.verbatim("doi")
        linked = "".join(str(part) for part in text.walk() if part.tag == LINK)
        if (
            doi
            and doi not in linked
            and (found := re.search(r"(?:https?://\S*/)?" + re.escape(doi), str(text)))
        ):
            return change_span(text, *found.span(), partial(link, self.address(entry, "doi")))
        title = entry.get("title")
        if not linked and title and (found := re.search(re.escape(title), str(text), re.IGNORECASE)):
            return change_span(text, *found.span(), partial(self.link_title, entry))
        return text

    def _with_highlights(self, entry: EntryView, text: Text) -> Text:
        people = (name for role in ("author", "editor") for name in entry.names(role).people)
        for name in people if self.options["highlight_names"] else ():
            if self.highlighted(name, name.family) != name.family and (found := _find_name(name, str(text))):
                text = change_span(text, *found.span(), strong)
        return text


def _find_name(name: Name, text: str) -> re.Match[str] | None:
    """The name as any style may print it: with given names or initials, before or after the family name."""
    words = [rf"(?:{re.escape(one)}|{re.escape(one[0])}\.?)" for one in re.findall(r"\w+", str(name.given))]
    given = "".join(rf"(?:[\s.-]*{one})?" if at else one for at, one in enumerate(words)) + r"(?![a-z])"
    family = r"\s+".join(map(re.escape, f"{name.prefix} {name.family}".split()))
    forms = [rf"{given}\s*{family}", rf"{family},?\s+{given}"] if words else []
    return next(filter(None, (re.search(rf"(?<!\w){one}", text) for one in (*forms, family))), None)
