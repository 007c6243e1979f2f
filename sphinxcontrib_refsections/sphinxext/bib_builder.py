"""The ``bib`` builder: the cited entries as one file, and a report of the others."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from sphinx.builders import Builder
from sphinx.util import logging

from .domains import cite_domain

logger = logging.getLogger(__name__)


class BibBuilder(Builder):
    name = "bib"
    exports_entries = True
    epilog = "The cited entries are in %(outdir)s/cited.bib, and the others are named in unused.txt."

    def get_outdated_docs(self) -> str:
        return "the cited entries"

    def get_target_uri(self, docname: str, typ: str | None = None) -> str:
        return ""

    def prepare_writing(self, docnames: Any) -> None:
        """No page is written."""

    def write_documents(self, docnames: Any) -> None:
        """No page is written."""

    def write_doc(self, docname: str, doctree: Any) -> None:
        """No page is written."""

    def finish(self) -> None:
        from ..resolve.usage import used_and_unused
        from ..sources.writers.bibtex import write_bibtex

        used, unused = used_and_unused(cite_domain(self.env).build.resolution.plan)
        Path(self.outdir, "cited.bib").write_text(write_bibtex(used, "written"), encoding="utf-8")
        report = "".join(f"{entry.place}: {entry.key}\n" for entry in unused)
        Path(self.outdir, "unused.txt").write_text(report, encoding="utf-8")
        some = ", ".join(entry.key for entry in unused[:10]) + ", …" * (len(unused) > 10)
        logger.info(
            "%d entries are cited or listed, and %d are unused%s",
            len(used),
            len(unused),
            some and f": {some}",
        )
