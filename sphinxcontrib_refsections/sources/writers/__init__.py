"""From entries to files, a module for each format."""
