"""The formats that installed pybtex plugins read."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.problems import Kind, Place, Problem, Report
from .pybtex_records import with_macros_expanded
from .records import Reader, Record


def plugin_reader(suffix: str) -> Reader | None:
    """A reader that runs the plugin for files with this suffix, if there is one."""
    from pybtex.plugin import enumerate_plugin_names, find_plugin

    if suffix not in enumerate_plugin_names("pybtex.database.input.suffixes"):
        return None

    def read(text: str, file: str, report: Report) -> Iterator[Record]:
        from pybtex.errors import capture

        records, preamble = [], ""
        with capture() as errors:
            try:
                parser = find_plugin("pybtex.database.input", filename=f"source{suffix}")(encoding="utf-8")
                data = parser.parse_string(text) or parser.data
                preamble = data.preamble
                for key, entry in data.entries.items():
                    fields = {name.lower(): str(value) for name, value in entry.fields.items()}
                    fields |= {
                        role.lower(): " and ".join(map(str, all_)) for role, all_ in entry.persons.items()
                    }
                    records.append(Record(str(key), entry.type, fields, None, keeps_case=False))
            except Exception as error:  # A plugin can raise anything.
                errors.append(error)
        for fault in errors:
            message = f"the pybtex plugin for {suffix} files reports {type(fault).__name__}: {fault}"
            report(Problem(Kind.SYNTAX, message, Place(file, getattr(fault, "lineno", None))))
        return with_macros_expanded(records, preamble, file, report)

    return read
