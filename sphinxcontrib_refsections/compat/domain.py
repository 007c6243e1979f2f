"""The ``cite`` domain, as code that was written for sphinxcontrib-bibtex's uses it."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.transforms.post_transforms import SphinxPostTransform

from ..sphinxext.domains import FILLED, CiteDomain, cite_domain
from .unhonoured import warn

_INTERNAL: dict[str, type] = {"citations": list, "citation_refs": list, "bibliographies": dict}


class _Data(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        if name not in _INTERNAL:
            raise KeyError(name)
        warn(
            f"the cite domain's {name!r} belongs to sphinxcontrib-bibtex, and is empty now",
            "find the citation nodes in a post-transform, or the listed keys with the domain's get_objects()",
        )
        return _INTERNAL[name]()


class MigratedDomain(CiteDomain):
    initial_data: ClassVar[dict[str, Any]] = _Data(CiteDomain.initial_data)

    def __getattr__(self, name: str) -> Any:
        if name in _INTERNAL:
            return _Data()[name]
        raise AttributeError(name)

    @cached_property
    def bibdata(self) -> Any:
        """The files as pybtex reads them, in ``bibdata.data``."""
        from types import SimpleNamespace

        from pybtex import errors
        from pybtex.database.input.bibtex import Parser

        config = self.env.config
        folder = self.build.settings.folder if "build" in vars(self) else Path(self.env.srcdir)
        files = [path.resolve() for name in config.bibtex_bibfiles or () if (path := folder / name).is_file()]
        parser = Parser(config.bibtex_encoding)
        with errors.capture():  # Our own reader reports them.
            for path in files:
                parser.parse_file(str(path))
        return SimpleNamespace(
            encoding=config.bibtex_encoding, bibfiles=dict.fromkeys(files), data=parser.data
        )


class ShowCitationsToDomain(SphinxPostTransform):
    """An extension such as sphinx-hoverxref derives a domain from ours, to touch each citation."""

    default_priority = 10

    def run(self, **kwargs: Any) -> None:
        domain = cite_domain(self.env)
        if type(domain).resolve_xref is CiteDomain.resolve_xref:
            return
        for citation in list(self.document.findall(nodes.inline)):
            if "refsections-cite" in citation["classes"] and citation.next_node(nodes.reference):
                role, _, keys = citation.rawsource.rstrip("`").partition("`")
                kind = role.strip(":{}").partition(":")[2] or "p"
                node = pending_xref(refdomain="cite", reftype=kind, reftarget=keys)
                node[FILLED] = True
                builder = domain.build.app.builder
                made = domain.resolve_xref(self.env, self.env.docname, builder, kind, keys, node, citation)
                if made is not None and made is not citation:
                    citation.parent.replace(citation, made)
