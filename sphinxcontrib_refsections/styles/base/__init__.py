"""The layers of ``Style``, each built on the one before.

core, people, fields, titles, phrases; then related and layouts for entries, order and citations for labels.
"""
