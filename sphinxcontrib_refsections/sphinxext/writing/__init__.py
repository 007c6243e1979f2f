"""From what a page is to show to the nodes of one kind of output."""
