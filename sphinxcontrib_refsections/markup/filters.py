"""Filter expressions: a subset of Python's syntax, interpreted and never executed."""

from __future__ import annotations

import ast
import operator
import re
import warnings
from collections.abc import Callable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any, NamedTuple, TypeAlias

from ..model.entry import Entry

_ALLOWED = (
    "a filter has field names, strings, numbers, {sets}, ==, !=, <, <=, >, >=, in, not in, "
    "% for a regular expression, &, |, and, or, not, and parentheses"
)


class FilterError(Exception):
    """The expression is wrong; the message says how."""


class Candidate(NamedTuple):
    """An entry, with the page of the list that asks and the pages that cite it."""

    entry: Entry
    docname: str
    docnames: AbstractSet[str]


class _Spellings(tuple[str, ...]):
    """A value that goes by several strings. A test holds if it holds for one of them."""


class _Keywords(frozenset[str]):
    """A set that also answers to its text, as in ``keywords % "fog"``."""

    text: str


_Evaluate: TypeAlias = Callable[[Candidate], Any]
_ORDERINGS = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}
#: One field to BibLaTeX, but two to a filter that was written for BibTeX's fields.
_TWINS = {"school": "institution", "institution": "school", "address": "location", "location": "address"}
_NUMBER = re.compile(r"-?\d{1,18}(\.\d+)?")


class Filter:
    """One expression. The constructor and ``accepts`` raise FilterError."""

    def __init__(
        self, expression: str, named: Mapping[str, Callable[[Entry], object]], source_text: bool = False
    ) -> None:
        self._named = named
        self._source_text = source_text
        #: The names in it that stand for fields.
        self.fields: list[str] = []
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # "\d" in a pattern is no fault
                tree = ast.parse(" ".join(expression.split("\n")).strip(), mode="eval").body
            self._evaluate = self._compile(tree)
        except (SyntaxError, ValueError) as error:
            raise FilterError(f"{getattr(error, 'msg', error)}; {_ALLOWED}") from None
        except (RecursionError, MemoryError):
            raise FilterError("it is nested too deeply") from None
        conditions = tree.values if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And) else [tree]
        spelled = {ast.unparse(condition) for condition in conditions}
        #: Only entries cited on the list's page can pass, so the others need no look.
        self.needs_page = "docname in docnames" in spelled
        self.needs_citation = self.needs_page or "cited" in spelled
        #: A field, and a text that is among its ``values_of`` in every entry that can pass.
        self.needs_value = next(filter(None, map(self._needed_value, conditions)), None)

    def _needed_value(self, condition: ast.expr) -> tuple[str, str] | None:
        match condition:
            case ast.Compare(ast.Constant(str(text)), [ast.In()], [ast.Name("keywords")]) if (
                not self._source_text
            ):
                name = "keywords"
            case ast.Compare(ast.Name(name), [ast.Eq()], [ast.Constant(str(text))]) if (
                name.lower() != "keywords"
            ):
                pass
            case ast.Compare(ast.Name(name), [ast.Eq()], [ast.Constant(int(number))]) if (
                name.lower() == "year"
            ):
                text = str(number)
            case _:
                return None
        return (name.lower(), _plain_number(text)) if name in self.fields else None

    def values_of(self, entry: Entry, name: str) -> set[str]:
        value = (_source_value if self._source_text else _value)(entry, name)
        return set(map(_plain_number, value if isinstance(value, _Keywords) else _spellings(value)))

    def accepts(self, candidate: Candidate) -> bool:
        return _truth(self._evaluate(candidate))

    def _compile(self, node: ast.expr) -> _Evaluate:
        match node:
            case ast.Constant(value=str() | int() | float() | None as constant):
                return lambda _: constant
            case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() | float() as number)):
                return lambda _: -number
            case ast.Name(id=name):
                return self._variable(name)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                negated = self._compile(operand)
                return lambda candidate: not _truth(negated(candidate))
            case ast.BoolOp(op=op, values=values):
                parts, combine = (
                    [self._compile(value) for value in values],
                    all if isinstance(op, ast.And) else any,
                )
                return lambda candidate: combine(_truth(part(candidate)) for part in parts)
            case ast.Set(elts=elements):
                members = [self._compile(element) for element in elements]
                return lambda candidate: frozenset(_spellings(member(candidate))[0] for member in members)
            case ast.BinOp(left=left, op=ast.Mod(), right=right):
                if isinstance(right, ast.Constant):
                    _search("", right.value)
                return self._binary(_search, left, right)
            case ast.BinOp(left=left, op=ast.BitAnd() | ast.BitOr() as op, right=right):
                merge = operator.and_ if isinstance(op, ast.BitAnd) else operator.or_
                return self._binary(lambda a, b: merge(_set(a), _set(b)), left, right)
            case ast.Compare(left=left, ops=[op], comparators=[right]) if not isinstance(
                op, ast.Is | ast.IsNot
            ):
                return self._binary(_comparison(op), left, right)
        raise FilterError(f"{ast.unparse(node)!r} is not allowed; {_ALLOWED}")

    def _binary(self, operation: Callable[[Any, Any], Any], left: ast.expr, right: ast.expr) -> _Evaluate:
        first, second = self._compile(left), self._compile(right)
        return lambda candidate: operation(first(candidate), second(candidate))

    def _variable(self, name: str) -> _Evaluate:
        if name in self._named:
            return lambda candidate: call_named(name, self._named[name], candidate.entry)
        if name == "cited":
            return lambda candidate: bool(candidate.docnames)
        if name in ("docname", "docnames"):
            return operator.attrgetter(name)
        self.fields.append(name)
        read = _source_value if self._source_text else _value
        return lambda candidate: read(candidate.entry, name.lower())


def call_named(name: str, function: Callable[[Entry], object], entry: Entry) -> bool:
    """Ask a function of ``refsections_filters``. Raises FilterError."""
    try:
        return bool(function(entry))
    except Exception as error:  # The user's function can raise anything.
        raise FilterError(f"the function {name!r} fails: {type(error).__name__}: {error}") from error


def _value(entry: Entry, name: str) -> object:
    if name == "type":
        return _Spellings((entry.type, entry.written_type))
    if name == "key":
        return _Spellings((entry.key.lower(), entry.key))
    if name == "source":
        return _Spellings((entry.source, entry.source.rpartition(".")[0] or entry.source))
    if name == "year" and (date := entry.date()) and date.letter:
        return _Spellings((entry.get(name), str(date.literal)))
    if name == "keywords":
        keywords = _Keywords(entry.keywords)
        keywords.text = entry.get(name)
        return keywords
    return entry.get(name).replace("\N{NO-BREAK SPACE}", " ")


def _source_value(entry: Entry, name: str) -> object:
    if name == "type":
        return entry.written_type
    if name == "key":
        return entry.key.lower()
    written = entry.written_fields.get(name)
    if written is None and _TWINS.get(name) in entry.written_fields:
        return ""
    if written is None:
        return _value(entry, name) if name == "source" else entry.get(name)
    return _Spellings((written, entry.get(name)))


def _plain_number(text: str) -> str:
    return repr(float(text)) if _NUMBER.fullmatch(text) else text


def _spellings(value: Any) -> tuple[Any, ...]:
    return value if isinstance(value, _Spellings) else (value,)


def _strings(value: Any) -> tuple[str, ...]:
    found = (value.text,) if isinstance(value, _Keywords) else _spellings(value)
    if not isinstance(found[0], str):
        raise FilterError(f"text is needed where the filter has {_described(value)}")
    return found


def _set(value: Any) -> AbstractSet[Any]:
    if not isinstance(value, AbstractSet):
        raise FilterError("& and | join sets; use 'and' and 'or' for conditions")
    return value


def _described(value: object) -> str:
    return "a set" if isinstance(value, AbstractSet) else repr(_spellings(value)[0])


def _truth(value: object) -> bool:
    return any(_spellings(value))


def _search(text: Any, pattern: Any) -> bool:
    try:
        compiled = re.compile(_strings(pattern)[0], re.IGNORECASE)
    except (re.error, OverflowError) as error:
        raise FilterError(f"{pattern!r} is no regular expression: {error}") from None
    return any(compiled.search(one) for one in _strings(text))


def _comparable(left: Any, right: Any) -> tuple[Any, Any] | None:
    """Bring two values to one kind. None if a number meets text that is no number."""
    if isinstance(left, str) == isinstance(right, str):
        return left, right
    if isinstance(right, str):
        swapped = _comparable(right, left)
        return swapped and (swapped[1], swapped[0])
    if isinstance(right, _Keywords):
        return left, right.text
    if isinstance(right, int | float) and not isinstance(right, bool):
        return (float(left), right) if _NUMBER.fullmatch(left) else None
    return left, right


def _equal(left: Any, right: Any) -> bool:
    pairs = (_comparable(a, b) for a in _spellings(left) for b in _spellings(right))
    return any(pair and pair[0] == pair[1] for pair in pairs)


def _contained(part: Any, whole: Any) -> bool:
    if isinstance(whole, AbstractSet):
        if isinstance(part, str) and part in whole:
            return True
        return any(_equal(part, member) for member in whole)
    pieces = (str(part),) if isinstance(part, int) else _strings(part)
    return any(piece in text for piece in pieces for text in _strings(whole))


def _comparison(op: ast.cmpop) -> Callable[[Any, Any], bool]:
    if isinstance(op, ast.Eq | ast.NotEq):
        return _equal if isinstance(op, ast.Eq) else lambda a, b: not _equal(a, b)
    if isinstance(op, ast.In | ast.NotIn):
        return _contained if isinstance(op, ast.In) else lambda a, b: not _contained(a, b)
    compare = _ORDERINGS[type(op)]

    def ordered(left: Any, right: Any) -> bool:
        pair = _comparable(_spellings(left)[0], _spellings(right)[0])
        try:
            return bool(pair and compare(*pair))
        except TypeError:
            raise FilterError(f"{_described(left)} and {_described(right)} have no order") from None

    return ordered
