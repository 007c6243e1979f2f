"""The layers of ``Style``, each built on the one before: core, people, fields, phrases, layouts."""
