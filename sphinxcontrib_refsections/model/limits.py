"""Bounds on input, far above real use. With them, time and memory stay linear in a file's size."""

from typing import Final

#: Bytes in one source.
MAX_FILE_SIZE: Final = 256 * 2**20
#: Braces and commands inside one another.
MAX_DEPTH: Final = 50
#: Characters that ``@string``s put into one value.
MAX_STRING_GROWTH: Final = 200_000
#: Characters that ``@string``s put into one file: this many, plus a multiple of the file's length.
MAX_FILE_GROWTH: Final = 5_000_000
FILE_GROWTH_FACTOR: Final = 20
#: Characters in one formula.
MAX_FORMULA: Final = 2_000
#: Characters that macros put into one field: this many, plus a multiple of the field's length.
MAX_MACRO_GROWTH: Final = 50_000
MACRO_GROWTH_FACTOR: Final = 20
#: What a call of a macro counts as at least.
MACRO_CALL_COST: Final = 50
#: Entries from which one entry inherits, directly or not.
MAX_ANCESTORS: Final = 100
#: Fields, and characters in them, of an entry that others inherit from.
MAX_PARENT_FIELDS: Final = 200
MAX_PARENT_SIZE: Final = 200_000
