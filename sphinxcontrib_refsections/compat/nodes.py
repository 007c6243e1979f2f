"""docutils' own nodes with our classes and attributes. Other code takes them for what they derive from."""

from __future__ import annotations

from docutils import nodes


class migrated_list(nodes.container):
    tagname = "container"


class migrated_citation(nodes.citation):
    tagname = "citation"


class migrated_label(nodes.label):
    tagname = "label"


class migrated_link(nodes.reference):
    tagname = "reference"


NODES = (migrated_list, migrated_citation, migrated_label, migrated_link)
