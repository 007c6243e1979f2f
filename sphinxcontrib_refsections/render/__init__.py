"""Rich text as HTML and Markdown, without Sphinx."""
