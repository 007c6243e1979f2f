"""TeX to rich text, and back."""
