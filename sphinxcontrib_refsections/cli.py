"""The ``refsections`` command."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from . import api
from .model.problems import Kind, Place, Problem, RefsectionsError
from .options.values import ENCODING
from .sources.addresses import DOI_RESOLVER
from .sources.patterns import expand
from .version import __version__

OK, FAULTS, FAILED, INTERRUPTED = 0, 1, 2, 130
#: After these, the output may lack something that was asked for.
_LOSSES = (
    Kind.DOI,
    Kind.SYNTAX,
    Kind.LIMIT,
    Kind.DUPLICATE_KEY,
    Kind.UNKNOWN_KEY,
    Kind.STYLE,
    Kind.TEMPLATE,
    Kind.CSL,
)
_EPILOG = """\
examples:
  refsections check refs.bib
  refsections add refs.bib 10.1145/359340.359342 arXiv:1706.03762
  refsections convert zotero.json --to biblatex -o refs.bib
  refsections format refs.bib --style apa --to markdown knuth90

exit status:
  0  done
  1  check found a fault (with --strict, also a doubt); or another job had to leave something out
  2  the job could not be done: a wrong argument, a missing file, an unknown style
"""


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    arguments = _parse(argv)
    try:
        output, status = arguments.run(arguments)
        _write(output, arguments.output)
    except RefsectionsError as error:
        print(f"refsections: error: {error}", file=sys.stderr)
        return FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    return int(status)


def _write(output: str, path: str) -> None:
    try:
        if path != "-":
            Path(path).write_text(output, encoding="utf-8", errors="backslashreplace")
            return
        sys.stdout.write(output)
        sys.stdout.flush()
    except OSError as error:
        if path == "-":  # Python would try to flush again as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # A reader such as `head` has had enough.
            place = Place("<stdout>" if path == "-" else path)
            raise RefsectionsError(Problem(Kind.FILE, f"cannot write: {error.strerror}", place)) from error


def _sources(names: Sequence[str]) -> list[api.Source]:
    """Windows's shells leave wildcards to the program."""
    sources: list[api.Source] = []
    for name in names:
        if name == "-":
            sources.append(getattr(sys.stdin, "buffer", sys.stdin) or io.BytesIO())
        else:
            sources += [name] if os.path.lexists(name) else [*map(str, expand(name))] or [name]
    return list(dict.fromkeys(sources))


class _Warnings:
    """Prints problems as they come, and remembers whether any cost something."""

    status = OK

    def __call__(self, problem: Problem) -> None:
        print(problem if problem.place else f"refsections: {problem}", file=sys.stderr)
        if problem.kind in _LOSSES:
            self.status = FAULTS


def _check(arguments: argparse.Namespace) -> tuple[str, int]:
    required: dict[str, list[str]] = {}
    for kind, fields in arguments.require:
        required.setdefault(kind, []).extend(fields)
    found = api.check(
        _sources(arguments.files),
        required=required,
        from_format=arguments.source_format,
        encoding=arguments.encoding,
        doubts=True,
    )
    problems = [problem for problem in found if problem.kind.subtype not in arguments.ignore]
    faults = [problem for problem in problems if arguments.strict or not problem.kind.is_doubt]
    status = FAILED if any(problem.kind is Kind.FILE for problem in faults) else FAULTS if faults else OK
    return "".join(f"{problem}\n" for problem in problems), status


def _convert(arguments: argparse.Namespace) -> tuple[str, int]:
    warnings = _Warnings()
    output = api.convert(
        _sources(arguments.files),
        arguments.to,
        generate_keys=arguments.generate_keys,
        from_format=arguments.source_format,
        encoding=arguments.encoding,
        report=warnings,
    )
    return output, warnings.status


def _format(arguments: argparse.Namespace) -> tuple[str, int]:
    from .locales import LANGUAGES, built_in_language
    from .options.style_options import check_options

    wrong: list[Problem] = []
    options = check_options(dict(arguments.option), wrong.append, None, from_text=True)
    if wrong:
        raise RefsectionsError(wrong[0])
    if ":" in arguments.style:  # "module:Class" may name a module in the current folder.
        sys.path.append(str(Path.cwd()))
    warnings = _Warnings()
    if not built_in_language(arguments.language) and "locale_file" not in options:
        message = f"the words are English: {arguments.language!r} is none of {', '.join(LANGUAGES)}"
        warnings(Problem(Kind.LANGUAGE, message))
    output = api.format(
        _sources(arguments.files),
        arguments.style,
        arguments.keys or None,
        to=arguments.to,
        language=arguments.language,
        options=options,
        from_format=arguments.source_format,
        encoding=arguments.encoding,
        report=warnings,
    )
    return output, warnings.status


def _add(arguments: argparse.Namespace) -> tuple[str, int]:
    warnings = _Warnings()
    keys = api.add(arguments.file, arguments.dois, resolver=arguments.resolver, report=warnings)
    return "".join(f"{key}\n" for key in keys), warnings.status


def _pair(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    return name.strip(), value


def _requirement(text: str) -> tuple[str, list[str]]:
    kind, fields = _pair(text.lower())
    if not kind or not (names := fields.replace(",", " ").split()):
        raise argparse.ArgumentTypeError(f"{text!r} is not TYPE=FIELDS, such as article=volume,doi/url")
    return kind, names


def _encoding(name: str) -> str:
    try:
        return str(ENCODING.convert(name))
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"Python knows no encoding {name!r}{error}") from None


def _kinds(text: str) -> list[str]:
    kinds, known = text.replace("-", "_").split(","), [kind.subtype for kind in Kind]
    if unknown := [kind for kind in kinds if kind not in known]:
        raise argparse.ArgumentTypeError(f"unknown kind {unknown[0]!r}; choose from {', '.join(known)}")
    return kinds


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="refsections",
        description="Check, convert and format bibliographies: BibTeX, CSL-JSON, RIS and more.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, run, add_arguments, summary in (
        (
            "check",
            _check,
            _check_arguments,
            "list faults, missing required fields, and doubts about likely slips",
        ),
        ("convert", _convert, _convert_arguments, "write the entries in another format"),
        ("format", _format, _format_arguments, "print the entries as a list of references in a style"),
    ):
        command = commands.add_parser(name, help=summary, description=f"{summary.capitalize()}.")
        command.set_defaults(run=run, parser=command)
        add_arguments(command)
        _shared_arguments(command)

    summary = "append works to a .bib file by their DOIs, and print their keys"
    command = commands.add_parser("add", help=summary, description=f"A{summary[1:]}.")
    command.set_defaults(run=_add, parser=command, output="-")
    _add_arguments(command)
    # argparse does not go back to the keys or files once it has met an option.
    arguments, rest = parser.parse_known_args(argv)
    if unknown := [word for word in rest if word.startswith("-") and word != "-"]:
        getattr(arguments, "parser", parser).error(f"unrecognized arguments: {' '.join(unknown)}")
    if "run" not in arguments:
        parser.print_help(sys.stderr)
        parser.exit(FAILED)
    if "dois" in arguments:
        arguments.dois.extend(rest)
        return arguments
    if "keys" in arguments:
        # Commas too, as in a citation.
        arguments.keys = [key for word in (*arguments.keys, *rest) for key in word.split(",") if key]
        arguments.files = [*arguments.source, arguments.file]
    else:
        arguments.files.extend(rest)
    inputs = {Path(name).resolve() for name in _sources(arguments.files) if isinstance(name, str)}
    if arguments.output != "-" and Path(arguments.output).resolve() in inputs:
        arguments.parser.error(f"--output would overwrite the input {arguments.output}")
    return arguments


def _shared_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--from",
        dest="source_format",
        choices=api.INPUT_FORMATS,
        metavar="FORMAT",
        help=f"one of {', '.join(api.INPUT_FORMATS)} (default: by extension or content)",
    )
    command.add_argument("--encoding", type=_encoding, help="the encoding of the input (default: detected)")
    command.add_argument("-o", "--output", default="-", metavar="FILE", help="write to this file, in UTF-8")


def _add_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="it is made if it does not exist")
    command.add_argument(
        "dois", nargs="+", metavar="DOI", help="bare, as doi:… or https://doi.org/…, or arXiv:NUMBER"
    )
    command.add_argument("--resolver", default=DOI_RESOLVER, metavar="URL", help="default: %(default)s")


def _check_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("files", nargs="+", metavar="FILE", help="read as one database; - is standard input")
    command.add_argument("--strict", action="store_true", help="a doubt too makes the exit status 1")
    command.add_argument(
        "--require",
        action="append",
        default=[],
        type=_requirement,
        metavar="TYPE=FIELDS",
        help="more required fields, such as article=volume,doi/url (a slash means 'or')",
    )
    command.add_argument(
        "--ignore",
        action="extend",
        default=[],
        type=_kinds,
        metavar="KINDS",
        help="kinds of fault to pass over, such as missing_field,duplicate_work,tex",
    )


def _convert_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("files", nargs="+", metavar="FILE", help="merged in order; - is standard input")
    command.add_argument("--to", required=True, choices=api.OUTPUT_FORMATS, help="the format to write")
    command.add_argument("--generate-keys", action="store_true", help="make new keys, such as Knuth1990Art")


def _format_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="the database; - is standard input")
    command.add_argument(
        "keys", nargs="*", default=[], metavar="KEY", help="the entries to list (default: all)"
    )
    command.add_argument(
        "--style",
        default="numeric",
        help="numeric (the default), alphabetic, authoryear, apa, ieee, iso690, csl:NAME, FILE.csl,"
        " bst:FILE, template:FILE, pybtex:NAME, MODULE:CLASS, or any other value of refsections_style",
    )
    command.add_argument("--to", default="text", choices=api.MARKUPS, help="the markup (default: text)")
    command.add_argument("--language", default="en", help="such as de or en_GB (default: en)")
    command.add_argument(
        "--option",
        action="append",
        default=[],
        type=_pair,
        metavar="NAME=VALUE",
        help="a style option, such as sorting=ydnt or giveninits; may be repeated",
    )
    command.add_argument(
        "--source",
        action="append",
        default=[],
        metavar="FILE",
        help="another file, read before FILE, such as one of @strings; may be repeated",
    )
