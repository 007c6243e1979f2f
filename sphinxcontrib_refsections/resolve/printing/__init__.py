"""From the plan to the text of one page's citations and lists, made when the page is asked for."""
