"""The brackets, separators and names of each citation form."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

from ...formatting.works import Citation, CitedItem, Options
from ...model.text import Text, TextLike, emph, join


class Separators(NamedTuple):
    """Between the items of a list, between just two, and before the last of three or more."""

    middle: TextLike = ", "
    two: TextLike = None
    last: TextLike = None

    def join(self, items: Sequence[Text]) -> Text:
        present = [item for item in items if item]
        return join(self.middle, present, self.two if len(present) == 2 else self.last)


@dataclass(frozen=True)
class NameLook:
    #: A pybtex name style. None prints family names.
    style: type | None = None
    abbreviate: bool = True
    separators: Separators = field(default=Separators(", ", " and ", ", and "))
    #: What ends a list that is cut short. None never cuts one.
    others: TextLike = field(default=Text(" ", emph("et al.")))
    most: int = 2
    least: int = 1


@dataclass(frozen=True)
class Cited:
    """A cited work for a template. It has the attributes of pybtex's ``FormattedEntry``."""

    item: CitedItem
    #: pybtex's kind of entry.
    entry: Any
    key: str
    label: str
    lay_out: Callable[[], Any]

    @property
    def text(self) -> Any:
        return self.lay_out()


@dataclass(frozen=True)
class FormLook:
    #: ``label``, ``author_year`` or ``super``.
    kind: str = "label"
    #: A pair of texts, or a function.
    brackets: Any = ("[", "]")
    separators: Separators = field(default=Separators())
    names: NameLook = field(default=NameLook())
    between_names_and_year: TextLike = ", "
    after_names: TextLike = " "
    after_prenote: TextLike = " "
    before_postnote: TextLike = ", "
    prints_notes: bool = True
    #: A user's code for the whole citation. The settings above serve where it gives None.
    templates: Callable[[Citation, Sequence[Cited]], Text | None] | None = None


#: By form: ``p``, ``n``, ``t``, ``name``, ``year`` and ``label``; ``foot`` is ``footcite:t``.
Look: TypeAlias = Mapping[str, FormLook]


def standard_look(kind: str) -> Look:
    """The look of ``label``, ``author_year`` or ``super`` citations."""
    look = dict.fromkeys(("p", "n", "t", "name", "year", "label"), FormLook(kind))
    look["foot"] = FormLook(after_names="")
    if kind == "super":
        look["p"] = look["n"] = FormLook(kind, ("", ""), Separators(","))
        look["t"] = FormLook(kind, ("", ""), after_names="")
    return look


def with_options(look: Look, options: Options) -> Look:
    """Put the style options that the user gave on top of a look."""
    kind = "super" if options.get("supercite") else options.get("citation_style")
    if kind and kind != look["p"].kind:
        standard = standard_look(kind)
        look = {
            form: replace(standard[form], names=one.names, prints_notes=one.prints_notes)
            for form, one in look.items()
        }
    return {form: _form_with_options(one, options) for form, one in look.items()}


def _form_with_options(form: FormLook, options: Options) -> FormLook:
    changes: dict[str, Any] = {"names": _names_with_options(form.names, options)}
    if "format_brackets" in options:
        changes["brackets"] = options["format_brackets"]
    if "format_parens" in options and form.kind == "author_year":
        changes["brackets"] = options["format_parens"]
    if "citation_separator" in options:
        changes["separators"] = Separators(options["citation_separator"])
    if (last := options.get("last_citation_separator")) is not None:
        changes["separators"] = changes.get("separators", form.separators)._replace(two=last, last=last)
    if "author_year_separator" in options:
        changes["between_names_and_year"] = options["author_year_separator"]
    changed = replace(form, **changes)
    # Templates know no options, so an option wins over them.
    return form if changed == form else replace(changed, templates=None)


def _names_with_options(names: NameLook, options: Options) -> NameLook:
    delimiters = ("list_middle_delim", "list_end_delim_two", "list_end_delim_many")
    least = options.get("mincitenames", options.get("minnames", names.least))
    others = options.get("etal_text")
    return replace(
        names,
        separators=Separators(*map(options.get, delimiters, names.separators)),
        others=others if isinstance(others, str) else names.others,
        most=options.get("maxcitenames", options.get("maxnames", max(names.most, least))),
        least=least,
    )
