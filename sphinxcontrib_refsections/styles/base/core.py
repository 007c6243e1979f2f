"""What every part of a style works with: options, words, brackets and the punctuation tracker."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, ClassVar, Self

from ...formatting.formatter import Formatter
from ...formatting.idle_fields import idle_fields
from ...formatting.punctuation import (
    COMMA,
    PARENS,
    PERIOD,
    SEALED,
    SPACE,
    Part,
    Separator,
    Tracker,
    as_sentence,
)
from ...formatting.typography import with_quotations
from ...formatting.view import EntryView, with_aliases
from ...formatting.works import Options, StyleContext, Work
from ...locales import Locale, built_in_language, language_tag, load_locale
from ...model.entry import Entry
from ...model.problems import Kind, Problem
from ...model.text import (
    BIBSTRING,
    EMPTY,
    QUOTE,
    WORD,
    Text,
    TextLike,
    capitalize_first,
    emph,
    smallcaps,
    strong,
)
from ...options.style_options import OPTIONS, check_options
from ...options.values import ALL
from ...tex.macros import Macro, expand
from ...tex.slots import decode_with_slots, fill, slot, without_slots
from .overrides import accept_short_overrides

# BibLaTeX's names for what an entry's `options` field may set.
_PER_ENTRY = {
    **{f"use{role}": f"use_{role}" for role in ("author", "editor", "translator")},
    **{name: f"print_{name}" for name in ("url", "doi", "eprint", "isbn")},
    **{
        f"{end}{what}": f"{end}{what}"
        for end in ("max", "min")
        for what in ("names", "bibnames", "citenames", "sortnames", "alphanames", "items")
    },
    **{
        name: name
        for name in ("useprefix", "giveninits", "terseinits", "uniquename", "uniquelist", "related")
    },
}
_LOOKS: Mapping[str, Callable[[Text], Text]] = {
    "italic": emph,
    "bold": strong,
    "smallcaps": smallcaps,
    "plain": Text,
}


def _layered(below: Options, layer: Options) -> dict[str, Any]:
    """Put one set of options on top of another, with what each of its options implies."""
    top = dict(layer)
    for end in ("max", "min"):
        if f"{end}names" in top:
            top = dict.fromkeys((f"{end}bibnames", f"{end}citenames"), top[f"{end}names"]) | top
        if isinstance(limit := top.get(f"{end}bibnames"), int):
            top.setdefault(f"{end}sortnames", limit)
    for what in ("citenames", "alphanames", "items"):
        if f"min{what}" in top and f"max{what}" in below:
            top.setdefault(f"max{what}", max(top[f"min{what}"], below[f"max{what}"]))
    if "bibstring" in top:
        top["bibstring"] = {**below["bibstring"], **top["bibstring"]}
    return {**below, **top}


class Core(Formatter):
    #: The options whose defaults this class changes. Those of its base classes apply too.
    defaults: ClassVar[Options] = {"sorting": "nty", "maxsortnames": ALL, "minsortnames": 1}

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        accept_short_overrides(cls)

    def __init__(self, options: Options, context: StyleContext) -> None:
        super().__init__(options, context)
        merged: Options = {name: option.default for name, option in OPTIONS.items()}
        for base in reversed(type(self).__mro__):
            if own := vars(base).get("defaults"):
                merged = _layered(
                    merged, check_options(own, context.report, None, from_text=False, new_words=True)
                )
        #: Every option: the user's value, or else the style's default.
        self.options: Options = _layered(merged, options)
        file = self.options["locale_file"]
        language = self.wording(context.language)
        locale = load_locale(language, context.report, context.folder / file if file else None)
        #: The project's language, with the words of ``bibstring``.
        self.locale: Locale = locale.with_words(self.options["bibstring"])
        marks = {PERIOD: self.separator("period", PERIOD), COMMA: self.separator("comma", COMMA)}
        self._tracker = Tracker(self.locale, self.inside_quotes, marks)
        suppressed = self.options["suppress_fields"]
        self._suppressed = suppressed if isinstance(suppressed, Mapping) else {"*": suppressed}
        self._by_type: dict[tuple[str, str], tuple[Options, frozenset[str]]] = {}
        self._idle: dict[Entry, tuple[str, ...]] = {}
        self._words: dict[str, Text] = {}
        self._in_languages: dict[str, Self] = {}
        self._reported: set[Problem] = set()

    def wording(self, language: str) -> str:
        """The language of the style's words, in a project of this language."""
        return language

    @property
    def inside_quotes(self) -> str:
        """The marks that move inside a closing quotation mark."""
        return self.locale.inside_quotes

    @property
    def min_crossrefs(self) -> int:
        return int(self.options["mincrossrefs"])

    def view(self, work: Work, entry: Entry | None = None) -> EntryView:
        """The work's entry, or another that is printed with it, as a layout gets it."""
        entry = entry or work.entry
        kinds = (entry.type, entry.written_type)
        if kinds not in self._by_type:
            hidden = [name for kind in ("*", *kinds) for name in self._suppressed.get(kind, ())]
            online = {"print_url": True} if entry.type == "online" else {}
            self._by_type[kinds] = {**self.options, **online}, with_aliases(hidden)
        settings, suppressed = self._by_type[kinds]
        if "options" in entry:
            given = {_PER_ENTRY[name]: value for name, value in entry.options.items() if name in _PER_ENTRY}
            settings = _layered(
                settings, check_options(given, self._report_once, entry.place, from_text=True)
            )
        if (idle := self._idle.get(entry)) is None:
            idle = self._idle[entry] = (*idle_fields(entry),)
        return EntryView(
            entry, work, settings, suppressed.union(idle) if idle else suppressed, self.with_words
        )

    def with_words(self, text: Text) -> Text:
        """A field's text with the language's word for each ``\\bibstring``."""

        def word(name: Text) -> Text:
            found = Text(*self.word(str(name).lower()).parts)
            return found if str(name).islower() else capitalize_first(found)

        return text.replace_tagged(BIBSTRING, word)

    def _report_once(self, problem: Problem) -> None:
        if problem not in self._reported:
            self._reported.add(problem)
            self.context.report(problem._replace(kind=Kind.FIELD))

    def warn(self, entry: Entry, message: str) -> None:
        """Report a fault in one of an entry's fields, with the entry's file and line."""
        self.context.report(Problem(Kind.FIELD, message, entry.place))

    def locale_of(self, language: str) -> Locale:
        """The words of another language, such as an entry's ``langid``."""
        tag = language_tag(language)
        is_own = not language or tag in (self.locale.tag, self.locale.tag.partition("_")[0])
        return self.locale if is_own else load_locale(tag, self.context.report)

    def with_options(self, options: Options, language: str = "") -> Self:
        """This style with some options changed, and perhaps in another language."""
        given = {**self.given_options, **options}
        if language:  # The user's own words are those of the project's language.
            given = {name: one for name, one in given.items() if name not in ("bibstring", "locale_file")}
        return type(self)(given, replace(self.context, language=language or self.context.language))

    def in_language_of(self, work: Work) -> Self:
        """The style that prints this work: with ``autolang``, one in the language of its ``langid``."""
        language = self.options["autolang"] and built_in_language(work.entry.get("langid") or "?")
        if (
            not language
            or built_in_language(self.context.language) == language
            or self.locale.tag.startswith(f"{language}_")
        ):
            return self
        if language not in self._in_languages:
            self._in_languages[language] = self.with_options({"autolang": False}, language)
        return self._in_languages[language]

    def from_tex(self, entry: Entry, source: str, **commands: Text | str) -> Text:
        """TeX as text. Each command is a text that it stands for, or TeX in which ``#1`` is its argument."""
        texts = {name: one for name, one in commands.items() if isinstance(one, Text)}
        macros = {
            name: Macro(one, int("#1" in one)) for name, one in commands.items() if isinstance(one, str)
        }
        macros |= {name: Macro(slot(number)) for number, name in enumerate(texts)}

        def complain(kind: Kind, message: str) -> None:
            self.context.report(Problem(kind, message, entry.place))

        expanded = expand(without_slots(source), macros, complain)
        return fill(decode_with_slots(expanded, complain), [*texts.values()])

    def word(self, key: str) -> Text:
        """One of the language's words, by BibLaTeX's name. At the start of a sentence it gets a capital."""
        if key not in self._words:
            self._words[key] = Text(self.locale.word(key, self.options["abbreviate"]), tag=WORD)
        return self._words[key]

    def join(self, *parts: Part) -> Text:
        """Join the parts that are not empty. Each follows the separator before it, or else a full stop."""
        return self._tracker.join(parts)

    def lead_in(self, words: Text, *parts: Part) -> Text:
        """Words and what they introduce, with a space or the language's elision between them."""
        following = self.join(*parts)
        if not (words and following) or not isinstance(last := words.parts[-1], str):
            return self.join(words, SPACE, following)
        return Text(Text(*words.parts[:-1], self.locale.lead_in(last, following), tag=words.tag), following)

    def close(self, text: Text, separator: Separator = PERIOD) -> Text:
        """End a text with a full stop, unless it ends in a mark already."""
        return self._tracker.close(text, separator)

    def finish(self, text: TextLike) -> Text:
        """The last step of every entry and citation: quotation marks and the language's spacing."""
        return self._tracker.finish(Text(text))

    def sealed(self, *parts: TextLike) -> Text:
        """A text, such as an address, whose last character is never taken for punctuation."""
        return Text(*parts, tag=SEALED)

    def sentence(self, text: Text) -> Text:
        """A text whose final dot is a full stop and not an abbreviation's, so that no comma follows it."""
        return as_sentence(text)

    def separator(self, option: str, default: Separator) -> Separator:
        """The separator that an option such as ``bibpagespunct`` sets. A lone mark gets a space."""
        if (value := self.options[option]) is None:
            return default
        text, dropped_after = (value, None) if isinstance(value, str) else value
        needs_space = default.text.endswith(" ") and not text[-1:].isspace()
        return Separator(text + " " * needs_space, dropped_after)

    def parens(self, *parts: Part) -> Text:
        """The joined parts in round brackets. Round brackets inside them become square."""
        text = self.join(*parts)
        if self.options["format_parens"] == ("(", ")"):
            text = text.replace_tagged(PARENS, self._squared)
        return Text(self.styled(text, self.options["format_parens"]), tag=PARENS, value="round")

    def _squared(self, text: Text) -> Text:
        if text.value != "round":
            return text
        first, *rest = text.parts
        *inner, last = (str(first)[1:], *rest)
        return self.brackets(Text(*inner, str(last)[:-1]))

    def brackets(self, *parts: Part) -> Text:
        """The joined parts in square brackets."""
        return Text(self.styled(self.join(*parts), self.options["format_brackets"]), tag=PARENS)

    def quote(self, text: TextLike) -> Text:
        """A text in the language's quotation marks, or as ``format_quotes`` says."""
        if self.options["format_quotes"] is None:
            return Text(with_quotations(Text(text), self.locale.quotes[0]), tag=QUOTE)
        return self.styled(Text(text), self.options["format_quotes"])

    def styled(self, text: Text, look: str | tuple[str, str] | Callable[[Text], TextLike]) -> Text:
        """Apply the value of an option such as ``format_journaltitle``. An empty text stays empty."""
        if not text:
            return EMPTY
        if isinstance(look, str):
            return self.quote(text) if look == "quotes" else _LOOKS[look](text)
        return Text(look(text)) if callable(look) else Text(look[0], text, look[1])
