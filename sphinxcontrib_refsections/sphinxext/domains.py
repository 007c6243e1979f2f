"""The ``cite`` and ``footcite`` domains. ``cite`` keeps each page's records."""

from __future__ import annotations

from collections.abc import Iterator
from collections.abc import Set as AbstractSet
from typing import TYPE_CHECKING, Any, ClassVar

from docutils import nodes
from sphinx.domains import Domain, ObjType

from ..markup.roles import domain_roles
from .roles import CitationRole

if TYPE_CHECKING:
    from sphinx.addnodes import pending_xref
    from sphinx.builders import Builder
    from sphinx.environment import BuildEnvironment

    from .build import Build

#: Change it whenever the stored records change their form.
RECORDS_VERSION = 6
#: On a cross-reference whose content is a finished citation.
FILLED = "refsections_filled"


def _roles(domain: str) -> dict[str, Any]:
    return {name: CitationRole(role) for name, role in domain_roles(domain).items()}


class FootciteDomain(Domain):
    name = "footcite"
    label = "Footnote citations"
    roles = _roles("footcite")

    def merge_domaindata(self, docnames: AbstractSet[str], otherdata: dict[str, Any]) -> None:
        """Its citations are among the records of the ``cite`` domain."""

    def resolve_any_xref(self, *arguments: Any, **keywords: Any) -> list[tuple[str, nodes.reference]]:
        return []


class CiteDomain(Domain):
    name = "cite"
    label = "Citations"
    roles = _roles("cite")
    object_types: ClassVar[dict[str, ObjType]] = {"entry": ObjType("bibliography entry", "p")}
    initial_data: ClassVar[dict[str, Any]] = {"pages": {}, "headings": []}
    data_version = RECORDS_VERSION

    build: Build

    @property
    def pages(self) -> dict[str, bytes]:
        """Each page's records, pickled: a build in which nothing changed only hashes them."""
        pages: dict[str, bytes] = self.data["pages"]
        return pages

    @property
    def headings(self) -> list[str]:
        """The headings that cite, as the environment's copies have them. Empty once a page is read."""
        headings: list[str] = self.data["headings"]
        return headings

    def clear_doc(self, docname: str) -> None:
        self.pages.pop(docname, None)
        self.headings.clear()

    def merge_domaindata(self, docnames: AbstractSet[str], otherdata: dict[str, Any]) -> None:
        self.pages.update({name: otherdata["pages"][name] for name in docnames if name in otherdata["pages"]})

    def get_objects(self) -> Iterator[tuple[str, str, str, str, str, int]]:
        for key, label, docname, anchor in self.build.inventory():
            yield key, label, "entry", docname, anchor, -1

    def resolve_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        typ: str,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> Any:
        if FILLED in node:  # A subclass wants to see each citation.
            return contnode
        return self.build.cite_listed(
            typ if typ in self.roles else "p", target, node.get("refdoc", fromdocname)
        )

    def resolve_any_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> list[tuple[str, Any]]:
        listed = any(self.build.is_listed(key.strip()) for key in target.split(","))
        citation = (
            self.resolve_xref(env, fromdocname, builder, "p", target, node, contnode) if listed else None
        )
        return [] if citation is None else [("cite:p", citation)]


def cite_domain(env: BuildEnvironment) -> CiteDomain:
    domain = env.get_domain("cite")
    assert isinstance(domain, CiteDomain)
    return domain
