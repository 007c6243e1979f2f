"""One pandoc process for all the work that the cache does not hold."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory
from threading import Thread
from typing import IO, Any

from ...model.cache import Cache
from ...model.problems import Kind, Problem, RefsectionsError
from .document import read_output, write_input
from .stylesheet import INSTALL

_FILTER = Path(__file__).with_name("batch.lua")
_SIGNAL = "refsections:"
_PROGRESS_SECONDS = 2.0


@dataclass(frozen=True, slots=True, eq=False)
class Run:
    """One call of pandoc's citeproc."""

    #: The style's name, for messages.
    name: str
    style: str
    language: str
    #: CSL JSON.
    references: str
    #: A paragraph of pandoc's inlines for each citation.
    paragraphs: Sequence[Any]
    timeout: float
    links: bool = True


def find_pandoc() -> Path:
    """The pandoc of the extra, which is known to be recent, or else the one on PATH."""
    spec = find_spec("pypandoc")
    folder = Path(spec.origin).with_name("files") if spec and spec.origin else None
    bundled = folder and folder / ("pandoc.exe" if os.name == "nt" else "pandoc")
    if bundled and bundled.is_file():
        return bundled
    if found := shutil.which("pandoc"):
        return Path(found).absolute()
    raise _error(f"CSL styles need pandoc, which is not on PATH; run: {INSTALL}")


def run_all(runs: Sequence[Run], cache: Cache, progress: Callable[[str], None]) -> dict[Run, Any]:
    """Give the blocks that each run results in."""
    program = find_pandoc()
    # Asking pandoc for its version would take a process.
    status = program.stat()
    salt = sha256(f"{status.st_size} {status.st_mtime_ns}".encode() + _FILTER.read_bytes())
    keys = {}
    for run in runs:
        digest = salt.copy()
        digest.update(
            _encode(
                "\0".join([run.style, run.references, write_input(run.paragraphs, run.language, run.links)])
            )
        )
        keys[run] = digest.hexdigest()

    outputs = {key: _encode(output) for key in set(keys.values()) if (output := cache.get(key))}
    missing = {key: run for run, key in keys.items() if key not in outputs}
    try:
        fresh = _execute(program, list(missing.values()), progress) if missing else ()
        for key, output in zip(missing, fresh, strict=True):
            outputs[key] = output
            cache.put(key, output.decode(errors="replace"))
    finally:
        cache.save()
    return {run: read_output(outputs[key]) for run, key in keys.items()}


def _execute(program: Path, runs: Sequence[Run], progress: Callable[[str], None]) -> Iterator[bytes]:
    """Yield each output as it is ready, so that a later failure does not cost the earlier ones."""
    # The folder is also pandoc's data folder, so that no init.lua or style of the user's takes part.
    command = [
        str(program),
        "--from=markdown",
        "--to=json",
        "--quiet",
        "--data-dir=.",
        "--lua-filter=batch.lua",
    ]
    try:
        with TemporaryDirectory(prefix="refsections-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            _write_inputs(folder, runs)
            process = subprocess.Popen(
                command,
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
            )
            try:
                watcher = _Watcher(process, program, progress)
                for number, run in enumerate(runs):
                    watcher.wait_for(run, f"step {number + 1} of {len(runs)}")
                    if (failure := folder / f"{number}.error").exists():
                        reason = failure.read_text("utf-8", "replace").partition("stack traceback")[0]
                        raise _error(f"pandoc cannot use the CSL style {run.name!r}: {_brief(reason)}")
                    yield (folder / f"{number}.out").read_bytes()
            finally:
                process.kill()
                process.wait()
    except OSError as error:
        raise _error(f"cannot run pandoc ({program}): {error}; for another, run: {INSTALL}") from error


def _write_inputs(folder: Path, runs: Sequence[Run]) -> None:
    shutil.copyfile(_FILTER, folder / _FILTER.name)
    styles = {style: f"{number}.csl" for number, style in enumerate({run.style for run in runs})}
    for style, name in styles.items():
        (folder / name).write_bytes(_encode(style))
    for number, run in enumerate(runs):
        references = f"references-{number}.json"
        (folder / references).write_bytes(_encode(run.references))
        request = write_input(
            run.paragraphs, run.language, run.links, csl=styles[run.style], bibliography=references
        )
        (folder / f"{number}.json").write_bytes(_encode(request))


class _Watcher:
    """Follows what the filter says on stderr. It takes a thread to read a pipe with a time limit."""

    def __init__(
        self, process: subprocess.Popen[bytes], program: Path, progress: Callable[[str], None]
    ) -> None:
        self._process, self._program, self._progress = process, program, progress
        self._lines: SimpleQueue[str | None] = SimpleQueue()
        self._started = time.monotonic()
        self._next_report = self._started + _PROGRESS_SECONDS
        Thread(target=self._read, args=(process.stderr,), daemon=True).start()

    def _read(self, stream: IO[bytes]) -> None:
        with stream:
            for line in stream:
                self._lines.put(line.decode("utf-8", "replace").strip())
        self._lines.put(None)

    def wait_for(self, run: Run, step: str) -> None:
        deadline = time.monotonic() + run.timeout
        said: list[str] = []
        while (now := time.monotonic()) < deadline:
            if now >= self._next_report:
                elapsed = now - self._started
                self._progress(f"pandoc is formatting citations in {run.name}: {step}, {elapsed:.0f} s")
                self._next_report = now + max(_PROGRESS_SECONDS, min(elapsed, 15))
            try:
                line = self._lines.get(timeout=min(deadline, self._next_report) - now)
            except Empty:
                continue
            if line == f"{_SIGNAL}done":
                return
            if line is None and (status := self._process.wait()) < 0:
                cause = signal.strsignal(-status) or f"signal {-status}"
                raise _error(
                    f"pandoc was killed ({cause}) on a list in the CSL style {run.name!r}; "
                    "it may have reached a limit of this machine on memory or CPU time"
                )
            if line is None:
                reason = _brief(" ".join(said)) or "it gave no reason"
                advice = f"CSL styles need pandoc 3.0 or later; to get one, run: {INSTALL}"
                raise _error(f"pandoc ({self._program}) failed: {reason}. {advice}")
            if line.startswith(f"{_SIGNAL}old "):
                found = f"{self._program} is version {line.split()[-1]}"
                raise _error(f"CSL styles need pandoc 3.0 or later, but {found}; run: {INSTALL}")
            said.append(line)
        raise _error(
            f"pandoc was stopped after {run.timeout:.0f} s on one list in the CSL style {run.name!r}; "
            "the style option csl_timeout gives it longer"
        )


def _encode(text: str) -> bytes:
    return text.encode("utf-8", "replace")


def _brief(message: str) -> str:
    return " ".join(message.split())[:500].rstrip(".")


def _error(message: str) -> RefsectionsError:
    return RefsectionsError(Problem(Kind.CSL, message))
