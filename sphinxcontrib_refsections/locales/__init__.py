"""Words, quotes, dates and sort order, as one data file for each language."""
