"""Run import-linter, which has no ``python -m`` form. Its contracts are in pyproject.toml."""

from importlinter.cli import lint_imports

raise SystemExit(lint_imports(no_cache=True))
