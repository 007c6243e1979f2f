"""What an author types, parsed: roles, ``[@key]``, notes, filters, options, and a page's records."""
