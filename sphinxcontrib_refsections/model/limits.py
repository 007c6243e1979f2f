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
#: Macro calls in one entry, and the characters that they add to it.
MAX_MACRO_CALLS: Final = 2_000
MAX_MACRO_GROWTH: Final = 50_000
#: Entries from which one entry inherits, directly or not.
MAX_ANCESTORS: Final = 100
