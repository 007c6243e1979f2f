"""Asking a DOI resolver for a work's record, as CSL-JSON."""

from __future__ import annotations

import json
import time
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote, urljoin, urlsplit

import requests
from requests.adapters import HTTPAdapter
from urllib3.exceptions import HTTPError
from urllib3.util import Retry

from ...version import __version__

_ACCEPT = "application/vnd.citationstyles.csl+json"
#: In seconds: to connect, for each piece of an answer, and for all of it.
_CONNECT, _READ, _WHOLE = 5.0, 15.0, 60.0
_LONGEST_PAUSE = 30.0
_MOST_REDIRECTS = 10
#: Crossref sends a work's whole list of references with it.
_LARGEST_ANSWER = 8 * 2**20


class NoRecord(Exception):
    """The message says why."""


class _Retry(Retry):
    def get_retry_after(self, response: Any) -> float | None:
        if (seconds := super().get_retry_after(response)) and seconds > _LONGEST_PAUSE:
            raise NoRecord(f"the service is busy, and asks to be left alone for {seconds:.0f} seconds")
        return seconds


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> None:
        """requests would read a redirect's body, however long it is."""


class Resolver:
    """Asks for one DOI at a time, as Crossref wants, and for none twice."""

    def __init__(
        self,
        address: str,
        *,
        tls_verify: bool = True,
        tls_cacerts: str | Mapping[str, str] | None = None,
        user_agent: str | None = None,
    ) -> None:
        self._address = address.rstrip("/") + "/"
        self._tls_verify, self._tls_cacerts = tls_verify, tls_cacerts
        self._headers = {
            "Accept": _ACCEPT,
            "User-Agent": user_agent or f"sphinxcontrib-refsections/{__version__}",
        }
        self._failures: dict[str, str] = {}
        self._is_out_of_reach = False

    def record(self, doi: str) -> dict[str, Any]:
        """Raises NoRecord."""
        if doi not in self._failures and not self._is_out_of_reach:
            try:
                return self._ask(doi)
            except NoRecord as error:
                self._failures[doi] = str(error)
        raise NoRecord(self._failures.get(doi, f"{self._address} cannot be reached"))

    def _ask(self, doi: str) -> dict[str, Any]:
        busy = (429, 502, 503, 504)
        retry = _Retry(
            3,
            connect=0,
            read=False,
            other=0,
            status_forcelist=busy,
            backoff_factor=0.5,
            raise_on_status=False,
        )
        with _Session() as session:
            for scheme in ("http://", "https://"):
                session.mount(scheme, HTTPAdapter(max_retries=retry))
            try:
                return _as_record(self._content(session, self._address + quote(doi, safe="/")))
            except (OSError, HTTPError, ValueError) as error:
                # One agency may be down. If the resolver is too, every other DOI would wait as long.
                self._is_out_of_reach = not self._answers()
                raise NoRecord(self._reason(error)) from None

    def _content(self, session: requests.Session, address: str) -> bytes:
        deadline = time.monotonic() + _WHOLE
        for _ in range(_MOST_REDIRECTS):
            with session.get(address, **self._arguments(address), timeout=(_CONNECT, _READ)) as answer:
                if answer.is_redirect:
                    address = urljoin(address, answer.headers["location"])
                    continue
                if answer.status_code != 200:
                    known = {404: "the resolver does not know it", 429: "the service is busy"}
                    raise NoRecord(known.get(answer.status_code, f"the answer is HTTP {answer.status_code}"))
                return _read(answer, deadline)
        raise NoRecord("the redirects do not end")

    def _arguments(self, address: str) -> dict[str, Any]:
        certificates = self._tls_cacerts
        if isinstance(certificates, Mapping):
            certificates = certificates.get(urlsplit(address).netloc.rpartition("@")[2])
        verify = self._tls_verify and (str(certificates) if certificates else True)
        return {"headers": self._headers, "verify": verify, "stream": True, "allow_redirects": False}

    def _answers(self) -> bool:
        try:
            with (
                _Session() as session,
                session.head(self._address, **self._arguments(self._address), timeout=_CONNECT),
            ):
                return True
        except (OSError, HTTPError, ValueError):
            return False

    def _reason(self, error: Exception) -> str:
        if isinstance(error, requests.exceptions.SSLError):
            return "a certificate is not trusted; see Sphinx's tls_cacerts"
        if self._is_out_of_reach:
            return f"{self._address} cannot be reached"
        return (
            "no answer came in time" if "timed out" in str(error).lower() else "its agency cannot be reached"
        )


def _read(answer: requests.Response, deadline: float) -> bytes:
    content = bytearray()
    # Piece by piece as it arrives, so that a trickle meets the deadline.
    read = getattr(answer.raw, "read1", answer.raw.read)
    while piece := read(2**16, decode_content=True):
        content += piece
        if len(content) > _LARGEST_ANSWER:
            raise NoRecord(f"the answer is over {_LARGEST_ANSWER // 2**20} MiB")
        if time.monotonic() > deadline:
            raise NoRecord("no answer came in time")
    return bytes(content)


def _as_record(content: bytes) -> dict[str, Any]:
    try:
        record = json.loads(content)
    except (ValueError, RecursionError):
        record = None
    if not isinstance(record, dict):
        kind = "a web page" if content.lstrip().startswith(b"<") else "no CSL-JSON"
        raise NoRecord(f"the answer is {kind}, so its agency may have no records; type the entry yourself")
    return record
