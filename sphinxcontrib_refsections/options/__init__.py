"""The kinds of value that a user can give, and the table of every style option."""
