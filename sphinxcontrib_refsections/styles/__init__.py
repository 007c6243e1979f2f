"""From entries to labels, references and citations."""
