"""From the records of a project's pages to its rendered lists and citations."""
