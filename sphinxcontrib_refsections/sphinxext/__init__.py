"""The Sphinx and docutils side: markup in, nodes out."""
