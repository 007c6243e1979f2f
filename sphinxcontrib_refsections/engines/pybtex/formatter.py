"""A pybtex formatting style as a formatter: it sorts, labels and lays out our entries."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dis import get_instructions
from functools import cached_property
from inspect import isfunction
from typing import Any, ClassVar

from pybtex.style.labels import alpha
from pybtex.style.names import lastfirst, plain
from pybtex.style.sorting import none
from pybtex.style.template import Node

from ...formatting.formatter import runs_users_code
from ...formatting.functions import highlighted, own_columns, own_list_label
from ...formatting.labels import shown_count
from ...formatting.view import with_aliases
from ...formatting.works import Options, StyleContext, Work
from ...model.entry import Entry
from ...model.problems import Kind, Problem
from ...model.text import LINK, NOCASE, Text, join
from .cache import LayoutCache
from .citations import PybtexCitations, enclose
from .entries import ROLES, decoded_entry, entry_for_sorting
from .labels import familiar_label_letters, label_letters
from .layouts import Layout, lay_out
from .look import Look
from .names import Person, print_person
from .richtext import attach_et_al, decoded, from_pybtex, our_decoder, to_pybtex

_LINKS = ("doi", "url", "eprint")
_NAME_LIMITS = frozenset(["maxnames", "maxbibnames"])
_STORES = ("STORE_ATTR", "STORE_GLOBAL")
_OWN_LABELS = frozenset(["key_as_label", "label_generator"])


class PybtexFormatter(PybtexCitations):
    shares_labels: ClassVar[bool] = False

    def __init__(
        self,
        options: Options,
        context: StyleContext,
        *,
        style: type,
        look: Look | None = None,
        like_pybtex: bool = False,
    ) -> None:
        """``like_pybtex`` keeps all that pybtex does not get plainly wrong, and reports missing fields."""
        super().__init__(options, context, look, like_pybtex=like_pybtex)
        self._style = style()
        if "giveninits" in options:
            self._style.abbreviate_names = options["giveninits"]
        self._their_format_name = self._style.format_name
        self._style.format_name = self._format_name
        labeller = getattr(self._style.format_labels, "__self__", None)
        if getattr(type(labeller), "format_lab_names", None) is alpha.LabelStyle.format_lab_names:
            letters = familiar_label_letters if like_pybtex else label_letters
            labeller.format_lab_names = letters  # type: ignore[union-attr]
        #: The work that is being laid out, and its entry as the style sees it.
        self._printing: tuple[Work, Any] | None = None
        self._laid_out: dict[Work, Layout] = {}
        self.has_stable_references = not runs_users_code(self)

    @property
    def _classes(self) -> list[type]:
        parts = [getattr(self._style, f"{part}_style", None) for part in ("name", "label", "sorting")]
        return [type(one) for one in (self._style, *parts) if one]

    @property
    def runs_foreign_code(self) -> bool:
        classes = [*self._classes, *(one.names.style for one in self.look.values())]
        has_templates = any(one.templates for one in self.look.values())
        return has_templates or not all(_is_pybtexs(one) for one in classes if one)

    @property
    def _code(self) -> object:
        return self._classes, self.look, self._like_pybtex

    @cached_property
    def _cache(self) -> LayoutCache | None:
        if not self.context.cache_folder or not self._fingerprint or _may_remember(type(self._style)):
            return None
        return LayoutCache(self.context, (self._fingerprint, self.context.language))

    @property
    def min_crossrefs(self) -> int:
        return int(self.given_options.get("mincrossrefs", 0))

    def sort(self, works: Sequence[Work]) -> list[Work]:
        if "sorting" in self.given_options:
            return self.common.sort(works)
        if getattr(self._style.sort, "__func__", None) is none.SortingStyle.sort:
            return list(works)
        theirs = [entry_for_sorting(work.entry) for work in works]
        by_identity = {id(entry): work for entry, work in zip(theirs, works, strict=True)}
        by_key = {work.entry.key: work for work in works}
        with our_decoder():
            return [by_identity.get(id(entry)) or by_key[entry.key] for entry in self._style.sort(theirs)]

    def takes_number(self, entry: Entry) -> bool:
        return not _own_label(entry)

    def assign_labels(self, works: Sequence[Work]) -> None:
        self.tell_years_apart(works)
        if any(map(self.given_options.get, _OWN_LABELS)):
            self.common.assign_labels(works)
            return
        generated = []
        for work in works:
            work.label = _own_label(work.entry)
            if not work.label:
                generated.append(work)
        with our_decoder():
            theirs = [decoded_entry(work.entry, as_typed=self._like_pybtex) for work in generated]
            labels = list(self._style.format_labels(theirs))
        counts = all(label == str(number) for number, label in enumerate(labels, 1))
        for work, label in zip(generated, labels, strict=True):
            # Where the style only counts, :start: and :reversed: decide the numbers.
            label = label if not counts else work.entry.key if work.number is None else str(work.number)
            work.label = from_pybtex(label) or Text(work.entry.key)
        if not str(self._style.format_entry.__module__).startswith("pybtex."):
            for work in generated:
                self._take_label_from_layout(work)

    def _take_label_from_layout(self, work: Work) -> None:
        """A style's own ``format_entry`` may return another label than it was given."""
        with suppress(Exception):  # It is reported when the entry is printed.
            layout = self._laid_out[work] = self._layout(work)
            work.label = layout.label or work.label

    def list_label(self, work: Work) -> Text:
        if (own := own_list_label(self.given_options, work)) is not None:
            return own
        return enclose(work.label, self.given_options.get("format_brackets", ("[", "]")))

    def missing_fields(self, entry: Entry) -> Sequence[str]:
        return () if self._like_pybtex else self._layout(Work(entry)).missing

    def reference(self, work: Work) -> Text:
        options = self.given_options
        own = own_columns(options, work).text
        text = self._body(work) if own is None else own
        if options.get("link_fields"):
            text = join(" ", [text, *self.common.link_fields(self.common.view(work))])
        return highlighted(options, work, text)

    def _body(self, work: Work) -> Text:
        if work.entry.type == "set":
            members = [one for one in work.entry.linked("entryset") if one.type != "set"]
            return join(" ", [self._body(Work(member)) for member in members]) or Text(work.entry.key)
        layout = self._laid_out.get(work)
        text, missing, *_ = layout or (
            self._cache.layout(work, self._layout) if self._cache else self._layout(work)
        )
        if missing and self._like_pybtex:
            message = f"missing {' and '.join(missing)} in {work.entry.key}; the entry is printed without"
            self.context.report(Problem(Kind.MISSING_FIELD, message, work.entry.place))
        if self.given_options.get("additional_fields"):
            common = self.common
            more = common.finish(common.close(common.join(common.additional_fields(common.view(work)))))
            text = join(" ", [text, more])
        return self.with_quotes(text)

    def _layout(self, work: Work) -> Layout:
        theirs = self.their_entry(work)
        fields = theirs.fields
        self._apply_options(theirs, work)
        self._printing = work, theirs
        with our_decoder():
            text, missing, _, label = lay_out(self._style, theirs, work.entry, str(work.label))
        if any(
            isinstance(one, Person) and not one.name for people in theirs.persons.values() for one in people
        ):
            ending = self.given_options.get("etal_text")
            text = attach_et_al(text, Text(ending if isinstance(ending, str) else " et al."))
        hidden = self._hidden_fields(work.entry) if missing else ()
        missing = tuple(one for one in missing if one not in hidden)
        return Layout(self._with_year_letter(text, work), missing, tuple(fields.read), label)

    def _apply_options(self, theirs: Any, work: Work) -> None:
        """Change the entry that the style sees. Only then can options reach a layout that is not ours."""
        options, fields = self.given_options, theirs.fields
        if not options:
            return
        for name in self._hidden_fields(work.entry):
            fields.pop(name, None)
            theirs.persons.pop(name, None)
        if options.get("sentence_case") == "never" and "title" in fields:
            fields["title"] = decoded(Text(fields["title"].rich, tag=NOCASE))
        for role in ROLES if _NAME_LIMITS & options.keys() else ():
            view, names = self.common.view(work), work.entry.names(role)
            most, least = (self.common.role_option(view, one, role) for one in ("maxbibnames", "minbibnames"))
            count = shown_count(len(names.people), most, least)
            if role in theirs.persons and count < len(names.people):
                theirs.persons[role] = [*theirs.persons[role][:count], Person(None)]

    def _hidden_fields(self, entry: Entry) -> frozenset[str]:
        options = self.given_options
        hidden = options.get("suppress_fields", ())
        if isinstance(hidden, Mapping):
            hidden = [name for kind in ("*", entry.type, entry.written_type) for name in hidden.get(kind, ())]
        if "print_link" in options:
            shown = next((name for name in options["print_link"] if name in entry), None)
            links = [name for name in _LINKS if name != shown]
        else:
            links = [name for name in _LINKS if options.get(f"print_{name}") is False]
        return with_aliases([*hidden, *links, *(["isbn"] if options.get("print_isbn") is False else [])])

    def _with_year_letter(self, text: Text, work: Work) -> Text:
        """For styles that print the year's characters and not its rich text, or no year at all."""
        lettered = str(self.year(work)) if work.year_suffix else ""
        if lettered in str(text):
            return text
        year = re.compile(
            rf"(?<![\w/-]){re.escape(lettered.removesuffix(work.year_suffix).rstrip('-'))}(?!\w)"
        )
        left = 1

        def letter(run: str) -> str:
            nonlocal left
            run, done = year.subn(lambda found: lettered, run, count=1) if left else (run, 0)
            left -= done
            return run

        return text.map_strings(letter, skip=(LINK, NOCASE))

    def _format_name(self, person: Any, abbr: bool = False) -> Any:
        """Stands in for the style's ``format_name``, and so returns a template."""
        name_style = getattr(self._their_format_name, "__self__", None)
        is_standard = type(name_style) in (plain.NameStyle, lastfirst.NameStyle)
        name = person.name if isinstance(person, Person) else None
        text = self._named_by_option(person) if name and "name_format" in self.given_options else None
        if text is None and is_standard:
            text = print_person(person, name_style, abbr)
        highlights = name and "highlight_names" in self.given_options
        if text is None and not highlights:
            return self._their_format_name(person, abbr)
        if text is None:
            text = from_pybtex(self._their_format_name(person, abbr).format())
        rich = to_pybtex(self.common.highlighted(name, text) if name and highlights else text)
        return Node("name", lambda children, context: rich)

    def _named_by_option(self, person: Person) -> Text | None:
        assert self._printing and person.name
        work, theirs = self._printing
        lists = [
            (role, people) for role, people in theirs.persons.items() if any(p is person for p in people)
        ]
        role, people = lists[0] if lists else ("author", [person])
        view = self.common.view(work)
        form = self.common.role_option(view, "name_format", role)
        if form == "family-given/given-family":
            form = "family-given" if people[0] is person else "given-family"
        if not form:
            return None
        return self.common.finish(
            form(person.name) if callable(form) else self.common.name(view, person.name, form)
        )


def _is_pybtexs(kind: type) -> bool:
    """False also where a ``conf.py`` has replaced a method in place."""
    code = [kind, *(one for base in kind.__mro__ for one in vars(base).values() if isfunction(one))]
    return all(str(one.__module__).startswith("pybtex.") for one in code)


def _may_remember(style: type) -> bool:
    """Whether a layout may depend on its label or on the entries before it, as with a dash for an author."""
    own = [base for base in style.__mro__ if base is not object and not base.__module__.startswith("pybtex.")]
    members = [(name, member) for base in own for name, member in vars(base).items()]
    return any(
        name in ("format_entry", "format_entries")
        or (isinstance(member, list | dict | set) and not name.startswith("__"))
        or (isfunction(member) and any(step.opname in _STORES for step in get_instructions(member)))
        for name, member in members
    )


def _own_label(entry: Entry) -> Text:
    return entry.text("shorthand") or entry.text("bibmark")
