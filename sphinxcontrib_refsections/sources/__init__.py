"""Reading and writing bibliography files."""
