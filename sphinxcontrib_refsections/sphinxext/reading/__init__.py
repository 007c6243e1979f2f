"""From a page's markup to its placeholders and records."""
