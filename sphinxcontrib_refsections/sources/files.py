"""From the bytes of a file to its text."""

from __future__ import annotations

import codecs
import os
import re
from pathlib import Path

from ..model.limits import MAX_FILE_SIZE
from ..model.problems import Kind, Place, Problem, Report

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"^%[^\n\r]{0,40}?(?:en)?coding\s*[:=]\s*([\w-]+)", re.I | re.M)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def is_file(path: Path) -> bool:
    """``Path.is_file`` raises for a name that is too long, as a user's argument may be."""
    return os.path.isfile(path)  # noqa: PTH113


def read_text(path: Path, encoding: str | None, report: Report) -> str | None:
    """A file's text, or None if it cannot be had."""
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            size = path.stat().st_size  # 0 for a pipe
            too_large = size > MAX_FILE_SIZE
            data = b"" if too_large else file.read() if size else file.read(MAX_FILE_SIZE + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        report(Problem(Kind.FILE, f"cannot read {path.name or path}: {reason}", place))
        return None
    if too_large or len(data) > MAX_FILE_SIZE:
        report(Problem(Kind.LIMIT, f"the file is over {MAX_FILE_SIZE // 2**20} MiB, and is left out", place))
        return None
    return decode_bytes(data, str(path), encoding, report)


def decode_bytes(data: bytes, name: str, encoding: str | None, report: Report) -> str:
    """Text with ``\\n`` at the ends of lines, and without byte-order marks."""
    text = _decode_as(data, name, encoding, report) if encoding else _detect(data, name, report)
    if "\r" in text:
        text = re.sub(r"\r\r?\n?", lambda end: "\n\n" if end[0] == "\r\r" else "\n", text)
    return text.replace("\ufeff", "")


def _decode_as(data: bytes, name: str, encoding: str, report: Report) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        message = f"the file is not valid {encoding}; bytes that cannot be read are shown as \ufffd"
        report(Problem(Kind.ENCODING, message, Place(name, line)))
        return data.decode(encoding, "replace")
    except (LookupError, UnicodeError):
        report(Problem(Kind.ENCODING, f"unknown encoding {encoding!r}; it is detected instead", Place(name)))
        return _detect(data, name, report)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _declared(data: bytes) -> str | None:
    """The text in the encoding that a comment of JabRef, BibDesk or an editor names."""
    declaration = _DECLARATION.search(data, 0, 1000)
    try:
        # Encoding it again refuses the lone surrogates that some codecs can give.
        return data.decode(declaration[1].decode()).encode().decode() if declaration else None
    except (LookupError, UnicodeError):
        return None


def _detect(data: bytes, name: str, report: Report) -> str:
    if wide := _wide_encoding(data):
        return _decode_as(data, name, wide, report)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        line = max(data.count(b"\n", 0, error.start), data.count(b"\r", 0, error.start)) + 1
    if (declared := _declared(data)) and "@" in declared:
        return declared
    message = "the file is not valid UTF-8, and is read as Windows-1252; save it as UTF-8 or set its encoding"
    report(Problem(Kind.ENCODING, message, Place(name, line)))
    return _decode_mixed(data.removeprefix(codecs.BOM_UTF8))


def _decode_mixed(data: bytes) -> str:
    """Files that were pasted together are UTF-8 in part. Windows-1252 can also be so by chance."""
    text = data.decode(errors="surrogateescape")
    stray = len(_STRAY_BYTE.findall(text))
    if len(text) - len(text.encode("ascii", "ignore")) > 2 * stray:
        return text.translate(_WINDOWS_1252)
    return "\n".join(
        line.encode(errors="surrogateescape").decode("cp1252", "replace")
        if _STRAY_BYTE.search(line)
        else line
        for line in text.split("\n")
    )
